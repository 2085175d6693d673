#ifndef CREWPLAN_IO_MERMAID_TIMING_H
#define CREWPLAN_IO_MERMAID_TIMING_H

#include "io/mermaid/chart.h"

/* Works out what the edges of the bars say, and from that the time of each edge and the origin. */
bool mermaid_time_bars(struct chart *chart);

#endif
