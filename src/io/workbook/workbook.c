#include "io/workbook/workbook.h"

#include "base/names.h"
#include "io/text/spelling.h"
#include "io/workbook/worksheet.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { SHEET_LIMIT = 1000, RELATION_LIMIT = 10000, FOLDER_BYTES = 255 };

struct listed_sheet {
    const char *name, *part;
    bool hidden;
};

struct workbook {
    struct archive *archive;
    struct shared shared;
    struct listed_sheet *sheets;
    int sheet_count;
};

/* Its type is the last word of a URI, which is the same in strict and transitional files. */
struct relation {
    const char *type, *part;
};

struct opening {
    struct workbook *book;
    const char *source; /* the part whose relations these are */
    struct relation *relations;
    int relation_count;
    struct names ids;
    struct error *error;
};

static const char *kept(struct workbook *book, const char *text)
{
    return arena_text(&book->shared.arena, text, strlen(text));
}

static size_t folder_length(const char *part)
{
    const char *slash = strrchr(part, '/');
    return slash ? (size_t)(slash + 1 - part) : 0;
}

static const char *resolve(const struct opening *opening, const char *target)
{
    size_t folder = *target == '/' ? 0 : folder_length(opening->source);
    target += *target == '/' ? 1 : string_starts(target, "./") ? 2 : 0;
    for (; folder && string_starts(target, "../"); target += strlen("../")) {
        for (folder--; folder && opening->source[folder - 1] != '/';) {
            folder--;
        }
    }
    struct text path = {0};
    text_addf(&path, "%.*s%s", (int)MIN(folder, FOLDER_BYTES), opening->source, target);
    const char *part = kept(opening->book, text_string(&path));
    text_free(&path);
    return part;
}

static enum part_step open_relation(void *context, const char *name, const char **attributes)
{
    struct opening *opening = context;
    const char *id = attribute_text(attributes, "Id");
    const char *type = attribute_text(attributes, "Type");
    if (!string_equal(name, "Relationship") || names_find(&opening->ids, id) >= 0) {
        return PART_GO_ON;
    }
    if (opening->relation_count == RELATION_LIMIT) {
        fail(opening->error, "the workbook is over the limit of 10,000 parts");
        return PART_FAILED;
    }
    names_add(&opening->ids, kept(opening->book, id), opening->relation_count);
    PUSH(opening->relations, opening->relation_count,
         (struct relation){kept(opening->book, type + folder_length(type)),
                           resolve(opening, attribute_text(attributes, "Target"))});
    return PART_GO_ON;
}

static bool read_relations(struct opening *opening, const char *source)
{
    const size_t folder = folder_length(source);
    struct text part = {0};
    text_addf(&part, "%.*s_rels/%s.rels", (int)folder, source, source + folder);
    names_free(&opening->ids);
    opening->ids = (struct names){0};
    opening->source = source;
    opening->relation_count = 0;
    const bool read =
        archive_parse(opening->book->archive, text_string(&part),
                      (struct part_handlers){.open = open_relation}, opening, opening->error);
    text_free(&part);
    return read;
}

static const char *related_part(const struct opening *opening, const char *type)
{
    for (int i = 0; i < opening->relation_count; i++) {
        if (string_equal(opening->relations[i].type, type)) {
            return opening->relations[i].part;
        }
    }
    return NULL;
}

static enum part_step list_sheet(struct opening *opening, const char **attributes)
{
    struct workbook *book = opening->book;
    const int relation = names_find(&opening->ids, attribute_text(attributes, "id"));
    /* Charts and macros have sheets too. */
    if (relation >= 0 && !string_equal(opening->relations[relation].type, "worksheet")) {
        return PART_GO_ON;
    }
    if (book->sheet_count == SHEET_LIMIT) {
        fail(opening->error, "the workbook is over the limit of 1,000 sheets");
        return PART_FAILED;
    }
    struct rich_text name = {0};
    rich_text_add(&name, attribute_text(attributes, "name"));
    const char *state = attribute_text(attributes, "state");
    const struct label fitted = label_copy(text_string(&name.text), name.text.length);
    text_free(&name.text);
    if (relation >= 0) {
        PUSH(book->sheets, book->sheet_count,
             (struct listed_sheet){kept(book, fitted.text), opening->relations[relation].part,
                                   *state && !string_equal(state, "visible")});
    }
    return PART_GO_ON;
}

