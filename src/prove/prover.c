#include "prove/prover.h"

#include "prove/assignment.h"
#include "prove/clauses.h"
#include "prove/sat.h"
#include "solve/bounds.h"
#include "solve/sequence.h"

#include <stdlib.h>

enum { FEWEST_STEPS_IN_A_TASK = 8 };

/* A search for the least finish that one library cannot refute. */
struct inquiry {
    struct child child;
    struct claim claim;
    tick ceiling; /* it is known not to refute this */
    bool over;
};

struct prover {
    struct search *search;
    const struct problem *problem;
    double clause_budget;
    struct inquiry assigning, deciding;
    tick stride; /* how far above the bound the next assignment is asked for */
    tick step;   /* of the grid that is tried first */
    tick asked_step;
    bool strained;        /* a claim has taken more than one slice */
    struct score decided; /* the best schedule when `deciding` began */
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
        .decided.missed = TICK_NEVER,
        .step = problem_natural_step(problem),
        .witness = NEW(struct slot, problem->task_count),
    };
    return prover;
}

void prover_free(struct prover *prover)
{
    child_end(&prover->assigning.child);
    child_end(&prover->deciding.child);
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
    const struct calendar *anyone = problem->anyone;
    const tick work = (tick)(share * (double)calendar_work(anyone, floor, ceiling));
    const tick at = work > 0 ? calendar_reach(anyone, calendar_count(anyone, floor) + work) : floor;
    const tick grains = CLAMP(divide_down(at, problem->grain), divide_up(floor, problem->grain),
                              divide_up(ceiling, problem->grain) - 1);
    return grains * problem->grain;
}

static void accept_refutation(struct search *search, struct claim claim)
{
    if (claim.finish == TICK_NEVER && claim.late == TICK_NEVER) {
        search_refute(search);
    } else if (claim.finish == TICK_NEVER) {
        search_prove(search, claim.late + 1, TICK_ALWAYS);
    } else if (claim.late == TICK_NEVER) {
        search_raise_bound(search, claim.finish + search->problem->grain);
    } else {
        search_prove(search, claim.late, claim.finish + search->problem->grain);
    }
}

static enum finding pursue(struct prover *prover, struct inquiry *inquiry)
{
    const enum finding finding =
        inquiry->child.process ? child_continue(&inquiry->child, prover->search, prover->witness)
                               : FINDING_LOST;
    if (finding != FINDING_UNDECIDED) {
        child_end(&inquiry->child);
    }
    inquiry->over = finding == FINDING_LOST;
    return finding;
}

static enum finding try_assignment(struct prover *prover, tick late, tick floor, bool links)
{
    struct inquiry *inquiry = &prover->assigning;
    const struct problem *problem = prover->problem;
    if (inquiry->claim.finish < floor || inquiry->claim.finish >= inquiry->ceiling) {
        child_end(&inquiry->child);
    }
    if (!inquiry->child.process) {
        const tick climbed = divide_up(floor + prover->stride, problem->grain) * problem->grain;
        const tick halfway = inquiry->ceiling == TICK_NEVER
                                 ? climbed
                                 : between(problem, floor, inquiry->ceiling, 0.5);
        inquiry->claim = (struct claim){late, MIN(climbed, halfway)};
        child_start(&inquiry->child, problem->task_count, assignment_work,
                    &(struct assignment_question){problem, inquiry->claim, links});
    }
    const enum finding finding = pursue(prover, inquiry);
    if (finding == FINDING_REFUTED) {
        prover->stride += (prover->stride + problem->grain + 1) / 2;
    } else if (finding == FINDING_WITNESS) {
        inquiry->ceiling = inquiry->claim.finish;
    }
    return finding;
}

enum proof_step prover_assign(struct prover *prover)
{
    struct inquiry *inquiry = &prover->assigning;
    const struct score best = search_best(prover->search, NULL);
    const struct score floor = search_floor(prover->search);
    inquiry->ceiling = MIN(inquiry->ceiling, best.finish);
    if (inquiry->over || best.missed || best.late > floor.late ||
        floor.finish >= inquiry->ceiling) {
        child_end(&inquiry->child);
        return PROOF_IDLE;
    }
    const enum finding finding = try_assignment(
        prover, prover->problem->has_dues ? floor.late : TICK_NEVER, floor.finish, true);
    if (finding == FINDING_REFUTED) {
        accept_refutation(prover->search, inquiry->claim);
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
            floor = prover->assigning.claim.finish + problem->grain;
        }
    }
    *exact = floor >= prover->assigning.ceiling;
    prover_free(prover);
    return floor;
}

