#ifndef CREWPLAN_UI_VIEWS_LAB_BENCH_H
#define CREWPLAN_UI_VIEWS_LAB_BENCH_H

#include "lab/run.h"
#include "ui/app/app.h"
#include "ui/views/lab/grid.h"

/* One model as the user left it: its instance, the earlier ones for undo, and each method's run. */

enum origin { FROM_EXAMPLE, FROM_GENERATOR, FROM_FILE };

struct version {
    struct lab_request request;
    struct arena arena;
    const struct node *instance;
    enum origin origin;
    struct label file;          /* its name, if it is from one */
    bool is_edited, is_written; /* by hand since then; and to a file since that */
    bool is_unfinished;         /* its values clash, so it is not solved */
    struct error clash;
};

/* Each method has a thread of its own, so that a slow one holds no other back. */
struct attempt {
    struct runner *runner;
    bool is_running;
};

enum pane { PANE_METHODS, PANE_NUMBERS, PANE_PICTURE, PANE_COUNT };

struct bench {
    const struct lab_model *model; /* NULL until it is first opened */
    struct solver holder;
    struct version *versions;
    int version_count, current;
    struct lab_grid grid; /* of the current version */

    struct attempt *attempts;
    struct lab_run *runs; /* one that is still running counts as refused */
    double asked_at;

    enum pane focus;
    int method; /* or -1 to follow the best */
    int row, column, first_row, left, picture_row;
};

/* The state of VIEW_LAB. */
struct lab {
    struct bench *benches; /* one for each model */
    int chosen;
};

struct lab *lab_of(const struct app *app);
void lab_release(void *state);
/* The chosen model's. The first call sets it up and starts solving. */
struct bench *bench_of(const struct app *app);
struct version *bench_version(const struct bench *bench);

/* Each of these makes a new version, and solves it. The first takes the version's arena. */
void bench_adopt(struct bench *bench, struct version version);
void bench_generate(struct bench *bench, const struct lab_request *request);
void bench_take_example(struct bench *bench);
/* Keeps the instance. */
void bench_set_request(struct bench *bench, const struct lab_request *request);
/* Undoes with -1, and redoes with 1. */
void bench_step(struct bench *bench, int step);

void bench_solve(struct bench *bench);
/* Takes the results that have come. */
void bench_poll(struct bench *bench);
/* The methods then give their best so far. */
void bench_stop(struct bench *bench);
bool bench_is_running(const struct bench *bench);
/* The index of the method whose picture shows. */
int bench_shown(const struct bench *bench);

#endif
