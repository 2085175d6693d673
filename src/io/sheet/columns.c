/* What each column of a sheet holds: by the user's word, by its heading, or by its cells. */
#include "io/sheet/reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { COLUMN_LIMIT = 2 * WORKER_LIMIT, RANK_NUMBERED = 1000 };

struct census {
    int filled, lengths, cannot, other;
};

static struct census count_cells(const struct sheet_reader *reader, int column)
{
    struct census census = {0};
    for (int i = 0; i < reader->row_count; i++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
        if (*text) {
            const bool length = !text[strspn(text, "0123456789")] || spelling_is_length(text);
            census.filled++;
            *(length                                                    ? &census.lengths
              : spelling_is_cannot(text) || spelling_is_undecided(text) ? &census.cannot
                                                                        : &census.other) += 1;
        }
    }
    return census;
}

static enum column_role *role_at(const struct sheet_reader *reader, int column)
{
    return &reader->columns[column].heading.role;
}

static bool same_name(const char *a, const char *b)
{
    const struct label word = spelling_word(a);
    return string_equal(a, b) || (*word.text && string_equal(word.text, spelling_word(b).text));
}

static bool apply_choice(struct sheet_reader *reader, const struct column_choice *choice)
{
    struct suggestion suggestion = {.word = choice->column};
    const char *number = choice->column + (*choice->column == '#');
    int found = NO_COLUMN;
    for (int column = reader->column_count - 1; column >= 0; column--) {
        const char *title = reader->columns[column].title;
        found = number == choice->column && same_name(title, choice->column) ? column : found;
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
    *role_at(reader, found) = choice->role;
    reader->columns[found].heading.rank = -1;
    reader->columns[found].chosen = true;
    return true;
}

static void index_roles(struct sheet_reader *reader)
{
    for (int role = 0; role < COLUMN_ROLES; role++) {
        reader->column_of[role] = NO_COLUMN;
    }
    for (int column = 0; column < reader->column_count; column++) {
        const struct heading *heading = &reader->columns[column].heading;
        int *first = &reader->column_of[heading->role];
        const bool may_repeat =
            heading->role <= COLUMN_IGNORE || heading->role == COLUMN_TIMES ||
            heading->role == COLUMN_AFTER ||
            (heading->role == COLUMN_RESOURCES &&
             (reader->columns[column].chosen || heading->rank == RANK_NUMBERED));
        if (*first == NO_COLUMN) {
            *first = column;
        } else if (!may_repeat && heading->rank < reader->columns[*first].heading.rank) {
            *role_at(reader, *first) = COLUMN_UNKNOWN;
            *first = column;
        } else if (!may_repeat) {
            *role_at(reader, column) = COLUMN_UNKNOWN;
        }
    }
}

static bool has(const struct sheet_reader *reader, enum column_role role)
{
    return reader->column_of[role] != NO_COLUMN;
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
        *role_at(reader, column) = role;
    } else if (role == COLUMN_WORKER || role == COLUMN_RESOURCES) {
        const struct census census = count_cells(reader, column);
        if (census.other && !census.lengths) {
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

/* Headings such as "Type", "Level" and "Work" mean other things too, which their cells betray. */
static void doubt_heading(struct sheet_reader *reader, int column)
{
    enum column_role *role = role_at(reader, column);
    const struct census census = *role ? count_cells(reader, column) : (struct census){0};
    const bool numbers = census.lengths && !census.other;
    const bool words = census.other && !census.lengths;
    if ((*role == COLUMN_RESOURCES && numbers) ||
        (*role == COLUMN_UNIT && !holds_units(reader, column)) ||
        (*role == COLUMN_LINK_TYPE &&
         !column_is_among(reader, column,
                          "fs ss ff sf finishtostart starttostart finishtofinish starttofinish")) ||
        ((*role == COLUMN_LEVEL || *role == COLUMN_PERCENT || *role == COLUMN_DURATION) && words &&
         (census.other > 1 || reader->columns[column].heading.rank))) {
        *role = COLUMN_UNKNOWN;
    }
}

/* With no header: an id perhaps, a name, a time, and then either links or more times. */
static void guess_without_header(struct sheet_reader *reader)
{
    int time = 1;
    for (; time < reader->column_count; time++) {
        const struct census census = count_cells(reader, time);
        if (census.lengths > census.other) {
            break;
        }
    }
    if (time > 2 || time >= reader->column_count) {
        return;
    }
    bool more_times = time == 1 && reader->column_count > 2;
    for (int column = time + 1; more_times && column < reader->column_count; column++) {
        const struct census census = count_cells(reader, column);
        more_times = !census.other && census.filled == reader->row_count;
    }
    for (int column = 0; column < reader->column_count; column++) {
        *role_at(reader, column) = column < time - 1    ? COLUMN_ID
                                   : column == time - 1 ? COLUMN_NAME
                                   : more_times         ? COLUMN_TIMES
                                   : column == time     ? COLUMN_DURATION
                                                        : COLUMN_AFTER;
    }
}

static void find_names(struct sheet_reader *reader)
{

    const int note = reader->column_of[COLUMN_NOTE];
    int found = reader->column_of[COLUMN_NAME];
    for (int column = 0; found == NO_COLUMN && column < reader->column_count; column++) {

        if ((!*role_at(reader, column) || (column == note && !reader->columns[column].chosen)) &&
            count_cells(reader, column).other * 2 > reader->row_count) {
            found = column;
        }
    }
    found = found == NO_COLUMN ? reader->column_of[COLUMN_ID] : found;
    /* A matrix may number its tasks. */
    if (found == NO_COLUMN && !*role_at(reader, 0) && !has(reader, COLUMN_DURATION)) {
        found = 0;
    }
    if (found != NO_COLUMN) {
        *role_at(reader, found) = COLUMN_NAME;
    }
}

/* With both "Activity" and "Name", the first holds the codes that links use. */
static void find_ids(struct sheet_reader *reader)
{
    if (has(reader, COLUMN_ID) || has(reader, COLUMN_OUTLINE) || !has(reader, COLUMN_AFTER) ||
        *role_at(reader, 0)) {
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
        (has(reader, COLUMN_DURATION) || !count_cells(reader, 0).lengths)) {
        *role_at(reader, 0) = COLUMN_ID;
    }
    names_free(&ids);
}

/* Whether the columns are the tasks again, with a mark where one comes before another. */
static bool is_table_of_links(const struct sheet_reader *reader)
{
    bool square = reader->row_count > 1 && reader->column_count == reader->row_count + 1;
    for (int i = 0; square && i < reader->row_count; i++) {
        const char *diagonal = sheet_text(&reader->sheet, reader->rows[i], i + 1);
        square = same_name(reader->columns[i + 1].title,
                           sheet_text(&reader->sheet, reader->rows[i], 0)) &&
                 (spelling_is_cannot(diagonal) || spelling_is_no(diagonal));
    }
    return square;
}

/* Whether the cells are 1, 2, 3 and so on. */
static bool counts_rows(const struct sheet_reader *reader, int column)
{
    bool counts = column != NO_COLUMN && reader->row_count > 2;
    for (int i = 0; counts && i < reader->row_count; i++) {
        counts = string_equal(sheet_text(&reader->sheet, reader->rows[i], column),
                              label_of("%d", i + 1).text);
    }
    return counts;
}

/* Under a heading that is not known, links by number would pass for a worker's times. */
static bool check_workers(const struct sheet_reader *reader)
{
    const bool numbered = counts_rows(reader, reader->column_of[COLUMN_ID]) ||
                          counts_rows(reader, reader->column_of[COLUMN_NAME]);
    for (int column = 0; numbered && !has(reader, COLUMN_AFTER) && column < reader->column_count;
         column++) {
        bool earlier = *role_at(reader, column) == COLUMN_TIMES &&
                       !reader->columns[column].chosen && !reader->columns[column].heading.from &&
                       count_cells(reader, column).lengths > 1 &&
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

static void find_workers(struct sheet_reader *reader)
{
    for (int column = 0; column < reader->column_count; column++) {
        const bool titled = *reader->columns[column].title != '\0';
        if (!*role_at(reader, column) && column < reader->column_of[COLUMN_NAME] &&
            counts_rows(reader, column)) {
            *role_at(reader, column) = COLUMN_ID;
        } else if (!*role_at(reader, column) && titled) {
            const struct census census = count_cells(reader, column);
            if (census.lengths + census.cannot >= census.other) {
                *role_at(reader, column) = COLUMN_TIMES;
            }
        }
    }
    index_roles(reader);
}

/* Whether rows that repeat a task offer other workers for it, rather than being other tasks. */
static bool rows_are_pairs(const struct sheet_reader *reader)
{
    const enum column_role who = has(reader, COLUMN_WORKER) ? COLUMN_WORKER : COLUMN_RESOURCES;
    if (!has(reader, who) || has(reader, COLUMN_LEVEL) || has(reader, COLUMN_OUTLINE)) {
        return false;
    }
    static const enum column_role shared[] = {COLUMN_ID, COLUMN_AFTER, COLUMN_START, COLUMN_GROUP};
    struct names first = {0};
    int repeats = 0;
    bool agree = true;
    for (int i = 0; agree && i < reader->row_count; i++) {
        const int row = reader->rows[i];
        const char *name = sheet_field(reader, row, COLUMN_NAME);
        const int earlier = *name || !i ? names_find(&first, name) : reader->rows[i - 1];
        if (earlier < 0) {
            names_add(&first, name, row);
            continue;
        }
        repeats++;
        agree = !string_equal(sheet_field(reader, row, who), sheet_field(reader, earlier, who));
        for (int k = 0; agree && *name && k < COUNT(shared); k++) {
            const char *text = sheet_field(reader, row, shared[k]);
            agree = !*text || string_equal(text, sheet_field(reader, earlier, shared[k]));
        }
    }
    names_free(&first);
    return agree && repeats && (who == COLUMN_WORKER || repeats * 5 >= reader->row_count * 2);
}

static void find_shape(struct sheet_reader *reader)
{
    reader->shape = (enum sheet_shape)import_chosen(reader->import, IMPORT_SHAPE);
    /* With nothing else to give a length, as in Asana's lists, the due date is the planned end. */
    if (has(reader, COLUMN_START) && has(reader, COLUMN_DUE) && !has(reader, COLUMN_FINISH) &&
        !has(reader, COLUMN_DURATION) &&
        (has(reader, COLUMN_RESOURCES) || has(reader, COLUMN_WORKER)) &&
        !reader->columns[reader->column_of[COLUMN_DUE]].chosen) {
        *role_at(reader, reader->column_of[COLUMN_DUE]) = COLUMN_FINISH;
        index_roles(reader);
    }
    const bool has_dates = has(reader, COLUMN_START) && has(reader, COLUMN_FINISH);
    const int worker = reader->column_of[COLUMN_WORKER];
    /* Over times, "Operator" is a worker's name. */
    if (!has(reader, COLUMN_DURATION) && !has_dates && worker != NO_COLUMN &&
        !reader->columns[worker].chosen && !count_cells(reader, worker).other) {
        *role_at(reader, worker) = COLUMN_UNKNOWN;
        index_roles(reader);
    }
    const bool names_people = has(reader, COLUMN_WORKER) || has(reader, COLUMN_RESOURCES);
    if (reader->shape == SHAPE_MATRIX ||
        (!reader->shape && !has(reader, COLUMN_DURATION) && !has_dates && !names_people)) {
        find_workers(reader);
    }
    if (!reader->shape) {
        const bool matrix = has(reader, COLUMN_TIMES) || has(reader, COLUMN_ANYONE) ||
                            (has(reader, COLUMN_TAKES) && !has(reader, COLUMN_DURATION));
        reader->shape = matrix ? SHAPE_MATRIX : rows_are_pairs(reader) ? SHAPE_PAIRS : SHAPE_LIST;
    }
    for (int column = 0; reader->shape == SHAPE_MATRIX && !has(reader, COLUMN_DURATION) &&
                         column < reader->column_count;
         column++) {
        enum column_role *role = role_at(reader, column);
        *role = *role == COLUMN_WORKER || *role == COLUMN_RESOURCES ? COLUMN_IGNORE : *role;
    }
    index_roles(reader);
}

static bool read_headings(struct sheet_reader *reader)
{
    const struct sheet *sheet = &reader->sheet;
    const int titled = reader->header == NO_ROW ? 0 : sheet->rows[reader->header].extent;
    int count = titled;
    for (int i = 0; i < reader->row_count; i++) {
        count = MAX(count, sheet->rows[reader->rows[i]].extent);
    }
    if (count > COLUMN_LIMIT) {
        return fail(reader->error, "the sheet has %d columns, over the limit of 1,000 workers",
                    count);
    }
    reader->columns = NEW(struct sheet_column, count);
    reader->column_count = count;
    for (int column = 0; column < count; column++) {
        const char *title = sheet_text(sheet, reader->header, column);
        reader->columns[column] =
            (struct sheet_column){.title = title, .heading = heading_read(title)};
        if (!*role_at(reader, column)) {
            read_stem(reader, column);
        }
        doubt_heading(reader, column);
        /* Some sheets give each further predecessor a cell of its own. */
        if (titled && column >= titled && *role_at(reader, column - 1) == COLUMN_AFTER) {
            *role_at(reader, column) = COLUMN_AFTER;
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
    index_roles(reader);
    find_names(reader);
    find_ids(reader);
    index_roles(reader);
    find_shape(reader);
    sheet_report_columns(reader);
    if (!has(reader, COLUMN_NAME) && !has(reader, COLUMN_DURATION) &&
        (reader->column_of[COLUMN_WORKER] == 0 || reader->column_of[COLUMN_RESOURCES] == 0)) {
        return fail_at(reader->error, at,
                       "this sheet has a row for each worker; transpose it, so that each task has "
                       "a row and each worker a column");
    }
    if (!has(reader, COLUMN_NAME)) {
        return fail_at(reader->error, at,
                       "no column holds the tasks' names; head one 'Task', or say which with "
                       "--column HEADING=name");
    }
    const bool timed = has(reader, COLUMN_DURATION) || has(reader, COLUMN_TIMES) ||
                       has(reader, COLUMN_ANYONE) || has(reader, COLUMN_TAKES) ||
                       (has(reader, COLUMN_START) && has(reader, COLUMN_FINISH));
    return timed ? check_workers(reader)
                 : fail_at(reader->error, at,
                           "no column holds times; head one 'Duration', or say which with "
                           "--column HEADING=duration");
}
