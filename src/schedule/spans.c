#include "schedule/spans.h"

#include "base/memory.h"

#include <stdlib.h>

void spans_add(struct spans *spans, struct span span)
{
    if (span.end > span.start) {
        PUSH(spans->items, spans->count, span);
    }
}

static int by_start(const void *a, const void *b)
{
    const struct span *first = a;
    const struct span *second = b;
    return (first->start > second->start) - (first->start < second->start);
}

void spans_merge(struct spans *spans)
{
    if (!spans->count) {
        return;
    }
    qsort(spans->items, (size_t)spans->count, sizeof *spans->items, by_start);
    struct span *last = spans->items;
    for (int i = 1; i < spans->count; i++) {
        if (spans->items[i].start <= last->end) {
            last->end = MAX(last->end, spans->items[i].end);
        } else {
            *++last = spans->items[i];
        }
    }
    spans->count = (int)(last - spans->items) + 1;
}

void spans_subtract(struct spans *spans, const struct spans *taken)
{
    struct spans left = {0};
    spans_merge(spans);
    for (int i = 0, first = 0; i < spans->count; i++) {
        struct span rest = spans->items[i];
        while (first < taken->count && taken->items[first].end <= rest.start) {
            first++;
        }
        for (int t = first; t < taken->count && taken->items[t].start < rest.end; t++) {
            spans_add(&left, (struct span){rest.start, taken->items[t].start});
            rest.start = taken->items[t].end;
        }
        spans_add(&left, rest);
    }
    spans_free(spans);
    *spans = left;
}

void spans_intersect(struct spans *spans, struct spans *other)
{
    struct spans outside = {COPY(spans->items, spans->count), spans->count};
    spans_merge(other);
    spans_subtract(&outside, other);
    spans_subtract(spans, &outside);
    spans_free(&outside);
}

void spans_free(struct spans *spans)
{
    free(spans->items);
    *spans = (struct spans){0};
}
