#include "cli/shared/storing.h"

#include "cli/shared/output.h"
#include "io/formats.h"

bool storing_check_flag(const struct arguments *arguments, const char *flag, const char *path)
{
    struct error error;
    return !argument_text(arguments, flag) || plan_can_save(path, &error) ||
           command_misused(arguments, "%s: %s; use 'crewplan convert' first", flag, error.message);
}

enum exit_code storing_save_plan(struct plan *plan, const char *path, struct file_stamp read)
{
    struct error error;
    const bool saved =
        file_stamp(path).value == read.value
            ? plan_save(plan, path, &error)
            : fail(&error, "the file changed during the search, so the schedule is not stored; "
                           "run the command again");
    return saved ? EXIT_OK : output_error(path, &error);
}

enum exit_code storing_save(const struct outcome *outcome, const char *path, struct file_stamp read)
{
    struct plan *plan = outcome_plan(outcome);
    const enum exit_code code = storing_save_plan(plan, path, read);
    plan_free(plan);
    return code;
}
