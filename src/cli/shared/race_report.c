#include "cli/shared/race_report.h"

#include "base/utf8.h"
#include "chart/report.h"
#include "chart/table.h"
#include "io/text/escape.h"
#include "io/text/syntax.h"

#include <math.h>

enum { CURVE_POINTS_SHOWN = 3 };

struct totals {
    int solved, leads, optimal;
    double gap, seconds; /* the mean and the sum, over the plans that it solved */
};

static struct totals totals_of(const struct races *races, int index)
{
    struct totals totals = {0};
    for (int p = 0; p < races->count; p++) {
        const struct entrant *entrant = &races->items[p]->entrants[index];
        if (entrant->outcome) {
            const struct standing standing = race_standing(races->items[p], entrant);
            totals.solved++;
            totals.leads += standing.leads;
            totals.optimal += standing.optimal;
            totals.gap += standing.gap;
            totals.seconds += entrant->outcome->seconds;
        }
    }
    totals.gap = totals.solved ? totals.gap / totals.solved : NAN;
    return totals;
}

static const char *spelled(const struct entrant *entrant, struct text *scratch)
{
    text_clear(scratch);
    method_spell(&entrant->method, scratch);
    return text_string(scratch);
}

/* "optimal" is the solver's own claim, as in its result. */
static const char *status_of(const struct entrant *entrant)
{
    if (!entrant->outcome) {
        return entrant->refusal ? "refused" : "not run";
    }
    return entrant->outcome->optimal ? "optimal" : "feasible";
}

/* The first and last improvements, and some between. */
static const char *trail(const struct race *race, const struct entrant *entrant,
                         struct text *scratch)
{
    const int shown = MIN(entrant->curve_count, CURVE_POINTS_SHOWN);
    text_clear(scratch);
    for (int i = 0; i < shown; i++) {
        const struct improvement *point =
            &entrant->curve[i * (entrant->curve_count - 1) / MAX(shown - 1, 1)];
        text_separate(scratch, ", ");
        text_addf(scratch, "%s at %s", gap_label(race_gap(race, point->finish)).text,
                  seconds_label(point->seconds).text);
    }
    return text_string(scratch);
}

static void print_race(const struct race *race, const char *path, struct text *out)
{
    struct table table = {.alignment = "lrlrlrl"};
    struct text scratch = {0};
    const struct entrant *leader = race_leader(race);
    const bool proven = leader && race_standing(race, leader).optimal;
    utf8_add_printable(out, path);
    if (leader) {
        text_addf(out, ": %s %s",
                  race_reference_finish(race) > race_bound(race) ? "the best schedule ends at"
                                                                 : "no schedule ends before",
                  tick_label(race_reference_finish(race), &race->problem->base).text);
    }
    text_add(out, problem_has(race->problem, FEATURE_DUE) && !proven
                      ? "\nDue dates come first, so even the best may end later.\n\n"
                      : "\n\n");
    table_add_headings(&table, "Solver|Finish|Late|Over bound|Verdict|Time|Best so far");
    for (int i = 0; i < race->count; i++) {
        const struct entrant *entrant = &race->entrants[i];
        const struct outcome *outcome = entrant->outcome;
        table_add(&table, spelled(entrant, &scratch));
        if (!outcome) {
            table_add(&table, "-");
            table_add(&table, "");
            table_add(&table, "-");
            table_add(&table, status_of(entrant));
            table_add(&table, "-");
            table_add(&table, "");
            continue;
        }
        const struct standing standing = race_standing(race, entrant);
        table_add(&table, report_finish_label(outcome).text);
        table_add(&table, report_late_label(outcome).text);
        table_add(&table, gap_label(standing.gap).text);
        table_add(&table, race_verdict(race, entrant));
        table_add(&table, seconds_label(outcome->seconds).text);
        table_add(&table, trail(race, entrant, &scratch));
    }
    table_print(&table, out);
    for (int i = 0; i < race->count; i++) {
        if (race->entrants[i].refusal) {
            text_addf(out, "\n%s refused: ", spelled(&race->entrants[i], &scratch));
            utf8_add_printable(out, race->entrants[i].refusal);
            text_add(out, "\n");
        }
    }
    text_free(&scratch);
}

static void print_summary(const struct races *races, struct text *out)
{
    struct table table = {.alignment = "lrrrrr"};
    struct text scratch = {0};
    text_addf(out, "\nAll %d plans\n\n", races->count);
    table_add_headings(&table, "Solver|Solved|Leads|Known best|Mean over bound|Time");
    for (int i = 0; i < races->items[0]->count; i++) {
        const struct totals totals = totals_of(races, i);
        table_add(&table, spelled(&races->items[0]->entrants[i], &scratch));
        table_add(&table, label_of("%d", totals.solved).text);
        table_add(&table, label_of("%d", totals.leads).text);
        table_add(&table, label_of("%d", totals.optimal).text);
        table_add(&table, gap_label(totals.gap).text);
        table_add(&table, totals.solved ? seconds_label(totals.seconds).text : "-");
    }
    table_print(&table, out);
    text_free(&scratch);
}

