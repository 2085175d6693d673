#ifndef CREWPLAN_IO_OUTLINE_CHOSEN_H
#define CREWPLAN_IO_OUTLINE_CHOSEN_H

#include "io/outline/outline.h"

/* What the user's --project and --start make of a file. */

struct candidate {
    const char *name;
    const char *alias; /* another name that picks it, or NULL */
    int size;          /* the largest is read if the user names none */
};

/* Offers them by name and says which is read. Gives its index, or -1 for an unknown name. */
int chosen_project(struct outline *outline, const struct candidate *candidates, int count,
                   const char *noun);
/* The date given with --start, or else `own`. */
struct moment chosen_start(const struct outline *outline, struct moment own);

#endif
