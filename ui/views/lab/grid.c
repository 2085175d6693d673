#include "ui/views/lab/grid.h"

#include "base/utf8.h"
#include "io/text/syntax.h"

#include <stdlib.h>
#include <string.h>

enum { GAP = 2, WIDEST_CELL = 36, WIDEST_RUN = 62, WIDEST_LABEL = 20 };

void lab_grid_spell(const struct node *node, struct text *out)
{
    if (node->kind == NODE_TEXT && strpbrk(node->text, ",:[]{}#&*!|>'\"%@`?~")) {
        json_print_line(node, out);
    } else if (node_is_scalar(node)) {
        text_add(out, node->text);
    } else {
        text_add(out, node->kind == NODE_MAP ? "{" : "[");
        EACH_CHILD (child, node) {
            text_add(out, child == node->first ? "" : ", ");
            if (child->key) {
                text_addf(out, "%s: ", child->key);
            }
            lab_grid_spell(child, out);
        }
        text_add(out, node->kind == NODE_MAP ? "}" : "]");
    }
}

static const char *kept(struct lab_grid *grid, const char *string)
{
    return arena_text(&grid->arena, string, strlen(string));
}

/* A cell inside `outer`, for one of its keys or, by number, one of its items. */
static struct grid_cell inner_cell(struct lab_grid *grid, const struct grid_cell *outer,
                                   const struct lab_key *key, const struct node *node,
                                   const char *name)
{
    struct grid_cell cell = *outer;
    cell.parent = outer->node;
    cell.node = node;
    cell.key = key;
    cell.name = kept(grid, label_of("%s%s%s", outer->name, *outer->name ? " " : "", name).text);
    return cell;
}

static struct grid_cell field_cell(struct lab_grid *grid, const struct grid_cell *record,
                                   const struct lab_key *key)
{
    return inner_cell(grid, record, key, node_find(record->node, key->name), key->name);
}

static struct grid_cell item_cell(struct lab_grid *grid, const struct grid_cell *list,
                                  const struct node *item, int number)
{
    struct grid_cell cell =
        inner_cell(grid, list, list->key->of, item, label_of("%d", number).text);
    cell.list = list->node;
    cell.item = item;
    cell.item_key = cell.key;
    return cell;
}

static void add_row(struct lab_grid *grid, const char *label)
{
    PUSH(grid->rows, grid->count, (struct grid_row){.label = kept(grid, label)});
    grid->label_width = MAX(grid->label_width, MIN(utf8_width(label), WIDEST_LABEL));
}

static int end_of(const struct grid_row *row)
{
    return row->count ? row->cells[row->count - 1].x + row->cells[row->count - 1].width : 0;
}

/* To the last row. */
static void add_cell(struct lab_grid *grid, struct grid_cell cell)
{
    struct grid_row *row = &grid->rows[grid->count - 1];
    if (!cell.text) {
        struct text text = {0};
        if (cell.node) {
            lab_grid_spell(cell.node, &text);
        }
        cell.text = kept(grid, cell.node ? text_string(&text) : "·");
        text_free(&text);
    }
    cell.width = MIN(utf8_width(cell.text), WIDEST_CELL);
    cell.x = end_of(row) + GAP + (*cell.caption ? utf8_width(cell.caption) + 1 : 0);
    PUSH(row->cells, row->count, cell);
}

/* Lines up the columns of the rows from `first` on, which have the same captions. */
static void align(struct lab_grid *grid, int first)
{
    for (int column = 0, x = 0;; column++) {
        int width = 0;
        int lead = 0;
        for (int r = first; r < grid->count; r++) {
            if (column < grid->rows[r].count) {
                const struct grid_cell *cell = &grid->rows[r].cells[column];
                width = MAX(width, cell->width);
                lead = MAX(lead, GAP + (*cell->caption ? utf8_width(cell->caption) + 1 : 0));
            }
        }
        if (!lead) {
            return;
        }
        for (int r = first; r < grid->count; r++) {
            if (column < grid->rows[r].count) {
                grid->rows[r].cells[column].x = x + lead;
                grid->rows[r].cells[column].width = width;
            }
        }
        x += lead + width;
    }
}

