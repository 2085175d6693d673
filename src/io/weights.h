#ifndef CREWPLAN_IO_WEIGHTS_H
#define CREWPLAN_IO_WEIGHTS_H

#include "base/error.h"
#include "qlinear/features.h"

/* A file of qlinear's weights, in YAML or JSON. One that it does not name is 0. */
bool weights_load(const char *path, double weights[WEIGHTS], struct error *error);
void weights_spell(const double weights[WEIGHTS], bool as_json, struct text *out);

#endif
