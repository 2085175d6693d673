#include "io/layout/date_columns.h"

#include "io/layout/roles.h"
#include "io/text/wording.h"

#include <stdlib.h>

enum { SAMPLED = 100, COLUMNS_TRIED = 30 };

static bool follows_in_order(const struct sheet_reader *reader, int first, int second,
                             enum date_order order)
{
    int filled = 0;
    int compared = 0;
    int earlier = 0;
    for (int i = 0; i < reader->row_count && filled < SAMPLED; i++) {
        const char *from = sheet_text(&reader->sheet, reader->rows[i], first);
        const char *to = sheet_text(&reader->sheet, reader->rows[i], second);
        struct moment start;
        struct moment finish;
        struct error unread;
        filled += *from && *to;
        if (spelling_date(from, order, &start, &unread) &&
            spelling_date(to, order, &finish, &unread)) {
            compared++;
            earlier += date_day_of(finish.value) < date_day_of(start.value);
        }
    }
    return 2 * compared > filled && earlier * 5 <= compared;
}

/* In nearly every row. Whether days or months come first is not yet known. */
static bool follows(const struct sheet_reader *reader, int first, int second)
{
    return reader->order ? follows_in_order(reader, first, second, reader->order)
                         : follows_in_order(reader, first, second, ORDER_DAY_FIRST) ||
                               follows_in_order(reader, first, second, ORDER_MONTH_FIRST);
}

static bool may_be(const struct sheet_reader *reader, int column, enum column_role role)
{
    if (column < 0 || column >= reader->column_count || !sheet_is_open(reader, column)) {
        return false;
    }
    const unsigned against = WORD_ACTUAL | WORD_RECORD | WORD_QUANTITY |
                             (role == COLUMN_START ? WORD_FINISH | WORD_DUE : WORD_START);
    return !(wording_read(reader->columns[column].title).sorts & against) &&
           !spelling_is_date(reader->columns[column].title) && sheet_holds_dates(reader, column);
}

/* The nearest column that may be the other end. One date throughout is today's, unless next door.
 */
static int find_other_end(const struct sheet_reader *reader, int known, enum column_role role,
                          int reach)
{
    const int side = role == COLUMN_FINISH ? 1 : -1;
    for (int step = 2; step < 2 * (reach + 1); step++) {
        const int column = known + step / 2 * (step % 2 ? -side : side);
        if (may_be(reader, column, role) &&
            (step == 2 || sheet_count_distinct(reader, column) > 1) &&
            (role == COLUMN_FINISH ? follows(reader, known, column)
                                   : follows(reader, column, known))) {
            return column;
        }
    }
    return NO_COLUMN;
}

static void find_both(struct sheet_reader *reader, int reach)
{
    int lone = NO_COLUMN;
    for (int column = 0; column < MIN(reader->column_count, COLUMNS_TRIED); column++) {
        if (!may_be(reader, column, COLUMN_START)) {
            continue;
        }
        const int finish = find_other_end(reader, column, COLUMN_FINISH, reach);
        if (finish != NO_COLUMN) {
            sheet_infer_role(reader, column, COLUMN_START);
            sheet_infer_role(reader, finish, COLUMN_FINISH);
            return;
        }
        const char *title = reader->columns[column].title;
        const struct wording wording = wording_read(title);
        if (wording.sorts & WORD_START || wording_is(wording, WORD_PERIOD, WORD_FILLER) ||
            string_equal(spelling_word(title).text, "from")) {
            lone = lone == NO_COLUMN ? column : lone;
        }
    }
    const int began = reader->column_of[COLUMN_ACTUAL_START];
    const int ended = reader->column_of[COLUMN_ACTUAL_FINISH];
    if (sheet_has(reader, COLUMN_DURATION)) {
        if (lone != NO_COLUMN) {
            sheet_infer_role(reader, lone, COLUMN_START);
        }
    } else if (began != NO_COLUMN && ended != NO_COLUMN && !reader->columns[began].chosen &&
               !reader->columns[ended].chosen) {
        sheet_infer_role(reader, began, COLUMN_START);
        sheet_infer_role(reader, ended, COLUMN_FINISH);
    }
}

void sheet_infer_dates(struct sheet_reader *reader)
{
    const int start = reader->column_of[COLUMN_START];
    const int due = reader->column_of[column_role_of(TASK_FIELD(due))];
    const int end = sheet_has(reader, COLUMN_FINISH) ? reader->column_of[COLUMN_FINISH] : due;
    /* Durations need no dates, so beside them a date further off is likely to be something else. */
    const int reach = sheet_has(reader, COLUMN_DURATION) ? 2 : COLUMNS_TRIED;
    if (start == NO_COLUMN && end == NO_COLUMN) {
        find_both(reader, reach);
    } else if (start == NO_COLUMN || end == NO_COLUMN) {
        const enum column_role role = start == NO_COLUMN ? COLUMN_START : COLUMN_FINISH;
        const int found = find_other_end(reader, MAX(start, end), role, reach);
        if (found != NO_COLUMN) {
            sheet_infer_role(reader, found, role);
        }
    }
}
