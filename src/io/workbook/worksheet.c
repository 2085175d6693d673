#include "io/workbook/worksheet.h"

#include "base/file.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LEVEL_LIMIT = 7 };

struct reader {
    const struct shared *shared;
    struct cell_grid *grid;
    struct error *error;
    int row_limit;
    bool in_data;
    size_t bytes;     /* of text, with a shared string counted each time */
    long merged_rows; /* which filling the merged cells will have to visit */
    bool has_result;  /* some formula has a value other than 0 */

    struct grid_row row; /* it joins the grid with its first filled cell */
    bool row_added;

    int column;
    char type[16];
    struct cell_style style;
    bool has_formula, has_value;
    struct rich_text value;
};

/* Reads C7 or $C$7, and moves past it. */
static bool scan_reference(const char **cursor, int *number, int *column)
{
    const char *at = *cursor + (**cursor == '$');
    int letters = 0;
    for (; isalpha((unsigned char)*at) && letters <= GRID_COLUMNS; at++) {
        letters = letters * 26 + toupper((unsigned char)*at) - 'A' + 1;
    }
    char *end = NULL;
    const long digits = strtol(at + (*at == '$'), &end, 10);
    if (letters < 1 || letters > GRID_COLUMNS || digits < 1 || digits > GRID_ROWS) {
        return false;
    }
    *cursor = end;
    *number = (int)digits;
    *column = letters - 1;
    return true;
}

static enum part_step refuse(const struct reader *reader, const char *cause)
{
    fail(reader->error, "row %d %s; open the workbook in a spreadsheet, and save it again",
         reader->row.number, cause);
    return PART_FAILED;
}

static enum part_step open_row(struct reader *reader, const char **attributes)
{
    if (reader->grid->row_count >= reader->row_limit) {
        return PART_ENOUGH;
    }
    reader->row = (struct grid_row){
        .number = attribute_number(attributes, "r", GRID_ROWS + 1, reader->row.number + 1),
        .level = attribute_number(attributes, "outlineLevel", LEVEL_LIMIT, 0),
        .hidden = attribute_is_true(attributes, "hidden")};
    reader->row_added = false;
    reader->column = -1;
    return reader->row.number > GRID_ROWS ? refuse(reader, "is past the last that a sheet can have")
                                          : PART_GO_ON;
}

static enum part_step open_cell(struct reader *reader, const char **attributes)
{
    const struct shared *shared = reader->shared;
    const char *reference = attribute_text(attributes, "r");
    const char *type = attribute_text(attributes, "t");
    const int style = attribute_number(attributes, "s", INT_MAX, 0);
    /* A cell with no reference follows the one before, and so does a row. */
    reader->column++;
    if (*reference ? !scan_reference(&reference, &reader->row.number, &reader->column)
                   : reader->column >= GRID_COLUMNS) {
        return refuse(reader, "has a cell that is in no column");
    }
    memset(reader->type, 0, sizeof reader->type);
    memcpy(reader->type, type, MIN(strlen(type), sizeof reader->type - 1));
    reader->style = style < shared->style_count ? shared->styles[style] : (struct cell_style){0};
    reader->has_formula = reader->has_value = reader->value.in_guide = false;
    text_clear(&reader->value.text);
    return PART_GO_ON;
}

static enum part_step open_merge(struct reader *reader, const char **attributes)
{
    struct cell_grid *grid = reader->grid;
    const char *at = attribute_text(attributes, "ref");
    struct grid_range range;
    if (scan_reference(&at, &range.top, &range.left) && *at++ == ':' &&
        scan_reference(&at, &range.bottom, &range.right) && range.top <= range.bottom &&
        range.left <= range.right) {
        reader->merged_rows += 1 + MIN(range.bottom - range.top, grid->row_count);
        PUSH(grid->merges, grid->merge_count, range);
    }
    if (reader->merged_rows > GRID_CELL_LIMIT) {
        fail(reader->error, "the sheet is over the limit of 10,000,000 merged cells");
        return PART_FAILED;
    }
    return PART_GO_ON;
}

