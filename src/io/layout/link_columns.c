#include "io/layout/link_columns.h"

#include "io/layout/roles.h"
#include "io/text/wording.h"

#include <string.h>

enum { COLUMNS_TRIED = 30, KEYS_INDEXED = 2000, SAMPLED = 100, LONGEST_CELL = 200 };

/* A column by which rows may be mentioned. */
struct keys {
    const struct sheet_reader *reader;
    struct names rows; /* to indexes in the reader's */
    struct arena arena;
    bool whole_numbers;
};

/* Of the cells of a column: those that mention other rows and nothing else. */
struct mentions {
    int filled, resolved, whole_numbers;
    int backward, adjacent, against_dates;
};

static struct label key_of(const struct keys *keys, const char *text)
{
    struct text folded = {0};
    spelling_fold(&folded, text);
    const struct label key = sheet_plain_id(&keys->reader->sheet, text_string(&folded));
    text_free(&folded);
    return key;
}

static struct keys index_keys(const struct sheet_reader *reader, int column)
{
    struct keys keys = {.reader = reader, .whole_numbers = true};
    for (int i = 0; i < MIN(reader->row_count, KEYS_INDEXED); i++) {
        const struct label key = key_of(&keys, sheet_text(&reader->sheet, reader->rows[i], column));
        if (*key.text && names_find(&keys.rows, key.text) < 0) {
            names_add(&keys.rows, arena_text(&keys.arena, key.text, strlen(key.text)), i);
            keys.whole_numbers &= !key.text[strspn(key.text, "0123456789")];
        }
    }
    return keys;
}

/* Also in "12SS+2d" and "1.1-1.4". */
static int find_row(const struct keys *keys, const char *entry)
{
    const int row = names_find(&keys->rows, key_of(keys, entry).text);
    const size_t digits = strspn(entry, "0123456789.");
    const bool suffixed = digits && entry[digits] &&
                          (spelling_among(label_of("%.2s", entry + digits).text, "FS SS FF SF") ||
                           (entry[digits] == '-' && !keys->whole_numbers));
    return row < 0 && suffixed
               ? names_find(&keys->rows, key_of(keys, label_copy(entry, digits).text).text)
               : row;
}

/* The first row that the cell mentions, if it mentions only rows other than its own. */
static int first_mentioned(const struct keys *keys, const char *text, int own)
{
    int first = find_row(keys, text);
    struct pieces entries =
        first < 0 && strlen(text) <= LONGEST_CELL ? sheet_split(text, ",;\n") : (struct pieces){0};
    for (int i = entries.count - 1; i >= 0 && (first = find_row(keys, entries.items[i])) >= 0;) {
        i = first == own ? -1 : i - 1;
    }
    pieces_free(&entries);
    return first == own ? NO_ROW : first;
}

/* As a row's parent does, and its predecessor does not. */
static bool ends_later(const struct sheet_reader *reader, int index, int other)
{
    struct moment ends[2];
    struct error unread;
    return spelling_date(sheet_field(reader, reader->rows[index], COLUMN_FINISH), reader->order,
                         &ends[0], &unread) &&
           spelling_date(sheet_field(reader, reader->rows[other], COLUMN_FINISH), reader->order,
                         &ends[1], &unread) &&
           ends[0].value > ends[1].value;
}

static struct mentions count_mentions(const struct keys *keys, int column)
{
    const struct sheet_reader *reader = keys->reader;
    struct mentions found = {0};
    for (int i = 0; i < MIN(reader->row_count, KEYS_INDEXED) && found.filled < SAMPLED; i++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
        if (spelling_is_none(text) || string_equal(text, "0")) {
            continue;
        }
        const int other = first_mentioned(keys, text, i);
        found.filled++;
        found.whole_numbers += !text[strspn(text, "0123456789")];
        if (other >= 0) {
            found.resolved++;
            found.backward += other < i;
            found.adjacent += other == i - 1;
            found.against_dates += ends_later(reader, other, i);
        }
    }
    return found;
}

