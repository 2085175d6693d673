#include "ui/actions/destination.h"

#include "base/file.h"
#include "ui/actions/paths.h"
#include "ui/overlay/choice.h"
#include "ui/overlay/prompt.h"

#include <stdlib.h>

bool fail_in_file(struct error *error, const char *path)
{
    struct text described = {0};
    error_describe(error, path, &described);
    fail(error, "%s", text_string(&described));
    text_free(&described);
    return false;
}

static bool is_plan(const struct app *app, const char *path)
{
    return app->document.path && file_is_same(path, app->document.path);
}

/* Leaves the whole name in `app->pending`. */
static bool read_name(struct app *app, const struct destination *destination, const char *typed,
                      struct error *error)
{
    char *expanded = path_expand(typed);
    struct text path = {0};
    text_add(&path, expanded);
    if (*file_name(expanded) && !*file_extension(expanded)) {
        text_addf(&path, ".%s", destination->extension);
    }
    free(app->pending);
    app->pending = string_copy(text_string(&path));
    text_free(&path);
    free(expanded);
    return destination->check(app->pending, error) &&
           (destination->replaces_plan || !is_plan(app, app->pending) ||
            fail(error, "that is the plan's own file; choose another name"));
}

static bool replaces_another(const struct app *app)
{
    return file_exists(app->pending) &&
           (!is_plan(app, app->pending) || document_file_has_changed(&app->document));
}

static bool preview(struct app *app, struct subject subject, const char *typed,
                    struct text *reading, struct error *error)
{
    const bool possible = read_name(app, subject.thing, typed, error);
    if (possible) {
        text_addf(reading, "%s%s", app->pending, replaces_another(app) ? " exists already" : "");
    }
    return possible;
}

static bool write_pending(struct app *app, struct subject subject, struct error *error)
{
    const struct destination *destination = subject.thing;
    if (!destination->write(app, app->pending, error)) {
        return fail_in_file(error, app->pending);
    }
    if (subject.then) {
        subject.then(app);
    }
    return true;
}

static void replace(struct app *app, struct subject subject, int key)
{
    (void)key;
    struct error error;
    if (!write_pending(app, subject, &error)) {
        app_say(app, BAD, "Not written: %s", error.message);
    }
}

static bool accept(struct app *app, struct subject subject, const char *typed, struct error *error)
{
    if (!read_name(app, subject.thing, typed, error)) {
        return false;
    }
    if (!replaces_another(app)) {
        return write_pending(app, subject, error);
    }
    struct text question = {0};
    text_addf(&question, "%s exists already. Replace it?", app->pending);
    choice_open(app, text_string(&question), "y replace it", replace, subject);
    text_free(&question);
    return true;
}

void destination_ask(struct app *app, const struct destination *destination, const char *initial,
                     app_step *then)
{
    static const struct prompt_kind kind = {accept, preview, path_complete, false};
    prompt_open(app, &kind, (struct subject){.thing = destination, .then = then},
                (struct prompt_words){destination->title, destination->help, initial, false});
}
