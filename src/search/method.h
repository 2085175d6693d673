#ifndef CREWPLAN_SEARCH_METHOD_H
#define CREWPLAN_SEARCH_METHOD_H

#include "base/error.h"
#include "schedule/features.h"

struct learner_kind;
struct method;
struct search;

enum setting_kind { SETTING_REAL, SETTING_WHOLE, SETTING_CHOICE };

/* One row feeds `--set`, `crewplan solvers` and the planner's form. */
struct setting {
    const char *name, *help;
    enum setting_kind kind;
    double standard, least, most;
    const char *const *choices; /* ends with NULL; the value is an index */
};

enum { SETTING_LIMIT = 12, METHOD_WEIGHT_LIMIT = 20 };

struct solver {
    const char *name, *summary;
    const struct setting *settings;
    int setting_count;
    feature_set supports; /* it refuses a problem with any other */
    double seconds;       /* its time limit unless one is given; 0 if it ends by itself */
    const char *missing;  /* the library that it needs and this build lacks, or NULL */
    const struct learner_kind *learner; /* if it can be run a step at a time, or NULL */
    /* May be NULL. The standard value of a setting, where that depends on later ones. */
    double (*standard)(const struct method *method, int index);
    /* Offers schedules to the search. False if it refuses the plan. */
    bool (*run)(struct search *search, struct error *error);
};

/* A solver with a value for each of its settings. */
struct method {
    const struct solver *solver;
    double values[SETTING_LIMIT];
    bool given[SETTING_LIMIT];           /* the others keep their standard values */
    double weights[METHOD_WEIGHT_LIMIT]; /* that a learner with features starts from */
};

struct method method_standard(const struct solver *solver);
bool method_set(struct method *method, const char *name, const char *value, struct error *error);
void method_reset(struct method *method, int index);

struct label setting_value_label(const struct setting *setting, double value);
/* "0 to 1", or "paper or advantage". */
struct label setting_range_label(const struct setting *setting);

#endif
