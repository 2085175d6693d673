#include "base/sort.h"

#include <stdlib.h>

static int compare(const void *left, const void *right)
{
    const struct keyed *a = left;
    const struct keyed *b = right;
    if (a->key != b->key) {
        return a->key < b->key ? -1 : 1;
    }
    if (a->tie != b->tie) {
        return a->tie < b->tie ? -1 : 1;
    }
    return (a->item > b->item) - (a->item < b->item);
}

void sort_keyed(struct keyed *items, int count)
{
    if (count > 1) {
        qsort(items, (size_t)count, sizeof *items, compare);
    }
}
