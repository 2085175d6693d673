#ifndef CREWPLAN_NEWS_SLIP_WORDS_H
#define CREWPLAN_NEWS_SLIP_WORDS_H

#include "news/slip.h"

/* Why it slipped, in the words that the planner and the command line share. */

#define SLIP_REMAINDER "Other changes, such as to links, hours or the order of work"

void slip_add_headline(const struct slip *slip, struct text *out);
struct label slip_length_label(const struct slip *slip, tick length);
/* The same with its sign. */
struct label slip_share_label(const struct slip *slip, tick delay);
/* "Tue 9 Mar: Skim 1 overran by 4h". */
void slip_add_cause(const struct slip *slip, const struct delay *record, struct text *out);
/* How it was shared out, and how many setbacks have no share. */
void slip_add_method(const struct slip *slip, struct text *out);

/* Those setbacks, to follow on from that. */
void slip_add_absorbed(const struct slip *slip, struct text *out);

#endif
