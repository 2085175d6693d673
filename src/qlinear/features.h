#ifndef CREWPLAN_QLINEAR_FEATURES_H
#define CREWPLAN_QLINEAR_FEATURES_H

/* What qlinear knows of a choice, each with a weight. The action's come first, then the state's. */
enum weight_id {
    ACTION_STARTS_LATE,
    ACTION_ENDS_LATE,
    ACTION_IS_SLOW,
    ACTION_IS_DEAR,
    ACTION_HAS_SHORT_CHAIN,
    ACTION_IS_LONG,
    ACTION_OVERLOADS,
    ACTION_DELAYS_CHAIN,
    ACTION_IDLES,
    ACTION_LOADS_BOTTLENECK,
    ACTION_BLOCKS,
    ACTION_QUEUES,
    ACTION_FEATURES,
    STATE_CONSTANT = ACTION_FEATURES,
    STATE_UNCERTAINTY,
    STATE_WORK_LEFT,
    STATE_RIVALS,
    STATE_SPARE_LOAD,
    STATE_CHAIN_RULES,
    STATE_SPARE_CHAIN,
    STATE_TIME_LEFT,
    WEIGHTS,
};

enum { STATE_FEATURES = WEIGHTS - ACTION_FEATURES };

/* "none", and then the key of each action feature. Ends with NULL. */
extern const char *const action_feature_choices[];

/* As a file of weights spells it. */
const char *weight_key(enum weight_id id);
/* For people: "keeps a worker waiting". */
const char *weight_words(enum weight_id id);

#endif
