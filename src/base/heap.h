#ifndef CREWPLAN_BASE_HEAP_H
#define CREWPLAN_BASE_HEAP_H

#include <stdint.h>

/* A binary heap in memory that its owner provides. The least key comes first, then the least item.
 */

struct heap_entry {
    int64_t key;
    int item;
};

struct heap {
    struct heap_entry *entries;
    int count;
};

void heap_push(struct heap *heap, int64_t key, int item);
struct heap_entry heap_pop(struct heap *heap);

#endif
