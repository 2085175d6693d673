#include "io/sheet/entries.h"

#include "plan/field_list.h"

#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "0123456789.,";

void entry_add_name(struct text *out, const char *name, bool quoted)
{
    if (quoted || strpbrk(name, ",;|/\"([") || spelling_is_none(name)) {
        list_add_quoted(out, name);
    } else {
        text_add(out, name);
    }
}

static bool read_number(const struct sheet_reader *reader, const char *digits, size_t count,
                        decimal *number)
{
    struct length length;
    struct error unread;
    if (!count ||
        !spelling_length(label_copy(digits, count).text, reader->mark ? reader->mark : MARK_POINT,
                         DECIMAL_ONE, &length, &unread)) {
        return false;
    }
    *number = length.amount.value;
    return true;
}

/* The length of the sign with which the text begins, or 0. */
static size_t times_sign(const char *text)
{
    return string_starts(text, "×") ? strlen("×") : *text == 'x' || *text == 'X';
}

static char *split_trailing(const struct sheet_reader *reader, const char *entry,
                            enum entry_number kind, decimal *number)
{
    const char *quote_end = list_skip_quoted(entry);
    for (const char *at = entry + strlen(entry) - 1; at > entry && at >= quote_end; at--) {
        if (*at != ':' && *at != ' ') {
            continue;
        }
        const char *sign = string_skip_blanks(at + 1);
        const char *digits = string_skip_blanks(sign + times_sign(sign));
        const size_t count = strspn(digits, DIGITS);
        /* "Flat 2" and "Grade 2" are names. */
        const bool marked = *at == ':' || digits != sign || at == quote_end ||
                            (kind == NUMBER_OF_SPEED && at[-1] != ':' && strpbrk(digits, ".,"));
        if (digits[count]) {
            return NULL;
        }
        if (marked && read_number(reader, digits, count, number)) {
            return list_name(entry, (size_t)(at - entry));
        }
    }
    return NULL;
}

char *entry_split(const struct sheet_reader *reader, const char *entry, enum entry_number kind,
                  decimal *number)
{
    char *name = split_trailing(reader, entry, kind, number);
    const size_t count = strspn(entry, DIGITS);
    if (name || kind != NUMBER_OF_THINGS || !read_number(reader, entry, count, number)) {
        return name;
    }
    const char *rest = string_skip_blanks(entry + count);
    rest += rest[times_sign(rest)] == ' ' ? times_sign(rest) : 0;
    return rest > entry + count ? list_name(rest, strlen(rest)) : NULL;
}

char *entry_split_heads(const struct sheet_reader *reader, const char *entry, decimal *number)
{
    char *name = *entry == '"' && !strchr(entry, ':')
                     ? NULL
                     : entry_split(reader, entry, NUMBER_OF_THINGS, number);
    const char *bracket = strpbrk(list_skip_quoted(entry), "[(");
    if (!name && bracket && bracket > entry) {
        const char *digits = bracket + 1 + times_sign(bracket + 1);
        const char *end = digits + strspn(digits, DIGITS);
        const bool share = string_equal(end, "%]");
        if ((share || string_equal(end, ")")) &&
            read_number(reader, digits, (size_t)(end - digits), number)) {
            *number /= share ? 100 : 1;
            name = share && *number <= DECIMAL_ONE ? NULL
                                                   : list_name(entry, (size_t)(bracket - entry));
        }
    }
    const size_t length = name ? strlen(name) : 0;
    if (length > 2 && *name == '\'' && name[length - 1] == '\'') {
        memmove(name, name + 1, length - 2);
        name[length - 2] = '\0';
    }
    if (name &&
        (!*name || strchr(DIGITS, *name) || *number > (decimal)WORKER_LIMIT * DECIMAL_ONE)) {
        free(name);
        name = NULL;
    }
    return name;
}

int entry_find_counted(const struct sheet_reader *reader, const char *name)
{
    static const char *const endings[] = {"", "s", "es"};
    int id = 0;
    for (int i = 0; !id && i < COUNT(endings) && strlen(endings[i]) < strlen(name); i++) {
        const size_t stem = strlen(name) - strlen(endings[i]);
        if (string_starts_folded(name + stem, endings[i])) {
            char *singular = string_trimmed(name, stem);
            id = outline_find_member(&reader->outline, singular);
            free(singular);
        }
    }
    return id;
}

int entry_find(const struct sheet_reader *reader, const char *entry, size_t length)
{
    if (*entry == '"' && string_skip_blanks(list_skip_quoted(entry)) < entry + length) {
        return 0;
    }
    char *name = list_name(entry, length);
    const int id = outline_find_member(&reader->outline, name);
    free(name);
    return id;
}
