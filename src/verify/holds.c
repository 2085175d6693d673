#include "verify/holds.h"

#include "base/sort.h"

#include <stdlib.h>

struct hold {
    const struct member *member;
    const struct task *task;
    struct span span;
    decimal amount;
    bool closure;
};

static bool is_recorded(const struct hold *hold)
{
    return hold->task->progress.stage != STAGE_WAITING;
}

static decimal limit_of(const struct member *member)
{
    return (decimal)MAX(1, MAX(member->capacity, member->people)) * DECIMAL_ONE;
}

static void add(struct holds *holds, struct hold hold)
{
    /* Started work that overfills a place by itself is a fact, and takes all of it. */
    if (is_recorded(&hold) && !hold.member->has_stock) {
        hold.amount = MIN(hold.amount, limit_of(hold.member));
    }
    if (hold.member->has_stock ? !hold.closure : hold.span.end > hold.span.start) {
        PUSH(holds->items, holds->count, hold);
    }
}

void holds_add_job(struct holds *holds, const struct verifier *verifier, const struct job *job)
{
    const struct plan *plan = verifier->plan;
    const struct task *task = job->task;
    if (!job->expected) {
        return;
    }
    const tick now = plan->site->now.kind ? moment_tick(plan->site->now, &verifier->base, DAY_START)
                                          : TICK_ALWAYS;
    const tick since[] = {[STAGE_WAITING] = job->slot.start,
                          [STAGE_STARTED] = job->slot.resumes ? MAX(now, job->slot.resumes) : now,
                          [STAGE_DONE] = job->slot.end};
    const struct span span = {since[task->progress.stage], job->slot.end};
    for (int i = 0; i < job->crew_size; i++) {
        add(holds, (struct hold){job->crew[i], task, span, DECIMAL_ONE, false});
    }
    for (int i = 0; i < job->need_count; i++) {
        const int index = plan_member_index(plan, &plan->resources, job->needs[i].member);
        if (index >= 0) {
            const struct member *thing = plan->resources.items[index];
            const decimal amount =
                thing->people ? (decimal)job->crew_size * DECIMAL_ONE : job->needs[i].amount;
            add(holds, (struct hold){thing, task, span, amount, false});
        }
    }
    for (int i = 0; i < task->closing_count; i++) {
        const struct closing closing = task->closings[i];
        const struct span closed = {MAX(span.end, now),
                                    span.end +
                                        amount_ticks(closing.length, &verifier->base, CLOCK_TIME)};
        add(holds, (struct hold){plan_member(plan, closing.resource), task, closed, 0, true});
    }
}

static void check_stock(const struct verifier *verifier, const struct hold *holds, int count)
{
    const struct member *stock = holds[0].member;
    decimal used = 0;
    for (int i = 0; i < count; i++) {
        used += holds[i].amount;
    }
    if (used > stock->stock) {
        faults_add(verifier->faults, "the tasks use %s of %s, but the stock is %s",
                   decimal_label(used).text, stock->name, decimal_label(stock->stock).text);
    }
}

/* What is already so is no fault, and a task with no people takes no room. */
static bool breaks_closure(const struct verifier *verifier, const struct hold *closure,
                           const struct hold *other)
{
    if (!closure->closure || (is_recorded(closure) && is_recorded(other)) ||
        !(other->closure || other->amount)) {
        return false;
    }
    faults_add(verifier->faults, "'%s' %s %s while it is closed after '%s'", other->task->name,
               other->closure ? "closes" : "needs", closure->member->name, closure->task->name);
    return true;
}

static void report_excess(const struct verifier *verifier, const struct hold *hold,
                          const struct hold *other, decimal used)
{
    const struct member *member = hold->member;
    const struct label at = tick_label(hold->span.start, &verifier->base);
    if (member->people) {
        faults_add(verifier->faults, "'%s' makes %s people in %s at %s, but it has room for %d",
                   hold->task->name, decimal_label(used).text, member->name, at.text,
                   member->people);
    } else if (member->capacity > 1 || !other) {
        faults_add(verifier->faults, "'%s' makes %s of %s in use at %s, but its capacity is %d",
                   hold->task->name, decimal_label(used).text, member->name, at.text,
                   MAX(member->capacity, 1));
    } else {
        faults_add(verifier->faults, "'%s' and '%s' both hold %s at once", other->task->name,
                   hold->task->name, member->name);
    }
}

/* The holds of one member, by start. Those still open are gathered at the front as it goes. */
static void check_use(const struct verifier *verifier, struct hold *holds, int count)
{
    const decimal limit = limit_of(holds[0].member);
    for (int i = 0, open = 0; i < count; i++) {
        const struct hold hold = holds[i];
        const struct hold *rival = NULL;
        decimal used = hold.amount;
        bool closed = false;
        int kept = 0;
        for (int k = 0; k < open; k++) {
            if (holds[k].span.end > hold.span.start) {
                struct hold *other = &holds[kept++];
                *other = holds[k];
                used += other->amount;
                rival = other->amount ? other : rival;
                closed = closed || breaks_closure(verifier, other, &hold) ||
                         breaks_closure(verifier, &hold, other);
            }
        }
        if (!closed && hold.amount && used > limit) {
            report_excess(verifier, &hold, rival, used);
        }
        holds[kept] = hold;
        open = kept + 1;
    }
}

void holds_settle(struct holds *holds, const struct verifier *verifier)
{
    struct keyed *order = NEW(struct keyed, holds->count);
    struct hold *sorted = NEW(struct hold, holds->count);
    for (int i = 0; i < holds->count; i++) {
        order[i] = (struct keyed){holds->items[i].member->id, holds->items[i].span.start, i};
    }
    sort_keyed(order, holds->count);
    for (int i = 0, first = 0; i < holds->count; i++) {
        sorted[i] = holds->items[order[i].item];
        if (i + 1 == holds->count || order[i + 1].key != order[i].key) {
            if (sorted[i].member->has_stock) {
                check_stock(verifier, sorted + first, i + 1 - first);
            } else {
                check_use(verifier, sorted + first, i + 1 - first);
            }
            first = i + 1;
        }
    }
    free(order);
    free(sorted);
    free(holds->items);
    *holds = (struct holds){0};
}
