#include "ui/model/state_folder.h"

#include "base/file.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool state_path(const char *name, struct text *path)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && *state == '/') {
        text_addf(path, "%s/crewplan/%s", state, name);
    } else if (home && *home == '/') {
        text_addf(path, "%s/.local/state/crewplan/%s", home, name);
    }
    return path->length > 0;
}

void state_make_folders(const char *path)
{
    char *folder = string_copy(path);
    for (char *slash = strchr(folder + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(folder, 0700) == 0) {
            file_sync_folder(folder);
        }
        *slash = '/';
    }
    free(folder);
}
