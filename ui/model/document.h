#ifndef CREWPLAN_UI_MODEL_DOCUMENT_H
#define CREWPLAN_UI_MODEL_DOCUMENT_H

#include "base/file.h"
#include "plan/history.h"
#include "solve/runner.h"
#include "solve/solve.h"
#include "ui/model/shelf.h"

/* The open plan and its schedule. Every edit passes through here, and restarts the search. */

enum edit_effect {
    EDIT_CHANGES,
    EDIT_RELAXES,  /* only adds choices, so the finish must not get later */
    EDIT_COSMETIC, /* has no bearing on the schedule */
    EDIT_ADOPTS,   /* the draft brings the schedule to show */
    EDIT_SETTLES,  /* the same, as another answer to the last edit: compared with what came before
                      that */
};

struct document {
    struct history history;
    char *path;              /* NULL until it has one */
    struct file_stamp stamp; /* of that file when it was opened or saved */
    struct file_stamp seen;  /* and when it was last looked at */
    struct request request;
    struct runner *runner;
    int revision; /* rises whenever the plan may have changed */

    struct outcome *outcome; /* the last one found, or NULL */
    bool fresh;              /* it belongs to the plan as it stands */
    bool stuck;              /* the plan as it stands has no schedule, for this `cause` */
    struct error cause;
    bool holding;           /* a stored schedule stays on screen, whatever the search finds */
    struct outcome *better; /* what it found meanwhile, or NULL */
    struct outcome *before; /* the outcome before the last `change`, or NULL */
    char *change;

    struct shelf shelf;
};

void document_init(struct document *document, const struct request *request, int wake);
void document_free(struct document *document);
bool document_is_open(const struct document *document);
/* Takes the plan, in place of any that is open. */
void document_open(struct document *document, struct plan *plan, const char *path);
/* Whether saving to its own file would overwrite someone else's change. */
bool document_file_has_changed(const struct document *document);
bool document_save(struct document *document, const char *path, struct error *error);

const struct plan *document_plan(const struct document *document);
/* The plan with the schedule on screen and the scenarios stored in it. Edits start from this. */
const struct plan *document_snapshot(struct document *document);
/* Takes the draft. */
bool document_edit(struct document *document, struct plan *draft, const char *title,
                   enum edit_effect effect, struct error *error);
/* Takes the draft in place of the last edit, whose title and point of comparison it keeps. */
bool document_amend(struct document *document, struct plan *draft, struct error *error);
/* False if there is nothing to undo or redo. */
bool document_undo(struct document *document);
bool document_redo(struct document *document);
void document_use_method(struct document *document, const struct method *method);

/* Takes in whatever the search has found. */
void document_poll(struct document *document);
bool document_is_searching(const struct document *document);
/* The outcome if it belongs to the plan as it stands, or else NULL. */
const struct outcome *document_outcome(const struct document *document);
/* Waits a moment for that, so that a key typed straight after an edit finds a schedule. */
void document_await(struct document *document);

/* Whether the schedule on screen will stay as it is. The second waits the same moment for that. */
bool document_is_settled(const struct document *document);
bool document_await_settled(struct document *document);
/* Makes it stay. A sooner one that the search finds is then only offered. */
void document_hold(struct document *document);

#endif
