#include "base/text.h"

#include "base/memory.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

static void reserve(struct text *text, size_t more)
{
    if (text->length + more >= text->capacity) {
        text->capacity = 2 * (text->length + more) + 32;
        text->bytes = memory_resize(text->bytes, text->capacity, 1);
    }
}

void text_add_bytes(struct text *text, const char *bytes, size_t length)
{
    reserve(text, length);
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_add(struct text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_addv(struct text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    char brief[256];
    const int length = vsnprintf(brief, sizeof brief, format, again);
    va_end(again);
    if (length >= 0 && (size_t)length < sizeof brief) {
        text_add_bytes(text, brief, (size_t)length);
    } else if (length >= 0) {
        reserve(text, (size_t)length);
        vsnprintf(text->bytes + text->length, (size_t)length + 1, format, arguments);
        text->length += (size_t)length;
    }
}

void text_addf(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_addv(text, format, arguments);
    va_end(arguments);
}

void text_repeat(struct text *text, const char *string, int times)
{
    for (int i = 0; i < times; i++) {
        text_add(text, string);
    }
}

void text_separate(struct text *text, const char *separator)
{
    if (text->length) {
        text_add(text, separator);
    }
}

void text_add_listed(struct text *text, const char *item, int index, int count)
{
    if (index > 0) {
        text_add(text, index == count - 1 ? " and " : ", ");
    }
    text_add(text, item);
}

const char *text_string(const struct text *text)
{
    return text->length ? text->bytes : "";
}

void text_clear(struct text *text)
{
    text->length = 0;
}

void text_free(struct text *text)
{
    free(text->bytes);
    *text = (struct text){0};
}

struct label label_of(const char *format, ...)
{
    struct label label;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    return label;
}

struct label label_copy(const char *bytes, size_t length)
{
    struct label label = {""};
    memcpy(label.text, bytes, MIN(length, sizeof label.text - 1));
    return label;
}

struct label label_rounded(double value, int decimals)
{
    const struct label label = label_of("%.*f", decimals, value);
    return strpbrk(label.text, "123456789") || *label.text != '-' ? label
                                                                  : label_of("%s", label.text + 1);
}

struct label label_count(long count, const char *noun)
{
    return label_of("%ld %s%s", count, noun, count == 1 ? "" : "s");
}

char *string_copy(const char *string)
{
    return string ? memory_copy(string, strlen(string) + 1, 1) : NULL;
}

void string_replace(char **field, const char *string)
{
    char *copy = string && *string ? string_copy(string) : NULL;
    free(*field);
    *field = copy;
}

char *string_trimmed(const char *string, size_t length)
{
    while (length && isspace((unsigned char)*string)) {
        string++;
        length--;
    }
    while (length && isspace((unsigned char)string[length - 1])) {
        length--;
    }
    return memcpy(memory_zeroed(length + 1, 1), string, length);
}

const char *string_skip_blanks(const char *string)
{
    while (*string == ' ' || *string == '\t') {
        string++;
    }
    return string;
}

bool string_equal(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

bool string_starts(const char *string, const char *prefix)
{
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

static bool is_ascii(const char *string)
{
    while (*string && (unsigned char)*string < 0x80) {
        string++;
    }
    return !*string;
}

/*
 * Unicode's own compatibility and full case foldings go too far for a plan: they would read 2² as
 * 22, and take Weiß and Weiss for one person.
 */
static int32_t fold_character(int32_t character, const utf8proc_property_t *property)
{
    enum { FINAL_SIGMA = 0x3C2, SIGMA = 0x3C3, MINUS = 0x2212 };
    int32_t plain = 0;
    if (property->category == UTF8PROC_CATEGORY_ZS) {
        return ' ';
    }
    if (property->decomp_type == UTF8PROC_DECOMP_TYPE_WIDE &&
        utf8proc_decompose_char(character, &plain, 1, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL) ==
            1) {
        return utf8proc_tolower(plain);
    }
    /* The dashes and quotes that a word processor puts in place of those typed. */
    if ((character >= 0x2010 && character <= 0x2015) || character == MINUS) {
        return '-';
    }
    if (character == 0x2018 || character == 0x2019) {
        return '\'';
    }
    return character == FINAL_SIGMA ? SIGMA : utf8proc_tolower(character);
}

/* Normalising is slow, and most text has nothing that it would change. */
static bool may_change_in_nfc(int32_t character, const utf8proc_property_t *property)
{
    enum { END_OF_STABLE_LETTERS = 0x900 };
    return property->category == UTF8PROC_CATEGORY_MN ||
           property->category == UTF8PROC_CATEGORY_MC ||
           property->boundclass == UTF8PROC_BOUNDCLASS_V ||
           property->boundclass == UTF8PROC_BOUNDCLASS_T ||
           (character >= END_OF_STABLE_LETTERS && property->decomp_seqindex != UINT16_MAX);
}

static void normalise_from(struct text *text, size_t from)
{
    char *composed = (char *)utf8proc_NFC((const uint8_t *)text->bytes + from);
    if (composed) {
        text->length = from;
        text_add(text, composed);
    }
    free(composed);
}

void text_add_folded(struct text *text, const char *string)
{
    const size_t from = text->length;
    bool normal = true;
    /* A character that is not ASCII has two bytes or more, and its folded form four at most. */
    reserve(text, 2 * strlen(string));
    uint8_t *out = (uint8_t *)text->bytes + from;
    for (const uint8_t *at = (const uint8_t *)string; *at;) {
        int32_t character = 0;
        const ptrdiff_t length = *at < 0x80 ? 0 : utf8proc_iterate(at, -1, &character);
        if (length > 0) {
            const utf8proc_property_t *property = utf8proc_get_property(character);
            normal = normal && !may_change_in_nfc(character, property);
            out += utf8proc_encode_char(fold_character(character, property), out);
            at += length;
        } else {
            *out++ = *at >= 'A' && *at <= 'Z' ? (uint8_t)(*at - 'A' + 'a') : *at;
            at++;
        }
    }
    *out = '\0';
    text->length = (size_t)((char *)out - text->bytes);
    if (!normal) {
        normalise_from(text, from);
    }
}

/* Where the folded part first comes in the folded string, or -1. */
static ptrdiff_t find_folded(const char *string, const char *part)
{
    struct text whole = {0};
    struct text sought = {0};
    text_add_folded(&whole, string);
    text_add_folded(&sought, part);
    const char *found = strstr(whole.bytes, sought.bytes);
    const ptrdiff_t at = found ? found - whole.bytes : -1;
    text_free(&whole);
    text_free(&sought);
    return at;
}

bool string_starts_folded(const char *string, const char *prefix)
{
    return is_ascii(prefix) ? strncasecmp(string, prefix, strlen(prefix)) == 0
                            : find_folded(string, prefix) == 0;
}

bool string_contains_folded(const char *string, const char *part)
{
    if (!is_ascii(part)) {
        return find_folded(string, part) >= 0;
    }
    for (const size_t length = strlen(part); *string; string++) {
        if (strncasecmp(string, part, length) == 0) {
            return true;
        }
    }
    return !*part;
}

struct pieces pieces_split(const char *string, char separator)
{
    struct pieces pieces = {0};
    while (*string) {
        const char *end = strchr(string, separator);
        const size_t length = end ? (size_t)(end - string) : strlen(string);
        char *piece = string_trimmed(string, length);
        if (*piece) {
            PUSH(pieces.items, pieces.count, piece);
        } else {
            free(piece);
        }
        string += length + (end != NULL);
    }
    return pieces;
}

void pieces_free(struct pieces *pieces)
{
    for (int i = 0; i < pieces->count; i++) {
        free(pieces->items[i]);
    }
    free(pieces->items);
    *pieces = (struct pieces){0};
}

static int edit_distance(const char *a, const char *b)
{
    enum { LONGEST = 64 };
    const int a_length = (int)strnlen(a, LONGEST);
    const int b_length = (int)strnlen(b, LONGEST);
    int row[LONGEST + 1] = {0};
    for (int j = 0; j <= b_length; j++) {
        row[j] = j;
    }
    for (int i = 1; i <= a_length; i++) {
        int diagonal = row[0];
        row[0] = i;
        for (int j = 1; j <= b_length; j++) {
            const bool same = tolower((unsigned char)a[i - 1]) == tolower((unsigned char)b[j - 1]);
            const int replaced = diagonal + !same;
            diagonal = row[j];
            row[j] = MIN(replaced, MIN(row[j], row[j - 1]) + 1);
        }
    }
    return row[b_length];
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate)
{
    const int distance = edit_distance(suggestion->word, candidate);
    const int tolerated = 1 + (int)strnlen(suggestion->word, 64) / 3;
    const bool related = distance <= tolerated || string_starts_folded(candidate, suggestion->word);
    if (related && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
