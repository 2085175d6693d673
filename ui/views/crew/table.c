#include "ui/views/crew/table.h"

#include "base/utf8.h"
#include "chart/stubs.h"
#include "plan/counted.h"
#include "plan/trades.h"
#include "study/difference.h"
#include "study/load.h"
#include "ui/views/crew/cursor.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum column {
    NAME,
    WEEK_COLUMN,
    LEAVE,
    RATE,
    DAY_RATE,
    CALLOUT,
    LOAD,
    COST,
    WITHOUT,
    SECOND,
    COLUMNS
};
enum { METER = 10 };

struct sheet {
    const struct plan *plan;
    struct lineup lineup;
    struct form_fields fields;     /* of the first columns */
    const struct outcome *outcome; /* these three may be NULL */
    const struct load *loads;
    const struct crew_study *study;
    bool roomy;
};

static const char *heading_of(const struct sheet *sheet, enum column column)
{
    static const char *const headings[COLUMNS] = {"Worker",   "Week",     "Leave", "Rate",
                                                  "Day rate", "Call-out", "Load",  "Cost",
                                                  "Without",  "A second"};
    if (sheet->plan->trades.count && column >= WITHOUT) {
        return column == WITHOUT ? "One fewer" : "One more";
    }
    return headings[column];
}

static bool is_shown(const struct sheet *sheet, int column)
{
    return column < sheet->fields.count || column >= LOAD;
}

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
    const struct label missed = crew_missed_label(study, worker, change);
    if (sheet->roomy) {
        text_add(out, crew_answer_label(study, worker, change).text);
    } else {
        text_addf(out, "%s%s%s", before->optimal && answer->optimal ? "" : "≈ ",
                  difference.finish > 0   ? "+"
                  : difference.finish < 0 ? "-"
                                          : "",
                  difference.finish ? length.text : "same");
        text_add(out, missed.text);
    }
    return difference.finish > 0 || *missed.text ? WARNING : difference.finish < 0 ? GOOD : FAINT;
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

static const struct member *member_of(const struct sheet *sheet, int row)
{
    return row < sheet->lineup.count ? lineup_member(sheet->plan, sheet->lineup.entries[row])
                                     : sheet->plan->resources.items[row - sheet->lineup.count];
}

/* What stands before a name: a trade's arrow, or its people's indent. */
static const char *prefix_of(const struct sheet *sheet, int row)
{
    const struct lineup_entry entry =
        row < sheet->lineup.count ? sheet->lineup.entries[row] : (struct lineup_entry){0};
    if (entry.trade) {
        return entry.worker >= 0 ? "   " : entry.is_open ? "▾ " : "▸ ";
    }
    return sheet->plan->trades.count ? "  " : "";
}

static struct label suffix_of(const struct sheet *sheet, int row)
{
    const struct member *member = member_of(sheet, row);
    const decimal speed =
        row < sheet->lineup.count ? trade_speed(member, sheet->lineup.entries[row].trade) : 0;
    if (member->is_trade || member->capacity > 1) {
        return label_of(" ×%d", member->is_trade ? trade_headcount(sheet->plan, member->id)
                                                 : member->capacity);
    }
    if (member->people || member->has_stock) {
        return member->people ? label_of(" (%d people)", member->people)
                              : label_of(" (stock %s)", decimal_label(member->stock).text);
    }
    return speed && speed != DECIMAL_ONE && !member->out
               ? label_of(" at %s", decimal_label(speed).text)
               : label_of("%s", member->out ? " (out)" : "");
}

