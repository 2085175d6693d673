#include "io/sheet/people.h"

#include "io/outline/head_counts.h"
#include "io/sheet/entries.h"
#include "io/text/wording.h"
#include "plan/field_list.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* One cell, and those found in it. */
struct name_cell {
    struct sheet_reader *reader;
    struct position at;
    bool needs;
    struct need *named;
    int count;
};

/* "Joe/Roger" is two people, and "A/C fitter" is one. */
static const char *separators_in(const struct sheet_reader *reader, const char *text)
{
    const char *slash = strchr(text, '/');
    const bool initial = slash && slash - text == 1 && slash[1] && slash[2] == ' ';
    if (reader->names_hold_commas) {
        return ";\n";
    }
    return initial ? ",;\n" : ",;\n/";
}

static bool holds_people(const struct sheet_reader *reader, int column)
{
    const enum column_role role = reader->columns[column].heading.role;
    return role == COLUMN_WORKER || role == COLUMN_RESOURCES;
}

/* Also of "{'mason': 2, 'mate': 1}" and "2 masons + 1 mate". */
static struct pieces split_names(const struct sheet_reader *reader, const char *text)
{
    char *list = string_copy(text + (*text == '{'));
    if (*text == '{') {
        list[strcspn(list, "}")] = '\0';
    }
    for (char *at = list; *at; at++) {
        const size_t joint = string_starts(at, " and ") ? strlen(" and") : *at == '+' || *at == '&';
        if (joint && isdigit((unsigned char)*string_skip_blanks(at + joint))) {
            memset(at, ';', joint);
        }
    }
    struct pieces entries = sheet_split(list, separators_in(reader, list));
    free(list);
    return entries;
}

int sheet_crew_size(const struct sheet_reader *reader, int row)
{
    const double size = strtod(sheet_field(reader, row, COLUMN_CREW_SIZE), NULL);
    return size > 0 ? (int)ceil(MIN(size, WORKER_LIMIT)) : 0;
}

bool sheet_means_everyone(const struct sheet_reader *reader, const char *text)
{
    if (!*text || reader->shape != SHAPE_LIST || outline_find_member(&reader->outline, text)) {
        return false;
    }
    /* Where nobody else is named, "Team" is the one worker. */
    const struct wording wording = wording_read(text);
    return wording.everyone && (wording.sorts & WORD_OTHER || reader->lone_names.count > 1);
}

/* A name that is counted anywhere is a trade everywhere. */
static bool add_counted_trades(struct sheet_reader *reader, int row, int column)
{
    struct pieces entries = split_names(reader, sheet_text(&reader->sheet, row, column));
    bool added = true;
    for (int i = 0; added && i < entries.count; i++) {
        const char *entry = entries.items[i];
        decimal heads = (decimal)sheet_crew_size(reader, row) * DECIMAL_ONE;
        const bool sized =
            heads > DECIMAL_ONE && entries.count == 1 && wording_read(entry).sorts & WORD_TRADE;
        char *name = entry_split_heads(reader, entry, &heads);
        name = name || !sized ? name : list_name(entry, strcspn(entry, "["));
        const size_t length = name ? strlen(name) : 0;
        if (length && heads && !entry_find(reader, entry, strlen(entry)) &&
            !entry_find_counted(reader, name)) {
            if ((sized || isdigit((unsigned char)*entry)) && heads > DECIMAL_ONE && length > 3 &&
                name[length - 1] == 's' && name[length - 2] != 's') {
                name[length - 1] = '\0';
            }
            added = outline_add_open_trade(&reader->outline, name,
                                           sheet_position(&reader->sheet, row, column));
        }
        free(name);
    }
    pieces_free(&entries);
    return added;
}

bool sheet_survey_people(struct sheet_reader *reader)
{
    struct text key = {0};
    for (int column = 0; column < reader->column_count; column++) {
        for (int i = 0; holds_people(reader, column) && i < reader->row_count; i++) {
            const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
            reader->names_hold_commas |= strchr(text, ',') && strchr(text, ';');
            text_clear(&key);
            spelling_fold(&key, text);
            if (key.length && names_find(&reader->lone_names, key.bytes) < 0) {
                names_add(&reader->lone_names,
                          arena_text(&reader->outline.arena, key.bytes, key.length), i);
            }
        }
    }
    text_free(&key);
    bool added = true;
    for (int column = 0; reader->shape == SHAPE_LIST && column < reader->column_count; column++) {
        for (int i = 0; added && holds_people(reader, column) && i < reader->row_count; i++) {
            const int entry = reader->entry_of[reader->rows[i]];
            added = reader->outline.rows[entry].dropped ||
                    outline_is_summary(&reader->outline, entry) ||
                    add_counted_trades(reader, reader->rows[i], column);
        }
    }
    return added;
}

static bool stands_alone(const struct sheet_reader *reader, const char *name)
{
    struct text key = {0};
    spelling_fold(&key, name);
    const bool alone = names_find(&reader->lone_names, text_string(&key)) >= 0;
    text_free(&key);
    return alone;
}

/* "2 Labourers" and "Labourer x2". */
static bool has_head_count(const char *name)
{
    const size_t digits = strspn(name, "0123456789");
    const char *last = strrchr(name, ' ');
    return (digits && (name[digits] == ' ' || name[digits] == 'x')) ||
           (last && last[1] == 'x' && isdigit((unsigned char)last[2]));
}

