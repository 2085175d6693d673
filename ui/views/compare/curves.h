#ifndef CREWPLAN_UI_VIEWS_COMPARE_CURVES_H
#define CREWPLAN_UI_VIEWS_COMPARE_CURVES_H

#include "study/race.h"
#include "ui/widgets/plot.h"

/* How an entrant is drawn. The table shows its sign, so the plot needs no legend. */
struct stroke race_curves_stroke(const struct race *race, int index);
struct label race_curves_sign(const struct race *race, int index);

/* Each entrant's best so far against time, with the chosen one on top. */
void race_curves_draw(const struct race *race, int chosen, struct rect area);

#endif
