#include "study/risk.h"
#include "chart/report.h"
#include "chart/table.h"
#include "cli/shared/input.h"
#include "cli/shared/output.h"
#include "cli/shared/solving.h"
#include "cli/shared/storing.h"
#include "io/export/result.h"
#include "plan/chance.h"
#include "plan/spoken.h"
#include "study/robust.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>

enum { BINS = 12, BAR_WIDTH = 40, TASKS_SHOWN = 10, MOST_SAMPLES = 10000000 };
static const int percents[] = {50, 80, 95};

struct findings {
    struct outcome *outcome;
    struct risk *risk;
    struct outcome *plain; /* with --robust: the schedule that it began from, and its risk */
    struct risk *plain_risk;
    tick by;             /* or TICK_NEVER */
    struct moment asked; /* the same, as it was said */
};

/* A time under its key, and when dated its date under KEY_at. */
static void add_time(struct arena *arena, struct node *map, const char *key, const char *key_at,
                     tick at, const struct timebase *base)
{
    node_add_ticks(arena, map, key, at, base);
    if (base->dated) {
        node_add_text(arena, map, key_at, result_stamp(at, base).text);
    }
}

static void add_figures(struct arena *arena, struct node *map, const struct outcome *outcome,
                        const struct risk *risk)
{
    static const char *const keys[][2] = {{"p50", "p50_at"}, {"p80", "p80_at"}, {"p95", "p95_at"}};
    const struct timebase *base = &outcome->problem->base;
    add_time(arena, map, "makespan", "finish_at", outcome->score.finish, base);
    for (int i = 0; i < COUNT(percents); i++) {
        add_time(arena, map, keys[i][0], keys[i][1], risk_percentile(risk, percents[i]), base);
    }
    node_add_real(arena, map, "mean", round(risk->mean) / (base->dated ? 1 : DECIMAL_ONE));
    add_time(arena, map, "worst", "worst_at", risk->worst, base);
}

static void add_holding(struct arena *arena, struct node *map, const struct risk *risk)
{
    const struct holding *holding = &risk->holding;
    node_add_integer(arena, map, "tasks", holding->tasks);
    node_add_real(arena, map, "cost_saved", round(holding->cost * 1000) / 1000);
    node_add_integer(arena, map, "days_saved", holding->days);
    node_add_integer(arena, map, "visits_saved", holding->visits);
    add_time(arena, map, "p80_without", "p80_without_at", holding->promise, &risk->problem->base);
}

static enum exit_code print_json(const struct findings *findings)
{
    const struct risk *risk = findings->risk;
    const struct plan *plan = risk->problem->plan;
    struct arena arena = {0};
    struct node *root = node_add(&arena, NULL, NULL, NODE_MAP);
    node_add_integer(&arena, root, "samples", risk->count);
    add_figures(&arena, root, findings->outcome, risk);
    struct node *events = node_add(&arena, root, "worst_outcome", NODE_MAP);
    for (int e = 0; e < plan->site->event_count; e++) {
        node_add_bool(&arena, events, plan->site->events[e].name, risk->worst_outcome[e]);
    }
    node_add_bool(&arena, root, "worst_sampled", risk->worst_is_sampled);
    if (findings->by != TICK_NEVER || plan->site->finish_by.kind) {
        const tick by = findings->by != TICK_NEVER ? findings->by : risk->problem->finish_by;
        node_add_real(&arena, root, "chance", risk_chance_by(risk, by));
    }
    if (risk->holding.tasks) {
        add_holding(&arena, node_add(&arena, root, "held_back", NODE_MAP), risk);
    }
    struct node *critical = node_add(&arena, root, "critical", NODE_MAP);
    for (int t = 0; t < plan->task_count; t++) {
        node_add_real(&arena, critical, plan->tasks[t]->name, risk->critical[t]);
    }
    if (findings->plain) {
        add_figures(&arena, node_add(&arena, root, "before", NODE_MAP), findings->plain,
                    findings->plain_risk);
    }
    result_write(findings->outcome, &arena, root, "schedule");
    return output_json(root, &arena, NULL);
}

static void add_dates(const struct findings *findings, struct text *out)
{
    const struct risk *risk = findings->risk;
    const struct timebase *base = &risk->problem->base;
    struct risk_dates dates = risk_dates(risk, findings->outcome->score.finish);
    struct risk_dates before = findings->plain
                                   ? risk_dates(findings->plain_risk, findings->plain->score.finish)
                                   : (struct risk_dates){0};
    struct table table = {.alignment = findings->plain ? "llll" : "lll"};
    table_add_headings(&table, findings->plain ? "Finish|Before|Robust schedule|" : "Finish|By|");
    for (int i = 0; i < dates.count; i++) {
        table_add(&table, dates.items[i].name.text);
        if (findings->plain) {
            table_add(&table, tick_label(before.items[i].at, base).text);
        }
        table_add(&table, tick_label(dates.items[i].at, base).text);
        table_add(&table, text_string(&dates.items[i].remark));
    }
    table_print(&table, out);
    risk_dates_free(&dates);
    risk_dates_free(&before);
    struct pieces notes = risk_notes(risk);
    for (int i = 0; i < notes.count; i++) {
        text_addf(out, "%s%s\n", i ? "" : "\n", notes.items[i]);
    }
    pieces_free(&notes);
    if (findings->by != TICK_NEVER) {
        text_addf(out, "\nThe chance of finishing by %s is %.1f%%.\n",
                  spoken_moment_label(findings->asked).text,
                  100 * risk_chance_by(risk, findings->by));
    }
}

