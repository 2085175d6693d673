#include "schedule/pause.h"

#include <limits.h>

bool place_keeps_pause(enum pause pause, tick work, struct span span)
{
    switch (pause) {
    case PAUSE_NEVER:
        return span.end - span.start == work;
    case PAUSE_BREAKS:
        return date_day_of(span.start) == date_day_of(span.end - 1);
    case PAUSE_ANY:
        break;
    }
    return true;
}

tick place_excess(const struct activity *activity, const struct mode *mode, tick work)
{
    const struct weekly_pattern *pattern = mode->calendar->pattern;
    if (!pattern || activity->pause == PAUSE_ANY) {
        return 0;
    }
    const int longest =
        activity->pause == PAUSE_NEVER ? pattern->longest_stretch : pattern->longest_day;
    return longest == INT_MAX ? 0 : MAX(work - longest, 0);
}
