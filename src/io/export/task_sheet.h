#ifndef CREWPLAN_IO_EXPORT_TASK_SHEET_H
#define CREWPLAN_IO_EXPORT_TASK_SHEET_H

#include "io/export/export.h"
#include "io/text/sheet_writer.h"

/* A row for each task, in order of start. */
bool export_csv(const struct export *export, struct text *out, struct error *error);
bool export_tsv(const struct export *export, struct text *out, struct error *error);
/* The same with no costs and no empty columns, under headings that read back as a plan. */
void task_sheet_write_for_client(const struct export *export, struct sheet_writer *sheet);

#endif
