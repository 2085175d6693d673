#include "io/formats.h"

#include "base/file.h"
#include "io/export/lp.h"
#include "io/ganttproject/read.h"
#include "io/mermaid/read.h"
#include "io/plan/examples.h"
#include "io/plan/fjs.h"
#include "io/plan/psplib.h"
#include "io/plan/rewrite.h"
#include "io/plan/tidy.h"
#include "io/plan/write_plan.h"
#include "io/primavera/read.h"
#include "io/project/read.h"
#include "io/project/write.h"
#include "io/sheet/read.h"
#include "io/sheet/write.h"
#include "io/text/decode.h"
#include "io/text/syntax.h"
#include "io/unread.h"
#include "io/workbook/archive.h"
#include "io/workbook/cell_grid.h"
#include "io/workbook/read.h"
#include "io/xlsx_out/table.h"

#include <string.h>
#include <strings.h>

typedef struct node *parse_function(const struct text *, struct arena *, struct error *);

static struct plan *read_tree(parse_function *parse, const struct text *text, struct import *import,
                              struct error *error)
{
    static const enum import_setting foreign[] = {IMPORT_SHAPE, IMPORT_UNIT, IMPORT_START};
    for (int i = 0; i < COUNT(foreign); i++) {
        if (*import->options.values[foreign[i]].text) {
            import_omit(import, (struct position){0, 0}, "%s, since a plan file has its own",
                        import_choices(foreign[i])->flag);
        }
    }
    struct arena arena = {0};
    struct node *root = parse(text, &arena, error);
    struct plan *plan = root ? tidy_read(root, &arena, import, error) : NULL;
    arena_free(&arena);
    return plan;
}

static bool write_tree(void (*print)(const struct node *, struct text *), const struct plan *plan,
                       struct text *out)
{
    struct arena arena = {0};
    print(schema_write(plan, &arena), out);
    arena_free(&arena);
    return true;
}

static struct plan *read_yaml(const struct text *text, struct import *import, struct error *error)
{
    struct plan *plan = read_tree(yaml_parse, text, import, error);
    if (plan) {
        plan_keep_source(plan, text, import->had_crlf);
    }
    return plan;
}

static struct plan *read_json(const struct text *text, struct import *import, struct error *error)
{
    return read_tree(json_parse, text, import, error);
}

static struct plan *read_fjs(const struct text *text, struct import *import, struct error *error)
{
    (void)import;
    return fjs_read(text, error);
}

static struct plan *read_psplib(const struct text *text, struct import *import, struct error *error)
{
    (void)import;
    return psplib_read(text, error);
}

static struct plan *read_xlsx(const struct text *bytes, struct import *import, struct error *error)
{
    struct workbook *book = workbook_open(bytes, error);
    struct plan *plan = NULL;
    if (book) {
        /* Naming a sheet asks for that table alone. */
        plan = !*import->options.values[IMPORT_SHEET].text && p6_workbook_is_recognised(book)
                   ? p6_workbook_read(book, import, error)
                   : workbook_read_plan(book, import, error);
    }
    workbook_free(book);
    return plan;
}

/* GanttProject's early versions saved as .xml too. */
static struct plan *read_xml(const struct text *text, struct import *import, struct error *error)
{
    return (gan_is_recognised(text_string(text)) ? gan_read : mspdi_read)(text, import, error);
}

static bool write_yaml(const struct plan *plan, struct text *out, struct error *error)
{
    (void)error;
    rewrite_yaml(plan, out);
    return true;
}

static bool write_json(const struct plan *plan, struct text *out, struct error *error)
{
    (void)error;
    return write_tree(json_print, plan, out);
}

static bool write_csv(const struct plan *plan, struct text *out, struct error *error)
{
    (void)error;
    struct csv_writer writer = csv_writer_begin(out, ',');
    sheet_write_plan(plan, &writer.rows);
    return true;
}

static bool write_tsv(const struct plan *plan, struct text *out, struct error *error)
{
    (void)error;
    struct csv_writer writer = csv_writer_begin(out, '\t');
    sheet_write_plan(plan, &writer.rows);
    return true;
}

