#include "schedule/calendar.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/sort.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { PATTERN_LIMIT = 4000, CLOSURE_LIMIT = 10000000 };

struct calendar_cache {
    const struct plan *plan;
    struct timebase base;
    struct arena arena;
    int *first_alike; /* per worker: the first with the same week and leave, or -1 for the site's */
    struct names calendar_keys, pattern_keys;
    const struct calendar **calendars;
    const struct weekly_pattern **patterns;
    int calendar_count, pattern_count;
    long closure_count;
};

static void remember(struct calendar_cache *cache, struct names *names, const struct text *key,
                     int index)
{
    names_add(names, arena_text(&cache->arena, text_string(key), key->length), index);
}

static void describe_worker(const struct calendar_cache *cache, const struct member *worker,
                            struct text *key)
{
    text_clear(key);
    week_describe(plan_week(cache->plan, worker), key);
    for (int i = 0; worker && i < worker->away.count; i++) {
        text_addf(key, "|%s", period_label(worker->away.items[i]).text);
    }
}

struct calendar_cache *calendar_cache_new(const struct plan *plan)
{
    struct calendar_cache *cache = NEW(struct calendar_cache, 1);
    cache->plan = plan;
    cache->base = plan_timebase(plan);
    cache->first_alike = NEW(int, plan->workers.count);
    struct names seen = {0};
    struct text key = {0};
    describe_worker(cache, NULL, &key);
    remember(cache, &seen, &key, 0);
    for (int w = 0; w < plan->workers.count; w++) {
        describe_worker(cache, plan->workers.items[w], &key);
        if (names_find(&seen, text_string(&key)) < 0) {
            remember(cache, &seen, &key, w + 1);
        }
        cache->first_alike[w] = names_find(&seen, text_string(&key)) - 1;
    }
    names_free(&seen);
    text_free(&key);
    return cache;
}

void calendar_cache_free(struct calendar_cache *cache)
{
    if (cache) {
        names_free(&cache->calendar_keys);
        names_free(&cache->pattern_keys);
        arena_free(&cache->arena);
        free(cache->first_alike);
        free(cache->calendars);
        free(cache->patterns);
        free(cache);
    }
}

static const struct member *owner(const struct calendar_cache *cache, int worker)
{
    return worker < 0 ? NULL : cache->plan->workers.items[worker];
}

static void measure_pattern(struct weekly_pattern *pattern, const bool *open)
{
    pattern->grain = DAY;
    for (int minute = 0; minute < WEEK; minute++) {
        if (open[minute]) {
            pattern->nth[pattern->total++] = (uint16_t)minute;
        }
        pattern->before[minute + 1] = (uint16_t)pattern->total;
        if (minute && open[minute] != open[minute - 1]) {
            pattern->grain = (int)common_divisor(pattern->grain, minute);
        }
    }
    for (int midnight = 0; midnight < WEEK; midnight += DAY) {
        const int worked = pattern->before[midnight + DAY] - pattern->before[midnight];
        pattern->longest_day = MAX(pattern->longest_day, worked);
    }
    for (int minute = 0, stretch = 0; minute < 2 * WEEK; minute++) {
        stretch = open[minute % WEEK] ? stretch + 1 : 0;
        pattern->longest_stretch = MAX(pattern->longest_stretch, stretch);
    }
    if (pattern->total == WEEK) {
        pattern->longest_stretch = INT_MAX;
    }
}

