#ifndef CREWPLAN_BASE_HEAP_H
#define CREWPLAN_BASE_HEAP_H

#include <stdint.h>

struct heap_entry {
    int64_t key;
    int item;
};

/* A binary heap that grows as needed: least key first, then least item. A zeroed one is empty. */
struct heap {
    struct heap_entry *entries;
    int count, capacity;
};

void heap_push(struct heap *heap, int64_t key, int item);
struct heap_entry heap_pop(struct heap *heap);
void heap_free(struct heap *heap);

#endif
