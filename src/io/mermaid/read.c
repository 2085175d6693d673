#include "io/mermaid/read.h"

#include "io/mermaid/statements.h"
#include "io/mermaid/timing.h"
#include "io/outline/chosen.h"
#include "io/outline/finish.h"
#include "io/outline/notes.h"
#include "io/outline/tally.h"

#include <stdlib.h>
#include <string.h>

bool mermaid_is_recognised(const char *text)
{
    struct blocks blocks = blocks_find(text);
    const bool found = blocks.count > 0;
    blocks_free(&blocks);
    return found;
}

static const struct block *choose_block(struct chart *chart, const struct blocks *blocks)
{
    if (!blocks->count) {
        fail_at(chart->outline.error, (struct position){1, 1},
                "this is not a Mermaid gantt chart, which begins with the line 'gantt'");
        return NULL;
    }
    import_tell(chart->outline.import, "read as a Mermaid gantt chart");
    struct candidate *candidates = NEW(struct candidate, blocks->count);
    for (int i = 0; i < blocks->count; i++) {
        const struct statement title = blocks->items[i].title;
        candidates[i].name =
            title.length ? mermaid_plain_text(chart, title.text, title.length) : "";
        candidates[i].size = blocks->items[i].count;
    }
    const int chosen = chosen_project(&chart->outline, candidates, blocks->count, "chart");
    if (chosen >= 0 && *candidates[chosen].name) {
        plan_change_site(chart->outline.plan)->name = string_copy(
            outline_name(&chart->outline, candidates[chosen].name, blocks->items[chosen].at));
    }
    free(candidates);
    return chosen < 0 ? NULL : &blocks->items[chosen];
}

/* Whole and half days fit the hours of a working day. Times of day need the whole clock. */
static bool needs_clock(const struct chart *chart)
{
    for (int i = 0; i < chart->bar_count; i++) {
        const struct bar *bar = &chart->bars[i];
        const struct anchor *end = &bar->edges[BAR_END];
        const bool in_days = !end->is_date && !strpbrk(end->text, "hHms");
        if ((bar->edges[BAR_START].is_date && date_time_of(bar->edges[BAR_START].time)) ||
            (end->is_date ? date_time_of(end->time) != 0
                          : !in_days && !end->bar_count && bar->length % DAY)) {
            return true;
        }
    }
    return false;
}

static void give_calendar(struct chart *chart, bool by_clock)
{
    struct outline *outline = &chart->outline;
    struct site *site = plan_change_site(outline->plan);
    const struct day_hours *usual = &week_standard()->days[0];
    struct workdays calendar = {.week = chart->clock.week};
    int days = 0;
    for (int i = 0; i < WEEK_DAYS; i++) {
        days += calendar.week.days[i].count;
        if (calendar.week.days[i].count && !by_clock) {
            calendar.week.days[i] = *usual;
        }
    }
    for (int i = 0; i < chart->clock.change_count; i++) {
        const struct changed_day *change = &chart->clock.changes[i];
        workdays_change(&calendar, change->day,
                        change->hours.count && !by_clock ? usual : &change->hours);
    }
    workdays_settle(&calendar);
    site->start = chosen_start(outline, date_time_of(chart->origin)
                                            ? moment_of_minute(chart->origin)
                                            : moment_of_day(date_day_of(chart->origin)));
    site->unit = string_copy("days");
    site->day_hours = by_clock ? (decimal)24 * DECIMAL_ONE : 0;
    workdays_give_site(&calendar, outline->plan);
    workdays_free(&calendar);
    if (by_clock) {
        import_tell(outline->import, "the chart counts hours, so work runs round the clock");
    } else if (days == WEEK_DAYS) {
        import_tell(outline->import, "all seven days are worked, as the chart excludes no weekday");
    }
}

static bool is_by_clock(const struct chart *chart)
{
    return chart->outline.plan->site->day_hours != 0;
}

static struct amount amount_of(const struct chart *chart, int64_t length)
{
    const struct timebase base = plan_timebase(chart->outline.plan);
    return amount_from_ticks(chart->counts || is_by_clock(chart)
                                 ? length
                                 : length * hours_length(&week_standard()->days[0]) / DAY,
                             &base);
}

static struct moment moment_of(const struct chart *chart, int64_t time, enum day_edge edge)
{
    if (chart->counts) {
        return (struct moment){MOMENT_NUMBER, UNIT_PLAIN, time};
    }
    return is_by_clock(chart) ? moment_of_minute(time)
                              : moment_of_day(date_day_of(time - (edge == DAY_END)));
}

static int64_t work_of(const struct bar *bar)
{
    return bar->tags & TAG_MILESTONE ? 0 : bar->length;
}

/* Its first minute that is not excluded. */
static int64_t start_of(const struct chart *chart, const struct bar *bar)
{
    const int64_t start = bar->edges[BAR_START].time;
    return work_of(bar) ? workdays_end(&chart->clock, start, 1) - 1 : start;
}

static int64_t end_of(const struct chart *chart, const struct bar *bar)
{
    const int64_t start = bar->edges[BAR_START].time;
    return chart->counts ? start + work_of(bar) : workdays_end(&chart->clock, start, work_of(bar));
}

/* For the record of progress: the same share of the working day as of the chart's 24 hours. */
static struct moment exact_moment(const struct chart *chart, int64_t time, enum day_edge edge)
{
    if (chart->counts || is_by_clock(chart)) {
        return moment_of(chart, time, edge);
    }
    struct workdays every_day = {0};
    for (int i = 0; i < WEEK_DAYS; i++) {
        every_day.week.days[i] = week_standard()->days[0];
    }
    const int64_t midnight = date_day_of(time - (edge == DAY_END)) * DAY;
    const int64_t share = (time - midnight) * hours_length(&week_standard()->days[0]) / DAY;
    return moment_of_minute(edge == DAY_END ? workdays_end(&every_day, midnight, share)
                                            : workdays_end(&every_day, midnight, share + 1) - 1);
}

