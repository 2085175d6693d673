#ifndef CREWPLAN_CLI_SHARED_OUTPUT_H
#define CREWPLAN_CLI_SHARED_OUTPUT_H

#include "base/node.h"
#include "io/export/losses.h"
#include "schedule/problem.h"

enum exit_code { EXIT_OK = 0, EXIT_BAD = 1, EXIT_USAGE = 2 };

/* Prints "FILE:LINE:COLUMN: message" on standard error. Returns EXIT_BAD. */
enum exit_code output_error(const char *path, const struct error *error);

/* The same for something that is no failure. */
void output_remark(const char *path, struct position at, const char *text);
/* Warns of what a file of this kind does not hold. */
void output_losses(const char *path, const struct plan *plan, enum lossy_kind kind);
/* About a file that has been written. */
void output_warning(const char *path, const char *format, ...) PRINTF_LIKE(2, 3);

/* Each writes to `path`, or to standard output for NULL or "-", and frees what it is given. */
enum exit_code output_text(struct text *text, const char *path);
enum exit_code output_json(const struct node *root, struct arena *arena, const char *path);

/* The terminal's width, or a page's when there is no terminal. */
int output_width(void);

#endif
