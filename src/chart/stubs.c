#include "chart/stubs.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/utf8.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Adds as many whole characters as fit, and returns their width. */
static int add_head(struct text *out, const char *name, int width)
{
    const char *end = name;
    int used = 0;
    for (const char *at = name; *at;) {
        const int next = utf8_character_width(utf8_next(&at));
        if (used + next > width) {
            break;
        }
        used += next;
        end = at;
    }
    text_add_bytes(out, name, (size_t)(end - name));
    return used;
}

/* The first byte of the character at which the name parts from the one that is most like it. */
static size_t parting(const char *const *names, int count, int index)
{
    const char *name = names[index];
    size_t longest = 0;
    for (int i = 0; i < count; i++) {
        size_t common = 0;
        while (name[common] && name[common] == names[i][common]) {
            common++;
        }
        longest = name[common] && common > longest ? common : longest;
    }
    while (longest && ((unsigned char)name[longest] & 0xC0U) == 0x80U) {
        longest--;
    }
    return longest;
}

/* What must be kept besides the start: where it differs, or else a number at its end. */
static const char *telling_part(const char *name, size_t parts_at, int width, int mark_width)
{
    const char *tail = name + strlen(name);
    while (tail > name && isdigit((unsigned char)tail[-1])) {
        tail--;
    }
    struct text head = {0};
    add_head(&head, name, width - mark_width - (*tail ? (int)strlen(tail) + 1 : 0));
    const bool shown = parts_at < head.length || parts_at < 2;
    text_free(&head);
    if (shown || name + parts_at >= tail) {
        return tail;
    }
    const char *word = name + parts_at;
    while (word > name && word[-1] != ' ' && name + parts_at - word < width / 3) {
        word--;
    }
    return word > name && word[-1] == ' ' ? word : name + parts_at;
}

static void add_stub(struct text *out, const char *name, const char *tail, int width,
                     const char *mark)
{
    enum { LEAST_SPACED = 7 };
    struct text end = {0};
    const bool number = *tail && !tail[strspn(tail, "0123456789")];
    const int kept = add_head(&end, tail, number ? width - 1 : width / 2);
    const char *joint = *mark ? mark : *tail && width >= LEAST_SPACED ? " " : "";
    joint = kept + utf8_width(joint) < width ? joint : "";
    add_head(out, name, width - kept - utf8_width(joint));
    const bool doubled = *joint == ' ' && out->length && out->bytes[out->length - 1] == ' ';
    text_addf(out, "%s%s", doubled ? "" : joint, text_string(&end));
    text_free(&end);
}

static bool is_anothers(const struct names *taken, const char *const *names, int index,
                        const char *stub)
{
    const int other = names_find(taken, stub);
    return other >= 0 && !string_equal(names[other], names[index]);
}

struct pieces stubs_of(const char *const *names, int count, int width, const char *mark)
{
    struct pieces stubs = {NEW(char *, count), count};
    struct names taken = {0};
    struct text stub = {0};
    for (int cut = 0; cut < 2; cut++) {
        for (int i = 0; i < count; i++) {
            if ((utf8_width(names[i]) > width) != cut) {
                continue;
            }
            text_clear(&stub);
            if (cut) {
                add_stub(&stub, names[i],
                         telling_part(names[i], parting(names, count, i), width, utf8_width(mark)),
                         width, mark);
            } else {
                text_add(&stub, names[i]);
            }
            /* As a last resort a letter tells them apart, since a number would mislead. */
            for (int n = 0; n < count && is_anothers(&taken, names, i, text_string(&stub)); n++) {
                const struct label letters = n < 26 ? label_of("~%c", 'a' + n) : label_of("~%d", n);
                text_clear(&stub);
                add_head(&stub, names[i], width - utf8_width(letters.text));
                text_add(&stub, letters.text);
            }
            stubs.items[i] = string_trimmed(text_string(&stub), stub.length);
            if (names_find(&taken, stubs.items[i]) < 0) {
                names_add(&taken, stubs.items[i], i);
            }
        }
    }
    names_free(&taken);
    text_free(&stub);
    return stubs;
}
