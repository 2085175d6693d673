#include "reproduce/reproduce.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

static const char *const iwdsp_notes[] = {
    "Each abstract's examples, theorems and experiments, beside what the lab's models give. Where "
    "an abstract withholds an algorithm or its data, ours stand in, so a difference there need not "
    "be the authors' mistake. Agreement on random instances is evidence, not proof.",
    NULL,
};

static const struct paper iwdsp_paper = {
    .name = "iwdsp",
    .citation = "The Third International Workshop on Dynamic Scheduling Problems (IWDSP 2021): "
                "extended abstracts",
    .notes = iwdsp_notes,
};

static const struct paper *const papers[] = {&abraham_paper, &herrmann_paper, &liu_yang_paper,
                                             &iwdsp_paper};

const char *paper_name_at(int index)
{
    return index < COUNT(papers) ? papers[index]->name : NULL;
}

const struct paper *paper_named(const char *name, struct error *error)
{
    struct suggestion suggestion = {.word = name};
    for (int i = 0; i < COUNT(papers); i++) {
        if (string_equal(papers[i]->name, name)) {
            return papers[i];
        }
        suggestion_offer(&suggestion, papers[i]->name);
    }
    fail_unknown(error, "paper", &suggestion, "it is abraham, herrmann, liu-yang or iwdsp");
    return NULL;
}

void reproduction_free(struct reproduction *reproduction)
{
    for (int i = 0; i < reproduction->exhibit_count; i++) {
        free(reproduction->exhibits[i].rows);
    }
    free(reproduction->exhibits);
}

bool reproduction_is_stopped(const struct reproduction *reproduction)
{
    return reproduction->request.stop && *reproduction->request.stop;
}

int reproduction_share(const struct reproduction *reproduction, int published)
{
    return reproduction->instances ? MIN(reproduction->instances, published) : published;
}

struct problem *reproduction_problem(struct reproduction *reproduction, const char *table,
                                     struct recipe recipe, int number)
{
    enum { SEEDS_APART = 1000 };
    struct error error;
    reproduction->done++;
    if (reproduction->on_progress) {
        reproduction->on_progress(reproduction, table);
    }
    /* Easy to work out, so that `crewplan generate` can make any of them again. */
    recipe.seed = reproduction->request.seed * SEEDS_APART + (uint64_t)number;
    struct plan *plan = plan_generate(&recipe, &error);
    assert(plan);
    struct problem *problem = problem_compile(plan, &error);
    assert(problem);
    plan_free(plan);
    return problem;
}

struct request reproduction_request(const struct reproduction *reproduction, const char *solver)
{
    struct error error;
    struct request request = request_standard();
    request.method = method_standard(solver_named(solver, &error));
    request.seconds = request.method.solver->seconds > 0 ? reproduction->request.seconds : 0;
    request.threads = 1;
    request.seed = reproduction->request.seed;
    request.stop = reproduction->request.stop;
    return request;
}

struct outcome *reproduction_solve(const struct reproduction *reproduction, struct problem *problem,
                                   const char *solver)
{
    struct error error;
    const struct request request = reproduction_request(reproduction, solver);
    struct outcome *outcome = solve_problem(problem, &request, &error);
    assert(outcome);
    return outcome;
}

void reproduction_add(struct reproduction *reproduction, struct exhibit exhibit)
{
    if (reproduction_is_stopped(reproduction)) {
        free(exhibit.rows);
    } else {
        PUSH(reproduction->exhibits, reproduction->exhibit_count, exhibit);
    }
}

struct figures *exhibit_add_row(struct exhibit *exhibit, struct label name)
{
    struct figures row = {.name = name};
    for (int c = 0; c < COLUMN_LIMIT; c++) {
        row.ours[c] = row.papers[c] = NAN;
    }
    PUSH(exhibit->rows, exhibit->row_count, row);
    return &exhibit->rows[exhibit->row_count - 1];
}

struct figures *exhibit_add_mean(struct exhibit *exhibit)
{
    struct figures *mean = exhibit_add_row(exhibit, label_of("mean"));
    mean->is_summary = true;
    for (int c = 0; c < exhibit->column_count; c++) {
        double sum = 0;
        int count = 0;
        for (int r = 0; r < exhibit->row_count; r++) {
            sum += exhibit->rows[r].is_summary ? 0 : exhibit->rows[r].ours[c];
            count += !exhibit->rows[r].is_summary;
        }
        mean->ours[c] = count ? sum / count : NAN;
    }
    return mean;
}
