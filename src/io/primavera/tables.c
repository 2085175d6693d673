#include "io/primavera/tables.h"

#include "io/text/spelling.h"

#include <string.h>

enum { CELL_LIMIT = 20000000 };

static const struct {
    const char *name, *key, *key_in_workbook;
} kinds[P6_TABLES] = {
    [P6_PROJECT] = {"PROJECT", "proj_id", ""},
    [P6_PROJWBS] = {"PROJWBS", "wbs_id", ""},
    [P6_TASK] = {"TASK", "task_id", "task_code"},
    [P6_TASKPRED] = {"TASKPRED", "", ""},
    [P6_TASKRSRC] = {"TASKRSRC", "", ""},
    [P6_RSRC] = {"RSRC", "rsrc_id", "rsrc_short_name"},
    [P6_PROJCOST] = {"PROJCOST", "", ""},
    [P6_RSRCRATE] = {"RSRCRATE", "", ""},
    [P6_ROLES] = {"ROLES", "role_id", ""},
    [P6_ROLERATE] = {"ROLERATE", "role_id", ""},
    [P6_RSRCROLE] = {"RSRCROLE", "", ""},
    [P6_CALENDAR] = {"CALENDAR", "clndr_id", ""},
    [P6_SCHEDOPTIONS] = {"SCHEDOPTIONS", "proj_id", ""},
    [P6_TASKMEMO] = {"TASKMEMO", "", ""},
    [P6_WBSMEMO] = {"WBSMEMO", "", ""},
    [P6_TASKPROC] = {"TASKPROC", "", ""},
    [P6_TASKACTV] = {"TASKACTV", "", ""},
    [P6_UDFVALUE] = {"UDFVALUE", "", ""},
};

const char *p6_table_name(enum p6_table_id id)
{
    return kinds[id].name;
}

/* A quote within a value is written twice. */
static const char *keep_value(struct arena *arena, const char *text, size_t length)
{
    for (; length && *text == ' '; length--) {
        text++;
    }
    while (length && text[length - 1] == ' ') {
        length--;
    }
    if (!length) {
        return "";
    }
    char *value = arena_text(arena, text, length);
    char *kept = value;
    for (const char *at = value; *at; at += *at == '"' && at[1] == '"' ? 2 : 1) {
        *kept++ = *at;
    }
    *kept = '\0';
    return value;
}

/* A value may hold line ends, so a row runs to the next line that begins with a mark. */
static size_t row_length(const char *text, int *lines)
{
    size_t length = strcspn(text, "\n");
    for (*lines = 1; text[length] && text[length + 1] &&
                     (text[length + 1] != '%' || !strchr("TFRE", text[length + 2]));
         ++*lines) {
        length += 1 + strcspn(text + length + 1, "\n");
    }
    return length;
}

static void add_row(struct sheet *sheet, const char *text, const char *end, int line)
{
    struct sheet_row row = {.line = line, .first = sheet->cell_count};
    while (end > text && end[-1] == '\n') {
        end--;
    }
    for (text = memchr(text, '\t', (size_t)(end - text));
         text && sheet->cell_count <= CELL_LIMIT;) {
        const char *value = text + 1;
        text = memchr(value, '\t', (size_t)(end - value));
        PUSH(sheet->cells, sheet->cell_count,
             (struct sheet_cell){
                 .text = keep_value(&sheet->arena, value, (size_t)((text ? text : end) - value))});
        row.extent = row.filled = ++row.count;
    }
    PUSH(sheet->rows, sheet->row_count, row);
}

enum p6_table_id p6_table_at(const char *text)
{
    text += strspn(text, " \t");
    const struct label name = label_copy(text, strcspn(text, " \t\r\n"));
    int id = 0;
    while (id < P6_TABLES && !string_equal(kinds[id].name, name.text)) {
        id++;
    }
    return (enum p6_table_id)id;
}

static bool check_row(const struct sheet *sheet, struct position at, struct error *error)
{
    const int last = sheet->row_count - 1;
    for (int column = sheet->rows[0].count; column < sheet->rows[last].count; column++) {
        if (*sheet_text(sheet, last, column)) {
            return fail_at(error, at, "this row has %d values for %d fields; export the file again",
                           sheet->rows[last].count, sheet->rows[0].count);
        }
    }
    return sheet->cell_count <= CELL_LIMIT ||
           fail_at(error, at, "the table is over the limit of 20,000,000 values");
}

