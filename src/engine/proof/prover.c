#include "engine/proof/prover.h"

#include "engine/bounds/assignment.h"
#include "engine/proof/model.h"

#include "search/bounds.h"

#include <math.h>
#include <stdlib.h>

/* A slice takes a few milliseconds, and a leap gets so many of them. */
enum { SLICE_EFFORT = 600000, LEAP_SLICES = 12 };
#define LONGEST_LEAP 0.75

/* A search for the least finish that one library cannot refute. */
struct bisection {
    struct child child;
    struct decision_bound decision;
    tick ceiling; /* it is known not to refute this */
    bool over;
};

struct prover {
    struct search *search;
    const struct problem *problem;
    double clause_budget;
    struct bisection assigning;
    tick stride;         /* how far above the bound the next assignment is asked for */
    struct model *model; /* NULL if it is too large, or not yet wanted */
    struct decision_bound decision;
    double leap;          /* the share of the gap that the next schedule is asked to close */
    int slices;           /* spent on that question */
    struct score decided; /* the best schedule when the model was last told of it */
    struct slot *witness;
};

struct prover *prover_new(struct search *search, double clause_budget)
{
    const struct problem *problem = search->problem;
    struct prover *prover = NEW(struct prover, 1);
    *prover = (struct prover){
        .search = search,
        .problem = problem,
        .clause_budget = clause_budget,
        .assigning = {.ceiling = TICK_NEVER, .over = !assignment_is_worth_trying(problem)},
        .decision.late = -1,
        .leap = LONGEST_LEAP,
        .decided.missed = TICK_NEVER,
        .witness = NEW(struct slot, problem->task_count),
    };
    return prover;
}

void prover_free(struct prover *prover)
{
    child_end(&prover->assigning.child);
    model_free(prover->model);
    free(prover->witness);
    free(prover);
}

const struct slot *prover_witness(const struct prover *prover)
{
    return prover->witness;
}

/* A possible finish from `floor` up to but not including `ceiling`, this share of the way. */
static tick between(const struct problem *problem, tick floor, tick ceiling, double share)
{
    const struct calendar *anyone =
        problem_has(problem, FEATURE_ELAPSED) ? &round_the_clock : problem->anyone;
    const tick work = (tick)(share * (double)calendar_work(anyone, floor, ceiling));
    const tick at = work > 0 ? calendar_after(anyone, floor, work) : floor;
    const tick grains = CLAMP(divide_down(at, problem->grain), divide_up(floor, problem->grain),
                              divide_up(ceiling, problem->grain) - 1);
    return grains * problem->grain;
}

static void accept_refutation(struct search *search, struct decision_bound decision)
{
    if (decision.finish == TICK_NEVER && decision.late == TICK_NEVER) {
        search_refute(search);
    } else if (decision.finish == TICK_NEVER) {
        search_prove(search, decision.late + 1, TICK_ALWAYS);
    } else if (decision.late == TICK_NEVER) {
        search_raise_bound(search, decision.finish + search->problem->grain);
    } else {
        search_prove(search, decision.late, decision.finish + search->problem->grain);
    }
}

static enum finding continue_child(struct prover *prover, struct bisection *bisection)
{
    const enum finding finding =
        bisection->child.process
            ? child_continue(&bisection->child, prover->search, prover->witness)
            : FINDING_LOST;
    if (finding != FINDING_UNDECIDED) {
        child_end(&bisection->child);
    }
    bisection->over = finding == FINDING_LOST;
    return finding;
}

static enum finding try_assignment(struct prover *prover, tick late, tick floor, bool links)
{
    struct bisection *bisection = &prover->assigning;
    const struct problem *problem = prover->problem;
    if (bisection->decision.finish < floor || bisection->decision.finish >= bisection->ceiling) {
        child_end(&bisection->child);
    }
    if (!bisection->child.process) {
        const tick climbed = divide_up(floor + prover->stride, problem->grain) * problem->grain;
        const tick halfway = bisection->ceiling == TICK_NEVER
                                 ? climbed
                                 : between(problem, floor, bisection->ceiling, 0.5);
        bisection->decision = (struct decision_bound){late, MIN(climbed, halfway)};
        child_start(&bisection->child, problem->task_count, assignment_work,
                    &(struct assignment_question){problem, bisection->decision, links});
    }
    const enum finding finding = continue_child(prover, bisection);
    if (finding == FINDING_REFUTED) {
        prover->stride += (prover->stride + problem->grain + 1) / 2;
    } else if (finding == FINDING_WITNESS) {
        bisection->ceiling = bisection->decision.finish;
    }
    return finding;
}

