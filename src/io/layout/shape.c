#include "io/layout/shape.h"

#include "io/layout/date_columns.h"
#include "io/layout/link_columns.h"
#include "io/layout/periods.h"
#include "io/layout/roles.h"
#include "io/layout/values.h"
#include "io/text/wording.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* What a heading says of whether its column is a worker's. */
enum evidence { NOT_TIMES, OF_QUANTITY, TIME_OF_NAME, OF_NAME, OF_WORKER_ITSELF };

static enum evidence weigh(const struct sheet_reader *reader, int column)
{
    const char *title = reader->columns[column].title;
    if (!sheet_is_open(reader, column) || !*title) {
        return NOT_TIMES;
    }
    const struct cell_counts counts = sheet_count_cells(reader, column);
    if (counts.lengths + counts.cannot < counts.other) {
        return NOT_TIMES;
    }
    const struct wording wording =
        wording_read(label_copy(title, MIN(reader->columns[column].heading.length, 90)).text);
    if (period_likeness(title) == PERIOD) {
        return OF_QUANTITY;
    }
    if (wording_is_quantity(wording)) {
        return wording_is(wording, WORD_TIME | WORD_OTHER, WORD_NUMBER | WORD_TEAM) ||
                       wording_is(wording, WORD_TIME | WORD_NUMBER, WORD_TEAM | WORD_FILLER)
                   ? TIME_OF_NAME
                   : OF_QUANTITY;
    }
    /* D, H and T are what textbooks call a duration. */
    const bool lettered = isupper((unsigned char)*title) && !title[1] && !strchr("DHT", *title);
    return wording.sorts & (WORD_TRADE | WORD_NUMBER | WORD_OWNER) || lettered || counts.cannot
               ? OF_WORKER_ITSELF
               : OF_NAME;
}

/* As `convert` writes one. */
static bool is_laid_out_as_matrix(const struct sheet_reader *reader)
{
    const int after = reader->column_of[COLUMN_AFTER];
    return sheet_has(reader, COLUMN_TIMES) || sheet_has(reader, COLUMN_ANYONE) ||
           sheet_has(reader, COLUMN_TAKES) ||
           (after != NO_COLUMN && string_equal(reader->columns[after].title, "After") &&
            string_equal(reader->columns[0].title, "Task"));
}

/* Numbered columns that hold nothing but marks are weeks. */
static bool is_chart(const struct sheet_reader *reader, const enum evidence *evidence)
{
    enum { FEWEST_WEEKS = 5 };
    int count = 0;
    for (int column = 0; column < reader->column_count; column++) {
        for (int i = 0; evidence[column] && i < reader->row_count; i++) {
            const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
            if (*text && !spelling_is_yes(text)) {
                return false;
            }
        }
        count += evidence[column] && strpbrk(reader->columns[column].title, "0123456789") &&
                 sheet_count_cells(reader, column).filled < reader->row_count;
    }
    return count >= FEWEST_WEEKS;
}

/* Names are known only by being nothing else, so it takes two. Gives a doubtful column, if none. */
static int find_workers(struct sheet_reader *reader)
{
    enum evidence *evidence = NEW(enum evidence, reader->column_count);
    int counts[OF_WORKER_ITSELF + 1] = {0};
    int doubtful = NO_COLUMN;
    for (int column = 0; column < reader->column_count; column++) {
        if (!*sheet_role_at(reader, column) && column < reader->column_of[COLUMN_NAME] &&
            sheet_counts_rows(reader, column)) {
            *sheet_role_at(reader, column) = COLUMN_ID;
        }
        evidence[column] = weigh(reader, column);
        if (evidence[column] && sheet_count_cells(reader, column).lengths) {
            counts[evidence[column]]++;
            doubtful = doubtful == NO_COLUMN ? column : doubtful;
        }
    }
    const bool certain = reader->shape == SHAPE_MATRIX || reader->crew.end || reader->things.end ||
                         reader->settings.end;
    const bool evident =
        certain || is_laid_out_as_matrix(reader) ||
        ((counts[OF_WORKER_ITSELF] || counts[OF_NAME] > 1 || counts[TIME_OF_NAME] > 1) &&
         !is_chart(reader, evidence));
    const enum evidence least = certain                    ? OF_QUANTITY
                                : counts[TIME_OF_NAME] > 1 ? TIME_OF_NAME
                                                           : OF_NAME;
    for (int column = 0; evident && column < reader->column_count; column++) {
        if (evidence[column] >= least) {
            *sheet_role_at(reader, column) = COLUMN_TIMES;
        }
    }
    free(evidence);
    sheet_index_roles(reader);
    return sheet_has(reader, COLUMN_TIMES) || sheet_has(reader, COLUMN_ANYONE) ||
                   sheet_has(reader, COLUMN_TAKES) || sheet_has(reader, COLUMN_ELAPSED)
               ? NO_COLUMN
               : doubtful;
}

