#include "ui/overlay/record.h"

#include "ui/overlay/fields.h"
#include "ui/overlay/form.h"
#include "ui/overlay/ways.h"

static const struct field *field_at(struct subject subject, int index)
{
    const struct field *any_of_them = subject.thing;
    const struct form_fields form = field_form(any_of_them->owner);
    for (int i = 0; i < form.count; i++) {
        /* Taking a trade from all of its people would leave the form nothing to be about. */
        if (!(subject.target.member && form.items[i]->type == FIELD_SKILLS) && !index--) {
            return form.items[i];
        }
    }
    return NULL;
}

static void form_title(const struct app *app, struct subject subject, struct text *out)
{
    const char *owner = field_owner_name(field_at(subject, 0), app_plan(app), subject.target);
    text_addf(out, "%s%s", subject.target.member ? "Every " : "", owner ? owner : "The plan");
}

static bool form_row(const struct app *app, struct subject subject, int index, struct form_row *row)
{
    const struct field *field = field_at(subject, index);
    if (!field) {
        return false;
    }
    row->name = field->name;
    row->help = field->help;
    if (field->type == FIELD_WAYS) {
        const struct task *task = app_plan(app)->tasks[subject.target.index];
        for (int i = 0; i < task->way_count; i++) {
            text_addf(&row->value, "%s%s", i ? ", " : "", task->ways[i].name);
        }
    } else {
        field_show(field, app_plan(app), subject.target, &row->value);
    }
    return true;
}

static void form_edit(struct app *app, struct subject subject, int index)
{
    if (field_at(subject, index)->type == FIELD_WAYS) {
        ways_form_open(app, subject.target.index);
    } else {
        field_prompt_open(app, field_at(subject, index), subject.target, NULL);
    }
}

static void form_clear(struct app *app, struct subject subject, int index)
{
    field_commit_or_say(app, field_at(subject, index), subject.target, "");
}

void record_form_open(struct app *app, enum field_owner owner, struct target target)
{
    static const struct form_kind kind = {form_title, form_row, form_edit, form_clear};
    form_open(app, &kind, (struct subject){field_table(owner).rows, target, NULL});
}
