#ifndef CREWPLAN_UI_MODEL_OFFER_WATCH_H
#define CREWPLAN_UI_MODEL_OFFER_WATCH_H

#include "ui/model/watch.h"

/*
 * The search keeps to the schedule on screen where it can, and puts the finish first. What would be
 * gained by doing otherwise is offered, and never imposed.
 */
enum offer_kind {
    OFFER_NONE,
    OFFER_SOONER, /* or less late */
    OFFER_CHEAPER,
    OFFER_FEWER_DAYS, /* or visits */
    OFFER_CALMER,
};

/* It is this watch's answer. With OFFER_NONE, an outcome is one that gains too little. */
struct offer {
    enum offer_kind kind;
    struct outcome *outcome;
};

extern const struct watch_kind offer_watch_kind;

/* Whether to look for an offer yet, beside a search that may still be running. */
bool offer_is_likely(const struct outcome *shown, bool searching);

#endif
