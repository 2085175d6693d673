#include "io/sheet/task_row.h"

const char *row_text(const struct row_reader *at, enum column_role role)
{
    return sheet_field(at->reader, at->row, role);
}

struct position row_position(const struct row_reader *at, enum column_role role)
{
    return sheet_position(&at->reader->sheet, at->row, at->reader->column_of[role]);
}

bool row_names_way(const struct row_reader *at)
{
    return !spelling_is_none(row_text(at, COLUMN_WAY));
}

void row_set_need(const struct row_reader *at, struct need need)
{
    for (int i = 0; i < at->task->need_count; i++) {
        if (at->task->needs[i].member == need.member) {
            at->task->needs[i] = need;
            return;
        }
    }
    PUSH(at->task->needs, at->task->need_count, need);
}

bool row_read_amount(const struct row_reader *at, int column, struct amount *amount)
{
    struct length length;
    if (!sheet_read_length(at->reader, at->row, column, &length)) {
        return false;
    }
    *amount = at->reader->columns[column].heading.role == COLUMN_ELAPSED
                  ? length.amount
                  : outline_working_time(&at->reader->outline, length, at->task);
    return true;
}
