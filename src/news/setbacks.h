#ifndef CREWPLAN_NEWS_SETBACKS_H
#define CREWPLAN_NEWS_SETBACKS_H

#include "news/rewind.h"

/*
 * What has gone otherwise than an earlier schedule had it, which these files call the baseline. It
 * holds only who was to do each task and when, so all of this is inferred from its rows and the
 * plan as it stands.
 */

/*
 * If that schedule `is_recent`, leave that it does not touch is taken as known to it. False if the
 * job cannot be laid out again from its beginning. Free them either way.
 */
bool setbacks_find(const struct outcome *outcome, const struct bookings *baseline, bool is_recent,
                   struct setbacks *setbacks);
void setbacks_free(struct setbacks *setbacks);

#endif
