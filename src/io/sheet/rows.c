#include "io/sheet/rows.h"

#include "io/layout/sift.h"
#include "io/layout/tables.h"
#include "io/outline/row_list.h"

#include <stdlib.h>
#include <string.h>

enum nesting { NEST_FLAT, NEST_LEVELS, NEST_NUMBERS, NEST_INDENTS, NEST_HEADINGS };

struct builder {
    struct sheet_reader *reader;
    enum nesting nesting;
    enum column_role numbers;
    int least_indent;
    int *source; /* by row of the outline: its first row in the sheet */
    bool *heads; /* by index in the reader's rows: it heads a phase */
    struct names folded;
};

/* Whether 2.5 lies beneath 2, or beneath 2.0. */
static bool extends(const char *number, const char *above)
{
    size_t length = strlen(above);
    if (length > 2 && string_equal(above + length - 2, ".0")) {
        length -= 2;
    } else if (length && above[length - 1] == '.') {
        length--;
    }
    return length && strncmp(number, above, length) == 0 && number[length] == '.' &&
           !string_equal(number, above);
}

static bool number_extends(const char *number, const char *above)
{
    struct text folded[2] = {{0}, {0}};
    spelling_fold(&folded[0], number);
    spelling_fold(&folded[1], above);
    const bool beneath = extends(text_string(&folded[0]), text_string(&folded[1]));
    text_free(&folded[0]);
    text_free(&folded[1]);
    return beneath;
}

/* A name that stands in a column further right is indented by that. */
static int indent_of(const struct sheet_reader *reader, int row)
{
    const struct sheet *sheet = &reader->sheet;
    const int own = reader->column_of[COLUMN_NAME];
    const int column = reader->name_column ? reader->name_column[row] : own;
    return *sheet_field(reader, row, COLUMN_NAME)
               ? sheet->cells[sheet->rows[row].first + column].indent + 2 * MAX(column - own, 0)
               : 0;
}

/* By its dates, 2 may come before 2.1 rather than hold it. */
static bool comes_before(const struct sheet_reader *reader, int row, int next)
{
    struct moment start;
    struct moment finish;
    struct moment next_start;
    struct error unread;
    return spelling_date(sheet_field(reader, row, COLUMN_START), reader->order, &start, &unread) &&
           spelling_date(sheet_field(reader, row, COLUMN_FINISH), reader->order, &finish,
                         &unread) &&
           spelling_date(sheet_field(reader, next, COLUMN_START), reader->order, &next_start,
                         &unread) &&
           start.value < finish.value && finish.value <= next_start.value;
}

static void find_nesting(struct builder *builder)
{
    const struct sheet_reader *reader = builder->reader;
    builder->numbers = reader->column_of[COLUMN_OUTLINE] == NO_COLUMN ? COLUMN_ID : COLUMN_OUTLINE;
    builder->least_indent = reader->row_count ? indent_of(reader, reader->rows[0]) : 0;
    int parents = 0;
    int forerunners = 0;
    int indented = 0;
    for (int i = 1; i < reader->row_count; i++) {
        const bool beneath =
            number_extends(sheet_field(reader, reader->rows[i], builder->numbers),
                           sheet_field(reader, reader->rows[i - 1], builder->numbers));
        parents += beneath;
        forerunners += beneath && comes_before(reader, reader->rows[i - 1], reader->rows[i]);
        indented += indent_of(reader, reader->rows[i]) >= builder->least_indent + 2;
    }
    if (reader->column_of[COLUMN_LEVEL] != NO_COLUMN) {
        builder->nesting = NEST_LEVELS;
    } else if (parents > 2 * forerunners) {
        builder->nesting = NEST_NUMBERS;
    } else if ((reader->sheet.has_levels && reader->shape != SHAPE_PAIRS && indented) ||
               (reader->shape == SHAPE_LIST && indented > 1 && indented * 2 >= reader->row_count)) {
        /* A few stray blanks must not turn a task into a group. */
        builder->nesting = NEST_INDENTS;
    } else if (sheet_find_phases(reader, builder->heads)) {
        builder->nesting = NEST_HEADINGS;
    }
}

