#ifndef CREWPLAN_IO_PRIMAVERA_WORKBOOK_H
#define CREWPLAN_IO_PRIMAVERA_WORKBOOK_H

#include "io/primavera/reader.h"

/* What an .xer file states and a workbook leaves to be worked out. */

/* The order of its dates, from its settings or else from the dates themselves. */
enum date_order p6_infer_date_order(const struct p6_file *file);
/* The unit of its durations and its working week, as its dates bear them out. */
void p6_infer_time(struct p6_reader *reader);
/* The activities' groups, from their WBS codes and such names as the links give them. */
void p6_name_groups(struct p6_reader *reader);

#endif
