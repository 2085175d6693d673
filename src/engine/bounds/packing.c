/*
 * Relaxes a decision bound to a packing of work into each worker's time, and refutes it by
 * counting or by the Lagrangian dual, whose weights follow a subgradient. Any weights give a true
 * bound, so nothing rests on their convergence.
 */
#include "engine/bounds/packing.h"

#include "base/sort.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Rounding in a sum of doubles must never pass for a proof. */
#define MARGIN 1e-9
enum { PAIR_EFFORT = 2000000 };

/* Work that a resource has whichever modes are chosen. */
struct fixed_work {
    struct span window;
    tick work;
};

struct resource_load {
    struct span window; /* of all that it could be given */
    tick free_from;
    struct fixed_work *fixed;
    int fixed_count;
};

static void widen(struct resource_load *load, struct span window)
{
    load->window.start = MIN(load->window.start, window.start);
    load->window.end = MAX(load->window.end, window.end);
}

static void add_fixed_work(struct resource_load *load, struct span window, tick work)
{
    widen(load, window);
    PUSH(load->fixed, load->fixed_count, (struct fixed_work){window, work});
}

/* Whether the fixed work that must fall between any one start and any one end has the time. */
static bool fixed_work_fits(const struct resource_load *load, const struct resource_rules *resource,
                            int effort)
{
    const struct calendar *calendar = resource->calendar;
    const int count = load->fixed_count;
    struct keyed *by_end = NEW(struct keyed, count);
    for (int i = 0; i < count; i++) {
        by_end[i] = (struct keyed){calendar_count(calendar, load->fixed[i].window.end), 0, i};
    }
    sort_keyed(by_end, count);
    bool fit = true;
    for (int first = 0; fit && first < count; first += 1 + count * count / effort) {
        const tick from = load->fixed[first].window.start;
        const tick begun = calendar_count(calendar, MAX(from, load->free_from));
        tick work = 0;
        for (int i = 0; fit && i < count; i++) {
            const struct fixed_work *fixed = &load->fixed[by_end[i].item];
            fit = fixed->window.start < from ||
                  divide_up(work += fixed->work, resource->capacity) <= by_end[i].key - begun;
        }
    }
    free(by_end);
    return fit;
}

/* The least of a resource's time, in units times ticks, that the task takes in any of these modes.
 */
static tick least_demand(const struct packing_item *items, int count, int resource)
{
    tick least = TICK_NEVER;
    for (int i = 0; i < count; i++) {
        tick own = 0;
        for (int d = 0; d < items[i].way->demand_count; d++) {
            own = items[i].way->demands[d].resource == resource
                      ? items[i].way->demands[d].amount * items[i].work
                      : own;
        }
        least = MIN(least, own);
    }
    return least;
}

static void widen_trades(const struct problem *problem, struct resource_load *loads,
                         const struct way_rules *way, struct span window)
{
    for (int p = 0; p < way->places_count; p++) {
        const struct trade *trade = &problem->trades[way->places[p].trade];
        for (int i = 0; i < trade->count; i++) {
            widen(&loads[trade->members[i]], window);
        }
    }
}

static void add_task(struct packing *packing, struct resource_load *loads,
                     const struct windows *windows, int task)
{
    const struct problem *problem = windows->problem;
    const bool links = windows->latest != NULL;
    const struct activity *activity = &problem->activities[task];
    struct packing_item *items = &packing->items[packing->first[task]];
    const struct span window =
        links ? (struct span){windows->earliest[task].start, windows->latest[task].end}
              : (struct span){problem->now, windows->decision.finish};
    int count = 0;
    bool can_go_unheld = false;
    bool has_helpers = false;
    for (int m = 0; m < activity->mode_count; m++) {
        const struct mode *mode = &activity->modes[m];
        if (!links || windows_allow(windows, task, m)) {
            can_go_unheld |= !(mode->holds_worker || mode->way->helper_count) || !mode->work;
            has_helpers |= mode->way->helper_count > 0;
            items[count++] = (struct packing_item){mode->holds_worker ? mode->worker : NOBODY, m,
                                                   mode->work, mode->way};
        }
    }
    for (int i = 0; count && i < items->way->demand_count; i++) {
        const int resource = items->way->demands[i].resource;
        const tick least = least_demand(items, count, resource);
        if (least) {
            add_fixed_work(&loads[resource], window, least);
        }
    }
    const bool is_settled = count == 1 && !has_helpers;
    if (is_settled && !can_go_unheld) {
        add_fixed_work(&loads[items->worker], window, items->work);
    }
    count = is_settled || can_go_unheld ? 0 : count;
    for (int i = 0; i < count; i++) {
        if (items[i].worker != NOBODY) {
            widen(&loads[items[i].worker], window);
        }
        if (!i || items[i].way != items[i - 1].way) {
            widen_trades(problem, loads, items[i].way, window);
        }
    }
    packing->first[task + 1] = packing->first[task] + count;
}

