#ifndef CREWPLAN_IO_OUTLINE_OUTLINE_H
#define CREWPLAN_IO_OUTLINE_OUTLINE_H

#include "base/memory.h"
#include "base/names.h"
#include "io/text/import.h"
#include "io/text/spelling.h"
#include "plan/plan.h"

/*
 * A plan as other planners hold it: nested rows whose names may repeat. Until outline_finish every
 * row is a task of `plan`, at the same index.
 */

enum { NO_ROW = -1 };

struct outline_row {
    int level, parent;
    int last;                    /* the last row beneath it, or itself */
    bool dropped;                /* switched off in the file */
    bool has_ways;               /* in rows beneath its own, which therefore needs no time */
    bool floats;                 /* its start in the file is only a result, never a wish */
    struct moment start, finish; /* the file's own dates */
};

/* A sheet may be a plan of the user's own, whose faults are theirs to mend. */
enum outline_origin { FROM_PLANNER, FROM_OWN_EXPORT, FROM_SHEET };

struct outline {
    enum outline_origin origin;
    struct plan *plan;
    struct outline_row *rows;
    int row_count;
    struct names members, folded_members; /* to ids */
    int *open_trades;                     /* as in io/outline/head_counts.h */
    int open_trade_count;
    long link_count, time_count;
    struct arena arena;
    struct import *import;
    struct error *error;
};

struct outline outline_begin(struct import *import, struct error *error);

/* The new row's task, or NULL. A row at level 0 stands for the whole plan. */
struct task *outline_add(struct outline *outline, const char *name, int level, struct position at);
/* A name fit for a plan: on one line, and not too long. It lasts as long as the outline. */
const char *outline_name(struct outline *outline, const char *name, struct position at);

/* These give an id, or 0. Finding overlooks letter case; adding numbers a name that is taken. */
int outline_find_member(const struct outline *outline, const char *name);
int outline_add_member(struct outline *outline, struct members *members, const char *name,
                       struct position at);
bool outline_add_time(struct outline *outline, struct task *task, int worker, struct amount amount);
/* The first worker or trade gets the task, which then needs the other members. With none it
 * `takes`. */
bool outline_staff(struct outline *outline, struct task *task, struct amount amount,
                   const int *members, int count);
/* Working time for a length that may be elapsed time, which a task cannot have. */
struct amount outline_working_time(struct outline *outline, struct length length,
                                   const struct task *task);
/* Call it once every row has its time. `lag` may be NULL. */
bool outline_link(struct outline *outline, int from, int to, enum link_type type,
                  const struct length *lag);

static inline bool outline_is_summary(const struct outline *outline, int row)
{
    return outline->rows[row].last > row;
}

#endif
