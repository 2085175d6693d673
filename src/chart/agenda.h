#ifndef CREWPLAN_CHART_AGENDA_H
#define CREWPLAN_CHART_AGENDA_H

#include "study/concerns.h"

/*
 * Who does what, where and with whom, day by day, in a dated plan. The Today screen and the sheets
 * only draw it. Days count from the plan's start date.
 */

enum { LOOK_AHEAD_DAYS = 3 * WEEK_DAYS };

/* In the order in which a day lists them. Work and absence go together, worker by worker. */
enum agenda_kind {
    AGENDA_MISSED,
    AGENDA_APPOINTMENT,
    AGENDA_CLOSURE,
    AGENDA_WORK,
    AGENDA_AWAY,
    AGENDA_WAIT,
    AGENDA_FREE, /* one entry names all who could work and have nothing to do */
};

/* Its words are users' text, not yet made safe for anything. Any may be empty, but none is NULL. */
struct agenda_entry {
    enum agenda_kind kind;
    tick day, start;
    int row;          /* the same for entries under one heading, and rising down the sheet */
    int task, worker; /* either may be -1 */
    bool done;
    const char *hours; /* "08:00-12:00", "from 15:00", "all day" */
    const char *what, *where;
    const char *with; /* "with Labourer 2", "concerns Joiner", "after Screed" */
    const char *remark, *note;
};

struct agenda {
    const struct outcome *outcome;
    int worker; /* or WHOLE_CREW */
    struct span period;
    tick first_day, last_day;
    struct agenda_entry *entries; /* by day, row and start */
    int count;
    struct arena words;
};

/* A period that is open at either end stops with the schedule. */
struct agenda agenda_make(const struct outcome *outcome, int worker, struct span period);
void agenda_free(struct agenda *agenda);

static inline bool agenda_is_one_day(const struct agenda *agenda)
{
    return agenda->first_day == agenda->last_day;
}

/* A worker's name, or the kind's; `brief` is for a narrow column. */
const char *agenda_heading(const struct agenda *agenda, const struct agenda_entry *entry,
                           bool brief);
/* Whether the entry at this index is the first under its heading on its day. */
bool agenda_opens_row(const struct agenda *agenda, int index);
/* Continues a list with where, with whom and the remark. */
void agenda_add_details(const struct agenda_entry *entry, struct text *out);
/* As utf8_wrap, but between the items of a list where it can, so that names stay whole. */
size_t agenda_wrap(const char *words, int width);
/* "Wed 17 Mar 2027", or the first and the last day. */
struct label agenda_period_label(const struct agenda *agenda);
/* A sentence on why there is no work to show, or "". */
const char *agenda_excuse(const struct agenda *agenda);

#endif
