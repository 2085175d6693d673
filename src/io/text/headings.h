#ifndef CREWPLAN_IO_TEXT_HEADINGS_H
#define CREWPLAN_IO_TEXT_HEADINGS_H

#include "plan/field_table.h"

/*
 * What a column of a sheet holds. A task's field that no step of the import needs by name has a
 * role in one of two ranges, by its place in the table. The rest of those ranges is unused.
 */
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
    COLUMN_ELAPSED,
    COLUMN_WAY,
    COLUMN_NEEDS,
    COLUMN_CLOSES,
    COLUMN_SAME_AS,
    COLUMN_BEFORE,
    COLUMN_LINK_TYPE,
    COLUMN_UNIT,
    COLUMN_LAG,
    COLUMN_CREW_SIZE,
    COLUMN_LEAST,
    COLUMN_MOST,
    COLUMN_START,
    COLUMN_FINISH,
    COLUMN_MOMENTS,
    COLUMN_ACTUAL_START = COLUMN_MOMENTS + FIELD_LIMIT,
    COLUMN_ACTUAL_FINISH,
    COLUMN_PIN_WORKER,
    COLUMN_PIN_WAY,
    COLUMN_DONE_BY,
    COLUMN_HELPED_BY,
    COLUMN_ACTUAL_WAY,
    COLUMN_LEFT,
    COLUMN_PERCENT,
    COLUMN_VALUES,
    COLUMN_MILESTONE = COLUMN_VALUES + FIELD_LIMIT,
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
    bool months;         /* "(months)", which is no unit of a plan */
    bool guessed;        /* from the sorts of its words, not being a known heading */
    int rank;            /* of two headings with one role, the lower is believed */
    size_t from, length; /* the part that names a worker, if that is what it does */
};

struct heading heading_read(const char *text);

/* The role of a task's field that has a column. */
enum column_role column_role_of(const struct field *field);
/* As --column spells it. NULL for a number that is unused. */
const char *column_role_name(enum column_role role);
const char *column_role_help(enum column_role role);
bool column_role_named(const char *name, enum column_role *role, struct error *error);

/* Whether the type of the role's field says all there is to say about its cells. */
static inline bool column_is_plain(enum column_role role)
{
    return (role >= COLUMN_MOMENTS && role < COLUMN_ACTUAL_START) ||
           (role >= COLUMN_VALUES && role < COLUMN_MILESTONE);
}

static inline bool column_holds_dates(enum column_role role)
{
    return role >= COLUMN_START && role <= COLUMN_ACTUAL_FINISH;
}

static inline bool column_holds_lengths(enum column_role role)
{
    return role == COLUMN_DURATION || role == COLUMN_TIMES || role == COLUMN_ANYONE ||
           role == COLUMN_TAKES || role == COLUMN_ELAPSED;
}

#endif
