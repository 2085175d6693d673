#ifndef CREWPLAN_IO_LAYOUT_SHAPE_H
#define CREWPLAN_IO_LAYOUT_SHAPE_H

#include "io/layout/reader.h"

/* Whether the sheet is a matrix, a list or pairs, and so which columns are workers. */

/* Gives a column of numbers that only the user can explain, or NO_COLUMN. */
int sheet_find_shape(struct sheet_reader *reader);

#endif