/* The finest grid, from the preferred one up, that keeps within the budget; 0 if none will do. */
static tick affordable_step(const struct prover *prover, struct claim claim)
{
    const struct problem *problem = prover->problem;
    struct windows windows = windows_find(problem, claim);
    const double size = windows.possible ? clauses_estimate(&windows, prover->step) : 0;
    windows_free(&windows);
    tick typical = 0;
    for (int t = 0; t < problem->task_count; t++) {
        typical += problem->jobs[t].least_work / problem->task_count;
    }
    if (size <= prover->clause_budget) {
        return prover->step;
    }
    /* Rounding loses up to a step on every task, so only very fine times can afford it. */
    const double step = (double)prover->step * size / prover->clause_budget;
    return step * FEWEST_STEPS_IN_A_TASK * FEWEST_STEPS_IN_A_TASK < (double)typical ? (tick)step + 1
                                                                                    : 0;
}

static bool ask_next(struct prover *prover, struct score best, struct score floor)
{
    const struct problem *problem = prover->problem;
    struct inquiry *inquiry = &prover->deciding;
    tick step = 0;
    const bool about_finish = !best.missed && best.late <= floor.late;
    if (!about_finish) {
        inquiry->claim = (struct claim){best.missed ? TICK_NEVER : best.late - 1, TICK_NEVER};
        step = inquiry->ceiling == best.finish ? affordable_step(prover, inquiry->claim) : 0;
    }
    const bool can_leap = inquiry->ceiling == best.finish;
    /* Easy claims raise the bound first. Once one takes effort, it goes for the whole gap. */
    for (int leap = can_leap && prover->strained;
         about_finish && floor.finish < inquiry->ceiling && !step && leap >= 0; leap--) {
        inquiry->claim =
            (struct claim){problem->has_dues ? best.late : TICK_NEVER,
                           leap ? (divide_up(best.finish, problem->grain) - 1) * problem->grain
                                : between(problem, floor.finish, inquiry->ceiling, 0.5)};
        step = affordable_step(prover, inquiry->claim);
    }
    prover->asked_step = step;
    return step && child_start(&inquiry->child, problem->task_count, sat_work,
                               &(struct sat_question){problem, inquiry->claim, step});
}

static bool offer_witness(struct prover *prover)
{
    struct sequence sequence;
    sequence_init(&sequence, prover->problem, FILL_APPEND);
    if (sequence_load(&sequence, prover->witness)) {
        search_offer(prover->search, sequence.kept);
    }
    sequence_free(&sequence);
    const struct score best = search_best(prover->search, prover->witness);
    return score_compare_times(&best, &prover->decided) < 0;
}

enum proof_step prover_decide(struct prover *prover)
{
    struct inquiry *inquiry = &prover->deciding;
    const struct score best = search_best(prover->search, NULL);
    const struct score floor = search_floor(prover->search);
    const bool about_finish = inquiry->claim.finish != TICK_NEVER;
    if (score_compare_times(&best, &prover->decided) < 0) {
        if (!best.missed && (!about_finish || inquiry->claim.finish >= best.finish)) {
            child_end(&inquiry->child);
        }
        prover->decided = best;
        inquiry->ceiling = best.finish;
        inquiry->over = !sat_is_built();
    }
    if (about_finish && inquiry->claim.finish < floor.finish) {
        child_end(&inquiry->child);
    }
    if (inquiry->over || (!inquiry->child.process && !ask_next(prover, best, floor))) {
        inquiry->over = true;
        return PROOF_IDLE;
    }
    const enum finding finding = pursue(prover, inquiry);
    prover->strained |= finding == FINDING_UNDECIDED;
    if (finding == FINDING_REFUTED) {
        accept_refutation(prover->search, inquiry->claim);
    } else if (finding == FINDING_WITNESS) {
        if (offer_witness(prover)) {
            return PROOF_WITNESS;
        }
        /* Only rounding let it through. */
        if (prover->asked_step == prover->step && prover->step > prover->problem->grain) {
            prover->step = prover->problem->grain;
        } else {
            inquiry->ceiling = inquiry->claim.finish;
        }
    }
    return PROOF_BUSY;
}
