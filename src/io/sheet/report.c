#include "io/sheet/report.h"

#include <string.h>

enum { SAMPLES = 3 };

static struct label column_label(const struct sheet_reader *reader, int column)
{
    const char *title = reader->columns[column].title;
    struct label label = *title ? label_of("'%.60s'", title) : label_of("column %d", column + 1);
    for (char *end = strchr(label.text, '\n'); end; end = strchr(end, '\n')) {
        *end = ' ';
    }
    return label;
}

static void publish_column(const struct sheet_reader *reader, int column)
{
    struct text sample = {0};
    for (int i = 0, shown = 0; i < reader->row_count && shown < SAMPLES; i++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
        if (*text) {
            text_addf(&sample, "%s%.200s", shown++ ? " | " : "", text);
        }
    }
    const struct import_column published = {string_copy(reader->columns[column].title),
                                            string_copy(text_string(&sample)),
                                            reader->columns[column].heading.role};
    PUSH(reader->import->columns, reader->import->column_count, published);
    text_free(&sample);
}

static void report_grid(const struct sheet_reader *reader)
{
    int first = NO_COLUMN;
    int count = 0;
    for (int column = reader->column_count - 1; column >= 0; column--) {
        first = reader->columns[column].picture ? column : first;
        count += reader->columns[column].picture;
    }
    if (count) {
        import_tell(reader->import, "the grid of %s from column %d on is taken as a picture",
                    label_count(count, "column").text, first + 1);
    }
}

void sheet_report_columns(const struct sheet_reader *reader)
{
    static const char *const shapes[] = {"", "a matrix of tasks by workers", "a list of tasks",
                                         "a row for each task and worker (or else --shape list)"};
    struct text used = {0};
    struct text workers = {0};
    struct text unused[2] = {{0}, {0}};
    int count = reader->column_count;
    while (count && reader->columns[count - 1].picture) {
        count--;
    }
    for (int column = 0; column < count; column++) {
        const enum column_role role = reader->columns[column].heading.role;
        struct text *list = role <= COLUMN_IGNORE  ? &unused[role]
                            : role == COLUMN_TIMES ? &workers
                                                   : &used;
        publish_column(reader, column);
        if (role > COLUMN_IGNORE ||
            (*reader->import->columns[column].sample && !reader->columns[column].picture)) {
            text_separate(list, ", ");
            text_addf(list, "%s%s%s", column_label(reader, column).text,
                      list == &used ? " as " : "", list == &used ? column_role_name(role) : "");
        }
    }
    import_tell(reader->import, "read as %s%s", shapes[reader->shape],
                reader->header == NO_ROW ? ", with no header" : "");
    const int first = reader->import->remark_count;
    import_tell(reader->import, "took %s%s%s", text_string(&used),
                workers.length ? "; workers " : "", text_string(&workers));
    const struct position at = sheet_position(&reader->sheet, reader->header, 0);
    if (unused[COLUMN_IGNORE].length) {
        import_omit(reader->import, at, "%s, of no use to a plan",
                    text_string(&unused[COLUMN_IGNORE]));
    }
    if (unused[COLUMN_UNKNOWN].length) {
        import_omit(reader->import, at, "%s, not recognised; map with --column HEADING=ROLE",
                    text_string(&unused[COLUMN_UNKNOWN]));
    }
    for (int i = first; i < reader->import->remark_count; i++) {
        reader->import->remarks[i].shown_by_columns = true;
    }
    report_grid(reader);
    text_free(&used);
    text_free(&workers);
    text_free(&unused[COLUMN_IGNORE]);
    text_free(&unused[COLUMN_UNKNOWN]);
}
