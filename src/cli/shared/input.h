#ifndef CREWPLAN_CLI_SHARED_INPUT_H
#define CREWPLAN_CLI_SHARED_INPUT_H

#include "cli/shared/command.h"
#include "io/text/import.h"
#include "schedule/problem.h"

/* Reading a plan for a command, with the flags that settle what a file leaves in doubt. */

#define IMPORT_FLAGS                                                                               \
    {"--column", "HEADING=ROLE",                                                                   \
     "what a column of a sheet holds, as in Job=name; may be repeated"},                           \
        {"--shape", "S", "the sheet is a matrix, a list or pairs"},                                \
        {"--unit", "U", "its bare numbers are minutes, hours, days or weeks"},                     \
        {"--start", "DATE", "the day that its job starts"},                                        \
        {"--dates", "ORDER", "3/4/2027 is dmy, mdy or ymd"},                                       \
        {"--decimal", "MARK", "decimals follow a point or a comma"},                               \
        {"--encoding", "NAME", "the file's code page, such as CP1250"},                            \
        {"--sheet", "NAME", "the sheet of a workbook that holds the tasks"},                       \
    {                                                                                              \
        "--project", "NAME", "which project to read, where a file has several"                     \
    }

/* Complains of a wrong value. Free the options whatever the result. */
bool input_read_flags(const struct arguments *arguments, struct import_options *options);
/* Only the complaint. */
bool input_check_flags(const struct arguments *arguments);

/* Prints on standard error what was left out of a file, and how it was read if it was. */
void input_report(const char *path, const struct import *import, bool succeeded);
/* Reads a plan as the flags say, and reports. */
struct plan *input_plan(const struct arguments *arguments, const char *path, struct error *error);
/* The same and compiles it, or prints why not and gives NULL. */
struct problem *input_problem(const struct arguments *arguments, const char *path);

#endif
