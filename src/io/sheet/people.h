#ifndef CREWPLAN_IO_SHEET_PEOPLE_H
#define CREWPLAN_IO_SHEET_PEOPLE_H

#include "io/sheet/reader.h"

/* The workers, rooms and equipment that a cell names. */

/* Notes how the whole sheet lists names. Call it first. */
void sheet_survey_people(struct sheet_reader *reader);
/* Adds the ids of those named in a cell, and adds to the plan those who are new. */
bool sheet_read_members(struct sheet_reader *reader, int row, int column, int **ids, int *count);

#endif
