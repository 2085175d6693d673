#include "qlinear/features.h"

#include <stddef.h>

const char *const action_feature_choices[ACTION_FEATURES + 2] = {
    "none",     "start", "end",  "slow",       "dear",  "chain", "long",
    "overload", "delay", "idle", "bottleneck", "block", "queue", NULL};

const char *weight_key(enum weight_id id)
{
    static const char *const of_state[STATE_FEATURES] = {
        "constant",   "uncertainty", "work_left",   "rivals",
        "spare_load", "chain_rules", "spare_chain", "time_left"};
    return id < ACTION_FEATURES ? action_feature_choices[id + 1] : of_state[id - ACTION_FEATURES];
}

const char *weight_words(enum weight_id id)
{
    static const char *const words[WEIGHTS] = {
        [ACTION_STARTS_LATE] = "starts after others could",
        [ACTION_ENDS_LATE] = "ends later than it could",
        [ACTION_IS_SLOW] = "uses a slow worker",
        [ACTION_IS_DEAR] = "uses a worker in demand",
        [ACTION_HAS_SHORT_CHAIN] = "has little waiting on it",
        [ACTION_IS_LONG] = "is a long task",
        [ACTION_OVERLOADS] = "overloads its worker",
        [ACTION_DELAYS_CHAIN] = "delays the longest chain",
        [ACTION_IDLES] = "keeps a worker waiting",
        [ACTION_LOADS_BOTTLENECK] = "adds to the busiest",
        [ACTION_BLOCKS] = "blocks an urgent task",
        [ACTION_QUEUES] = "leads into a queue",
        [STATE_CONSTANT] = "always",
        [STATE_UNCERTAINTY] = "root of the work left",
        [STATE_WORK_LEFT] = "work left",
        [STATE_RIVALS] = "many could end last",
        [STATE_SPARE_LOAD] = "workers have time to spare",
        [STATE_CHAIN_RULES] = "chains decide the finish",
        [STATE_SPARE_CHAIN] = "chains have time to spare",
        [STATE_TIME_LEFT] = "time left",
    };
    return words[id];
}
