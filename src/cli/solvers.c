#include "solve/solvers.h"
#include "cli/shared/solving.h"

static enum exit_code print_json(void)
{
    struct arena arena = {0};
    struct node *root = node_add(&arena, NULL, NULL, NODE_MAP);
    struct node *list = node_add(&arena, root, "solvers", NODE_LIST);
    for (int i = 0; i < solver_count(); i++) {
        const struct solver *solver = solver_at(i);
        struct node *row = node_add(&arena, list, NULL, NODE_MAP);
        node_add_text(&arena, row, "name", solver->name);
        node_add_text(&arena, row, "summary", solver->summary);
        node_add_text(&arena, row, "missing", solver->missing);
        solving_add_settings(&arena, row, solver->settings, solver->setting_count);
    }
    return output_json(root, &arena, NULL);
}

static enum exit_code print_text(void)
{
    struct text text = {0};
    for (int i = 0; i < solver_count(); i++) {
        const struct solver *solver = solver_at(i);
        text_addf(&text, "%-7s %s\n", solver->name, solver->summary);
        if (solver->missing) {
            text_addf(&text, "        not in this build: it needs %s\n", solver->missing);
        }
        for (int s = 0; s < solver->setting_count; s++) {
            const struct setting *setting = &solver->settings[s];
            text_addf(&text, "          %-18s %s (%s)\n",
                      label_of("%s=%s", setting->name,
                               setting_value_label(setting, setting->standard).text)
                          .text,
                      setting->help, setting_range_label(setting).text);
        }
    }
    return output_text(&text, NULL);
}

static enum exit_code run(const struct arguments *arguments)
{
    bool json = false;
    if (!argument_json(arguments, "text", &json)) {
        return EXIT_USAGE;
    }
    return json ? print_json() : print_text();
}

static const struct flag flags[] = {FORMAT_FLAG, {0}};

const struct command solvers_command = {
    .name = "solvers",
    .operands = "",
    .summary = "List the solvers with their settings and defaults",
    .example = "--format json",
    .flags = flags,
    .run = run,
};
