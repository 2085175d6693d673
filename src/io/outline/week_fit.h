#ifndef CREWPLAN_IO_OUTLINE_WEEK_FIT_H
#define CREWPLAN_IO_OUTLINE_WEEK_FIT_H

#include "plan/timebase.h"

/* Infers the working week of a file that states none from the dates and lengths of its rows. */

/* A bit for each day, Monday the lowest. */
enum { MONDAY_TO_FRIDAY = 0x1F, EVERY_DAY = 0x7F };

struct dated_row {
    struct moment start, finish; /* the finish may be missing */
    bool has_length;
    struct amount length; /* plain where the file does not give the unit */
};

struct dated_rows {
    struct dated_row *items;
    int count;
};

struct week_fit {
    unsigned days;
    bool exclusive; /* a finish is the day after the last one worked */
    bool one_short; /* each length is its finish less its start, though both days are worked */
    bool round_the_clock;
    enum unit bare; /* what a plain length counts */
    int compared, fitting;
};

/* The reading under which most lengths agree with their dates; the usual one unless most do. */
struct week_fit week_fit_lengths(const struct dated_rows *rows);
/* With no lengths to go by: from the days on which rows start and end, and how they meet. */
struct week_fit week_fit_ends(const struct dated_rows *rows, bool linked);
/* Adds, in order, the days outside that week on which the rows show work. */
void week_fit_extra_days(const struct dated_rows *rows, struct week_fit fit, struct periods *extra);

int week_fit_day_count(unsigned days);
const char *week_fit_name(unsigned days);

#endif
