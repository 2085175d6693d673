#include "base/file.h"
#include "cli/shared/input.h"
#include "cli/shared/output.h"
#include "io/formats.h"

/* NULL after a complaint. */
static const struct format *find_format(const struct arguments *arguments)
{
    const char *target = arguments->operands[1];
    const char *named = argument_text(arguments, "--format");
    const struct format *format = format_named(named ? named : "yaml");
    struct error error;
    if (!format || !format->write) {
        command_misused(arguments, "--format must be an extension such as yaml or json, not '%s'",
                        named);
        return NULL;
    }
    if (string_equal(target, "-")) {
        return format;
    }
    if (!plan_can_convert(target, &error)) {
        command_misused(arguments, "%s", error.message);
        return NULL;
    }
    format = format_named(file_extension(target));
    if (!format->native && file_is_same(arguments->operands[0], target)) {
        command_misused(arguments, "that would overwrite the file itself with what could be read "
                                   "of it; name another");
        return NULL;
    }
    return format;
}

static enum exit_code write_plan(const struct plan *plan, const struct format *format,
                                 const char *source, const char *target)
{
    struct error error;
    struct text text = {0};
    if (!string_equal(target, "-")) {
        return plan_convert(plan, target, &error)
                   ? EXIT_OK
                   : output_error(error.task ? source : target, &error);
    }
    if (format->write(plan, &text, &error)) {
        return output_text(&text, NULL);
    }
    text_free(&text);
    return output_error(source, &error);
}

static enum exit_code run(const struct arguments *arguments)
{
    const char *target = arguments->operands[1];
    const struct format *format = find_format(arguments);
    if (!format || !input_check_flags(arguments)) {
        return EXIT_USAGE;
    }
    struct problem *problem = input_problem(arguments, arguments->operands[0]);
    if (!problem) {
        return EXIT_BAD;
    }
    const enum exit_code code = write_plan(problem->plan, format, arguments->operands[0], target);
    if (code == EXIT_OK) {
        output_losses(target, problem->plan, format->lossy);
    }
    problem_release(problem);
    return code;
}

static const struct flag flags[] = {
    {"--format", "F", "when OUT is -: yaml (the default), json, csv, tsv, xlsx, xml or lp"},
    IMPORT_FLAGS,
    {0},
};

const struct command convert_command = {
    .name = "convert",
    .operands = "IN OUT",
    .summary = "Write a plan in the format that the extension of OUT names",
    .example = "tasks.csv flat.yaml --dates dmy",
    .least_operands = 2,
    .most_operands = 2,
    .flags = flags,
    .run = run,
};
