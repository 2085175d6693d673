#include "plan/counted.h"

#include "base/memory.h"
#include "plan/trades.h"

#include <stdlib.h>
#include <string.h>

int counted_number(const struct member *worker, const struct member *trade)
{
    if (!trade_speed(worker, trade->id) || !string_starts(worker->name, trade->name)) {
        return 0;
    }
    const char *rest = worker->name + strlen(trade->name);
    const size_t digits = *rest == ' ' ? strspn(rest + 1, "0123456789") : 0;
    return digits && digits < 6 && !rest[1 + digits] ? (int)strtol(rest, NULL, 10) : 0;
}

const struct member *counted_trade(const struct plan *plan, const struct member *worker)
{
    for (int i = 0; i < worker->skill_count; i++) {
        const struct member *trade = plan_member(plan, worker->skills[i].trade);
        if (counted_number(worker, trade)) {
            return trade;
        }
    }
    return NULL;
}

int counted_home(const struct plan *plan, const struct member *worker)
{
    const struct member *trade = worker->skill_count > 1 ? counted_trade(plan, worker) : NULL;
    return trade ? trade->id : worker->skill_count ? worker->skills[0].trade : 0;
}

int counted_members(const struct plan *plan, int trade, int *workers)
{
    const struct member *own = plan_member(plan, trade);
    int count = 0;
    for (int numbered = 1; numbered >= 0 && !count; numbered--) {
        for (int w = 0; w < plan->workers.count; w++) {
            const struct member *worker = plan->workers.items[w];
            if (numbered ? counted_number(worker, own) != 0 : trade_speed(worker, trade) != 0) {
                if (workers) {
                    workers[count] = w;
                }
                count++;
            }
        }
    }
    return count;
}

static int member_at_end(const struct plan *plan, int trade, bool last)
{
    int *workers = NEW(int, plan->workers.count);
    const int count = counted_members(plan, trade, workers);
    const int found = count ? workers[last ? count - 1 : 0] : -1;
    free(workers);
    return found;
}

int counted_first(const struct plan *plan, int trade)
{
    return member_at_end(plan, trade, false);
}

int counted_last(const struct plan *plan, int trade)
{
    return member_at_end(plan, trade, true);
}
