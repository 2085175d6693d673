#include "schedule/calendar.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/sort.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { RHYTHM_LIMIT = 4000, CLOSURE_LIMIT = 10000000 };

struct almanac {
    const struct plan *plan;
    struct timebase base;
    struct arena arena;
    int *first_alike; /* per worker: the first with the same week and leave, or -1 for the site's */
    struct names calendar_keys, rhythm_keys;
    const struct calendar **calendars;
    const struct rhythm **rhythms;
    int calendar_count, rhythm_count;
    long closure_count;
};

static void remember(struct almanac *almanac, struct names *names, const struct text *key,
                     int index)
{
    names_add(names, arena_text(&almanac->arena, text_string(key), key->length), index);
}

static void describe_worker(const struct almanac *almanac, const struct member *worker,
                            struct text *key)
{
    text_clear(key);
    week_describe(plan_week(almanac->plan, worker), key);
    for (int i = 0; worker && i < worker->away.count; i++) {
        text_addf(key, "|%s", period_label(worker->away.items[i]).text);
    }
}

struct almanac *almanac_new(const struct plan *plan)
{
    struct almanac *almanac = NEW(struct almanac, 1);
    almanac->plan = plan;
    almanac->base = plan_timebase(plan);
    almanac->first_alike = NEW(int, plan->workers.count);
    struct names seen = {0};
    struct text key = {0};
    describe_worker(almanac, NULL, &key);
    remember(almanac, &seen, &key, 0);
    for (int w = 0; w < plan->workers.count; w++) {
        describe_worker(almanac, plan->workers.items[w], &key);
        if (names_find(&seen, text_string(&key)) < 0) {
            remember(almanac, &seen, &key, w + 1);
        }
        almanac->first_alike[w] = names_find(&seen, text_string(&key)) - 1;
    }
    names_free(&seen);
    text_free(&key);
    return almanac;
}

void almanac_free(struct almanac *almanac)
{
    if (almanac) {
        names_free(&almanac->calendar_keys);
        names_free(&almanac->rhythm_keys);
        arena_free(&almanac->arena);
        free(almanac->first_alike);
        free(almanac->calendars);
        free(almanac->rhythms);
        free(almanac);
    }
}

static const struct member *owner(const struct almanac *almanac, int worker)
{
    return worker < 0 ? NULL : almanac->plan->workers.items[worker];
}

static void measure_rhythm(struct rhythm *rhythm, const bool *open)
{
    rhythm->grain = DAY;
    for (int minute = 0; minute < WEEK; minute++) {
        if (open[minute]) {
            rhythm->nth[rhythm->total++] = (uint16_t)minute;
        }
        rhythm->before[minute + 1] = (uint16_t)rhythm->total;
        if (minute && open[minute] != open[minute - 1]) {
            rhythm->grain = (int)common_divisor(rhythm->grain, minute);
        }
    }
    for (int midnight = 0; midnight < WEEK; midnight += DAY) {
        const int worked = rhythm->before[midnight + DAY] - rhythm->before[midnight];
        rhythm->longest_day = MAX(rhythm->longest_day, worked);
    }
    for (int minute = 0, stretch = 0; minute < 2 * WEEK; minute++) {
        stretch = open[minute % WEEK] ? stretch + 1 : 0;
        rhythm->longest_stretch = MAX(rhythm->longest_stretch, stretch);
    }
    if (rhythm->total == WEEK) {
        rhythm->longest_stretch = INT_MAX;
    }
}

/* Minute 0 of a rhythm is midnight of the start date, whichever weekday that is. */
static void find_open_minutes(const struct almanac *almanac, const struct keyed *owners, int count,
                              bool open[WEEK])
{
    const int first_weekday = date_weekday(date_day_of(almanac->base.origin));
    memset(open, true, WEEK);
    for (int i = 0; i < count; i++) {
        const struct week *week = plan_week(almanac->plan, owner(almanac, owners[i].item));
        for (int day = 0; day < WEEK_DAYS; day++) {
            const struct day_hours *hours = &week->days[(first_weekday + day) % WEEK_DAYS];
            for (int s = 0, at = 0; s <= hours->count; s++) {
                const int until = s < hours->count ? hours->shifts[s].from : DAY;
                memset(&open[day * DAY + at], false, (size_t)(until - at));
                at = s < hours->count ? hours->shifts[s].to : DAY;
            }
        }
    }
}

