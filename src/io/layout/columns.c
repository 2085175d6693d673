#include "io/layout/columns.h"

#include "io/layout/header.h"
#include "io/layout/misfits.h"
#include "io/layout/report.h"
#include "io/layout/roles.h"
#include "io/layout/shape.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The first is as wide as a workbook, for a grid of days. */
enum { COLUMN_LIMIT = 16384, MATRIX_COLUMN_LIMIT = 2 * WORKER_LIMIT };

static bool apply_choice(struct sheet_reader *reader, const struct column_choice *choice)
{
    struct suggestion suggestion = {.word = choice->column};
    const char *number = choice->column + (*choice->column == '#');
    int found = NO_COLUMN;
    for (int column = reader->column_count - 1; column >= 0; column--) {
        const char *title = reader->columns[column].title;
        const bool named =
            sheet_same_title(title, choice->column) ||
            sheet_same_title(sheet_text(&reader->sheet, reader->header, column), choice->column) ||
            sheet_same_title(sheet_text(&reader->sheet, reader->upper_header, column),
                             choice->column);
        found = number == choice->column && named ? column : found;
        if (*title) {
            suggestion_offer(&suggestion, title);
        }
    }
    for (int column = 0; found == NO_COLUMN && column < reader->column_count; column++) {
        if (string_equal(number, label_of("%d", column + 1).text) ||
            string_equal(choice->column, reader->columns[column].title)) {
            found = column;
        }
    }
    if (found == NO_COLUMN) {
        fail_unknown(reader->error, "column", &suggestion, "give --column a heading or a number");
        return fail_placed(reader->error, sheet_position(&reader->sheet, reader->header, 0));
    }
    *sheet_role_at(reader, found) = choice->role;
    reader->columns[found].heading.rank = -1;
    reader->columns[found].chosen = true;
    return true;
}

static bool column_is_among(const struct sheet_reader *reader, int column, const char *words)
{
    for (int i = 0; i < reader->row_count; i++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
        if (!spelling_is_none(text) && !spelling_among(spelling_word(text).text, words)) {
            return false;
        }
    }
    return true;
}

/* "Predecessor 2" and "Prerequisite ID" hold links, and "Worker 2" over names holds people. */
static void read_stem(struct sheet_reader *reader, int column)
{
    struct label stem = spelling_word(reader->columns[column].title);
    size_t length = strlen(stem.text);
    while (length && isdigit((unsigned char)stem.text[length - 1])) {
        length--;
    }
    length -= length > 2 && string_equal(stem.text + length - 2, "id") ? 2 : 0;
    stem.text[length] = '\0';
    const enum column_role role = heading_read(stem.text).role;
    if (role == COLUMN_AFTER) {
        *sheet_role_at(reader, column) = role;
    } else if (role == COLUMN_WORKER || role == COLUMN_RESOURCES) {
        const struct cell_counts counts = sheet_count_cells(reader, column);
        if (counts.other && !counts.lengths) {
            reader->columns[column].heading =
                (struct heading){.role = COLUMN_RESOURCES, .rank = RANK_NUMBERED};
        }
    }
}

static bool holds_units(const struct sheet_reader *reader, int column)
{
    for (int i = 0; i < reader->row_count; i++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
        if (*text && !spelling_unit(spelling_word(text).text)) {
            return false;
        }
    }
    /* An estimate's "m" is metres. */
    return !column_is_among(reader, column, "m");
}

