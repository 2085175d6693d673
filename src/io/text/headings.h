#ifndef CREWPLAN_IO_TEXT_HEADINGS_H
#define CREWPLAN_IO_TEXT_HEADINGS_H

#include "plan/timebase.h"

/* What a column of a sheet holds. */
enum column_role {
    COLUMN_UNKNOWN,
    COLUMN_IGNORE,
    COLUMN_NAME,
    COLUMN_DURATION,
    COLUMN_AFTER,
    COLUMN_RESOURCES,
    COLUMN_WORKER,
    COLUMN_TIMES,
    COLUMN_ID,
    COLUMN_GROUP,
    COLUMN_LEVEL,
    COLUMN_OUTLINE,
    COLUMN_ANYONE,
    COLUMN_TAKES,
    COLUMN_NEEDS,
    COLUMN_BEFORE,
    COLUMN_LINK_TYPE,
    COLUMN_UNIT,
    COLUMN_LAG,
    COLUMN_START,
    COLUMN_FINISH,
    COLUMN_NOT_BEFORE,
    COLUMN_DUE,
    COLUMN_PIN_START,
    COLUMN_ACTUAL_START,
    COLUMN_ACTUAL_FINISH,
    COLUMN_PIN_WORKER,
    COLUMN_DONE_BY,
    COLUMN_LEFT,
    COLUMN_PERCENT,
    COLUMN_PAUSE,
    COLUMN_CHANGE,
    COLUMN_GROWS,
    COLUMN_RANGE,
    COLUMN_ONLY_IF,
    COLUMN_UNLESS,
    COLUMN_MILESTONE,
    COLUMN_ACTIVE,
    COLUMN_NOTE,
    COLUMN_ROLES,
};

/* Before a worker's name, this makes a heading theirs whatever else the name could mean. */
#define WORKER_PREFIX "Times: "

struct heading {
    enum column_role role;
    enum unit unit;      /* from "Duration (days)" or "Hours" */
    bool elapsed;        /* "(calendar days)" */
    bool clock;          /* "(hh:mm)" */
    int rank;            /* of two headings with one role, the lower is believed */
    size_t from, length; /* the part that names a worker, if that is what it does */
};

struct heading heading_read(const char *text);

/* As --column spells it. */
const char *column_role_name(enum column_role role);
/* As a written sheet heads it. */
const char *column_role_title(enum column_role role);
const char *column_role_help(enum column_role role);
bool column_role_named(const char *name, enum column_role *role, struct error *error);

static inline bool column_holds_dates(enum column_role role)
{
    return role >= COLUMN_START && role <= COLUMN_ACTUAL_FINISH;
}

static inline bool column_holds_lengths(enum column_role role)
{
    return role == COLUMN_DURATION || role == COLUMN_TIMES || role == COLUMN_ANYONE ||
           role == COLUMN_TAKES;
}

#endif
