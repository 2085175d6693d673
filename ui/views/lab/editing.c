#include "ui/views/lab/editing.h"

#include "io/text/syntax.h"
#include "ui/overlay/prompt.h"
#include "ui/views/lab/bench.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In `parent`, `value` takes the place of `old` or follows it. Either may be NULL. */
struct replacement {
    const struct node *parent, *old, *value;
    const char *key; /* in a map */
    bool keeps_old;
    bool may_clash; /* with other values, which the user will change next */
};

static const struct grid_cell *cell_of(const struct app *app)
{
    const struct bench *bench = bench_of(app);
    return &bench->grid.rows[bench->row].cells[bench->column];
}

static struct node *copy_changed(struct arena *arena, struct node *parent,
                                 const struct node *source, const struct replacement *change)
{
    if (node_is_scalar(source)) {
        return node_add_copy(arena, parent, source->key, source);
    }
    const char *key = source->key ? arena_text(arena, source->key, strlen(source->key)) : NULL;
    struct node *copy = node_add(arena, parent, key, source->kind);
    EACH_CHILD (child, source) {
        if (child != change->old || change->keeps_old) {
            copy_changed(arena, copy, child, change);
        }
        if (child == change->old && change->value) {
            node_add_copy(arena, copy, child->key, change->value);
        }
    }
    if (source == change->parent && !change->old && change->value) {
        node_add_copy(arena, copy, change->key, change->value);
    }
    return copy;
}

/* `clashes` is set if the value is refused only because of the others. */
static bool commit(struct app *app, const struct replacement *change, bool *clashes,
                   struct error *error)
{
    struct bench *bench = bench_of(app);
    const struct lab_model *model = bench->model;
    struct version version = *bench_version(bench);
    version.arena = (struct arena){0};
    struct node *root = copy_changed(&version.arena, NULL, version.instance, change);
    if (!lab_check_keys(root, model->keys, error)) {
        arena_free(&version.arena);
        return false;
    }
    lab_tidy(root, &(struct lab_key){.type = LAB_RECORD, .of = model->keys}, &version.arena);
    if (model->follow_edit) {
        model->follow_edit(version.instance, root, &version.arena);
    }
    const bool may_clash = change->may_clash || version.is_unfinished;
    version.is_unfinished = model->check && !model->check(root, &version.clash);
    if (version.is_unfinished && !may_clash) {
        arena_free(&version.arena);
        *clashes = true;
        return fail(error, "%s", version.clash.message);
    }
    if (node_equal(root, version.instance)) {
        arena_free(&version.arena);
        return true;
    }
    version.instance = root;
    version.is_edited = true;
    version.is_written = false;
    bench_adopt(bench, version);
    return true;
}

/* The outer brackets may be left out, and blanks may part a list of numbers. */
static const struct node *read_value(const struct lab_key *key, const char *typed,
                                     struct arena *arena, struct error *error)
{
    if (key->type < LAB_LIST) {
        struct node *node = node_add(arena, NULL, NULL, NODE_TEXT);
        node->text = arena_text(arena, typed, strlen(typed));
        return node;
    }
    const char *brackets = key->type == LAB_LIST ? "[]" : "{}";
    const bool is_bare = *typed != *brackets;
    const bool by_blanks =
        key->type == LAB_LIST && key->of->type <= LAB_WHOLE && !strchr(typed, ',');
    struct text text = {0};
    text_add_bytes(&text, brackets, is_bare);
    for (const char *at = typed; *at; at++) {
        text_add(&text, by_blanks && *at == ' ' && !strchr(" [", at[-1]) ? "," : "");
        text_add_bytes(&text, at, 1);
    }
    text_add_bytes(&text, brackets + 1, is_bare);
    const struct node *node = yaml_parse(&text, arena, error);
    text_free(&text);
    return node;
}

static bool commit_typed(struct app *app, struct replacement change, const struct lab_key *key,
                         const char *typed, struct error *error)
{
    struct arena arena = {0};
    char *trimmed = string_trimmed(typed, strlen(typed));
    const bool is_left_out = !*trimmed && key->is_optional;
    change.value = is_left_out ? NULL : read_value(key, trimmed, &arena, error);
    /* Some changes take two steps, such as a new job and its penalty, so the user may insist. */
    change.may_clash = string_equal(app->pending, typed);
    bool clashes = false;
    const bool made = (is_left_out || change.value) && commit(app, &change, &clashes, error);
    free(app->pending);
    app->pending = clashes && app->overlay ? string_copy(typed) : NULL;
    if (app->pending) {
        const struct error clash = *error;
        fail(error, "%s. Enter again keeps it, for you to change the rest.", clash.message);
    }
    free(trimmed);
    arena_free(&arena);
    return made;
}

static bool accept_value(struct app *app, struct subject subject, const char *typed,
                         struct error *error)
{
    (void)subject;
    const struct grid_cell *cell = cell_of(app);
    const struct replacement change = {
        .parent = cell->parent, .old = cell->node, .key = cell->key->name};
    return commit_typed(app, change, cell->key, typed, error);
}

