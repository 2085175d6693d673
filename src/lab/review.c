#include "lab/review.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void lab_claim(struct lab_review *review, const char *name, const char *theirs,
               enum lab_verdict verdict, const char *ours, ...)
{
    struct text words = {0};
    va_list arguments;
    va_start(arguments, ours);
    text_addv(&words, ours, arguments);
    va_end(arguments);
    /* A series that was cut short shows nothing. */
    if (!lab_review_is_stopped(review)) {
        PUSH(review->claims, review->claim_count,
             (struct lab_claim){review->model, string_copy(name), string_copy(theirs),
                                string_copy(text_string(&words)), verdict});
    }
    text_free(&words);
}

bool lab_review_is_stopped(const struct lab_review *review)
{
    return review->stop && *review->stop;
}

int lab_review_share(const struct lab_review *review, int usual)
{
    return review->instances ? MIN(review->instances, usual) : usual;
}

void lab_review_free(struct lab_review *review)
{
    for (int i = 0; i < review->claim_count; i++) {
        free(review->claims[i].name);
        free(review->claims[i].theirs);
        free(review->claims[i].ours);
    }
    free(review->claims);
}

void lab_trial_generate(struct lab_trial *trial, const struct lab_model *model,
                        const char *settings, uint64_t seed)
{
    struct pieces pairs = pieces_split(settings, ' ');
    *trial = (struct lab_trial){0};
    trial->request = lab_request_standard(model, &trial->holder);
    trial->request.seed = seed;
    for (int i = 0; i < pairs.count; i++) {
        const size_t length = strcspn(pairs.items[i], "=");
        const bool is_set =
            method_set(&trial->request.settings, label_copy(pairs.items[i], length).text,
                       pairs.items[i] + length + 1, &(struct error){0});
        assert(is_set);
        (void)is_set;
    }
    trial->instance = lab_generate(&trial->request, &trial->arena);
    pieces_free(&pairs);
}

void lab_trial_begin(struct lab_trial *trial, const struct lab_review *review, const char *settings,
                     int number)
{
    lab_trial_generate(trial, review->model, settings, random_seeded(review->seed, number).state);
    trial->request.stop = review->stop;
}

void lab_trial_parse(struct lab_trial *trial, const struct lab_model *model, const char *yaml)
{
    struct text text = {0};
    *trial = (struct lab_trial){0};
    trial->request = lab_request_standard(model, &trial->holder);
    text_add(&text, yaml);
    trial->instance = lab_parse(model, &text, &trial->arena, &(struct error){0});
    assert(trial->instance);
    text_free(&text);
}

struct lab_run lab_trial_solve(const struct lab_trial *trial, const char *method)
{
    return lab_solve(&trial->request, trial->instance,
                     lab_method_named(trial->request.model, method, &(struct error){0}));
}

double lab_trial_value(const struct lab_trial *trial, const char *method)
{
    struct lab_run run = lab_trial_solve(trial, method);
    const double value = run.is_refused ? NAN : run.value;
    lab_run_free(&run);
    return value;
}

void lab_trial_free(struct lab_trial *trial)
{
    arena_free(&trial->arena);
}