/* Headings such as "Type", "Level" and "Work" mean other things too, which their cells show. */
static void check_heading(struct sheet_reader *reader, int column)
{
    enum column_role *role = sheet_role_at(reader, column);
    const struct cell_counts counts =
        *role ? sheet_count_cells(reader, column) : (struct cell_counts){0};
    const bool numbers = counts.lengths && !counts.other;
    const bool words = counts.other && !counts.lengths;
    const bool guessed = reader->columns[column].heading.guessed;
    if (((*role == COLUMN_RESOURCES || *role == COLUMN_WAY) && numbers) ||
        (guessed && (*role == COLUMN_RESOURCES || *role == COLUMN_NAME) && !counts.other) ||
        (guessed && *role == COLUMN_DURATION &&
         (!counts.lengths || counts.other > counts.lengths)) ||
        (*role == COLUMN_CREW_SIZE && words) ||
        (*role == COLUMN_UNIT && !holds_units(reader, column)) ||
        (*role == COLUMN_LINK_TYPE &&
         !column_is_among(reader, column,
                          "fs ss ff sf finishtostart starttostart finishtofinish starttofinish")) ||
        ((*role == COLUMN_LEVEL || *role == COLUMN_PERCENT || *role == COLUMN_DURATION) && words &&
         (counts.other > 1 || reader->columns[column].heading.rank))) {
        *role = COLUMN_UNKNOWN;
    }
}

/* With no header: an id perhaps, a name, a time, and then either links or more times. */
static void guess_without_header(struct sheet_reader *reader)
{
    int time = 1;
    for (; time < reader->column_count; time++) {
        const struct cell_counts counts = sheet_count_cells(reader, time);
        if (counts.lengths > counts.other) {
            break;
        }
    }
    if (time > 2 || time >= reader->column_count) {
        return;
    }
    bool more_times = time == 1 && reader->column_count > 2;
    for (int column = time + 1; more_times && column < reader->column_count; column++) {
        const struct cell_counts counts = sheet_count_cells(reader, column);
        more_times = !counts.other && counts.filled == reader->row_count;
    }
    for (int column = 0; column < reader->column_count; column++) {
        *sheet_role_at(reader, column) = column < time - 1    ? COLUMN_ID
                                         : column == time - 1 ? COLUMN_NAME
                                         : more_times         ? COLUMN_TIMES
                                         : column == time     ? COLUMN_DURATION
                                                              : COLUMN_AFTER;
    }
}

/* How many different words the column has, or 0 if it cannot be the one with the tasks' names. */
static int count_names(const struct sheet_reader *reader, int column)
{
    const enum column_role role = *sheet_role_at(reader, column);
    const bool borrowed = role == COLUMN_GROUP || role == COLUMN_MILESTONE;
    if (reader->columns[column].chosen || (role && role != COLUMN_NOTE && !borrowed) ||
        sheet_holds_dates(reader, column)) {
        return 0;
    }
    const struct cell_counts counts = sheet_count_cells(reader, column);
    const bool sparse = counts.other * 2 <= reader->row_count;
    if (counts.other * 2 <= counts.filled || (sparse && sheet_has(reader, COLUMN_ID))) {
        return 0;
    }
    const int count = sheet_count_distinct(reader, column);
    return borrowed && count * 3 < counts.filled * 2 ? 0 : count;
}

/* Under "Task" there may be only numbers, with the names in the next column. */
static void check_names(struct sheet_reader *reader)
{
    const int column = reader->column_of[COLUMN_NAME];
    if (column == NO_COLUMN || reader->columns[column].chosen ||
        column + 1 == reader->column_count || sheet_has(reader, COLUMN_ID)) {
        return;
    }
    const struct cell_counts counts = sheet_count_cells(reader, column);
    const enum column_role next = *sheet_role_at(reader, column + 1);
    if (counts.lengths > counts.other &&
        (next == COLUMN_NOTE || !*reader->columns[column + 1].title) &&
        count_names(reader, column + 1) * 2 > counts.lengths) {
        *sheet_role_at(reader, column) = COLUMN_ID;
        *sheet_role_at(reader, column + 1) = COLUMN_NAME;
        sheet_index_roles(reader);
    }
}

