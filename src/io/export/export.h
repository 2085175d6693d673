#ifndef CREWPLAN_IO_EXPORT_EXPORT_H
#define CREWPLAN_IO_EXPORT_EXPORT_H

#include "study/concerns.h"

/* A schedule, written for people and programs that have no crewplan. */

struct export
{
    const struct outcome *outcome;
    int worker;                /* an index, or WHOLE_CREW */
    const char *title;         /* for a plan that has no name; may be NULL */
    const char *path;          /* where the plan came from; may be NULL */
    struct pieces *warnings;   /* gets what the user should know about the file; may be NULL */
    const struct span *period; /* NULL for all of it; an open end is TICK_ALWAYS or TICK_NEVER */
    bool drops_past;           /* without a period, sheets begin with today */
};

const char *export_title(const struct export *export);
void export_warn(const struct export *export, const char *warning);
/* Whether some of the span, or a point that has no length, is in the period. */
bool export_covers(const struct export *export, struct span span);
/* Whether the task is the worker's, and some of it is in the period. */
bool export_includes(const struct export *export, int task);
/* The same, or it is a delivery or an inspection that concerns the worker. */
bool export_mentions(const struct export *export, int task);
/* The time that sheets are to cover. */
struct span export_sheet_period(const struct export *export);
/* Begins an HTML file, up to and including <body>. */
void export_open_page(struct text *out, const char *title, const char *style);

#endif