static int level_by_number(const struct builder *builder, int row)
{
    const struct sheet_reader *reader = builder->reader;
    const struct outline *outline = &reader->outline;
    const char *number = sheet_field(reader, row, builder->numbers);
    for (int above = outline->row_count - 1; above != NO_ROW; above = outline->rows[above].parent) {
        if (number_extends(number, sheet_field(reader, builder->source[above], builder->numbers))) {
            return outline->rows[above].level + 1;
        }
    }
    const char *point = strchr(number, '.');
    if (point && point[1] && !string_equal(point, ".0")) {
        import_omit(reader->import,
                    sheet_position(&reader->sheet, row, reader->column_of[builder->numbers]),
                    "the group of %s, since it is not beneath a row with that number", number);
    }
    return outline->row_count || !string_equal(number, "0");
}

static bool find_level(const struct builder *builder, int index, int row, int *level)
{
    const struct sheet_reader *reader = builder->reader;
    const char *text = sheet_field(reader, row, COLUMN_LEVEL);
    struct length given;
    switch (builder->nesting) {
    case NEST_LEVELS:
        if (!spelling_length(text, MARK_POINT, DECIMAL_ONE, &given, reader->error) ||
            given.amount.unit || given.amount.value < 0 || given.amount.value % DECIMAL_ONE) {
            fail(reader->error, "'%.40s' is not a level of an outline; write 1, 2 or 3", text);
            return sheet_fail_in(reader, row, reader->column_of[COLUMN_LEVEL]);
        }
        *level = given.amount.value / DECIMAL_ONE;
        break;
    case NEST_NUMBERS:
        *level = level_by_number(builder, row);
        break;
    case NEST_INDENTS:
        *level = 1 + MAX(indent_of(reader, row) - builder->least_indent, 0) / 2;
        break;
    case NEST_HEADINGS:
        *level = builder->heads[index] ? 1 : 2;
        break;
    case NEST_FLAT:
        *level = 1;
        break;
    }
    return true;
}

static bool has_times(const struct sheet_reader *reader, int row)
{
    for (int column = 0; column < reader->column_count; column++) {
        const enum column_role role = reader->columns[column].heading.role;
        if ((column_holds_lengths(role) || role == COLUMN_AFTER) &&
            strpbrk(sheet_text(&reader->sheet, row, column), "0123456789")) {
            return true;
        }
    }
    return false;
}

/* In a sheet of pairs, the task that an earlier row began. One with no name goes on with the last.
 */
static int earlier_entry(struct builder *builder, const char *name)
{
    struct outline *outline = &builder->reader->outline;
    if (!*name) {
        return outline->row_count - 1;
    }
    struct text key = {0};
    spelling_fold(&key, name);
    const int entry = names_find(&builder->folded, text_string(&key));
    if (entry < 0) {
        names_add(&builder->folded, arena_text(&outline->arena, text_string(&key), key.length),
                  outline->row_count);
    }
    text_free(&key);
    return entry;
}

/* Some lists repeat a task's row, id and all, for each of its links. */
static int repeated_entry(const struct builder *builder, int row)
{
    static const enum column_role alike[] = {COLUMN_ID,    COLUMN_NAME,      COLUMN_DURATION,
                                             COLUMN_START, COLUMN_RESOURCES, COLUMN_WORKER};
    const struct sheet_reader *reader = builder->reader;
    const int last = reader->outline.row_count - 1;
    bool same = last >= 0 && reader->shape == SHAPE_LIST && *sheet_field(reader, row, COLUMN_ID) &&
                *sheet_field(reader, row, COLUMN_AFTER);
    for (int i = 0; same && i < COUNT(alike); i++) {
        const char *text = sheet_field(reader, row, alike[i]);
        same = !*text || string_equal(text, sheet_field(reader, builder->source[last], alike[i]));
    }
    return same ? last : NO_ROW;
}