/* A trade's is that of all who have it. */
static struct load load_of(const struct sheet *sheet, int row)
{
    const struct member *member = member_of(sheet, row);
    if (!member->is_trade) {
        return sheet
            ->loads[member->is_resource ? sheet->plan->workers.count + row - sheet->lineup.count
                                        : sheet->lineup.entries[row].worker];
    }
    struct load sum = {0};
    int people = 0;
    for (int w = 0; w < sheet->plan->workers.count; w++) {
        const struct member *worker = sheet->plan->workers.items[w];
        if (trade_speed(worker, member->id)) {
            people += !worker->out;
            sum.work += sheet->loads[w].work;
            sum.share += sheet->loads[w].share;
            /* Someone with two trades is paid once. */
            sum.cost += counted_home(sheet->plan, worker) == member->id ? sheet->loads[w].cost : 0;
        }
    }
    sum.share = MIN(sum.share / MAX(people, 1), 1);
    return sum;
}

static void add_field(const struct sheet *sheet, int worker, enum column column, struct text *out)
{
    const struct member *member = sheet->plan->workers.items[worker];
    if (column == LEAVE) {
        add_leave(sheet, &member->away, out);
    } else if (column == WEEK_COLUMN) {
        add_week(&member->week, out);
    } else {
        field_show(sheet->fields.items[column], sheet->plan, (struct target){.index = worker}, out);
    }
}

static enum style_id add_cell(const struct sheet *sheet, int row, enum column column,
                              struct text *out)
{
    const struct plan *plan = sheet->plan;
    const struct member *member = member_of(sheet, row);
    const enum style_id usual = member->is_resource ? FAINT : PLAIN;
    text_clear(out);
    if (column == NAME) {
        text_addf(out, "%s%s%s", prefix_of(sheet, row), member->name, suffix_of(sheet, row).text);
        return member->out ? FAINT : usual;
    }
    if (column == LOAD && sheet->loads && !member->has_stock) {
        const struct load load = load_of(sheet, row);
        add_load(sheet, &load, out);
        return usual;
    }
    if (member->is_resource || column == LOAD) {
        return FAINT;
    }
    const int worker =
        member->is_trade ? counted_last(plan, member->id) : sheet->lineup.entries[row].worker;
    if (worker < 0) {
        return FAINT;
    }
    if (column == WITHOUT || column == SECOND) {
        return add_answer(sheet, worker, column == WITHOUT ? CREW_WITHOUT : CREW_SECOND, out);
    }
    if (column == COST) {
        const double cost = sheet->loads ? load_of(sheet, row).cost : 0;
        text_add(out, sheet->loads && (cost > 0 || member->has_rate)
                          ? cost_label(round(cost), NULL).text
                          : "");
        return PLAIN;
    }
    if (member->is_trade &&
        field_differs(sheet->fields.items[column], plan, (struct target){.member = member->id})) {
        text_add(out, "varies");
        return ACCENT;
    }
    add_field(sheet, worker, column, out);
    if (out->length) {
        return PLAIN;
    }
    text_add(out, column == WEEK_COLUMN && plan->site->start.kind ? "site's" : "·");
    return FAINT;
}

static void measure(const struct sheet *sheet, int first, int last, int width, int *widths)
{
    enum { LEAST_NAME = 12, LEAST_TEXT = 5 };
    struct text cell = {0};
    int total = 0;
    for (int column = 0; column < COLUMNS; column++) {
        widths[column] = 0;
        if (!is_shown(sheet, column)) {
            continue;
        }
        widths[column] = utf8_width(heading_of(sheet, (enum column)column));
        for (int row = first; row < last; row++) {
            add_cell(sheet, row, (enum column)column, &cell);
            widths[column] = MAX(widths[column], utf8_width(text_string(&cell)));
        }
        /* These fill in one by one, and should not shift the others as they do. */
        widths[column] = MAX(widths[column], column < WITHOUT ? 0 : sheet->roomy ? 22 : 10);
        total += widths[column] += sheet->roomy ? 3 : 1;
    }
    /* What still does not fit is cut off at the right. */
    for (; total > width; total--) {
        int *widest = &widths[widths[LEAVE] > widths[WEEK_COLUMN] ? LEAVE : WEEK_COLUMN];
        widest =
            *widest > widths[NAME] * 2 / 3 || widths[NAME] <= LEAST_NAME ? widest : &widths[NAME];
        *widest -= *widest > LEAST_TEXT;
    }
    text_free(&cell);
}

