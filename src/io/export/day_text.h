#ifndef CREWPLAN_IO_EXPORT_DAY_TEXT_H
#define CREWPLAN_IO_EXPORT_DAY_TEXT_H

#include "io/export/export.h"

/* The agenda in short lines without columns, which read well on a phone. The plan must be dated. */
void day_text_write(const struct export *export, struct text *out);

#endif
