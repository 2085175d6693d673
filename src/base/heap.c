#include "base/heap.h"

#include "base/memory.h"

#include <assert.h>
#include <stdbool.h>
#include <stdlib.h>

static bool comes_first(struct heap_entry a, struct heap_entry b)
{
    return a.key != b.key ? a.key < b.key : a.item < b.item;
}

/* Puts an entry into a hole, moving the hole up as far as it must go. */
static void rise(struct heap_entry *entries, int hole, struct heap_entry entry)
{
    for (; hole && comes_first(entry, entries[(hole - 1) / 2]); hole = (hole - 1) / 2) {
        entries[hole] = entries[(hole - 1) / 2];
    }
    entries[hole] = entry;
}

void heap_push(struct heap *heap, int64_t key, int item)
{
    if (heap->count == heap->capacity) {
        heap->capacity = MAX(2 * heap->capacity, 16);
        heap->entries = memory_resize(heap->entries, (size_t)heap->capacity, sizeof *heap->entries);
    }
    rise(heap->entries, heap->count++, (struct heap_entry){key, item});
}

struct heap_entry heap_pop(struct heap *heap)
{
    assert(heap->count > 0);
    struct heap_entry *entries = heap->entries;
    const struct heap_entry top = entries[0];
    int hole = 0;
    heap->count--;
    for (int child = 1; child < heap->count; child = 2 * hole + 1) {
        child += child + 1 < heap->count && comes_first(entries[child + 1], entries[child]);
        entries[hole] = entries[child];
        hole = child;
    }
    rise(entries, hole, entries[heap->count]);
    return top;
}

void heap_free(struct heap *heap)
{
    free(heap->entries);
    *heap = (struct heap){0};
}
