#ifndef CREWPLAN_IO_OUTLINE_ROW_LIST_H
#define CREWPLAN_IO_OUTLINE_ROW_LIST_H

#include "base/error.h"

/* Many rows with one thing to be said of them, for a single remark. A zeroed one is empty. */
struct row_list {
    int count;
    struct position first;
    struct text list;
};

/* `detail` may be empty. */
void row_list_add(struct row_list *rows, struct position at, const char *name, const char *detail);
/* Names the first few, and gives the lines of some more. Call it once. */
const char *row_list_text(struct row_list *rows);
void row_list_free(struct row_list *rows);

#endif
