#include "ui/widgets/notice.h"

#include "base/utf8.h"
#include "progress/catch_up.h"
#include "progress/rebook.h"
#include "ui/app/dispatch.h"

int notice_count_behind(const struct app *app)
{
    const struct outcome *outcome = document_outcome(&app->document);
    const struct plan *plan = app_plan(app);
    /* A plan that has never had a schedule saved is not a job that is being run. */
    if (!outcome || !outcome->problem->base.dated || !(plan->site->now.kind || plan->schedule)) {
        return 0;
    }
    return catch_up_count(outcome, date_day_of(date_now()) * DAY - outcome->problem->base.origin);
}

static void click(struct app *app, int key, int unused)
{
    (void)unused;
    dispatch_key(app, key);
}

/* Only on a screen that gives the key that meaning. */
static void put_key(struct app *app, struct pen *pen, struct rect row, int key, const char *words)
{
    if (action_for_key(app, key)) {
        app_hot_spot(app, row, click, key, 0);
        pen_putf(pen, style_of(KEYCAP), "  %c", key);
        pen_putf(pen, style_of(PLAIN), " %s", words);
    }
}

void notice_draw_behind(struct app *app, struct rect row)
{
    const struct problem *problem = app->document.outcome->problem;
    struct pen pen = pen_in(row, 0);
    pen_putf(&pen, style_of(WARNING), "The plan stands at %s, with %s to confirm since.",
             date_day_label(date_day_of(problem->base.origin + problem->now)).text,
             label_count(notice_count_behind(app), "task").text);
    put_key(app, &pen, row, 'T', "catches up");
}

void notice_draw_missed(struct app *app, struct rect *area)
{
    enum { KEY_ROOM = 14 };
    const struct outcome *outcome = document_outcome(&app->document);
    const int task = outcome ? rebook_next(outcome, app->task) : -1;
    if (task < 0) {
        return;
    }
    const struct problem *problem = outcome->problem;
    const int others = rebook_count(outcome) - 1;
    const struct label facts =
        label_of("%s; earliest %s", others ? label_of(" (and %d more)", others).text : "",
                 tick_label(outcome->slots[task].start, &problem->base).text);
    const struct rect row = rect_cut_top(area, 1);
    struct pen pen = pen_in(row, 0);
    pen.right -= utf8_width(facts.text) + KEY_ROOM;
    pen_putf(&pen, style_of(BAD), "Missed: %s", problem_task_name(problem, task));
    pen.right = row.x + row.width;
    pen_put(&pen, style_of(BAD), facts.text);
    put_key(app, &pen, row, '&', "rebooks it");
}