static bool accept_list(struct app *app, struct subject subject, const char *typed,
                        struct error *error)
{
    (void)subject;
    const struct grid_cell *cell = cell_of(app);
    return commit_typed(app, (struct replacement){.old = cell->list},
                        &(struct lab_key){.type = LAB_LIST, .of = cell->item_key}, typed, error);
}

static bool accept_item(struct app *app, struct subject subject, const char *typed,
                        struct error *error)
{
    (void)subject;
    const struct grid_cell *cell = cell_of(app);
    return commit_typed(app, (struct replacement){.old = cell->item, .keeps_old = true},
                        cell->item_key, typed, error);
}

static size_t complete(const struct app *app, struct subject subject, const char *typed,
                       struct pieces *candidates)
{
    (void)subject;
    static const char *const flags[] = {"true", "false", NULL};
    const struct lab_key *key = cell_of(app)->key;
    for (const char *const *word = key->type == LAB_FLAG ? flags : key->choices; *word; word++) {
        if (string_starts_folded(*word, typed)) {
            field_offer(candidates, *word);
        }
    }
    return 0;
}

static void add_help(const struct lab_key *key, struct text *help)
{
    switch (key->type) {
    case LAB_REAL:
    case LAB_WHOLE:
        text_addf(help, "A %snumber from %.12g to %.12g.", key->type == LAB_WHOLE ? "whole " : "",
                  key->least, key->most);
        break;
    case LAB_FLAG:
    case LAB_CHOICE:
        text_add(help, "One of these; Tab goes through them.");
        break;
    case LAB_NAME:
        text_add(help, "A name.");
        break;
    case LAB_LIST:
        text_add(help, "A list, with commas between its items.");
        break;
    case LAB_RECORD:
        text_add(help, "Each key with a colon and its value, and commas between.");
        break;
    }
    text_add(help, key->is_optional ? " An empty line leaves it out." : "");
}

static void ask(struct app *app, const struct prompt_kind *kind, const char *title,
                const struct lab_key *key, const struct node *initial)
{
    struct text help = {0};
    struct text value = {0};
    string_replace(&app->pending, NULL);
    add_help(key, &help);
    if (initial && node_is_scalar(initial)) {
        text_add(&value, initial->text);
    } else if (initial) {
        lab_grid_spell(initial, &value);
    }
    prompt_open(app, kind, (struct subject){0},
                (struct prompt_words){title, text_string(&help), text_string(&value), false});
    text_free(&help);
    text_free(&value);
}

void editing_ask_value(struct app *app)
{
    static const struct prompt_kind typed = {.accept = accept_value, .in_grid = true};
    static const struct prompt_kind chosen = {.accept = accept_value, .complete = complete};
    const struct grid_cell *cell = cell_of(app);
    const bool has_words = cell->key->type == LAB_FLAG || cell->key->type == LAB_CHOICE;
    ask(app, has_words ? &chosen : &typed, cell->name, cell->key, cell->node);
}

void editing_ask_list(struct app *app)
{
    static const struct prompt_kind kind = {.accept = accept_list};
    const struct node *list = cell_of(app)->list;
    ask(app, &kind, list->key ? list->key : "The whole row", &(struct lab_key){.type = LAB_LIST},
        list);
}

void editing_ask_item(struct app *app)
{
    static const struct prompt_kind kind = {.accept = accept_item};
    const struct grid_cell *cell = cell_of(app);
    ask(app, &kind, "A new item, after this one", cell->item_key, cell->item);
}

void editing_delete_item(struct app *app)
{
    struct error error;
    bool clashes = false;
    if (!commit(app, &(struct replacement){.old = cell_of(app)->item, .may_clash = true}, &clashes,
                &error)) {
        app_say(app, BAD, "Not deleted: %s", error.message);
    }
}

/* By 1, or by a tenth if the value has a fraction or the range is small. */
static void nudge(struct app *app, int direction)
{
    const struct grid_cell *cell = cell_of(app);
    const double value = lab_real(cell->node, NULL);
    const bool is_fine =
        cell->key->type == LAB_REAL && (value != floor(value) || cell->key->most <= 2);
    struct error error;
    string_replace(&app->pending, NULL);
    if (!accept_value(app, (struct subject){0},
                      label_of("%.12g", value + direction * (is_fine ? 0.1 : 1)).text, &error)) {
        app_say(app, BAD, "Not changed: %s", error.message);
    }
}

void editing_raise(struct app *app)
{
    nudge(app, 1);
}

void editing_lower(struct app *app)
{
    nudge(app, -1);
}

const char *editing_needs_cell(const struct app *app)
{
    return bench_of(app)->focus == PANE_NUMBERS ? NULL : "Go to the numbers first, with e.";
}

const char *editing_needs_item(const struct app *app)
{
    return editing_needs_cell(app) ? editing_needs_cell(app)
           : cell_of(app)->item    ? NULL
                                   : "Go to an item of a list first.";
}

const char *editing_needs_number(const struct app *app)
{
    return editing_needs_cell(app)                                      ? editing_needs_cell(app)
           : cell_of(app)->node && cell_of(app)->key->type <= LAB_WHOLE ? NULL
                                                                        : "Go to a number first.";
}
