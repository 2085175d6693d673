#ifndef CREWPLAN_UI_OVERLAY_OVERLAYS_H
#define CREWPLAN_UI_OVERLAY_OVERLAYS_H

#include "ui/app.h"

/* What an overlay's callbacks are about. Each kind uses the members that it needs. */
struct subject {
    const void *thing;
    struct target target;
    app_step *then;
};

/* A line to type at the foot of the screen. A wrong entry is refused and stays to be mended. */
struct prompt_kind {
    bool (*accept)(struct app *app, struct subject subject, const char *typed, struct error *error);
    /* The rest may be NULL. Shows how the text would be read, before it is accepted. */
    bool (*preview)(struct app *app, struct subject subject, const char *typed,
                    struct text *reading, struct error *error);
    /* Adds what could replace the text from the byte that it returns. */
    size_t (*complete)(const struct app *app, struct subject subject, const char *typed,
                       struct pieces *candidates);
    bool in_grid; /* Tab and the up and down keys accept, and move on */
};

struct prompt_words {
    const char *title, *help, *initial;
    bool keeps_initial; /* typing adds to it instead of replacing it */
};

void prompt_open(struct app *app, const struct prompt_kind *kind, struct subject subject,
                 struct prompt_words words);

/* A prompt that edits one field of the plan. `then` runs once it is accepted, and may be NULL. */
void field_prompt_open(struct app *app, const struct field *field, struct target target,
                       app_step *then);
/* The same for a cell of a table. `typed` is what has been typed already, or NULL. */
void field_cell_open(struct app *app, const struct field *field, struct target target,
                     const char *typed);
/* The preview of such a prompt; the subject's `thing` is the field. */
bool field_preview(struct app *app, struct subject subject, const char *typed, struct text *reading,
                   struct error *error);
/* Sets a field without asking. */
bool field_commit(struct app *app, const struct field *field, struct target target,
                  const char *typed, struct error *error);

/* A list to choose from, narrowed by typing. */
struct picker;
typedef void picker_choose(struct app *app, struct subject subject, int value);

struct picker *picker_open(struct app *app, const char *title, picker_choose *choose,
                           struct subject subject);
void picker_add(struct picker *picker, int value, const char *label, const char *detail,
                enum role role);
void picker_select(struct picker *picker, int value);

/* A question answered with one key. `options` reads "y yes|n no"; Esc is always there. */
typedef void choice_made(struct app *app, struct subject subject, int key);
void choice_open(struct app *app, const char *question, const char *options, choice_made *made,
                 struct subject subject);

/* Rows of names and values, each edited through a prompt. */
struct form_row {
    const char *name, *help;
    struct text value;
};

struct form_kind {
    void (*title)(const struct app *app, struct subject subject, struct text *out);
    /* False past the last row. */
    bool (*row)(const struct app *app, struct subject subject, int index, struct form_row *row);
    void (*edit)(struct app *app, struct subject subject, int index);
    void (*clear)(struct app *app, struct subject subject, int index);
};

void form_open(struct app *app, const struct form_kind *kind, struct subject subject);
void field_form_open(struct app *app, const struct form_fields *fields, int index);

/* A form of a solver's settings. `current` gives them, and `apply` takes them when one changes. */
struct method_access {
    struct method (*current)(const struct app *app);
    bool (*apply)(struct app *app, const struct method *method, struct error *error);
};

void method_form_open(struct app *app, const struct method_access *access);

void help_open(struct app *app);

/* How far a key or the wheel moves the cursor of a list that shows `page` rows; 0 if it does not.
 */
int overlay_movement(const struct event *event, int page);
bool overlay_is_dismissed(const struct event *event);

#endif
