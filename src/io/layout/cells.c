#include "io/layout/cells.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

/* Room for 20,000 tasks by 1,000 workers. */
enum { CELL_LIMIT = 21000000, LINES_SAMPLED = 60 };

struct parsing {
    struct sheet *sheet;
    struct sheet_row row;
    int line;
    bool swallowed; /* a cell holds both a quote and a line end */
    int swallowed_at;
};

static int lines_holding(const char *text, char separator)
{
    int count = 0;
    bool quoted = false;
    bool seen = false;
    char before = '\n';
    for (int line = 0; *text && line < LINES_SAMPLED; before = *text++) {
        if (*text == '"' && (quoted || strchr("\n,;\t|\" ", before))) {
            quoted = !quoted;
        } else if (!quoted && *text == '\n') {
            line++;
            seen = false;
        } else if (!quoted && *text == separator && !seen) {
            seen = true;
            count++;
        }
    }
    return count;
}

/* The one on most lines. A tie goes against the comma, which also marks decimals and lists. */
static char guess_separator(const char *text)
{
    char best = ',';
    int most = 0;
    for (const char *separator = "\t;,|"; *separator; separator++) {
        const int lines = lines_holding(text, *separator);
        if (lines > most) {
            most = lines;
            best = *separator;
        }
    }
    return best;
}

/* The bytes of a blank at the start or the end of some text, no-break spaces included. */
static size_t blank_length(const char *text, size_t length, bool at_end)
{
    static const char *const blanks[] = {" ",        "\t",           "\n",
                                         "\xC2\xA0", "\xE3\x80\x80", "\xE2\x80\x8B"};
    for (int i = 0; i < COUNT(blanks); i++) {
        const size_t size = strlen(blanks[i]);
        if (size <= length && memcmp(text + (at_end ? length - size : 0), blanks[i], size) == 0) {
            return size;
        }
    }
    return 0;
}

struct sheet_cell sheet_cell_trimmed(struct arena *arena, const char *text, size_t length)
{
    struct sheet_cell cell = {"", 0};
    for (size_t size = 0; (size = blank_length(text, length, false)); cell.indent++) {
        text += size;
        length -= size;
    }
    /* Blanks on both sides are padding, not an indent. */
    for (size_t size = 0; (size = blank_length(text, length, true)); cell.indent = 0) {
        length -= size;
    }
    if (length) {
        cell.text = arena_text(arena, text, length);
    }
    return cell;
}

static void take_cell(void *bytes, size_t length, void *context)
{
    struct parsing *parsing = context;
    struct sheet *sheet = parsing->sheet;
    const char *text = bytes;
    if (length && !parsing->swallowed && memchr(text, '\n', length) && memchr(text, '"', length)) {
        parsing->swallowed = true;
        parsing->swallowed_at = parsing->row.line;
    }
    struct sheet_cell cell = sheet_cell_trimmed(&sheet->arena, text, length);
    if (*cell.text) {
        const char *first = cell.text + strspn(cell.text, "' ");
        /* The apostrophe that keeps a spreadsheet from running text as a formula. */
        cell.text += *cell.text == '\'' && *first && strchr("=+-@\t", *first);
        parsing->row.filled++;
        parsing->row.extent = parsing->row.count + 1;
    }
    if (sheet->cell_count <= CELL_LIMIT) {
        PUSH(sheet->cells, sheet->cell_count, cell);
        parsing->row.count++;
    }
}

static void take_row(int ending, void *context)
{
    (void)ending;
    struct parsing *parsing = context;
    struct sheet *sheet = parsing->sheet;
    const bool empty = !parsing->row.filled;
    if (empty) {
        sheet->cell_count = parsing->row.first;
    } else {
        PUSH(sheet->rows, sheet->row_count, parsing->row);
    }
    parsing->row = (struct sheet_row){
        .line = parsing->line + 1, .first = sheet->cell_count, .after_gap = empty};
}

static int never_blank(unsigned char character)
{
    (void)character;
    return 0;
}

/* Each is tried in turn. The first keeps indents, and the last takes a bare quote: 5" pipe. */
enum rigour { EXACT, BLANKS_ROUND_QUOTES, STRAY_QUOTES };

static bool parse_with(const char *text, enum rigour rigour, struct sheet *sheet,
                       struct error *error)
{
    struct parsing parsing = {.sheet = sheet, .row.line = 1, .line = 1};
    struct csv_parser parser;
    csv_init(&parser, CSV_REPALL_NL | (rigour == STRAY_QUOTES ? 0 : CSV_STRICT));
    csv_set_delim(&parser, (unsigned char)sheet->separator);
    csv_set_space_func(&parser, rigour == EXACT ? never_blank : NULL);
    csv_set_blk_size(&parser, 1 << 16);
    bool parsed = true;
    /* A line at a time, since libcsv does not count them. */
    for (; parsed && *text && sheet->cell_count <= CELL_LIMIT; parsing.line++) {
        size_t length = strcspn(text, "\n");
        length += text[length] == '\n';
        parsed = csv_parse(&parser, text, length, take_cell, take_row, &parsing) == length;
        text += length;
    }
    csv_set_opts(&parser, CSV_STRICT | CSV_STRICT_FINI);
    parsed = parsed && csv_fini(&parser, take_cell, take_row, &parsing) == 0;
    csv_free(&parser);
    const bool runs_on = rigour == STRAY_QUOTES && parsing.swallowed;
    return (parsed && !runs_on) ||
           fail_at(error, (struct position){runs_on ? parsing.swallowed_at : parsing.row.line, 1},
                   "a quote in this row is never closed; close it, and double any quote inside");
}

bool sheet_parse(const struct text *text, struct sheet *sheet, struct error *error)
{
    const char *rest = text_string(text);
    /* Excel's way of naming the separator. */
    const bool named = string_starts_folded(rest, "sep=") && rest[4] && strchr("\t;,|", rest[4]);
    char separator = guess_separator(rest);
    if (named) {
        separator = rest[4];
        rest += strcspn(rest, "\n");
    }
    *sheet = (struct sheet){0};
    for (int rigour = EXACT; rigour <= STRAY_QUOTES; rigour++) {
        sheet_free(sheet);
        sheet->separator = separator;
        const bool parsed = parse_with(rest, (enum rigour)rigour, sheet, error);
        if (sheet->cell_count > CELL_LIMIT) {
            return fail_at(error, (struct position){1, 1},
                           "the sheet is over the limit of 21,000,000 cells");
        }
        if (parsed) {
            return true;
        }
    }
    return false;
}

void sheet_free(struct sheet *sheet)
{
    free(sheet->rows);
    free(sheet->cells);
    arena_free(&sheet->arena);
    *sheet = (struct sheet){0};
}

const char *sheet_text(const struct sheet *sheet, int row, int column)
{
    return row >= 0 && row < sheet->row_count && column >= 0 && column < sheet->rows[row].count
               ? sheet->cells[sheet->rows[row].first + column].text
               : "";
}

struct position sheet_position(const struct sheet *sheet, int row, int column)
{
    return (struct position){row >= 0 && row < sheet->row_count ? sheet->rows[row].line : 1,
                             MAX(column, 0) + 1};
}
