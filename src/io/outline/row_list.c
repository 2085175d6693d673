#include "io/outline/row_list.h"

#include "base/utf8.h"

enum { NAMED = 3, LINED = 12, NAME_WIDTH = 40 };

static size_t shown_length(const char *name)
{
    const char *end = name;
    for (int i = 0; *end && *end != '\n' && i < NAME_WIDTH; i++) {
        utf8_next(&end);
    }
    return (size_t)(end - name);
}

void row_list_add(struct row_list *rows, struct position at, const char *name, const char *detail)
{
    if (!rows->count++) {
        rows->first = at;
    }
    if (rows->count <= NAMED) {
        const size_t length = shown_length(name);
        text_separate(&rows->list, ", ");
        text_addf(&rows->list, "'%.*s%s' (line %d%s%s)", (int)length, name,
                  name[length] ? "..." : "", at.line, *detail ? ": " : "", detail);
    } else if (rows->count <= LINED) {
        text_addf(&rows->list, "%s%d", rows->count == NAMED + 1 ? ", and line " : ", ", at.line);
    }
}

const char *row_list_text(struct row_list *rows)
{
    if (rows->count > LINED) {
        text_addf(&rows->list, " and %d more", rows->count - LINED);
    }
    return text_string(&rows->list);
}

void row_list_free(struct row_list *rows)
{
    text_free(&rows->list);
    *rows = (struct row_list){0};
}
