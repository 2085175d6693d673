#ifndef CREWPLAN_IO_PROJECT_READER_H
#define CREWPLAN_IO_PROJECT_READER_H

#include "io/outline/outline.h"
#include "io/project/mspdi.h"
#include "io/text/xml.h"

/* The state of reading a project, and the values that every part of one is made of. */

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

#endif
