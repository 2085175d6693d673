/* The two commands that open the terminal program. */
#include "ui/planner.h"
#include "base/file.h"
#include "cli/output.h"
#include "cli/solving.h"
#include "io/formats.h"

#include <unistd.h>

static enum exit_code open_planner(const struct arguments *arguments, bool learning)
{
    struct planner_options options = {
        .path = arguments->operand_count ? arguments->operands[0] : NULL,
        .request = request_standard(),
        .learning = learning,
        .mouse = !argument_text(arguments, "--no-mouse"),
    };
    struct error error;
    if (!solving_read_flags(arguments, &options.request)) {
        return EXIT_USAGE;
    }
    if (learning && !options.path) {
        options.path = "example:office";
    }
    const bool terminal =
        isatty(STDOUT_FILENO) && (isatty(STDIN_FILENO) || string_equal(options.path, "-"));
    if (terminal && options.path && !file_exists(options.path) &&
        plan_can_save(options.path, &error)) {
        options.plan = plan_new();
    } else if (options.path) {
        options.plan = plan_load(options.path, &error);
        if (!options.plan) {
            return output_error(options.path, &error);
        }
    }
    if (!terminal) {
        plan_free(options.plan);
        command_misused(arguments,
                        "the planner needs a terminal; 'crewplan solve PLAN' prints a schedule");
        return EXIT_USAGE;
    }
    return planner_run(&options, &error) ? EXIT_OK : output_error("crewplan", &error);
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
    {0},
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
