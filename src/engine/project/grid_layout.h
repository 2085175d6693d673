#ifndef CREWPLAN_ENGINE_PROJECT_GRID_LAYOUT_H
#define CREWPLAN_ENGINE_PROJECT_GRID_LAYOUT_H

#include "engine/project/grid.h"

/* Made to suit the search's best schedule. NULL if the tables would be too coarse or too large. */
struct time_grid *time_grid_new(struct search *search);
void time_grid_free(struct time_grid *grid);

#endif
