#include "io/layout/sift.h"

#include "io/layout/roles.h"
#include "io/outline/row_list.h"
#include "io/text/wording.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_PHASE_NAME = 60, PHASE_ROWS_LIMIT = 500 };

bool sheet_is_plain_list(const struct sheet_reader *reader)
{
    return reader->shape == SHAPE_LIST && !sheet_has(reader, COLUMN_WAY) &&
           !sheet_has(reader, COLUMN_TAKES) && !sheet_has(reader, COLUMN_ELAPSED) &&
           !sheet_has(reader, COLUMN_TIMES) && !sheet_has(reader, COLUMN_ANYONE);
}

static bool gives(const struct sheet_reader *reader, int row, enum column_role role)
{
    return !spelling_is_none(sheet_field(reader, row, role));
}

static bool has_links(const struct sheet_reader *reader)
{
    return sheet_has(reader, COLUMN_AFTER) || sheet_has(reader, COLUMN_BEFORE);
}

static bool gives_links(const struct sheet_reader *reader, int row)
{
    return gives(reader, row, COLUMN_AFTER) || gives(reader, row, COLUMN_BEFORE);
}

static bool gives_people(const struct sheet_reader *reader, int row)
{
    return gives(reader, row, COLUMN_RESOURCES) || gives(reader, row, COLUMN_WORKER);
}

static bool gives_a_date(const struct sheet_reader *reader, int row)
{
    return gives(reader, row, COLUMN_START) || gives(reader, row, COLUMN_FINISH);
}

bool sheet_row_is_timed(const struct sheet_reader *reader, int row)
{
    /* A formula makes 0 of two empty dates. */
    const bool from_nothing = string_equal(sheet_field(reader, row, COLUMN_DURATION), "0") &&
                              sheet_has(reader, COLUMN_START) && !gives_a_date(reader, row) &&
                              !has_links(reader);
    return (gives(reader, row, COLUMN_DURATION) && !from_nothing) ||
           (gives(reader, row, COLUMN_START) && gives(reader, row, COLUMN_FINISH)) ||
           spelling_is_yes(sheet_field(reader, row, COLUMN_MILESTONE));
}

bool sheet_row_is_placed(const struct sheet_reader *reader, int row)
{
    return has_links(reader) || gives_a_date(reader, row);
}

static struct position name_position(const struct sheet_reader *reader, int row)
{
    return sheet_position(&reader->sheet, row, reader->name_column[row]);
}

static bool may_lend_name(const struct sheet_reader *reader, int row, int column)
{
    const char *text = sheet_text(&reader->sheet, row, column);
    return !spelling_is_cannot(text) && text[strspn(text, "0123456789.")] &&
           !spelling_is_date(text);
}

/* A subtask may stand to the right of the names, and a phase to their left. */
static int find_name(const struct sheet_reader *reader, int row)
{
    const int own = reader->column_of[COLUMN_NAME];
    const char *name = sheet_text(&reader->sheet, row, own);
    if (*name) {
        /* A task's cell may be merged down beside its subtasks. */
        const bool merged = own + 1 < reader->column_count && !*sheet_role_at(reader, own + 1) &&
                            string_starts_folded(reader->columns[own + 1].title, "sub") &&
                            string_equal(name, sheet_text(&reader->sheet, row - 1, own));
        return own + (merged && may_lend_name(reader, row, own + 1));
    }
    for (int column = own + 1; column < reader->column_count && !*sheet_role_at(reader, column);
         column++) {
        const char *title = reader->columns[column].title;
        if ((!*title || heading_read(title).role == COLUMN_NAME) &&
            may_lend_name(reader, row, column)) {
            return column;
        }
    }
    for (int column = own - 1; column >= 0; column--) {
        const enum column_role role = *sheet_role_at(reader, column);
        const char *text = sheet_text(&reader->sheet, row, column);
        const bool numbers = role == COLUMN_ID || role == COLUMN_OUTLINE;
        const bool is_code = strpbrk(text, "0123456789") && !strchr(text, ' ');
        if ((role == COLUMN_GROUP || (numbers && !is_code) || (!role && column == own - 1)) &&
            may_lend_name(reader, row, column) && strlen(text) <= LONGEST_PHASE_NAME) {
            return column;
        }
    }
    return own;
}