static void find_room(struct packing *packing, const struct problem *problem,
                      const struct resource_load *loads)
{
    for (int h = 0; packing->possible && h < problem->resource_count; h++) {
        const struct resource_load *load = &loads[h];
        const struct calendar *calendar = problem->resources[h].calendar;
        const tick from = MAX(load->window.start, load->free_from);
        const tick time =
            from < load->window.end ? calendar_work(calendar, from, load->window.end) : 0;
        tick room =
            MIN(time, TICK_NEVER / problem->resources[h].capacity) * problem->resources[h].capacity;
        for (int i = 0; i < load->fixed_count; i++) {
            room -= load->fixed[i].work;
        }
        packing->possible = room >= 0 && fixed_work_fits(load, &problem->resources[h],
                                                         1 + PAIR_EFFORT / problem->resource_count);
        if (h < problem->worker_count) {
            packing->room[h] = room;
        }
    }
}

/* Even with their quickest task each time, the workers must have room for as many as there are. */
static bool has_enough_places(const struct packing *packing)
{
    tick *least = NEW(tick, packing->worker_count);
    tick wanted = 0;
    for (int t = 0; t < packing->task_count; t++) {
        wanted += packing->first[t] < packing->first[t + 1];
    }
    for (int i = 0; i < packing->first[packing->task_count]; i++) {
        const struct packing_item *item = &packing->items[i];
        least[item->worker] =
            least[item->worker] ? MIN(least[item->worker], item->work) : item->work;
    }
    for (int w = 0; w < packing->worker_count; w++) {
        wanted -= least[w] ? packing->room[w] / least[w] : 0;
    }
    free(least);
    return wanted <= 0;
}

struct packing packing_within(const struct windows *windows, struct span period)
{
    const struct problem *problem = windows->problem;
    size_t modes = 0;
    for (int t = 0; t < problem->task_count; t++) {
        modes += (size_t)problem->activities[t].mode_count;
    }
    struct packing packing = {problem,
                              problem->worker_count,
                              problem->task_count,
                              NEW(tick, problem->worker_count),
                              NEW(int, problem->task_count + 1),
                              memory_resize(NULL, modes, sizeof(struct packing_item)),
                              windows->possible};
    struct resource_load *loads = NEW(struct resource_load, problem->resource_count);
    for (int h = 0; h < problem->resource_count; h++) {
        loads[h].window = (struct span){TICK_NEVER, TICK_ALWAYS};
    }
    for (int t = 0; packing.possible && problem_is_within(problem, PACKING_SUPPORTS) &&
                    t < problem->task_count;
         t++) {
        const struct activity *activity = &problem->activities[t];
        packing.first[t + 1] = packing.first[t];
        if (!activity_is_recorded(activity)) {
            if (!windows->latest || windows_lie_within(windows, t, period)) {
                add_task(&packing, loads, windows, t);
            }
        } else if (activity->fixity == FIXITY_STARTED && activity->least_work &&
                   !activity->resumes) {
            EACH_HOLD (demand, activity->modes, activity->stored_team) {
                if (!problem->resources[demand.resource].shared) {
                    loads[demand.resource].free_from =
                        MAX(loads[demand.resource].free_from, activity->earliest.end);
                }
            }
        }
    }
    find_room(&packing, problem, loads);
    packing.possible =
        packing.possible && (problem_has(problem, FEATURE_HELPERS) || has_enough_places(&packing));
    for (int h = 0; h < problem->resource_count; h++) {
        free(loads[h].fixed);
    }
    free(loads);
    return packing;
}

struct packing packing_of(const struct problem *problem, struct decision_bound decision, bool links)
{
    struct windows windows = links ? windows_find(problem, decision)
                                   : (struct windows){problem, decision, NULL, NULL, true};
    const struct packing packing = packing_within(&windows, (struct span){TICK_ALWAYS, TICK_NEVER});
    windows_free(&windows);
    return packing;
}

