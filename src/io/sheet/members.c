#include "io/sheet/members.h"

#include "io/layout/values.h"
#include "io/sheet/entries.h"
#include "plan/checks.h"
#include "plan/field_list.h"
#include "plan/trades.h"

#include <stdlib.h>
#include <string.h>

/* A table beneath the tasks, with a row for each entry. */
struct member_table {
    struct sheet_reader *reader;
    struct sheet_table rows;
    enum field_owner owner;
    struct members *members;
    int names, counts, trades; /* columns, or NO_COLUMN */
};

static struct member_table table_of(struct sheet_reader *reader, enum field_owner owner)
{
    struct plan *plan = reader->outline.plan;
    const bool crew = owner == OF_WORKER;
    struct member_table table = {reader,    crew ? reader->crew : reader->things,
                                 owner,     crew ? &plan->workers : &plan->resources,
                                 NO_COLUMN, NO_COLUMN,
                                 NO_COLUMN};
    const int width = table.rows.end ? reader->sheet.rows[table.rows.header].extent : 0;
    for (int column = width - 1; column >= 0; column--) {
        const struct field *field =
            sheet_field_headed(owner, sheet_text(&reader->sheet, table.rows.header, column));
        const enum field_type type = field ? field->type : FIELD_TEXT;
        table.names = type == FIELD_NAME ? column : table.names;
        table.counts = type == FIELD_HEADCOUNT ? column : table.counts;
        table.trades = type == FIELD_SKILLS ? column : table.trades;
    }
    /* As in "Trade, Count, Day rate". */
    if (table.names == NO_COLUMN) {
        table.names = table.trades;
        table.trades = NO_COLUMN;
    }
    return table;
}

static int fail_taken(const struct sheet_reader *reader, int id, const char *kind)
{
    const struct member *other = plan_member(reader->outline.plan, id);
    return fail(reader->error, "the name '%s' is used twice, for a %s and a %s; rename one",
                other->name, member_kind(other), kind);
}

/* Gives the id, or 0. Unless `exact`, letter case is overlooked. A failure has no place yet. */
static int find_or_add_trade(struct sheet_reader *reader, const char *name, bool exact,
                             struct position at)
{
    struct outline *outline = &reader->outline;
    const int id =
        exact ? MAX(names_find(&outline->members, name), 0) : outline_find_member(outline, name);
    if (id && plan_member(outline->plan, id)->is_trade) {
        return id;
    }
    return names_find(&outline->members, name) >= 0
               ? fail_taken(reader, id, "trade")
               : outline_add_member(outline, &outline->plan->trades, name, at);
}

static bool read_trade(struct sheet_reader *reader, const char *entry, struct position at,
                       struct member *worker)
{
    decimal speed = DECIMAL_ONE;
    char *name = entry_split(reader, entry, NUMBER_OF_SPEED, &speed);
    name = name ? name : list_name(entry, strlen(entry));
    /* A lone plumber's trade is often just their name again. */
    const bool own_name = string_equal(name, worker->name) && speed == DECIMAL_ONE;
    const int trade = own_name ? 0 : find_or_add_trade(reader, name, *entry == '"', at);
    free(name);
    if (!trade || !speed_validate(speed, reader->error)) {
        return own_name;
    }
    trade_set_speed(worker, trade, speed);
    return true;
}

static bool read_trades(struct sheet_reader *reader, const char *text, struct position at,
                        int worker)
{
    struct pieces entries = sheet_split(text, strchr(text, ';') ? ";\n" : ",\n");
    bool read = true;
    for (int i = 0; read && i < entries.count; i++) {
        const char *entry = entries.items[i];
        read = (entry[strspn(entry, "0123456789")] ||
                fail(reader->error,
                     "a comma ends an entry here, which leaves '%.40s' alone; write 0.7 for 0,7",
                     entry)) &&
               read_trade(reader, entry, at,
                          plan_change_member(&reader->outline.plan->workers, worker));
    }
    pieces_free(&entries);
    return read;
}

/* `remarks` is false for all but the first worker of a counted row. */
static bool read_details(const struct member_table *table, int row, int index, bool remarks)
{
    struct sheet_reader *reader = table->reader;
    for (int column = 0; column < reader->sheet.rows[row].extent; column++) {
        const char *title = sheet_text(&reader->sheet, table->rows.header, column);
        const char *text = sheet_text(&reader->sheet, row, column);
        const struct position at = sheet_position(&reader->sheet, row, column);
        const struct field *field = sheet_field_headed(table->owner, title);
        if (spelling_is_none(text) || column == table->names ||
            (field && (field->type == FIELD_NAME || field->type == FIELD_HEADCOUNT)) ||
            string_equal(spelling_word(title).text, "id")) {
            continue;
        }
        if (!field && remarks) {
            import_omit(reader->import, at, "'%.60s' of the %s '%s'", title,
                        member_kind(table->members->items[index]),
                        table->members->items[index]->name);
        }
        if (field &&
            !(field->type == FIELD_SKILLS ? read_trades(reader, text, at, index)
                                          : sheet_read_value(reader, field, index, text, at))) {
            return fail_placed(reader->error, at);
        }
    }
    return true;
}

static bool read_headcount(const struct member_table *table, int row, int *count)
{
    struct sheet_reader *reader = table->reader;
    const char *text = sheet_text(&reader->sheet, row, table->counts);
    decimal number = 0;
    const bool read = sheet_read_number(reader, text, &number) &&
                      (number % DECIMAL_ONE == 0 ||
                       fail(reader->error, "a count must be a whole number, not '%.40s'", text)) &&
                      count_validate(table->members->count + number / DECIMAL_ONE, WORKER_LIMIT,
                                     "workers", reader->error);
    *count = (int)(number / DECIMAL_ONE);
    return read || fail_placed(reader->error, sheet_position(&reader->sheet, row, table->counts));
}

