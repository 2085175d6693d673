/* The two commands that open the terminal program. */
#include "ui/planner.h"
#include "base/file.h"
#include "cli/shared/input.h"
#include "cli/shared/output.h"
#include "cli/shared/solving.h"
#include "io/formats.h"
#include "learn/learners.h"
#include "papers/abraham/learner.h"

#include <unistd.h>

/* Leaves a file that is imported to the planner's preview, where one can be shown. */
static bool load(struct planner_options *options, bool terminal, struct error *error)
{
    if (terminal && !file_exists(options->path) && plan_can_save(options->path, error)) {
        options->plan = plan_new();
        return true;
    }
    struct import import = {.options = options->import};
    options->plan = plan_import(options->path, &import, error);
    options->previews = terminal && !options->learning && !string_equal(options->path, "-") &&
                        (import.foreign || (options->plan && import.remark_count));
    if (options->previews) {
        plan_free(options->plan);
        options->plan = NULL;
    } else {
        input_report(options->path, &import, options->plan != NULL);
    }
    import_free(&import);
    return options->plan || options->previews;
}

static enum exit_code start(const struct arguments *arguments, struct planner_options *options)
{
    struct error error;
    const bool terminal =
        isatty(STDOUT_FILENO) && (isatty(STDIN_FILENO) || string_equal(options->path, "-"));
    if (options->path && !load(options, terminal, &error)) {
        return output_error(options->path, &error);
    }
    if (!terminal) {
        plan_free(options->plan);
        command_misused(arguments,
                        "the planner needs a terminal; 'crewplan solve PLAN' prints a schedule");
        return EXIT_USAGE;
    }
    return planner_run(options, &error) ? EXIT_OK : output_error("crewplan", &error);
}

static enum exit_code open_planner(const struct arguments *arguments, bool learning)
{
    struct planner_options options = {
        .path = arguments->operand_count ? arguments->operands[0] : NULL,
        .request = request_standard(),
        .learning = learning,
        .mouse = !argument_text(arguments, "--no-mouse"),
    };
    if (learning && !options.path) {
        options.path = "example:office";
    }
    if (learning && argument_text(arguments, "--set")) {
        options.request.method = method_standard(learner_kind_at(0)->solver);
    }
    const bool understood = solving_read_flags(arguments, &options.request) &&
                            input_read_flags(arguments, &options.import);
    const enum exit_code code = understood ? start(arguments, &options) : EXIT_USAGE;
    import_options_free(&options.import);
    return code;
}

static enum exit_code run_planner(const struct arguments *arguments)
{
    return open_planner(arguments, false);
}

static enum exit_code run_learn(const struct arguments *arguments)
{
    return open_planner(arguments, true);
}

static const struct flag flags[] = {
    SOLVER_FLAGS, {"--time", "SECONDS", "how long to search after each edit (default 5)"},
    SEARCH_FLAGS, {"--no-mouse", NULL, "leave the mouse to the terminal, for selecting text"},
    IMPORT_FLAGS, {0},
};

const struct command planner_command = {
    .name = "",
    .operands = "[PLAN]",
    .summary = "Open the planner",
    .example = "example:renovation",
    .most_operands = 1,
    .flags = flags,
    .run = run_planner,
};

const struct command learn_command = {
    .name = "learn",
    .operands = "[PLAN]",
    .summary = "Open the planner on its Q-learning screen",
    .example = "example:toy",
    .most_operands = 1,
    .flags = flags,
    .run = run_learn,
};