static bool add_row(struct builder *builder, int index, int row)
{
    struct sheet_reader *reader = builder->reader;
    struct outline *outline = &reader->outline;
    const char *name = sheet_field(reader, row, COLUMN_NAME);
    const struct position at = sheet_position(&reader->sheet, row, reader->column_of[COLUMN_NAME]);
    int level = 1;
    name += *name == '\'' && sheet_names_total(name + 1);
    reader->entry_of[row] = NO_ROW;
    if (!*name && !has_times(reader, row)) {
        import_omit(reader->import, at, "a row with no task's name and no time");
        return true;
    }
    reader->entry_of[row] =
        reader->shape == SHAPE_PAIRS ? earlier_entry(builder, name) : repeated_entry(builder, row);
    if (reader->entry_of[row] != NO_ROW) {
        return true;
    }
    if (!*name) {
        return fail_at(reader->error, at, "this task has no name; give it one, or delete the row");
    }
    if (!find_level(builder, index, row, &level) || !outline_add(outline, name, level, at)) {
        return false;
    }
    const int entry = outline->row_count - 1;
    const int parent = outline->rows[entry].parent;
    reader->entry_of[row] = entry;
    builder->source[entry] = row;
    if (spelling_is_no(sheet_field(reader, row, COLUMN_ACTIVE)) ||
        (parent != NO_ROW && outline->rows[parent].dropped)) {
        outline->rows[entry].dropped = true;
        import_omit(reader->import, at, "the inactive task '%s'", name);
    }
    return true;
}

/* A row that names a way goes on with the task above, if it has that task's name or none. */
static bool is_further_way(const struct sheet_reader *reader, int row, int task_row)
{
    const char *name = sheet_field(reader, row, COLUMN_NAME);
    return !spelling_is_none(sheet_field(reader, row, COLUMN_WAY)) &&
           (!*name || string_equal(name, sheet_field(reader, task_row, COLUMN_NAME)));
}

/* A phase that is left with no tasks becomes one, if it has a time itself. */
static void drop_timeless_rows(const struct builder *builder)
{
    struct sheet_reader *reader = builder->reader;
    struct outline *outline = &reader->outline;
    bool *has_tasks = NEW(bool, outline->row_count);
    bool *timeless = NEW(bool, outline->row_count);
    for (int entry = outline->row_count - 1; entry >= 0; entry--) {
        struct outline_row *row = &outline->rows[entry];
        const int source = builder->source[entry];
        row->last = has_tasks[entry] ? row->last : entry;
        timeless[entry] = !has_tasks[entry] && !row->dropped &&
                          !sheet_row_is_timed(reader, source) &&
                          !sheet_row_is_placed(reader, source);
        row->dropped |= timeless[entry];
        if (row->parent != NO_ROW) {
            has_tasks[row->parent] |= !timeless[entry];
        }
    }
    struct row_list dropped = {0};
    for (int entry = 0; entry < outline->row_count; entry++) {
        if (timeless[entry]) {
            row_list_add(&dropped, outline->plan->tasks[entry]->at,
                         outline->plan->tasks[entry]->name, "");
        }
    }
    if (dropped.count) {
        import_omit(reader->import, dropped.first, "%s with no duration and no dates: %s",
                    label_count(dropped.count, "row").text, row_list_text(&dropped));
    }
    row_list_free(&dropped);
    free(has_tasks);
    free(timeless);
}

bool sheet_add_rows(struct sheet_reader *reader)
{
    struct builder builder = {.reader = reader,
                              .source = NEW(int, reader->row_count),
                              .heads = NEW(bool, reader->row_count)};
    reader->entry_of = NEW(int, reader->sheet.row_count);
    find_nesting(&builder);
    bool added = true;
    int kept = 0;
    for (int i = 0; added && i < reader->row_count; i++) {
        const int row = reader->rows[i];
        if (kept && is_further_way(reader, row, reader->rows[kept - 1])) {
            reader->entry_of[row] = reader->entry_of[reader->rows[kept - 1]];
            reader->outline.rows[reader->entry_of[row]].has_ways = true;
            PUSH(reader->way_rows, reader->way_row_count, row);
            continue;
        }
        added = add_row(&builder, i, row);
        if (reader->entry_of[row] != NO_ROW) {
            reader->rows[kept++] = row;
        }
    }
    reader->row_count = kept;
    if (added && sheet_is_plain_list(reader)) {
        drop_timeless_rows(&builder);
    }
    free(builder.heads);
    free(builder.source);
    names_free(&builder.folded);
    return added;
}