static void find_names(struct sheet_reader *reader)
{
    enum { COLUMNS_TRIED = 30 };
    check_names(reader);
    int found = reader->column_of[COLUMN_NAME];
    for (int column = 0, most = 0;
         !sheet_has(reader, COLUMN_NAME) && column < MIN(reader->column_count, COLUMNS_TRIED);
         column++) {
        const int count = count_names(reader, column);
        /* The first will do, unless a later one is far more varied, or it holds the phases. */
        if (count * 2 > most * 3 ||
            (count && count >= most && *sheet_role_at(reader, found) == COLUMN_GROUP &&
             !*sheet_role_at(reader, column) && column == found + 1)) {
            found = column;
            most = count;
        }
    }
    found = found == NO_COLUMN ? reader->column_of[COLUMN_ID] : found;
    /* A matrix may number its tasks. */
    if (found == NO_COLUMN && !*sheet_role_at(reader, 0) && !sheet_has(reader, COLUMN_DURATION)) {
        found = 0;
    }
    if (found != NO_COLUMN) {
        *sheet_role_at(reader, found) = COLUMN_NAME;
    }
}

/* With both "Activity" and "Name", the first holds the codes that links use. */
static void find_ids(struct sheet_reader *reader)
{
    if (sheet_has(reader, COLUMN_ID) || sheet_has(reader, COLUMN_OUTLINE) ||
        !sheet_has(reader, COLUMN_AFTER) || *sheet_role_at(reader, 0)) {
        return;
    }
    struct names ids = {0};
    for (int i = 0; i < reader->row_count; i++) {
        const char *id = sheet_text(&reader->sheet, reader->rows[i], 0);
        if (*id && names_find(&ids, id) < 0) {
            names_add(&ids, id, i);
        }
    }
    if ((int)ids.count == reader->row_count &&
        (sheet_has(reader, COLUMN_DURATION) || !sheet_count_cells(reader, 0).lengths)) {
        *sheet_role_at(reader, 0) = COLUMN_ID;
    }
    names_free(&ids);
}

/* Whether the columns are the tasks again, with a mark where one comes before another. */
static bool is_table_of_links(const struct sheet_reader *reader)
{
    bool square = reader->row_count > 1 && reader->column_count == reader->row_count + 1;
    for (int i = 0; square && i < reader->row_count; i++) {
        const char *diagonal = sheet_text(&reader->sheet, reader->rows[i], i + 1);
        square = sheet_same_title(reader->columns[i + 1].title,
                                  sheet_text(&reader->sheet, reader->rows[i], 0)) &&
                 (spelling_is_cannot(diagonal) || spelling_is_no(diagonal));
    }
    return square;
}

/* Under a heading that is not known, links by number would pass for a worker's times. */
static bool check_workers(const struct sheet_reader *reader)
{
    const bool numbered = sheet_counts_rows(reader, reader->column_of[COLUMN_ID]) ||
                          sheet_counts_rows(reader, reader->column_of[COLUMN_NAME]);
    for (int column = 0;
         numbered && !sheet_has(reader, COLUMN_AFTER) && column < reader->column_count; column++) {
        bool earlier = *sheet_role_at(reader, column) == COLUMN_TIMES &&
                       !reader->columns[column].chosen && !reader->columns[column].heading.from &&
                       sheet_count_cells(reader, column).lengths > 1 &&
                       !import_chosen(reader->import, IMPORT_SHAPE);
        for (int i = 0; earlier && i < reader->row_count; i++) {
            char *end = NULL;
            const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
            const long number = strtol(text, &end, 10);
            earlier = !*text || (!*end && number >= 1 && number <= i);
        }
        if (earlier) {
            const char *title = reader->columns[column].title;
            return fail_at(reader->error, sheet_position(&reader->sheet, reader->header, column),
                           "'%.60s' may hold links or a worker's times; say which with --column "
                           "'%.60s=after' or --column '%.60s=times'",
                           title, title, title);
        }
    }
    return true;
}

