/* Tables 3 to 6 of Herrmann, Proth and Sauer: H1, and A1 and A2 with H2, CP and SA. */
#include "base/clock.h"
#include "papers/herrmann/a1.h"
#include "reproduce/reproduce.h"
#include "search/bounds.h"
#include "search/optional.h"

#include <math.h>
#include <stdlib.h>

/* The paper gives no range of times. This one gives about its LB2. */
enum { EXAMPLES = 11, GREATEST_TIME = 40 };
enum { N, M, NC, H1, MW, H2, H2_SA, CP, CP_SA, LB1, LB2, LB3, SECONDS, ENDED, COLUMNS };

static const struct column columns[COLUMNS] = {
    {"n", 0},  {"m", 0},     {"nc", 0},  {"h1", 0},  {"mw", 0},  {"h2", 0},      {"h2_sa", 0},
    {"cp", 0}, {"cp_sa", 0}, {"lb1", 0}, {"lb2", 1}, {"lb3", 0}, {"seconds", 2}, {"ended", 0},
};

typedef double examples[EXAMPLES][ENDED];

static const examples small = {
    {14, 8, 5, 23, 16, 30, 30, 30, 30, 16, 9.25, 30, 17},
    {28, 7, 8, 37, 23, 27, 23, 23, 23, 17, 20, 19, 76},
    {16, 8, 6, 22, 12, 20, 17, 17, 17, 17, 9.25, 17, 9},
    {17, 4, 7, 54, 43, 56, 54, 54, 54, 40, 38.25, 43, 30},
    {27, 4, 1, 92, 53, 54, 53, 53, 53, 22, 49, 22, 102},
    {16, 5, 7, 32, 23, 25, 25, 26, 25, 25, 19.4, 25, 16},
    {12, 6, 2, 26, 15, 19, 19, 19, 19, 19, 10.33, 19, 7},
    {11, 4, 3, 40, 32, 40, 40, 44, 40, 32, 26, 40, 2},
    {19, 6, 7, 43, 28, 51, 51, 51, 51, 43, 22.67, 51, 103},
    {15, 6, 7, 34, 19, 42, 42, 42, 42, 34, 15.5, 42, 6},
    {29, 4, 7, 88, 63, 73, 63, 63, 63, 30, 57.75, 34, 18},
};

static const examples medium = {
    {35, 6, 10, 51, 36, 46, 36, 38, 36, 21, 32.5, 23, 392},
    {28, 9, 6, 23, 16, 17, 17, 24, 17, 12, 12.44, 17, 1085},
    {32, 6, 2, 48, 30, 30, 30, 30, 30, 14, 27, 14, 190},
    {35, 10, 8, 27, 18, 20, 18, 25, 18, 16, 14.2, 18, 10340},
    {37, 8, 7, 45, 26, 28, 26, 29, 26, 18, 23.75, 19, 1922},
    {27, 7, 11, 36, 26, 34, 34, 34, 34, 33, 22.43, 34, 3862},
    {29, 10, 13, 30, 14, 40, 40, 40, 40, 30, 11, 40, 2874},
    {36, 6, 14, 57, 35, 40, 35, 36, 35, 22, 31.33, 30, 192},
    {50, 9, 16, 43, 28, 33, 28, 38, 28, 24, 25.11, 24, 8744},
    {44, 9, 15, 45, 26, 32, 27, 30, 28, 18, 23.89, 18, 3701},
    {26, 7, 6, 31, 21, 28, 21, 22, 21, 17, 18.43, 17, 123},
};

static const examples medium_by_a2 = {
    {35, 6, 10, 51, 38, 41, 38, 38, 38, 21, 32.5, 26, 2},
    {28, 9, 6, 23, 17, 22, 17, 24, 17, 12, 12.44, 17, 22},
    {32, 6, 2, 48, 31, 31, 31, 31, 31, 14, 27, 16, 2},
    {35, 10, 8, 27, 20, 24, 20, 27, 20, 16, 14.2, 19, 772},
    {37, 8, 7, 45, 28, 29, 28, 28, 28, 18, 23.75, 19, 4},
    {27, 7, 11, 36, 28, 43, 40, 40, 40, 33, 22.43, 40, 2},
    {29, 10, 13, 30, 15, 38, 38, 38, 38, 30, 11, 38, 1145},
    {36, 6, 14, 57, 37, 38, 37, 37, 37, 22, 31.33, 28, 2},
    {50, 9, 16, 43, 29, 33, 29, 38, 29, 24, 25.11, 24, 5},
    {44, 9, 15, 45, 30, 36, 30, 34, 30, 18, 23.89, 18, 5},
    {26, 7, 6, 31, 24, 28, 24, 24, 24, 17, 18.43, 21, 5},
};

static const examples large = {
    {66, 16, 18, 23, 17, 21, 18, 19, 18, 11, 13.81, 11, 23},
    {65, 14, 4, 30, 20, 20, 20, 20, 20, 12, 15.5, 15, 304},
    {57, 12, 16, 30, 21, 26, 21, 23, 21, 21, 17.25, 21, 10},
    {74, 18, 18, 22, 18, 20, 18, 20, 18, 17, 13.94, 17, 126},
    {54, 16, 17, 20, 16, 24, 20, 20, 20, 15, 10.81, 18, 90},
    {74, 19, 10, 22, 14, 16, 14, 16, 14, 6, 11.21, 13, 1962},
    {51, 17, 24, 21, 12, 21, 21, 21, 21, 21, 9.71, 21, 59},
    {59, 15, 19, 26, 18, 20, 19, 22, 19, 17, 14.53, 19, 17},
    {58, 13, 22, 27, 20, 22, 21, 26, 22, 20, 17, 20, 13},
    {68, 12, 4, 37, 23, 23, 23, 23, 23, 12, 19.25, 15, 16},
    {57, 13, 15, 28, 19, 21, 19, 21, 19, 14, 15.92, 14, 13},
};

