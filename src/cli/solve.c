#include "chart/report.h"
#include "cli/shared/input.h"
#include "cli/shared/output.h"
#include "cli/shared/solving.h"
#include "cli/shared/storing.h"
#include "io/export/result.h"
#include "io/text/syntax.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static void write_trace(void *file, const struct node *line)
{
    struct text text = {0};
    json_print_line(line, &text);
    fputs(text_string(&text), file);
    text_free(&text);
}

static enum exit_code fail_trace(const char *path)
{
    struct error error;
    fail(&error, "cannot write: %s", strerror(errno));
    return output_error(path, &error);
}

static enum exit_code print(const struct outcome *outcome, bool json, const char *path)
{
    if (json) {
        struct arena arena = {0};
        return output_json(result_write(outcome, &arena, NULL, NULL), &arena, path);
    }
    struct text text = {0};
    report_schedule(outcome, output_width(), &text);
    return output_text(&text, path);
}

static enum exit_code solve(const struct arguments *arguments, const struct plan *plan,
                            struct file_stamp read, struct request *request, bool json)
{
    const char *path = arguments->operands[0];
    const char *trace_path = argument_text(arguments, "--trace");
    const bool piped = string_equal(trace_path, "-");
    FILE *trace = piped ? stdout : trace_path ? file_open_stream(trace_path) : NULL;
    if (trace_path && !trace) {
        return fail_trace(trace_path);
    }
    request->on_trace = trace ? write_trace : NULL;
    request->context = trace;
    request->wants_details = json;
    struct error error;
    solving_begin(request);
    struct outcome *outcome = solve_plan(plan, request, &error);
    solving_end();
    if (outcome) {
        solving_warn(path, outcome);
    }
    /* The result may go to the same place, and must not land inside a line of the trace. */
    const bool traced = !trace || !(ferror(trace) | (piped ? fflush(trace) : fclose(trace)));
    const enum exit_code tracing = traced ? EXIT_OK : fail_trace(trace_path);
    enum exit_code code =
        outcome ? print(outcome, json, argument_text(arguments, "-o")) : output_error(path, &error);
    if (outcome && argument_text(arguments, "--save") &&
        storing_save(outcome, path, read) != EXIT_OK) {
        code = EXIT_BAD;
    }
    outcome_free(outcome);
    return traced ? code : tracing;
}

static enum exit_code run(const struct arguments *arguments)
{
    const char *path = arguments->operands[0];
    struct request request = request_standard();
    struct error error;
    bool json = false;
    if (!solving_read_flags(arguments, &request) || !argument_json(arguments, "text", &json) ||
        !input_check_flags(arguments) || !storing_check_flag(arguments, "--save", path)) {
        return EXIT_USAGE;
    }
    if (!argument_check_target(arguments, "-o", path) ||
        !argument_check_target(arguments, "--trace", path)) {
        return EXIT_USAGE;
    }
    const struct file_stamp read = file_stamp(path);
    struct plan *plan = input_plan(arguments, path, &error);
    if (!plan) {
        return output_error(path, &error);
    }
    if (argument_text(arguments, "--fresh")) {
        bookings_replace(&plan->schedule, NULL);
    }
    const enum exit_code code = solve(arguments, plan, read, &request, json);
    plan_free(plan);
    return code;
}

static const struct flag flags[] = {
    SOLVER_FLAGS,
    {"--time", "SECONDS", "stop after this long (auto: 5, or sooner with a proof)"},
    SEARCH_FLAGS,
    {"--trace", "FILE", "write each step of the solver as a line of JSON"},
    {"--fresh", NULL, "ignore the schedule stored in the plan"},
    {"--save", NULL, "store the schedule in the plan's file"},
    FORMAT_FLAG,
    OUTPUT_FLAG,
    IMPORT_FLAGS,
    {0},
};

const struct command solve_command = {
    .name = "solve",
    .operands = "PLAN",
    .summary = "Find a schedule, and print it as a chart and a table",
    .example = "example:office --solver qlm --set runs=3",
    .least_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .run = run,
};
