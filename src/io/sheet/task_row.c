#include "io/sheet/task_row.h"

const char *row_text(const struct row_reader *at, enum column_role role)
{
    return sheet_field(at->reader, at->row, role);
}

struct position row_position(const struct row_reader *at, enum column_role role)
{
    return sheet_position(&at->reader->sheet, at->row, at->reader->column_of[role]);
}

bool row_read_amount(const struct row_reader *at, int column, struct amount *amount)
{
    struct length length;
    if (!sheet_read_length(at->reader, at->row, column, &length)) {
        return false;
    }
    *amount = outline_working_time(&at->reader->outline, length, at->task);
    return true;
}
