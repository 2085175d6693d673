#include "ui/widgets/answer.h"

#include "base/clock.h"
#include "base/utf8.h"
#include "chart/report.h"
#include "news/slip.h"
#include "plan/chance.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/offer.h"

#include <stdlib.h>

enum { GAP = 3, ROOMY = 96 };

/* In words if there is room for them, and otherwise as the arrow and the length. */
static struct label change_label(const struct difference *difference, const struct timebase *base,
                                 int room)
{
    const tick change = difference->finish;
    const char *arrow = change > 0 ? "▲ " : change < 0 ? "▼ " : "";
    const struct label full =
        label_of("%s%s", arrow, difference_finish_label(difference, base).text);
    if (utf8_width(full.text) <= room) {
        return full;
    }
    return label_of("%s%s", arrow,
                    change ? length_label(llabs(change), base, difference->measure).text : "same");
}

static struct style change_style(const struct difference *difference)
{
    return style_of(difference->finish > 0 ? WARNING : difference->finish < 0 ? GOOD : FAINT);
}

void answer_put_difference(struct pen *pen, const struct difference *difference,
                           const struct timebase *base)
{
    pen_put(pen, change_style(difference), change_label(difference, base, pen_room(pen)).text);
}

static struct label baseline_label(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    if (!slip_has_baseline(problem->plan)) {
        return (struct label){""};
    }
    const struct difference difference =
        difference_of_finish(problem, slip_baseline_finish(problem), outcome->score.finish);
    if (!difference.finish) {
        return label_of("on baseline");
    }
    return label_of("%s %s baseline",
                    length_label(llabs(difference.finish), &problem->base, difference.measure).text,
                    difference.finish > 0 ? "behind" : "ahead of");
}

static void draw_sign_of_life(const struct app *app, struct rect *row)
{
    const struct document *document = &app->document;
    static const char *const frames[] = {"⠋", "⠙", "⠸", "⠴", "⠦", "⠇"};
    const struct solver *solver = document->request.method.solver;
    const bool searching = app_is_searching(app);
    const struct label sign =
        label_of("%s%s%s", solver == solver_at(0) ? "" : label_of(" by %s", solver->name).text,
                 searching && row->width >= ROOMY ? " searching " : " ",
                 searching ? frames[(int64_t)(8 * clock_seconds()) % COUNT(frames)] : "");
    struct pen pen = pen_in(rect_cut_right(row, utf8_width(sign.text)), 0);
    pen_put(&pen, style_of(ACCENT), sign.text);
}

static void put_risk(const struct app *app, struct pen *pen, int gap)
{
    const struct risk *risk = app_risk(app);
    if (risk && plan_has_ranges(app_plan(app))) {
        pen_offer(pen, style_of(ACCENT),
                  label_of("%d%% by %s", RISK_PROMISE, risk_promise_label(risk).text).text, gap);
    }
}

/*
 * Under a promise, a schedule that changes nothing is the best by definition, however dear it is.
 * So the claim about cost is that of the search with a free hand.
 */
static void put_quality(const struct app *app, struct pen *pen, int gap)
{
    struct outcome claim = *app->document.outcome;
    const struct problem *problem = claim.problem;
    if (claim.score.finish <= problem->finish_by && problem_has(problem, FEATURE_STORED) &&
        plan_has_prices(problem->plan)) {
        const struct outcome *free_hand = app_offer(app).outcome;
        if (!free_hand || score_compare_times(&free_hand->score, &claim.score)) {
            return;
        }
        claim.problem = free_hand->problem;
        claim.score.reassigned = claim.score.shifted = 0;
        outcome_learn(&claim, free_hand);
    }
    pen_offer(pen, style_of(claim.optimal ? GOOD : FAINT), outcome_quality_label(&claim).text, gap);
}

static int room_for(struct label label, int gap)
{
    return *label.text ? utf8_width(label.text) + gap : 0;
}

