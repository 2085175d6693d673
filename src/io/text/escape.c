#include "io/text/escape.h"

#include "base/utf8.h"

#include <string.h>

void escape_markup(struct text *out, const char *string)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (*string) {
        const char *found = strchr(special, *string);
        const int32_t character = utf8_next(&string);
        if (found) {
            text_add(out, entities[found - special]);
        } else if (character == '\n' || character == '\t' ||
                   (!utf8_is_control(character) && character != 0xFFFE && character != 0xFFFF)) {
            utf8_add(out, character);
        }
    }
}

void escape_cell(struct text *out, const char *string)
{
    const char *first = string + strspn(string, "' ");
    text_add(out, *first && strchr("=+-@\t\r", *first) ? "\"'" : "\"");
    for (; *string; string++) {
        text_add_bytes(out, string, 1);
        text_add(out, *string == '"' ? "\"" : "");
    }
    text_add(out, "\"");
}

void escape_between(struct text *out, const char *before, const char *text, const char *after)
{
    text_add(out, before);
    escape_markup(out, text ? text : "");
    text_add(out, after);
}

static bool looks_escaped(const char *string)
{
    return string_starts(string, "_x") && strspn(string + 2, "0123456789abcdefABCDEF") == 4 &&
           string[6] == '_';
}

void escape_workbook_text(struct text *out, const char *string)
{
    while (*string) {
        const bool misleads = looks_escaped(string);
        const int32_t character = utf8_next(&string);
        const bool is_barred = (character < ' ' && character != '\n' && character != '\t') ||
                               character == 0xFFFE || character == 0xFFFF;
        if (character == UTF8_INVALID) {
            text_add(out, "?");
        } else if (misleads || is_barred) {
            text_addf(out, "_x%04X_", (unsigned)character);
        } else {
            utf8_add(out, character);
        }
    }
}
