#include "chart/table.h"
#include "cli/shared/input.h"
#include "cli/shared/solving.h"
#include "news/slip_words.h"

static void add_row(struct table *table, const struct slip *slip, tick delay, const char *cause)
{
    table_add(table, slip_share_label(slip, delay).text);
    table_add(table, cause);
}

static enum exit_code print_text(const struct slip *slip, const char *target)
{
    struct text out = {0};
    struct text cause = {0};
    struct table table = {.alignment = "rl"};
    slip_add_headline(slip, &out);
    text_add(&out, "\n");
    if (slip->delay > 0 || slip->share_count) {
        table_add_headings(&table, "Delay|Cause");
        for (int i = 0; i < slip->share_count; i++) {
            text_clear(&cause);
            slip_add_cause(slip, slip->shares[i].record, &cause);
            add_row(&table, slip, slip->shares[i].delay, text_string(&cause));
        }
        if (slip->remainder) {
            add_row(&table, slip, slip->remainder, SLIP_REMAINDER);
        }
        add_row(&table, slip, slip->delay, "In all");
        text_add(&out, "\n");
        table_print(&table, &out);
        text_add(&out, "\n");
        text_clear(&cause);
        slip_add_method(slip, &cause);
        text_add_wrapped(&out, text_string(&cause), output_width());
        for (int i = 0; i < slip->absorbed_count; i++) {
            text_add(&out, "- ");
            slip_add_cause(slip, slip->absorbed[i], &out);
            text_add(&out, "\n");
        }
    }
    text_free(&cause);
    return output_text(&out, target);
}

static enum exit_code print_json(const struct slip *slip, const char *target)
{
    const struct timebase *base = &slip->outcome->problem->base;
    struct arena arena = {0};

    struct node *root = node_add(&arena, NULL, NULL, NODE_MAP);
    node_add_ticks(&arena, root, "baseline", slip->baseline_finish, base);
    node_add_ticks(&arena, root, "makespan", slip->outcome->score.finish, base);
    node_add_ticks(&arena, root, "delay", slip->delay, base);
    struct node *causes = node_add(&arena, root, "causes", NODE_LIST);
    for (int i = 0; i < slip->share_count; i++) {
        const struct delay *record = slip->shares[i].record;
        struct node *cause = node_add_compact(&arena, causes, NULL, NODE_MAP);
        node_add_text(&arena, cause, "kind", record->kind);
        node_add_text(&arena, cause, "name", record->name);
        node_add_ticks(&arena, cause, "delay", slip->shares[i].delay, base);
        node_add_ticks(&arena, cause, "date", moment_tick(record->on, base, DAY_START), base);
        node_add_text(&arena, cause, "text", record->cause);
    }
    node_add_ticks(&arena, root, "remainder", slip->remainder, base);

    return output_json(root, &arena, target);
}

static enum exit_code run(const struct arguments *arguments)
{
    const char *path = arguments->operands[0];
    struct request request = request_standard();
    struct error error;
    bool json = false;
    if (!argument_json(arguments, "text", &json) || !solving_read_flags(arguments, &request) ||
        !argument_check_target(arguments, "-o", path)) {
        return EXIT_USAGE;
    }
    struct problem *problem = input_problem(arguments, path);
    if (!problem) {
        return EXIT_BAD;
    }
    struct outcome *outcome = NULL;
    if (slip_has_baseline(problem->plan)) {
        solving_begin(&request);
        outcome = solve_unless_stored(problem, &request, &error);
        solving_end();
    } else {
        fail(&error, "there is no baseline to measure against; B in the planner sets one, and so "
                     "does the first 'crewplan changes --issue'");
    }
    problem_release(problem);
    if (!outcome) {
        return output_error(path, &error);
    }
    struct slip *slip = slip_explain(outcome, NULL);
    const enum exit_code code =
        (json ? print_json : print_text)(slip, argument_text(arguments, "-o"));
    slip_free(slip);
    outcome_free(outcome);
    return code;
}

static const struct flag flags[] = {
    FORMAT_FLAG,
    OUTPUT_FLAG,
    {"--time", "SECONDS", "how long to search if no valid schedule is stored (default 5)"},
    SEARCH_FLAGS,
    {0},
};

const struct command slip_command = {
    .name = "slip",
    .operands = "PLAN",
    .summary = "Say why the finish is behind the baseline",
    .example = "flat.yaml",
    .least_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .run = run,
};
