#ifndef CREWPLAN_LAB_MODELS_TABLE_H
#define CREWPLAN_LAB_MODELS_TABLE_H

#include "lab/model.h"

int lab_model_count(void);
const struct lab_model *lab_model_at(int index);
const struct lab_model *lab_model_named(const char *name, struct error *error);

#endif