static const struct series {
    const char *name, *title, *solver;
    int first_example;
    const double (*published)[ENDED];
} tables[] = {
    {"Table 3", "small plans, assigned by A1", "a1", 1, small},
    {"Table 4", "medium plans, assigned by A1", "a1", 12, medium},
    {"Table 5", "the same medium plans, assigned by A2", "a2", 12, medium_by_a2},
    {"Table 6", "large plans, assigned by A2", "a2", 23, large},
};

/* One assignment serves all four combinations, as in the paper. */
static void measure_combinations(struct problem *problem, const struct request *request,
                                 double *figures)
{
    struct search search;
    search_begin(&search, problem, request);
    const struct assignment assignment = a1_assign(&search);
    figures[SECONDS] = clock_seconds() - search.began;
    search.deadline = INFINITY;
    const struct finishes h2 = a1_schedule(&search, &assignment, SCHEDULE_H2);
    const struct finishes cp = a1_schedule(&search, &assignment, SCHEDULE_CP);
    figures[MW] = in_units(assignment.load);
    figures[H2] = in_units(h2.scheduled);
    figures[H2_SA] = in_units(h2.annealed);
    figures[CP] = in_units(cp.scheduled);
    figures[CP_SA] = in_units(cp.annealed);
    figures[LB3] = in_units(h2.lb3);
    figures[ENDED] = assignment.ending == ENDING_COMPLETE || assignment.ending == ENDING_NEAR;
    free(assignment.modes);
    search_end(&search);
}

static void add_row(struct reproduction *reproduction, struct exhibit *exhibit,
                    const struct series *series, int index)
{
    const double *published = series->published[index];
    const int number = series->first_example + index;
    const struct recipe recipe = {
        .tasks = (int)published[N],
        .workers = (int)published[M],
        .links = (int)published[NC],
        .least_time = 1,
        .greatest_time = GREATEST_TIME,
    };
    const struct request request = reproduction_request(reproduction, series->solver);
    double *figures = exhibit_add_row(exhibit, label_of("%d", number))->ours;
    struct problem *problem = reproduction_problem(reproduction, series->name, recipe, number);
    struct outcome *h1 = reproduction_solve(reproduction, problem, "h1");
    for (int c = N; c <= NC; c++) {
        figures[c] = published[c];
    }
    figures[H1] = in_units(h1->score.finish);
    figures[LB1] = in_units(bounds_lb1(problem));
    figures[LB2] = bounds_lb2(problem) / DECIMAL_ONE;
    measure_combinations(problem, &request, figures);
    outcome_free(h1);
    problem_release(problem);
}

/* Percent over the greater of LB1 and LB2, which unlike a finish hardly depends on the times. */
static double excess(const double *figures, int column)
{
    return 100 * (figures[column] / fmax(figures[LB1], figures[LB2]) - 1);
}

static void add_summaries(struct exhibit *exhibit, const struct series *series)
{
    const int count = exhibit->row_count;
    struct figures *mean = exhibit_add_mean(exhibit);
    for (int c = 0; c < ENDED; c++) {
        mean->papers[c] = 0;
        for (int i = 0; i < count; i++) {
            mean->papers[c] += series->published[i][c] / count;
        }
    }
    struct figures *over = exhibit_add_row(exhibit, label_of("%% over"));
    over->is_summary = true;
    for (int c = H1; c <= CP_SA; c++) {
        over->ours[c] = over->papers[c] = 0;
        for (int i = 0; c != MW && i < count; i++) {
            over->ours[c] += excess(exhibit->rows[i].ours, c) / count;
            over->papers[c] += excess(series->published[i], c) / count;
        }
    }
    over->ours[MW] = over->papers[MW] = NAN;
}

static void reproduce(struct reproduction *reproduction)
{
    const int count = reproduction_share(reproduction, EXAMPLES);
    reproduction->total = COUNT(tables) * count;
    for (int t = 0; t < COUNT(tables); t++) {
        struct exhibit exhibit = {
            tables[t].name, tables[t].title, "example", columns, COLUMNS, NULL, 0};
        for (int i = 0; i < count && !reproduction_is_stopped(reproduction); i++) {
            add_row(reproduction, &exhibit, &tables[t], i);
        }
        add_summaries(&exhibit, &tables[t]);
        reproduction_add(reproduction, exhibit);
    }
}

static const char *const notes[] = {
    "n, m and nc are tasks, workers and links. mw is the greatest load of the assignment, and "
    "seconds its time; ended is 0 where the time limit cut it short. h2 and cp order that "
    "assignment, and _sa is after annealing. '% over' is the mean distance from the greater of lb1 "
    "and lb2.",
    "The paper's instances were never published, nor was the range of its times. Ours have the "
    "same sizes, with times 1-40, which gives about the same lb2. Single rows are not comparable; "
    "the means roughly are, and '% over' more so. The paper's seconds are those of a 1997 machine.",
    NULL,
};

const struct paper herrmann_paper = {
    .name = "herrmann",
    .citation = "Herrmann, Proth and Sauer, European Journal of Operational Research 102, 1997",
    .notes = notes,
    .missing = MISSING_GLPK,
    .reproduce = reproduce,
};
