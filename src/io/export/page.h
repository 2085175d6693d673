#ifndef CREWPLAN_IO_EXPORT_PAGE_H
#define CREWPLAN_IO_EXPORT_PAGE_H

#include "io/export/export.h"

bool export_page(const struct export *export, struct text *out, struct error *error);

#endif
