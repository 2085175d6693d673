#include "io/export/workbook.h"

#include "io/export/task_sheet.h"
#include "io/export/workbook_gantt.h"
#include "io/export/workbook_site.h"
#include "io/xlsx_out/table.h"

static void add_schedule(const struct export *export, struct xlsx_file *file)
{
    const struct xlsx_sheet sheet = xlsx_add_sheet(file, "Schedule");
    struct xlsx_table table = xlsx_table_begin(sheet, TITLE_ROWS);
    task_sheet_write_for_client(export, &table.rows);
    workbook_put_title(export, sheet, table.column_count, xlsx_table_width(&table));
    xlsx_table_filter(&table);
    xlsx_table_end(&table);
}

bool export_workbook(const struct export *export, struct text *out, struct error *error)
{
    struct xlsx_file file;
    if (!xlsx_begin(&file, export_title(export), error)) {
        return false;
    }
    add_schedule(export, &file);
    workbook_add_gantt(export, &file);
    workbook_add_site(export, &file);
    if (file.cut_count) {
        struct text warning = {0};
        text_addf(&warning, "a cell holds 32,767 characters, so the text is cut short in %s",
                  file.first_cut.text);
        text_add(&warning,
                 file.cut_count > 1 ? label_of(" and %d more", file.cut_count - 1).text : "");
        export_warn(export, text_string(&warning));
        text_free(&warning);
    }
    return xlsx_end(&file, out, error);
}
