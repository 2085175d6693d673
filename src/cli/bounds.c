#include "search/bounds.h"
#include "chart/table.h"
#include "cli/shared/input.h"
#include "cli/shared/output.h"
#include "engine/bounds/assignment.h"
#include "engine/bounds/load_bound.h"
#include "engine/proof/prover.h"
#include "solve/solve.h"

#include <math.h>
#include <stdlib.h>

#define ASSIGNMENT_SECONDS 2.0

struct named_bound {
    const char *name, *meaning;
    double ticks;
};

static enum exit_code print_json(const struct problem *problem, const struct named_bound *bounds,
                                 int count)
{
    struct arena arena = {0};
    struct node *root = node_add(&arena, NULL, NULL, NODE_MAP);
    for (int i = 0; i < count; i++) {
        node_add_real(&arena, root, bounds[i].name,
                      bounds[i].ticks / (problem->base.dated ? 1 : DECIMAL_ONE));
    }
    return output_json(root, &arena, NULL);
}

static enum exit_code print_text(const struct problem *problem, const struct named_bound *bounds,
                                 int count)
{
    struct table table = {.alignment = "lrl"};
    table_add_headings(&table, "Bound|No sooner than|Because of");
    for (int i = 0; i < count; i++) {
        table_add(&table, bounds[i].name);
        table_add(&table, isnan(bounds[i].ticks)
                              ? "-"
                              : tick_label((tick)ceil(bounds[i].ticks), &problem->base).text);
        table_add(&table, bounds[i].meaning);
    }
    struct text text = {0};
    table_print(&table, &text);
    return output_text(&text, NULL);
}

static enum exit_code run(const struct arguments *arguments)
{
    bool json = false;
    if (!argument_json(arguments, "text", &json)) {
        return EXIT_USAGE;
    }
    if (!input_check_flags(arguments)) {
        return EXIT_USAGE;
    }
    struct problem *problem = input_problem(arguments, arguments->operands[0]);
    if (!problem) {
        return EXIT_BAD;
    }
    struct request request = request_standard();
    struct search search;
    request.seconds = ASSIGNMENT_SECONDS;
    search_begin(&search, problem, &request);
    free(load_bound_raise(&search));
    const tick load = search_floor(&search).finish;
    const bool solvable = assignment_is_worth_trying(problem);
    bool exact = false;
    const tick assignment = solvable ? prover_best_assignment(&search, &exact) : load;
    search_end(&search);
    const struct named_bound bounds[] = {
        {"lb1", "the longest chain of tasks, each at its fastest", (double)bounds_lb1(problem)},
        {"lb2", "all the work, at its fastest, shared evenly", bounds_lb2(problem)},
        {"load", "the work that must fit between each worker's first start and last end",
         (double)load},
        {"assignment",
         exact      ? "the best choice of workers, links ignored"
         : solvable ? "the best choice of workers, links ignored, as far as proven in 2 s"
         : problem_has(problem, FEATURE_HELPERS)
             ? "not known: it does not cover helpers from a trade"
             : "not known: it needs GLPK, and at most 20,000 times",
         solvable ? (double)assignment : NAN},
        {"best", "the greatest of these", (double)MAX(load, assignment)},
    };
    const enum exit_code code = (json ? print_json : print_text)(problem, bounds, COUNT(bounds));
    problem_release(problem);
    return code;
}

static const struct flag flags[] = {FORMAT_FLAG, IMPORT_FLAGS, {0}};

const struct command bounds_command = {
    .name = "bounds",
    .operands = "PLAN",
    .summary = "Print times before which no schedule can finish",
    .example = "example:office",
    .least_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .run = run,
};
