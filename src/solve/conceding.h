#ifndef CREWPLAN_SOLVE_CONCEDING_H
#define CREWPLAN_SOLVE_CONCEDING_H

#include "search/request.h"

/* Solves a job under way as the best of its variants, and claims only what holds for them all. */
struct outcome *solve_conceding(struct problem *problem, const struct request *request,
                                struct error *error);

#endif