/* Any small number is some row's id, so whole numbers must also run as a chain of links does. */
static bool are_links(const struct keys *keys, int column, struct mentions found)
{
    const struct sheet_reader *reader = keys->reader;
    const unsigned against = WORD_QUANTITY | WORD_RECORD | WORD_PHASE | WORD_PERIOD | WORD_TIME |
                             WORD_PEOPLE | WORD_OWNER | WORD_TEAM;
    if (found.resolved < 2 || wording_read(reader->columns[column].title).sorts & against ||
        found.backward * 5 < found.resolved * 4 || found.against_dates * 4 > found.resolved ||
        sheet_count_distinct(reader, column) * 3 < found.filled) {
        return false;
    }
    return keys->whole_numbers || 2 * found.whole_numbers > found.filled
               ? found.resolved == found.filled && found.resolved > 2 &&
                     found.adjacent * 3 >= found.resolved
               : found.resolved * 3 >= found.filled * 2;
}

static bool may_hold_keys(const struct sheet_reader *reader, int column)
{
    const enum column_role role = *sheet_role_at(reader, column);
    if (role == COLUMN_ID || role == COLUMN_OUTLINE || role == COLUMN_NAME) {
        return true;
    }
    if (!sheet_is_open(reader, column)) {
        return false;
    }
    const struct cell_counts counts = sheet_count_cells(reader, column);
    return (column < reader->column_of[COLUMN_NAME] || !counts.lengths) &&
           2 * counts.filled > reader->row_count &&
           sheet_count_distinct(reader, column) * 10 >= counts.filled * 9;
}

struct pairing {
    int keys, links, resolved;
};

static struct pairing pair_with(const struct sheet_reader *reader, int column)
{
    struct pairing best = {column, NO_COLUMN, 0};
    if (column == NO_COLUMN || !may_hold_keys(reader, column)) {
        return best;
    }
    const int known =
        reader->column_of[sheet_has(reader, COLUMN_AFTER) ? COLUMN_AFTER : COLUMN_BEFORE];
    struct keys keys = index_keys(reader, column);
    for (int links = 0; links < MIN(reader->column_count, COLUMNS_TRIED); links++) {
        if (links != column &&
            (known == NO_COLUMN ? sheet_is_open(reader, links) : links == known)) {
            const struct mentions found = count_mentions(&keys, links);
            if (found.resolved > best.resolved &&
                (links == known ? 2 * found.resolved > found.filled
                                : are_links(&keys, links, found))) {
                best = (struct pairing){column, links, found.resolved};
            }
        }
    }
    names_free(&keys.rows);
    arena_free(&keys.arena);
    return best;
}

void sheet_infer_links(struct sheet_reader *reader)
{
    const int ids = reader->column_of[COLUMN_ID];
    const int usual = ids == NO_COLUMN ? reader->column_of[COLUMN_OUTLINE] : ids;
    struct pairing best = pair_with(reader, usual);
    const bool settled = best.resolved || (usual != NO_COLUMN && reader->columns[usual].chosen);
    for (int column = 0; !settled && column < MIN(reader->column_count, COLUMNS_TRIED); column++) {
        const struct pairing pairing = pair_with(reader, column);
        best = pairing.resolved > best.resolved ? pairing : best;
    }
    if (!best.resolved) {
        return;
    }
    if (sheet_is_open(reader, best.links)) {
        sheet_infer_role(reader, best.links, COLUMN_AFTER);
    }
    const enum column_role role = *sheet_role_at(reader, best.keys);
    if (best.keys != usual && role != COLUMN_NAME) {
        if (ids != NO_COLUMN) {
            *sheet_role_at(reader, ids) = COLUMN_IGNORE;
        }
        sheet_infer_role(reader, best.keys, role ? role : COLUMN_ID);
    }
}
