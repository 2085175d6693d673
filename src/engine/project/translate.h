#ifndef CREWPLAN_ENGINE_PROJECT_TRANSLATE_H
#define CREWPLAN_ENGINE_PROJECT_TRANSLATE_H

#include "engine/project/serial.h"

/* Between a schedule on the grid and one of the problem. */

/* Gives the list the order and modes of the schedule, but no times. */
void list_from_slots(const struct time_grid *grid, struct activity_list *list,
                     const struct slot *slots);
/* Generates the list forward, names its people, places it by the real rule and offers that. */
void list_offer(struct generator *generator, struct activity_list *list, struct search *search);

#endif
