#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/formats.h"

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part)) {
        print_error("\"%s\" is not in:\n%s\n", part, text);
    }
    assert_non_null(strstr(text, part));
}

void fail_about(const struct plan *plan, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    struct text text = plan_spelled(plan, "yaml");
    fprintf(stderr, "\n%s", text_string(&text));
    text_free(&text);
    _fail(__FILE__, __LINE__);
    abort();
}

struct plan *plan_from(const char *yaml)
{
    struct text text = {0};
    struct error error;
    text_add(&text, yaml);
    struct plan *plan = plan_parse(&text, format_named("yaml"), &error);
    text_free(&text);
    if (!plan) {
        fprintf(stderr, "line %d: %s\n%s\n", error.at.line, error.message, yaml);
    }
    assert_non_null(plan);
    return plan;
}

struct plan *example_plan(const char *name)
{
    struct error error;
    struct plan *plan = plan_load(label_of("example:%s", name).text, &error);
    assert_non_null(plan);
    return plan;
}

struct problem *problem_from(const char *yaml)
{
    struct error error = {0};
    struct plan *plan = plan_from(yaml);
    struct problem *problem = problem_compile(plan, &error);
    assert_about(plan, problem != NULL, "%s", error.message);
    plan_free(plan);
    return problem;
}

struct text plan_spelled(const struct plan *plan, const char *extension)
{
    struct text text = {0};
    struct error error;
    assert_true(format_named(extension)->write(plan, &text, &error));
    return text;
}

struct request brief_request(const char *solver)
{
    struct error error;
    struct request request = request_standard();
    const struct solver *named = solver_named(solver, &error);
    assert_non_null(named);
    request.method = method_standard(named);
    request.threads = 1;
    request.iterations = 20000;
    /* Solvers without these settings refuse them, which does no harm. */
    method_set(&request.method, "episodes", "30", &error);
    method_set(&request.method, "runs", "2", &error);
    method_set(&request.method, "cooling", "0.1", &error);
    method_set(&request.method, "constraints", "1000", &error);
    return request;
}

bool is_declined(const struct error *error)
{
    return strstr(error->message, "cannot honour") || strstr(error->message, "too large to be") ||
           strstr(error->message, "was built without") ||
           strstr(error->message, "keeps a value for every order");
}

void require_solver(const char *solver)
{
    if (brief_request(solver).method.solver->missing) {
        skip();
    }
}

struct outcome *solved(const struct plan *plan, const char *solver)
{
    struct error error = {0};
    const struct request request = brief_request(solver);
    struct outcome *outcome = solve_plan(plan, &request, &error);
    assert_about(plan, outcome != NULL, "%s: %s", solver, error.message);
    return outcome;
}

struct outcome *solved_from(const char *yaml, const char *solver)
{
    struct plan *plan = plan_from(yaml);
    struct outcome *outcome = solved(plan, solver);
    plan_free(plan);
    return outcome;
}

struct slot slot_of(const struct outcome *outcome, const char *task)
{
    const int index = plan_task_named(outcome->problem->plan, task);
    assert_true(index >= 0);
    return outcome->slots[index];
}
