/*
 * A start may wait for other bars' ends (`after`), and an end for their starts (`until`), in any
 * order of writing. So the edges are timed depth first, each after those that it names.
 */
#include "io/mermaid/timing.h"

#include "io/mermaid/date_format.h"
#include "io/mermaid/statements.h"
#include "io/outline/tally.h"
#include "plan/checks.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct timing {
    struct chart *chart;
    long reference_count;
    struct tally bare, in_minutes, rounded, backward, on_day_off;
};

static bool read_references(struct timing *timing, const struct bar *bar, struct anchor *edge)
{
    struct chart *chart = timing->chart;
    const char *list = edge->text + strcspn(edge->text, " \t");
    for (list += strspn(list, " \t"); *list; list += strspn(list, " \t")) {
        const size_t length = strcspn(list, " \t");
        const char *id = arena_text(&chart->outline.arena, list, length);
        const int other = names_find(&chart->ids, id);
        list += length;
        if (other < 0) {
            import_omit(chart->outline.import, bar->at,
                        "the link of '%.60s' to '%.40s', which is no task's id", bar->name, id);
        } else {
            PUSH(edge->bars, edge->bar_count, other);
        }
        if (!count_validate(++timing->reference_count, LINK_LIMIT, "links", chart->outline.error)) {
            return fail_placed(chart->outline.error, bar->at);
        }
    }
    return true;
}

/* In minutes, or 0. Only the case of M tells months from minutes. */
static double unit_size(const char *unit, int *months)
{
    static const double sizes[] = {
        [UNIT_MINUTES] = 1, [UNIT_HOURS] = HOUR, [UNIT_DAYS] = DAY, [UNIT_WEEKS] = WEEK};
    *months = spelling_among(unit, "M mo month months") ? 1
              : spelling_among(unit, "y Y year years")  ? 12
                                                        : 0;
    if (*months) {
        return *months * 30.0 * DAY;
    }
    return string_equal(unit, "s")    ? 1.0 / 60
           : string_equal(unit, "ms") ? 1.0 / 60000
                                      : sizes[unit_named(unit)];
}

static bool read_length(struct timing *timing, struct bar *bar)
{
    const struct chart *chart = timing->chart;
    const char *text = bar->edges[BAR_END].text;
    const size_t digits = strspn(text, "0123456789.");
    const struct label spelt = label_copy(text, digits);
    const char *unit = string_skip_blanks(text + digits);
    char *end = NULL;
    const double number = strtod(spelt.text, &end);
    int months = 0;
    double length = number * (*unit ? unit_size(unit, &months) : DAY);
    if (!digits || *end || (*unit && unit_size(unit, &months) == 0)) {
        return false;
    }
    if (chart->counts) {
        length *= 60.0 * DECIMAL_ONE * (strpbrk(chart->date_format, "xS") ? 1000 : 1);
    }
    if (!(length <= (chart->counts ? (double)DECIMAL_LIMIT * DECIMAL_ONE : (double)DATED_LIMIT))) {
        return false;
    }
    bar->length = llround(length);
    bar->months = number == floor(number) && !chart->counts ? months * (int)number : 0;
    if (!*unit && bar->length) {
        tally_add(&timing->bare, bar->name, bar->at);
    } else if (string_equal(unit, "m") && bar->length && !strpbrk(chart->date_format, "HhmXxs")) {
        tally_add(&timing->in_minutes, bar->name, bar->at);
    } else if (fabs(length - (double)bar->length) > 1e-3 && *unit && strchr("sm", *unit)) {
        tally_add(&timing->rounded, bar->name, bar->at);
    }
    return true;
}

static bool names_bars(const char *text, const char *keyword)
{
    const size_t length = strlen(keyword);
    return strncasecmp(text, keyword, length) == 0 && isblank((unsigned char)text[length]);
}

static bool read_edges(struct timing *timing, int index)
{
    struct chart *chart = timing->chart;
    struct bar *bar = &chart->bars[index];
    struct anchor *start = &bar->edges[BAR_START];
    struct anchor *end = &bar->edges[BAR_END];
    if (!start->text) {
        if (index) {
            PUSH(start->bars, start->bar_count, index - 1);
        }
    } else if (names_bars(start->text, "after")) {
        if (!read_references(timing, bar, start)) {
            return false;
        }
    } else if (mermaid_read_date(chart, start->text, &start->time)) {
        start->is_date = true;
    } else {
        return fail_at(chart->outline.error, bar->at,
                       "the start of '%.60s' must be a date as in dateFormat %.40s, or 'after ID', "
                       "not '%.40s'",
                       bar->name, chart->date_format, start->text);
    }
    if (names_bars(end->text, "until")) {
        return read_references(timing, bar, end);
    }
    end->is_date = mermaid_read_date(chart, end->text, &end->time);
    end->time += end->is_date && chart->inclusive_ends && !chart->counts ? DAY : 0;
    return end->is_date || read_length(timing, bar) ||
           fail_at(chart->outline.error, bar->at,
                   "the end of '%.60s' must be a length such as 3d within 50 years, a date as in "
                   "dateFormat %.40s, or 'until ID', not '%.40s'",
                   bar->name, chart->date_format, end->text);
}

static void find_origin(struct chart *chart)
{
    bool dated = false;
    chart->origin = chart->counts ? 0 : chart->today * DAY;
    for (int i = 0; !chart->counts && i < chart->bar_count; i++) {
        const struct anchor *start = &chart->bars[i].edges[BAR_START];
        if (start->is_date) {
            chart->origin = dated ? MIN(chart->origin, start->time) : start->time;
            dated = true;
        }
    }
    if (!chart->counts && (!dated || !date_format_has_year(chart->date_format)) &&
        !*chart->outline.import->options.values[IMPORT_START].text) {
        import_tell(chart->outline.import,
                    "the chart gives no whole date, so it starts on %s; --start says otherwise",
                    date_iso_label(date_day_of(chart->origin)).text);
    }
}

