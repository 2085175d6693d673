#include "base/file.h"
#include "cli/shared/input.h"
#include "cli/shared/output.h"
#include "cli/shared/solving.h"
#include "io/export/exporters.h"
#include "plan/edit.h"
#include "plan/spoken.h"

#include <stdlib.h>
#include <string.h>

static bool has_period(const struct arguments *arguments)
{
    return argument_text(arguments, "--from") || argument_text(arguments, "--to");
}

/* NULL after a complaint. */
static const struct exporter *find_exporter(const struct arguments *arguments)
{
    const char *target = argument_text(arguments, "-o");
    const char *named = argument_text(arguments, "--format");
    struct error error;
    if (!target && !named) {
        command_misused(arguments, "it needs -o FILE, as in: crewplan export %s",
                        arguments->command->example);
        return NULL;
    }
    const struct exporter *exporter =
        exporter_named(named ? named : file_extension(target), &error);
    if (!exporter) {
        command_misused(arguments, "%s", error.message);
    } else if (argument_text(arguments, "--worker") && !exporter->takes_part) {
        command_misused(arguments, "a .%s file holds the whole crew; leave --worker out",
                        exporter->extension);
        return NULL;
    } else if (has_period(arguments) && !exporter->takes_part) {
        command_misused(arguments, "a .%s file holds the whole schedule; leave --from and --to out",
                        exporter->extension);
        return NULL;
    }
    return exporter;
}

static bool find_worker(const struct arguments *arguments, const struct members *workers,
                        int *worker)
{
    const char *name = argument_text(arguments, "--worker");
    struct suggestion suggestion = {.word = name};
    struct error error;
    *worker = name ? plan_member_named(workers, name) : WHOLE_CREW;
    for (int w = 0; name && *worker < 0 && w < workers->count; w++) {
        *worker = edit_names_match(workers->items[w]->name, name) ? w : *worker;
        suggestion_offer(&suggestion, workers->items[w]->name);
    }
    return !name || *worker >= 0 ||
           fail_unknown(&error, "worker", &suggestion, "name one of the plan's") ||
           command_misused(arguments, "%s", error.message);
}

static bool read_period(const struct arguments *arguments, const struct plan *plan,
                        struct span *period)
{
    const char *from = argument_text(arguments, "--from");
    const char *to = argument_text(arguments, "--to");
    struct speaker speaker = spoken_speaker(plan);
    struct period said = {0};
    struct error error;
    if (from && !spoken_moment(from, &speaker, &said.from, &error)) {
        return command_misused(arguments, "--from: %s", error.message);
    }
    /* So that "--from fri --to tue" runs over the weekend. */
    speaker.anchor = from ? said.from.value : speaker.anchor;
    if (to && !spoken_moment(to, &speaker, &said.to, &error)) {
        return command_misused(arguments, "--to: %s", error.message);
    }
    *period = (struct span){from ? moment_tick(said.from, &speaker.base, DAY_START) : TICK_ALWAYS,
                            to ? moment_tick(said.to, &speaker.base, DAY_END) : TICK_NEVER};
    return period->start < period->end ||
           command_misused(arguments, "--to must be later than --from, but they are %s and %s",
                           spoken_moment_label(said.to).text, spoken_moment_label(said.from).text);
}

static struct outcome *find_schedule(const char *path, struct problem *problem,
                                     struct request *request, struct error *error)
{
    struct outcome *outcome = solve_as_stored(problem);
    if (outcome) {
        return outcome;
    }
    if (problem_has(problem, FEATURE_STORED)) {
        output_remark(path, (struct position){0, 0},
                      "the stored schedule does not keep the plan's rules, so it is solved again");
    }
    solving_begin(request);
    outcome = solve_problem(problem, request, error);
    solving_end();
    return outcome;
}

static enum exit_code write_schedule(const struct arguments *arguments,
                                     const struct exporter *exporter, struct export export)
{
    const char *path = arguments->operands[0];
    const char *target = argument_text(arguments, "-o");
    char *stem = string_trimmed(file_name(path), strcspn(file_name(path), "."));
    struct text text = {0};
    struct error error;
    struct pieces warnings = {0};
    export.path = path;
    export.warnings = &warnings;
    export.title = *stem && !string_equal(path, "-") ? stem : NULL;
    const enum exit_code code = exporter->write(&export, &text, &error)
                                    ? output_text(&text, target)
                                    : output_error(path, &error);
    if (code == EXIT_OK) {
        output_losses(target ? target : "-", export.outcome->problem->plan, exporter->lossy);
        for (int i = 0; i < warnings.count; i++) {
            output_warning(target ? target : "-", "%s", warnings.items[i]);
        }
    }
    pieces_free(&warnings);
    text_free(&text);
    free(stem);
    return code;
}

static enum exit_code run(const struct arguments *arguments)
{
    const char *path = arguments->operands[0];
    const struct exporter *exporter = find_exporter(arguments);
    struct request request = request_standard();
    if (!exporter || !solving_read_flags(arguments, &request) || !input_check_flags(arguments) ||
        !argument_check_target(arguments, "-o", path)) {
        return EXIT_USAGE;
    }
    struct problem *problem = input_problem(arguments, path);
    if (!problem) {
        return EXIT_BAD;
    }
    enum exit_code code = EXIT_USAGE;
    int worker = WHOLE_CREW;
    struct span period;
    if (find_worker(arguments, &problem->plan->workers, &worker) &&
        read_period(arguments, problem->plan, &period)) {
        struct error error;
        struct outcome *outcome = find_schedule(path, problem, &request, &error);
        const struct export export = {
            .outcome = outcome, .worker = worker, .period = has_period(arguments) ? &period : NULL};
        code = outcome ? write_schedule(arguments, exporter, export) : output_error(path, &error);
        outcome_free(outcome);
    }
    problem_release(problem);
    return code;
}

static const struct flag flags[] = {
    {"-o", "FILE",
     ".html page, .xlsx workbook, .txt for phones, .svg, .ics, .csv, .tsv, .xml, .json"},
    {"--worker", "NAME", "only this worker's part of a page, chart, sheet, workbook or calendar"},
    {"--from", "MOMENT", "leave out what is earlier; a page becomes a day sheet or a look-ahead"},
    {"--to", "MOMENT", "leave out what is later; a bare date is the end of that day"},
    {"--format", "F", "one of those extensions, whatever FILE is; with no -o, it is printed"},
    {"--time", "SECONDS", "how long to search if no schedule is stored (default 5)"},
    SEARCH_FLAGS,
    IMPORT_FLAGS,
    {0},
};

const struct command export_command = {
    .name = "export",
    .operands = "PLAN -o FILE",
    .summary = "Write the schedule for paper, phones or other planners",
    .example = "example:renovation -o plumber.ics --worker Plumber",
    .least_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .run = run,
};
