#ifndef CREWPLAN_IO_OUTLINE_HEAD_COUNTS_H
#define CREWPLAN_IO_OUTLINE_HEAD_COUNTS_H

#include "io/outline/outline.h"

/* Trades that tasks count heads of, in a file that does not say how many people there are. */

/* Gives the id, or 0. */
int outline_add_open_trade(struct outline *outline, const char *name, struct position at);
/* Gives each as many numbered workers as the tasks need at once, if they run in these spans. */
bool outline_fill_open_trades(struct outline *outline, const struct span *spans);

#endif