static bool write_xlsx(const struct plan *plan, struct text *out, struct error *error)
{
    struct xlsx_file file;
    if (!xlsx_begin(&file, plan->site->name, error)) {
        return false;
    }
    struct xlsx_table table = xlsx_table_begin(xlsx_add_sheet(&file, "Plan"), 0);
    sheet_write_plan(plan, &table.rows);
    const bool opens_again = (int64_t)table.rows.row * table.column_count <= GRID_CELL_LIMIT;
    xlsx_table_end(&table);
    return xlsx_end(&file, out, error) &&
           (opens_again || fail(error, "the sheet would be over the limit of 10,000,000 cells and "
                                       "not open again; write a .csv or a .yaml file")) &&
           (!file.cut_count ||
            fail(error,
                 "a cell holds 32,767 characters, and %s needs more; write a .csv or a .yaml file",
                 file.first_cut.text));
}

static const struct format formats[] = {
    {"yaml", read_yaml, write_yaml, true, LOSSY_NONE},
    {"yml", read_yaml, write_yaml, true, LOSSY_NONE},
    {"json", read_json, write_json, true, LOSSY_NONE},
    {"csv", sheet_read_plan, write_csv, false, LOSSY_SHEET},
    {"tsv", sheet_read_plan, write_tsv, false, LOSSY_SHEET},
    {"xlsx", read_xlsx, write_xlsx, false, LOSSY_SHEET},
    {"xlsm", read_xlsx, NULL, false, LOSSY_SHEET},
    {"xml", read_xml, mspdi_write, false, LOSSY_PROJECT},
    {"gan", gan_read, NULL, false, LOSSY_NONE},
    {"xer", xer_read, NULL, false, LOSSY_NONE},
    {"mmd", mermaid_read, NULL, false, LOSSY_NONE},
    {"mermaid", mermaid_read, NULL, false, LOSSY_NONE},
    {"fjs", read_fjs, NULL, false, LOSSY_NONE},
    {"sm", read_psplib, NULL, false, LOSSY_NONE},
    {"mm", read_psplib, NULL, false, LOSSY_NONE},
    {"lp", NULL, lp_write, false, LOSSY_NONE},
};

const struct format *format_named(const char *extension)
{
    for (int i = 0; i < COUNT(formats); i++) {
        if (strcasecmp(formats[i].extension, extension) == 0) {
            return &formats[i];
        }
    }
    return NULL;
}

static bool has_key_of_plan(const char *text)
{
    for (; *text; text += strcspn(text, "\n")) {
        text += strspn(text, " \n");
        if (string_starts_folded(text, "tasks:") || string_starts_folded(text, "workers:")) {
            return true;
        }
    }
    return false;
}

static const struct format *guess_format(const char *text)
{
    static const char space[] = " \t\n";
    text += strspn(text, space);
    if (*text == '{') {
        return format_named(text[1 + strspn(text + 1, space)] == '"' ? "json" : "yaml");
    }
    if (xer_is_recognised(text)) {
        return format_named("xer");
    }
    /* A Markdown page may begin with a tag, and a plan's note may quote a chart. */
    if (!string_starts(text, "<?xml") && !string_starts_folded(text, "<project") &&
        mermaid_is_recognised(text) && !has_key_of_plan(text)) {
        return format_named("mmd");
    }
    if (*text == '<') {
        return format_named("xml");
    }
    if (*text && strspn(text, "0123456789. \t") == strcspn(text, "\n")) {
        return format_named("fjs");
    }
    if (psplib_is_recognised(text)) {
        return format_named("mm");
    }
    return format_named(strpbrk(text, ",;\t") && !has_key_of_plan(text) ? "csv" : "yaml");
}

static struct plan *read_text(struct text *contents, const struct format *format,
                              struct import *import, struct error *error)
{
    xer_clean_bytes(contents);
    if (!decode_import(contents, import, error)) {
        return NULL;
    }
    if (!unread_check_text(text_string(contents), error)) {
        import->foreign = false;
        return NULL;
    }
    return (format ? format : guess_format(text_string(contents)))->read(contents, import, error);
}

/* Some programs give a sheet of text the extension of a workbook, so that Excel opens it. */
static struct plan *read_false_workbook(struct text *contents, struct import *import,
                                        struct error *error)
{
    struct error cause;
    const bool decoded = decode_import(contents, import, &cause);
    const struct format *guess = decoded ? guess_format(text_string(contents)) : NULL;
    import->foreign = false;
    if (guess && (!guess->native || has_key_of_plan(text_string(contents)))) {
        return unread_check_text(text_string(contents), error)
                   ? guess->read(contents, import, error)
                   : NULL;
    }
    fail(error, "this is named as a workbook, but is %s; copy or save it again",
         contents->length ? "not one" : "empty");
    return NULL;
}