/* The finish, its change and the cost keep their room, and the rest is shown as far as it fits. */
static void draw_finish(const struct app *app, const struct difference *difference, struct rect row)
{
    const struct outcome *outcome = app->document.outcome;
    const struct problem *problem = outcome->problem;
    const int gap = row.width >= ROOMY ? GAP : GAP - 1;
    struct pen pen = pen_in(row, 0);
    pen_put(&pen, style_of(PLAIN), "Finish ");
    pen_offer(&pen, style_of(STRONG),
              problem->base.dated && outcome->score.finish < (tick)300 * DAY
                  ? tick_label(outcome->score.finish, &problem->base).text
                  : report_finish_label(outcome).text,
              gap);
    const struct label cost = plan_has_prices(problem->plan)
                                  ? cost_label(outcome->score.cost, problem->plan)
                                  : (struct label){""};
    const struct label in_hand = report_promise_label(outcome);
    const bool is_promised = *in_hand.text;
    const int for_cost = room_for(cost, gap);
    const struct label change =
        difference->comparable && (!is_promised || difference->finish)
            ? change_label(difference, &problem->base,
                           pen_room(&pen) - for_cost - room_for(in_hand, gap))
            : (struct label){""};
    /* Under a promise, the cost is the answer, and stands beside it. */
    if (is_promised) {
        const int kept = for_cost + room_for(change, gap);
        pen.right -= kept;
        pen_offer(&pen, style_of(report_promise_is_missed(outcome) ? BAD : GOOD), in_hand.text,
                  gap);
        pen.right += kept;
        pen_offer(&pen, style_of(STRONG), cost.text, gap);
    }
    const int kept = is_promised ? 0 : for_cost;
    pen.right -= kept;
    pen_offer(&pen, change_style(difference), change.text, gap);
    pen_offer(&pen, style_of(BAD), report_late_label(outcome).text, gap);
    put_risk(app, &pen, gap);
    put_quality(app, &pen, gap);
    pen.right += kept;
    pen_offer(&pen, style_of(PLAIN), kept ? cost.text : "", gap);
    pen_offer(&pen, style_of(PLAIN), baseline_label(outcome).text, gap);
}

static void draw_consequence(const struct document *document, const struct difference *difference,
                             struct rect row)
{
    struct pen pen = pen_in(row, 0);
    struct text effects = {0};
    if (difference->comparable) {
        const struct label cost = difference_cost_label(difference, document_plan(document));
        text_addf(&effects, "%s%s  ·  %s moved%s", *cost.text ? "  ·  " : "", cost.text,
                  difference->moved ? label_count(difference->moved, "task").text : "nothing",
                  difference->reassigned && row.width >= ROOMY
                      ? label_of(", %d reassigned (C lists)", difference->reassigned).text
                  : difference->moved ? " (C lists)"
                                      : "");
    }
    pen.right -= utf8_width(text_string(&effects));
    pen_put(&pen, style_of(FAINT), document->change ? document->change : "");
    pen.right = row.x + row.width;
    pen_put(&pen, style_of(PLAIN), text_string(&effects));
    text_free(&effects);
}

void answer_draw(struct app *app, struct rect *area)
{
    enum { MOST_ROWS = 4 };
    const struct document *document = &app->document;
    const char *message = text_string(&app->message);
    struct difference difference = {0};
    const struct offer offer = app_offer(app);
    int used = 1;
    if (document->stuck) {
        struct text cause = {0};
        text_addf(&cause, "%s: %s", document->cause.unproven ? "No schedule yet" : "No schedule",
                  document->cause.message);
        /* While a question is open, the answer to it is likely to mend this. */
        used = draw_wrapped((struct rect){area->x, area->y, area->width, MOST_ROWS},
                            style_of(app->overlay ? FAINT : BAD), text_string(&cause));
        text_free(&cause);
        rect_cut_top(area, used);
    } else {
        struct rect row = rect_cut_top(area, 1);
        draw_sign_of_life(app, &row);
        if (document->fresh && document->before) {
            difference = difference_between(document->before, document->outcome);
        }
        if (document->outcome && document->outcome->problem->task_count) {
            draw_finish(app, &difference, row);
        } else {
            draw_wrapped(row, style_of(FAINT),
                         app_plan(app)->task_count ? "Working it out" : "Nothing to schedule yet");
        }
    }
    if (*message) {
        const int rows = wrapped_height(message, area->width);
        draw_wrapped(rect_cut_top(area, MIN(rows, MOST_ROWS)), style_of(app->message_style),
                     message);
    } else if (!document->change && notice_count_behind(app)) {
        notice_draw_behind(app, rect_cut_top(area, 1));
    } else if (used == 1 && (document->change || !offer.kind)) {
        draw_consequence(document, &difference, rect_cut_top(area, 1));
    }
    notice_draw_missed(app, area);
    if (offer.kind) {
        offer_draw(app, offer, rect_cut_top(area, 1));
    }
}
