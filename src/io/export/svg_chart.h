#ifndef CREWPLAN_IO_EXPORT_SVG_CHART_H
#define CREWPLAN_IO_EXPORT_SVG_CHART_H

#include "chart/gantt.h"
#include "search/outcome.h"

struct svg_chart {
    const struct outcome *outcome;
    struct axis axis;
    struct gantt gantt;
    int margin;         /* the pixels before the first column, for names */
    const char **tints; /* by task */
    struct slot *baseline;
};

#endif
