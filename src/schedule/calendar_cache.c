#include "schedule/calendar_cache.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/sort.h"
#include "schedule/spans.h"

#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { PATTERN_LIMIT = 4000, SPELL_LIMIT = 5000000 };

const struct calendar round_the_clock = {0};

/* A calendar with those whose hours made it. */
struct entry {
    struct calendar calendar;   /* first, so that each leads to the other */
    const struct keyed *owners; /* each the first worker with such hours, or -1 for the site */
    int owner_count;
    _Atomic(const struct calendar *)
        *_Atomic joins; /* by such an owner, plus one; made when first asked for */
};

struct calendar_cache {
    const struct plan *plan;
    struct timebase base;
    struct arena arena;
    int *first_alike; /* per worker: the first with the same week and leave, or -1 for the site's */
    struct names calendar_keys, pattern_keys;
    const struct calendar **calendars;
    const struct weekly_pattern **patterns;
    int calendar_count, pattern_count;
    long spell_count;
    struct entry never;
    pthread_mutex_t lock; /* for joining */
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
    for (int i = 0; worker && i < worker->extra.count; i++) {
        text_addf(key, "+%s", period_label(worker->extra.items[i]).text);
    }
    /* A week of their own, even the same one, leaves out the site's extra days. */
    text_add(key,
             worker && week_is_given(&worker->week) && cache->plan->site->extra.count ? "own" : "");
}

