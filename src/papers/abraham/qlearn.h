#ifndef CREWPLAN_PAPERS_ABRAHAM_QLEARN_H
#define CREWPLAN_PAPERS_ABRAHAM_QLEARN_H

#include "papers/abraham/learner.h"

/* The states form a tree, and a cell is the state that its choice leads to. */
extern const struct solver qlearn_solver;
extern const struct learner_kind qlearn_learner;

#endif
