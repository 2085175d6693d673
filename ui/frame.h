#ifndef CREWPLAN_UI_FRAME_H
#define CREWPLAN_UI_FRAME_H

#include "ui/app/app.h"

/* Draws everything: the title and tabs, the answer, the screen, its overlays and the key bar. */
void frame_draw(struct app *app);

#endif
