#include "papers/herrmann/relaxation.h"

#include "search/optional.h"

#ifdef HAVE_GLPK

#include <glpk.h>
#include <math.h>
#include <stdlib.h>

/* Rows are the workers, then the levels. Columns are the shares, then the greatest load. */
struct relaxation {
    const struct workload *workload;
    glp_prob *program;
    double scale; /* brings times near 1, where GLPK's tolerances are meant to work */
};

struct relaxation *relaxation_new(const struct workload *workload)
{
    const int share_count = workload->first[workload->level_count];
    const int workers = workload->worker_count;
    tick longest = 1;
    for (int s = 0; s < share_count; s++) {
        longest = MAX(longest, workload->shares[s].time);
    }
    glp_term_out(GLP_OFF);
    const struct relaxation relaxation = {workload, glp_create_prob(), 1 / sqrt((double)longest)};
    glp_prob *program = relaxation.program;
    glp_add_rows(program, workers + workload->level_count);
    glp_add_cols(program, share_count + 1);
    for (int w = 0; w < workers; w++) {
        glp_set_mat_row(program, w + 1, 1, (const int[]){0, share_count + 1},
                        (const double[]){0, -1});
    }
    glp_set_col_bnds(program, share_count + 1, GLP_LO, 0, 0);
    glp_set_obj_coef(program, share_count + 1, 1);
    for (int level = 0; level < workload->level_count; level++) {
        for (int s = workload->first[level]; s < workload->first[level + 1]; s++) {
            const struct share *share = &workload->shares[s];
            glp_set_mat_col(program, s + 1, 2,
                            (const int[]){0, share->worker + 1, workers + level + 1},
                            (const double[]){0, (double)share->time * relaxation.scale, 1});
        }
    }
    return COPY(&relaxation, 1);
}

void relaxation_free(struct relaxation *relaxation)
{
    glp_delete_prob(relaxation->program);
    free(relaxation);
}

static void pose(const struct relaxation *relaxation, const struct partial_assignment *partial,
                 const bool *allowed)
{
    const struct workload *workload = relaxation->workload;
    glp_prob *program = relaxation->program;
    for (int w = 0; w < workload->worker_count; w++) {
        glp_set_row_bnds(program, w + 1, GLP_UP, 0, -(double)partial->loads[w] * relaxation->scale);
    }
    for (int level = 0; level < workload->level_count; level++) {
        const bool open = level >= partial->depth;
        glp_set_row_bnds(program, workload->worker_count + level + 1, GLP_FX, open, open);
        for (int s = workload->first[level]; s < workload->first[level + 1]; s++) {
            /* With two bounds on a column, the last basis always suits the dual simplex. */
            const bool usable = open && allowed[s];
            glp_set_col_bnds(program, s + 1, usable ? GLP_DB : GLP_FX, 0, usable);
        }
    }
}

static bool optimise(glp_prob *program)
{
    glp_smcp simplex;
    glp_init_smcp(&simplex);
    simplex.msg_lev = GLP_MSG_OFF;
    simplex.meth = GLP_DUALP;
    simplex.pricing = GLP_PT_STD;
    simplex.it_lim = 100 * glp_get_num_rows(program) + 1000;
    if (glp_simplex(program, &simplex) == 0 && glp_get_status(program) == GLP_OPT) {
        return true;
    }
    glp_std_basis(program);
    simplex.meth = GLP_PRIMAL;
    simplex.pricing = GLP_PT_PSE;
    return glp_simplex(program, &simplex) == 0 && glp_get_status(program) == GLP_OPT;
}

bool relaxation_solve(struct relaxation *relaxation, const struct partial_assignment *partial,
                      const bool *allowed, double *weights)
{
    const int workers = relaxation->workload->worker_count;
    pose(relaxation, partial, allowed);
    if (!optimise(relaxation->program)) {
        return false;
    }
    double sum = 0;
    for (int w = 0; w < workers; w++) {
        weights[w] = fabs(glp_get_row_dual(relaxation->program, w + 1));
        sum += weights[w];
    }
    for (int w = 0; w < workers; w++) {
        weights[w] = sum > 0 ? weights[w] / sum : 1.0 / workers;
    }
    return true;
}

void relaxation_round(const struct relaxation *relaxation, struct partial_assignment *partial)
{
    const struct workload *workload = relaxation->workload;
    for (int level = partial->depth; level < workload->level_count; level++) {
        int best = workload->first[level];
        double most = 0;
        for (int s = best; s < workload->first[level + 1]; s++) {
            const double part = glp_get_col_prim(relaxation->program, s + 1);
            best = part > most ? s : best;
            most = fmax(most, part);
        }
        partial_assignment_pick(workload, partial, level, best);
    }
}

#endif