static enum exit_code print_text(const struct findings *findings)
{
    const struct risk *risk = findings->risk;
    struct text text = {0};
    struct text bar = {0};
    struct table table = {.alignment = "lrl"};
    struct histogram histogram = risk_histogram(risk, BINS);
    text_addf(&text, "%s of the schedule%s\n\n", label_count(risk->count, "sample").text,
              risk_applies(risk->problem->plan)
                  ? ""
                  : ". The plan has no ranges or events, so they are all alike.");
    add_dates(findings, &text);
    text_add(&text, "\n");
    table_add_headings(&table, "Finish from|Share|");
    for (int bin = 0; bin < histogram.bins; bin++) {
        text_clear(&bar);
        text_repeat(&bar, "#",
                    (int)divide_up((int64_t)BAR_WIDTH * histogram.counts[bin], histogram.tallest));
        table_add(&table, tick_label(histogram.edges[bin], &risk->problem->base).text);
        table_add(&table, label_of("%.0f%%", 100.0 * histogram.counts[bin] / risk->count).text);
        table_add(&table, text_string(&bar));
    }
    table_print(&table, &text);
    text_add(&text, "\n");
    int count = 0;
    int *order = risk_most_critical(risk, &count);
    table = (struct table){.alignment = "lr"};
    table_add_headings(&table, "Task|Critical");
    for (int i = 0; i < MIN(count, TASKS_SHOWN); i++) {
        table_add(&table, problem_task_name(risk->problem, order[i]));
        table_add(&table, label_of("%.0f%%", 100 * risk->critical[order[i]]).text);
    }
    table_print(&table, &text);
    free(order);
    text_free(&bar);
    histogram_free(&histogram);
    return output_text(&text, NULL);
}

static bool study(struct findings *findings, struct problem *problem, struct request *request,
                  double margin, int samples, struct error *error)
{
    solving_begin(request);
    findings->outcome = solve_unless_stored(problem, request, error);
    if (findings->outcome && margin >= 0) {
        findings->plain = findings->outcome;
        solving_show("Looking for a steadier schedule (Ctrl-C stops)");
        findings->outcome = robust_search(findings->plain, margin, request, error);
    }
    solving_end();
    /* Ctrl-C has ended the searches, but their results still want measuring. */
    request->stop = NULL;
    signal(SIGINT, SIG_DFL);
    findings->risk =
        findings->outcome ? risk_measure(findings->outcome, samples, request, error) : NULL;
    findings->plain_risk = findings->risk && findings->plain
                               ? risk_measure(findings->plain, samples, request, error)
                               : NULL;
    return findings->risk && (!findings->plain || findings->plain_risk);
}

static enum exit_code run(const struct arguments *arguments)
{
    const char *path = arguments->operands[0];
    const char *by = argument_text(arguments, "--by");
    struct request request = request_standard();
    struct error error;
    int64_t samples = RISK_SAMPLES;
    double margin = 2;
    bool json = false;
    if (!solving_read_flags(arguments, &request) || !argument_json(arguments, "text", &json) ||
        !argument_whole(arguments, "--samples", 1, MOST_SAMPLES, &samples) ||
        !argument_real(arguments, "--margin", 0, 100, &margin) || !input_check_flags(arguments) ||
        !storing_check_flag(arguments, "--save", path)) {
        return EXIT_USAGE;
    }
    const struct file_stamp read = file_stamp(path);
    struct problem *problem = input_problem(arguments, path);
    if (!problem) {
        return EXIT_BAD;
    }
    const struct speaker speaker = spoken_speaker(problem->plan);
    struct moment moment = {0};
    if (by && !spoken_moment(by, &speaker, &moment, &error)) {
        command_misused(arguments, "--by: %s", error.message);
        problem_release(problem);
        return EXIT_USAGE;
    }
    struct findings findings = {
        .by = by ? moment_tick(moment, &problem->base, DAY_END) : TICK_NEVER, .asked = moment};
    const bool done =
        study(&findings, problem, &request,
              argument_text(arguments, "--robust") ? margin / 100 : -1, (int)samples, &error);
    enum exit_code code =
        done ? (json ? print_json : print_text)(&findings) : output_error(path, &error);
    if (done && argument_text(arguments, "--save") &&
        storing_save(findings.outcome, path, read) != EXIT_OK) {
        code = EXIT_BAD;
    }
    risk_free(findings.risk);
    risk_free(findings.plain_risk);
    outcome_free(findings.outcome);
    outcome_free(findings.plain);
    problem_release(problem);
    return code;
}

static const struct flag flags[] = {
    {"--samples", "N", "how many times to play the schedule out (default 10000)"},
    {"--by", "MOMENT", "also give the chance of finishing by then (default: finish_by)"},
    {"--robust", NULL, "first look for a schedule with an earlier 80% date"},
    {"--margin", "PERCENT",
     "how much later than the best that one may be planned to end (default 2)"},
    {"--save", NULL, "store the schedule in the plan's file"},
    {"--time", "SECONDS", "for each search (default 5)"},
    SEARCH_FLAGS,
    FORMAT_FLAG,
    IMPORT_FLAGS,
    {0},
};

const struct command risk_command = {
    .name = "risk",
    .operands = "PLAN",
    .summary = "Say when the finish can be promised",
    .example = "example:renovation --by 2027-03-31",
    .least_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .run = run,
};
