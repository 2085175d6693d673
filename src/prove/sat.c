#include "prove/sat.h"

#ifdef HAVE_CADICAL

#include "prove/clauses.h"

#include <ccadical.h>
#include <stdlib.h>

enum { SATISFIABLE = 10, UNSATISFIABLE = 20, SLICE_CONFLICTS = 1000 };

bool sat_is_built(void)
{
    return true;
}

static void add(void *solver, int literal)
{
    ccadical_add(solver, literal);
}

static bool holds(CCaDiCaL *solver, int literal)
{
    return literal > 0 && ccadical_val(solver, literal) > 0;
}

static void read_witness(CCaDiCaL *solver, const struct clauses *clauses, struct slot *slots)
{
    const struct problem *problem = clauses->windows->problem;
    for (int t = 0; t < problem->task_count; t++) {
        const struct ladder *start = &clauses->starts[t];
        int index = 0;
        while (index + 1 < start->count && holds(solver, start->first + index)) {
            index++;
        }
        slots[t].start = start->points[index];
        while (slots[t].option + 1 < problem->jobs[t].option_count &&
               !holds(solver, clauses->chosen[t][slots[t].option])) {
            slots[t].option++;
        }
    }
}

void sat_work(const struct child *self, const void *context)
{
    const struct sat_question *question = context;
    struct windows windows = windows_find(question->problem, question->claim);
    if (!windows.possible) {
        child_report(self, FINDING_REFUTED, NULL);
        windows_free(&windows);
        return;
    }
    CCaDiCaL *solver = ccadical_init();
    ccadical_set_option(solver, "quiet", 1);
    ccadical_set_option(solver, "factor", 0);
    /* A false rung means an early start. */
    ccadical_set_option(solver, "phase", 0);
    /* On long ladders of binary clauses these three cost more than they gain. */
    ccadical_set_option(solver, "inprocessing", 0);
    ccadical_set_option(solver, "chrono", 0);
    ccadical_set_option(solver, "lucky", 0);
    struct clauses clauses = {.windows = &windows, .add = add, .solver = solver};
    clauses_write(&clauses, question->step);
    int verdict = 0;
    while (ccadical_limit(solver, "conflicts", SLICE_CONFLICTS),
           !(verdict = ccadical_solve(solver))) {
        child_report(self, FINDING_UNDECIDED, NULL);
    }
    struct slot *slots = NEW(struct slot, question->problem->task_count);
    if (verdict == SATISFIABLE) {
        read_witness(solver, &clauses, slots);
    }
    child_report(self, verdict == UNSATISFIABLE ? FINDING_REFUTED : FINDING_WITNESS, slots);
    free(slots);
    clauses_free(&clauses);
    ccadical_release(solver);
    windows_free(&windows);
}

#else

bool sat_is_built(void)
{
    return false;
}

void sat_work(const struct child *self, const void *context)
{
    (void)context;
    child_report(self, FINDING_LOST, NULL);
}

#endif
