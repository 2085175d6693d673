#ifndef CREWPLAN_PLAN_WEEK_H
#define CREWPLAN_PLAN_WEEK_H

#include "base/error.h"
#include "plan/date.h"

enum { DAY_SHIFT_LIMIT = 12 };

/* Minutes since midnight. */
struct shift {
    int16_t from, to;
};

struct day_hours {
    int count;
    struct shift shifts[DAY_SHIFT_LIMIT]; /* in order, never overlapping */
};

/* Working hours, Monday first. A zeroed week is one that the user has not given. */
struct week {
    struct day_hours days[WEEK_DAYS];
};

/* A run of days with the same hours, in the file's spelling. */
struct week_line {
    struct label days; /* Mon-Thu */
    char hours[DAY_SHIFT_LIMIT * 13 + 1];
};

const struct week *week_standard(void);
bool week_is_given(const struct week *week);

/* Gives days such as "Mon-Thu" hours such as "07:30-12:00, 12:30-16:00". */
bool week_set(struct week *week, const char *days, const char *hours, struct error *error);
/* Returns the number of lines. */
int week_lines(const struct week *week, struct week_line lines[WEEK_DAYS]);

/* On one line: "Mon-Thu 8-12, 13-17; Fri 8-13:30". */
bool week_parse(const char *string, struct week *week, struct error *error);
void week_describe(const struct week *week, struct text *out);

#endif
