/* Prompts over the plan's fields. */
#include "ui/overlay/fields.h"

#include "editors/phrase.h"
#include "plan/field_list.h"
#include "progress/rebook.h"
#include "progress/record.h"
#include "study/gang.h"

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

static enum edit_effect effect_of(const struct field *field, const struct plan *plan,
                                  const struct plan *draft)
{
    if (field == &resource_new_field) {
        return draft->resources.count > plan->resources.count ? EDIT_COSMETIC : EDIT_RELAXES;
    }
    return field->is_cosmetic                           ? EDIT_COSMETIC
           : draft->workers.count > plan->workers.count ? EDIT_RELAXES
                                                        : EDIT_CHANGES;
}

static void warn_about_task(struct app *app, const struct plan *draft, int task)
{
    struct text warning = {0};
    struct error fault;
    if (gang_describe_lone_helper(draft, task, &warning)) {
        app_say(app, WARNING, "%s.", text_string(&warning));
    } else if (draft->tasks[task]->progress.stage == STAGE_DONE &&
               !record_check(draft, task, &fault)) {
        app_say(app, WARNING, "%s.", fault.message);
    }
    text_free(&warning);
}

bool field_commit(struct app *app, const struct field *field, struct target target,
                  const char *typed, struct error *error)
{
    const struct plan *plan = document_snapshot(&app->document);
    struct plan *draft = field_try(field, plan, target, typed, error);
    if (!draft) {
        return false;
    }
    if (field == TASK_FIELD(pin_start) && !rebook_check_pin(draft, target.index, error)) {
        plan_free(draft);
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
        if (field->owner == OF_TASK && !field->is_cosmetic) {
            warn_about_task(app, draft, target.index);
        }
        if (field == &site_extra_field || field == &worker_extra_field) {
            app_say_caveats(app, draft);
        }
        if (field_editor(field)->tells_all) {
            text_addf(&title, "%s:", field_owner_name(field, plan, target));
        } else {
            add_heading(field, plan, target, &title);
        }
        app_commit(app, draft, effect_of(field, plan, draft), "%s %s", text_string(&title),
                   field_editor(field)->is_step ? typed
                   : is.length                  ? text_string(&is)
                                                : "cleared");
    }
    text_free(&was);
    text_free(&is);
    text_free(&title);
    return true;
}

void field_commit_or_say(struct app *app, const struct field *field, struct target target,
                         const char *typed)
{
    struct error error;
    if (!field_commit(app, field, target, typed, &error)) {
        app_say(app, BAD, "%s", error.message);
    }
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
    const struct editor *editor = field_editor(field);
    const size_t from = editor->has_phrases ? phrase_last_name(typed)
                        : editor->is_list   ? list_last_entry(typed)
                                            : 0;
    struct pieces words = {0};
    struct text entry = {0};
    field_suggest(field, app_plan(app), subject.target, &words);
    for (int leading = 1; leading >= 0; leading--) {
        for (int i = 0; i < words.count && candidates->count < MOST; i++) {
            if (string_contains_folded(words.items[i], typed + from) &&
                string_starts_folded(words.items[i], typed + from) == leading) {
                text_clear(&entry);
                (editor->has_phrases ? phrase_add_name
                 : editor->is_list   ? list_add_name
                                     : text_add)(&entry, words.items[i]);
                field_offer(candidates, text_string(&entry));
            }
        }
    }
    text_free(&entry);
    pieces_free(&words);
    return from;
}

static void open_prompt(struct app *app, const struct prompt_kind *kind, struct subject subject,
                        const char *typed, bool is_guess)
{
    const struct field *field = subject.thing;
    struct text title = {0};
    struct text initial = {0};
    add_heading(field, app_plan(app), subject.target, &title);
    if (typed) {
        text_add(&initial, typed);
    } else if (!field_differs(field, app_plan(app), subject.target)) {
        field_show(field, app_plan(app), subject.target, &initial);
        text_add(&initial, field_editor(field)->is_list && initial.length ? ", " : "");
    }
    prompt_open(app, kind, subject,
                (struct prompt_words){text_string(&title), field->help, text_string(&initial),
                                      typed ? !is_guess : field_editor(field)->is_list});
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
                (struct subject){field, target, then}, NULL, false);
}

void field_prompt_suggest(struct app *app, const struct field *field, struct target target,
                          const char *likely)
{
    open_prompt(app, field_editor(field)->offer ? &completing : &plain,
                (struct subject){field, target, NULL}, likely, true);
}

void field_prompt_open_as(struct app *app, const struct prompt_kind *kind,
                          const struct field *field, struct target target)
{
    open_prompt(app, kind, (struct subject){field, target, NULL}, NULL, false);
}

void field_cell_open(struct app *app, const struct field *field, struct target target,
                     const char *typed)
{
    open_prompt(app, field_editor(field)->offer ? &completing : &cell,
                (struct subject){field, target, NULL}, typed, false);
}
