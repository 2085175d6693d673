#ifndef CREWPLAN_CLI_OUTPUT_H
#define CREWPLAN_CLI_OUTPUT_H

#include "base/node.h"
#include "cli/command.h"
#include "schedule/problem.h"

/* Prints "FILE:LINE:COLUMN: message" on standard error. Returns EXIT_BAD. */
enum exit_code output_error(const char *path, const struct error *error);

/* Each writes to `path`, or to standard output for NULL or "-", and frees what it is given. */
enum exit_code output_text(struct text *text, const char *path);
enum exit_code output_json(const struct node *root, struct arena *arena, const char *path);

/* Complains if the flag names the plan's own file, which a report would destroy. */
bool output_spares(const struct arguments *arguments, const char *flag, const char *plan_path);

/* The terminal's width, or a page's when there is no terminal. */
int output_width(void);

/* Reads and compiles a plan, or prints why not and gives NULL. */
struct problem *input_problem(const char *path);

#endif
