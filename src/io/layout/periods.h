#ifndef CREWPLAN_IO_LAYOUT_PERIODS_H
#define CREWPLAN_IO_LAYOUT_PERIODS_H

#include "base/text.h"

/* Whether a heading is part of a scale of days, weeks or months. */

/* 7, M and W2 may also be workers, in a matrix. */
enum likeness { NO_PERIOD, PERHAPS_PERIOD, PERIOD };

enum likeness period_likeness(const char *text);

#endif
