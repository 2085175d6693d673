#ifndef CREWPLAN_IO_EXPORT_SVG_USAGE_H
#define CREWPLAN_IO_EXPORT_SVG_USAGE_H

#include "io/export/svg_chart.h"
#include "study/usage.h"

/* Adds a whole <svg> element, on the chart's axis, with a row for each of these usages. */
void svg_add_usages(const struct svg_chart *chart, const struct usages *usages, const int *rows,
                    int count, struct text *out);

#endif
