#include "lab/run.h"

#include "base/clock.h"
#include "io/text/syntax.h"

#include <math.h>
#include <string.h>

struct lab_request lab_request_standard(const struct lab_model *model, struct solver *holder)
{
    *holder = (struct solver){
        .name = model->name, .settings = model->settings, .setting_count = model->setting_count};
    return (struct lab_request){.model = model, .settings = method_standard(holder), .seed = 1};
}

bool lab_asks_to_generate(const struct lab_request *request)
{
    bool asks = false;
    for (int i = 0; i < request->model->setting_count - request->model->method_setting_count; i++) {
        asks |= request->settings.given[i];
    }
    return asks;
}

struct node *lab_parse(const struct lab_model *model, const struct text *text, struct arena *arena,
                       struct error *error)
{
    const bool is_json =
        string_starts(text_string(text) + strspn(text_string(text), " \t\n"), "{") &&
        strchr(text_string(text), '"');
    struct node *root = is_json ? json_parse(text, arena, &(struct error){0}) : NULL;
    root = root ? root : yaml_parse(text, arena, error);
    if (!root || !lab_check_keys(root, model->keys, error) ||
        (model->check && !model->check(root, error))) {
        return NULL;
    }
    lab_tidy(root, &(struct lab_key){.type = LAB_RECORD, .of = model->keys}, arena);
    return root;
}

struct node *lab_generate(const struct lab_request *request, struct arena *arena)
{
    struct random random = random_seeded(request->seed, 0);
    struct node *root = node_add(arena, NULL, NULL, NODE_MAP);
    request->model->generate(request->settings.values, &random, arena, root);
    return root;
}

struct node *lab_example(const struct lab_model *model, struct arena *arena)
{
    struct text text = {0};
    text_add(&text, model->example ? model->example : "");
    struct node *root = model->example ? lab_parse(model, &text, arena, &(struct error){0}) : NULL;
    text_free(&text);
    return root;
}

const struct lab_method *lab_method_named(const struct lab_model *model, const char *name,
                                          struct error *error)
{
    struct suggestion suggestion = {.word = name};
    struct text names = {0};
    for (int i = 0; i < model->method_count; i++) {
        if (string_equal(model->methods[i].name, name)) {
            return &model->methods[i];
        }
    }
    text_addf(&names, "%s has ", model->name);
    for (int i = 0; i < model->method_count; i++) {
        suggestion_offer(&suggestion, model->methods[i].name);
        text_add_listed(&names, model->methods[i].name, i, model->method_count);
    }
    fail_unknown(error, "method", &suggestion, text_string(&names));
    text_free(&names);
    return NULL;
}

struct lab_run lab_solve(const struct lab_request *request, const struct node *instance,
                         const struct lab_method *method)
{
    const double began = clock_seconds();
    struct lab_run run = {.method = method,
                          .instance = instance,
                          .request = request,
                          .random = random_seeded(request->seed, 1),
                          .deadline = request->seconds > 0 ? began + request->seconds : INFINITY,
                          .bound = NAN};
    run.solution = node_add(&run.arena, NULL, NULL, NODE_MAP);
    run.is_refused = !method->solve(&run);
    run.seconds = clock_seconds() - began;
    run.instance = NULL;
    run.request = NULL;
    arena_free(&run.scratch);
    return run;
}

void lab_run_free(struct lab_run *run)
{
    text_free(&run->summary);
    picture_free(&run->picture);
    arena_free(&run->arena);
}

struct label lab_value_label(const struct lab_run *run)
{
    return *run->shown.text ? run->shown : label_of("%.8g", run->value);
}

int lab_best_run(const struct lab_model *model, const struct lab_run *runs, int count)
{
    int best = -1;
    for (int i = 0; i < count; i++) {
        if (!runs[i].is_refused &&
            (best < 0 || (runs[i].is_optimal != runs[best].is_optimal ? runs[i].is_optimal
                          : model->maximises ? runs[i].value > runs[best].value
                                             : runs[i].value < runs[best].value))) {
            best = i;
        }
    }
    return best;
}

bool lab_is_stopped(struct lab_run *run)
{
    const atomic_bool *stop = run->request->stop;
    run->was_stopped = run->was_stopped || (stop && *stop) || clock_seconds() > run->deadline;
    return run->was_stopped;
}
