#ifndef CREWPLAN_EDITORS_EDITOR_H
#define CREWPLAN_EDITORS_EDITOR_H

#include "plan/plan.h"

/* How one kind of field is shown as a line of text, and set from one. */

struct field_ref {
    const struct field *field;
    int index;  /* of the owner */
    int member; /* as in struct target */
    int way;
};

typedef void editor_show(const struct plan *plan, struct field_ref target, struct text *out);

struct editor {
    editor_show *show; /* in the form that `set` reads; NULL starts empty */
    bool (*set)(struct plan *plan, struct field_ref target, const char *typed, struct error *error);
    editor_show *tell; /* what `set` understood; NULL uses `show` */
    void (*offer)(const struct plan *plan, struct field_ref target, struct pieces *words);
    bool is_list;
    bool has_phrases; /* a name in it may follow a count, a + or the name of a way */
    bool tells_all;   /* what `tell` says needs no heading but its owner's name */
    bool is_step;     /* it changes what is there by what is typed, instead of replacing it */
};

const void *editor_value(const struct plan *plan, struct field_ref target);
/* Clears the value and returns its place. Not for one that holds memory. */
void *editor_reset(struct plan *plan, struct field_ref target, bool given);
void *editor_place(struct plan *plan, struct field_ref target);

/* An empty string reads as no moment. */
bool editor_read_moment(const struct plan *plan, const char *typed, struct moment *moment,
                        struct error *error);
void field_offer(struct pieces *words, const char *word);
void field_offer_members(const struct members *members, struct pieces *words);
void editor_offer_resources(const struct plan *plan, struct field_ref target, struct pieces *words);

#endif
