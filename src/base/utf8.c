#include "base/utf8.h"

#include "base/memory.h"

#include <langinfo.h>
#include <locale.h>
#include <string.h>
#include <utf8proc.h>
#include <wchar.h>

int32_t utf8_next(const char **cursor)
{
    int32_t character = (unsigned char)**cursor;
    const ptrdiff_t length =
        character < 0x80 ? 1 : utf8proc_iterate((const uint8_t *)*cursor, -1, &character);
    *cursor += length > 0 ? length : 1;
    return length > 0 ? character : UTF8_INVALID;
}

void utf8_add(struct text *text, int32_t character)
{
    uint8_t bytes[4];
    const size_t length = (size_t)utf8proc_encode_char(character, bytes);
    text_add_bytes(text, (const char *)bytes, length);
}

int32_t utf8_without_accents(int32_t character)
{
    int32_t parts[4];
    const bool latin =
        character >= 0x80 &&
        utf8proc_decompose_char(character, parts, COUNT(parts), UTF8PROC_DECOMPOSE, NULL) > 1 &&
        parts[0] < 0x80;
    return latin ? parts[0] : character;
}

size_t utf8_length(const char *string)
{
    size_t length = 0;
    for (; *string; length++) {
        utf8_next(&string);
    }
    return length;
}

bool utf8_is_control(int32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

int utf8_character_width(int32_t character)
{
    if (character < 0x7F || utf8_is_control(character)) {
        return 1;
    }
    /* Not utf8proc's widths: curses places characters by these. */
    const int width = wcwidth((wchar_t)character);
    return width < 0 ? 1 : width;
}

int utf8_width(const char *string)
{
    int width = 0;
    while (*string) {
        width += utf8_character_width(utf8_next(&string));
    }
    return width;
}

static void add_shown(struct text *text, int32_t character)
{
    if (character == '\n' || character == '\t') {
        character = ' ';
    }
    utf8_add(text, utf8_is_control(character) ? '?' : character);
}

void utf8_add_printable(struct text *text, const char *string)
{
    while (*string) {
        add_shown(text, utf8_next(&string));
    }
}

void utf8_add_fitted(struct text *text, const char *string, int width, const char *ellipsis)
{
    const bool marked = utf8_width(string) > width && width > utf8_width(ellipsis);
    int room = width - (marked ? utf8_width(ellipsis) : 0);
    while (*string) {
        const int32_t character = utf8_next(&string);
        if (utf8_character_width(character) > room) {
            break;
        }
        room -= utf8_character_width(character);
        add_shown(text, character);
    }
    text_add(text, marked ? ellipsis : "");
    text_repeat(text, " ", room);
}

size_t utf8_wrap(const char *string, int width)
{
    const char *at = string;
    const char *last_blank = NULL;
    while (*at) {
        const char *next = at;
        if (*at == ' ') {
            last_blank = at;
        }
        width -= utf8_character_width(utf8_next(&next));
        if (width < 0 && at > string) {
            return (size_t)((last_blank && last_blank > string ? last_blank : at) - string);
        }
        at = next;
    }
    return (size_t)(at - string);
}

bool utf8_choose_locale(void)
{
    /* Only LC_CTYPE: numbers keep their decimal point in every format. */
    const bool installed = setlocale(LC_CTYPE, "") != NULL;
    if (installed && strcmp(nl_langinfo(CODESET), "UTF-8") == 0) {
        return true;
    }
    /* A locale that is named but not installed is nearly always a UTF-8 one. */
    return setlocale(LC_CTYPE, "C.UTF-8") != NULL && !installed;
}