void packing_free(struct packing *packing)
{
    free(packing->room);
    free(packing->first);
    free(packing->items);
}

static int *cheapest_members(const struct problem *problem, const double *weights)
{
    int *cheapest = NEW(int, problem->plan->trades.count);
    for (int t = 0; t < problem->plan->trades.count; t++) {
        const struct trade *trade = &problem->trades[t];
        for (int i = 0; i < trade->count; i++) {
            cheapest[t] = !i || weights[trade->members[i]] < weights[cheapest[t]]
                              ? trade->members[i]
                              : cheapest[t];
        }
    }
    return cheapest;
}

/* Interchangeable workers then keep one weight, instead of passing the load round. */
static void share_among_alike(const struct problem *problem, double *loads)
{
    int *sizes = NEW(int, problem->worker_count);
    for (int w = 0; w < problem->worker_count; w++) {
        const int alike = problem->resources[w].alike;
        sizes[alike]++;
        loads[alike] += alike == w ? 0 : loads[w];
    }
    for (int w = problem->worker_count - 1; w >= 0; w--) {
        loads[w] = loads[problem->resources[w].alike] / sizes[problem->resources[w].alike];
    }
    free(sizes);
}

/* Gives every task to its cheapest worker, and returns what that costs as a share of the room. */
static double demand(const struct packing *packing, const double *weights, double *loads)
{
    double cost = 0;
    double worth = 0;
    memset(loads, 0, (size_t)packing->worker_count * sizeof *loads);
    int *cheapest_of = cheapest_members(packing->problem, weights);
    for (int t = 0; t < packing->task_count; t++) {
        const struct packing_item *end = &packing->items[packing->first[t + 1]];
        const struct packing_item *cheapest = &packing->items[packing->first[t]];
        double least = INFINITY;
        for (const struct packing_item *item = cheapest; item < end; item++) {
            double weight = item->worker == NOBODY ? 0 : weights[item->worker];
            for (int p = 0; p < item->way->places_count; p++) {
                weight +=
                    item->way->places[p].count * weights[cheapest_of[item->way->places[p].trade]];
            }
            const double price = weight * (double)item->work;
            cheapest = price < least ? item : cheapest;
            least = MIN(price, least);
        }
        if (cheapest < end) {
            cost += least;
            if (cheapest->worker != NOBODY) {
                loads[cheapest->worker] += (double)cheapest->work;
            }
            for (int p = 0; p < cheapest->way->places_count; p++) {
                const struct places *places = &cheapest->way->places[p];
                loads[cheapest_of[places->trade]] += (double)(places->count * cheapest->work);
            }
        }
    }
    free(cheapest_of);
    share_among_alike(packing->problem, loads);
    for (int w = 0; w < packing->worker_count; w++) {
        worth += weights[w] * (double)packing->room[w];
    }
    return cost > 0 ? cost / fmax(worth, 1e-300) : 0;
}

bool packing_refute(const struct packing *packing, double *weights, int rounds,
                    const struct search *search)
{
    if (!packing->possible) {
        return true;
    }
    const int count = packing->worker_count;
    double *trial = COPY(weights, count);
    double *loads = NEW(double, count);
    double *drift = NEW(double, count);
    double best = demand(packing, weights, loads);
    double share = best;
    for (int round = 0; round < rounds && best > 0 && !search_is_out_of_time(search); round++) {
        /* Overloaded workers get dearer, by steps that shrink; momentum evens out the ties. */
        const double step = 0.5 * pow(0.002, (double)round / rounds);
        double total = 0;
        for (int w = 0; w < count; w++) {
            const double excess = loads[w] / fmax(share * (double)packing->room[w], 0.5) - 1;
            drift[w] = 0.7 * drift[w] + 0.3 * fmin(excess, 2);
            total += trial[w] *= exp(step * drift[w]);
        }
        for (int w = 0; w < count; w++) {
            trial[w] = fmax(trial[w] * count / total, 1e-6);
        }
        share = demand(packing, trial, loads);
        if (share > best) {
            best = share;
            memcpy(weights, trial, (size_t)count * sizeof *weights);
        }
    }
    free(trial);
    free(loads);
    free(drift);
    return best > 1 + MARGIN;
}
