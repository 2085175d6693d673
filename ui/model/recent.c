#include "ui/model/recent.h"

#include "base/file.h"
#include "base/memory.h"
#include "ui/model/state_folder.h"

#include <stdlib.h>
#include <string.h>

enum { RECENT_LIMIT = 8 };

struct pieces recent_list(void)
{
    struct text path = {0};
    struct text contents = {0};
    struct error ignored;
    struct pieces existing = {0};
    if (state_path("recent", &path) && file_read(text_string(&path), &contents, &ignored)) {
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
    if (whole && !strchr(whole, '\n') && state_path("recent", &list)) {
        struct pieces others = recent_list();
        struct text contents = {0};
        struct error ignored;
        text_addf(&contents, "%s\n", whole);
        for (int i = 0; i < others.count; i++) {
            if (!string_equal(others.items[i], whole)) {
                text_addf(&contents, "%s\n", others.items[i]);
            }
        }
        state_make_folders(text_string(&list));
        file_write(text_string(&list), &contents, &ignored);
        text_free(&contents);
        pieces_free(&others);
    }
    text_free(&list);
    free(whole);
}
