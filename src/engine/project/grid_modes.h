#ifndef CREWPLAN_ENGINE_PROJECT_GRID_MODES_H
#define CREWPLAN_ENGINE_PROJECT_GRID_MODES_H

#include "engine/project/grid.h"

/* Gives a grid with rows and tasks its modes. False if it runs out of memory for tables, or of
 * time. */
bool grid_list_modes(struct time_grid *grid, const struct search *search);

#endif
