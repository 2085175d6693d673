#ifndef CREWPLAN_IO_TEXT_DECODE_H
#define CREWPLAN_IO_TEXT_DECODE_H

#include "io/text/import.h"

/*
 * The one step between a file's bytes and every reader: leaves valid UTF-8 with no NUL or
 * byte-order mark, whose lines end in \n.
 */
bool decode_import(struct text *contents, struct import *import, struct error *error);
/* The same with no options and no remarks. */
bool decode_text(struct text *contents, struct error *error);

/* The line and column of a byte. */
struct position decode_position(const char *text, size_t offset);

#endif
