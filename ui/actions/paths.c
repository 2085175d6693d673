/* Paths as they are typed at a prompt. */
#include "ui/actions/paths.h"

#include "io/plan/examples.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

char *path_expand(const char *typed)
{
    const char *home = getenv("HOME");
    struct text path = {0};
    typed = string_skip_blanks(typed);
    const bool at_home = home && string_starts(typed, "~/");
    text_addf(&path, "%s%s", at_home ? home : "", typed + at_home);
    char *trimmed = string_trimmed(text_string(&path), path.length);
    text_free(&path);
    return trimmed;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

size_t path_complete(const struct app *app, struct subject subject, const char *typed,
                     struct pieces *candidates)
{
    (void)app;
    (void)subject;
    const char *slash = strrchr(typed, '/');
    const size_t from = slash ? (size_t)(slash + 1 - typed) : 0;
    char *spelt = string_trimmed(typed, from);
    char *folder = path_expand(from ? spelt : "./");
    struct text path = {0};
    DIR *listing = opendir(folder);
    for (const struct dirent *entry = NULL; listing && (entry = readdir(listing));) {
        struct stat status;
        if (string_starts(entry->d_name, typed + from) && (*entry->d_name != '.' || typed[from])) {
            text_clear(&path);
            text_addf(&path, "%s%s", folder, entry->d_name);
            text_add(&path,
                     stat(text_string(&path), &status) == 0 && S_ISDIR(status.st_mode) ? "/" : "");
            field_offer(candidates, text_string(&path) + strlen(folder));
        }
    }
    if (listing) {
        closedir(listing);
    }
    if (candidates->count) {
        qsort(candidates->items, (size_t)candidates->count, sizeof(char *), compare_names);
    }
    for (int i = 0; *typed && i < example_count(); i++) {
        if (string_starts(example_at(i)->path, typed)) {
            field_offer(candidates, example_at(i)->path);
        }
    }
    text_free(&path);
    free(folder);
    free(spelt);
    return from;
}
