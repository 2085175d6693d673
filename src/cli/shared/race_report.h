#ifndef CREWPLAN_CLI_SHARED_RACE_REPORT_H
#define CREWPLAN_CLI_SHARED_RACE_REPORT_H

#include "study/race.h"

/* The same entrants on each of several plans. */
struct races {
    const char *const *paths;
    struct race **items;
    int count;
};

typedef void race_reporter(const struct races *races, struct text *out);

race_reporter race_report_text, race_report_csv, race_report_json;

#endif
