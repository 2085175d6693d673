#ifndef CREWPLAN_UI_VIEWS_LAB_SOURCES_H
#define CREWPLAN_UI_VIEWS_LAB_SOURCES_H

#include "ui/app/app.h"

/* Where an instance comes from and goes to: the generator, the example and files. */
extern const struct action_group source_actions;

#endif
