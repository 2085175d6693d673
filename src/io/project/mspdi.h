#ifndef CREWPLAN_IO_PROJECT_MSPDI_H
#define CREWPLAN_IO_PROJECT_MSPDI_H

#include "plan/parts.h"

/* The codes of MS Project's XML. */

#define MSPDI_AUTHOR "crewplan"
/* The format has no rooms or equipment, so they are resources in a group of this name. */
#define MSPDI_EQUIPMENT "Equipment"
/* Nor has it these limits, so a resource's notes begin with one of them and the number. */
#define MSPDI_STOCK_NOTE "Stock: "
#define MSPDI_PEOPLE_NOTE "People at most: "

enum mspdi_constraint {
    AS_SOON_AS_POSSIBLE,
    AS_LATE_AS_POSSIBLE,
    MUST_START_ON,
    MUST_FINISH_ON,
    START_NO_EARLIER,
    START_NO_LATER,
    FINISH_NO_EARLIER,
    FINISH_NO_LATER,
};

enum mspdi_resource_type { RESOURCE_MATERIAL, RESOURCE_WORK };

/* A unit of working time has an odd code, and the next is the same unit of elapsed time. */
enum {
    FORMAT_MINUTES = 3,
    FORMAT_ELAPSED_HOURS = 6,
    FORMAT_MONTHS = 11,
    FORMAT_PERCENT = 19,
    FORMAT_ESTIMATED = 32
};
/* Lags are in tenths of a minute, and sums of money other than rates in hundredths. */
enum { TENTHS = 10, HUNDREDTHS = 100 };

static inline int mspdi_link_code(enum link_type type)
{
    static const int codes[] = {[LINK_FF] = 0, [LINK_FS] = 1, [LINK_SF] = 2, [LINK_SS] = 3};
    return codes[type];
}

/* Sunday is 1. */
static inline int mspdi_day_code(int weekday)
{
    return (weekday + 1) % WEEK_DAYS + 1;
}

#endif
