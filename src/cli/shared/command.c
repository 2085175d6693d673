#include "cli/shared/command.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/utf8.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool command_misused(const struct arguments *arguments, const char *format, ...)
{
    struct text complaint = {0};
    struct text safe = {0};
    va_list list;
    va_start(list, format);
    text_addv(&complaint, format, list);
    va_end(list);
    utf8_add_printable(&safe, text_string(&complaint));
    const char *name = arguments->command->name;
    fprintf(stderr, "crewplan%s%s: %s\nSee 'crewplan%s%s --help'.\n", *name ? " " : "", name,
            text_string(&safe), *name ? " " : "", name);
    text_free(&complaint);
    text_free(&safe);
    return false;
}

static enum exit_code print_help(const struct command *command, int count, char **words)
{
    struct text help = {0};
    text_addf(&help, "Usage: crewplan %s%s%s%s\n\n%s.\n", command->name,
              *command->operands ? " " : "", command->operands,
              command->flags->name ? " [OPTION]..." : "", command->summary);
    text_add(&help, command->flags->name ? "\n" : "");
    for (const struct flag *flag = command->flags; flag->name; flag++) {
        text_addf(&help, "  %-22s %s\n",
                  label_of("%s %s", flag->name, flag->value ? flag->value : "").text, flag->help);
    }
    text_addf(&help, "\nExample: crewplan %s %s\n", command->name, command->example);
    for (int i = 0; command->explain && i < count; i++) {
        command->explain(words[i], &help);
    }
    return output_text(&help, NULL);
}

static bool take_flag(struct arguments *arguments, int count, char **words, int *at)
{
    const char *word = words[*at];
    const struct label name = label_of("%.*s", (int)strcspn(word, "="), word);
    const char *attached = strchr(word, '=');
    struct suggestion suggestion = {.word = name.text};
    const struct flag *flag = arguments->command->flags;
    for (; flag->name && strcmp(flag->name, name.text) != 0; flag++) {
        suggestion_offer(&suggestion, flag->name);
    }
    if (!flag->name) {
        struct error error;
        fail_unknown(&error, "option", &suggestion, "leave it out");
        return command_misused(arguments, "%s", error.message);
    }
    if (!flag->value && attached) {
        return command_misused(arguments, "%s takes no value", flag->name);
    }
    if (flag->value && !attached && *at + 1 == count) {
        return command_misused(arguments, "%s needs %s after it", flag->name, flag->value);
    }
    const char *value = attached ? attached + 1 : flag->value ? words[++*at] : "";
    PUSH(arguments->given, arguments->given_count, (struct given){flag, value});
    return true;
}

static bool parse(struct arguments *arguments, int count, char **words)
{
    const struct command *command = arguments->command;
    bool flags_ended = false;
    for (int at = 0; at < count; at++) {
        if (flags_ended || words[at][0] != '-' || !words[at][1]) {
            PUSH(arguments->operands, arguments->operand_count, words[at]);
        } else if (strcmp(words[at], "--") == 0) {
            flags_ended = true;
        } else if (!take_flag(arguments, count, words, &at)) {
            return false;
        }
    }
    if (arguments->operands && arguments->operand_count > command->most_operands) {
        return command_misused(arguments, "'%s' is one argument too many",
                               arguments->operands[command->most_operands]);
    }
    return arguments->operand_count >= command->least_operands ||
           command_misused(arguments, "it needs %s, as in: crewplan %s %s", command->operands,
                           command->name, command->example);
}

enum exit_code command_run(struct commands all, const struct command *command, int count,
                           char **words)
{
    for (int i = 0; i < count && strcmp(words[i], "--") != 0; i++) {
        if (strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0) {
            return print_help(command, count, words);
        }
    }
    struct arguments arguments = {.all = all, .command = command};
    const enum exit_code code =
        parse(&arguments, count, words) ? command->run(&arguments) : EXIT_USAGE;
    free(arguments.operands);
    free(arguments.given);
    return code;
}

const char *argument_text(const struct arguments *arguments, const char *name)
{
    for (int i = arguments->given_count - 1; i >= 0; i--) {
        if (strcmp(arguments->given[i].flag->name, name) == 0) {
            return arguments->given[i].value;
        }
    }
    return NULL;
}

bool argument_whole(const struct arguments *arguments, const char *name, int64_t least,
                    int64_t most, int64_t *value)
{
    const char *text = argument_text(arguments, name);
    if (!text) {
        return true;
    }
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    return (end != text && !*end && !errno && *value >= least && *value <= most) ||
           command_misused(arguments,
                           "%s must be a whole number from %" PRId64 " to %" PRId64 ", not '%s'",
                           name, least, most, text);
}

bool argument_real(const struct arguments *arguments, const char *name, double least, double most,
                   double *value)
{
    const char *text = argument_text(arguments, name);
    if (!text) {
        return true;
    }
    char *end = NULL;
    *value = strtod(text, &end);
    return (end != text && !*end && *value >= least && *value <= most) ||
           command_misused(arguments, "%s must be a number from %.10g to %.10g, not '%s'", name,
                           least, most, text);
}

bool argument_names_format(const struct arguments *arguments, const char *name)
{
    const char *format = argument_text(arguments, "--format");
    const char *target = argument_text(arguments, "-o");
    return format ? string_equal(format, name)
                  : target && !strcasecmp(file_extension(target), name);
}

bool argument_json(const struct arguments *arguments, const char *usual, bool *json)
{
    const char *format = argument_text(arguments, "--format");
    *json = argument_names_format(arguments, "json");
    return !format || *json || string_equal(format, usual) ||
           command_misused(arguments, "--format must be %s or json, not '%s'", usual, format);
}

bool argument_check_target(const struct arguments *arguments, const char *flag,
                           const char *plan_path)
{
    const char *path = argument_text(arguments, flag);
    return !path || !file_is_same(path, plan_path) ||
           command_misused(arguments, "%s would overwrite the plan itself; name another file",
                           flag);
}