static enum part_step open_element(void *context, const char *name, const char **attributes)
{
    struct reader *reader = context;
    if (reader->in_data) {
        rich_text_open(&reader->value, name);
        return strcmp(name, "c") == 0     ? open_cell(reader, attributes)
               : strcmp(name, "row") == 0 ? open_row(reader, attributes)
                                          : PART_GO_ON;
    }
    reader->in_data = string_equal(name, "sheetData");
    if (string_equal(name, "outlinePr") && *attribute_text(attributes, "summaryBelow")) {
        reader->grid->totals_above = !attribute_is_true(attributes, "summaryBelow");
    }
    return string_equal(name, "mergeCell") ? open_merge(reader, attributes) : PART_GO_ON;
}

static bool is_type(const struct reader *reader, const char *type)
{
    return strcmp(reader->type, type) == 0;
}

/* False if the value is no number, and so stands as it is. */
static bool spell_number(const struct reader *reader, struct label *spelt, enum cell_kind *kind)
{
    const char *value = text_string(&reader->value.text);
    const bool from_1904 = reader->shared->from_1904;
    struct number_format format = reader->style.format;
    double number = 0;
    if (is_type(reader, "d")) {
        format.kind = format.kind < NUMBER_DATE ? NUMBER_DATE_TIME : format.kind;
        if (!number_of_iso_date(value, from_1904, &number)) {
            return false;
        }
    } else {
        char *end = NULL;
        number = strtod(value, &end);
        if ((*reader->type && !is_type(reader, "n")) || end == value || *string_skip_blanks(end) ||
            !isfinite(number)) {
            return false;
        }
    }
    *spelt = number_spell(number, &format, from_1904);
    if (format.kind >= NUMBER_DATE && *spelt->text && strchr(spelt->text + 1, '-')) {
        *kind = format.kind == NUMBER_DATE ? CELL_DATE : CELL_DATE_TIME;
    }
    return true;
}

static bool find_value(struct reader *reader, struct sheet_cell *found, enum cell_kind *kind)
{
    const char *value = text_string(&reader->value.text);
    struct label spelt;
    if (reader->has_formula && !*value && !(reader->has_value && is_type(reader, "str"))) {
        *kind = CELL_UNCALCULATED;
        found->text = "=";
    } else if (*value && is_type(reader, "s")) {
        char *end = NULL;
        const long index = strtol(value, &end, 10);
        if (end == value || index < 0 || index >= reader->shared->string_count) {
            return false;
        }
        *found = reader->shared->strings[index];
    } else if (*value && is_type(reader, "b")) {
        found->text = strchr("1tT", *value) ? "TRUE" : "FALSE";
    } else if (*value) {
        *kind = is_type(reader, "e") ? CELL_ERROR : CELL_VALUE;
        value = spell_number(reader, &spelt, kind) ? spelt.text : value;
        *found = sheet_cell_trimmed(&reader->grid->arena, value, strlen(value));
    }
    return true;
}

