#include "ui/overlay/ways.h"

#include "editors/way_text.h"
#include "ui/overlay/fields.h"
#include "ui/overlay/form.h"

enum { ADD_ROW, SHARE_ROW, PIN_ROW, OTHER_ROWS };

static const struct task *task_of(const struct app *app, struct subject subject)
{
    return app_plan(app)->tasks[subject.target.index];
}

static void title(const struct app *app, struct subject subject, struct text *out)
{
    text_addf(out, "Ways to do %s", task_of(app, subject)->name);
}

static const struct field *field_of_row(const struct task *task, int index)
{
    const int other = index - task_way_count(task);
    return other == SHARE_ROW ? &task_share_field
           : other == PIN_ROW ? TASK_FIELD(pin_way)
                              : &task_way_field;
}

static void add_way(const struct app *app, struct subject subject, int index, struct text *out)
{
    const struct task *task = task_of(app, subject);
    const struct outcome *outcome = document_outcome(&app->document);
    if (!task->way_count) {
        field_show(&task_way_field, app_plan(app), subject.target, out);
        return;
    }
    struct way way = task->ways[index];
    way.name = NULL;
    text_add(out, outcome && outcome->slots[subject.target.index].way == index + 1 ? "► " : "  ");
    way_show(app_plan(app), &way, out);
}

static bool row(const struct app *app, struct subject subject, int index, struct form_row *out)
{
    const struct task *task = task_of(app, subject);
    const int other = index - task_way_count(task);
    const struct field *field = field_of_row(task, index);
    out->name = other == ADD_ROW ? "Add a way" : field->name;
    out->help = field->help;
    if (other < 0) {
        out->name = task->way_count ? task->ways[index].name : "The only way";
        out->help =
            "► marks the way that the schedule takes. Enter edits a way, and Del removes it.";
        add_way(app, subject, index, &out->value);
    } else if (other == PIN_ROW) {
        field_show(field, app_plan(app), subject.target, &out->value);
    }
    return other < OTHER_ROWS;
}

static void edit(struct app *app, struct subject subject, int index)
{
    subject.target.way = index;
    field_prompt_open(app, field_of_row(task_of(app, subject), index), subject.target, NULL);
}

static void clear(struct app *app, struct subject subject, int index)
{
    const struct field *field = field_of_row(task_of(app, subject), index);
    subject.target.way = index;
    field_commit_or_say(app, field, subject.target, field == &task_share_field ? "1" : "");
}

void ways_form_open(struct app *app, int task)
{
    static const struct form_kind kind = {title, row, edit, clear};
    form_open(app, &kind, (struct subject){.target.index = task});
}
