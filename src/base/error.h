#ifndef CREWPLAN_BASE_ERROR_H
#define CREWPLAN_BASE_ERROR_H

#include "base/text.h"

/* A place in a file, counted from 1. Line 0 is nowhere in particular. */
struct position {
    int line, column;
};

struct error {
    struct position at;
    int task;      /* id of the task at fault, or 0 */
    bool unproven; /* nothing was found, which does not show that nothing exists */
    char message[1024];
};

/* Each of these returns false, so that a function can `return fail(...)`. */
bool fail(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);
bool fail_at(struct error *error, struct position at, const char *format, ...) PRINTF_LIKE(3, 4);
/* Puts words before an existing message. */
bool fail_within(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* "unknown KIND 'word'; did you mean 'best'?", or `advice` when nothing is near. */
bool fail_unknown(struct error *error, const char *kind, const struct suggestion *suggestion,
                  const char *advice);
/* Gives an existing message its place. */
bool fail_placed(struct error *error, struct position at);

/* Adds "FILE:LINE:COLUMN: message", safe to print. */
void error_describe(const struct error *error, const char *file, struct text *out);

#endif