static bool add_numbered(const struct member_table *table, int trade, int number,
                         struct position at)
{
    struct outline *outline = &table->reader->outline;
    struct text name = {0};
    trade_add_numbered(&name, plan_member(outline->plan, trade)->name, number);
    const int other = names_find(&outline->members, name.bytes);
    const bool added = other >= 0 ? fail_taken(table->reader, other, "counted worker")
                                  : name_validate(name.bytes, outline->error) &&
                                        outline_add_member(outline, table->members, name.bytes, at);
    text_free(&name);
    if (added) {
        trade_set_speed(plan_change_member(table->members, table->members->count - 1), trade,
                        DECIMAL_ONE);
    }
    return added || fail_placed(outline->error, at);
}

static bool is_counted(const struct member_table *table, int row)
{
    return !spelling_is_none(sheet_text(&table->reader->sheet, row, table->counts));
}

/* The id of the trade that a counted row declares, or 0. */
static int counted_trade(const struct member_table *table, int row)
{
    struct sheet_reader *reader = table->reader;
    const struct position at = sheet_position(&reader->sheet, row, table->names);
    const int trade =
        find_or_add_trade(reader, sheet_text(&reader->sheet, row, table->names), true, at);
    return trade ? trade : fail_placed(reader->error, at);
}

static bool read_counted_row(const struct member_table *table, int row)
{
    const struct position at = sheet_position(&table->reader->sheet, row, table->names);
    const int trade = counted_trade(table, row);
    int count = 0;
    bool read = trade && read_headcount(table, row, &count);
    for (int number = 1; read && number <= count; number++) {
        read = add_numbered(table, trade, number, at) &&
               read_details(table, row, table->members->count - 1, number == 1);
    }
    return read;
}

/* With `comes_first`, the table declares the names, so two may differ only in letter case. */
static bool read_row(const struct member_table *table, int row, bool comes_first)
{
    struct sheet_reader *reader = table->reader;
    struct outline *outline = &reader->outline;
    const char *name = sheet_text(&reader->sheet, row, table->names);
    const struct position at = sheet_position(&reader->sheet, row, table->names);
    const int namesake = names_find(&outline->members, name);
    int index =
        plan_member_index(outline->plan, table->members,
                          comes_first ? MAX(namesake, 0) : outline_find_member(outline, name));
    if (index < 0 && namesake >= 0 && comes_first) {
        fail_taken(reader, namesake, table->owner == OF_WORKER ? "worker" : "resource");
        return fail_placed(reader->error, at);
    }
    if (index < 0 && !outline_add_member(outline, table->members, name, at)) {
        return false;
    }
    index = index < 0 ? table->members->count - 1 : index;
    return read_details(table, row, index, true) &&
           (table->owner == OF_WORKER ||
            resource_validate(table->members->items[index], reader->error) ||
            fail_placed(reader->error, at));
}

static bool read_table(const struct member_table *table, bool comes_first)
{
    bool read = true;
    /* A row above may mention one of these in another letter case. */
    for (int row = table->rows.header + 1; read && row < table->rows.end; row++) {
        read = !is_counted(table, row) || counted_trade(table, row);
    }
    for (int row = table->rows.header + 1; read && row < table->rows.end; row++) {
        read = is_counted(table, row) ? read_counted_row(table, row)
                                      : read_row(table, row, comes_first);
    }
    return read;
}

/* Those that the table has declared, with ids up to `declared`, each get one column. */
static int find_declared(const struct sheet_reader *reader, int column, const char *name,
                         int declared)
{
    const int id = entry_find_counted(reader, name);
    bool free_to_take = id && id <= declared && !plan_member(reader->outline.plan, id)->is_resource;
    for (int i = 0; free_to_take && i < column; i++) {
        free_to_take = reader->columns[i].worker != id;
    }
    return free_to_take ? id : 0;
}

static bool add_column_workers(struct sheet_reader *reader)
{
    struct outline *outline = &reader->outline;
    const int declared = outline->plan->id_count - 1;
    for (int i = 0; i < reader->column_count; i++) {
        struct sheet_column *column = &reader->columns[i];
        if (column->heading.role != COLUMN_TIMES) {
            continue;
        }
        const struct position at = sheet_position(&reader->sheet, reader->header, i);
        char *name = string_trimmed(column->title + column->heading.from, column->heading.length);
        const struct label numbered = label_of("W%d", outline->plan->workers.count + 1);
        column->worker = find_declared(reader, i, name, declared);
        if (!column->worker) {
            column->worker = outline_add_member(outline, &outline->plan->workers,
                                                *name ? name : numbered.text, at);
        }
        free(name);
        if (!column->worker) {
            return false;
        }
    }
    return true;
}

bool sheet_read_crew_and_things(struct sheet_reader *reader)
{
    const struct member_table things = table_of(reader, OF_RESOURCE);
    const struct member_table crew = table_of(reader, OF_WORKER);
    if (!read_table(&things, true)) {
        return false;
    }
    /* Only the table can tell which columns are trades. Without any, columns give the order. */
    return crew.counts != NO_COLUMN || crew.trades != NO_COLUMN
               ? read_table(&crew, true) && add_column_workers(reader)
               : add_column_workers(reader) && read_table(&crew, false);
}
