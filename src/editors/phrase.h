#ifndef CREWPLAN_EDITORS_PHRASE_H
#define CREWPLAN_EDITORS_PHRASE_H

#include "plan/timebase.h"

/* The small phrases of what is typed: sums, counts and plurals. */

/* A length such as "4h", or a product or a quotient of them: "40/5", "3*1.5d". */
bool phrase_length(const char *typed, const struct timebase *base, struct amount *amount,
                   struct error *error);
/* Where the length begins that ends the entry, outside any quoted name; or NULL. */
const char *phrase_find_length(const char *entry);

/* Reads the "2 " or "2 x " of "2 labourers", or an "a ", and returns the rest; or else NULL. */
const char *phrase_count(const char *typed, decimal *count);
/* A whole number from 1 to `most`. */
bool phrase_whole(const char *typed, int most, int *number, struct error *error);
/* Adds "Labourer" for "labourers", and "Bag of sand" for "bags of sand". */
void phrase_add_singular(struct text *out, const char *plural);

/* The first place outside double quotes that has this ASCII text, in any case; or NULL. */
char *phrase_find(char *typed, const char *sought);
/* Cuts the text off there, and returns what followed; or NULL. */
char *phrase_cut(char *typed, const char *sought);
/* In quotes, if it could otherwise be read as more than a name. */
void phrase_add_name(struct text *out, const char *name);
/* Where the name begins that is being typed, after the last separator and any count. */
size_t phrase_last_name(const char *typed);

#endif