static void read_done(const struct chart *chart, const struct bar *bar, struct task *task)
{
    const struct moment start = exact_moment(chart, start_of(chart, bar), DAY_START);
    const struct moment end = exact_moment(chart, end_of(chart, bar), DAY_END);
    task->progress = (struct progress){
        .stage = STAGE_DONE, .start = start, .end = end.value < start.value ? start : end};
}

static bool add_bar(struct chart *chart, struct bar *bar)
{
    struct outline *outline = &chart->outline;
    struct task *task = outline_add(outline, bar->name, 1, bar->at);
    if (!task) {
        return false;
    }
    const struct anchor *start = &bar->edges[BAR_START];
    struct outline_row *row = &outline->rows[outline->row_count - 1];
    row->floats = true;
    if (!chart->counts && work_of(bar)) {
        row->start = moment_of(chart, start_of(chart, bar), DAY_START);
        row->finish = moment_of(chart, end_of(chart, bar), DAY_END);
    }
    if (bar->section) {
        task->group = string_copy(outline_name(outline, bar->section, bar->at));
    }
    if (start->is_date && start->time > outline->plan->site->start.value) {
        task->not_before = moment_of(chart, start->time, DAY_START);
    }
    if (bar->tags & TAG_DONE) {
        read_done(chart, bar, task);
    }
    note_add(task, NULL, bar->tags & TAG_CRITICAL ? "Marked critical" : "");
    note_add(task, NULL, bar->address ? bar->address : "");
    return outline_staff(outline, task, amount_of(chart, work_of(bar)), NULL, 0);
}

static bool link_bar(struct chart *chart, int index)
{
    const struct bar *bar = &chart->bars[index];
    const struct anchor *start = &bar->edges[BAR_START];
    const struct anchor *end = &bar->edges[BAR_END];
    bool linked = true;
    for (int i = 0; linked && i < start->bar_count; i++) {
        /* A milestone is drawn as a point, yet what follows it waits out its length. */
        const struct bar *other = &chart->bars[start->bars[i]];
        const struct length lag = {.amount = amount_of(chart, other->length - work_of(other))};
        linked = outline_link(&chart->outline, start->bars[i], index, LINK_FS,
                              lag.amount.value ? &lag : NULL);
    }
    for (int i = 0; linked && bar->length && i < end->bar_count; i++) {
        linked = outline_link(&chart->outline, index, end->bars[i], LINK_FS, NULL);
    }
    return linked;
}

/* The chart does not say what day it is. The latest that moves no bar is the first unfinished
 * start. */
static void start_active_bars(struct chart *chart)
{
    struct outline *outline = &chart->outline;
    int64_t now = INT64_MAX;
    for (int i = 0; i < chart->bar_count; i++) {
        if (!(chart->bars[i].tags & TAG_DONE)) {
            now = MIN(now, start_of(chart, &chart->bars[i]));
        }
    }
    struct tally later = {0};
    for (int i = 0; i < chart->bar_count; i++) {
        const struct bar *bar = &chart->bars[i];
        if ((bar->tags & (TAG_ACTIVE | TAG_DONE)) != TAG_ACTIVE) {
            continue;
        }
        struct task *task = plan_change_task(outline->plan, i);
        if (start_of(chart, bar) == now && work_of(bar)) {
            const struct moment start = exact_moment(chart, now, DAY_START);
            task->progress =
                (struct progress){.stage = STAGE_STARTED, .start = start, .left = task->amount};
            plan_change_site(outline->plan)->now = start;
        } else {
            note_add(task, NULL, "Marked active");
            tally_add(&later, task->name, bar->at);
        }
    }
    if (outline->plan->site->now.kind) {
        import_tell(outline->import,
                    "the work that is left goes on from %s, when the active task starts",
                    moment_label(outline->plan->site->now).text);
    }
    if (later.count) {
        import_omit(outline->import, later.at,
                    "the progress of %s, marked active while earlier work is not done",
                    tally_label(&later).text);
    }
}

static bool make_plan(struct chart *chart)
{
    if (chart->counts) {
        import_tell(chart->outline.import,
                    "the chart's times are plain numbers, so it has no dates");
    } else {
        give_calendar(chart, needs_clock(chart));
    }
    bool made = true;
    for (int i = 0; made && i < chart->bar_count; i++) {
        made = add_bar(chart, &chart->bars[i]);
    }
    for (int i = 0; made && i < chart->bar_count; i++) {
        made = link_bar(chart, i);
    }
    if (made) {
        start_active_bars(chart);
    }
    return made;
}

struct plan *mermaid_read(const struct text *text, struct import *import, struct error *error)
{
    struct chart chart = {.outline = outline_begin(import, error)};
    struct blocks blocks = blocks_find(text_string(text));
    chart.today = date_day_of(chosen_start(&chart.outline, moment_of_minute(date_now())).value);
    const struct block *block = choose_block(&chart, &blocks);
    const bool read = block && mermaid_read_statements(&chart, block) &&
                      mermaid_time_bars(&chart) && make_plan(&chart);
    for (int i = 0; i < chart.bar_count; i++) {
        free(chart.bars[i].edges[BAR_START].bars);
        free(chart.bars[i].edges[BAR_END].bars);
    }
    free(chart.bars);
    names_free(&chart.ids);
    workdays_free(&chart.clock);
    blocks_free(&blocks);
    return outline_finish(&chart.outline, read);
}
