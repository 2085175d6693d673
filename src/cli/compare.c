#include "cli/shared/input.h"
#include "cli/shared/output.h"
#include "cli/shared/race_report.h"
#include "cli/shared/solving.h"
#include "cli/shared/storing.h"

#include <limits.h>
#include <stdlib.h>

#define SECONDS_EACH 2.0

struct selection {
    struct method *methods;
    int count;
    int adopted; /* an index, or one of these */
};

enum { ADOPT_NONE = -1, ADOPT_BEST = -2 };

static bool read_solvers(const struct arguments *arguments, struct selection *selection)
{
    const char *list = argument_text(arguments, "--solvers");
    for (int i = 0; !list && i < solver_count(); i++) {
        if (!solver_at(i)->missing) {
            PUSH(selection->methods, selection->count, method_standard(solver_at(i)));
        }
    }
    struct pieces names = pieces_split(list ? list : "", ',');
    struct error error;
    bool read = true;
    for (int i = 0; read && i < names.count; i++) {
        PUSH(selection->methods, selection->count, (struct method){0});
        read = method_parse(names.items[i], &selection->methods[i], &error) ||
               command_misused(arguments, "%s", error.message);
    }
    pieces_free(&names);
    return read &&
           (selection->count || command_misused(arguments, "--solvers needs a name or more"));
}

static bool is_same_method(const struct method *a, const struct method *b)
{
    bool same = a->solver == b->solver;
    for (int i = 0; same && i < a->solver->setting_count; i++) {
        same = a->values[i] == b->values[i];
    }
    return same;
}

static bool read_adopted(const struct arguments *arguments, struct selection *selection)
{
    const char *name = argument_text(arguments, "--adopt");
    struct error error;
    struct method method;
    selection->adopted = name ? ADOPT_BEST : ADOPT_NONE;
    if (!name) {
        return true;
    }
    for (int p = 0; p < arguments->operand_count; p++) {
        if (!storing_check_flag(arguments, "--adopt", arguments->operands[p])) {
            return false;
        }
    }
    if (string_equal(name, "best")) {
        return true;
    }
    if (!method_parse(name, &method, &error)) {
        return command_misused(arguments, "--adopt: %s", error.message);
    }
    for (int i = 0; i < selection->count; i++) {
        if (is_same_method(&selection->methods[i], &method)) {
            selection->adopted = i;
            return true;
        }
    }
    return command_misused(arguments, "--adopt takes 'best' or one of --solvers, not '%s'", name);
}

static race_reporter *read_format(const struct arguments *arguments)
{
    static const struct {
        const char *name;
        race_reporter *report;
    } formats[] = {
        {"text", race_report_text}, {"csv", race_report_csv}, {"json", race_report_json}};
    const char *name = argument_text(arguments, "--format");
    for (int i = 0; i < COUNT(formats); i++) {
        if (argument_names_format(arguments, formats[i].name)) {
            return formats[i].report;
        }
    }
    if (!name) {
        return race_report_text;
    }
    command_misused(arguments, "--format must be text, csv or json, not '%s'", name);
    return NULL;
}

/* Reads every plan before the first race, so that a bad one costs no waiting. */
static bool prepare(const struct arguments *arguments, const struct selection *selection,
                    struct races *races)
{
    for (int p = 0; p < arguments->operand_count; p++) {
        struct error error;
        struct plan *plan = input_plan(arguments, races->paths[p], &error);
        struct race *race = plan ? race_new(plan, &error) : NULL;
        plan_free(plan);
        if (!race) {
            output_error(races->paths[p], &error);
            return false;
        }
        for (int i = 0; i < selection->count; i++) {
            race_enter(race, &selection->methods[i]);
        }
        PUSH(races->items, races->count, race);
    }
    return true;
}

