#include "io/outline/chosen.h"

#include "base/utf8.h"

#include <string.h>

/* Each name is distinct, and short enough to be the value of an option. */
static void offer(struct outline *outline, const struct candidate *candidates, int count)
{
    enum { LONGEST = 72 };
    struct pieces *offered = &outline->import->offered[IMPORT_PROJECT];
    struct names taken = {0};
    struct text name = {0};
    pieces_free(offered);
    *offered = (struct pieces){0};
    for (int i = 0; i < count; i++) {
        text_clear(&name);
        for (const char *cursor = candidates[i].name; *cursor && name.length < LONGEST;) {
            const int32_t character = utf8_next(&cursor);
            utf8_add(&name, character < 0 || utf8_is_control(character) ? ' ' : character);
        }
        while (!name.length || names_find(&taken, text_string(&name)) >= 0) {
            text_addf(&name, name.length ? " (%d)" : "%d", i + 1);
        }
        PUSH(offered->items, offered->count, string_copy(text_string(&name)));
        names_add(&taken, offered->items[i], i);
    }
    names_free(&taken);
    text_free(&name);
}

static bool is_called(const char *name, const char *wanted)
{
    return name && string_starts_folded(name, wanted) && string_starts_folded(wanted, name);
}

static int find_wanted(const struct pieces *offered, const struct candidate *candidates,
                       const char *wanted)
{
    for (int i = 0; i < offered->count; i++) {
        if (is_called(offered->items[i], wanted)) {
            return i;
        }
    }
    for (int i = 0; i < offered->count; i++) {
        if (is_called(candidates[i].alias, wanted) ||
            string_equal(label_of("%d", i + 1).text, wanted)) {
            return i;
        }
    }
    return -1;
}

static void list_others(const struct pieces *offered, int chosen, struct text *list)
{
    enum { LONGEST_LIST = 400 };
    int shown = 0;
    for (int i = 0; i < offered->count && list->length < LONGEST_LIST; i++) {
        if (i != chosen) {
            text_addf(list, "%s'%s'", shown++ ? ", " : "", offered->items[i]);
        }
    }
    const int rest = offered->count - (chosen >= 0) - shown;
    if (rest) {
        text_addf(list, " and %d more", rest);
    }
}

int chosen_project(struct outline *outline, const struct candidate *candidates, int count,
                   const char *noun)
{
    struct import *import = outline->import;
    const struct pieces *offered = &import->offered[IMPORT_PROJECT];
    const char *wanted = import->options.values[IMPORT_PROJECT].text;
    offer(outline, candidates, count);
    int chosen = *wanted ? find_wanted(offered, candidates, wanted) : 0;
    for (int i = 0; !*wanted && i < count; i++) {
        chosen = candidates[i].size > candidates[chosen].size ? i : chosen;
    }
    import->taken[IMPORT_PROJECT] = chosen + 1;
    struct text others = {0};
    list_others(offered, chosen, &others);
    if (chosen < 0) {
        fail_at(outline->error, (struct position){1, 1},
                "the file has no %s '%s'; give --project one of %s", noun, wanted,
                text_string(&others));
    } else if (count > 1 && *wanted) {
        import_tell(import, "read the %s '%s', one of %d", noun, offered->items[chosen], count);
    } else if (count > 1) {
        import_tell(import, "read the %s '%s', the largest of %d; --project chooses another: %s",
                    noun, offered->items[chosen], count, text_string(&others));
    }
    text_free(&others);
    return chosen;
}

struct moment chosen_start(const struct outline *outline, struct moment own)
{
    const char *chosen = outline->import->options.values[IMPORT_START].text;
    struct moment start;
    struct error unused;
    return *chosen && spelling_date(chosen, ORDER_UNKNOWN, &start, &unused) ? start : own;
}