static int count_evident_workers(const struct sheet_reader *reader)
{
    int count = 0;
    for (int column = 0; column < reader->column_count; column++) {
        count += weigh(reader, column) >= OF_NAME && sheet_count_cells(reader, column).lengths;
    }
    return count;
}

static void take_role(struct sheet_reader *reader, int column, enum column_role role)
{
    if (column != NO_COLUMN && !reader->columns[column].chosen) {
        *sheet_role_at(reader, column) = role;
        sheet_index_roles(reader);
    }
}

/* Without the other, "Max" is a name. Textbooks head the three estimates with letters. */
static void check_estimates(struct sheet_reader *reader)
{
    for (int column = 0; !sheet_has(reader, COLUMN_DURATION) && column + 2 < reader->column_count;
         column++) {
        const struct sheet_column *three = &reader->columns[column];
        const struct label letters =
            label_of("%.3s%.3s%.3s", three[0].title, three[1].title, three[2].title);
        if (!three[1].chosen &&
            spelling_among(spelling_word(letters.text).text, "omp omlp amb totmtp")) {
            take_role(reader, column, COLUMN_LEAST);
            take_role(reader, column + 1, COLUMN_DURATION);
            take_role(reader, column + 2, COLUMN_MOST);
        }
    }
    const int least = reader->column_of[COLUMN_LEAST];
    const int most = reader->column_of[COLUMN_MOST];
    if (least != NO_COLUMN && most == least + 2 && !sheet_has(reader, COLUMN_DURATION)) {
        take_role(reader, least + 1, COLUMN_DURATION);
    }
    if (least == NO_COLUMN || most == NO_COLUMN || !sheet_has(reader, COLUMN_DURATION)) {
        const int both[] = {least, most};
        for (int i = 0; i < COUNT(both); i++) {
            const bool may_be_name = both[i] != NO_COLUMN &&
                                     reader->columns[both[i]].heading.guessed &&
                                     (least == NO_COLUMN || most == NO_COLUMN);
            take_role(reader, both[i], may_be_name ? COLUMN_UNKNOWN : COLUMN_IGNORE);
        }
    }
}

/* In a matrix, dates say nothing of lengths. */
static bool may_be_list(const struct sheet_reader *reader)
{
    return sheet_has(reader, COLUMN_DURATION) || sheet_has(reader, COLUMN_RESOURCES) ||
           sheet_has(reader, COLUMN_WORKER) ||
           (count_evident_workers(reader) < 2 && !is_laid_out_as_matrix(reader));
}

