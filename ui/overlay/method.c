/* The form of a solver's settings. */
#include "ui/overlay/method.h"

#include "ui/overlay/form.h"
#include "ui/overlay/prompt.h"

static struct method current(const struct app *app, struct subject subject)
{
    const struct method_access *access = subject.thing;
    return access->current(app);
}

static bool apply(struct app *app, struct subject subject, const struct method *method,
                  struct error *error)
{
    const struct method_access *access = subject.thing;
    return access->apply(app, method, error);
}

static bool accept(struct app *app, struct subject subject, const char *typed, struct error *error)
{
    struct method method = current(app, subject);
    return method_set(&method, method.solver->settings[subject.target.index].name, typed, error) &&
           apply(app, subject, &method, error);
}

static size_t complete(const struct app *app, struct subject subject, const char *typed,
                       struct pieces *candidates)
{
    const struct setting *setting = &current(app, subject).solver->settings[subject.target.index];
    for (const char *const *choice = setting->choices; *choice; choice++) {
        if (string_starts_folded(*choice, typed)) {
            field_offer(candidates, *choice);
        }
    }
    return 0;
}

static void title(const struct app *app, struct subject subject, struct text *out)
{
    text_addf(out, "Settings of %s", current(app, subject).solver->name);
}

static bool row(const struct app *app, struct subject subject, int index, struct form_row *row)
{
    const struct method method = current(app, subject);
    if (index >= method.solver->setting_count) {
        return false;
    }
    const struct setting *setting = &method.solver->settings[index];
    row->name = setting->name;
    row->help = setting->help;
    text_add(&row->value, setting_value_label(setting, method.values[index]).text);
    return true;
}

static void edit(struct app *app, struct subject subject, int index)
{
    static const struct prompt_kind number = {.accept = accept};
    static const struct prompt_kind choice = {.accept = accept, .complete = complete};
    const struct method method = current(app, subject);
    const struct setting *setting = &method.solver->settings[index];
    subject.target.index = index;
    prompt_open(
        app, setting->kind == SETTING_CHOICE ? &choice : &number, subject,
        (struct prompt_words){
            .title = label_of("%s: %s", setting->name, setting_range_label(setting).text).text,
            .help = setting->help,
            .initial = setting_value_label(setting, method.values[index]).text,
        });
}

static void clear(struct app *app, struct subject subject, int index)
{
    struct method method = current(app, subject);
    method_reset(&method, index);
    struct error error;
    if (!apply(app, subject, &method, &error)) {
        app_say(app, BAD, "%s", error.message);
    }
}

void method_form_open(struct app *app, const struct method_access *access)
{
    static const struct form_kind kind = {title, row, edit, clear};
    form_open(app, &kind, (struct subject){.thing = access});
}
