#include "ui/views/crew/table.h"

#include "base/utf8.h"
#include "study/difference.h"
#include "study/load.h"
#include "ui/views/crew/cursor.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum column { NAME, WEEK_COLUMN, LEAVE, RATE, LOAD, COST, WITHOUT, SECOND, COLUMNS };
enum { ROOMY = 130, METER = 10 };

static const char *const headings[COLUMNS] = {"Worker", "Week", "Leave",   "Rate",
                                              "Load",   "Cost", "Without", "A second"};

struct sheet {
    const struct plan *plan;
    const struct outcome *outcome; /* these three may be NULL */
    const struct load *loads;
    const struct crew_study *study;
    bool roomy;
};

static void add_leave(const struct sheet *sheet, const struct periods *away, struct text *out)
{
    for (int i = 0; i < away->count; i++) {
        const struct period period = away->items[i];
        text_separate(out, ", ");
        if (!sheet->plan->site->start.kind) {
            text_add(out, period_label(period).text);
            continue;
        }
        const struct date from = date_from_days(date_day_of(period.from.value));
        const struct date to = date_from_days(date_day_of(period.to.value));
        if (from.month != to.month || from.year != to.year) {
            text_addf(out, "%d %s-", from.day, date_month_name(from.month).text);
        } else if (from.day != to.day) {
            text_addf(out, "%d-", from.day);
        }
        text_addf(out, "%d %s", to.day, date_month_name(to.month).text);
    }
}

/* "Mon-Thu 8-12" for "Mon-Thu 08:00-12:00". */
static void add_week(const struct week *week, struct text *out)
{
    struct text whole = {0};
    if (week_is_given(week)) {
        week_describe(week, &whole);
    }
    for (const char *at = text_string(&whole); *at; at++) {
        if (string_starts(at, ":00")) {
            at += 2;
        } else if (*at != '0' || !strchr(" -", at[-1])) {
            text_add_bytes(out, at, 1);
        }
    }
    text_free(&whole);
}

static enum style_id add_answer(const struct sheet *sheet, int worker, enum crew_change change,
                                struct text *out)
{
    const struct crew_study *study = sheet->study;
    const struct crew_answer *answer = study ? &study->answers[worker][change] : NULL;
    if (!answer || answer->state == ANSWER_PENDING) {
        text_add(out, sheet->outcome && sheet->plan->task_count ? "…" : "");
        return FAINT;
    }
    if (answer->state != ANSWER_FOUND) {
        text_add(out, crew_answer_label(study, worker, change).text);
        return WARNING;
    }
    const struct outcome *before = study->before;
    const struct difference difference =
        difference_of_finish(before->problem, before->score.finish, answer->score.finish);
    const struct label length =
        length_label(llabs(difference.finish), &before->problem->base, difference.measure);
    if (sheet->roomy) {
        text_add(out, crew_answer_label(study, worker, change).text);
    } else {
        text_addf(out, "%s%s%s", before->optimal && answer->optimal ? "" : "≈ ",
                  difference.finish > 0   ? "+"
                  : difference.finish < 0 ? "-"
                                          : "",
                  difference.finish ? length.text : "same");
    }
    return difference.finish > 0 ? WARNING : difference.finish < 0 ? GOOD : FAINT;
}

static void add_load(const struct sheet *sheet, const struct load *load, struct text *out)
{
    if (sheet->roomy) {
        const int filled = (int)lround(METER * load->share);
        text_addf(out, "%s ",
                  length_label(load->work, &sheet->outcome->problem->base, WORKING_TIME).text);
        text_repeat(out, "█", filled);
        text_repeat(out, "░", METER - filled);
    }
    text_addf(out, "%3.0f%%", 100 * load->share);
}

