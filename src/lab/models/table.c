#include "lab/models/table.h"

/* A new model is a file that defines NAME_model, and a row here. */
#define MODELS(ROW)                                                                                \
    ROW(periodic)                                                                                  \
    ROW(step_learning)                                                                             \
    ROW(v_shape)                                                                                   \
    ROW(open_shop)                                                                                 \
    ROW(regret)                                                                                    \
    ROW(controllable)                                                                              \
    ROW(two_agents)                                                                                \
    ROW(conditional)                                                                               \
    ROW(gathering)                                                                                 \
    ROW(routine)                                                                                   \
    ROW(dual_criticality)                                                                          \
    ROW(boxes)                                                                                     \
    ROW(tournament)

#define DECLARE(name) extern const struct lab_model name##_model;
#define ADDRESS(name) &name##_model,
MODELS(DECLARE)
static const struct lab_model *const models[] = {MODELS(ADDRESS)};

int lab_model_count(void)
{
    return COUNT(models);
}

const struct lab_model *lab_model_at(int index)
{
    return models[index];
}

const struct lab_model *lab_model_named(const char *name, struct error *error)
{
    struct suggestion suggestion = {.word = name};
    for (int i = 0; i < COUNT(models); i++) {
        if (string_equal(models[i]->name, name)) {
            return models[i];
        }
        suggestion_offer(&suggestion, models[i]->name);
    }
    fail_unknown(error, "model", &suggestion, "'crewplan lab' lists them");
    return NULL;
}
