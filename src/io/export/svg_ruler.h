#ifndef CREWPLAN_IO_EXPORT_SVG_RULER_H
#define CREWPLAN_IO_EXPORT_SVG_RULER_H

#include "io/export/svg_chart.h"

void svg_add_ruler(const struct svg_chart *chart, int height, struct text *out);

#endif
