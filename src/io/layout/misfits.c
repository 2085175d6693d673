#include "io/layout/misfits.h"

#include "io/layout/roles.h"
#include "io/text/wording.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLED = 200, CELLS_FOR_A_HABIT = 3, PHRASES_FOR_PROSE = 6 };

static bool is_flag(const char *text)
{
    return spelling_is_yes(text) || spelling_is_no(text);
}

static bool is_percentage(const char *text)
{
    return isdigit((unsigned char)*text) && strtod(text, NULL) <= 100 && !spelling_is_date(text);
}

static bool has_digit(const char *text)
{
    return strpbrk(spelling_word(text).text, "0123456789") != NULL;
}

static bool has_unit(const char *text)
{
    struct length length;
    struct error unread;
    return spelling_length(text, MARK_POINT, DECIMAL_ONE, &length, &unread) && length.amount.unit &&
           !strchr(text, ':');
}

struct share {
    int passed, filled;
};

static struct share share_of(const struct sheet_reader *reader, int column,
                             bool (*test)(const char *))
{
    struct share share = {0};
    for (int i = 0; i < reader->row_count && share.filled < SAMPLED; i++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
        if (!spelling_is_none(text) && !spelling_is_undecided(text)) {
            share.filled++;
            share.passed += test(text);
        }
    }
    return share;
}

static bool is_rare(struct share share)
{
    return 2 * share.passed < share.filled;
}

static int count_small_words(const char *phrase)
{
    int count = 0;
    while (*phrase) {
        const size_t length = strcspn(phrase, " ");
        count += islower((unsigned char)*phrase) && length >= 3;
        phrase = string_skip_blanks(phrase + length);
    }
    return count;
}

/* "internet access, notes from the last visit" names nobody. */
static bool holds_prose(const struct sheet_reader *reader, int column)
{
    struct names seen = {0};
    struct arena arena = {0};
    int lengthy = 0;
    int small = 0;
    for (int i = 0; i < MIN(reader->row_count, SAMPLED); i++) {
        struct pieces entries =
            sheet_split(sheet_text(&reader->sheet, reader->rows[i], column), ",;\n/");
        for (int k = 0; k < entries.count; k++) {
            const char *entry = entries.items[k];
            if (names_find(&seen, entry) < 0) {
                names_add(&seen, arena_text(&arena, entry, strlen(entry)), i);
                lengthy += count_small_words(entry) >= 3;
                small +=
                    islower((unsigned char)*entry) && !(wording_read(entry).sorts & WORD_TRADE);
            }
        }
        pieces_free(&entries);
    }
    const int count = (int)seen.count;
    names_free(&seen);
    arena_free(&arena);
    return count >= PHRASES_FOR_PROSE &&
           (2 * lengthy > count || (6 * lengthy >= count && 2 * small > count));
}

static bool is_misfit(const struct sheet_reader *reader, int column)
{
    const struct heading *heading = &reader->columns[column].heading;
    if (heading->role == COLUMN_MILESTONE || heading->role == COLUMN_ACTIVE) {
        return is_rare(share_of(reader, column, is_flag));
    }
    if (heading->role == COLUMN_PERCENT) {
        return is_rare(share_of(reader, column, is_percentage));
    }
    if (heading->role == column_role_of(TASK_FIELD(due)) && heading->guessed) {
        return !sheet_holds_dates(reader, column);
    }
    if (column_holds_dates(heading->role)) {
        const struct share share = share_of(reader, column, has_digit);
        return !share.passed && share.filled >= (heading->guessed ? 1 : CELLS_FOR_A_HABIT);
    }
    return heading->role == COLUMN_RESOURCES && holds_prose(reader, column);
}

void sheet_drop_misfits(struct sheet_reader *reader)
{
    sheet_index_roles(reader);
    const int due = reader->column_of[column_role_of(TASK_FIELD(due))];
    /* "Prazo" and "Plazo" are as often a length as a deadline. */
    if (due != NO_COLUMN && !reader->columns[due].chosen && !sheet_has_times(reader) &&
        (reader->columns[due].heading.guessed || sheet_has(reader, COLUMN_START)) &&
        (reader->columns[due].heading.unit
             ? !sheet_holds_dates(reader, due)
             : 2 * share_of(reader, due, has_unit).passed > reader->row_count)) {
        sheet_infer_role(reader, due, COLUMN_DURATION);
    }
    for (int column = 0; column < reader->column_count; column++) {
        struct sheet_column *own = &reader->columns[column];
        if (!own->chosen && is_misfit(reader, column)) {
            own->heading.role = COLUMN_UNKNOWN;
            own->misfit = true;
        }
    }
    sheet_index_roles(reader);
}

static bool repeats_itself(const struct sheet_reader *reader, int column)
{
    const int distinct = sheet_count_distinct(reader, column);
    return distinct > 1 && distinct * 3 <= reader->row_count * 2 &&
           sheet_count_cells(reader, column).other;
}

/* Whether most rows that have a task also have its subtask, which are then the more various. */
static bool holds_subtasks(const struct sheet_reader *reader, int names, int column)
{
    int beside = 0;
    int alone = 0;
    for (int i = 0; i < reader->row_count; i++) {
        const bool named = *sheet_text(&reader->sheet, reader->rows[i], names);
        *(*sheet_text(&reader->sheet, reader->rows[i], column) ? &beside : &alone) += named;
    }
    return beside > alone &&
           2 * sheet_count_distinct(reader, column) >= 3 * sheet_count_distinct(reader, names);
}

void sheet_sort_name_columns(struct sheet_reader *reader)
{
    const int names = reader->column_of[COLUMN_NAME];
    if (names == NO_COLUMN || reader->columns[names].chosen || sheet_has(reader, COLUMN_WORKER) ||
        !(sheet_has(reader, COLUMN_DURATION) || sheet_has(reader, COLUMN_START))) {
        return;
    }
    const int next = names + 1;
    if (next < reader->column_count && sheet_is_open(reader, next) &&
        heading_read(reader->columns[next].title).role == COLUMN_NAME &&
        (sheet_has(reader, COLUMN_ID) || !sheet_has(reader, COLUMN_AFTER)) &&
        holds_subtasks(reader, names, next)) {
        reader->columns[names].heading.rank = 1;
        sheet_infer_role(reader, names, COLUMN_GROUP);
        sheet_infer_role(reader, next, COLUMN_NAME);
    }
    for (int column = names - 1; column >= 0; column--) {
        const enum column_role said = heading_read(reader->columns[column].title).role;
        const int group = reader->column_of[COLUMN_GROUP];
        /* A phase's name says more than its number. */
        const bool wanted =
            group == NO_COLUMN || (said == COLUMN_GROUP && !reader->columns[group].chosen &&
                                   !sheet_count_cells(reader, group).other);
        if (wanted && sheet_is_open(reader, column) &&
            (said == COLUMN_NAME || said == COLUMN_MILESTONE || said == COLUMN_GROUP) &&
            repeats_itself(reader, column)) {
            if (group != NO_COLUMN) {
                *sheet_role_at(reader, group) = COLUMN_IGNORE;
            }
            sheet_infer_role(reader, column, COLUMN_GROUP);
        }
    }
}
