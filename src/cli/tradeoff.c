#include "study/tradeoff.h"
#include "chart/report.h"
#include "chart/table.h"
#include "cli/shared/input.h"
#include "cli/shared/output.h"
#include "cli/shared/solving.h"
#include "cli/shared/storing.h"
#include "io/export/result.h"
#include "plan/spoken.h"

enum { MOST_POINTS = 100000 };

static void show_progress(void *context, const struct tradeoff *curve)
{
    (void)context;
    const struct outcome *last = curve->points[curve->count - 1];
    solving_show(label_of("%s, down to %s (Ctrl-C stops)", label_count(curve->count, "point").text,
                          cost_label(last->score.cost, last->problem->plan).text)
                     .text);
}

static enum exit_code print_text(const struct tradeoff *curve)
{
    const struct outcome *soonest = curve->points[0];
    const struct plan *plan = soonest->problem->plan;
    const bool dated = soonest->problem->base.dated;
    struct text text = {0};
    struct table table = {.alignment = dated ? "rlrrrrll" : "rlrrll"};
    table_add_headings(&table, dated ? "#|Finish|Cost|Saves|Days|Visits||Not needed"
                                     : "#|Finish|Cost|Saves||Not needed");
    for (int i = 0; i < curve->count; i++) {
        const struct outcome *point = curve->points[i];
        struct text unneeded = {0};
        tradeoff_name_unneeded(point, &unneeded);
        table_add(&table, label_of("%d", i + 1).text);
        table_add(&table, report_finish_label(point).text);
        table_add(&table, cost_label(point->score.cost, plan).text);
        table_add(&table, i ? cost_label(soonest->score.cost - point->score.cost, plan).text : "");
        if (dated) {
            table_add(&table, label_of("%d", point->score.days).text);
            table_add(&table, label_of("%d", point->score.visits).text);
        }
        table_add(&table, outcome_quality_label(point).text);
        table_add(&table, text_string(&unneeded));
        text_free(&unneeded);
    }
    table_print(&table, &text);
    text_add(&text, !plan_has_prices(plan)
                        ? "\nThe plan has no prices. Give workers a rate, day_rate or callout.\n"
                    : curve->count == 1 ? "\nNo later finish was found to be cheaper.\n"
                                        : "");
    return output_text(&text, NULL);
}

static enum exit_code print_json(const struct tradeoff *curve)
{
    struct arena arena = {0};
    struct node *root = node_add(&arena, NULL, NULL, NODE_MAP);
    struct node *points = node_add(&arena, root, "points", NODE_LIST);
    for (int i = 0; i < curve->count; i++) {
        result_write(curve->points[i], &arena, points, NULL);
    }
    return output_json(root, &arena, NULL);
}

static enum exit_code adopt(const struct tradeoff *curve, int number, const struct plan *plan,
                            const char *path, struct file_stamp read)
{
    struct error error;
    if (number > curve->count) {
        fail(&error, "--adopt %d: the curve has %s; nothing is stored", number,
             label_count(curve->count, "point").text);
        return output_error(path, &error);
    }
    struct plan *adopted = plan_fork(plan);
    tradeoff_adopt(curve, number - 1, adopted);
    const enum exit_code code = storing_save_plan(adopted, path, read);
    if (code == EXIT_OK) {
        fprintf(stderr, "Point %d is stored, and promised for %s.\n", number,
                spoken_moment_label(adopted->site->finish_by).text);
    }
    plan_free(adopted);
    return code;
}

static enum exit_code run(const struct arguments *arguments)
{
    const char *path = arguments->operands[0];
    struct request request = request_standard();
    int64_t number = 0;
    bool json = false;
    if (!solving_read_flags(arguments, &request) || !argument_json(arguments, "text", &json) ||
        !argument_whole(arguments, "--adopt", 1, MOST_POINTS, &number) ||
        !input_check_flags(arguments) || !storing_check_flag(arguments, "--adopt", path)) {
        return EXIT_USAGE;
    }
    const struct file_stamp read = file_stamp(path);
    struct problem *problem = input_problem(arguments, path);
    if (!problem) {
        return EXIT_BAD;
    }
    struct error error;
    solving_begin(&request);
    struct tradeoff *curve = tradeoff_explore(
        problem->plan, &request, (struct tradeoff_watcher){show_progress, NULL}, &error);
    solving_end();
    enum exit_code code =
        curve ? (json ? print_json : print_text)(curve) : output_error(path, &error);
    if (curve && number && adopt(curve, (int)number, problem->plan, path, read) != EXIT_OK) {
        code = EXIT_BAD;
    }
    tradeoff_free(curve);
    problem_release(problem);
    return code;
}

static const struct flag flags[] = {
    {"--adopt", "N", "promise the finish of the Nth point, and store its schedule in the file"},
    {"--time", "SECONDS", "for the whole curve (default 20)"},
    SEARCH_FLAGS,
    FORMAT_FLAG,
    IMPORT_FLAGS,
    {0},
};

const struct command tradeoff_command = {
    .name = "tradeoff",
    .operands = "PLAN",
    .summary = "Give the least cost of each finish date",
    .example = "example:block --time 10",
    .least_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .run = run,
};
