#include "cli/output.h"
#include "io/formats.h"

static enum exit_code run(const struct arguments *arguments)
{
    const char *target = arguments->operands[1];
    const bool piped = string_equal(target, "-");
    struct error error;
    bool json = false;
    if (!argument_json(arguments, "yaml", &json) ||
        (!piped && !plan_can_save(target, &error) &&
         !command_misused(arguments, "%s", error.message))) {
        return EXIT_USAGE;
    }
    struct problem *problem = input_problem(arguments->operands[0]);
    if (!problem) {
        return EXIT_BAD;
    }
    enum exit_code code = EXIT_OK;
    if (piped) {
        struct text text = {0};
        format_named(json ? "json" : "yaml")->write(problem->plan, &text);
        code = output_text(&text, NULL);
    } else if (!plan_save(problem->plan, target, &error)) {
        code = output_error(target, &error);
    }
    problem_release(problem);
    return code;
}

static const struct flag flags[] = {{"--format", "F", "yaml (the default) or json, when OUT is -"},
                                    {0}};

const struct command convert_command = {
    .name = "convert",
    .operands = "IN OUT",
    .summary = "Write a plan in the format that the extension of OUT names",
    .example = "example:renovation flat.yaml",
    .least_operands = 2,
    .most_operands = 2,
    .flags = flags,
    .run = run,
};
