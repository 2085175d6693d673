#ifndef CREWPLAN_IO_SHEET_WAYS_H
#define CREWPLAN_IO_SHEET_WAYS_H

#include "io/sheet/task_row.h"

/* A row that names a way gives that way its times, its needs and its cost. */

/* Adds the way and its times. Call it for a task's rows in order. */
bool row_read_way(const struct row_reader *at);
/* Once every worker is known. `way` counts from 0. */
bool row_read_way_needs(const struct row_reader *at, int way);
/* The way that the task is pinned to, and the one on record. */
bool row_read_chosen_ways(const struct row_reader *at);

#endif