/* With little else to give a length, as in Asana's lists, the due date is the planned end. */
static void check_due(struct sheet_reader *reader)
{
    const int due = reader->column_of[column_role_of(TASK_FIELD(due))];
    if (due == NO_COLUMN) {
        return;
    }
    const bool guessed = reader->columns[due].heading.guessed;
    if (!sheet_has(reader, COLUMN_START)) {
        if (guessed && !*reader->import->options.values[IMPORT_START].text) {
            take_role(reader, due, COLUMN_UNKNOWN);
        }
    } else if (!sheet_has(reader, COLUMN_FINISH) && may_be_list(reader) &&
               (guessed || sheet_has(reader, COLUMN_RESOURCES) ||
                sheet_has(reader, COLUMN_WORKER) || !count_evident_workers(reader)) &&
               2 * sheet_count_cells(reader, reader->column_of[COLUMN_DURATION]).filled <
                   MAX(sheet_count_cells(reader, due).filled, 1)) {
        take_role(reader, due, COLUMN_FINISH);
    }
}

/* Beside dates, "Week" tells when. Beside workers, "Total hours" is their sum. */
static void check_duration(struct sheet_reader *reader)
{
    const int column = reader->column_of[COLUMN_DURATION];
    if (column == NO_COLUMN) {
        return;
    }
    const struct sheet_column *duration = &reader->columns[column];
    const bool dated = sheet_has(reader, COLUMN_START) && sheet_has(reader, COLUMN_FINISH);
    if (dated ? wording_is(wording_read(duration->title), WORD_PERIOD, 0)
              : duration->heading.guessed && (reader->shape == SHAPE_MATRIX ||
                                              (string_starts_folded(duration->title, "total") &&
                                               count_evident_workers(reader) > 1))) {
        take_role(reader, column, COLUMN_IGNORE);
    }
}

static bool may_head_grid(const char *title)
{
    return strlen(title) <= 2 || period_likeness(title) ||
           wording_read(title).sorts & (WORD_NUMBER | WORD_PERIOD | WORD_PHASE);
}

/* A run of columns for days or weeks, to the right of a list's names and times. */
static void find_grid(struct sheet_reader *reader)
{
    static const enum column_role before[] = {COLUMN_NAME, COLUMN_START, COLUMN_FINISH,
                                              COLUMN_DURATION};
    int first = 0;
    for (int i = 0; i < COUNT(before); i++) {
        first = MAX(first, reader->column_of[before[i]] + 1);
    }
    for (int end = first; first < reader->column_count; first = ++end) {
        while (end < reader->column_count && sheet_is_open(reader, end) &&
               may_head_grid(reader->columns[end].title)) {
            end++;
        }
        const bool is_grid =
            end - first >= (spelling_is_date(reader->columns[first].title) ? 2 : 4);
        for (int column = first; is_grid && column < end; column++) {
            reader->columns[column].picture = true;
            *sheet_role_at(reader, column) = COLUMN_IGNORE;
        }
    }
}

static bool holds_prices(struct sheet_reader *reader, int column)
{
    const enum decimal_mark mark = reader->mark;
    bool prices = true;
    reader->mark = reader->sheet.separator == ';' ? MARK_DOUBTFUL : MARK_POINT;
    for (int i = 0; prices && i < reader->row_count; i++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
        decimal price = 0;
        prices = spelling_is_none(text) || sheet_read_number(reader, text, &price);
    }
    reader->mark = mark;
    return prices;
}

/* In a list, numbers under "Workers" count them; and with no rates, a cost is the task's own. */
static void find_figures(struct sheet_reader *reader)
{
    const enum column_role cost = column_role_of(TASK_FIELD(cost));
    for (int column = 0; column < reader->column_count; column++) {
        const char *title = reader->columns[column].title;
        const struct wording wording = wording_read(title);
        const bool heads = wording_is(wording, WORD_PEOPLE, WORD_FILLER) ||
                           wording_is(wording, WORD_TEAM | WORD_SIZE, WORD_FILLER) ||
                           wording_is(wording, WORD_TEAM | WORD_FILLER, 0);
        if (heads && sheet_is_open(reader, column) && !sheet_has(reader, COLUMN_CREW_SIZE) &&
            !sheet_count_cells(reader, column).other) {
            take_role(reader, column, COLUMN_CREW_SIZE);
        } else if (!sheet_has(reader, cost) && !reader->crew.end &&
                   spelling_among(spelling_word(title).text, "cost costs") &&
                   holds_prices(reader, column)) {
            take_role(reader, column, cost);
        }
    }
}