static void show_progress(void *context, const struct race *race)
{
    const struct races *races = context;
    int plan = 0;
    int done = 0;
    while (races->items[plan] != race) {
        plan++;
    }
    const char *running = NULL;
    for (int i = 0; i < race->count; i++) {
        const struct entrant *entrant = &race->entrants[i];
        done += entrant->state == ENTRANT_DONE;
        running = entrant->state == ENTRANT_RUNNING ? entrant->method.solver->name : running;
    }
    if (running) {
        solving_show(label_of("%d of %d: %s on %.30s (Ctrl-C stops)", plan * race->count + done + 1,
                              races->count * race->count, running, file_name(races->paths[plan]))
                         .text);
    }
}

static enum exit_code adopt(const struct race *race, int index, const char *path,
                            struct file_stamp read)
{
    const struct entrant *entrant =
        index == ADOPT_BEST ? race_leader(race) : &race->entrants[index];
    if (!entrant || !entrant->outcome) {
        struct error error;
        fail(&error, "there is no result to adopt, so the file is unchanged");
        return output_error(path, &error);
    }
    return storing_save(entrant->outcome, path, read);
}

static enum exit_code hold(const struct arguments *arguments, const struct selection *selection,
                           struct request *request, race_reporter *report)
{
    struct races races = {.paths = arguments->operands};
    enum exit_code code = EXIT_BAD;
    struct file_stamp *stamps = NEW(struct file_stamp, arguments->operand_count);
    for (int p = 0; p < arguments->operand_count; p++) {
        stamps[p] = file_stamp(races.paths[p]);
    }
    if (prepare(arguments, selection, &races)) {
        solving_begin(request);
        for (int p = 0; p < races.count; p++) {
            race_run(races.items[p], request, show_progress, &races);
        }
        solving_end();
        struct text text = {0};
        report(&races, &text);
        code = output_text(&text, argument_text(arguments, "-o"));
        for (int p = 0; p < races.count; p++) {
            struct error error;
            if (selection->adopted != ADOPT_NONE &&
                adopt(races.items[p], selection->adopted, races.paths[p], stamps[p]) != EXIT_OK) {
                code = EXIT_BAD;
            } else if (!race_leader(races.items[p]) && !*request->stop) {
                fail(&error, "none of the solvers found a schedule");
                code = output_error(races.paths[p], &error);
            }
        }
    }
    for (int p = 0; p < races.count; p++) {
        race_free(races.items[p]);
    }
    free(races.items);
    free(stamps);
    return code;
}

static enum exit_code run(const struct arguments *arguments)
{
    struct request request = request_standard();
    struct selection selection = {0};
    race_reporter *report = read_format(arguments);
    bool understood = report && solving_read_flags(arguments, &request) &&
                      input_check_flags(arguments) && read_solvers(arguments, &selection) &&
                      read_adopted(arguments, &selection);
    for (int p = 0; understood && p < arguments->operand_count; p++) {
        understood = argument_check_target(arguments, "-o", arguments->operands[p]);
    }
    if (request.seconds <= 0 && !request.iterations) {
        request.seconds = SECONDS_EACH;
    }
    const enum exit_code code =
        understood ? hold(arguments, &selection, &request, report) : EXIT_USAGE;
    free(selection.methods);
    return code;
}

static const struct flag flags[] = {
    {"--solvers", "A,B,...", "which to run (default: all); settings follow as :KEY=VALUE"},
    {"--time", "SECONDS", "the most for each solver on each plan (default 2)"},
    SEARCH_FLAGS,
    {"--adopt", "SOLVER", "store that solver's schedule in the plan's file; or 'best'"},
    {"--format", "F", "text (the default), csv or json"},
    OUTPUT_FLAG,
    IMPORT_FLAGS,
    {0},
};

const struct command compare_command = {
    .name = "compare",
    .operands = "PLAN...",
    .summary = "Race solvers on one plan or many",
    .example = "example:office --solvers h1,ss,qlm,a1:schedule=cp",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .flags = flags,
    .run = run,
};
