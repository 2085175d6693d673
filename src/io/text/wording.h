#ifndef CREWPLAN_IO_TEXT_WORDING_H
#define CREWPLAN_IO_TEXT_WORDING_H

#include "plan/timebase.h"

/* The sorts of word in a phrase such as "bestCaseHours" or "No. of workers". */

enum word_sort {
    WORD_FILLER = 1 << 0, /* planned, of, required */
    WORD_TIME = 1 << 1,   /* duration, hours */
    WORD_PERIOD = 1 << 2, /* week, date */
    WORD_LEAST = 1 << 3,
    WORD_MOST = 1 << 4,
    WORD_START = 1 << 5,
    WORD_FINISH = 1 << 6,
    WORD_ACTUAL = 1 << 7,
    WORD_DONE = 1 << 8,
    WORD_PERCENT = 1 << 9,
    WORD_LINK = 1 << 10,
    WORD_TASK = 1 << 11,
    WORD_TITLE = 1 << 12, /* name, description */
    WORD_PHASE = 1 << 13,
    WORD_ID = 1 << 14,
    WORD_OUTLINE = 1 << 15,
    WORD_SIZE = 1 << 16, /* number, count */
    WORD_OWNER = 1 << 17,
    WORD_TEAM = 1 << 18,
    WORD_PEOPLE = 1 << 19,
    WORD_QUANTITY = 1 << 20, /* cost, weight, score */
    WORD_TRADE = 1 << 21,
    WORD_CALENDAR = 1 << 22, /* a month or a weekday */
    WORD_NUMBER = 1 << 23,
    WORD_OTHER = 1 << 24, /* as a person's name is */
};

struct wording {
    unsigned sorts;
    int count;
    enum unit unit;
    bool months;
    bool effort; /* work summed over people, which is no length of time */
};

struct wording wording_read(const char *phrase);
/* Whether it has a word of each sort `needed`, and otherwise only those `allowed`. */
bool wording_is(struct wording wording, unsigned needed, unsigned allowed);
/* Whether it speaks of a measure or a moment, and so names no worker. */
bool wording_is_quantity(struct wording wording);

#endif
