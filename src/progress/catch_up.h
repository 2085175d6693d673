#ifndef CREWPLAN_PROGRESS_CATCH_UP_H
#define CREWPLAN_PROGRESS_CATCH_UP_H

#include "search/outcome.h"

/*
 * What should have happened between a schedule's `now` and a later one, a line for each task. A
 * line of which nothing is said went as planned, as far as the lines before it allow.
 */

struct catch_up_line {
    int task;
    bool is_said;
    int held_by; /* the task that kept it from going as planned, or -1 */
};

struct catch_up {
    struct outcome *outcome;
    struct plan *draft; /* with the later `now`, and each line on record */
    tick now;
    struct catch_up_line *lines; /* in order of start */
    int count;
};

/* How many tasks should have begun by then and are not done; 0 unless that is a later time. */
int catch_up_count(const struct outcome *outcome, tick now);

/* Takes the draft, which has the outcome's tasks and a `now`. */
struct catch_up catch_up_begin(const struct outcome *outcome, struct plan *draft);
void catch_up_free(struct catch_up *catch_up);

/* The line's record if all went to plan, and if nothing more was done. */
struct progress catch_up_as_planned(const struct catch_up *catch_up, int line);
struct progress catch_up_as_before(const struct catch_up *catch_up, int line);
bool catch_up_is(const struct catch_up *catch_up, int line, struct progress record);

/* Says what became of a line. Refuses what cannot be true beside the other lines that are said. */
bool catch_up_say(struct catch_up *catch_up, int line, struct progress record, struct error *error);
/* Whether a line can be put down to someone else: it has a lead, and had not begun before. */
bool catch_up_check_lead(const struct catch_up *catch_up, int line, struct error *error);
/* Says that this worker, given by id, led such a line. What they were to do then is held up. */
bool catch_up_say_lead(struct catch_up *catch_up, int line, int worker, struct error *error);
/* Says that each line that is held up went as planned after all, wherever that can be true. */
void catch_up_say_all_planned(struct catch_up *catch_up);
/* Says that nothing more was done on any line of which nothing is said yet. */
void catch_up_say_no_more(struct catch_up *catch_up);

#endif
