#include "io/sheet/site.h"

#include "io/sheet/values.h"
#include "plan/field_list.h"

#include <stdlib.h>
#include <string.h>

static const struct field *field_headed(enum field_owner owner, const char *title)
{
    const struct label word = spelling_word(title);
    EACH_FIELD (field, owner) {
        if (field->column.title && spelling_among(word.text, field->column.words)) {
            return field;
        }
    }
    return NULL;
}

static bool read_resources(struct sheet_reader *reader, const char *text, struct position at)
{
    struct pieces entries = sheet_split(text, ",;");
    bool read = true;
    for (int i = 0; read && i < entries.count; i++) {
        char *name = list_name(entries.items[i], strlen(entries.items[i]));
        read =
            outline_add_member(&reader->outline, &reader->outline.plan->resources, name, at) != 0;
        free(name);
    }
    pieces_free(&entries);
    return read;
}

static bool read_setting(struct sheet_reader *reader, int row, bool timebase)
{
    const char *title = sheet_text(&reader->sheet, row, 0);
    const char *text = sheet_text(&reader->sheet, row, 1);
    const struct position at = sheet_position(&reader->sheet, row, 1);
    const struct field *field = field_headed(OF_SITE, title);
    if (!*text || (field && field->sets_timebase) != timebase) {
        return true;
    }
    if (field) {
        return sheet_read_value(reader, field, 0, text, at);
    }
    if (string_equal(spelling_word(title).text, "resources")) {
        return read_resources(reader, text, at);
    }
    import_omit(reader->import, at, "the unknown setting '%.60s'", title);
    return true;
}

bool sheet_read_settings(struct sheet_reader *reader)
{
    for (int pass = 0; pass < 2; pass++) {
        for (int row = reader->settings.header + 1; row < reader->settings.end; row++) {
            if (!read_setting(reader, row, pass == 0)) {
                return fail_placed(reader->error, sheet_position(&reader->sheet, row, 1));
            }
        }
    }
    return true;
}

static bool add_column_workers(struct sheet_reader *reader)
{
    struct outline *outline = &reader->outline;
    for (int i = 0; i < reader->column_count; i++) {
        struct sheet_column *column = &reader->columns[i];
        if (column->heading.role != COLUMN_TIMES) {
            continue;
        }
        const struct position at = sheet_position(&reader->sheet, reader->header, i);
        char *name = string_trimmed(column->title + column->heading.from, column->heading.length);
        const struct label numbered = label_of("W%d", outline->plan->workers.count + 1);
        column->worker =
            outline_add_member(outline, &outline->plan->workers, *name ? name : numbered.text, at);
        free(name);
        if (!column->worker) {
            return false;
        }
    }
    return true;
}

static bool read_detail(struct sheet_reader *reader, int row, int column, int worker)
{
    const char *title = sheet_text(&reader->sheet, reader->crew.header, column);
    const char *text = sheet_text(&reader->sheet, row, column);
    const struct position at = sheet_position(&reader->sheet, row, column);
    const struct field *field = field_headed(OF_WORKER, title);
    if (spelling_is_none(text) || field == WORKER_FIELD(name) ||
        string_equal(spelling_word(title).text, "id")) {
        return true;
    }
    if (!field) {
        import_omit(reader->import, at, "'%.60s' of the worker '%s'", title,
                    reader->outline.plan->workers.items[worker]->name);
        return true;
    }
    return sheet_read_value(reader, field, worker, text, at) || fail_placed(reader->error, at);
}

bool sheet_read_crew(struct sheet_reader *reader)
{
    const struct sheet *sheet = &reader->sheet;
    struct outline *outline = &reader->outline;
    struct members *workers = &outline->plan->workers;
    if (!add_column_workers(reader)) {
        return false;
    }
    int names = 0;
    while (reader->crew.end && names < sheet->rows[reader->crew.header].extent &&
           field_headed(OF_WORKER, sheet_text(sheet, reader->crew.header, names)) !=
               WORKER_FIELD(name)) {
        names++;
    }
    for (int row = reader->crew.header + 1; row < reader->crew.end; row++) {
        const char *name = sheet_text(sheet, row, names);
        const struct position at = sheet_position(sheet, row, names);
        const int index =
            plan_member_index(outline->plan, workers, outline_find_member(outline, name));
        if (index < 0 && !outline_add_member(outline, workers, name, at)) {
            return false;
        }
        const int worker = index < 0 ? workers->count - 1 : index;
        for (int column = 0; column < sheet->rows[row].extent; column++) {
            if (!read_detail(reader, row, column, worker)) {
                return false;
            }
        }
    }
    return true;
}