/* From 31 January, a month ends on the last of February. */
static int64_t months_length(int64_t start, int months)
{
    struct date date = date_from_days(date_day_of(start));
    const int month = date.month - 1 + months;
    date = (struct date){date.year + month / 12, month % 12 + 1, date.day};
    while (date.day > 28 && !date_exists(date)) {
        date.day--;
    }
    return (date_to_days(date) - date_day_of(start)) * DAY;
}

static void time_start(const struct chart *chart, struct anchor *start)
{
    if (!start->is_date) {
        start->time = chart->origin;
    }
    for (int i = 0; i < start->bar_count; i++) {
        const int64_t end = chart->bars[start->bars[i]].edges[BAR_END].time;
        start->time = i ? MAX(start->time, end) : end;
    }
}

static void time_end(struct timing *timing, struct bar *bar)
{
    const struct chart *chart = timing->chart;
    const int64_t start = bar->edges[BAR_START].time;
    struct anchor *end = &bar->edges[BAR_END];
    for (int i = 0; i < end->bar_count; i++) {
        const int64_t other = chart->bars[end->bars[i]].edges[BAR_START].time;
        end->time = i ? MIN(end->time, other) : other;
    }
    if (end->is_date || end->bar_count) {
        if (end->time < start) {
            tally_add(&timing->backward, bar->name, bar->at);
        }
        end->time = MAX(end->time, start);
        bar->length = workdays_between(&chart->clock, start, end->time);
    } else {
        bar->length = bar->months ? months_length(start, bar->months) : bar->length;
        end->time =
            chart->counts ? start + bar->length : workdays_end(&chart->clock, start, bar->length);
    }
    if (bar->edges[BAR_START].is_date && end->time > start && !(bar->tags & TAG_MILESTONE) &&
        !workdays_hours(&chart->clock, date_day_of(start))->count) {
        tally_add(&timing->on_day_off, bar->name, bar->at);
    }
}

/* Edges are numbered 2 * bar + edge. Gives the one that is waited for in that place, or -1. */
static int awaited_edge(const struct chart *chart, int edge, int place)
{
    const struct anchor *anchor = &chart->bars[edge / 2].edges[edge % 2];
    if (place < anchor->bar_count) {
        return 2 * anchor->bars[place] + (edge % 2 == BAR_START ? BAR_END : BAR_START);
    }
    return place == anchor->bar_count && edge % 2 == BAR_END ? edge - 1 : -1;
}

static bool time_edge(struct timing *timing, int edge)
{
    struct chart *chart = timing->chart;
    struct bar *bar = &chart->bars[edge / 2];
    if (edge % 2 == BAR_START) {
        time_start(chart, &bar->edges[BAR_START]);
    } else {
        time_end(timing, bar);
    }
    return bar->edges[edge % 2].time - chart->origin <
               (chart->counts ? (int64_t)DECIMAL_LIMIT * DECIMAL_ONE : DATED_LIMIT) ||
           fail_at(chart->outline.error, bar->at, "'%.60s' is over the limit of %s from the start",
                   bar->name, chart->counts ? "1,000,000" : "50 years");
}

static bool time_edges(struct timing *timing)
{
    enum state { UNSEEN, ON_PATH, TIMED };
    const struct chart *chart = timing->chart;
    const int count = 2 * chart->bar_count;
    enum state *states = NEW(enum state, count);
    int *places = NEW(int, count);
    int *path = NEW(int, count);
    bool timed = true;
    for (int root = 0; timed && root < count; root++) {
        int depth = states[root] == UNSEEN;
        path[0] = root;
        while (timed && depth) {
            const int edge = path[depth - 1];
            const int awaited = awaited_edge(chart, edge, places[edge]++);
            states[edge] = awaited < 0 ? TIMED : ON_PATH;
            if (awaited < 0) {
                timed = time_edge(timing, edge);
                depth--;
            } else if (states[awaited] == UNSEEN) {
                path[depth++] = awaited;
            } else if (states[awaited] == ON_PATH) {
                timed = fail_at(chart->outline.error, chart->bars[edge / 2].at,
                                "a loop: '%.60s' and '%.60s' wait for each other; give one a date",
                                chart->bars[edge / 2].name, chart->bars[awaited / 2].name);
            }
        }
    }
    free(states);
    free(places);
    free(path);
    return timed;
}

static void report(const struct timing *timing)
{
    struct import *import = timing->chart->outline.import;
    if (timing->bare.count) {
        import_tell(import, "a length with no unit is taken as days, in %s",
                    tally_label(&timing->bare).text);
    }
    if (timing->in_minutes.count) {
        import_tell(import, "'m' is minutes, as in Mermaid, in %s; months are 'M'",
                    tally_label(&timing->in_minutes).text);
    }
    if (timing->on_day_off.count) {
        import_tell(import,
                    "work that starts on an excluded day waits for the next working day: %s",
                    tally_label(&timing->on_day_off).text);
    }
    if (timing->rounded.count) {
        import_omit(import, timing->rounded.at, "the parts of a minute in %s",
                    tally_label(&timing->rounded).text);
    }
    if (timing->backward.count) {
        import_omit(import, timing->backward.at, "the end of %s, which is before the start",
                    tally_label(&timing->backward).text);
    }
}

bool mermaid_time_bars(struct chart *chart)
{
    struct timing timing = {.chart = chart};
    for (int i = 0; i < chart->bar_count; i++) {
        if (!read_edges(&timing, i)) {
            return false;
        }
    }
    find_origin(chart);
    const bool timed = time_edges(&timing);
    report(&timing);
    return timed;
}