/* Minute 0 of a weekly pattern is midnight of the start date, whichever weekday that is. */
static void find_open_minutes(const struct calendar_cache *cache, const struct keyed *owners,
                              int count, bool open[WEEK])
{
    const int first_weekday = date_weekday(date_day_of(cache->base.origin));
    memset(open, true, WEEK);
    for (int i = 0; i < count; i++) {
        const struct week *week = plan_week(cache->plan, owner(cache, owners[i].item));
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

static const struct weekly_pattern *find_pattern(struct calendar_cache *cache,
                                                 const struct keyed *owners, int count)
{
    bool open[WEEK];
    find_open_minutes(cache, owners, count, open);
    struct text key = {0};
    for (int minute = 0; minute < WEEK; minute++) {
        if (open[minute] != (minute && open[minute - 1])) {
            text_addf(&key, "%d ", minute);
        }
    }
    int index = names_find(&cache->pattern_keys, text_string(&key));
    if (index < 0 && cache->pattern_count < PATTERN_LIMIT) {
        struct weekly_pattern *pattern = arena_alloc(&cache->arena, sizeof *pattern);
        measure_pattern(pattern, open);
        index = PUSH(cache->patterns, cache->pattern_count, pattern);
        remember(cache, &cache->pattern_keys, &key, index);
    }
    text_free(&key);
    return index < 0 ? NULL : cache->patterns[index];
}

static void close_calendar(struct calendar_cache *cache, struct calendar *calendar,
                           const struct keyed *owners, int count)
{
    struct keyed *spans = NULL;
    int span_count = 0;
    for (int i = -1; i < count; i++) {
        const struct member *worker = i < 0 ? NULL : owner(cache, owners[i].item);
        const struct periods *periods = worker ? &worker->away : &cache->plan->site->holidays;
        for (int p = 0; (i < 0 || worker) && p < periods->count; p++) {
            const struct span span = period_span(periods->items[p], &cache->base);
            calendar->grain = common_divisor(calendar->grain, common_divisor(span.start, span.end));
            PUSH(spans, span_count,
                 (struct keyed){pattern_count(calendar->pattern, span.start),
                                pattern_count(calendar->pattern, span.end), 0});
        }
    }
    sort_keyed(spans, span_count);
    calendar->closures = arena_alloc(&cache->arena, (size_t)span_count * sizeof(struct closure));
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
    cache->closure_count += span_count;
    free(spans);
}

static const struct calendar *make_calendar(struct calendar_cache *cache,
                                            const struct keyed *owners, int count)
{
    struct calendar *calendar = arena_alloc(&cache->arena, sizeof *calendar);
    if (cache->closure_count > CLOSURE_LIMIT) {
        return NULL;
    }
    if (cache->base.dated) {
        calendar->pattern = find_pattern(cache, owners, count);
        if (!calendar->pattern) {
            return NULL;
        }
        calendar->grain = calendar->pattern->grain;
    }
    close_calendar(cache, calendar, owners, count);
    return calendar;
}

const struct calendar *calendar_cache_get(struct calendar_cache *cache, const int *workers,
                                          int count)
{
    struct keyed *owners = NEW(struct keyed, count + 1);
    for (int i = 0; i < MAX(count, 1); i++) {
        owners[i].item = count ? cache->first_alike[workers[i]] : -1;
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
    const int index = names_find(&cache->calendar_keys, text_string(&key));
    const struct calendar *calendar =
        index >= 0 ? cache->calendars[index] : make_calendar(cache, owners, distinct);
    if (index < 0 && calendar) {
        remember(cache, &cache->calendar_keys, &key, cache->calendar_count);
        PUSH(cache->calendars, cache->calendar_count, calendar);
    }
    text_free(&key);
    free(owners);
    return calendar;
}

const struct calendar *calendar_cache_anyone(struct calendar_cache *cache)
{
    struct calendar *calendar = arena_alloc(&cache->arena, sizeof *calendar);
    if (cache->base.dated) {
        bool anyone[WEEK] = {false};
        for (int w = -1; w < cache->plan->workers.count; w++) {
            if (w < 0 || cache->first_alike[w] == w) {
                bool open[WEEK];
                find_open_minutes(cache, &(struct keyed){.item = w}, 1, open);
                for (int minute = 0; minute < WEEK; minute++) {
                    anyone[minute] |= open[minute];
                }
            }
        }
        struct weekly_pattern *pattern = arena_alloc(&cache->arena, sizeof *pattern);
        measure_pattern(pattern, anyone);
        calendar->pattern = pattern;
    }
    close_calendar(cache, calendar, NULL, 0);
    return calendar;
}
