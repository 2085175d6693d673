#ifndef CREWPLAN_IO_TEXT_WORDING_H
#define CREWPLAN_IO_TEXT_WORDING_H

#include "io/text/vocabulary.h"
#include "plan/timebase.h"

/* The sorts of word in a phrase such as "bestCaseHours" or "No. of workers". */

struct wording {
    unsigned sorts;
    int count;
    enum unit unit;
    bool months;
    bool effort;   /* work summed over people, which is no length of time */
    bool everyone; /* "All", "The whole team" */
};

struct wording wording_read(const char *phrase);
/* Whether it has a word of each sort `needed`, and otherwise only those `allowed`. */
bool wording_is(struct wording wording, unsigned needed, unsigned allowed);
/* Whether it speaks of a measure or a moment, and so names no worker. */
bool wording_is_quantity(struct wording wording);

/* "and", "y", "und". */
bool wording_is_and(const char *word);

#endif
