#ifndef CREWPLAN_LAB_SVG_H
#define CREWPLAN_LAB_SVG_H

#include "lab/model.h"

/* A whole SVG file: the run's picture, under its model, method and value. */
void lab_svg(const struct lab_model *model, const struct lab_run *run, struct text *out);

#endif
