#include "io/layout/roles.h"

#include <string.h>

struct cell_counts sheet_count_cells(const struct sheet_reader *reader, int column)
{
    struct sheet_column unkept = {0};
    struct sheet_column *own =
        column >= 0 && column < reader->column_count ? &reader->columns[column] : &unkept;
    if (own->counted_rows == reader->row_count) {
        return own->counts;
    }
    struct cell_counts counts = {0};
    for (int i = 0; i < reader->row_count; i++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
        if (*text) {
            const bool length = !text[strspn(text, "0123456789")] || spelling_is_length(text);
            counts.filled++;
            *(length                                                    ? &counts.lengths
              : spelling_is_cannot(text) || spelling_is_undecided(text) ? &counts.cannot
                                                                        : &counts.other) += 1;
        }
    }
    own->counted_rows = reader->row_count;
    return own->counts = counts;
}

bool sheet_holds_dates(const struct sheet_reader *reader, int column)
{
    enum { SAMPLED = 20 };
    int filled = 0;
    int dates = 0;
    for (int i = 0; i < reader->row_count && filled < SAMPLED; i++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
        filled += !spelling_is_none(text);
        dates += *text && spelling_is_date(text);
    }
    return 2 * dates > filled;
}

enum column_role *sheet_role_at(const struct sheet_reader *reader, int column)
{
    return &reader->columns[column].heading.role;
}

void sheet_index_roles(struct sheet_reader *reader)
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
            *sheet_role_at(reader, *first) = COLUMN_UNKNOWN;
            *first = column;
        } else if (!may_repeat) {
            *sheet_role_at(reader, column) = COLUMN_UNKNOWN;
        }
    }
}

bool sheet_has(const struct sheet_reader *reader, enum column_role role)
{
    return reader->column_of[role] != NO_COLUMN;
}

bool sheet_counts_rows(const struct sheet_reader *reader, int column)
{
    bool counts = column != NO_COLUMN && reader->row_count > 2;
    for (int i = 0; counts && i < reader->row_count; i++) {
        counts = string_equal(sheet_text(&reader->sheet, reader->rows[i], column),
                              label_of("%d", i + 1).text);
    }
    return counts;
}

int sheet_count_distinct(const struct sheet_reader *reader, int column)
{
    struct names seen = {0};
    for (int i = 0; i < reader->row_count; i++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
        if (*text && names_find(&seen, text) < 0) {
            names_add(&seen, text, i);
        }
    }
    const int count = (int)seen.count;
    names_free(&seen);
    return count;
}

bool sheet_is_open(const struct sheet_reader *reader, int column)
{
    return !*sheet_role_at(reader, column) && !reader->columns[column].chosen;
}

void sheet_infer_role(struct sheet_reader *reader, int column, enum column_role role)
{
    *sheet_role_at(reader, column) = role;
    reader->columns[column].by_cells = true;
    sheet_index_roles(reader);
}

bool sheet_has_times(const struct sheet_reader *reader)
{
    return sheet_has(reader, COLUMN_DURATION) ||
           (sheet_has(reader, COLUMN_START) && sheet_has(reader, COLUMN_FINISH));
}
