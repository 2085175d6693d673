#ifndef CREWPLAN_SCHEDULE_CALENDAR_CACHE_H
#define CREWPLAN_SCHEDULE_CALENDAR_CACHE_H

#include "schedule/calendar.h"

/* Every calendar that a plan calls for, each made once. */
struct calendar_cache;

extern const struct calendar round_the_clock;

struct calendar_cache *calendar_cache_new(const struct plan *plan);
void calendar_cache_free(struct calendar_cache *cache);
/*
 * When all these workers, given by index, are at work; with none, when the site is open.
 * NULL if the plan combines more different weeks than memory should be spent on.
 */
const struct calendar *calendar_cache_get(struct calendar_cache *cache, const int *workers,
                                          int count);
/*
 * When one more worker, and those of a calendar that calendar_cache_get gave, are at work.
 * It is quick once asked, and any thread may ask. Past the limit it gives one that never works.
 */
const struct calendar *calendar_cache_join(struct calendar_cache *cache,
                                           const struct calendar *calendar, int worker);
/* When the site is open or anyone could be at work, leave aside. It contains every worker's. */
const struct calendar *calendar_cache_anyone(struct calendar_cache *cache);

#endif
