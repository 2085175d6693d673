#ifndef CREWPLAN_PAPERS_ABRAHAM_QLEARN_H
#define CREWPLAN_PAPERS_ABRAHAM_QLEARN_H

#include "papers/abraham/learner.h"

/*
 * Textbook Q-learning, from section 2.1 of Abraham and others. The state is the whole order so far,
 * and the reward is minus the growth of the finish, so there are exact values to converge to. The
 * states form a tree, and a cell is the state that its choice leads to.
 */
extern const struct solver qlearn_solver;
extern const struct learner_kind qlearn_learner;

#endif
