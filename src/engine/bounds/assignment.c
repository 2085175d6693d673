/*
 * The packing as a generalised assignment problem, solved by branch and bound on GLPK. It forgets
 * the order of tasks, so a refutation bounds every schedule.
 */
#include "engine/bounds/assignment.h"

#include "search/optional.h"

#ifdef HAVE_GLPK

#include "engine/bounds/packing.h"

#include <glpk.h>
#include <stdlib.h>

/* Beyond this many grains in a task, floating point cannot be trusted to tell one from the next. */
enum { VARIABLE_LIMIT = 20000, COEFFICIENT_LIMIT = 100000, SLICE_EFFORT = 60000 };

struct watch {
    const struct child *self;
    int effort, per_node;
};

bool assignment_is_worth_trying(const struct problem *problem)
{
    long variables = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        variables += activity->mode_count > 1 ? activity->mode_count : 0;
        for (int o = 0; o < activity->mode_count; o++) {
            if (activity->modes[o].work / problem->grain > COEFFICIENT_LIMIT) {
                return false;
            }
        }
    }
    return variables <= VARIABLE_LIMIT &&
           problem_is_within(problem, FEATURES_CREWS & ~(feature_set)FEATURE_HELPERS);
}

static void watch_tree(glp_tree *tree, void *context)
{
    struct watch *watch = context;
    if (glp_ios_reason(tree) == GLP_IBINGO) {
        glp_ios_terminate(tree);
    } else if (glp_ios_reason(tree) == GLP_ISELECT &&
               (watch->effort += watch->per_node) > SLICE_EFFORT) {
        watch->effort = 0;
        child_report(watch->self, FINDING_UNDECIDED, NULL);
    }
}

/* Each worker's row is divided by the common divisor of their times, which rounds their room down.
 */
static glp_prob *build(const struct packing *packing, tick grain)
{
    glp_prob *program = glp_create_prob();
    tick *divisors = NEW(tick, packing->worker_count);
    for (int i = 0; i < packing->first[packing->task_count]; i++) {
        const struct packing_item *item = &packing->items[i];
        divisors[item->worker] = common_divisor(divisors[item->worker], item->work);
    }
    glp_add_rows(program, packing->worker_count);
    for (int w = 0; w < packing->worker_count; w++) {
        const tick room = packing->room[w] / MAX(divisors[w], 1);
        glp_set_row_bnds(program, w + 1, GLP_UP, 0, (double)room);
    }
    for (int t = 0; t < packing->task_count; t++) {
        const int row = packing->first[t] < packing->first[t + 1] ? glp_add_rows(program, 1) : 0;
        for (int i = packing->first[t]; i < packing->first[t + 1]; i++) {
            const struct packing_item *item = &packing->items[i];
            const tick size = item->work / divisors[item->worker];
            const int column = glp_add_cols(program, 1);
            glp_set_row_bnds(program, row, GLP_FX, 1, 1);
            glp_set_col_kind(program, column, GLP_BV);
            if (item->work > packing->room[item->worker]) {
                glp_set_col_bnds(program, column, GLP_FX, 0, 0);
            }
            glp_set_obj_coef(program, column, (double)item->work / (double)grain);
            glp_set_mat_col(program, column, 2, (const int[]){0, row, item->worker + 1},
                            (const double[]){0, 1, (double)size});
        }
    }
    free(divisors);
    return program;
}

static enum finding solve(const struct child *self, glp_prob *program)
{
    struct watch watch = {self, 0, glp_get_num_cols(program) + 100};
    glp_smcp simplex;
    glp_iocp branching;
    glp_init_smcp(&simplex);
    glp_init_iocp(&branching);
    simplex.meth = GLP_DUALP;
    branching.cb_func = watch_tree;
    branching.cb_info = &watch;
    branching.bt_tech = GLP_BT_DFS;
    if (glp_simplex(program, &simplex) != 0) {
        return FINDING_LOST;
    }
    if (glp_get_status(program) != GLP_OPT) {
        return glp_get_status(program) == GLP_NOFEAS ? FINDING_REFUTED : FINDING_LOST;
    }
    const int failure = glp_intopt(program, &branching);
    const int status = glp_mip_status(program);
    if (status == GLP_FEAS || status == GLP_OPT) {
        return FINDING_WITNESS;
    }
    return !failure && status == GLP_NOFEAS ? FINDING_REFUTED : FINDING_LOST;
}

void assignment_work(const struct child *self, const void *context)
{
    const struct assignment_question *question = context;
    const struct problem *problem = question->problem;
    struct packing packing = packing_of(problem, question->decision, question->links);
    struct slot *slots = NEW(struct slot, problem->task_count);
    enum finding finding = packing.possible ? FINDING_WITNESS : FINDING_REFUTED;
    glp_term_out(GLP_OFF);
    if (packing.possible && packing.first[packing.task_count]) {
        glp_prob *program = build(&packing, problem->grain);
        finding = solve(self, program);
        for (int t = 0; finding == FINDING_WITNESS && t < problem->task_count; t++) {
            slots[t].mode = -1;
            for (int i = packing.first[t]; i < packing.first[t + 1]; i++) {
                slots[t].mode =
                    glp_mip_col_val(program, i + 1) > 0.5 ? packing.items[i].mode : slots[t].mode;
            }
        }
        glp_delete_prob(program);
    }
    child_report(self, finding, slots);
    free(slots);
    packing_free(&packing);
}

#else

bool assignment_is_worth_trying(const struct problem *problem)
{
    (void)problem;
    return false;
}

void assignment_work(const struct child *self, const void *context)
{
    (void)context;
    child_report(self, FINDING_LOST, NULL);
}

#endif
