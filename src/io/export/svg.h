#ifndef CREWPLAN_IO_EXPORT_SVG_H
#define CREWPLAN_IO_EXPORT_SVG_H

#include "io/export/export.h"
#include "io/export/svg_chart.h"

/* Draws the Gantt layout as SVG, for a file of its own or inside a page. */

void svg_begin(struct svg_chart *chart, const struct export *export);
void svg_end(struct svg_chart *chart);

/* The lanes of one worker or of WHOLE_CREW. */
struct lane *svg_resource_lanes(const struct outcome *outcome, int worker, int *count);

/* Each adds a whole <svg> element. */
void svg_add_lanes(struct svg_chart *chart, const struct lane *lanes, int count, struct text *out);
void svg_add_legend(const struct svg_chart *chart, struct text *out);

bool export_chart(const struct export *export, struct text *out, struct error *error);

#endif
