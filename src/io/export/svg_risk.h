#ifndef CREWPLAN_IO_EXPORT_SVG_RISK_H
#define CREWPLAN_IO_EXPORT_SVG_RISK_H

#include "study/risk.h"

/* Adds a whole <svg> element. */
void svg_add_histogram(const struct risk *risk, struct text *out);

#endif