/* Whether rows that repeat a task offer other workers for it, rather than being other tasks. */
static bool rows_are_pairs(const struct sheet_reader *reader)
{
    const enum column_role who =
        sheet_has(reader, COLUMN_WORKER) ? COLUMN_WORKER : COLUMN_RESOURCES;
    if (!sheet_has(reader, who) || sheet_has(reader, COLUMN_LEVEL) ||
        sheet_has(reader, COLUMN_OUTLINE) || sheet_has(reader, COLUMN_WAY)) {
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

/* Beside a task's duration, "Elapsed" tells how long it has run so far. */
static void check_elapsed(struct sheet_reader *reader)
{
    const int column = reader->column_of[COLUMN_ELAPSED];
    for (int i = 0; column != NO_COLUMN && !reader->columns[column].chosen && i < reader->row_count;
         i++) {
        if (!spelling_is_none(sheet_field(reader, reader->rows[i], COLUMN_ELAPSED)) &&
            !spelling_is_none(sheet_field(reader, reader->rows[i], COLUMN_DURATION))) {
            *sheet_role_at(reader, column) = COLUMN_UNKNOWN;
        }
    }
    sheet_index_roles(reader);
}

int sheet_find_shape(struct sheet_reader *reader)
{
    reader->shape = (enum sheet_shape)import_chosen(reader->import, IMPORT_SHAPE);
    check_estimates(reader);
    if (reader->shape != SHAPE_MATRIX && may_be_list(reader)) {
        sheet_infer_dates(reader);
    }
    check_duration(reader);
    check_elapsed(reader);
    check_due(reader);
    const bool has_dates = sheet_has(reader, COLUMN_START) && sheet_has(reader, COLUMN_FINISH);
    const int worker = reader->column_of[COLUMN_WORKER];
    /* Over times, "Operator" is a worker's name. */
    if (!sheet_has(reader, COLUMN_DURATION) && !has_dates && worker != NO_COLUMN &&
        !reader->columns[worker].chosen && !sheet_count_cells(reader, worker).other) {
        *sheet_role_at(reader, worker) = COLUMN_UNKNOWN;
        sheet_index_roles(reader);
    }
    const bool names_people =
        sheet_has(reader, COLUMN_WORKER) || sheet_has(reader, COLUMN_RESOURCES);
    int doubtful = NO_COLUMN;
    if (reader->shape == SHAPE_MATRIX ||
        (!reader->shape && !sheet_has(reader, COLUMN_DURATION) && !has_dates && !names_people)) {
        doubtful = find_workers(reader);
    }
    if (!reader->shape) {
        const bool matrix =
            sheet_has(reader, COLUMN_TIMES) || sheet_has(reader, COLUMN_ANYONE) ||
            ((sheet_has(reader, COLUMN_TAKES) || sheet_has(reader, COLUMN_ELAPSED)) &&
             !sheet_has(reader, COLUMN_DURATION));
        reader->shape = matrix ? SHAPE_MATRIX : rows_are_pairs(reader) ? SHAPE_PAIRS : SHAPE_LIST;
    }
    for (int column = 0; reader->shape == SHAPE_MATRIX && !sheet_has(reader, COLUMN_DURATION) &&
                         column < reader->column_count;
         column++) {
        enum column_role *role = sheet_role_at(reader, column);
        *role = *role == COLUMN_WORKER || *role == COLUMN_RESOURCES || *role == COLUMN_CREW_SIZE
                    ? COLUMN_IGNORE
                    : *role;
    }
    if (reader->shape == SHAPE_LIST && (has_dates || sheet_has(reader, COLUMN_DURATION))) {
        find_grid(reader);
        find_figures(reader);
        sheet_infer_links(reader);
    }
    sheet_index_roles(reader);
    return doubtful;
}
