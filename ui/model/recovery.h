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
struct unsaved_copy {
    char *note;
    char *path; /* of the plan's own file, or NULL */
    struct file_stamp stamp;
    int64_t written; /* minutes since 1970, by the local clock */
    int lock;
};

/* Prefers one for this path, which may be NULL, and then the newest. False if there is none. */
bool unsaved_copy_find(struct unsaved_copy *unsaved, const char *path);
bool unsaved_copy_is_of(const struct unsaved_copy *unsaved, const char *path);
struct plan *unsaved_copy_read(const struct unsaved_copy *unsaved, struct error *error);
/* Each lets go of the copy. The first makes its files those of the document that now holds the
 * plan.
 */
void unsaved_copy_adopt(struct unsaved_copy *unsaved, struct recovery *recovery,
                        struct document *document);
void unsaved_copy_discard(struct unsaved_copy *unsaved);
void unsaved_copy_leave(struct unsaved_copy *unsaved);

#endif
