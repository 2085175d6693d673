#ifndef CREWPLAN_UI_OVERLAY_OVERLAY_H
#define CREWPLAN_UI_OVERLAY_OVERLAY_H

#include "ui/app/app.h"

/* What an overlay's callbacks are about. Each kind uses the members that it needs. */
struct subject {
    const void *thing;
    struct target target;
    app_step *then;
};

/* How far a key or the wheel moves the cursor of a list that shows `page` rows; 0 if it does not.
 */
int overlay_movement(const struct event *event, int page);
bool overlay_is_dismissed(const struct event *event);

#endif
