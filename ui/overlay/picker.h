#ifndef CREWPLAN_UI_OVERLAY_PICKER_H
#define CREWPLAN_UI_OVERLAY_PICKER_H

#include "ui/overlay/overlay.h"

/* A list to choose from, narrowed by typing. */
struct picker;
typedef void picker_choose(struct app *app, struct subject subject, int value);

struct picker *picker_open(struct app *app, const char *title, picker_choose *choose,
                           struct subject subject);
void picker_add(struct picker *picker, int value, const char *label, const char *detail,
                enum style_id style_id);
/* Words that are not shown, but find the entry last added. They must outlast the picker. */
void picker_add_words(struct picker *picker, const char *words);
void picker_select(struct picker *picker, int value);

#endif
