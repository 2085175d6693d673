#include "cli/crew.h"

#include "chart/report.h"
#include "chart/table.h"
#include "cli/shared/output.h"
#include "cli/shared/solving.h"
#include "io/export/result.h"
#include "study/crew.h"
#include "study/difference.h"

#include <math.h>

static void show_progress(void *context, const struct crew_study *study)
{
    (void)context;
    solving_show(label_of("%d of %d answered (Ctrl-C stops)", study->answered,
                          CREW_CHANGES * study->worker_count)
                     .text);
}

static void add_subject(struct table *table, const struct crew_study *study, int worker)
{
    const struct member *subject = crew_subject(study, worker);
    const int count = crew_headcount(study, worker);
    struct text name = {0};
    text_add(&name, subject->name);
    if (count > 1) {
        text_addf(&name, subject->is_trade ? " (%d)" : " (one of %d alike)", count);
    }
    table_add(table, text_string(&name));
    text_free(&name);
}

static void add_change(struct table *table, const struct crew_study *study, int worker,
                       enum crew_change change)
{
    const struct crew_answer *answer = &study->answers[worker][change];
    const struct difference difference = {
        .cost = answer->state == ANSWER_FOUND ? answer->score.cost - study->before->score.cost : 0};
    const struct label cost = difference_cost_label(&difference, study->before->problem->plan);
    struct text cell = {0};
    text_addf(&cell, "%s%s%s", crew_answer_label(study, worker, change).text,
              *cost.text ? ", " : "", cost.text);
    table_add(table, text_string(&cell));
    text_free(&cell);
}

static enum exit_code print_text(const struct crew_study *study)
{
    const struct problem *problem = study->before->problem;
    struct text text = {0};
    text_add(&text, "Finish ");
    report_answer(study->before, &text);
    text_add(&text, "\n\n");
    struct table table = {.alignment = "llll"};
    table_add_headings(&table, problem->plan->trades.count ? "Who|With one fewer|With one more|"
                                                           : "Worker|Without them|With a second|");
    for (int w = 0; w < study->worker_count; w++) {
        if (!crew_has_row(study, w)) {
            continue;
        }
        add_subject(&table, study, w);
        add_change(&table, study, w, CREW_WITHOUT);
        add_change(&table, study, w, CREW_SECOND);
        table_add(&table, study->answers[w][CREW_WITHOUT].cause);
    }
    table_print(&table, &text);
    text_add(&text, "\n");
    crew_describe(study, &text);
    const struct label caveat = crew_second_caveat(problem->plan);
    text_addf(&text, "\n%s%s", caveat.text, *caveat.text ? "\n" : "");
    return output_text(&text, NULL);
}

static void add_answer(struct arena *arena, struct node *row, const char *key,
                       const struct crew_answer *answer, const struct problem *problem)
{
    const struct timebase *base = &problem->base;
    static const char *const states[] = {"unanswered", "feasible", "impossible", "not found"};
    struct node *map = node_add(arena, row, key, NODE_MAP);
    node_add_text(arena, map, "status", answer->optimal ? "optimal" : states[answer->state]);
    if (answer->state == ANSWER_FOUND) {
        node_add_ticks(arena, map, "makespan", answer->score.finish, base);
        node_add_ticks(arena, map, "late", answer->score.late, base);
        if (answer->score.let_go) {
            node_add_integer(arena, map, "appointments_missed", answer->score.let_go);
        }
        if (plan_has_prices(problem->plan)) {
            node_add_real(arena, map, "cost", round(answer->score.cost * 1000) / 1000);
        }
    } else if (answer->cause) {
        node_add_text(arena, map, "cause", answer->cause);
    }
}

static enum exit_code print_json(const struct crew_study *study)
{
    const struct problem *problem = study->before->problem;
    struct arena arena = {0};
    struct node *root = node_add(&arena, NULL, NULL, NODE_MAP);
    result_write(study->before, &arena, root, "before");
    struct node *list = node_add(&arena, root, "crew", NODE_LIST);
    for (int w = 0; w < study->worker_count; w++) {
        if (!crew_has_row(study, w)) {
            continue;
        }
        struct node *row = node_add_compact(&arena, list, NULL, NODE_MAP);
        node_add_text(&arena, row, "worker", crew_subject(study, w)->name);
        if (crew_headcount(study, w) > 1) {
            node_add_integer(&arena, row, "count", crew_headcount(study, w));
        }
        add_answer(&arena, row, "without", &study->answers[w][CREW_WITHOUT], problem);
        add_answer(&arena, row, "second", &study->answers[w][CREW_SECOND], problem);
    }
    struct node *caveats = node_add(&arena, root, "caveats", NODE_LIST);
    const struct label caveat = crew_second_caveat(problem->plan);
    if (*caveat.text) {
        node_add_text(&arena, caveats, NULL, caveat.text);
    }
    return output_json(root, &arena, NULL);
}

enum exit_code crew_report(const char *path, struct problem *problem, const struct request *request,
                           bool json)
{
    struct error error;
    struct outcome *before = solve_problem(problem, request, &error);
    struct crew_study *study = before ? crew_study_run(before, request, show_progress, NULL) : NULL;
    solving_end();
    const enum exit_code code =
        study ? (json ? print_json : print_text)(study) : output_error(path, &error);
    crew_study_free(study);
    outcome_free(before);
    return code;
}