static bool is_table(const struct lab_key *key)
{
    return key->type == LAB_LIST && key->of->type == LAB_RECORD;
}

static bool is_flat(const struct lab_key *keys)
{
    for (; keys->name; keys++) {
        if (keys->type >= LAB_LIST) {
            return false;
        }
    }
    return true;
}

static bool has_table(const struct lab_key *keys)
{
    for (; keys->name; keys++) {
        if (is_table(keys)) {
            return true;
        }
    }
    return false;
}

/* A column for each record and a row for each key, since the records are the many. */
static void add_columns(struct lab_grid *grid, const struct grid_cell *list, const char *label)
{
    const int first = grid->count;
    int number = 0;
    add_row(grid, label);
    EACH_CHILD (item, list->node) {
        struct grid_cell cell = item_cell(grid, list, item, ++number);
        cell.is_heading = true;
        cell.text = kept(grid, label_of("%d", number).text);
        add_cell(grid, cell);
    }
    for (const struct lab_key *key = list->key->of->of; key->name; key++) {
        add_row(grid, label_of("  %s", key->name).text);
        for (int i = 0; i < number; i++) {
            struct grid_cell cell = field_cell(grid, &grid->rows[first].cells[i], key);
            cell.is_heading = false;
            cell.text = NULL;
            add_cell(grid, cell);
        }
    }
    align(grid, first);
}

static void add_record(struct lab_grid *grid, const struct grid_cell *record);

static void add_rows(struct lab_grid *grid, const struct grid_cell *whole, const char *label)
{
    const struct lab_key *of = whole->key->of;
    const int first = grid->count;
    int number = 0;
    if (whole->key->type == LAB_RECORD && whole->node) {
        add_record(grid, whole);
    } else if (!whole->node || !whole->node->first) {
        add_row(grid, label);
        add_cell(grid, *whole);
    } else if (of->type < LAB_LIST) {
        add_row(grid, label);
        EACH_CHILD (item, whole->node) {
            add_cell(grid, item_cell(grid, whole, item, ++number));
        }
    } else if (of->type == LAB_RECORD && is_flat(of->of)) {
        add_columns(grid, whole, label);
    } else {
        EACH_CHILD (item, whole->node) {
            const struct grid_cell cell = item_cell(grid, whole, item, ++number);
            add_rows(grid, &cell, cell.name);
        }
        if (of->type == LAB_LIST || !has_table(of->of)) {
            align(grid, first);
        }
    }
}

/* The single values run along a row, each after its name. In an item, so do the plain lists. */
static void add_record(struct lab_grid *grid, const struct grid_cell *record)
{
    const int first = grid->count;
    for (const struct lab_key *key = record->key->of; key->name; key++) {
        if (record->item ? is_table(key) : key->type >= LAB_LIST) {
            continue;
        }
        struct grid_cell cell = field_cell(grid, record, key);
        const bool begins =
            grid->count == first ||
            (!record->item &&
             end_of(&grid->rows[grid->count - 1]) + utf8_width(key->name) > WIDEST_RUN - 3 * GAP);
        if (begins) {
            add_row(grid, record->item ? record->name : cell.name);
        }
        cell.caption = begins && !record->item ? "" : key->name;
        add_cell(grid, cell);
    }
    for (const struct lab_key *key = record->key->of; key->name; key++) {
        if (record->item ? is_table(key) : key->type >= LAB_LIST) {
            const struct grid_cell cell = field_cell(grid, record, key);
            add_rows(grid, &cell, record->item ? label_of(" %s", key->name).text : cell.name);
        }
    }
}

struct lab_grid lab_grid_of(const struct node *instance, const struct lab_key *keys)
{
    struct lab_grid grid = {0};
    const struct lab_key root = {.type = LAB_RECORD, .of = keys};
    add_record(&grid,
               &(struct grid_cell){.node = instance, .key = &root, .name = "", .caption = ""});
    return grid;
}

void lab_grid_free(struct lab_grid *grid)
{
    for (int r = 0; r < grid->count; r++) {
        free(grid->rows[r].cells);
    }
    free(grid->rows);
    arena_free(&grid->arena);
}
