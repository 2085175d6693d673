/* Prompts and forms over the plan's fields. */
#include "ui/overlay/fields.h"

#include "plan/field_list.h"
#include "ui/overlay/form.h"
#include "ui/overlay/prompt.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void add_heading(const struct field *field, const struct plan *plan, struct target target,
                        struct text *out)
{
    const char *owner = field_owner_name(field, plan, target);
    if (owner) {
        text_addf(out, "%s: %c%s", owner, tolower((unsigned char)*field->name), field->name + 1);
    } else {
        text_add(out, field->name);
    }
}

bool field_commit(struct app *app, const struct field *field, struct target target,
                  const char *typed, struct error *error)
{
    const struct plan *plan = document_snapshot(&app->document);
    struct plan *draft = field_try(field, plan, target, typed, error);
    if (!draft) {
        return false;
    }
    struct text was = {0};
    struct text is = {0};
    struct text title = {0};
    field_tell(field, draft, target, &is);
    if (field_editor(field)->show) {
        field_tell(field, plan, target, &was);
    }
    if (field_editor(field)->show && string_equal(text_string(&was), text_string(&is))) {
        plan_free(draft);
    } else {
        const bool adds_worker = draft->workers.count > plan->workers.count;
        if (field_editor(field)->tell && field_editor(field)->show &&
            !field_editor(field)->is_step) {
            text_addf(&title, "%s:", field_owner_name(field, plan, target));
        } else {
            add_heading(field, plan, target, &title);
        }
        app_commit(app, draft,
                   field->is_cosmetic ? EDIT_COSMETIC
                   : adds_worker      ? EDIT_RELAXES
                                      : EDIT_CHANGES,
                   "%s %s", text_string(&title),
                   field_editor(field)->is_step ? typed
                   : is.length                  ? text_string(&is)
                                                : "cleared");
    }
    text_free(&was);
    text_free(&is);
    text_free(&title);
    return true;
}

static bool accept(struct app *app, struct subject subject, const char *typed, struct error *error)
{
    if (!field_commit(app, subject.thing, subject.target, typed, error)) {
        return false;
    }
    if (subject.then) {
        subject.then(app);
    }
    return true;
}

bool field_preview(struct app *app, struct subject subject, const char *typed, struct text *reading,
                   struct error *error)
{
    struct plan *draft = field_try(subject.thing, app_plan(app), subject.target, typed, error);
    if (!draft) {
        return false;
    }
    field_tell(subject.thing, draft, subject.target, reading);
    if (string_equal(text_string(reading), typed)) {
        text_clear(reading);
    }
    plan_free(draft);
    return true;
}

static size_t complete(const struct app *app, struct subject subject, const char *typed,
                       struct pieces *candidates)
{
    enum { MOST = 200 };
    const struct field *field = subject.thing;
    const size_t from = field_editor(field)->is_list ? list_last_entry(typed) : 0;
    struct pieces words = {0};
    struct text entry = {0};
    field_suggest(field, app_plan(app), subject.target, &words);
    for (int leading = 1; leading >= 0; leading--) {
        for (int i = 0; i < words.count && candidates->count < MOST; i++) {
            if (string_contains_folded(words.items[i], typed + from) &&
                string_starts_folded(words.items[i], typed + from) == leading) {
                text_clear(&entry);
                (field_editor(field)->is_list ? list_add_name : text_add)(&entry, words.items[i]);
                field_offer(candidates, text_string(&entry));
            }
        }
    }
    text_free(&entry);
    pieces_free(&words);
    return from;
}

static void open_prompt(struct app *app, const struct prompt_kind *kind, struct subject subject,
                        const char *typed)
{
    const struct field *field = subject.thing;
    struct text title = {0};
    struct text initial = {0};
    add_heading(field, app_plan(app), subject.target, &title);
    if (typed) {
        text_add(&initial, typed);
    } else if (field_editor(field)->show) {
        field_show(field, app_plan(app), subject.target, &initial);
        text_add(&initial, field_editor(field)->is_list && initial.length ? ", " : "");
    }
    prompt_open(app, kind, subject,
                (struct prompt_words){text_string(&title), field->help, text_string(&initial),
                                      typed || field_editor(field)->is_list});
    text_free(&title);
    text_free(&initial);
}

static const struct prompt_kind plain = {accept, field_preview, NULL, false};
static const struct prompt_kind completing = {accept, field_preview, complete, false};
static const struct prompt_kind cell = {accept, field_preview, NULL, true};

void field_prompt_open(struct app *app, const struct field *field, struct target target,
                       app_step *then)
{
    open_prompt(app, field_editor(field)->offer ? &completing : &plain,
                (struct subject){field, target, then}, NULL);
}

void field_cell_open(struct app *app, const struct field *field, struct target target,
                     const char *typed)
{
    open_prompt(app, field_editor(field)->offer ? &completing : &cell,
                (struct subject){field, target, NULL}, typed);
}

static const struct field *field_at(struct subject subject, int index)
{
    const struct field *any_of_them = subject.thing;
    const struct form_fields form = field_form(any_of_them->owner);
    return index < form.count ? form.items[index] : NULL;
}

static void form_title(const struct app *app, struct subject subject, struct text *out)
{
    const char *owner = field_owner_name(field_at(subject, 0), app_plan(app), subject.target);
    text_add(out, owner ? owner : "The plan");
}

static bool form_row(const struct app *app, struct subject subject, int index, struct form_row *row)
{
    const struct field *field = field_at(subject, index);
    if (field) {
        row->name = field->name;
        row->help = field->help;
        field_show(field, app_plan(app), subject.target, &row->value);
    }
    return field != NULL;
}

static void form_edit(struct app *app, struct subject subject, int index)
{
    field_prompt_open(app, field_at(subject, index), subject.target, NULL);
}

static void form_clear(struct app *app, struct subject subject, int index)
{
    struct error error;
    if (!field_commit(app, field_at(subject, index), subject.target, "", &error)) {
        app_say(app, BAD, "%s", error.message);
    }
}

void field_form_open(struct app *app, enum field_owner owner, int index)
{
    static const struct form_kind kind = {form_title, form_row, form_edit, form_clear};
    form_open(app, &kind, (struct subject){field_table(owner).rows, {index, 0}, NULL});
}
