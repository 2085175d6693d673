#include "io/layout/report.h"

#include <string.h>

enum { SAMPLES = 3, LISTED = 8, UNTITLED_LISTED = 2 };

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

/* What is said of a column besides its role. */
enum note {
    NOTE_NONE,
    NOTE_BY_CELLS,
    NOTE_LENDS_NAMES,
    NOTE_USELESS,
    NOTE_MISFIT,
    NOTE_UNKNOWN,
    NOTES
};

/* A subtask's name may stand beside the column of names. */
static bool lends_names(const struct sheet_reader *reader, int column)
{
    const int names = reader->column_of[COLUMN_NAME];
    const char *title = reader->columns[column].title;
    const bool may_lend = reader->shape == SHAPE_LIST && names != NO_COLUMN &&
                          column == names + 1 &&
                          (!*title || heading_read(title).role == COLUMN_NAME);
    for (int i = 0; may_lend && i < reader->row_count; i++) {
        if (!*sheet_text(&reader->sheet, reader->rows[i], names) &&
            *sheet_text(&reader->sheet, reader->rows[i], column)) {
            return true;
        }
    }
    return false;
}

static enum note note_on(const struct sheet_reader *reader, int column)
{
    const struct sheet_column *own = &reader->columns[column];
    if (own->heading.role > COLUMN_IGNORE) {
        return own->by_cells ? NOTE_BY_CELLS : NOTE_NONE;
    }
    return own->picture || !*reader->import->columns[column].sample ? NOTE_NONE
           : own->heading.role                                      ? NOTE_USELESS
           : own->misfit                                            ? NOTE_MISFIT
           : lends_names(reader, column)                            ? NOTE_LENDS_NAMES
                                                                    : NOTE_UNKNOWN;
}

static void report_note(const struct sheet_reader *reader, int count, enum note note)
{
    struct text list = {0};
    int listed = 0;
    int untitled = 0;
    int more = 0;
    for (int column = 0; column < count; column++) {
        if (note_on(reader, column) != note) {
            continue;
        }
        if (listed == LISTED || (!*reader->columns[column].title && ++untitled > UNTITLED_LISTED)) {
            more++;
            continue;
        }
        text_addf(&list, "%s%s", listed++ ? ", " : "", column_label(reader, column).text);
    }
    if (more) {
        text_addf(&list, " and %d more", more);
    }
    struct import *import = reader->import;
    const struct position at = sheet_position(&reader->sheet, reader->header, 0);
    const int first = import->remark_count;
    switch (listed ? note : NOTE_NONE) {
    case NOTE_BY_CELLS:
        import_tell(import, "went by the cells, not the heading, for %s (or else --column)",
                    list.bytes);
        break;
    case NOTE_LENDS_NAMES:
        import_tell(import, "%s names the rows that have nothing under %s", list.bytes,
                    column_label(reader, reader->column_of[COLUMN_NAME]).text);
        break;
    case NOTE_USELESS:
        import_omit(import, at, "%s, of no use to a plan", list.bytes);
        break;
    case NOTE_MISFIT:
        import_omit(import, at,
                    "%s, whose cells do not fit the heading; map with --column HEADING=ROLE",
                    list.bytes);
        break;
    case NOTE_UNKNOWN:
        import_omit(import, at, "%s, not recognised; map with --column HEADING=ROLE", list.bytes);
        break;
    default:
        break;
    }
    if (import->remark_count > first) {
        import->remarks[first].shown_by_columns = note == NOTE_USELESS || note == NOTE_UNKNOWN;
    }
    text_free(&list);
}

void sheet_report_columns(const struct sheet_reader *reader)
{
    static const char *const shapes[] = {"", "a matrix of tasks by workers", "a list of tasks",
                                         "a row for each task and worker (or else --shape list)"};
    struct text used = {0};
    struct text workers = {0};

    int count = reader->column_count;
    while (count && reader->columns[count - 1].picture) {
        count--;
    }
    for (int column = 0; column < count; column++) {
        const enum column_role role = reader->columns[column].heading.role;
        struct text *list = role == COLUMN_TIMES ? &workers : &used;
        publish_column(reader, column);
        if (role > COLUMN_IGNORE) {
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
    reader->import->remarks[first].shown_by_columns = true;
    for (int note = NOTE_BY_CELLS; note < NOTES; note++) {
        report_note(reader, count, (enum note)note);
    }
    report_grid(reader);
    text_free(&used);
    text_free(&workers);
}
