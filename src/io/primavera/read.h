#ifndef CREWPLAN_IO_PRIMAVERA_READ_H
#define CREWPLAN_IO_PRIMAVERA_READ_H

#include "io/text/import.h"
#include "io/workbook/workbook.h"
#include "plan/plan.h"

/* Primavera P6's .xer files, and the workbook that it exports. */

bool xer_is_recognised(const char *text);
/*
 * Before decoding, blanks out what P6 writes that is in no one encoding: the zero bytes and
 * byte-order marks in its notes, and accents in the tables that are not read, such as currencies.
 */
void xer_clean_bytes(struct text *bytes);
struct plan *xer_read(const struct text *text, struct import *import, struct error *error);

bool p6_workbook_is_recognised(struct workbook *book);
struct plan *p6_workbook_read(struct workbook *book, struct import *import, struct error *error);

#endif
