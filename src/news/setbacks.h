#ifndef CREWPLAN_NEWS_SETBACKS_H
#define CREWPLAN_NEWS_SETBACKS_H

#include "news/rewind.h"

/*
 * What has gone otherwise than the baseline had it. A baseline holds only who was to do each task
 * and when, so all of this is inferred from those rows and the plan as it stands.
 */

/* False if the job cannot be laid out again from its beginning. Free them either way. */
bool setbacks_find(const struct outcome *outcome, struct setbacks *setbacks);
void setbacks_free(struct setbacks *setbacks);

#endif
