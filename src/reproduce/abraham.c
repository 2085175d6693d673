/* Tables 3 to 6 of Abraham and others: QLM on four classes of plan, with random orders beside it.
 */
#include "reproduce/reproduce.h"
#include "search/bounds.h"

#include <math.h>
#include <stdlib.h>

enum { INSTANCES = 10 };
enum { LB1, LB2, LB, OPTIMUM, QLM, QLM_RUNS, QLM_MEAN, RANDOM, RANDOM_RUNS, RANDOM_MEAN, COLUMNS };

static const struct column columns[COLUMNS] = {
    {"lb1", 0},      {"lb2", 0},      {"lb", 0},     {"optimum", 0},     {"qlm", 0},
    {"qlm_runs", 0}, {"qlm_mean", 1}, {"random", 0}, {"random_runs", 0}, {"random_mean", 1},
};

/* A 0 is a figure that the paper lacks. */
static const struct plan_class {
    const char *table, *title;
    struct recipe recipe;
    int single[QLM_RUNS + 1];            /* its column of Table 3 */
    int series[QLM_RUNS + 1][INSTANCES]; /* its own table */
} classes[] = {
    {"Section 5.2",
     "class 1: 14 tasks, 8 workers, 5 links",
     {14, 8, 5, 0, 1, 10, 0},
     {10, 4, 10, 10, 10, 10},
     {[OPTIMUM] = {9, 5, 9, 8, 8, 4, 9, 17, 7, 10},
      [QLM] = {9, 5, 9, 8, 8, 4, 9, 17, 7, 10},
      [QLM_RUNS] = {10, 10, 10, 10, 10, 10, 10, 10, 10, 10}}},
    {"Table 4",
     "class 2: 28 tasks, 7 workers, 8 links",
     {28, 7, 8, 0, 1, 10, 0},
     {11, 9, 11, 11, 11, 3},
     {[LB] = {8, 7, 7, 8, 9, 7, 7, 6, 7, 9},
      [QLM] = {9, 8, 8, 9, 12, 7, 7, 8, 7, 11},
      [QLM_RUNS] = {6, 10, 10, 3, 6, 2, 6, 7, 9, 6}}},
    {"Table 5",
     "class 3: 27 tasks, 4 workers, 1 link",
     {27, 4, 1, 0, 1, 10, 0},
     {7, 18, 18, 18, 18, 1},
     {[LB] = {16, 18, 15, 18, 16, 19, 17, 18, 19, 16},
      [QLM] = {18, 20, 17, 19, 16, 20, 17, 19, 21, 17},
      [QLM_RUNS] = {10, 9, 7, 8, 2, 10, 1, 8, 9, 10}}},
    {"Table 6",
     "class 4: 74 tasks, 19 workers, 10 links",
     {74, 19, 10, 0, 1, 10, 0},
     {4, 5, 5, 5, 5, 9},
     {[LB] = {6, 5, 5, 5, 5, 5, 5, 5, 5, 5},
      [QLM] = {6, 5, 6, 6, 6, 5, 6, 6, 5, 5},
      [QLM_RUNS] = {6, 1, 7, 10, 10, 1, 10, 8, 1, 3}}},
};

/* Fills a solver's three columns: its best, the runs that reach it, and the mean of the runs. */
static void measure_runs(const struct reproduction *reproduction, struct problem *problem,
                         const char *solver, double *figures)
{
    struct outcome *outcome = reproduction_solve(reproduction, problem, solver);
    const struct node *runs = node_find(outcome->details, "runs");
    const double best = in_units(outcome->score.finish);
    int reached = 0;
    double sum = 0;
    EACH_CHILD (run, runs) {
        const double finish = strtod(run->text, NULL);
        reached += finish == best;
        sum += finish;
    }
    figures[0] = best;
    figures[QLM_RUNS - QLM] = reached;
    figures[QLM_MEAN - QLM] = sum / node_count(runs);
    outcome_free(outcome);
}

static struct figures *add_row(struct reproduction *reproduction, struct exhibit *exhibit, int name,
                               struct recipe recipe, int number)
{
    struct figures *row = exhibit_add_row(exhibit, label_of("%d", name));
    struct problem *problem = reproduction_problem(reproduction, exhibit->name, recipe, number);
    struct outcome *best = reproduction_solve(reproduction, problem, "auto");
    row->ours[LB1] = in_units(bounds_lb1(problem));
    row->ours[LB2] = ceil(bounds_lb2(problem) / DECIMAL_ONE);
    row->ours[LB] = fmax(row->ours[LB1], row->ours[LB2]);
    row->ours[OPTIMUM] = best->optimal ? in_units(best->score.finish) : NAN;
    measure_runs(reproduction, problem, "qlm", &row->ours[QLM]);
    measure_runs(reproduction, problem, "random", &row->ours[RANDOM]);
    outcome_free(best);
    problem_release(problem);
    return row;
}

static void add_singles(struct reproduction *reproduction)
{
    struct exhibit exhibit = {"Table 3", "one plan of each class", "class", columns, COLUMNS, NULL,
                              0};
    for (int k = 0; k < COUNT(classes) && !reproduction_is_stopped(reproduction); k++) {
        struct figures *row = add_row(reproduction, &exhibit, k + 1, classes[k].recipe, k + 1);
        for (int c = 0; c <= QLM_RUNS; c++) {
            row->papers[c] = classes[k].single[c];
        }
    }
    reproduction_add(reproduction, exhibit);
}

static void add_series(struct reproduction *reproduction, int index)
{
    const struct plan_class *kind = &classes[index];
    struct exhibit exhibit = {kind->table, kind->title, "plan", columns, COLUMNS, NULL, 0};
    const int count = reproduction_share(reproduction, INSTANCES);
    for (int i = 1; i <= count && !reproduction_is_stopped(reproduction); i++) {
        add_row(reproduction, &exhibit, i, kind->recipe, (index + 1) * INSTANCES + i);
    }
    struct figures *mean = exhibit_add_mean(&exhibit);
    for (int c = 0; c <= QLM_RUNS; c++) {
        int sum = 0;
        for (int i = 0; i < INSTANCES; i++) {
            sum += kind->series[c][i];
        }
        mean->papers[c] = sum ? (double)sum / INSTANCES : NAN;
    }
    reproduction_add(reproduction, exhibit);
}

static void reproduce(struct reproduction *reproduction)
{
    reproduction->total = COUNT(classes) * (1 + reproduction_share(reproduction, INSTANCES));
    add_singles(reproduction);
    for (int k = 0; k < COUNT(classes); k++) {
        add_series(reproduction, k);
    }
}

static const char *const notes[] = {
    "Times are 1-10. lb is the greater of lb1 and lb2, rounded up. optimum is proven by auto, in "
    "place of the paper's CPLEX, and is left out where there is no proof in time.",
    "qlm and random are the best of 10 runs of 2,000 orders. _runs is how many runs reach that "
    "solver's own best, and _mean is the mean of the runs. The paper has no random orders.",
    "The paper's instances were never published. Ours have the same sizes and times, so only the "
    "means of ten are comparable. In Table 3, our row and the paper's are two different plans.",
    NULL,
};

const struct paper abraham_paper = {
    .name = "abraham",
    .citation = "Abraham and others, Periodica Polytechnica Civil Engineering 63(4), 2019",
    .notes = notes,
    .reproduce = reproduce,
};
