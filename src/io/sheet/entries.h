#ifndef CREWPLAN_IO_SHEET_ENTRIES_H
#define CREWPLAN_IO_SHEET_ENTRIES_H

#include "io/layout/reader.h"

/* One entry of a cell that lists names, each perhaps with a number. */

/* Adds a name, in quotes if asked or if it could be read as something else. */
void entry_add_name(struct text *out, const char *name, bool quoted);

enum entry_number { NUMBER_OF_THINGS, NUMBER_OF_SPEED };

/*
 * The name in "Labourer x2" or "Labourer: 2", and of things "2 Labourers" or "2 x Labourer", and of
 * a speed "Joiner 0.7"; the caller frees it. NULL if the entry has no such number.
 */
char *entry_split(const struct sheet_reader *reader, const char *entry, enum entry_number kind,
                  decimal *number);
/* The same for people, also in "Mason[200%]", "Mason (2)" and "'mason': 2". */
char *entry_split_heads(const struct sheet_reader *reader, const char *entry, decimal *number);
/* The id of the member whose name is that, or is its singular; or 0. */
int entry_find_counted(const struct sheet_reader *reader, const char *name);
/* The id of the member that a whole entry names, in quotes or not; or 0. */
int entry_find(const struct sheet_reader *reader, const char *entry, size_t length);

#endif
