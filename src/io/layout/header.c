#include "io/layout/header.h"

#include "io/text/wording.h"

#include <string.h>

enum { HEADER_DEPTH = 60, ROWS_AHEAD = 5, CELLS_PROFILED = 1100 };

enum certainty { NO_HEADER, HAS_WORDS, HAS_HEADINGS, HEADS_TASKS };

bool sheet_is_value(const char *text)
{
    return strpbrk(text, "0123456789") && (spelling_is_length(text) || spelling_is_date(text));
}

bool sheet_roles_are_dated(const bool seen[COLUMN_ROLES])
{
    return seen[COLUMN_START] && (seen[COLUMN_FINISH] || seen[column_role_of(TASK_FIELD(due))]);
}

struct row_profile sheet_profile_row(const struct sheet *sheet, int row)
{
    struct row_profile profile = {0};
    bool seen[COLUMN_ROLES] = {false};
    bool after_key = false;
    for (int column = 0; column < MIN(sheet->rows[row].extent, CELLS_PROFILED); column++) {
        const char *text = sheet_text(sheet, row, column);
        if (sheet_is_value(text)) {
            profile.values += column > 0;
            profile.keyed += after_key;
            after_key = false;
        } else if (!spelling_is_none(text)) {
            const struct heading heading = heading_read(text);
            profile.leads_with_name |= heading.role == COLUMN_NAME && !profile.words &&
                                       !profile.values && !heading.guessed;
            profile.words++;
            profile.known += heading.role != COLUMN_UNKNOWN;
            profile.roles += heading.role > COLUMN_IGNORE && !seen[heading.role];
            seen[heading.role] = true;
            after_key = heading.role > COLUMN_IGNORE;
        }
    }
    profile.names_tasks = seen[COLUMN_NAME];
    profile.timed = seen[COLUMN_DURATION] || sheet_roles_are_dated(seen);
    return profile;
}

static bool spans_rows_beneath(const struct sheet *sheet, int row)
{
    for (int next = row + 1; next < MIN(sheet->row_count, row + 1 + ROWS_AHEAD); next++) {
        if (sheet->rows[next].after_gap && next > row + 1) {
            break;
        }
        if (sheet->rows[next].extent > sheet->rows[row].extent) {
            return false;
        }
    }
    return true;
}

/* Perhaps past a row of units. */
static bool leads_to_values(const struct sheet *sheet, int row)
{
    return (row + 1 < sheet->row_count && sheet_profile_row(sheet, row + 1).values) ||
           (row + 2 < sheet->row_count && !sheet->rows[row + 1].after_gap &&
            !sheet_profile_row(sheet, row + 1).names_tasks &&
            sheet_profile_row(sheet, row + 2).values);
}

/* A value may follow its last heading, where a grid of days begins. */
static bool heads_a_list(struct row_profile profile)
{
    return profile.timed && profile.roles >= 2 && profile.keyed <= (profile.roles >= 3);
}

static enum certainty judge(const struct sheet *sheet, int row, struct row_profile profile)
{
    if (sheet->rows[row].filled < 2) {
        return NO_HEADER;
    }
    /* Among values, the word "task" is more likely to be a row's type. */
    if (heads_a_list(profile) ||
        (profile.names_tasks && (!profile.values || profile.leads_with_name || !row) &&
         (profile.known >= 2 || spans_rows_beneath(sheet, row)))) {
        return HEADS_TASKS;
    }
    if (profile.values) {
        /* Workers may be numbered, under an empty corner. */
        return row == 0 && !*sheet_text(sheet, row, 0) && *sheet_text(sheet, 1, 0) ? HAS_WORDS
                                                                                   : NO_HEADER;
    }
    if (profile.known >= 2) {
        return HAS_HEADINGS;
    }
    return profile.names_tasks ||
                   (profile.words && spans_rows_beneath(sheet, row) && leads_to_values(sheet, row))
               ? HAS_WORDS
               : NO_HEADER;
}

/* What looks like a header may be a project's particulars, with the real one a few rows down. */
static int likeliest_header(const struct sheet *sheet)
{
    int best = NO_ROW;
    enum certainty best_certainty = NO_HEADER;
    struct row_profile of_best = {0};
    int data_rows = 0;
    int beneath = 0;
    for (int row = 0; row < MIN(sheet->row_count, HEADER_DEPTH); row++) {
        const struct row_profile profile = sheet_profile_row(sheet, row);
        const enum certainty certainty = judge(sheet, row, profile);
        const bool better = best_certainty < HEADS_TASKS
                                ? certainty > best_certainty &&
                                      (heads_a_list(profile) ||
                                       data_rows <= (certainty > HAS_WORDS ? ROWS_AHEAD : 0))
                                : heads_a_list(profile) &&
                                      (profile.roles > of_best.roles || !heads_a_list(of_best) ||
                                       (profile.names_tasks && !of_best.names_tasks));
        if (better) {
            best = row;
            best_certainty = certainty;
            of_best = profile;
            beneath = 0;
        } else if (profile.values && (sheet->rows[row].filled > 2 || heads_a_list(of_best))) {
            data_rows += !certainty;
            beneath += !profile.keyed || heads_a_list(of_best);
        }
        if (best_certainty == HEADS_TASKS && beneath > (of_best.names_tasks ? 1 : 2)) {
            break;
        }
    }
    return best;
}

