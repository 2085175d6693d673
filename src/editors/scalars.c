#include "editors/scalars.h"

#include "base/names.h"
#include "plan/checks.h"

static void show_text(const struct plan *plan, struct field_ref target, struct text *out)
{
    const char *const *text = editor_value(plan, target);
    text_add(out, *text ? *text : "");
}

static bool set_text(struct plan *plan, struct field_ref target, const char *typed,
                     struct error *error)
{
    string_replace(editor_place(plan, target), typed);
    return target.field->type == FIELD_TEXT || !*typed || name_validate(typed, error);
}

static void offer_groups(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    (void)target;
    struct names seen = {0};
    for (int t = 0; t < plan->task_count; t++) {
        const char *group = plan->tasks[t]->group;
        if (group && names_find(&seen, group) < 0) {
            names_add(&seen, group, t);
            field_offer(words, group);
        }
    }
    names_free(&seen);
}

const struct editor text_editor = {.show = show_text, .set = set_text};
const struct editor group_editor = {.show = show_text, .set = set_text, .offer = offer_groups};

static void show_number(const struct plan *plan, struct field_ref target, struct text *out)
{
    if (plan_gives(plan, target.field, target.index)) {
        text_add(out, decimal_label(*(const decimal *)editor_value(plan, target)).text);
    }
}

static bool set_number(struct plan *plan, struct field_ref target, const char *typed,
                       struct error *error)
{
    const struct field *field = target.field;
    decimal *number = editor_reset(plan, target, *typed != '\0');
    if (!*typed || !decimal_parse(typed, number, error)) {
        return !*typed;
    }
    return field->check ? field->check(*number, error)
                        : *number >= 0 || fail(error, "a %s cannot be negative", field->key);
}

static void show_day_hours(const struct plan *plan, struct field_ref target, struct text *out)
{
    (void)target;
    text_add(out, decimal_label(plan_timebase(plan).day_hours).text);
}

const struct editor number_editor = {.show = show_number, .set = set_number};
const struct editor day_hours_editor = {.show = show_day_hours, .set = set_number};

static void show_amount(const struct plan *plan, struct field_ref target, struct text *out)
{
    if (plan_gives(plan, target.field, target.index)) {
        text_add(out, amount_label(*(const struct amount *)editor_value(plan, target)).text);
    }
}

static bool set_amount(struct plan *plan, struct field_ref target, const char *typed,
                       struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    struct amount *amount = editor_reset(plan, target, *typed != '\0');
    return !*typed || amount_parse_length(typed, &base, amount, error);
}

const struct editor amount_editor = {.show = show_amount, .set = set_amount};

static void show_choice(const struct plan *plan, struct field_ref target, struct text *out)
{
    text_add(out, target.field->choices[*(const int *)editor_value(plan, target)]);
}

static bool set_choice(struct plan *plan, struct field_ref target, const char *typed,
                       struct error *error)
{
    for (int i = 0; target.field->choices[i]; i++) {
        if (string_starts_folded(target.field->choices[i], typed)) {
            *(int *)editor_place(plan, target) = i;
            return true;
        }
    }
    return fail(error, "write %s", field_choices(target.field).text);
}

static void offer_choices(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    (void)plan;
    for (const char *const *word = target.field->choices; *word; word++) {
        field_offer(words, *word);
    }
}

const struct editor choice_editor = {
    .show = show_choice, .set = set_choice, .offer = offer_choices};

static void show_flag(const struct plan *plan, struct field_ref target, struct text *out)
{
    text_add(out, plan_gives(plan, target.field, target.index) ? "yes" : "no");
}

static bool set_flag(struct plan *plan, struct field_ref target, const char *typed,
                     struct error *error)
{
    const bool no = string_starts_folded("no", typed);
    *(bool *)editor_place(plan, target) = !no;
    return no || string_starts_folded("yes", typed) || fail(error, "write yes or no");
}

const struct editor flag_editor = {.show = show_flag, .set = set_flag};
