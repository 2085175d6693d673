#ifndef CREWPLAN_IO_PROJECT_READ_ASSIGNMENTS_H
#define CREWPLAN_IO_PROJECT_READ_ASSIGNMENTS_H

#include "io/project/reader.h"

/* Gives each source its assignments. The rows must have their dates. */
void mspdi_list_assignments(struct mspdi_reader *reader);
bool mspdi_has_people(const struct mspdi_source *source);
/* Gives a task its length, its people and things, and what it costs besides their wages. */
void mspdi_staff(struct mspdi_reader *reader, int row, struct length length);
/* A summary's costs go to its last task, and nobody is held by it. */
void mspdi_staff_summary(struct mspdi_reader *reader, int row);

#endif