enum proof_step prover_assign(struct prover *prover)
{
    struct bisection *bisection = &prover->assigning;
    const struct score best = search_best(prover->search, NULL);
    const struct score floor = search_floor(prover->search);
    bisection->ceiling = MIN(bisection->ceiling, best.finish);
    if (bisection->over || best.missed || best.late > floor.late ||
        floor.finish >= bisection->ceiling) {
        child_end(&bisection->child);
        return PROOF_IDLE;
    }
    const enum finding finding =
        try_assignment(prover, problem_has(prover->problem, FEATURE_DUE) ? floor.late : TICK_NEVER,
                       floor.finish, true);
    if (finding == FINDING_REFUTED) {
        accept_refutation(prover->search, bisection->decision);
    }
    return finding == FINDING_WITNESS ? PROOF_WITNESS : PROOF_BUSY;
}

tick prover_best_assignment(struct search *search, bool *exact)
{
    const struct problem *problem = search->problem;
    struct prover *prover = prover_new(search, 0);
    tick floor = divide_up((tick)bounds_lb2(problem), problem->grain) * problem->grain;
    while (!prover->assigning.over && floor < prover->assigning.ceiling &&
           !search_is_over(search, 0)) {
        if (try_assignment(prover, TICK_NEVER, floor, false) == FINDING_REFUTED) {
            floor = prover->assigning.decision.finish + problem->grain;
        }
    }
    *exact = floor >= prover->assigning.ceiling;
    prover_free(prover);
    return floor;
}

/* What a better schedule would have to do: be valid, or else less late, or else end sooner. */
static struct decision_bound decision_beyond(const struct problem *problem, struct score best,
                                             struct score floor)
{
    if (best.missed || best.late > floor.late) {
        return (struct decision_bound){best.missed ? TICK_NEVER : best.late - 1, TICK_NEVER};
    }
    return (struct decision_bound){problem_has(problem, FEATURE_DUE) ? best.late : TICK_NEVER,
                                   (divide_up(best.finish, problem->grain) - 1) * problem->grain};
}

static bool offer_witness(struct prover *prover)
{
    search_offer_justified(prover->search, prover->witness);
    const struct score best = search_best(prover->search, prover->witness);
    return score_compare_times(&best, &prover->decided) < 0;
}

/* Brings the model up to date with the search, and gives its decision bound. */
static struct decision_bound follow_search(struct prover *prover, struct score floor)
{
    const struct score best = search_best(prover->search, prover->witness);
    const struct decision_bound decision = decision_beyond(prover->problem, best, floor);
    const bool improved = score_compare_times(&best, &prover->decided) < 0;
    const bool moved_on =
        decision.late != prover->decision.late || decision.finish != prover->decision.finish;
    if (prover->model ? !model_tighten(prover->model, decision) : moved_on) {
        model_free(prover->model);
        prover->model = model_new(prover->search, decision, prover->clause_budget);
    }
    if (prover->model && (improved || moved_on) && best.missed != TICK_NEVER) {
        model_guide(prover->model, prover->witness);
    }
    prover->decided = best;
    return prover->decision = decision;
}

enum proof_step prover_decide(struct prover *prover)
{
    const struct score floor = search_floor(prover->search);
    struct decision_bound decision = follow_search(prover, floor);
    if (!prover->model) {
        return PROOF_IDLE;
    }
    /* Long leaps while they are answered quickly, and then ever shorter ones. */
    if (decision.finish != TICK_NEVER && floor.finish < decision.finish) {
        decision.finish = between(prover->problem, floor.finish,
                                  decision.finish + prover->problem->grain, 1 - prover->leap);
    }
    const enum finding finding =
        model_decide(prover->model, decision.finish, SLICE_EFFORT, prover->witness);
    if (finding == FINDING_REFUTED) {
        accept_refutation(prover->search, decision);
    }
    if (decision.finish != TICK_NEVER) {
        if (finding != FINDING_UNDECIDED) {
            prover->leap = fmin(2 * fmax(prover->leap, 0.01), LONGEST_LEAP);
            prover->slices = 0;
        } else if (++prover->slices % LEAP_SLICES == 0) {
            prover->leap /= 4;
        }
        decision.finish = model_least_finish(prover->model) - prover->problem->grain;
        accept_refutation(prover->search, decision);
    }
    if (finding == FINDING_WITNESS && offer_witness(prover)) {
        return PROOF_WITNESS;
    }
    if (finding == FINDING_WITNESS || finding == FINDING_LOST) {
        model_free(prover->model);
        prover->model = NULL;
    }
    return PROOF_BUSY;
}

void prover_settle(struct search *search, double clause_budget, int slices)
{
    struct prover *prover = prover_new(search, clause_budget);
    for (int i = 0; i < slices && !search_is_done(search, 0) && prover_decide(prover) != PROOF_IDLE;
         i++) {
    }
    prover_free(prover);
}