static enum style_id add_cell(const struct sheet *sheet, int row, enum column column,
                              struct text *out)
{
    const struct plan *plan = sheet->plan;
    const bool is_worker = row < plan->workers.count;
    const struct member *member =
        is_worker ? plan->workers.items[row] : plan->resources.items[row - plan->workers.count];
    text_clear(out);
    if (column == NAME) {
        text_addf(out, "%s%s", member->name, member->out ? " (out)" : "");
        return is_worker && !member->out ? PLAIN : FAINT;
    }
    if (column == LOAD && sheet->loads) {
        add_load(sheet, &sheet->loads[row], out);
        return is_worker ? PLAIN : FAINT;
    }
    if (!is_worker) {
        return FAINT;
    }
    if (column == WITHOUT || column == SECOND) {
        return add_answer(sheet, row, column == WITHOUT ? CREW_WITHOUT : CREW_SECOND, out);
    }
    if (column == LEAVE) {
        add_leave(sheet, &member->away, out);
    } else if (column == WEEK_COLUMN) {
        add_week(&member->week, out);
    } else if (column == RATE) {
        field_show(WORKER_FIELD(rate), plan, (struct target){.index = row}, out);
    } else if (column == COST && sheet->loads && member->has_rate) {
        text_addf(out, "%.0f", sheet->loads[row].cost);
    }
    if (out->length || column > RATE) {
        return PLAIN;
    }
    text_add(out, column == WEEK_COLUMN && plan->site->start.kind ? "site's" : "·");
    return FAINT;
}

static void measure(const struct sheet *sheet, int first, int last, int width, int *widths)
{
    struct text cell = {0};
    int total = 0;
    for (int column = 0; column < COLUMNS; column++) {
        widths[column] = utf8_width(headings[column]);
        for (int row = first; row < last; row++) {
            add_cell(sheet, row, (enum column)column, &cell);
            widths[column] = MAX(widths[column], utf8_width(text_string(&cell)));
        }
        /* These fill in one by one, and should not shift the others as they do. */
        widths[column] = MAX(widths[column], column < WITHOUT ? 0 : sheet->roomy ? 22 : 10);
        total += widths[column] += sheet->roomy ? 3 : 1;
    }
    for (; total > width; total--) {
        int *widest = &widths[widths[LEAVE] > widths[WEEK_COLUMN] ? LEAVE : WEEK_COLUMN];
        --*(*widest > widths[NAME] * 2 / 3 ? widest : &widths[NAME]);
    }
    text_free(&cell);
}

void crew_draw_table(struct app *app, struct rect area)
{
    struct crew_screen *screen = crew_state(app);
    const struct plan *plan = app_plan(app);
    const struct outcome *outcome = document_outcome(&app->document);
    struct load *loads = outcome ? load_measure(outcome) : NULL;
    const struct sheet sheet = {plan, outcome, loads, screen->watch.answer, area.width >= ROOMY};
    const int count = plan->workers.count + plan->resources.count;
    app->page = area.height - 1;
    screen->first_row =
        scroll_to_show(screen->first_row, MIN(screen->row, count - 1), app->page, count);
    const int last = MIN(count, screen->first_row + app->page);
    const int gap = sheet.roomy ? 3 : 1;
    int widths[COLUMNS];
    struct text cell = {0};
    measure(&sheet, screen->first_row, last, area.width + gap, widths);
    for (int row = screen->first_row - 1; row < last; row++) {
        struct pen pen = pen_in(area, row + 1 - screen->first_row);
        for (int column = 0; column < COLUMNS; column++) {
            const enum align align = column >= RATE ? ALIGN_RIGHT : ALIGN_LEFT;
            if (row < screen->first_row) {
                pen_cell(&pen, style_of(STRONG), headings[column], widths[column] - gap, align);
            } else {
                const enum style_id style_id = add_cell(&sheet, row, (enum column)column, &cell);
                const bool here = row == screen->row &&
                                  column == (row < plan->workers.count ? screen->column : NAME);
                app_hot_spot(app, (struct rect){pen.x, pen.y, widths[column], 1}, crew_click, row,
                             column);
                pen_cell(&pen, style_of(here ? SELECTED : style_id), text_string(&cell),
                         widths[column] - gap, align);
            }
            pen.x += gap;
        }
    }
    text_free(&cell);
    free(loads);
}
