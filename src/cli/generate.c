#include "plan/generate.h"
#include "cli/shared/command.h"
#include "io/formats.h"

#include <stdlib.h>

static bool read_times(const struct arguments *arguments, struct recipe *recipe)
{
    const char *text = argument_text(arguments, "--times");
    if (!text) {
        return true;
    }
    char *dash = NULL;
    char *end = NULL;
    const long least = strtol(text, &dash, 10);
    const long greatest = *dash == '-' ? strtol(dash + 1, &end, 10) : 0;
    recipe->least_time = (int)CLAMP(least, -1, DECIMAL_LIMIT + 1);
    recipe->greatest_time = (int)CLAMP(greatest, -1, DECIMAL_LIMIT + 1);
    return (dash != text && end && end != dash + 1 && !*end) ||
           command_misused(arguments, "--times needs two whole numbers, as in 10-30, not '%s'",
                           text);
}

static bool read_recipe(const struct arguments *arguments, struct recipe *recipe)
{
    int64_t tasks = 0;
    int64_t workers = 0;
    int64_t links = 0;
    int64_t chains = 0;
    int64_t seed = 1;
    *recipe = (struct recipe){.least_time = 1, .greatest_time = 10};
    if (!argument_whole(arguments, "--tasks", 1, TASK_LIMIT, &tasks) ||
        !argument_whole(arguments, "--workers", 1, WORKER_LIMIT, &workers)) {
        return false;
    }
    if (!tasks || !workers) {
        return command_misused(arguments, "it needs --tasks N and --workers M");
    }
    if (!!argument_text(arguments, "--links") + !!argument_text(arguments, "--chains") +
            !!argument_text(arguments, "--density") >
        1) {
        return command_misused(arguments, "give only one of --links, --chains and --density");
    }
    const bool read = argument_whole(arguments, "--links", 0, tasks - 1, &links) &&
                      argument_whole(arguments, "--chains", 1, tasks, &chains) &&
                      argument_real(arguments, "--density", 0, 1, &recipe->density) &&
                      argument_whole(arguments, "--seed", 0, INT64_MAX, &seed) &&
                      read_times(arguments, recipe);
    recipe->tasks = (int)tasks;
    recipe->workers = (int)workers;
    recipe->links = (int)(chains ? tasks - chains : links);
    recipe->seed = (uint64_t)seed;
    return read;
}

static enum exit_code run(const struct arguments *arguments)
{
    struct recipe recipe;
    struct error error;
    bool json = false;
    if (!read_recipe(arguments, &recipe) || !argument_json(arguments, "yaml", &json)) {
        return EXIT_USAGE;
    }
    struct plan *plan = plan_generate(&recipe, &error);
    if (!plan) {
        command_misused(arguments, "%s", error.message);
        return EXIT_USAGE;
    }
    struct text text = {0};
    format_named(json ? "json" : "yaml")->write(plan, &text, &error);
    plan_free(plan);
    return output_text(&text, argument_text(arguments, "-o"));
}

static const struct flag flags[] = {
    {"--tasks", "N", "how many tasks"},
    {"--workers", "M", "how many workers"},
    {"--links", "K", "K links, which join the tasks into chains"},
    {"--chains", "K", "or: K chains, a lone task counting as one"},
    {"--density", "P", "or: link each pair of tasks with chance P"},
    {"--times", "LO-HI", "whole times, drawn evenly (default 1-10)"},
    {"--seed", "N", "seed of the random choices (default 1)"},
    {"--format", "F", "yaml (the default) or json"},
    OUTPUT_FLAG,
    {0},
};

const struct command generate_command = {
    .name = "generate",
    .operands = "",
    .summary = "Print a random plan",
    .example = "--tasks 28 --workers 7 --links 8",
    .flags = flags,
    .run = run,
};
