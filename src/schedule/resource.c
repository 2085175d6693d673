#include "schedule/resource.h"

#include "base/memory.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* Most questions are about the far end, so that is looked at before any bisection. */
enum { LINEAR_STEPS = 4 };

void resource_free(struct resource *resource)
{
    free(resource->segments);
}

static inline int first_ending_after(const struct resource *resource, tick at)
{
    int high = resource->count;
    for (int steps = 0; steps < LINEAR_STEPS; steps++, high--) {
        if (!high || resource->segments[high - 1].end <= at) {
            return high;
        }
    }
    int low = 0;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (resource->segments[middle].end > at) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

tick resource_next_opening(const struct resource *resource, struct span span, tick length,
                           int amount, int *blocker)
{
    const int most = resource->capacity - amount;
    const struct segment *segments = resource->segments;
    for (int i = first_ending_after(resource, span.start);
         i < resource->count && segments[i].start < span.end; i++) {
        if (segments[i].load > most) {
            span = (struct span){segments[i].end, segments[i].end + length};
            *blocker = segments[i].task;
        }
    }
    return span.start;
}

static inline void insert(struct resource *resource, int at, struct segment segment)
{
    if (resource->count == resource->room) {
        resource->room = 2 * resource->room + 8;
        resource->segments =
            memory_resize(resource->segments, (size_t)resource->room, sizeof segment);
    }
    for (int i = resource->count++; i > at; i--) {
        resource->segments[i] = resource->segments[i - 1];
    }
    resource->segments[at] = segment;
}

static void erase(struct resource *resource, int at)
{
    for (resource->count--; at < resource->count; at++) {
        resource->segments[at] = resource->segments[at + 1];
    }
}

/* Gives the first segment that starts at or after `at`, splitting the one that it falls in. */
static int split_at(struct resource *resource, tick at)
{
    const int i = first_ending_after(resource, at);
    if (i == resource->count || resource->segments[i].start >= at) {
        return i;
    }
    insert(resource, i, resource->segments[i]);
    resource->segments[i].end = resource->segments[i + 1].start = at;
    return i + 1;
}

static void add_load(struct resource *resource, struct span span, int amount, int task)
{
    int i = split_at(resource, span.start);
    split_at(resource, span.end);
    for (tick at = span.start; at < span.end; at = resource->segments[i++].end) {
        const tick next =
            i < resource->count ? MIN(resource->segments[i].start, span.end) : span.end;
        if (next > at) {
            insert(resource, i, (struct segment){at, next, 0, task});
        }
        resource->segments[i].load += amount;
    }
    resource->segments[i - 1].task = task;
}

void resource_occupy(struct resource *resource, struct span span, int amount, int task)
{
    if (resource->capacity == 1) {
        insert(resource, first_ending_after(resource, span.start),
               (struct segment){span.start, span.end, 1, task});
    } else {
        add_load(resource, span, amount, task);
    }
}

void resource_close(struct resource *resource, struct span span, int task)
{
    if (span.end <= span.start) {
        return;
    }
    add_load(resource, span, resource->capacity, task);
    for (int i = 0; i < resource->count; i++) {
        resource->segments[i].load = MIN(resource->segments[i].load, resource->capacity);
    }
}

int resource_first_after(const struct resource *resource, tick at)
{
    return first_ending_after(resource, at);
}

struct span resource_idle_around(const struct resource *resource, tick at)
{
    const int after = first_ending_after(resource, at);
    return (struct span){after ? resource->segments[after - 1].end : TICK_ALWAYS,
                         after < resource->count ? resource->segments[after].start : TICK_NEVER};
}

static void join_if_even(struct resource *resource, int at)
{
    struct segment *segments = resource->segments;
    if (at > 0 && at < resource->count && segments[at - 1].end == segments[at].start &&
        segments[at - 1].load == segments[at].load) {
        segments[at].start = segments[at - 1].start;
        erase(resource, at - 1);
    }
}

void resource_vacate(struct resource *resource, struct span span, int amount)
{
    const int first = split_at(resource, span.start);
    assert(first < resource->count && resource->segments[first].start == span.start);
    if (resource->capacity == 1) {
        erase(resource, first);
        return;
    }
    int last = split_at(resource, span.end);
    for (int i = last - 1; i >= first; i--) {
        assert(resource->segments[i].load >= amount);
        if (!(resource->segments[i].load -= amount)) {
            erase(resource, i);
            last--;
        }
    }
    join_if_even(resource, last);
    join_if_even(resource, first);
}
