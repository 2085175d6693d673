#ifndef CREWPLAN_IO_SHEET_PEOPLE_H
#define CREWPLAN_IO_SHEET_PEOPLE_H

#include "io/layout/reader.h"

/* The workers, rooms and equipment that a cell names. */

/* Notes how the whole sheet lists names, and adds the trades that it counts. Call it first. */
bool sheet_survey_people(struct sheet_reader *reader);
/* 0 if the row gives none. */
int sheet_crew_size(const struct sheet_reader *reader, int row);
bool sheet_means_everyone(const struct sheet_reader *reader, const char *text);
/* Adds those named in a cell, each with how many, and adds to the plan those who are new. */
bool sheet_read_members(struct sheet_reader *reader, int row, int column, struct need **named,
                        int *count);

#endif
