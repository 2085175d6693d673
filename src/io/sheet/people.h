#ifndef CREWPLAN_IO_SHEET_PEOPLE_H
#define CREWPLAN_IO_SHEET_PEOPLE_H

#include "io/sheet/reader.h"

/* The workers, rooms and equipment that a cell names. */

/* Notes how the whole sheet lists names. Call it first. */
void sheet_survey_people(struct sheet_reader *reader);
/* Adds those named in a cell, each with how many, and adds to the plan those who are new. */
bool sheet_read_members(struct sheet_reader *reader, int row, int column, struct need **named,
                        int *count);

#endif
