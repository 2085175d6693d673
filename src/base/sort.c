#include "base/sort.h"

#include <stdbool.h>
#include <stdlib.h>

/* The searches sort short lists in their inner loops, where Shell's method (1959) beats qsort's
 * calls. */
enum { SHORT_LIST = 256 };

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
    static const int gaps[] = {57, 23, 10, 4, 1};
    for (int g = 0; g < (int)(sizeof gaps / sizeof *gaps); g++) {
        const int gap = gaps[g];
        for (int i = gap > 1 && 3 * gap > count ? count : gap; i < count; i++) {
            const struct keyed item = items[i];
            int at = i;
            for (; at >= gap && precedes(&item, &items[at - gap]); at -= gap) {
                items[at] = items[at - gap];
            }
            items[at] = item;
        }
    }
}
