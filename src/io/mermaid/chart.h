#ifndef CREWPLAN_IO_MERMAID_CHART_H
#define CREWPLAN_IO_MERMAID_CHART_H

#include "io/outline/outline.h"
#include "io/outline/workdays.h"

/*
 * A gantt chart as Mermaid means it. Times are minutes since 1970, on a clock whose days have 24
 * hours; or, in a chart that only counts, thousandths of what it counts.
 */

enum bar_tag { TAG_DONE = 1, TAG_ACTIVE = 2, TAG_CRITICAL = 4, TAG_MILESTONE = 8 };
enum bar_edge { BAR_START, BAR_END };

/* What fixes one edge of a bar: a date, other bars, or for an end its length. */
struct anchor {
    const char *text; /* as written; NULL for a start that follows the bar above */
    bool is_date;
    int *bars; /* those that it is `after`, or runs `until` */
    int bar_count;
    int64_t time;
};

struct bar {
    const char *name, *section, *id, *address;
    struct position at;
    unsigned tags;
    struct anchor edges[2];
    int64_t length; /* less the days that are excluded */
    int months;     /* in place of that, until the start is known */
};

struct chart {
    struct outline outline;
    struct bar *bars;
    int bar_count;
    struct names ids; /* to bars */
    const char *date_format;
    bool inclusive_ends;
    bool counts; /* its axis is plain numbers */
    struct workdays clock;
    int64_t today;  /* for what its dates leave unsaid */
    int64_t origin; /* the earliest date */
};

#endif