static void read_currency(const char *header, struct p6_file *file)
{
    enum { CURRENCY_FIELD = 8 };
    for (int i = 0; i < CURRENCY_FIELD; i++) {
        header += strcspn(header, "\t\n");
        header += *header == '\t';
    }
    file->currency = label_copy(header, strspn(header, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
}

bool p6_parse_xer(const char *text, struct p6_file *file, struct error *error)
{
    struct position at = {1, 1};
    for (; *text && strchr(" \t\n", *text); text++) {
        at.line += *text == '\n';
    }
    if (!string_starts(text, "ERMHDR")) {
        return fail_at(error, at, "this is not a Primavera .xer file, which begins with ERMHDR");
    }
    read_currency(text, file);
    struct p6_table *table = NULL;
    for (int lines = 0; *text && !string_starts(text, "%E"); at.line += lines) {
        const char *end = text + row_length(text, &lines);
        if (string_starts(text, "%T")) {
            const enum p6_table_id id = p6_table_at(text + 2);
            table = id < P6_TABLES ? &file->tables[id] : NULL;
        } else if (table && string_starts(text, "%F")) {
            if (table->first) {
                return fail_at(error, at, "this table comes twice; export the file again");
            }
            add_row(&table->sheet, text, end, at.line);
            table->first = 1;
        } else if (table && string_starts(text, "%R")) {
            if (!table->first) {
                return fail_at(error, at, "this row has no line of fields, %%F, above it");
            }
            add_row(&table->sheet, text, end, at.line);
            if (!check_row(&table->sheet, at, error)) {
                return false;
            }
        }
        text = end + (*end == '\n');
    }
    file->is_cut_short = !*text;
    p6_index(file);
    return true;
}

void p6_index(struct p6_file *file)
{
    for (int id = 0; id < P6_TABLES; id++) {
        struct p6_table *table = &file->tables[id];
        for (int column = 0; table->sheet.row_count && column < table->sheet.rows[0].count;
             column++) {
            const char *field = sheet_text(&table->sheet, 0, column);
            if (names_find(&table->fields, field) < 0) {
                names_add(&table->fields, field, column);
            }
        }
        EACH_RECORD (record, file, id) {
            const char *key = p6_key(file, (enum p6_table_id)id, record);
            if (*key && names_find(&table->keys, key) < 0) {
                names_add(&table->keys, key, record.row);
            }
        }
    }
}

void p6_file_free(struct p6_file *file)
{
    for (int id = 0; id < P6_TABLES; id++) {
        sheet_free(&file->tables[id].sheet);
        names_free(&file->tables[id].fields);
        names_free(&file->tables[id].keys);
    }
}

struct p6_record p6_find(const struct p6_file *file, enum p6_table_id id, const char *key)
{
    const int row = names_find(&file->tables[id].keys, key);
    return row < 0 ? (struct p6_record){0} : (struct p6_record){&file->tables[id], row};
}

const char *p6_key(const struct p6_file *file, enum p6_table_id id, struct p6_record record)
{
    return p6_text(record, file->is_workbook ? kinds[id].key_in_workbook : kinds[id].key);
}

const char *p6_text(struct p6_record record, const char *fields)
{
    while (record.table && *fields) {
        const size_t length = strcspn(fields, " ");
        const int column = names_find(&record.table->fields, label_copy(fields, length).text);
        const char *text = column < 0 ? "" : sheet_text(&record.table->sheet, record.row, column);
        if (*text) {
            return text;
        }
        fields += length + (fields[length] == ' ');
    }
    return "";
}

bool p6_is(struct p6_record record, const char *field, const char *words)
{
    const struct label word = spelling_word(p6_text(record, field));
    return *word.text && spelling_among(word.text, words);
}

struct position p6_position(struct p6_record record)
{
    return (struct position){record.table ? record.table->sheet.rows[record.row].line : 1, 1};
}
