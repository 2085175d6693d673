#include "engine/shop/tabu_list.h"

#include <stdlib.h>

enum { PAIR_SLOTS = 1 << 16 };

struct tabu_list tabu_list_new(const struct shop *shop)
{
    return (struct tabu_list){0, NEW(int64_t, shop->first_choice[shop->task_count]),
                              NEW(int64_t, PAIR_SLOTS), (unsigned)shop->task_count | 1U};
}

void tabu_list_free(struct tabu_list *list)
{
    free(list->choice_until);
    free(list->order_until);
}

void tabu_list_forget(struct tabu_list *list)
{
    list->clock += TASK_LIMIT;
}

static int64_t *order_until(const struct tabu_list *list, int first, int second)
{
    return &list->order_until[((unsigned)first * list->stride + (unsigned)second) % PAIR_SLOTS];
}

bool tabu_list_bars_passing(const struct tabu_list *list, const int *queue, int from, int to)
{
    for (int at = from + 1; at <= to; at++) {
        if (*order_until(list, queue[at], queue[from]) > list->clock) {
            return true;
        }
    }
    for (int at = to; at < from; at++) {
        if (*order_until(list, queue[from], queue[at]) > list->clock) {
            return true;
        }
    }
    return false;
}

void tabu_list_note_passing(struct tabu_list *list, const int *queue, int from, int to,
                            int64_t until)
{
    for (int at = from + 1; at <= to; at++) {
        *order_until(list, queue[from], queue[at]) = until;
    }
    for (int at = to; at < from; at++) {
        *order_until(list, queue[at], queue[from]) = until;
    }
}
