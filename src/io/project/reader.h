#ifndef CREWPLAN_IO_PROJECT_READER_H
#define CREWPLAN_IO_PROJECT_READER_H

#include "io/outline/outline.h"
#include "io/project/mspdi.h"
#include "io/project/working_days.h"
#include "io/text/xml.h"
#include "schedule/calendar_cache.h"

/* The state of reading a project, and the values that every part of one is made of. */

enum resource_kind { KIND_PEOPLE, KIND_EQUIPMENT, KIND_MATERIAL, KIND_COST };

struct mspdi_resource {
    const struct node *node;
    const char *name;
    enum resource_kind kind;
    int id;                         /* of its worker, trade or resource in the plan, or 0 */
    int heads, first_worker;        /* its people are so many workers from this index on */
    double units;                   /* that it has */
    double peak_units, total_units; /* of its assignments */
    double rate, per_use;           /* the rate is for an hour, or for one of a material */
};

/* What the file has for a row of the outline. */
struct mspdi_source {
    const struct node *node;
    double minutes; /* its duration, or -1 */
    struct mspdi_assignment *assignments;
    int assignment_count;
};

struct mspdi_reader {
    const struct node *project;
    bool own; /* crewplan wrote the file */
    struct outline outline;
    struct timebase base;
    struct names calendar_uids, resource_uids, task_uids; /* to indexes in these three */
    struct mspdi_calendar *calendars;
    struct mspdi_resource *resources;
    struct mspdi_source *sources;
    int calendar_count, resource_count, source_count;
    struct working_days site_days;
    int64_t tested_days, special_days; /* so far, against their limits */
    struct calendar_cache *compiled;   /* once the workers are read */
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
/* The same for work, which as the sum of many people's may be longer than any plan. */
double mspdi_work(struct mspdi_reader *reader, const struct node *parent, const char *name);
/* In the unit that a DurationFormat or LagFormat names, where that is exact. */
struct length mspdi_length(const struct mspdi_reader *reader, double minutes, int format);
PRINTF_LIKE(3, 4)
void mspdi_refuse(struct mspdi_reader *reader, const struct node *node, const char *format, ...);

/* Neither a summary nor switched off. */
bool mspdi_is_task(const struct mspdi_reader *reader, int row);
/* When a task that has been staffed advances. */
const struct calendar *mspdi_task_calendar(const struct mspdi_reader *reader, int row);

#endif
