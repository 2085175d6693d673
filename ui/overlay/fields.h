#ifndef CREWPLAN_UI_OVERLAY_FIELDS_H
#define CREWPLAN_UI_OVERLAY_FIELDS_H

#include "ui/overlay/prompt.h"

/* A prompt that edits one field of the plan. `then` runs once it is accepted, and may be NULL. */
void field_prompt_open(struct app *app, const struct field *field, struct target target,
                       app_step *then);
/* The same, starting with a likely answer, which typing replaces. */
void field_prompt_suggest(struct app *app, const struct field *field, struct target target,
                          const char *likely);
/* The same for a cell of a table. `typed` is what has been typed already, or NULL. */
void field_cell_open(struct app *app, const struct field *field, struct target target,
                     const char *typed);
/* The same, for a caller that accepts the answer in its own way. */
void field_prompt_open_as(struct app *app, const struct prompt_kind *kind,
                          const struct field *field, struct target target);
/* The preview of such a prompt; the subject's `thing` is the field. */
bool field_preview(struct app *app, struct subject subject, const char *typed, struct text *reading,
                   struct error *error);
/* Sets a field without asking. */
bool field_commit(struct app *app, const struct field *field, struct target target,
                  const char *typed, struct error *error);
/* The same, with a refusal put on the screen. */
void field_commit_or_say(struct app *app, const struct field *field, struct target target,
                         const char *typed);

#endif
