#ifndef CREWPLAN_BASE_UTF8_H
#define CREWPLAN_BASE_UTF8_H

#include "base/text.h"

#include <stdint.h>

enum { UTF8_INVALID = -1 };

/* Reads one character and moves on. A bad byte gives UTF8_INVALID and is skipped. */
int32_t utf8_next(const char **cursor);
void utf8_add(struct text *text, int32_t character);
/* The ASCII letter under an accented one. Other scripts keep their marks. */
int32_t utf8_without_accents(int32_t character);
size_t utf8_length(const char *string);

/* True for characters that steer a terminal or reorder a line instead of showing. */
bool utf8_is_control(int32_t character);
/* Columns on a terminal. Needs a UTF-8 LC_CTYPE, which utf8_choose_locale arranges. */
int utf8_character_width(int32_t character);
int utf8_width(const char *string);

/* Adds the string with controls and bad bytes replaced by '?'. */
void utf8_add_printable(struct text *text, const char *string);
/* Adds exactly `width` columns: padded with blanks, or cut and ended with `ellipsis`. */
void utf8_add_fitted(struct text *text, const char *string, int width, const char *ellipsis);
/* How many bytes of the string make the first line when wrapped at `width` columns. */
size_t utf8_wrap(const char *string, int width);

/* Sets LC_CTYPE, and tells whether the user's terminal shows UTF-8. Call once, before threads. */
bool utf8_choose_locale(void);

#endif