static bool add_name(struct name_cell *cell, const char *name)
{
    struct outline *outline = &cell->reader->outline;
    int id = outline_find_member(outline, name);
    const int singular = id || cell->needs ? 0 : entry_find_counted(cell->reader, name);
    id = singular && plan_member(outline->plan, singular)->is_trade ? singular : id;
    if (!id && !cell->needs && (has_head_count(name) || strstr(name, " or "))) {
        import_omit(
            outline->import, cell->at, "the %s in '%s', which is taken as one worker's name%s",
            has_head_count(name) ? "head count" : "choice", name,
            has_head_count(name) ? "; list the trade beneath the tasks, under Worker,Count" : "");
    } else if (!id && has_head_count(name)) {
        import_omit(outline->import, cell->at,
                    "the number in '%s', which is taken as one resource's name; list it beneath "
                    "the tasks, under Worker,Count or Resource,Capacity",
                    name);
    }
    if (!id) {
        id = outline_add_member(outline,
                                cell->needs ? &outline->plan->resources : &outline->plan->workers,
                                name, cell->at);
    }
    PUSH(cell->named, cell->count, (struct need){id, DECIMAL_ONE});
    return id != 0;
}

/* "Al & Bo" is two people if either has a cell of their own, and "Smith & Sons" is one. */
static bool add_couple(struct name_cell *cell, const char *name)
{
    static const char *const joints[] = {" & ",  " and ", " + ", " y ",  " e ",   " et ", " und ",
                                         " en ", " i ",   " и ", " ve ", " dan ", " và "};
    for (int i = 0; i < COUNT(joints); i++) {
        const char *joint = strstr(name, joints[i]);
        char *first = joint ? string_trimmed(name, (size_t)(joint - name)) : NULL;
        const char *second = joint ? joint + strlen(joints[i]) : NULL;
        const bool two =
            first && (stands_alone(cell->reader, first) || stands_alone(cell->reader, second));
        const bool added = two && add_name(cell, first) && add_name(cell, second);
        free(first);
        if (two) {
            return added;
        }
    }
    return add_name(cell, name);
}

/* "2 Labourers" counts only what the sheet has listed with a number of its own. */
static bool add_counted(struct name_cell *cell, const char *entry)
{
    const struct sheet_reader *reader = cell->reader;
    decimal number = 0;
    char *name = entry_find(reader, entry, strlen(entry))
                     ? NULL
                     : entry_split(reader, entry, NUMBER_OF_THINGS, &number);
    const int id = name ? entry_find_counted(reader, name) : 0;
    const struct member *member = plan_member(reader->outline.plan, id);
    const bool counted =
        member && (member->is_trade || member->capacity || member->has_stock || *entry == '"');
    if (counted) {
        PUSH(cell->named, cell->count, (struct need){id, number});
    }
    free(name);
    return counted;
}

/* Part of a person is a whole one, since they cannot be on two tasks at once. */
static bool add_heads(struct name_cell *cell, const char *entry)
{
    const struct sheet_reader *reader = cell->reader;
    decimal heads = 0;
    char *name = cell->needs || entry_find(reader, entry, strlen(entry))
                     ? NULL
                     : entry_split_heads(reader, entry, &heads);
    const int id = name ? entry_find_counted(reader, name) : 0;
    const bool counted =
        name && (!heads || (id && plan_member(reader->outline.plan, id)->is_trade));
    if (counted && heads) {
        PUSH(cell->named, cell->count,
             (struct need){id, divide_up(heads, DECIMAL_ONE) * DECIMAL_ONE});
    }
    if (counted && heads % DECIMAL_ONE) {
        import_omit(reader->import, cell->at, "the fraction in '%s', which is rounded up", entry);
    }
    free(name);
    return counted;
}

static bool add_entry(struct name_cell *cell, const char *entry)
{
    if (add_heads(cell, entry) || add_counted(cell, entry)) {
        return true;
    }
    if (cell->count && !entry[strspn(entry, "0123456789")] &&
        !entry_find(cell->reader, entry, strlen(entry)) &&
        plan_member(cell->reader->outline.plan, cell->named[cell->count - 1].member)->has_stock) {
        return fail_at(cell->reader->error, cell->at,
                       "a comma ends an entry here, which leaves '%.40s' alone; write 2.5 for 2,5",
                       entry);
    }
    const char *share = strchr(list_skip_quoted(entry), '[');
    share = share && share > entry && isdigit((unsigned char)share[1]) ? share : NULL;
    if (share && !string_equal(share, "[100%]")) {
        import_omit(cell->reader->import, cell->at,
                    "the units in '%s', who counts as one worker, full time", entry);
    }
    char *name = list_name(entry, share ? (size_t)(share - entry) : strlen(entry));
    const bool whole = *entry == '"' || cell->needs || cell->reader->shape == SHAPE_PAIRS;
    const bool added = whole ? add_name(cell, name) : add_couple(cell, name);
    free(name);
    return added;
}

bool sheet_read_members(struct sheet_reader *reader, int row, int column, struct need **named,
                        int *count)
{
    const char *text = sheet_text(&reader->sheet, row, column);
    const int known = outline_find_member(&reader->outline, text);
    if (known) {
        PUSH(*named, *count, (struct need){known, DECIMAL_ONE});
    }
    if (known || spelling_is_none(text) || spelling_is_undecided(text) ||
        (holds_people(reader, column) && sheet_means_everyone(reader, text))) {
        return true;
    }
    struct name_cell cell = {reader, sheet_position(&reader->sheet, row, column),
                             !holds_people(reader, column), *named, *count};
    const bool single = reader->shape == SHAPE_PAIRS && !cell.needs;
    struct pieces entries = cell.needs || single
                                ? sheet_split(text, single ? "" : separators_in(reader, text))
                                : split_names(reader, text);
    bool read = true;
    for (int i = 0; read && i < entries.count; i++) {
        read = add_entry(&cell, entries.items[i]);
    }
    pieces_free(&entries);
    *named = cell.named;
    *count = cell.count;
    return read;
}
