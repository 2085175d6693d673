#ifndef CREWPLAN_UI_MODEL_RECOVERY_H
#define CREWPLAN_UI_MODEL_RECOVERY_H

#include "ui/model/document.h"

/*
 * A copy of unsaved work in the state folder. Beside it lies a note of the file that it belongs to,
 * which its planner keeps locked, so an unlocked one is from a planner that ended without saving.
 */
struct recovery {
    struct runner *runner;
    char *note; /* its path; NULL while nothing is kept */
    int lock;
    long serial;     /* of the revision that was last sent to be kept */
    double due;      /* when the next is sent, or 0 */
    bool discarding; /* the note may be of another file by now, and must not be used again */
};

/* Call before each frame. Gives the seconds until it next has work, or a negative number. */
double recovery_tick(struct recovery *recovery, struct document *document, struct error *trouble);
/* With `keep`, unsaved work is written now and left for the next start; otherwise it is dropped. */
void recovery_end(struct recovery *recovery, struct document *document, bool keep);

/* What another planner left behind. */
struct remnant {
    char *note;
    char *path; /* of the plan's own file, or NULL */
    struct file_stamp stamp;
    int64_t written; /* minutes since 1970, by the local clock */
    int lock;
};

/* Prefers one for this path, which may be NULL, and then the newest. False if there is none. */
bool remnant_find(struct remnant *remnant, const char *path);
bool remnant_is_of(const struct remnant *remnant, const char *path);
struct plan *remnant_read(const struct remnant *remnant, struct error *error);
/* Each ends the remnant. The first makes its files those of the document that now holds the plan.
 */
void remnant_adopt(struct remnant *remnant, struct recovery *recovery, struct document *document);
void remnant_discard(struct remnant *remnant);
void remnant_leave(struct remnant *remnant);

#endif
