#ifndef CREWPLAN_BASE_TEXT_H
#define CREWPLAN_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(at, first) __attribute__((format(printf, at, first)))

/* A growing string. A zeroed one is empty. */
struct text {
    char *bytes;
    size_t length, capacity;
};

void text_add(struct text *text, const char *string);
void text_add_bytes(struct text *text, const char *bytes, size_t length);
void text_addf(struct text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_addv(struct text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/*
 * Adds a key that is the same whatever the letter case, the coding of accents (it is in NFC), the
 * width of letters and the kind of blank, dash or apostrophe. A bad byte is copied.
 */
void text_add_folded(struct text *text, const char *string);
void text_repeat(struct text *text, const char *string, int times);
/* Adds `separator` unless the text is still empty. */
void text_separate(struct text *text, const char *separator);
/* Adds item `index` of `count` to a list that reads "a, b and c". */
void text_add_listed(struct text *text, const char *item, int index, int count);
const char *text_string(const struct text *text) __attribute__((returns_nonnull));
void text_clear(struct text *text);
void text_free(struct text *text);

/* A few words returned by value, such as a number or a date. Valid to the end of the statement. */
struct label {
    char text[96];
};

struct label label_of(const char *format, ...) PRINTF_LIKE(1, 2);
struct label label_copy(const char *bytes, size_t length);
/* What rounds to zero has no minus sign. */
struct label label_rounded(double value, int decimals);
/* "1 task", "2 tasks". */
struct label label_count(long count, const char *noun);

/* NULL stays NULL. */
char *string_copy(const char *string);
/* Frees the old value. An empty string is stored as NULL. */
void string_replace(char **field, const char *string);
char *string_trimmed(const char *string, size_t length) __attribute__((returns_nonnull));
const char *string_skip_blanks(const char *string);
bool string_equal(const char *a, const char *b);
bool string_starts(const char *string, const char *prefix);
/*
 * These compare as text_add_folded leaves both. An ASCII part is matched against ASCII alone, byte
 * for byte, so that a parser may skip its length.
 */
bool string_starts_folded(const char *string, const char *prefix);
bool string_contains_folded(const char *string, const char *part);

/* The trimmed, non-empty pieces between separators. */
struct pieces {
    char **items;
    int count;
};

struct pieces pieces_split(const char *string, char separator);
void pieces_free(struct pieces *pieces);

/* Finds the known word nearest to a misspelt one: offer each, then read `best`, which may be NULL.
 */
struct suggestion {
    const char *word, *best;
    int distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);

#endif
