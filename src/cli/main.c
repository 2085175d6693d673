#include "base/file.h"
#include "base/utf8.h"
#include "cli/shared/command.h"

#include <signal.h>
#include <string.h>

/* A new command is a file that defines NAME_command, and a row here. The first is the default. */
#define COMMANDS(ROW)                                                                              \
    ROW(planner)                                                                                   \
    ROW(learn)                                                                                     \
    ROW(solve)                                                                                     \
    ROW(whatif)                                                                                    \
    ROW(tradeoff)                                                                                  \
    ROW(risk)                                                                                      \
    ROW(changes)                                                                                   \
    ROW(slip)                                                                                      \
    ROW(compare)                                                                                   \
    ROW(check)                                                                                     \
    ROW(bounds)                                                                                    \
    ROW(convert)                                                                                   \
    ROW(export)                                                                                    \
    ROW(generate)                                                                                  \
    ROW(train)                                                                                     \
    ROW(lab)                                                                                       \
    ROW(reproduce)                                                                                 \
    ROW(solvers)                                                                                   \
    ROW(completion)

#define DECLARE(name) extern const struct command name##_command;
#define ADDRESS(name) &name##_command,
COMMANDS(DECLARE)
static const struct command *const commands[] = {COMMANDS(ADDRESS)};

static enum exit_code print_overview(void)
{
    struct text help = {0};
    text_add(&help,
             "crewplan decides who does what and when, so that the job ends soonest.\n\nUsage:\n");
    for (int i = 0; i < COUNT(commands); i++) {
        const struct label usage =
            label_of("%s%s%s", commands[i]->name, i ? " " : "", commands[i]->operands);
        text_addf(&help, "  crewplan %-20s %s\n", usage.text, commands[i]->summary);
    }
    text_add(&help,
             "\nPLAN is a .yaml, .json, .xlsx, .csv, .tsv, .xml, .gan, .xer, .mmd, .fjs, .sm or\n"
             ".mm file, - for standard input, or example:renovation, example:office or\n"
             "example:toy. Every command has --help. The planner takes the options of 'learn'.\n"
             "--version prints the version.\n");
    return output_text(&help, NULL);
}

static enum exit_code dispatch(int count, char **words)
{
    const struct commands all = {commands, COUNT(commands)};
    const char *first = count ? words[0] : "";
    if (string_equal(first, "--help") || string_equal(first, "-h") || string_equal(first, "help")) {
        return print_overview();
    }
    if (string_equal(first, "--version")) {
        struct text version = {0};
        text_add(&version, "crewplan " CREWPLAN_VERSION "\n");
        return output_text(&version, NULL);
    }
    struct suggestion suggestion = {.word = first};
    for (int i = 1; i < COUNT(commands); i++) {
        if (string_equal(first, commands[i]->name)) {
            return command_run(all, commands[i], count - 1, words + 1);
        }
        suggestion_offer(&suggestion, commands[i]->name);
    }
    if (*first && *first != '-' && !strpbrk(first, "./:") && !file_exists(first)) {
        struct error error;
        fail_unknown(&error, "command", &suggestion, "nor is there such a file");
        command_misused(&(struct arguments){.command = commands[0]}, "%s", error.message);
        return EXIT_USAGE;
    }
    return command_run(all, commands[0], count, words);
}

int main(int argc, char **argv)
{
    utf8_choose_locale();
    /* A file size limit should fail the write, not end the program. */
    signal(SIGXFSZ, SIG_IGN);
    return (int)dispatch(argc - 1, argv + 1);
}
