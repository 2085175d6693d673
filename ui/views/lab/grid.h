#ifndef CREWPLAN_UI_VIEWS_LAB_GRID_H
#define CREWPLAN_UI_VIEWS_LAB_GRID_H

#include "lab/instance.h"

/* Any model's instance as rows of cells, laid out from its keys alone. It borrows the instance. */

struct grid_cell {
    const struct node *parent, *node; /* `node` is NULL for an optional key that is left out */
    const struct lab_key *key;
    /* The innermost item of a list that the cell is or belongs to. All NULL if there is none. */
    const struct node *list, *item;
    const struct lab_key *item_key;
    const char *name;    /* "jobs 3 before" */
    const char *caption; /* shown before the text; may be "" */
    const char *text;
    bool is_heading; /* it numbers a column, and stands for that whole item */
    int x, width;    /* of the text, from the end of the labels */
};

struct grid_row {
    const char *label;
    struct grid_cell *cells; /* at least one */
    int count;
};

struct lab_grid {
    struct grid_row *rows;
    int count, label_width;
    struct arena arena;
};

struct lab_grid lab_grid_of(const struct node *instance, const struct lab_key *keys);
void lab_grid_free(struct lab_grid *grid);
/* A value as one line of YAML. */
void lab_grid_spell(const struct node *node, struct text *out);

#endif