static enum part_step close_cell(struct reader *reader)
{
    struct cell_grid *grid = reader->grid;
    struct sheet_cell found = {"", 0};
    enum cell_kind kind = CELL_VALUE;
    if (!find_value(reader, &found, &kind)) {
        return refuse(reader, "has a text that is missing from the workbook");
    }
    if (reader->has_formula && kind != CELL_UNCALCULATED) {
        const bool is_zero = string_equal(text_string(&reader->value.text), "0");
        reader->has_result |= !is_zero;
        /* It has no text as a date, but may yet turn out to be uncalculated. */
        found.text = is_zero && !*found.text ? NULL : found.text;
    }
    if ((found.text && !*found.text) || reader->column < 0) {
        return PART_GO_ON;
    }
    if (!reader->row_added || grid->rows[grid->row_count - 1].number != reader->row.number) {
        PUSH(grid->rows, grid->row_count, reader->row);
        reader->row_added = true;
    }
    cell_grid_set(grid, grid->row_count - 1, reader->column,
                  (struct grid_cell){found.text, (short)MIN(found.indent, SHRT_MAX),
                                     (unsigned char)reader->style.indent, reader->has_formula,
                                     kind});
    reader->bytes += found.text ? strlen(found.text) : 0;
    if (reader->bytes > FILE_LIMIT || grid->row_count > GRID_ROWS) {
        grid->cell_count = GRID_CELL_LIMIT + 1;
    }
    return cell_grid_within_limit(grid, reader->error) ? PART_GO_ON : PART_FAILED;
}

static enum part_step close_element(void *context, const char *name, const char *text)
{
    struct reader *reader = context;
    if (!reader->in_data) {
        return PART_GO_ON;
    }
    if (strcmp(name, "c") == 0) {
        return close_cell(reader);
    }
    if (strcmp(name, "v") == 0) {
        reader->has_value = true;
        rich_text_add(&reader->value, text);
    } else if (strcmp(name, "f") == 0) {
        reader->has_formula = true;
    } else {
        rich_text_close(&reader->value, name, text);
        reader->in_data = strcmp(name, "sheetData") != 0;
    }
    return PART_GO_ON;
}

/* Libraries that cannot calculate give every formula the value 0, and ask for a recalculation. */
static void distrust_zeros(struct cell_grid *grid)
{
    for (int row = 0; row < grid->row_count; row++) {
        for (int column = 0; column < grid->rows[row].count; column++) {
            struct grid_cell *cell = &grid->rows[row].cells[column];
            if (cell->has_formula) {
                cell->kind = CELL_UNCALCULATED;
                cell->text = "=";
            }
        }
    }
}

/*
 * Programs give bare dates a format that shows 00:00, so midnight is a time only in a column where
 * most dates have one.
 */
static void restore_midnights(struct cell_grid *grid)
{
    int *timed = NEW(int, grid->width);
    for (int row = 0; row < grid->row_count; row++) {
        for (int column = 0; column < grid->rows[row].count; column++) {
            const struct grid_cell *cell = &grid->rows[row].cells[column];
            if (cell->kind == CELL_DATE_TIME) {
                timed[column] += strchr(cell->text, ':') ? 1 : -1;
            }
        }
    }
    for (int row = 0; row < grid->row_count; row++) {
        for (int column = 0; column < grid->rows[row].count; column++) {
            struct grid_cell *cell = &grid->rows[row].cells[column];
            if (cell->kind == CELL_DATE_TIME && timed[column] > 0 && !strchr(cell->text, ':')) {
                const struct label midnight = label_of("%s 00:00", cell->text);
                cell->text = arena_text(&grid->arena, midnight.text, strlen(midnight.text));
            }
        }
    }
    free(timed);
}

static int by_number(const void *a, const void *b)
{
    return ((const struct grid_row *)a)->number - ((const struct grid_row *)b)->number;
}

bool worksheet_read(struct archive *archive, const char *part, const struct shared *shared,
                    int row_limit, struct cell_grid *grid, struct error *error)
{
    struct reader reader = {
        .shared = shared, .grid = grid, .error = error, .row_limit = row_limit, .column = -1};
    *grid = (struct cell_grid){0};
    const bool read = archive_parse(
        archive, part, (struct part_handlers){open_element, close_element}, &reader, error);
    text_free(&reader.value.text);
    if (read && shared->recalculates && !reader.has_result) {
        distrust_zeros(grid);
    }
    if (read && grid->row_count) {
        restore_midnights(grid);
        qsort(grid->rows, (size_t)grid->row_count, sizeof *grid->rows, by_number);
    }
    return read;
}
