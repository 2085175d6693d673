#include "io/sheet/read.h"

#include "io/layout/columns.h"
#include "io/layout/sift.h"
#include "io/layout/tables.h"
#include "io/outline/finish.h"
#include "io/sheet/conventions.h"
#include "io/sheet/links.h"
#include "io/sheet/members.h"
#include "io/sheet/rows.h"
#include "io/sheet/site.h"
#include "io/sheet/tasks.h"

#include <stdlib.h>

struct plan *sheet_read_cells(struct sheet *sheet, struct import *import, struct error *error)
{
    struct sheet_reader reader = {.sheet = *sheet,
                                  .outline = outline_begin(import, error),
                                  .import = import,
                                  .error = error,
                                  .order = (enum date_order)import_chosen(import, IMPORT_DATES)};
    reader.outline.origin = FROM_SHEET;
    *sheet = (struct sheet){0};
    const bool read = sheet_find_tables(&reader) && sheet_find_columns(&reader) &&
                      sheet_check_rows(&reader) && sheet_sift_rows(&reader) &&
                      sheet_read_settings(&reader) && sheet_find_conventions(&reader) &&
                      sheet_read_crew_and_things(&reader) && sheet_add_rows(&reader) &&
                      sheet_read_tasks(&reader) && sheet_read_links(&reader);
    sheet_free(&reader.sheet);
    names_free(&reader.lone_names);
    calendar_cache_free(reader.calendars);
    free(reader.name_column);
    free(reader.rows);
    free(reader.way_rows);
    free(reader.columns);
    free(reader.entry_of);
    return outline_finish(&reader.outline, read);
}

struct plan *sheet_read_plan(const struct text *text, struct import *import, struct error *error)
{
    struct sheet sheet;
    import->foreign = true;
    if (!sheet_parse(text, &sheet, error)) {
        sheet_free(&sheet);
        return NULL;
    }
    return sheet_read_cells(&sheet, import, error);
}
