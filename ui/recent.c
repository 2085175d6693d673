#include "ui/recent.h"

#include "base/file.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { RECENT_LIMIT = 8 };

static bool find_list(struct text *path)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && *state == '/') {
        text_addf(path, "%s/crewplan/recent", state);
    } else if (home && *home == '/') {
        text_addf(path, "%s/.local/state/crewplan/recent", home);
    }
    return path->length > 0;
}

static void make_folders_for(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
}

struct pieces recent_list(void)
{
    struct text path = {0};
    struct text contents = {0};
    struct error ignored;
    struct pieces existing = {0};
    if (find_list(&path) && file_read(text_string(&path), &contents, &ignored)) {
        struct pieces lines = pieces_split(text_string(&contents), '\n');
        for (int i = 0; i < lines.count && existing.count < RECENT_LIMIT; i++) {
            if (file_exists(lines.items[i])) {
                PUSH(existing.items, existing.count, string_copy(lines.items[i]));
            }
        }
        pieces_free(&lines);
    }
    text_free(&contents);
    text_free(&path);
    return existing;
}

void recent_add(const char *path)
{
    char *whole = realpath(path, NULL);
    struct text list = {0};
    if (whole && !strchr(whole, '\n') && find_list(&list)) {
        struct pieces others = recent_list();
        struct text contents = {0};
        struct error ignored;
        text_addf(&contents, "%s\n", whole);
        for (int i = 0; i < others.count; i++) {
            if (!string_equal(others.items[i], whole)) {
                text_addf(&contents, "%s\n", others.items[i]);
            }
        }
        make_folders_for(list.bytes);
        file_write(text_string(&list), &contents, &ignored);
        text_free(&contents);
        pieces_free(&others);
    }
    text_free(&list);
    free(whole);
}