static const struct rhythm *find_rhythm(struct almanac *almanac, const struct keyed *owners,
                                        int count)
{
    bool open[WEEK];
    find_open_minutes(almanac, owners, count, open);
    struct text key = {0};
    for (int minute = 0; minute < WEEK; minute++) {
        if (open[minute] != (minute && open[minute - 1])) {
            text_addf(&key, "%d ", minute);
        }
    }
    int index = names_find(&almanac->rhythm_keys, text_string(&key));
    if (index < 0 && almanac->rhythm_count < RHYTHM_LIMIT) {
        struct rhythm *rhythm = arena_alloc(&almanac->arena, sizeof *rhythm);
        measure_rhythm(rhythm, open);
        index = PUSH(almanac->rhythms, almanac->rhythm_count, rhythm);
        remember(almanac, &almanac->rhythm_keys, &key, index);
    }
    text_free(&key);
    return index < 0 ? NULL : almanac->rhythms[index];
}

static void close_calendar(struct almanac *almanac, struct calendar *calendar,
                           const struct keyed *owners, int count)
{
    struct keyed *spans = NULL;
    int span_count = 0;
    for (int i = -1; i < count; i++) {
        const struct member *worker = i < 0 ? NULL : owner(almanac, owners[i].item);
        const struct periods *periods = worker ? &worker->away : &almanac->plan->site->holidays;
        for (int p = 0; (i < 0 || worker) && p < periods->count; p++) {
            const struct span span = period_span(periods->items[p], &almanac->base);
            calendar->grain = common_divisor(calendar->grain, common_divisor(span.start, span.end));
            PUSH(spans, span_count,
                 (struct keyed){rhythm_count(calendar->rhythm, span.start),
                                rhythm_count(calendar->rhythm, span.end), 0});
        }
    }
    sort_keyed(spans, span_count);
    calendar->closures = arena_alloc(&almanac->arena, (size_t)span_count * sizeof(struct closure));
    tick removed = 0;
    for (int i = 0; i < span_count;) {
        struct closure closure = {spans[i].key, spans[i].tie, 0};
        for (i++; i < span_count && spans[i].key <= closure.to; i++) {
            closure.to = MAX(closure.to, spans[i].tie);
        }
        closure.removed = removed += closure.to - closure.from;
        if (closure.to > closure.from) {
            calendar->closures[calendar->closure_count++] = closure;
        }
    }
    almanac->closure_count += span_count;
    free(spans);
}

static const struct calendar *make_calendar(struct almanac *almanac, const struct keyed *owners,
                                            int count)
{
    struct calendar *calendar = arena_alloc(&almanac->arena, sizeof *calendar);
    if (almanac->closure_count > CLOSURE_LIMIT) {
        return NULL;
    }
    if (almanac->base.dated) {
        calendar->rhythm = find_rhythm(almanac, owners, count);
        if (!calendar->rhythm) {
            return NULL;
        }
        calendar->grain = calendar->rhythm->grain;
    }
    close_calendar(almanac, calendar, owners, count);
    return calendar;
}

const struct calendar *almanac_calendar(struct almanac *almanac, const int *workers, int count)
{
    struct keyed *owners = NEW(struct keyed, count + 1);
    for (int i = 0; i < MAX(count, 1); i++) {
        owners[i].item = count ? almanac->first_alike[workers[i]] : -1;
    }
    sort_keyed(owners, count);
    struct text key = {0};
    int distinct = 0;
    for (int i = 0; i < MAX(count, 1); i++) {
        if (!distinct || owners[i].item != owners[distinct - 1].item) {
            owners[distinct++] = owners[i];
            text_addf(&key, "%d ", owners[i].item);
        }
    }
    const int index = names_find(&almanac->calendar_keys, text_string(&key));
    const struct calendar *calendar =
        index >= 0 ? almanac->calendars[index] : make_calendar(almanac, owners, distinct);
    if (index < 0 && calendar) {
        remember(almanac, &almanac->calendar_keys, &key, almanac->calendar_count);
        PUSH(almanac->calendars, almanac->calendar_count, calendar);
    }
    text_free(&key);
    free(owners);
    return calendar;
}

const struct calendar *almanac_anyone(struct almanac *almanac)
{
    struct calendar *calendar = arena_alloc(&almanac->arena, sizeof *calendar);
    if (almanac->base.dated) {
        bool anyone[WEEK] = {false};
        for (int w = -1; w < almanac->plan->workers.count; w++) {
            if (w < 0 || almanac->first_alike[w] == w) {
                bool open[WEEK];
                find_open_minutes(almanac, &(struct keyed){.item = w}, 1, open);
                for (int minute = 0; minute < WEEK; minute++) {
                    anyone[minute] |= open[minute];
                }
            }
        }
        struct rhythm *rhythm = arena_alloc(&almanac->arena, sizeof *rhythm);
        measure_rhythm(rhythm, anyone);
        calendar->rhythm = rhythm;
    }
    close_calendar(almanac, calendar, NULL, 0);
    return calendar;
}
