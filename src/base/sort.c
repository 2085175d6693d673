#include "base/sort.h"

#include <stdbool.h>
#include <stdlib.h>

/* The searches sort short lists in their inner loops, where qsort's calls would cost most. */
enum { SHORT_LIST = 32 };

static inline bool precedes(const struct keyed *a, const struct keyed *b)
{
    return a->key != b->key   ? a->key < b->key
           : a->tie != b->tie ? a->tie < b->tie
                              : a->item < b->item;
}

static int compare(const void *left, const void *right)
{
    return precedes(right, left) - precedes(left, right);
}

void sort_keyed(struct keyed *items, int count)
{
    if (count > SHORT_LIST) {
        qsort(items, (size_t)count, sizeof *items, compare);
        return;
    }
    for (int i = 1; i < count; i++) {
        const struct keyed item = items[i];
        int at = i;
        for (; at && precedes(&item, &items[at - 1]); at--) {
            items[at] = items[at - 1];
        }
        items[at] = item;
    }
}
