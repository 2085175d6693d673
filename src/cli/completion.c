/* Shell completion, straight from the tables of commands and solvers. */
#include "cli/shared/command.h"
#include "io/plan/examples.h"
#include "solve/solvers.h"

#include <string.h>

static void add_solvers(struct text *out)
{
    for (int i = 0; i < solver_count(); i++) {
        text_addf(out, "%s%s", i ? " " : "", solver_at(i)->name);
    }
}

static void add_examples(struct text *out)
{
    for (int i = 0; i < example_count(); i++) {
        text_addf(out, "%s%s", i ? " " : "", example_at(i)->path);
    }
}

static void add_commands(struct commands commands, struct text *out)
{
    for (int i = 1; i < commands.count; i++) {
        text_addf(out, "%s%s", i > 1 ? " " : "", commands.items[i]->name);
    }
}

static void add_choices(const struct command *command, struct text *out)
{
    for (int i = 0; command->choice(i); i++) {
        text_addf(out, "%s%s", i ? " " : "", command->choice(i));
    }
}

/* Help text inside single quotes, and inside zsh's brackets. */
static void add_help(const char *help, struct text *out)
{
    for (; *help; help++) {
        text_add_bytes(out, help, !strchr("'[]\\", *help));
    }
}

static void write_bash(struct commands commands, struct text *out)
{
    text_add(out, "_crewplan() {\n    local word=${COMP_WORDS[COMP_CWORD]} words\n"
                  "    local before=${COMP_WORDS[COMP_CWORD-1]}\n"
                  "    [[ $COMP_CWORD = 2 && $word != -* && $before != -* ]] && before=@$before\n"
                  "    case $before in\n    --solver) words='");
    add_solvers(out);
    for (int i = 0; i < commands.count; i++) {
        if (commands.items[i]->choice) {
            text_addf(out, "' ;;\n    @%s) words='", commands.items[i]->name);
            add_choices(commands.items[i], out);
        }
    }
    text_add(out, "' ;;\n    --format) words='text json' ;;\n    *) case $word in\n        -*) "
                  "case ${COMP_WORDS[1]} in\n");
    for (int i = commands.count - 1; i >= 0; i--) {
        text_addf(out, "            %s) words='--help", i ? commands.items[i]->name : "*");
        for (const struct flag *flag = commands.items[i]->flags; flag->name; flag++) {
            text_addf(out, " %s", flag->name);
        }
        text_add(out, "' ;;\n");
    }
    text_add(out, "            esac ;;\n        *) [ \"$COMP_CWORD\" = 1 ] && words='");
    add_commands(commands, out);
    text_add(out, "' ;;\n        esac ;;\n    esac\n    mapfile -t COMPREPLY < <(compgen -W "
                  "\"$words\" -- \"$word\")\n"
                  "    if [ \"$COMP_CWORD\" = 1 ] && [ \"${#COMPREPLY[@]}\" != 0 ]; then\n"
                  "        mapfile -t -O \"${#COMPREPLY[@]}\" COMPREPLY < <(compgen -f -- "
                  "\"$word\")\n    fi\n"
                  "}\ncomplete -o default -o filenames -F _crewplan crewplan\n");
}

static void write_zsh(struct commands commands, struct text *out)
{
    text_add(out, "#compdef crewplan\n_crewplan_plans() { _files; compadd ");
    add_examples(out);
    text_add(out, " }\nif (( CURRENT == 2 )) && [[ $PREFIX != -* ]]; then\n    compadd ");
    add_commands(commands, out);
    text_add(out, "\n    _crewplan_plans\n    return\nfi\n");
    for (int i = 0; i < commands.count; i++) {
        if (commands.items[i]->choice) {
            text_addf(out,
                      "if (( CURRENT == 3 )) && [[ $words[2] = %s && $PREFIX != -* ]]; then\n    "
                      "compadd ",
                      commands.items[i]->name);
            add_choices(commands.items[i], out);
            text_add(out, "\n    return\nfi\n");
        }
    }
    text_add(out, "case $words[2] in\n");
    for (int i = commands.count - 1; i >= 0; i--) {
        text_addf(out, "%s) _arguments '--help[show the options]'",
                  i ? commands.items[i]->name : "*");
        for (const struct flag *flag = commands.items[i]->flags; flag->name; flag++) {
            text_addf(out, " \\\n    '*%s[", flag->name);
            add_help(flag->help, out);
            text_add(out, "]");
            if (string_equal(flag->name, "--solver")) {
                text_add(out, ":solver:(");
                add_solvers(out);
                text_add(out, ")");
            } else if (flag->value) {
                text_add(out, string_equal(flag->value, "FILE") ? ":file:_files" : ":value: ");
            }
            text_add(out, "'");
        }
        text_add(out, " \\\n    '*:plan:_crewplan_plans' ;;\n");
    }
    text_add(out, "esac\n");
}

static void write_fish(struct commands commands, struct text *out)
{
    text_add(out, "complete -c crewplan -l help -d 'show the options'\ncomplete -c crewplan -a '");
    add_examples(out);
    text_add(out, "'\n");
    for (int i = 0; i < commands.count; i++) {
        const struct command *command = commands.items[i];
        if (i) {
            text_addf(out, "complete -c crewplan -n __fish_use_subcommand -a %s -d '",
                      command->name);
            add_help(command->summary, out);
            text_add(out, "'\n");
        }
        if (command->choice) {
            text_addf(out, "complete -c crewplan -n '__fish_seen_subcommand_from %s' -a '",
                      command->name);
            add_choices(command, out);
            text_add(out, "'\n");
        }
        for (const struct flag *flag = command->flags; flag->name; flag++) {
            const bool is_long = flag->name[1] == '-';
            text_addf(out, "complete -c crewplan -n '%s%s' -%c %s%s -d '",
                      i ? "__fish_seen_subcommand_from " : "__fish_use_subcommand", command->name,
                      is_long ? 'l' : 's', flag->name + 1 + is_long,
                      !flag->value                        ? ""
                      : string_equal(flag->value, "FILE") ? " -r"
                                                          : " -x");
            add_help(flag->help, out);
            if (string_equal(flag->name, "--solver")) {
                text_add(out, "' -a '");
                add_solvers(out);
            }
            text_add(out, "'\n");
        }
    }
}

static enum exit_code run(const struct arguments *arguments)
{
    static const struct {
        const char *name;
        void (*write)(struct commands commands, struct text *out);
    } shells[] = {{"bash", write_bash}, {"zsh", write_zsh}, {"fish", write_fish}};
    for (int i = 0; i < COUNT(shells); i++) {
        if (string_equal(arguments->operands[0], shells[i].name)) {
            struct text script = {0};
            shells[i].write(arguments->all, &script);
            return output_text(&script, NULL);
        }
    }
    command_misused(arguments, "the shell must be bash, zsh or fish");
    return EXIT_USAGE;
}

static const struct flag flags[] = {{0}};

const struct command completion_command = {
    .name = "completion",
    .operands = "SHELL",
    .summary = "Print completion for bash, zsh or fish",
    .example = "bash",
    .least_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .run = run,
};
