#include "ui/views/lab/bench.h"

#include "base/clock.h"
#include "lab/models/table.h"
#include "solve/runner.h"
#include "ui/term/terminal.h"

#include <stdlib.h>

enum { MOST_VERSIONS = 100 };

/* Most methods end within this, and waiting for them keeps the screen from flickering. */
#define PATIENCE 0.04

struct question {
    struct lab_request request;
    const struct lab_method *method;
    struct arena arena;
    const struct node *instance;
};

static void work(struct runner *runner, void *asked)
{
    struct question *question = asked;
    struct lab_run *run = NEW(struct lab_run, 1);
    question->request.stop = runner_stop_flag(runner);
    *run = lab_solve(&question->request, question->instance, question->method);
    runner_answer(runner, run);
}

static void free_question(void *question)
{
    arena_free(&((struct question *)question)->arena);
    free(question);
}

static void free_answer(void *run)
{
    lab_run_free(run);
    free(run);
}

struct version *bench_version(const struct bench *bench)
{
    return &bench->versions[bench->current];
}

void bench_poll(struct bench *bench)
{
    for (int i = 0; i < bench->model->method_count; i++) {
        struct lab_run *run = runner_take(bench->attempts[i].runner);
        if (run) {
            bench->runs[i] = *run;
            bench->attempts[i].is_running = false;
            free(run);
        }
    }
}

bool bench_is_running(const struct bench *bench)
{
    bool is_running = false;
    for (int i = 0; i < bench->model->method_count; i++) {
        is_running |= bench->attempts[i].is_running;
    }
    return is_running;
}

static struct question *question_of(const struct version *version, const struct lab_method *method)
{
    struct question *question = NEW(struct question, 1);
    question->request = version->request;
    question->method = method;
    question->instance = node_add_copy(&question->arena, NULL, NULL, version->instance);
    return question;
}

void bench_solve(struct bench *bench)
{
    const struct version *version = bench_version(bench);
    bench->asked_at = clock_seconds();
    for (int i = 0; i < bench->model->method_count; i++) {
        lab_run_free(&bench->runs[i]);
        bench->runs[i] = (struct lab_run){.is_refused = true};
        bench->attempts[i].is_running = !version->is_unfinished;
        runner_ask(bench->attempts[i].runner,
                   version->is_unfinished ? NULL : question_of(version, &bench->model->methods[i]));
    }
    while (bench_is_running(bench) && clock_seconds() < bench->asked_at + PATIENCE) {
        nanosleep(&(struct timespec){.tv_nsec = 500000}, NULL);
        bench_poll(bench);
    }
}

void bench_stop(struct bench *bench)
{
    for (int i = 0; i < bench->model->method_count; i++) {
        runner_hurry(bench->attempts[i].runner);
    }
}

int bench_shown(const struct bench *bench)
{
    return bench->method >= 0
               ? bench->method
               : MAX(lab_best_run(bench->model, bench->runs, bench->model->method_count), 0);
}

void bench_step(struct bench *bench, int step)
{
    bench->current += step;
    lab_grid_free(&bench->grid);
    bench->grid = lab_grid_of(bench_version(bench)->instance, bench->model->keys);
    bench->row = MIN(bench->row, bench->grid.count - 1);
    bench->column = MIN(bench->column, bench->grid.rows[bench->row].count - 1);
    bench_solve(bench);
}

static void drop_versions(struct bench *bench, int kept)
{
    while (bench->version_count > kept) {
        arena_free(&bench->versions[--bench->version_count].arena);
    }
}

void bench_adopt(struct bench *bench, struct version version)
{
    drop_versions(bench, bench->current + 1);
    if (bench->version_count == MOST_VERSIONS) {
        memory_move_item(bench->versions, sizeof version, 0, MOST_VERSIONS - 1);
        drop_versions(bench, MOST_VERSIONS - 1);
    }
    bench->current = bench->version_count;
    PUSH(bench->versions, bench->version_count, version);
    bench_step(bench, 0);
}

void bench_generate(struct bench *bench, const struct lab_request *request)
{
    struct version version = {.request = *request, .origin = FROM_GENERATOR};
    version.instance = lab_generate(request, &version.arena);
    bench_adopt(bench, version);
}

static void take_example(struct bench *bench, const struct lab_request *request)
{
    struct version version = {.request = *request, .origin = FROM_EXAMPLE};
    version.instance = lab_example(bench->model, &version.arena);
    bench_adopt(bench, version);
}

void bench_take_example(struct bench *bench)
{
    take_example(bench, &bench_version(bench)->request);
}

void bench_set_request(struct bench *bench, const struct lab_request *request)
{
    struct version version = *bench_version(bench);
    version.request = *request;
    version.arena = (struct arena){0};
    version.instance = node_add_copy(&version.arena, NULL, NULL, version.instance);
    bench_adopt(bench, version);
}

struct lab *lab_of(const struct app *app)
{
    struct lab *lab = app_state(app, VIEW_LAB);
    if (!lab->benches) {
        lab->benches = NEW(struct bench, lab_model_count());
    }
    return lab;
}

struct bench *bench_of(const struct app *app)
{
    static const struct runner_job job = {work, free_question, free_answer};
    const struct lab *lab = lab_of(app);
    struct bench *bench = &lab->benches[lab->chosen];
    if (!bench->model) {
        const struct lab_model *model = lab_model_at(lab->chosen);
        *bench = (struct bench){.model = model,
                                .attempts = NEW(struct attempt, model->method_count),
                                .runs = NEW(struct lab_run, model->method_count),
                                .method = -1};
        for (int i = 0; i < model->method_count; i++) {
            bench->attempts[i].runner = runner_new(&job, terminal_wake_descriptor());
        }
        const struct lab_request request = lab_request_standard(model, &bench->holder);
        (model->example ? take_example : bench_generate)(bench, &request);
    }
    return bench;
}

void lab_release(void *state)
{
    struct lab *lab = state;
    for (int m = 0; lab->benches && m < lab_model_count(); m++) {
        struct bench *bench = &lab->benches[m];
        for (int i = 0; bench->model && i < bench->model->method_count; i++) {
            runner_free(bench->attempts[i].runner);
            lab_run_free(&bench->runs[i]);
        }
        drop_versions(bench, 0);
        lab_grid_free(&bench->grid);
        free(bench->versions);
        free(bench->attempts);
        free(bench->runs);
    }
    free(lab->benches);
}