static enum part_step open_in_book(void *context, const char *name, const char **attributes)
{
    struct opening *opening = context;
    struct shared *shared = &opening->book->shared;
    if (string_equal(name, "workbookPr")) {
        shared->from_1904 |= attribute_is_true(attributes, "date1904");
    } else if (string_equal(name, "calcPr")) {
        shared->recalculates = attribute_is_true(attributes, "fullCalcOnLoad");
    }
    return string_equal(name, "sheet") ? list_sheet(opening, attributes) : PART_GO_ON;
}

static bool read_parts(struct opening *opening)
{
    struct workbook *book = opening->book;
    struct error *error = opening->error;
    if (archive_has(book->archive, "_rels/.rels") && !read_relations(opening, "")) {
        return false;
    }
    const char *root = related_part(opening, "officeDocument");
    if (!root && !archive_has(book->archive, "xl/workbook.xml")) {
        return fail(error, "this is a ZIP archive, and no workbook; unpack it, and open the plan "
                           "that is inside");
    }
    root = root ? root : "xl/workbook.xml";
    if (!read_relations(opening, root) ||
        !archive_parse(book->archive, root, (struct part_handlers){.open = open_in_book}, opening,
                       error)) {
        return false;
    }
    const char *strings = related_part(opening, "sharedStrings");
    const char *styles = related_part(opening, "styles");
    /* Some writers name the strings although there are none. A cell that needs one says so. */
    return (book->sheet_count || fail(error, "the workbook has no sheet of cells")) &&
           (!strings || !archive_has(book->archive, strings) ||
            shared_read_strings(&book->shared, book->archive, strings, error)) &&
           (!styles || shared_read_styles(&book->shared, book->archive, styles, error));
}

struct workbook *workbook_open(const struct text *bytes, struct error *error)
{
    struct workbook *book = NEW(struct workbook, 1);
    struct opening opening = {.book = book, .error = error};
    book->archive = archive_open(bytes, error);
    const bool opened = book->archive && read_parts(&opening);
    free(opening.relations);
    names_free(&opening.ids);
    if (!opened) {
        workbook_free(book);
        return NULL;
    }
    return book;
}

void workbook_free(struct workbook *book)
{
    if (book) {
        archive_close(book->archive);
        shared_free(&book->shared);
        free(book->sheets);
        free(book);
    }
}

int workbook_sheet_count(const struct workbook *book)
{
    return book->sheet_count;
}

const char *workbook_sheet_name(const struct workbook *book, int index)
{
    return book->sheets[index].name;
}

bool workbook_sheet_is_hidden(const struct workbook *book, int index)
{
    return book->sheets[index].hidden;
}

int workbook_find_sheet(const struct workbook *book, const char *name)
{
    struct text wanted = {0};
    struct text folded = {0};
    int found = -1;
    spelling_fold(&wanted, name);
    for (int i = 0; i < book->sheet_count; i++) {
        text_clear(&folded);
        spelling_fold(&folded, book->sheets[i].name);
        if (string_equal(name, book->sheets[i].name) ||
            (found < 0 && string_equal(text_string(&wanted), text_string(&folded)))) {
            found = i;
        }
    }
    text_free(&wanted);
    text_free(&folded);
    return found;
}

bool workbook_read_grid(struct workbook *book, int index, int row_limit, struct cell_grid *grid,
                        struct error *error)
{
    const struct listed_sheet *sheet = &book->sheets[index];
    return worksheet_read(book->archive, sheet->part, &book->shared, row_limit, grid, error) ||
           fail_within(error, "in the sheet '%s', ", sheet->name);
}

bool workbook_read_sheet(struct workbook *book, int index, struct sheet *sheet, struct error *error)
{
    struct cell_grid grid;
    *sheet = (struct sheet){0};
    bool read = workbook_read_grid(book, index, INT_MAX, &grid, error);
    if (read) {
        int *columns = NEW(int, grid.width);
        for (int column = 0; column < grid.width; column++) {
            columns[column] = column;
        }
        cell_grid_fill_merges(&grid, 0);
        read = cell_grid_to_sheet(&grid, columns, grid.width, sheet, error);
        free(columns);
    }
    cell_grid_free(&grid);
    return read;
}
