#include "io/weights.h"

#include "base/file.h"
#include "io/text/decode.h"
#include "io/text/syntax.h"
#include "qlinear/qlinear.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool read_weight(const struct node *node, double weights[WEIGHTS], struct error *error)
{
    struct suggestion suggestion = {.word = node->key};
    int id = 0;
    for (; id < WEIGHTS && !string_equal(weight_key((enum weight_id)id), node->key); id++) {
        suggestion_offer(&suggestion, weight_key((enum weight_id)id));
    }
    if (id == WEIGHTS) {
        fail_unknown(error, "feature", &suggestion, "'crewplan train' writes them all");
        return fail_placed(error, node->key_at);
    }
    char *end = NULL;
    weights[id] = node_is_scalar(node) ? strtod(node->text, &end) : NAN;
    return (end && isfinite(weights[id]) && end != node->text && !*end &&
            !qlinear_has_diverged(weights)) ||
           fail_at(error, node->at,
                   "the weight of '%s' must be a number from -50 to 50, such as -0.03", node->key);
}

static bool read_weights(const struct node *root, double weights[WEIGHTS], struct error *error)
{
    const struct node *map = root->kind == NODE_MAP ? node_find(root, "weights") : NULL;
    if (!map || map->kind != NODE_MAP) {
        return fail_at(error, root->at,
                       "this is not a file of weights, which has 'weights'; 'crewplan train -o "
                       "FILE' writes one");
    }
    memset(weights, 0, WEIGHTS * sizeof *weights);
    bool read = true;
    for (const struct node *node = map->first; read && node; node = node->next) {
        read = node_find(map, node->key) == node
                   ? read_weight(node, weights, error)
                   : fail_at(error, node->key_at, "'%.40s' is given twice; delete one", node->key);
    }
    return read;
}

bool weights_load(const char *path, double weights[WEIGHTS], struct error *error)
{
    struct text contents = {0};
    struct arena arena = {0};
    struct import import = {0};
    const bool decoded =
        file_read(path, &contents, error) && decode_import(&contents, &import, error);
    const bool is_json = decoded && string_equal(file_extension(path), "json");
    const struct node *root =
        decoded ? (is_json ? json_parse : yaml_parse)(&contents, &arena, error) : NULL;
    const bool read = root && read_weights(root, weights, error);
    import_free(&import);
    arena_free(&arena);
    text_free(&contents);
    return read;
}

void weights_spell(const double weights[WEIGHTS], bool as_json, struct text *out)
{
    if (as_json) {
        struct arena arena = {0};
        struct node *root = node_add(&arena, NULL, NULL, NODE_MAP);
        qlinear_add_weights(weights, &arena, root);
        json_print(root, out);
        arena_free(&arena);
        return;
    }
    text_add(out, "# For 'crewplan solve PLAN --weights FILE'. A negative weight counts against a "
                  "choice.\nweights:\n");
    for (int i = 0; i < WEIGHTS; i++) {
        const struct label entry = label_of("%s: %.9f", weight_key((enum weight_id)i), weights[i]);
        text_addf(out, "%s  %-27s# %s\n",
                  i == ACTION_FEATURES
                      ? "  # These value the state, and matter only to further learning.\n"
                      : "",
                  entry.text, weight_words((enum weight_id)i));
    }
}