static void report_idle_choices(struct import *import)
{
    for (int setting = IMPORT_SHEET; setting <= IMPORT_PROJECT; setting++) {
        if (*import->options.values[setting].text && !import->offered[setting].count) {
            import_omit(import, (struct position){0, 0},
                        "%s, since this file offers no such choice",
                        import_choices((enum import_setting)setting)->flag);
        }
    }
}

struct plan *plan_import_bytes(struct text *contents, const struct format *format,
                               struct import *import, struct error *error)
{
    if (format && !format->read) {
        fail(error, "a .%s file is written for other programs, and cannot be read",
             format->extension);
        return NULL;
    }
    if (!unread_check_bytes(contents, error)) {
        import->foreign = false;
        return NULL;
    }
    struct plan *plan = archive_is_recognised(contents) ? read_xlsx(contents, import, error)
                        : format && format->read == read_xlsx
                            ? read_false_workbook(contents, import, error)
                            : read_text(contents, format, import, error);
    if (plan) {
        report_idle_choices(import);
    }
    return plan;
}

/* What the contents show is believed before the name: a sheet of text may be called .xls. */
static bool is_known_by_contents(const struct text *contents, const struct import *import)
{
    struct error unused;
    for (int i = 0; i < import->column_count; i++) {
        if (import->columns[i].role == COLUMN_NAME && *import->columns[i].heading &&
            heading_read(import->columns[i].heading).role) {
            return true;
        }
    }
    return import->offered[IMPORT_SHEET].count || !unread_check_bytes(contents, &unused) ||
           !unread_check_text(text_string(contents), &unused);
}

struct plan *plan_import(const char *path, struct import *import, struct error *error)
{
    struct text contents = {0};
    const struct format *format = format_named(file_extension(path));
    const bool read = example_is_named(path) ? example_read(path, &contents, error)
                                             : file_read(path, &contents, error);
    import->foreign = read && format && format->lossy;
    struct plan *plan = read ? plan_import_bytes(&contents, format, import, error) : NULL;
    if (read && !plan && !format && !is_known_by_contents(&contents, import) &&
        !unread_check_extension(file_extension(path), error)) {
        const struct import_options options = import->options;
        import_free(import);
        import->options = options;
    }
    text_free(&contents);
    return plan;
}

struct plan *plan_parse(struct text *contents, const struct format *format, struct error *error)
{
    struct import import = {0};
    struct plan *plan = plan_import_bytes(contents, format, &import, error);
    import_free(&import);
    return plan;
}

struct plan *plan_load(const char *path, struct error *error)
{
    struct import import = {0};
    struct plan *plan = plan_import(path, &import, error);
    import_free(&import);
    return plan;
}

bool plan_can_save(const char *path, struct error *error)
{
    const struct format *format = format_named(file_extension(path));
    return (format && format->native && !example_is_named(path)) ||
           fail(error, "a plan is saved in a file that ends in .yaml or .json");
}

bool plan_save(const struct plan *plan, const char *path, struct error *error)
{
    return plan_can_save(path, error) && plan_convert(plan, path, error);
}

bool plan_can_convert(const char *path, struct error *error)
{
    const struct format *format = format_named(file_extension(path));
    if (format && format->write && !example_is_named(path)) {
        return true;
    }
    struct text others = {0};
    for (int i = 0; i < COUNT(formats); i++) {
        if (formats[i].write && !formats[i].native) {
            text_addf(&others, " .%s", formats[i].extension);
        }
    }
    fail(error, "a plan is written to a file that ends in .yaml or .json, or one of%s",
         text_string(&others));
    text_free(&others);
    return false;
}

bool plan_convert(const struct plan *plan, const char *path, struct error *error)
{
    if (!plan_can_convert(path, error)) {
        return false;
    }
    const struct format *format = format_named(file_extension(path));
    struct text contents = {0};
    const bool saved =
        format->write(plan, &contents, error) &&
        (contents.length <= FILE_LIMIT || !format->read ||
         fail(error, "the file would be over the limit of 64 MB and not open again")) &&
        file_write(path, &contents, error);
    text_free(&contents);
    return saved;
}
