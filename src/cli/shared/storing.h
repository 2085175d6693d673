#ifndef CREWPLAN_CLI_SHARED_STORING_H
#define CREWPLAN_CLI_SHARED_STORING_H

#include "base/file.h"
#include "cli/shared/command.h"
#include "search/outcome.h"

/* Storing a schedule in the file that its plan came from. */

/* Complains if the flag is given and the file is not one that plans are saved in. */
bool storing_check_flag(const struct arguments *arguments, const char *flag, const char *path);
/* `read` is the file's stamp from before it was read. A file changed since is left alone. */
enum exit_code storing_save_plan(struct plan *plan, const char *path, struct file_stamp read);
enum exit_code storing_save(const struct outcome *outcome, const char *path,
                            struct file_stamp read);

#endif
