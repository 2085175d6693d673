#include "base/utf8.h"

#include <langinfo.h>
#include <locale.h>
#include <string.h>
#include <wchar.h>

int32_t utf8_next(const char **cursor)
{
    static const int32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return UTF8_INVALID;
    }
    const int more = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    int32_t character = bytes[0] & (0x3F >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return UTF8_INVALID;
        }
        character = character << 6 | (bytes[i] & 0x3F);
    }
    const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < least[more] || character > 0x10FFFF || surrogate) {
        return UTF8_INVALID;
    }
    *cursor += more;
    return character;
}

void utf8_add(struct text *text, int32_t character)
{
    static const int lead[] = {0, 0xC0, 0xE0, 0xF0};
    const int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    char bytes[4];
    for (int i = more; i > 0; i--) {
        bytes[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    bytes[0] = (char)(lead[more] | character);
    text_add_bytes(text, bytes, (size_t)more + 1);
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