/* "TBD", "ongoing" and "#REF!" count as empty. With no dates, other words stay errors. */
static void allow_placeholders(struct sheet_reader *reader)
{
    static const enum column_role roles[] = {COLUMN_START, COLUMN_FINISH, COLUMN_ACTUAL_START,
                                             COLUMN_ACTUAL_FINISH, COLUMN_DURATION};
    const bool dated = sheet_has(reader, COLUMN_START) && sheet_has(reader, COLUMN_FINISH);
    struct row_list found = {0};
    for (int k = 0; k < COUNT(roles); k++) {
        const int column = reader->column_of[roles[k]];
        if (column == NO_COLUMN) {
            continue;
        }
        reader->columns[column].placeholders =
            roles[k] != COLUMN_DURATION || dated ? PLACEHOLDERS_ANY : PLACEHOLDERS_UNDECIDED;
        for (int i = 0; i < reader->row_count; i++) {
            const int row = reader->rows[i];
            const char *text = sheet_text(&reader->sheet, row, column);
            if (!*sheet_value(reader, row, column) && !spelling_is_none(text) &&
                *sheet_field(reader, row, COLUMN_NAME)) {
                row_list_add(&found, sheet_position(&reader->sheet, row, column), text, "");
            }
        }
    }
    if (found.count) {
        import_omit(reader->import, found.first, "%s in place of a date or a time: %s",
                    label_count(found.count, "cell").text, row_list_text(&found));
    }
    row_list_free(&found);
}

static bool holds_a_time(const struct sheet_reader *reader, int row)
{
    const char *start = sheet_field(reader, row, COLUMN_START);
    return *sheet_field(reader, row, COLUMN_NAME) &&
           (spelling_is_length(sheet_field(reader, row, COLUMN_DURATION)) ||
            spelling_is_date(start) || spelling_is_length(start) ||
            spelling_is_date(sheet_field(reader, row, COLUMN_FINISH)) ||
            spelling_is_yes(sheet_field(reader, row, COLUMN_MILESTONE)));
}

/* The index of the first of the notes that end the sheet. */
static int find_notes(const struct sheet_reader *reader)
{
    int first = reader->row_count;
    while (first && !holds_a_time(reader, reader->rows[first - 1])) {
        first--;
    }
    int notes = first ? first : reader->row_count;
    for (bool apart = false; first && first < reader->row_count; first++) {
        const int row = reader->rows[first];
        apart |= reader->sheet.rows[row].after_gap;
        const bool timed = sheet_row_is_timed(reader, row);
        const bool linked = gives_links(reader, row) && *sheet_field(reader, row, COLUMN_NAME);
        const bool may_be_named = has_links(reader) && gives(reader, row, COLUMN_ID) &&
                                  reader->name_column[row] >= reader->column_of[COLUMN_NAME] &&
                                  *sheet_field(reader, row, COLUMN_NAME);
        notes = (linked && !timed) || (!apart && (timed || may_be_named)) ? first + 1 : notes;
    }
    return notes;
}

/* The first words that are no part of the grid, or "". */
static const char *first_words(const struct sheet_reader *reader, int row)
{
    for (int column = 0; column < reader->column_count; column++) {
        const char *text = sheet_text(&reader->sheet, row, column);
        if (!reader->columns[column].picture && text[strspn(text, "0123456789.,%-")]) {
            return text;
        }
    }
    return "";
}

static bool is_spare(const struct sheet_reader *reader, int index)
{
    const int row = reader->rows[index];
    const char *name = sheet_field(reader, row, COLUMN_NAME);
    if (*name) {
        /* "Task name" beside the whole project's dates, under a header that lacks it. */
        return !index && string_equal(spelling_word(name).text, "taskname");
    }
    return sheet_has(reader, COLUMN_START) ||
           (!strpbrk(sheet_field(reader, row, COLUMN_DURATION), "123456789") &&
            !gives_links(reader, row));
}

bool sheet_sift_rows(struct sheet_reader *reader)
{
    if (!sheet_is_plain_list(reader)) {
        return true;
    }
    int *name_column = NEW(int, reader->sheet.row_count);
    for (int i = 0; i < reader->row_count; i++) {
        name_column[reader->rows[i]] = find_name(reader, reader->rows[i]);
    }
    reader->name_column = name_column;
    allow_placeholders(reader);
    const int notes = find_notes(reader);
    struct row_list spare = {0};
    int kept = 0;
    bool timed = !reader->row_count;
    for (int i = 0; i < reader->row_count; i++) {
        const int row = reader->rows[i];
        const char *name = sheet_field(reader, row, COLUMN_NAME);
        const char *words = *name ? name : first_words(reader, row);
        if (i < notes && !is_spare(reader, i)) {
            reader->rows[kept++] = row;
            timed |= sheet_row_is_timed(reader, row);
        } else if (*words || sheet_row_is_timed(reader, row)) {
            row_list_add(&spare, name_position(reader, row),
                         *words ? words : sheet_field(reader, row, COLUMN_DURATION), "");
        }
    }
    reader->row_count = kept;
    if (spare.count) {
        import_omit(reader->import, spare.first, "%s lacking a task's name or a time: %s",
                    label_count(spare.count, "row").text, row_list_text(&spare));
    }
    row_list_free(&spare);
    return timed || fail_at(reader->error, sheet_position(&reader->sheet, reader->header, 0),
                            "no row has a task's name with a duration, or with a start and a "
                            "finish; fill those in, or say where they are with --column");
}

