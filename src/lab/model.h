#ifndef CREWPLAN_LAB_MODEL_H
#define CREWPLAN_LAB_MODEL_H

#include "base/random.h"
#include "lab/instance.h"
#include "lab/picture.h"
#include "search/method.h"

#include <stdatomic.h>

/* One problem of the workshop's abstracts: its file, its generator, its methods and its claims. */

/* What is asked of a method. */
struct lab_request {
    const struct lab_model *model;
    struct method settings; /* the model's, read as a solver's are */
    uint64_t seed;
    double seconds;          /* for each method; 0 for no limit */
    const atomic_bool *stop; /* may be NULL */
};

/* One method at work, and then its result. */
struct lab_run {
    const struct lab_method *method;
    const struct node *instance; /* borrowed, like the request, and not for use after the run */
    const struct lab_request *request;
    struct random random;
    double deadline;
    struct arena scratch; /* freed when the method returns */

    /* The method fills these in. */
    double value;
    double bound;          /* NAN unless it has one */
    bool is_optimal;       /* only with a proof */
    struct label shown;    /* if not empty, the value in words, as where it overflows */
    struct text summary;   /* the solution in a line or two, such as "order 3 1 2" */
    struct node *solution; /* a map, in `arena`, whose keys join the result's */
    struct lab_picture picture;
    struct arena arena;
    struct error refusal;

    bool is_refused, was_stopped;
    double seconds;
};

struct lab_method {
    const char *name, *summary;
    /*
     * False, with `refusal`, if it does not take an instance of this kind or size, or was stopped
     * with nothing to show. One that can take long polls lab_is_stopped, and gives its best so far.
     */
    bool (*solve)(struct lab_run *run);
};

enum lab_verdict { CLAIM_AGREES, CLAIM_DIFFERS, CLAIM_UNTESTABLE };

struct lab_claim {
    const struct lab_model *model;
    char *name, *theirs, *ours;
    enum lab_verdict verdict;
};

/* The abstracts' figures and claims, beside ours. */
struct lab_review {
    const struct lab_model *model; /* the one in hand */
    uint64_t seed;
    int instances;           /* the most in a series; 0 for the usual */
    const atomic_bool *stop; /* may be NULL */
    struct lab_claim *claims;
    int claim_count;
};

struct lab_model {
    const char *name, *title, *authors;
    const char *problem;    /* in two sentences */
    const char *value_name; /* "makespan" */
    bool maximises;
    const struct lab_key *keys;
    /* May be NULL. What the keys alone cannot say; it is called once they hold. */
    bool (*check)(const struct node *instance, struct error *error);
    /* May be NULL. After an edit that the keys allow, sets the values that follow from it. */
    void (*follow_edit)(const struct node *before, struct node *after, struct arena *arena);
    const char *example; /* the abstract's own, as YAML; or NULL */

    /* The generator's come first, and the last `method_setting_count` are the methods'. */
    const struct setting *settings;
    int setting_count, method_setting_count;
    /* Fills the map. Whatever the settings within their ranges, the instance must be valid. */
    void (*generate)(const double *settings, struct random *random, struct arena *arena,
                     struct node *instance);

    const struct lab_method *methods;
    int method_count;
    /* Adds its claims, in a few seconds. Once stopped it may return at once. */
    void (*review)(struct lab_review *review);
};

#endif
