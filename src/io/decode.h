#ifndef CREWPLAN_IO_DECODE_H
#define CREWPLAN_IO_DECODE_H

#include "base/error.h"

/* The one step between a file's bytes and every reader: leaves valid UTF-8 with no NUL or mark. */
bool decode_text(struct text *contents, struct error *error);

/* The line and column of a byte. */
struct position decode_position(const char *text, size_t offset);

#endif