static bool read_headings(struct sheet_reader *reader)
{
    const struct sheet *sheet = &reader->sheet;
    const int titled = reader->header == NO_ROW ? 0 : sheet->rows[reader->header].extent;
    int count =
        MAX(titled, reader->upper_header == NO_ROW ? 0 : sheet->rows[reader->upper_header].extent);
    for (int i = 0; i < reader->row_count; i++) {
        count = MAX(count, sheet->rows[reader->rows[i]].extent);
    }
    if (count > (titled && sheet_profile_row(sheet, reader->header).timed ? COLUMN_LIMIT
                                                                          : MATRIX_COLUMN_LIMIT)) {
        return fail(reader->error, "the sheet has %d columns, over the limit of 1,000 workers",
                    count);
    }
    reader->columns = NEW(struct sheet_column, count);
    reader->column_count = count;
    sheet_read_titles(reader);
    for (int column = 0; column < count; column++) {
        const char *title = reader->columns[column].title;
        reader->columns[column].heading = heading_read(title);
        if (!*sheet_role_at(reader, column) && column &&
            *sheet_role_at(reader, column - 1) == COLUMN_DURATION && holds_units(reader, column)) {
            *sheet_role_at(reader, column) = COLUMN_UNIT;
        }
        if (!*sheet_role_at(reader, column)) {
            read_stem(reader, column);
        }
        check_heading(reader, column);
        /* Some sheets give each further predecessor a cell of its own. */
        if (titled && column >= titled && !*title && sheet->separator &&
            *sheet_role_at(reader, column - 1) == COLUMN_AFTER) {
            *sheet_role_at(reader, column) = COLUMN_AFTER;
        }
    }
    if (reader->header == NO_ROW) {
        guess_without_header(reader);
    }
    return true;
}

bool sheet_find_columns(struct sheet_reader *reader)
{
    const struct import_options *options = &reader->import->options;
    bool found = read_headings(reader);
    for (int i = 0; found && i < options->column_count; i++) {
        found = apply_choice(reader, &options->columns[i]);
    }
    if (!found) {
        return false;
    }
    const struct position at = sheet_position(&reader->sheet, reader->header, 0);
    if (is_table_of_links(reader)) {
        return fail_at(reader->error, at,
                       "this is a table of links between tasks, and holds no times; open the sheet "
                       "of times, with a column 'After' that names for each task the rows marked "
                       "in its column here");
    }
    sheet_drop_misfits(reader);
    sheet_sort_name_columns(reader);
    find_names(reader);
    find_ids(reader);
    sheet_index_roles(reader);
    const int doubtful = sheet_find_shape(reader);
    sheet_report_columns(reader);
    if (!sheet_has(reader, COLUMN_NAME) && !sheet_has(reader, COLUMN_DURATION) &&
        (reader->column_of[COLUMN_WORKER] == 0 || reader->column_of[COLUMN_RESOURCES] == 0)) {
        return fail_at(reader->error, at,
                       "this sheet has a row for each worker; transpose it, so that each task has "
                       "a row and each worker a column");
    }
    if (!sheet_has(reader, COLUMN_NAME)) {
        return fail_at(reader->error, at,
                       "no column holds the tasks' names; head one 'Task', or say which with "
                       "--column HEADING=name");
    }
    if (doubtful != NO_COLUMN) {
        const char *title = reader->columns[doubtful].title;
        return fail_at(reader->error, sheet_position(&reader->sheet, reader->header, doubtful),
                       "nothing shows what the numbers under '%.60s' are; give --column "
                       "'%.60s=duration' if they are the tasks' times, or --shape matrix if each "
                       "column is a worker's",
                       title, title);
    }
    const bool timed = sheet_has_times(reader) || sheet_has(reader, COLUMN_TIMES) ||
                       sheet_has(reader, COLUMN_ANYONE) || sheet_has(reader, COLUMN_TAKES) ||
                       sheet_has(reader, COLUMN_ELAPSED);
    return timed ? check_workers(reader)
                 : fail_at(reader->error, at,
                           "no column holds times; head one 'Duration', or say which with "
                           "--column HEADING=duration");
}
