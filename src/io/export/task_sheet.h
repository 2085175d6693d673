#ifndef CREWPLAN_IO_EXPORT_TASK_SHEET_H
#define CREWPLAN_IO_EXPORT_TASK_SHEET_H

#include "io/export/export.h"

/* A row for each task, in order of start. */
bool export_csv(const struct export *export, struct text *out, struct error *error);
bool export_tsv(const struct export *export, struct text *out, struct error *error);

#endif