static bool is_named_as_phase(const struct sheet_reader *reader, int row)
{
    const char *name = sheet_field(reader, row, COLUMN_NAME);
    int capitals = 0;
    int small = 0;
    for (const char *at = name; *at; at++) {
        capitals += isupper((unsigned char)*at) != 0;
        small += islower((unsigned char)*at) != 0;
    }
    return string_starts_folded(name, "milestone:") ||
           reader->name_column[row] < reader->column_of[COLUMN_NAME] || (capitals > 4 && !small) ||
           wording_read(label_copy(name, MIN(strcspn(name, " :"), 20)).text).sorts & WORD_PHASE;
}

/* In days. False if it lacks either date. */
static bool read_days(const struct sheet_reader *reader, int row, struct span *days)
{
    struct moment start;
    struct moment finish;
    struct error unread;
    if (!spelling_date(sheet_field(reader, row, COLUMN_START), reader->order, &start, &unread) ||
        !spelling_date(sheet_field(reader, row, COLUMN_FINISH), reader->order, &finish, &unread)) {
        return false;
    }
    *days = (struct span){date_day_of(start.value), date_day_of(finish.value) + 1};
    return days->end > days->start;
}

/* How many rows after this one lie within its dates, if together they just fill them. */
static int count_enclosed(const struct span *days, int index, int count)
{
    const struct span own = days[index];
    struct span filled = {TICK_NEVER, TICK_ALWAYS};
    int next = index + 1;
    for (; next < MIN(count, index + PHASE_ROWS_LIMIT) && days[next].end &&
           days[next].start >= own.start && days[next].end <= own.end &&
           days[next].end - days[next].start < own.end - own.start;
         next++) {
        filled =
            (struct span){MIN(filled.start, days[next].start), MAX(filled.end, days[next].end)};
    }
    return filled.start == own.start && filled.end == own.end ? next - index - 1 : 0;
}

/* One long task may enclose others by chance, so it takes a second sign, or a second such row. */
static void find_dated_phases(const struct sheet_reader *reader, bool *heads)
{
    struct span *days = NEW(struct span, reader->row_count);
    bool *encloses = NEW(bool, reader->row_count);
    for (int i = 0; i < reader->row_count; i++) {
        if (!read_days(reader, reader->rows[i], &days[i])) {
            days[i] = (struct span){0, 0};
        }
    }
    int count = 0;
    int covered = 0;
    for (int i = 0, until = 0; i < reader->row_count; i++) {
        const int row = reader->rows[i];
        const int enclosed = days[i].end ? count_enclosed(days, i, reader->row_count) : 0;
        encloses[i] = enclosed && !gives_people(reader, row) && !gives_links(reader, row);
        heads[i] |=
            encloses[i] &&
            (gives_people(reader, reader->rows[i + 1]) ||
             (is_named_as_phase(reader, row) && !is_named_as_phase(reader, reader->rows[i + 1])));
        count += encloses[i];
        until = encloses[i] ? MAX(until, i + enclosed + 1) : until;
        covered += i < until;
    }
    for (int i = 0; count >= 2 && covered * 4 >= reader->row_count * 3 && i < reader->row_count;
         i++) {
        heads[i] |= encloses[i];
    }
    free(days);
    free(encloses);
}

static bool is_bare(const struct sheet_reader *reader, int row)
{
    return !sheet_row_is_timed(reader, row) && !gives_a_date(reader, row) &&
           !gives_links(reader, row) &&
           (!gives_people(reader, row) || is_named_as_phase(reader, row));
}

int sheet_find_phases(const struct sheet_reader *reader, bool *heads)
{
    if (!sheet_is_plain_list(reader) || !reader->row_count) {
        return 0;
    }
    const bool habit = is_bare(reader, reader->rows[0]);
    /* Of several bare rows together, one heads the tasks beneath and the others lack a time. */
    for (int i = 0, chosen = NO_ROW; i < reader->row_count; i++) {
        const int row = reader->rows[i];
        if (!is_bare(reader, row)) {
            if (chosen != NO_ROW) {
                heads[chosen] = true;
            }
            chosen = NO_ROW;
        } else if (is_named_as_phase(reader, row) ||
                   (habit &&
                    (chosen == NO_ROW || !is_named_as_phase(reader, reader->rows[chosen])))) {
            chosen = i;
        }
    }
    find_dated_phases(reader, heads);
    struct row_list found = {0};
    for (int i = 0; i < reader->row_count; i++) {
        if (heads[i]) {
            row_list_add(&found, name_position(reader, reader->rows[i]),
                         sheet_field(reader, reader->rows[i], COLUMN_NAME), "");
        }
    }
    const int count = found.count;
    if (count) {
        import_tell(reader->import,
                    "a row with no time, or just that of the rows beneath, heads a group: %s",
                    row_list_text(&found));
    }
    row_list_free(&found);
    return count;
}
