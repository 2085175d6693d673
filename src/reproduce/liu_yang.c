/* Tables III to VI of Liu and Yang: H1 and SS against LB2 as one factor varies. */
#include "reproduce/reproduce.h"
#include "search/bounds.h"

#include <math.h>

enum { ROWS = 4, INSTANCES = 10, LEAST_TIME = 10 };
enum { LEAST, MOST, MEAN, SPREAD };
enum { H1 = 0, SS = SPREAD, GAP_SAVED = 2 * SPREAD, TIME_SAVED, COLUMNS };

static const struct column columns[COLUMNS] = {
    {"h1_min", 1}, {"h1_max", 1},  {"h1_mean", 1},   {"ss_min", 1},
    {"ss_max", 1}, {"ss_mean", 1}, {"gap_saved", 0}, {"time_saved", 0},
};

struct experiment {
    const char *name;
    int tasks, workers, chains, greatest_time;
    double published[COLUMNS];
};

static const struct {
    const char *name, *title, *factor;
    struct experiment rows[ROWS];
} tables[] = {
    {"Table III",
     "5 workers, 25 chains, times 10-15",
     "tasks",
     {{"30", 30, 5, 25, 15, {14.06, 34.49, 23.39, 4.69, 38.63, 16.17, 30.9, 41.89}},
      {"60", 60, 5, 25, 15, {15.14, 25.80, 20.78, 8.42, 24.80, 14.94, 28.09, 48.89}},
      {"90", 90, 5, 25, 15, {16.51, 26.33, 22.47, 10.53, 49.47, 20.81, 7.42, 44.53}},
      {"120", 120, 5, 25, 15, {17.20, 25.49, 22.18, 6.53, 45.33, 18.29, 17.54, 43.75}}}},
    {"Table IV",
     "90 tasks, 80 chains, times 10-15",
     "workers",
     {{"5", 90, 5, 80, 15, {22.89, 30.64, 27.61, 1.596, 7.03, 4.54, 83.55, 43.56}},
      {"8", 90, 8, 80, 15, {23.54, 33.05, 28.19, 6.90, 17.49, 9.33, 66.92, 50.50}},
      {"12", 90, 12, 80, 15, {18.81, 25.69, 23.15, 8.97, 23.14, 14.85, 35.84, 56.26}},
      {"15", 90, 15, 80, 15, {22.52, 27.34, 24.76, 4.30, 33.81, 18.96, 23.43, 66.19}}}},
    {"Table V",
     "90 tasks, 5 workers, times 10-15",
     "chains",
     {{"50", 90, 5, 50, 15, {22.65, 29.07, 25.42, 3.36, 21.07, 11.16, 56.11, 45.73}},
      {"60", 90, 5, 60, 15, {21.34, 28.36, 25.75, 4.43, 17.07, 7.52, 70.81, 42.69}},
      {"70", 90, 5, 70, 15, {23.02, 33.37, 26.95, 1.37, 13.47, 5.29, 80.38, 40.76}},
      {"80", 90, 5, 80, 15, {25.13, 30.04, 28.43, 2.86, 7.56, 5.02, 82.35, 40.93}}}},
    {"Table VI",
     "90 tasks, 5 workers, 80 chains",
     "times",
     {{"10-15", 90, 5, 80, 15, {24.34, 30.83, 27.33, 1.35, 7.33, 4.30, 84.27, 42.12}},
      {"10-20", 90, 5, 80, 20, {35.56, 48.35, 40.69, 3.16, 12.56, 6.40, 84.27, 43.02}},
      {"10-25", 90, 5, 80, 25, {44.69, 55.87, 49.00, 3.84, 15.63, 7.43, 84.84, 45.25}},
      {"10-30", 90, 5, 80, 30, {42.56, 65.81, 57.30, 4.97, 14.50, 7.91, 86.19, 46.44}}}},
};

/* Takes one more gap into a solver's three columns. Gives the seconds that it took. */
static double measure(const struct reproduction *reproduction, struct problem *problem,
                      const char *solver, int earlier, double *spread)
{
    struct outcome *outcome = reproduction_solve(reproduction, problem, solver);
    const double gap = 100 * ((double)outcome->score.finish / bounds_lb2(problem) - 1);
    const double seconds = outcome->best_at;
    spread[LEAST] = fmin(spread[LEAST], gap);
    spread[MOST] = fmax(spread[MOST], gap);
    spread[MEAN] = earlier ? (spread[MEAN] * earlier + gap) / (earlier + 1) : gap;
    outcome_free(outcome);
    return seconds;
}

static void add_row(struct reproduction *reproduction, struct exhibit *exhibit,
                    const struct experiment *experiment, int first_number)
{
    const struct recipe recipe = {
        .tasks = experiment->tasks,
        .workers = experiment->workers,
        .links = experiment->tasks - experiment->chains,
        .least_time = LEAST_TIME,
        .greatest_time = experiment->greatest_time,
    };
    struct figures *row = exhibit_add_row(exhibit, label_of("%s", experiment->name));
    double h1_seconds = 0;
    double ss_seconds = 0;
    for (int i = 0; i < reproduction_share(reproduction, INSTANCES); i++) {
        struct problem *problem =
            reproduction_problem(reproduction, exhibit->name, recipe, first_number + i);
        h1_seconds += measure(reproduction, problem, "h1", i, &row->ours[H1]);
        ss_seconds += measure(reproduction, problem, "ss", i, &row->ours[SS]);
        problem_release(problem);
    }
    row->ours[GAP_SAVED] = 100 * (1 - row->ours[SS + MEAN] / row->ours[H1 + MEAN]);
    row->ours[TIME_SAVED] = 100 * (1 - ss_seconds / h1_seconds);
    for (int c = 0; c < COLUMNS; c++) {
        row->papers[c] = experiment->published[c];
    }
}

static void reproduce(struct reproduction *reproduction)
{
    reproduction->total = COUNT(tables) * ROWS * reproduction_share(reproduction, INSTANCES);
    for (int t = 0; t < COUNT(tables); t++) {
        struct exhibit exhibit = {
            tables[t].name, tables[t].title, tables[t].factor, columns, COLUMNS, NULL, 0};
        for (int r = 0; r < ROWS; r++) {
            add_row(reproduction, &exhibit, &tables[t].rows[r], (t * ROWS + r) * INSTANCES + 1);
        }
        reproduction_add(reproduction, exhibit);
    }
}

static const char *const notes[] = {
    "Each figure is a percentage. h1 (the paper's HH) and ss are the distance of the finish from "
    "LB2, over the plans of a row. gap_saved and time_saved are how much less ss has than h1.",
    "The paper's instances were never published. Ours have the same sizes and times, so the means "
    "are comparable; the least and greatest of ten vary widely from one draw to the next. The "
    "paper does not say how its chains were drawn: ours cut a shuffled line of the tasks.",
    "time_saved compares two programs as much as two methods, and differs from run to run.",
    NULL,
};

const struct paper liu_yang_paper = {
    .name = "liu-yang",
    .citation = "Liu and Yang, A heuristic serial schedule algorithm for unrelated parallel "
                "machine scheduling with precedence constraints",
    .notes = notes,
    .reproduce = reproduce,
};
