#include "cli/shared/input.h"

#include "cli/shared/output.h"
#include "io/formats.h"
#include "schedule/compile.h"

#include <stdlib.h>
#include <string.h>

static bool read_column(const char *pair, struct import_options *options, struct error *error)
{
    const char *equals = strrchr(pair, '=');
    if (!equals) {
        return fail(error, "--column needs HEADING=ROLE, as in Job=name, not '%s'", pair);
    }
    char *heading = string_trimmed(pair, (size_t)(equals - pair));
    enum column_role role;
    const bool known = column_role_named(equals + 1, &role, error);
    if (known) {
        import_set_column(options, heading, role);
    }
    free(heading);
    return known;
}

bool input_read_flags(const struct arguments *arguments, struct import_options *options)
{
    struct error error;
    bool read = true;
    for (int i = 0; read && i < IMPORT_SETTINGS; i++) {
        const enum import_setting setting = (enum import_setting)i;
        const char *value = argument_text(arguments, import_choices(setting)->flag);
        read = !value || import_set(options, setting, value, &error);
    }
    for (int i = 0; read && i < arguments->given_count; i++) {
        if (string_equal(arguments->given[i].flag->name, "--column")) {
            read = read_column(arguments->given[i].value, options, &error);
        }
    }
    return read || command_misused(arguments, "%s", error.message);
}

bool input_check_flags(const struct arguments *arguments)
{
    struct import_options options = {0};
    const bool read = input_read_flags(arguments, &options);
    import_options_free(&options);
    return read;
}

void input_report(const char *path, const struct import *import, bool succeeded)
{
    for (int kind = succeeded ? REMARK_READ : REMARK_LEFT_OUT; kind <= REMARK_LEFT_OUT; kind++) {
        for (int i = 0; i < import->remark_count; i++) {
            const struct remark *remark = &import->remarks[i];
            if ((int)remark->kind == kind) {
                struct text text = {0};
                remark_describe(remark, &text);
                output_remark(path, remark->at, text_string(&text));
                text_free(&text);
            }
        }
    }
}

struct plan *input_plan(const struct arguments *arguments, const char *path, struct error *error)
{
    struct import_options options = {0};
    input_read_flags(arguments, &options);
    struct import import = {.options = options};
    struct plan *plan = plan_import(path, &import, error);
    input_report(path, &import, plan != NULL);
    import_free(&import);
    import_options_free(&options);
    return plan;
}

struct problem *input_problem(const struct arguments *arguments, const char *path)
{
    struct error error;
    struct plan *plan = input_plan(arguments, path, &error);
    struct problem *problem = plan ? problem_compile(plan, &error) : NULL;
    plan_free(plan);
    if (!problem) {
        output_error(path, &error);
    }
    return problem;
}
