#ifndef CREWPLAN_CLI_SHARED_COMMAND_H
#define CREWPLAN_CLI_SHARED_COMMAND_H

#include "cli/shared/output.h"

#include <stdint.h>

struct flag {
    const char *name;
    const char *value; /* what follows it, or NULL for a switch */
    const char *help;
};

struct given {
    const struct flag *flag;
    const char *value;
};

/* The first is the planner, which has no name. */
struct commands {
    const struct command *const *items;
    int count;
};

struct arguments {
    struct commands all; /* for a command that lists the others */
    const struct command *command;
    const char **operands;
    int operand_count;
    struct given *given;
    int given_count;
};

/* One row gives a command its parsing and its help. */
struct command {
    const char *name, *operands, *summary, *example;
    int least_operands, most_operands;
    const struct flag *flags; /* ends with a zeroed one */
    enum exit_code (*run)(const struct arguments *arguments);
    /* May be NULL. Adds to the help what it has to say of an operand. */
    void (*explain)(const char *operand, struct text *help);
    /* May be NULL. The words that its first operand may be, for completion; NULL after the last. */
    const char *(*choice)(int index);
};

/* Parses the words after the command's name, answers --help, and runs it. */
enum exit_code command_run(struct commands all, const struct command *command, int count,
                           char **words);
/* Prints the complaint and where to find help. Returns false. */
bool command_misused(const struct arguments *arguments, const char *format, ...) PRINTF_LIKE(2, 3);

/* The flag's last value, "" for a switch, or NULL. */
const char *argument_text(const struct arguments *arguments, const char *name);
/* These leave the value alone if the flag is absent, and complain if it is out of range. */
bool argument_whole(const struct arguments *arguments, const char *name, int64_t least,
                    int64_t most, int64_t *value);
bool argument_real(const struct arguments *arguments, const char *name, double least, double most,
                   double *value);
/* Whether --format says `name`, or else the extension of -o does. */
bool argument_names_format(const struct arguments *arguments, const char *name);
/* Reads --format, which is `usual` or json. */
bool argument_json(const struct arguments *arguments, const char *usual, bool *json);
/* Complains if the flag names the plan's own file, which a report would destroy. */
bool argument_check_target(const struct arguments *arguments, const char *flag,
                           const char *plan_path);

#define FORMAT_FLAG                                                                                \
    {                                                                                              \
        "--format", "F", "text (the default) or json"                                              \
    }
#define OUTPUT_FLAG                                                                                \
    {                                                                                              \
        "-o", "FILE", "write to FILE instead of standard output"                                   \
    }

#endif
