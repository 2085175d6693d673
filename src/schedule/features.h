#ifndef CREWPLAN_SCHEDULE_FEATURES_H
#define CREWPLAN_SCHEDULE_FEATURES_H

#include <stdint.h>

/*
 * What a problem uses beyond workers, times and finish-to-start links. Every engine, bound and
 * solver names the features that it supports, and is skipped or refuses when there are others. So
 * a new feature is supported nowhere until someone says otherwise.
 */
enum feature {
    FEATURE_PROGRESS = 1 << 0,
    FEATURE_PIN = 1 << 1,
    FEATURE_NEEDS = 1 << 2,
    FEATURE_VARIATION = 1 << 3,
    FEATURE_DUE = 1 << 4,
    FEATURE_NO_WORKER = 1 << 5,
    FEATURE_ZERO_TIME = 1 << 6,
    FEATURE_CALENDAR = 1 << 7,
    FEATURE_LEAVE = 1 << 8, /* the calendar of an undated plan */
    FEATURE_LINK_TYPE = 1 << 9,
    FEATURE_LINK_GAP = 1 << 10,
    FEATURE_RELEASE = 1 << 11,
    /* These two only break ties. */
    FEATURE_COST = 1 << 12,
    FEATURE_STORED = 1 << 13,
    /* Format 2. Trades that only lead are plain modes, and no feature. */
    FEATURE_WAYS = 1 << 14,
    FEATURE_HELPERS = 1 << 15,
    FEATURE_SAME_AS = 1 << 16,
    FEATURE_CAPACITY = 1 << 17,
    FEATURE_STOCK = 1 << 18,
    FEATURE_CLOSES = 1 << 19,
    FEATURE_ELAPSED = 1 << 20,
    FEATURE_WITHIN = 1 << 21,
    FEATURE_EXTRA = 1 << 22,
    FEATURE_DAY_COST = 1 << 23, /* only breaks ties */
    FEATURE_PROMISE =
        1 << 24, /* finish_by, which a method may ignore: it only ends sooner than it need */
};

typedef uint32_t feature_set;

/* The flexible job shop with any links, which is the papers' problem, with what only breaks ties.
 */
#define FEATURES_PLAIN ((feature_set)(FEATURE_COST | FEATURE_STORED | FEATURE_PROMISE))
/* Everything in format 1 of the plan file. Nothing is ever added to this. */
#define FEATURES_FORMAT_1                                                                          \
    (FEATURES_PLAIN | FEATURE_PROGRESS | FEATURE_PIN | FEATURE_NEEDS | FEATURE_VARIATION |         \
     FEATURE_DUE | FEATURE_NO_WORKER | FEATURE_ZERO_TIME | FEATURE_CALENDAR | FEATURE_LEAVE |      \
     FEATURE_LINK_TYPE | FEATURE_LINK_GAP | FEATURE_RELEASE)

/* People, things and time, from format 2. Nothing is ever added to this either. */
#define FEATURES_CREWS                                                                             \
    (FEATURES_FORMAT_1 | FEATURE_WAYS | FEATURE_HELPERS | FEATURE_SAME_AS | FEATURE_CAPACITY |     \
     FEATURE_STOCK | FEATURE_CLOSES | FEATURE_ELAPSED | FEATURE_WITHIN | FEATURE_EXTRA |           \
     FEATURE_DAY_COST)

/* For a method in which choosing a task's worker settles everything else about it. */
#define FEATURES_BY_WORKER                                                                         \
    (FEATURES_FORMAT_1 | FEATURE_CAPACITY | FEATURE_CLOSES | FEATURE_ELAPSED | FEATURE_EXTRA |     \
     FEATURE_DAY_COST)

#endif