bool sheet_same_title(const char *a, const char *b)
{
    const struct label word = spelling_word(a);
    return string_equal(a, b) || (*word.text && string_equal(word.text, spelling_word(b).text));
}

/* How many of the headings that --column names are in this row. */
static int count_chosen(const struct sheet_reader *reader, int row)
{
    const struct import_options *options = &reader->import->options;
    int count = 0;
    for (int i = 0; row != NO_ROW && i < options->column_count; i++) {
        const char *name = options->columns[i].column;
        bool found = false;
        for (int column = 0; !found && name[strspn(name, "#0123456789")] &&
                             column < MIN(reader->sheet.rows[row].extent, CELLS_PROFILED);
             column++) {
            found = sheet_same_title(name, sheet_text(&reader->sheet, row, column));
        }
        count += found;
    }
    return count;
}

static bool says_which_dates(const char *text)
{
    const struct wording wording = wording_read(text);
    return wording.count && wording_is(wording, 0, WORD_FILLER | WORD_ACTUAL | WORD_PERIOD);
}

/* Whether two rows make one header: "Task, Planned, " over ", Start, End", or "Start" over "date".
 */
static bool are_one_header(const struct sheet *sheet, int upper, int lower)
{
    if (upper < 0 || lower >= sheet->row_count || sheet->rows[lower].after_gap) {
        return false;
    }
    int times = 0;
    bool completed = false;
    for (int column = 0; column < MIN(sheet->rows[lower].extent, CELLS_PROFILED); column++) {
        const char *above = sheet_text(sheet, upper, column);
        const char *below = sheet_text(sheet, lower, column);
        const enum column_role over = *above ? heading_read(above).role : COLUMN_UNKNOWN;
        const enum column_role under = *below ? heading_read(below).role : COLUMN_UNKNOWN;
        const bool is_time =
            under == COLUMN_START || under == COLUMN_FINISH ||
            (under == COLUMN_DURATION && !spelling_unit(spelling_word(below).text));
        const bool ends_title = (over == COLUMN_START || over == COLUMN_FINISH) &&
                                string_equal(spelling_word(below).text, "date");
        if ((sheet_is_value(above) && under) || (over && sheet_is_value(below)) ||
            (over == COLUMN_NAME && *below && under != COLUMN_NAME && !is_time)) {
            return false;
        }
        times += is_time || ends_title;
        completed |= ends_title || (is_time && says_which_dates(above)) ||
                     (over > COLUMN_IGNORE && (!*below || string_equal(above, below)));
    }
    return completed && times >= 2 && !sheet_profile_row(sheet, upper).keyed;
}

void sheet_find_header(struct sheet_reader *reader)
{
    const struct sheet *sheet = &reader->sheet;
    int header = likeliest_header(sheet);
    int most = count_chosen(reader, header);
    for (int row = 0; row < MIN(sheet->row_count, HEADER_DEPTH); row++) {
        const int count = count_chosen(reader, row);
        header = count > most ? row : header;
        most = MAX(most, count);
    }
    header += are_one_header(sheet, header, header + 1);
    reader->header = header;
    reader->upper_header = are_one_header(sheet, header - 1, header) ? header - 1 : NO_ROW;
}

static const char *join(struct sheet_reader *reader, const char *above, const char *below)
{
    if (!*above || !*below || string_equal(above, below)) {
        return *below ? below : above;
    }
    const struct label both = label_of("%s %s", above, below);
    if (heading_read(both.text).role) {
        return arena_text(&reader->outline.arena, both.text, strlen(both.text));
    }
    return heading_read(above).role && !heading_read(below).role ? above : below;
}

void sheet_read_titles(struct sheet_reader *reader)
{
    const char *spanning = "";
    for (int column = 0; column < reader->column_count; column++) {
        const char *above = sheet_text(&reader->sheet, reader->upper_header, column);
        const char *below = sheet_text(&reader->sheet, reader->header, column);
        if (*above) {
            spanning = says_which_dates(above) ? above : "";
        }
        reader->columns[column].title = join(reader, *above || !*below ? above : spanning, below);
    }
}
