#ifndef CREWPLAN_SOLVE_QLM_H
#define CREWPLAN_SOLVE_QLM_H

#include "solve/rollout.h"
#include "solve/solver.h"

/* The Q-learning motivated heuristic of Abraham and others, section 4. */

enum { QLM_TASK_LIMIT = 2000 };
enum qlm_setting { QLM_ALPHA, QLM_GAMMA, QLM_TAU, QLM_DECAY, QLM_EPISODES, QLM_RUNS, QLM_REWARD };

extern const struct solver qlm_solver;

struct qlm {
    struct method method;
    struct rollout rollout;
    struct random random;
    double
        *q; /* a row for the start, then one for each task that was last; a column for the next */
    double *greatest; /* per step of the episode: the greatest Q among the tasks then free */
    double *weights;
    int episode; /* how many are finished */
    double tau, reward;
    tick best; /* the paper's Z */
};

bool qlm_accepts(const struct problem *problem, struct error *error);
void qlm_init(struct qlm *qlm, const struct problem *problem, const struct method *method);
void qlm_free(struct qlm *qlm);
/* Forgets everything and begins a run. */
void qlm_restart(struct qlm *qlm, uint64_t seed, int run);

/* An episode is one qlm_begin, a qlm_take(qlm_choose) for each task, and one qlm_learn. */
void qlm_begin(struct qlm *qlm);
int qlm_choose(struct qlm *qlm);
void qlm_take(struct qlm *qlm, int at);
void qlm_learn(struct qlm *qlm);
void qlm_play(struct qlm *qlm);

#endif
