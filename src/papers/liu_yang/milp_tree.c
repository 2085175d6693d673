#include "papers/liu_yang/milp_tree.h"

#include "search/optional.h"

#ifdef HAVE_GLPK

#include <glpk.h>
#include <math.h>
#include <stdlib.h>

enum { SLICE_EFFORT = 50000 };
/* How far GLPK's bound, in grains, may be too high. */
#define BOUND_TOLERANCE 0.01

struct model {
    const struct milp_question *question;
    const struct child *self;
    glp_prob *program;
    int *columns; /* these two hold one row, from index 1 */
    double *factors;
    struct progress_message *news;
    int64_t effort;
};

static void add_row(void *context, const struct constraint *constraint)
{
    static const int kinds[] = {[AT_MOST] = GLP_UP, [EQUAL_TO] = GLP_FX, [AT_LEAST] = GLP_LO};
    const struct model *model = context;
    const int row = glp_add_rows(model->program, 1);
    for (int i = 0; i < constraint->term_count; i++) {
        model->columns[i + 1] = constraint->terms[i].column + 1;
        model->factors[i + 1] = (double)constraint->terms[i].factor;
    }
    glp_set_mat_row(model->program, row, constraint->term_count, model->columns, model->factors);
    glp_set_row_bnds(model->program, row, kinds[constraint->relation], (double)constraint->constant,
                     (double)constraint->constant);
}

static void build(struct model *model)
{
    const struct positions *positions = model->question->positions;
    const int finish = positions_finish_column(positions);
    const tick latest = model->question->ceiling - 1;
    glp_add_cols(model->program, positions_column_count(positions));
    for (int column = 0; column < positions_column_count(positions); column++) {
        glp_set_col_bnds(model->program, column + 1, GLP_LO, 0, 0);
        glp_set_col_kind(model->program, column + 1,
                         column < finish    ? GLP_CV
                         : column == finish ? GLP_IV
                                            : GLP_BV);
    }
    glp_set_col_bnds(model->program, finish + 1, latest ? GLP_DB : GLP_FX, 0, (double)latest);
    glp_set_obj_coef(model->program, finish + 1, 1);
    positions_each_constraint(positions, add_row, model);
}

/* Says whether GLPK had a better solution than the last. */
static bool take_solution(const struct model *model)
{
    const struct positions *positions = model->question->positions;
    const tick grain = positions->problem->grain;
    const int status = glp_mip_status(model->program);
    if (status != GLP_FEAS && status != GLP_OPT) {
        return false;
    }
    const tick value = llround(glp_mip_obj_val(model->program)) * grain;
    if (value >= model->news->value) {
        return false;
    }
    model->news->value = value;
    model->news->solutions++;
    for (int column = (int)positions->first[0]; column < positions_column_count(positions);
         column++) {
        if (glp_mip_col_val(model->program, column + 1) > 0.5) {
            const struct placing placing = positions_placing(positions, column);
            const tick end = llround(glp_mip_col_val(model->program, placing.task + 1)) * grain;
            model->news->slots[placing.task] = (struct slot){.end = end, .mode = placing.mode};
        }
    }
    return true;
}

static void watch_tree(glp_tree *tree, void *context)
{
    struct model *model = context;
    const struct positions *positions = model->question->positions;
    if (glp_ios_reason(tree) != GLP_ISELECT) {
        return;
    }
    model->news->nodes++;
    model->effort += positions->row_count;
    if (take_solution(model) || model->effort > SLICE_EFFORT) {
        const double open = glp_ios_node_bound(tree, glp_ios_best_node(tree));
        const tick bound = (tick)ceil(fmax(open - BOUND_TOLERANCE, 0)) * positions->problem->grain;
        model->news->bound = MIN(bound, model->news->value);
        model->effort = 0;
        message_send(model->self, model->news);
    }
}

/* True if the search was complete, whether or not it found anything. */
static bool solve(struct model *model)
{
    glp_smcp simplex;
    glp_iocp branching;
    glp_init_smcp(&simplex);
    glp_init_iocp(&branching);
    simplex.meth = GLP_DUALP;
    branching.cb_func = watch_tree;
    branching.cb_info = model;
    /* Times the paper's L, the usual tolerance would let tasks overlap. */
    branching.tol_int = 1e-7;
    if (glp_simplex(model->program, &simplex) != 0) {
        return false;
    }
    if (glp_get_status(model->program) != GLP_OPT) {
        return glp_get_status(model->program) == GLP_NOFEAS;
    }
    const bool complete = glp_intopt(model->program, &branching) == 0;
    take_solution(model);
    return complete;
}

void milp_tree_work(const struct child *self, const void *context)
{
    const struct milp_question *question = context;
    const int room = positions_column_count(question->positions) + 1;
    glp_term_out(GLP_OFF);
    struct model model = {
        .question = question,
        .self = self,
        .program = glp_create_prob(),
        .columns = NEW(int, room),
        .factors = NEW(double, room),
        .news = message_new(self),
    };
    model.news->value = question->ceiling * question->positions->problem->grain;
    build(&model);
    if (solve(&model)) {
        model.news->ending = ENDING_COMPLETE;
        model.news->bound = model.news->value;
    } else {
        model.news->ending = ENDING_LOST;
    }
    message_send(self, model.news);
    glp_delete_prob(model.program);
    free(model.columns);
    free(model.factors);
    free(model.news);
}

#else

void milp_tree_work(const struct child *self, const void *context)
{
    (void)context;
    child_report(self, FINDING_LOST, NULL);
}

#endif
