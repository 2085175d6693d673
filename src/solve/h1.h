#ifndef CREWPLAN_SOLVE_H1_H
#define CREWPLAN_SOLVE_H1_H

#include "schedule/board.h"
#include "solve/search.h"

/* Procedure H2, section 4.2.1: H1 with each task's option given. It fills a cleared board. */
void h2_place(struct search *search, struct board *board, const int *options, bool traced);

#endif
