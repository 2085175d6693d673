#ifndef CREWPLAN_IO_UNREAD_H
#define CREWPLAN_IO_UNREAD_H

#include "base/error.h"

/* Formats that are known and not read. For one of them these fail, with its name and what to do. */

bool unread_check_bytes(const struct text *bytes, struct error *error);
/* For decoded text. */
bool unread_check_text(const char *text, struct error *error);
bool unread_check_extension(const char *extension, struct error *error);

#endif