struct calendar_cache *calendar_cache_new(const struct plan *plan)
{
    struct calendar_cache *cache = NEW(struct calendar_cache, 1);
    cache->plan = plan;
    cache->base = plan_timebase(plan);
    static const struct spell far_future[] = {{TICK_ALWAYS, TICK_ALWAYS, NULL, -TICK_ALWAYS, 0},
                                              {FAR_FUTURE, TICK_NEVER, NULL, -FAR_FUTURE, 0}};
    static const struct weekly_pattern no_hours = {.grain = DAY};
    cache->never.calendar = (struct calendar){&no_hours, far_future, COUNT(far_future), DAY, 0};
    pthread_mutex_init(&cache->lock, NULL);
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
        pthread_mutex_destroy(&cache->lock);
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

static void add_periods(const struct calendar_cache *cache, const struct periods *periods,
                        struct spans *spans)
{
    for (int p = 0; p < periods->count; p++) {
        spans_add(spans, period_span(periods->items[p], &cache->base));
    }
}

/* The hours of a week within a span; with `any_day`, its first working day's on every day. */
static void add_hours(const struct calendar_cache *cache, const struct week *week, struct span span,
                      bool any_day, struct spans *spans)
{
    int first = 0;
    while (first + 1 < WEEK_DAYS && !week->days[first].count) {
        first++;
    }
    for (tick day = date_day_of(span.start); day * DAY < span.end; day++) {
        const struct day_hours *hours =
            &week->days[any_day ? first : date_weekday(date_day_of(cache->base.origin) + day)];
        for (int s = 0; s < hours->count; s++) {
            spans_add(spans, (struct span){MAX(day * DAY + hours->shifts[s].from, span.start),
                                           MIN(day * DAY + hours->shifts[s].to, span.end)});
        }
    }
}

static void add_extra(const struct calendar_cache *cache, const struct member *worker,
                      struct spans *spans)
{
    const struct periods none = {0};
    const struct periods *lists[] = {
        worker ? &worker->extra : &none,
        worker && week_is_given(&worker->week) ? &none : &cache->plan->site->extra};
    for (int l = 0; cache->base.dated && l < COUNT(lists); l++) {
        for (int p = 0; p < lists[l]->count; p++) {
            const struct period period = lists[l]->items[p];
            const struct span span = period_span(period, &cache->base);
            if (period.from.kind == MOMENT_DATE_TIME || period.to.kind == MOMENT_DATE_TIME) {
                spans_add(spans, span);
            } else {
                add_hours(cache, plan_week(cache->plan, worker), span, true, spans);
            }
        }
    }
}

/* Takes out of `extra` the times when this worker, or the site, is not at work. */
static void keep_when_present(const struct calendar_cache *cache, const struct member *worker,
                              const struct spans *holidays, struct spans *extra)
{
    struct spans present = {0};
    for (int i = 0; i < extra->count; i++) {
        add_hours(cache, plan_week(cache->plan, worker), extra->items[i], false, &present);
    }
    spans_subtract(&present, holidays);
    add_extra(cache, worker, &present);
    spans_intersect(extra, &present);
    spans_free(&present);
}

static void add_spell(struct spell **spells, int *count, struct span span,
                      const struct weekly_pattern *pattern)
{
    const struct spell *last = *count ? &(*spells)[*count - 1] : NULL;
    const tick own = last ? pattern_count(pattern, span.start) : 0;
    const tick first = last ? pattern_count(last->pattern, last->end) + last->offset : 0;
    if (!last || span.end == TICK_NEVER || pattern_count(pattern, span.end) > own) {
        PUSH(*spells, *count, (struct spell){span.start, span.end, pattern, first - own, first});
    }
}

/* The pattern holds except when `closed`, and `extra` is worked whatever it says. Frees both. */
static void lay_spells(struct calendar_cache *cache, struct calendar *calendar,
                       struct spans *closed, struct spans *extra)
{
    const bool idle = calendar->pattern && !calendar->pattern->total;
    spans_merge(extra);
    calendar->extra_until = extra->count ? MAX(extra->items[extra->count - 1].end, 1) : 0;
    if (idle) {
        spans_add(extra, (struct span){FAR_FUTURE, TICK_NEVER});
    }
    for (int i = 0; i < extra->count; i++) {
        spans_add(closed, extra->items[i]);
    }
    for (int i = 0; i < closed->count && closed->items[i].end != TICK_NEVER; i++) {
        calendar->grain = common_divisor(
            calendar->grain, common_divisor(closed->items[i].start, closed->items[i].end));
    }
    spans_merge(closed);
    struct spell *spells = NULL;
    int count = 0;
    tick at = TICK_ALWAYS;
    for (int c = 0, e = 0; c < closed->count; at = closed->items[c++].end) {
        add_spell(&spells, &count, (struct span){at, closed->items[c].start}, calendar->pattern);
        for (; e < extra->count && extra->items[e].end <= closed->items[c].end; e++) {
            add_spell(&spells, &count, extra->items[e], NULL);
        }
    }
    if (count && !idle) {
        add_spell(&spells, &count, (struct span){at, TICK_NEVER}, calendar->pattern);
    }
    struct spell *kept = arena_alloc(&cache->arena, (size_t)count * sizeof *kept);
    for (int i = 0; i < count; i++) {
        kept[i] = spells[i];
    }
    calendar->spells = kept;
    cache->spell_count += calendar->spell_count = count;
    free(spells);
    spans_free(closed);
    spans_free(extra);
}

static const struct calendar *make_calendar(struct calendar_cache *cache,
                                            const struct keyed *owners, int count)
{
    const struct weekly_pattern *pattern =
        cache->base.dated ? find_pattern(cache, owners, count) : NULL;
    if (cache->spell_count > SPELL_LIMIT || (cache->base.dated && !pattern)) {
        return NULL;
    }
    struct entry *entry = arena_alloc(&cache->arena, sizeof *entry);
    const size_t size = (size_t)count * sizeof *owners;
    entry->owners = memcpy(arena_alloc(&cache->arena, size), owners, size);
    entry->owner_count = count;
    entry->calendar = (struct calendar){.pattern = pattern, .grain = pattern ? pattern->grain : 0};
    struct spans closed = {0};
    struct spans away = {0};
    struct spans extra = {0};
    add_periods(cache, &cache->plan->site->holidays, &closed);
    spans_merge(&closed);
    for (int i = 0; i < count; i++) {
        add_extra(cache, owner(cache, owners[i].item), &extra);
        if (owners[i].item >= 0) {
            add_periods(cache, &owner(cache, owners[i].item)->away, &away);
        }
    }
    spans_merge(&extra);
    for (int i = 0; extra.count && i < count; i++) {
        keep_when_present(cache, owner(cache, owners[i].item), &closed, &extra);
    }
    spans_merge(&away);
    spans_subtract(&extra, &away);
    for (int i = 0; i < away.count; i++) {
        spans_add(&closed, away.items[i]);
    }
    spans_free(&away);
    lay_spells(cache, &entry->calendar, &closed, &extra);
    return &entry->calendar;
}

const struct calendar *calendar_cache_get(struct calendar_cache *cache, const int *workers,
                                          int count)
{
    struct keyed *owners = NEW(struct keyed, count + 1);
    for (int i = 0; i < MAX(count, 1); i++) {
        owners[i].item = count && workers[i] >= 0 ? cache->first_alike[workers[i]] : -1;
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

static struct entry *entry_of(const struct calendar *calendar)
{
    /* The cache made it, and may change it. */
    const union {
        const struct calendar *calendar;
        struct entry *entry;
    } same = {calendar};
    return same.entry;
}

static const struct calendar *join_anew(struct calendar_cache *cache, struct entry *entry,
                                        int worker)
{
    int *workers = NEW(int, entry->owner_count + 1);
    for (int i = 0; i < entry->owner_count; i++) {
        workers[i] = entry->owners[i].item;
    }
    workers[entry->owner_count] = worker;
    pthread_mutex_lock(&cache->lock);
    if (!entry->joins) {
        entry->joins = arena_alloc(&cache->arena,
                                   (size_t)(cache->plan->workers.count + 1) * sizeof *entry->joins);
    }
    const struct calendar *joined =
        entry == &cache->never ? NULL : calendar_cache_get(cache, workers, entry->owner_count + 1);
    entry->joins[cache->first_alike[worker] + 1] = joined =
        joined ? joined : &cache->never.calendar;
    pthread_mutex_unlock(&cache->lock);
    free(workers);
    return joined;
}

const struct calendar *calendar_cache_join(struct calendar_cache *cache,
                                           const struct calendar *calendar, int worker)
{
    struct entry *entry = entry_of(calendar);
    const struct calendar *joined =
        entry->joins ? entry->joins[cache->first_alike[worker] + 1] : NULL;
    return joined ? joined : join_anew(cache, entry, worker);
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
    struct spans closed = {0};
    struct spans extra = {0};
    add_periods(cache, &cache->plan->site->holidays, &closed);
    for (int w = -1; w < cache->plan->workers.count; w++) {
        if (w < 0 || cache->first_alike[w] == w) {
            add_extra(cache, owner(cache, w), &extra);
        }
    }
    lay_spells(cache, calendar, &closed, &extra);
    return calendar;
}