/* The names of these rows, cut so that they still differ. */
static struct pieces fit_names(const struct sheet *sheet, int first, int last, int width)
{
    struct pieces names = {0};
    struct text name = {0};
    for (int row = first; row < last; row++) {
        const struct label suffix = suffix_of(sheet, row);
        const int room = width - utf8_width(prefix_of(sheet, row));
        text_clear(&name);
        text_add(&name, member_of(sheet, row)->name);
        text_add(&name, utf8_width(text_string(&name)) + utf8_width(suffix.text) <= room ||
                                member_of(sheet, row)->out
                            ? suffix.text
                            : "");
        field_offer(&names, text_string(&name));
    }
    int indent = 0;
    const char **shown = NEW(const char *, names.count);
    for (int i = 0; i < names.count; i++) {
        const int own = utf8_width(prefix_of(sheet, first + i));
        shown[i] = names.items[i];
        indent = own + utf8_width(shown[i]) > width ? MAX(indent, own) : indent;
    }
    const struct pieces stubs = stubs_of(shown, names.count, width - indent, "…");
    free(shown);
    pieces_free(&names);
    text_free(&name);
    return stubs;
}

static void draw_row(struct app *app, const struct sheet *sheet, int row, const char *name,
                     const int *widths, struct pen pen)
{
    const struct crew_screen *screen = crew_state(app);
    const int gap = sheet->roomy ? 3 : 1;
    struct text cell = {0};
    for (int column = 0; column < COLUMNS; column++) {
        const enum align align = column >= RATE ? ALIGN_RIGHT : ALIGN_LEFT;
        if (widths[column] && row < 0) {
            pen_cell(&pen, style_of(STRONG), heading_of(sheet, (enum column)column),
                     widths[column] - gap, align);
        } else if (widths[column]) {
            const enum style_id style_id = add_cell(sheet, row, (enum column)column, &cell);
            const bool here =
                row == screen->row && column == (row < sheet->lineup.count ? screen->column : NAME);
            if (column == NAME) {
                text_clear(&cell);
                text_addf(&cell, "%s%s", prefix_of(sheet, row), name);
            }
            app_hot_spot(app, (struct rect){pen.x, pen.y, widths[column], 1}, crew_click, row,
                         column);
            pen_cell(&pen, style_of(here ? SELECTED : style_id), text_string(&cell),
                     widths[column] - gap, align);
        }
        pen.x += widths[column] ? gap : 0;
    }
    text_free(&cell);
}

void crew_draw_table(struct app *app, struct rect area)
{
    struct crew_screen *screen = crew_state(app);
    const struct outcome *outcome = document_outcome(&app->document);
    struct load *loads = outcome ? load_measure(outcome) : NULL;
    struct sheet sheet = {app_plan(app), lineup_of(app),       crew_columns(app), outcome,
                          loads,         screen->watch.answer, screen->roomy};
    const int count = crew_member_count(app);
    app->page = MAX(area.height - 1, 1);
    screen->first_row =
        scroll_to_show(screen->first_row, MIN(screen->row, count - 1), app->page, count);
    const int first = screen->first_row;
    const int last = MIN(count, first + app->page);
    const int gap = sheet.roomy ? 3 : 1;
    int widths[COLUMNS];
    measure(&sheet, first, last, area.width + gap, widths);
    struct pieces names = fit_names(&sheet, first, last, widths[NAME] - gap);
    draw_row(app, &sheet, -1, NULL, widths, pen_in(area, 0));
    for (int row = first; row < last; row++) {
        draw_row(app, &sheet, row, names.items[row - first], widths, pen_in(area, row + 1 - first));
    }
    pieces_free(&names);
    lineup_free(&sheet.lineup);
    free(loads);
}
