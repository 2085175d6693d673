#include "io/workbook/choice.h"

#include "io/workbook/header.h"

#include <stdlib.h>

enum { SHEETS_SURVEYED = 50, ROWS_SURVEYED = 2 * HEADER_ROWS_SEARCHED, NAMES_LISTED = 6 };

struct verdict {
    int score;
    bool has_tasks;
};

static int score_of_name(const char *name)
{
    static const struct {
        const char *part;
        int score;
    } parts[] = {{"example", -3},  {"sample", -3},  {"instruction", -3}, {"template", -2},
                 {"baseline", -2}, {"archive", -3}, {"backup", -3},      {"task", 1},
                 {"activit", 1},   {"schedule", 1}, {"plan", 1},         {"gantt", 1},
                 {"programme", 1}, {"wbs", 1}};
    for (int i = 0; i < COUNT(parts); i++) {
        if (string_contains_folded(name, parts[i].part)) {
            return parts[i].score;
        }
    }
    return 0;
}

static bool judge(struct workbook *book, int index, struct verdict *verdict, struct error *error)
{
    struct cell_grid grid;
    const bool read = workbook_read_grid(book, index, ROWS_SURVEYED, &grid, error);
    if (read && grid.row_count) {
        header_join_rows(&grid);
        const struct header header = header_find(&grid);
        int rows = 0;
        for (int row = header.row + 1; row < grid.row_count; row++) {
            rows += cell_grid_filled(&grid, row) > 1;
        }
        const int score = header.score + (rows >= 3) + (rows >= 10) + (rows >= 30) +
                          score_of_name(workbook_sheet_name(book, index));
        verdict->has_tasks = rows && header.score >= HEADER_SCORE_OF_TASKS;
        verdict->score = 1 + (rows ? MAX(score, 1) : 0);
    }
    cell_grid_free(&grid);
    return read;
}

/* Those with tasks if there are verdicts, and else all. */
static void list_sheets(const struct workbook *book, const struct verdict *verdicts, int except,
                        struct text *list)
{
    int count = 0;
    for (int i = 0; i < workbook_sheet_count(book); i++) {
        if (i != except && (!verdicts || verdicts[i].has_tasks) && count++ < NAMES_LISTED) {
            text_separate(list, ", ");
            text_addf(list, "'%s'%s", workbook_sheet_name(book, i),
                      workbook_sheet_is_hidden(book, i) ? " (hidden)" : "");
        }
    }
    if (count > NAMES_LISTED) {
        text_addf(list, " and %d more", count - NAMES_LISTED);
    }
}

static int named_sheet(const struct workbook *book, const char *name, struct error *error)
{
    int found = workbook_find_sheet(book, name);
    for (int i = 0; found < 0 && i < workbook_sheet_count(book); i++) {
        found = string_equal(name, label_of("%d", i + 1).text) ? i : found;
    }
    if (found < 0) {
        struct text list = {0};
        list_sheets(book, NULL, -1, &list);
        fail(error, "there is no sheet '%s'; give --sheet one of %s", name, text_string(&list));
        text_free(&list);
    }
    return found;
}

/* A hidden sheet is taken only if no sheet in sight has tasks. */
static int rank_of(const struct workbook *book, const struct verdict *verdicts, int index)
{
    enum { TIER = 100 };
    const struct verdict *verdict = &verdicts[index];
    return verdict->score + (verdict->has_tasks ? 2 * TIER : 0) +
           (verdict->score && !workbook_sheet_is_hidden(book, index) ? TIER : 0);
}

static void report(const struct workbook *book, const struct verdict *verdicts, int chosen,
                   struct import *import)
{
    struct text rivals = {0};
    struct text others = {0};
    list_sheets(book, verdicts, chosen, &rivals);
    list_sheets(book, NULL, chosen, &others);
    import_tell(import, "read the %ssheet '%s'%s%s%s",
                workbook_sheet_is_hidden(book, chosen) ? "hidden " : "",
                workbook_sheet_name(book, chosen), others.length ? ", and not " : "",
                text_string(&others), others.length ? " (or else --sheet)" : "");
    if (rivals.length) {
        import_omit(import, (struct position){0, 0},
                    "what looks like more tasks in %s; one sheet is read at a time",
                    text_string(&rivals));
    }
    text_free(&rivals);
    text_free(&others);
}

static int likeliest_sheet(struct workbook *book, struct import *import, struct error *error)
{
    const int count = workbook_sheet_count(book);
    struct verdict *verdicts = NEW(struct verdict, count);
    int best = 0;
    for (int i = 0; count > 1 && best >= 0 && i < MIN(count, SHEETS_SURVEYED); i++) {
        best = !judge(book, i, &verdicts[i], error)                         ? -1
               : rank_of(book, verdicts, i) > rank_of(book, verdicts, best) ? i
                                                                            : best;
    }
    if (best >= 0) {
        report(book, verdicts, best, import);
    }
    free(verdicts);
    return best;
}

int workbook_choose_sheet(struct workbook *book, struct import *import, struct error *error)
{
    struct pieces *offered = &import->offered[IMPORT_SHEET];
    for (int i = 0; i < workbook_sheet_count(book); i++) {
        PUSH(offered->items, offered->count, string_copy(workbook_sheet_name(book, i)));
    }
    const char *name = import->options.values[IMPORT_SHEET].text;
    const int chosen =
        *name ? named_sheet(book, name, error) : likeliest_sheet(book, import, error);
    import->taken[IMPORT_SHEET] = chosen + 1;
    return chosen;
}
