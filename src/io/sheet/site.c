#include "io/sheet/site.h"

#include "io/layout/values.h"
#include "plan/field_list.h"

#include <stdlib.h>
#include <string.h>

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
    const struct field *field = sheet_field_headed(OF_SITE, title);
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
