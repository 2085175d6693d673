#ifndef CREWPLAN_IO_PLAN_TIDY_REFERENCES_H
#define CREWPLAN_IO_PLAN_TIDY_REFERENCES_H

#include "base/node.h"

/*
 * Respells each mention of a task or a worker that differs from just one name, and only in letter
 * case or blanks. False if there is none.
 */
bool tidy_references(struct node *root, struct arena *arena);

#endif
