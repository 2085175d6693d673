#ifndef CREWPLAN_IO_PROJECT_PARTS_H
#define CREWPLAN_IO_PROJECT_PARTS_H

#include "io/outline/outline.h"
#include "io/text/xml.h"

/* What the files that read and write MS Project's XML share. */

#define MSPDI_AUTHOR "crewplan"
/* The format has no rooms or equipment, so they are resources in a group of this name. */
#define MSPDI_EQUIPMENT "Equipment"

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
enum { FORMAT_MINUTES = 3, FORMAT_MONTHS = 11, FORMAT_PERCENT = 19, FORMAT_ESTIMATED = 32 };
enum { TENTHS = 10 };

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

struct mspdi_reader {
    const struct node *project;
    struct outline outline;
    struct timebase base;
    struct names calendars, tasks, resources; /* by UID: an index, a row and an id */
    const struct node **calendar_nodes;
    int calendar_count;
    struct import *import;
    struct error *error;
    bool failed;
};

/* A bad value sets `failed`, and the first is the one reported. An absent one gives the default. */
double mspdi_number(struct mspdi_reader *reader, const struct node *parent, const char *name,
                    double absent);
int mspdi_code(struct mspdi_reader *reader, const struct node *parent, const char *name,
               int absent);
bool mspdi_flag(const struct node *parent, const char *name, bool absent);
/* Midnight, or for DAY_END a minute before it, reads as a bare date. */
struct moment mspdi_moment(struct mspdi_reader *reader, const struct node *parent, const char *name,
                           enum day_edge edge);
struct moment mspdi_instant(struct mspdi_reader *reader, const struct node *parent,
                            const char *name);
/* In minutes, or -1. */
double mspdi_duration(struct mspdi_reader *reader, const struct node *parent, const char *name);
/* In the unit that a DurationFormat or LagFormat names, where that is exact. */
struct length mspdi_length(const struct mspdi_reader *reader, double minutes, int format);
PRINTF_LIKE(3, 4)
void mspdi_refuse(struct mspdi_reader *reader, const struct node *node, const char *format, ...);

void mspdi_read_site_calendar(struct mspdi_reader *reader);
void mspdi_read_worker_calendar(struct mspdi_reader *reader, const char *uid,
                                struct member *worker);
void mspdi_read_tasks(struct mspdi_reader *reader);

/* From minutes since 1970. */
void mspdi_add_date(struct xml_writer *writer, const char *name, int64_t minutes);
/* The site's has UID 1, and each worker's follows. */
void mspdi_write_calendars(const struct plan *plan, struct xml_writer *writer);
/* Whether a day of the worker's calendar, or with NULL the site's, is written with fewer breaks. */
bool mspdi_calendar_loses_breaks(const struct plan *plan, const struct member *worker);
/* Respells the workers and resources whose names MS Project would refuse, and keeps them distinct.
 */
void mspdi_fit_names(struct plan *plan);

#endif
