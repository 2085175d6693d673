#ifndef CREWPLAN_UI_MODEL_RISK_WATCH_H
#define CREWPLAN_UI_MODEL_RISK_WATCH_H

#include "study/risk.h"
#include "ui/model/watch.h"

/* The risk of the schedule on screen. It is this watch's answer. */
struct risk_answer {
    struct risk *risk; /* or NULL, with `error` */
    struct error error;
};

extern const struct watch_kind risk_watch_kind;

#endif
