#ifndef CREWPLAN_IO_TEXT_VOCABULARY_H
#define CREWPLAN_IO_TEXT_VOCABULARY_H

/* The words that plans are headed with, in fifteen languages. Ask with what spelling_word gives. */

enum word_sort {
    WORD_FILLER = 1 << 0, /* planned, of, required */
    WORD_TIME = 1 << 1,   /* duration, hours */
    WORD_PERIOD = 1 << 2, /* week, date */
    WORD_LEAST = 1 << 3,
    WORD_MOST = 1 << 4,
    WORD_START = 1 << 5,
    WORD_FINISH = 1 << 6,
    WORD_DUE = 1 << 7,
    WORD_ACTUAL = 1 << 8,
    WORD_DONE = 1 << 9,
    WORD_PERCENT = 1 << 10,
    WORD_LINK = 1 << 11,
    WORD_SUCCESSOR = 1 << 12,
    WORD_TASK = 1 << 13,
    WORD_TITLE = 1 << 14, /* name, description */
    WORD_NOTE = 1 << 15,
    WORD_PHASE = 1 << 16,
    WORD_ID = 1 << 17,
    WORD_OUTLINE = 1 << 18,
    WORD_SIZE = 1 << 19, /* number, count */
    WORD_OWNER = 1 << 20,
    WORD_TEAM = 1 << 21,
    WORD_PEOPLE = 1 << 22,
    WORD_QUANTITY = 1 << 23, /* cost, weight, score */
    WORD_RECORD = 1 << 24,   /* status, created: about the row, and not the work */
    WORD_TRADE = 1 << 25,
    WORD_CALENDAR = 1 << 26, /* a month or a weekday */
    WORD_NUMBER = 1 << 27,
    WORD_OTHER = 1 << 28, /* as a person's name is */
};

enum term_mark {
    TERM_WEAK = 1 << 0, /* it may be somebody's name, and counts only beside a known word */
    TERM_EFFORT = 1 << 1,
    TERM_MONTHS = 1 << 2,
    TERM_EVERYONE = 1 << 3,
    TERM_AND = 1 << 4,
};

struct term {
    enum word_sort sort;
    unsigned marks;
    const char *words;
};

/* NULL if it is not known. */
const struct term *vocabulary_find(const char *word);
/* From 1, or 0. */
int vocabulary_month(const char *word);

#endif
