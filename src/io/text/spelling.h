#ifndef CREWPLAN_IO_TEXT_SPELLING_H
#define CREWPLAN_IO_TEXT_SPELLING_H

#include "plan/timebase.h"

/* Words, numbers and dates as people and spreadsheets spell them. Nothing doubtful is guessed. */

/* As text_add_folded, with one blank between words and none around them. */
void spelling_fold(struct text *out, const char *string);
/* Only the letters and digits of that key, without accents: "Durée (h)" is "dureeh". */
struct label spelling_word(const char *string);
/* Whether a word is in a list that blanks separate. */
bool spelling_among(const char *word, const char *list);
/* A dash, "n/a" and the like, or nothing at all. */
bool spelling_is_none(const char *string);
/* Those, "x" and "no": what stands for a time that a worker cannot do. */
bool spelling_is_cannot(const char *string);
/* "TBC" and the like. */
bool spelling_is_undecided(const char *string);
bool spelling_is_yes(const char *string);
bool spelling_is_no(const char *string);

/* These decide only what 1,250 and 1.250 are. Usually the point is trusted and the comma is not. */
enum decimal_mark { MARK_USUAL, MARK_POINT, MARK_COMMA, MARK_DOUBTFUL };

struct length {
    struct amount amount;
    bool elapsed, percent, rounded;
};

/* The mark that a number such as 2,5 gives away, or MARK_USUAL. */
enum decimal_mark spelling_mark_shown(const char *spelt);
enum unit spelling_unit(const char *word);
/* "2,5", "12 wks", "2d16h", "1:30", "3 edays", "50%", "PT8H0M0S". Only a sum needs `day_hours`. */
bool spelling_length(const char *string, enum decimal_mark mark, decimal day_hours,
                     struct length *length, struct error *error);
/* Whether it reads as a length with some mark. */
bool spelling_is_length(const char *string);

enum date_order { ORDER_UNKNOWN, ORDER_DAY_FIRST, ORDER_MONTH_FIRST, ORDER_YEAR_FIRST };

/* The order that a date such as 31/12/2027 gives away, or ORDER_UNKNOWN. */
enum date_order spelling_order_shown(const char *string);
/* "1 May 2023 8:00 AM", "Mon 5/1/23", "01.05.2023", "20230501", or a spreadsheet's 45047. */
bool spelling_date(const char *string, enum date_order order, struct moment *moment,
                   struct error *error);
/* Whether it reads as a date in some order. A bare number does not count. */
bool spelling_is_date(const char *string);

#endif