void race_report_text(const struct races *races, struct text *out)
{
    for (int p = 0; p < races->count; p++) {
        text_separate(out, "\n");
        print_race(races->items[p], races->paths[p], out);
    }
    if (races->count > 1) {
        print_summary(races, out);
    }
}

static struct label ticks_label(tick ticks, const struct timebase *base)
{
    return base->dated ? label_of("%lld", (long long)ticks) : decimal_label(ticks);
}

static void add_csv_figures(const struct race *race, const struct entrant *entrant,
                            struct text *out)
{
    const struct timebase *base = &race->problem->base;
    const struct outcome *outcome = entrant->outcome;
    const double gap = race_gap(race, outcome->score.finish);
    text_addf(out, "%s,%s,%s,%s,%.6f,%.6f,", ticks_label(outcome->score.finish, base).text,
              ticks_label(outcome->score.late, base).text, ticks_label(race_bound(race), base).text,
              isfinite(gap) ? label_of("%.3f", gap).text : "", outcome->seconds, outcome->best_at);
    for (int i = 0; i < entrant->curve_count; i++) {
        text_addf(out, "%s%s@%.6f", i ? " " : "", ticks_label(entrant->curve[i].finish, base).text,
                  entrant->curve[i].seconds);
    }
}

void race_report_csv(const struct races *races, struct text *out)
{
    struct text scratch = {0};
    text_add(out, "plan,solver,status,makespan,late,lower_bound,gap,seconds,best_at,curve,cause\n");
    for (int p = 0; p < races->count; p++) {
        for (int i = 0; i < races->items[p]->count; i++) {
            const struct entrant *entrant = &races->items[p]->entrants[i];
            escape_cell(out, races->paths[p]);
            text_addf(out, ",%s,%s,", spelled(entrant, &scratch), status_of(entrant));
            if (entrant->outcome) {
                add_csv_figures(races->items[p], entrant, out);
            }
            text_add(out, entrant->outcome ? "," : ",,,,,,,");
            if (entrant->refusal) {
                escape_cell(out, entrant->refusal);
            }
            text_add(out, "\n");
        }
    }
    text_free(&scratch);
}

static void add_result(struct arena *arena, struct node *row, const struct race *race,
                       const struct entrant *entrant)
{
    const struct timebase *base = &race->problem->base;
    const struct outcome *outcome = entrant->outcome;
    node_add_text(arena, row, "status", status_of(entrant));
    if (!outcome) {
        node_add_text(arena, row, "cause", entrant->refusal);
        return;
    }
    node_add_ticks(arena, row, "makespan", outcome->score.finish, base);
    node_add_ticks(arena, row, "late", outcome->score.late, base);
    node_add_ticks(arena, row, "lower_bound", outcome->bound, base);
    node_add_real(arena, row, "gap", race_gap(race, outcome->score.finish));
    node_add_real(arena, row, "seconds", outcome->seconds);
    node_add_real(arena, row, "best_at", outcome->best_at);
    struct node *curve = node_add(arena, row, "curve", NODE_LIST);
    for (int i = 0; i < entrant->curve_count; i++) {
        struct node *point = node_add_compact(arena, curve, NULL, NODE_MAP);
        node_add_real(arena, point, "seconds", entrant->curve[i].seconds);
        node_add_ticks(arena, point, "makespan", entrant->curve[i].finish, base);
    }
}

void race_report_json(const struct races *races, struct text *out)
{
    struct arena arena = {0};
    struct text scratch = {0};
    struct node *root = node_add(&arena, NULL, NULL, NODE_MAP);
    struct node *plans = node_add(&arena, root, "plans", NODE_LIST);
    for (int p = 0; p < races->count; p++) {
        const struct race *race = races->items[p];
        struct node *plan = node_add(&arena, plans, NULL, NODE_MAP);
        node_add_text(&arena, plan, "plan", races->paths[p]);
        if (race_leader(race)) {
            node_add_ticks(&arena, plan, "lower_bound", race_bound(race), &race->problem->base);
        }
        struct node *results = node_add(&arena, plan, "results", NODE_LIST);
        for (int i = 0; i < race->count; i++) {
            struct node *row = node_add(&arena, results, NULL, NODE_MAP);
            node_add_text(&arena, row, "solver", spelled(&race->entrants[i], &scratch));
            add_result(&arena, row, race, &race->entrants[i]);
        }
    }
    struct node *summary = node_add(&arena, root, "summary", NODE_LIST);
    for (int i = 0; i < races->items[0]->count; i++) {
        const struct totals totals = totals_of(races, i);
        struct node *row = node_add_compact(&arena, summary, NULL, NODE_MAP);
        node_add_text(&arena, row, "solver", spelled(&races->items[0]->entrants[i], &scratch));
        node_add_integer(&arena, row, "solved", totals.solved);
        node_add_integer(&arena, row, "leads", totals.leads);
        node_add_integer(&arena, row, "known_best", totals.optimal);
        node_add_real(&arena, row, "gap", totals.gap);
        node_add_real(&arena, row, "seconds", totals.seconds);
    }
    json_print(root, out);
    text_free(&scratch);
    arena_free(&arena);
}
