#include "io/sheet/links.h"

#include "io/text/wording.h"
#include "plan/field_list.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_SUFFIX = 40, AMBIGUOUS = -2 };

struct mention {
    int from, to;
    enum link_type type;
    bool lagged;
    struct length lag;
    bool has_within;
    struct amount within;
};

struct linker {
    struct sheet_reader *reader;
    struct names ids, plain_ids, undotted, folded_names; /* to rows of the outline */
    int *namesake; /* the next row with the same folded name */
    struct text key;
    struct mention usual; /* what the row's other cells say of its links */
    struct mention *found;
    int found_count;
    bool numbered; /* a link was found by counting rows */
};

static const char *fold(struct linker *linker, const char *text)
{
    text_clear(&linker->key);
    spelling_fold(&linker->key, text);
    /* A spreadsheet may write the id 7 as 7.0. */
    const size_t digits = strspn(text_string(&linker->key), "0123456789");
    if (digits && string_equal(linker->key.bytes + digits, ".0")) {
        linker->key.bytes[linker->key.length = digits] = '\0';
    }
    return text_string(&linker->key);
}

static const char *keep(const struct linker *linker, const char *text)
{
    return arena_text(&linker->reader->outline.arena, text, strlen(text));
}

static bool index_id(struct linker *linker, int row)
{
    const struct sheet_reader *reader = linker->reader;
    const enum column_role role =
        reader->column_of[COLUMN_ID] == NO_COLUMN ? COLUMN_OUTLINE : COLUMN_ID;
    const char *id = fold(linker, sheet_field(reader, row, role));
    const int entry = reader->entry_of[row];
    const int known = names_find(&linker->ids, id);
    if (!*id || known >= 0) {
        return !*id || known == entry ||
               fail_at(reader->error, sheet_position(&reader->sheet, row, reader->column_of[role]),
                       "the id '%.40s' is also that of line %d; give each task its own", id,
                       reader->outline.plan->tasks[known]->at.line);
    }
    names_add(&linker->ids, keep(linker, id), entry);
    const struct label plain = sheet_plain_id(&reader->sheet, id);
    if (names_find(&linker->plain_ids, plain.text) < 0) {
        names_add(&linker->plain_ids, keep(linker, plain.text), entry);
    }
    const struct label digits = spelling_word(id);
    if (strchr(id, '.') && names_find(&linker->undotted, digits.text) < 0) {
        names_add(&linker->undotted, keep(linker, digits.text), entry);
    }
    return true;
}

static void index_names(struct linker *linker)
{
    const struct plan *plan = linker->reader->outline.plan;
    linker->namesake = NEW(int, plan->task_count);
    for (int entry = 0; entry < plan->task_count; entry++) {
        const char *name = plan->tasks[entry]->name;
        const int first = names_find(&linker->folded_names, fold(linker, name));
        linker->namesake[entry] = first < 0 ? NO_ROW : linker->namesake[first];
        if (first < 0) {
            names_add(&linker->folded_names, keep(linker, text_string(&linker->key)), entry);
        } else {
            linker->namesake[first] = entry;
        }
    }
}

/* Of tasks with one name: the only one spelt just so, or else the only one in the same group. */
static int choose_namesake(const struct linker *linker, int first, const char *name)
{
    const struct outline *outline = &linker->reader->outline;
    const int own = linker->usual.to;
    int exact = NO_ROW;
    int near = NO_ROW;
    for (int entry = first; entry != NO_ROW && (exact != AMBIGUOUS || near != AMBIGUOUS);
         entry = linker->namesake[entry]) {
        const struct task *task = outline->plan->tasks[entry];
        if (entry != own && string_equal(task->name, name)) {
            exact = exact == NO_ROW ? entry : AMBIGUOUS;
        }
        if (entry != own && outline->rows[entry].parent == outline->rows[own].parent &&
            string_equal(task->group, outline->plan->tasks[own]->group)) {
            near = near == NO_ROW ? entry : AMBIGUOUS;
        }
    }
    return exact >= 0 ? exact : near >= 0 ? near : AMBIGUOUS;
}

static int find(struct linker *linker, const char *reference)
{
    const char *key = fold(linker, reference);
    const int by_id = names_find(&linker->ids, key);
    const int by_name = by_id < 0 ? names_find(&linker->folded_names, key) : NO_ROW;
    if (by_name >= 0) {
        return linker->namesake[by_name] == NO_ROW ? by_name
                                                   : choose_namesake(linker, by_name, reference);
    }
    /* MS Project leaves its ids out of a copy, and they count the rows. */
    const struct outline *outline = &linker->reader->outline;
    if (!linker->ids.count && *key && strlen(key) < 7 && !key[strspn(key, "0123456789")]) {
        const long number = strtol(key, NULL, 10);
        const long entry = number - (outline->rows[0].level > 0);
        if (number > 0 && entry < outline->row_count) {
            linker->numbered = true;
            return (int)entry;
        }
    }
    return by_id < 0
               ? names_find(&linker->plain_ids, sheet_plain_id(&linker->reader->sheet, key).text)
               : by_id;
}

static bool scan_type(const char **cursor, enum link_type *type)
{
    /* English, German, French, Spanish and Portuguese. */
    static const char *const names[] = {"fs ea fd fc ti", "ss aa dd cc ii", "ff ee tt",
                                        "sf ae df cf it"};
    const char *at = *cursor;
    if (!isalpha((unsigned char)at[0]) || !isalpha((unsigned char)at[1])) {
        return false;
    }
    const char word[] = {(char)tolower(at[0]), (char)tolower(at[1]), '\0'};
    for (int i = 0; i < COUNT(names); i++) {
        if (spelling_among(word, names[i])) {
            *type = (enum link_type)i;
            *cursor += 2;
            return true;
        }
    }
    return false;
}

/* "FF+1d", "+2 days", "(SS)", or GanttProject's "-FS=P2D". */
static bool read_suffix(const struct linker *linker, const char *suffix, struct mention *mention)
{
    const struct sheet_reader *reader = linker->reader;
    const char *cursor = suffix + strspn(suffix, " -(:");
    const bool typed = scan_type(&cursor, &mention->type);
    cursor = string_skip_blanks(typed ? cursor : suffix);
    if (!*cursor || string_equal(cursor, ")")) {
        return typed;
    }
    /* Primavera leaves the plus sign out: "A1000: FS 2". */
    if (!strchr("+-=>", *cursor) && !(typed && *suffix == ':')) {
        return false;
    }
    cursor += *cursor == '=' || *cursor == '>';
    const bool negative = string_starts(cursor, "P-");
    const struct label lag =
        label_of("%s%.*s", negative ? "-" : "", (int)strcspn(cursor, ")") - (negative ? 2 : 0),
                 cursor + (negative ? 2 : 0));
    struct error unread;
    if (!spelling_length(lag.text, reader->mark ? reader->mark : MARK_POINT, reader->base.day_hours,
                         &mention->lag, &unread)) {
        return false;
    }
    mention->lagged = true;
    const bool bare = !mention->lag.amount.unit && !mention->lag.percent;
    if (bare && reader->bare_unit != reader->base.unit) {
        mention->lag.amount.unit = reader->bare_unit;
    }
    if (!mention->lag.elapsed) {
        mention->lag.amount = sheet_in_own_weeks(reader, mention->lag.amount);
    }
    /* 3-5 is more likely to be a list, and so is 3FS+1,5 where commas are not decimal marks. */
    return !bare || (typed && (!strchr(lag.text, ',') || reader->mark >= MARK_COMMA));
}

/* 111FS112, as IfcOpenShell writes it: both ends are named, without the points of their ids. */
static bool read_both_ends(struct linker *linker, const char *entry, struct mention *mention)
{
    const size_t length = strspn(entry, "0123456789.");
    const char *second = entry + length;
    if (!length || !scan_type(&second, &mention->type) || !isdigit((unsigned char)*second)) {
        return false;
    }
    const struct label first = label_of("%.*s", (int)MIN(length, LONGEST_SUFFIX), entry);
    mention->from = names_find(&linker->ids, first.text);
    mention->to = names_find(&linker->ids, second);
    mention->from = mention->from < 0 ? names_find(&linker->undotted, first.text) : mention->from;
    mention->to = mention->to < 0 ? names_find(&linker->undotted, second) : mention->to;
    return mention->from >= 0 && mention->to >= 0;
}

/* Gives the row that a single link names, NO_ROW or AMBIGUOUS. */
static int read_link(struct linker *linker, const char *entry, struct mention *mention)
{
    const size_t length = strlen(entry);
    const size_t quoted = (size_t)(list_skip_quoted(entry) - entry);
    for (size_t cut = length; cut >= MAX(quoted, 1) && cut + LONGEST_SUFFIX >= length; cut--) {
        *mention = linker->usual;
        if ((cut == length || read_suffix(linker, entry + cut, mention)) &&
            (!quoted || cut == quoted)) {
            char *reference = list_name(entry, cut);
            mention->from = find(linker, reference);
            free(reference);
            if (mention->from != NO_ROW) {
                return mention->from;
            }
        }
    }
    *mention = linker->usual;
    return read_both_ends(linker, entry, mention) ? mention->from : NO_ROW;
}

/* The same, where "within 24h" may follow. */
static int read_entry(struct linker *linker, const char *entry, struct mention *mention)
{
    static const char word[] = " within ";
    int found = read_link(linker, entry, mention);
    const char *first = list_skip_quoted(entry);
    const char *end = entry + strlen(entry);
    for (const char *at = end - MIN(end - first, LONGEST_SUFFIX); found == NO_ROW && at < end;
         at++) {
        struct amount within;
        if (*at == ' ' && string_starts_folded(at, word) &&
            sheet_read_clock_time(linker->reader, at + strlen(word), &within)) {
            char *link = string_trimmed(entry, (size_t)(at - entry));
            found = read_link(linker, link, mention);
            mention->has_within = true;
            mention->within = within;
            free(link);
        }
    }
    return found;
}

static bool fail_entry(const struct linker *linker, const char *entry, int found)
{
    const struct sheet_reader *reader = linker->reader;
    if (found == AMBIGUOUS) {
        return fail(reader->error,
                    "several tasks are called '%.200s'; rename them, or add a column 'ID' and "
                    "link by that",
                    entry);
    }
    struct suggestion suggestion = {.word = entry};
    for (int i = 0; !isdigit((unsigned char)*entry) && i < reader->outline.row_count; i++) {
        suggestion_offer(&suggestion, reader->outline.plan->tasks[i]->name);
    }
    return fail_unknown(reader->error, "task", &suggestion,
                        "write the id or the name of a row, as in 12 or 12SS+2d");
}

/* "1.01-1.05" or "3 to 7" is every task from the one id to the other. "3-5" may be a list, and is
 * refused. */
static bool read_range(struct linker *linker, const char *text)
{
    const struct outline *outline = &linker->reader->outline;
    const char *words = strstr(text, " to ");
    const char *mark = words ? words : strchr(text, '.') ? strchr(text, '-') : NULL;
    if (!mark || !isdigit((unsigned char)*text)) {
        return false;
    }
    char *head = string_trimmed(text, (size_t)(mark - text));
    const int first = find(linker, head);
    const int last = find(linker, mark + (words ? strlen(" to ") : 1));
    const bool is_range =
        first >= 0 && last > first && (linker->usual.to < first || linker->usual.to > last);
    free(head);
    for (int entry = first; is_range && entry <= last; entry++) {
        struct mention mention = linker->usual;
        mention.from = entry;
        if (!outline_is_summary(outline, entry)) {
            PUSH(linker->found, linker->found_count, mention);
        }
    }
    return is_range;
}

/* The whole text is tried before its pieces, since a name may hold a comma or a blank. */
static bool read_list(struct linker *linker, const char *text, int depth)
{
    static const char *const separators[] = {";\n|", ",", " /&"};
    struct mention mention;
    const int found = read_entry(linker, text, &mention);
    if (found >= 0) {
        PUSH(linker->found, linker->found_count, mention);
        return true;
    }
    if (found == NO_ROW && (read_range(linker, text) || spelling_is_none(text) ||
                            (!depth && string_equal(text, "0")))) {
        return true;
    }
    if (found == AMBIGUOUS) {
        return fail_entry(linker, text, found);
    }
    /* A word that names nothing is reported by the caller, with the words round it. */
    if (depth == COUNT(separators)) {
        return false;
    }
    const bool last = depth == COUNT(separators) - 1;
    struct pieces pieces = sheet_split(text, separators[depth]);
    bool read = true;
    for (int i = 0; read && i < pieces.count; i++) {
        /* "Task 1 - 2" must not pass for two links. */
        read =
            (last && wording_is_and(pieces.items[i]) && find(linker, pieces.items[i]) == NO_ROW) ||
            (!(last && spelling_is_none(pieces.items[i])) &&
             read_list(linker, pieces.items[i], depth + 1));
    }
    pieces_free(&pieces);
    return read || (last && fail_entry(linker, text, NO_ROW));
}

static bool read_usual(struct linker *linker, int row)
{
    struct sheet_reader *reader = linker->reader;
    const struct label type = spelling_word(sheet_field(reader, row, COLUMN_LINK_TYPE));
    const char *to = strstr(type.text, "to");
    const char initials[] = {*type.text, *(to ? to + 2 : type.text + 1), '\0'};
    const char *cursor = initials;
    linker->usual = (struct mention){.to = reader->entry_of[row]};
    if (!scan_type(&cursor, &linker->usual.type) &&
        !spelling_is_none(sheet_field(reader, row, COLUMN_LINK_TYPE))) {
        fail(reader->error, "a link's type is FS, SS, FF or SF, not '%s'", type.text);
        return sheet_fail_in(reader, row, reader->column_of[COLUMN_LINK_TYPE]);
    }
    if (spelling_is_none(sheet_field(reader, row, COLUMN_LAG))) {
        return true;
    }
    const bool read =
        sheet_read_length(reader, row, reader->column_of[COLUMN_LAG], &linker->usual.lag);
    linker->usual.lagged = read && linker->usual.lag.amount.value;
    return read;
}

static bool is_linked(const struct outline *outline, const struct mention *mention)
{
    const struct task *task = outline->plan->tasks[mention->to];
    for (int i = 0; i < task->link_count; i++) {
        if (task->links[i].task == outline->plan->tasks[mention->from]->id &&
            task->links[i].type == mention->type) {
            return true;
        }
    }
    return false;
}

static bool add_link(struct outline *outline, const struct mention *mention)
{
    const bool added = outline_link(outline, mention->from, mention->to, mention->type,
                                    mention->lagged ? &mention->lag : NULL);
    struct task *task = plan_change_task(outline->plan, mention->to);
    task->links[task->link_count - 1].has_within = mention->has_within;
    task->links[task->link_count - 1].within = mention->within;
    return added;
}

static bool read_cell(struct linker *linker, int row, int column)
{
    struct sheet_reader *reader = linker->reader;
    const bool reversed = reader->columns[column].heading.role == COLUMN_BEFORE;
    /* Rows of pairs repeat their task's links, and successors repeat predecessors. */
    const bool may_repeat = reader->shape == SHAPE_PAIRS || reader->column_of[COLUMN_BEFORE] >= 0;
    char *text = string_copy(sheet_text(&reader->sheet, row, column));
    const size_t length = strlen(text);
    const bool bracketed = *text == '[' && text[length - 1] == ']' && find(linker, text) == NO_ROW;
    if (bracketed) {
        text[length - 1] = '\0';
        /* As Python prints a list. */
        for (char *at = text; text[1] == '\'' && (at = strchr(at + 2, '\''));) {
            *at-- = '"';
        }
        if (text[1] == '\'') {
            text[1] = '"';
        }
    }
    linker->found_count = 0;
    bool read = read_list(linker, text + bracketed, 0);
    /* A column that was only guessed to hold links must not keep the sheet from opening, nor must a
     * workbook's link to a row that was filtered out. */
    const struct sheet_column *own = &reader->columns[column];
    if (!read && !own->chosen &&
        (own->by_cells || own->heading.guessed ||
         (!reader->sheet.separator && !reader->settings.end))) {
        import_omit(reader->import, sheet_position(&reader->sheet, row, column),
                    "the links '%.60s', which do not all name a row", text);
        linker->found_count = 0;
        read = true;
    }
    read = read || sheet_fail_in(reader, row, column);
    free(text);
    for (int i = 0; read && i < linker->found_count; i++) {
        struct mention mention = linker->found[i];
        if (reversed) {
            mention.to = linker->found[i].from;
            mention.from = linker->found[i].to;
        }
        read = (may_repeat && is_linked(&reader->outline, &mention)) ||
               add_link(&reader->outline, &mention);
    }
    return read;
}

static bool read_same_lead(struct linker *linker, int row)
{
    struct sheet_reader *reader = linker->reader;
    struct outline *outline = &reader->outline;
    const char *text = sheet_field(reader, row, COLUMN_SAME_AS);
    if (spelling_is_none(text)) {
        return true;
    }
    char *name = list_name(text, strlen(text));
    const int other = find(linker, name);
    const bool found =
        other < 0
            ? fail_entry(linker, name, other)
            : !(outline_is_summary(outline, other) || outline->rows[other].dropped) ||
                  fail(reader->error, "'%.60s' is a group or inactive, so it has no lead", name);
    free(name);
    if (found) {
        plan_change_task(outline->plan, reader->entry_of[row])->same_as =
            outline->plan->tasks[other]->id;
    }
    return found || sheet_fail_in(reader, row, reader->column_of[COLUMN_SAME_AS]);
}

bool sheet_read_links(struct sheet_reader *reader)
{
    if (reader->column_of[COLUMN_AFTER] == NO_COLUMN &&
        reader->column_of[COLUMN_BEFORE] == NO_COLUMN &&
        reader->column_of[COLUMN_SAME_AS] == NO_COLUMN) {
        return true;
    }
    struct linker linker = {.reader = reader};
    bool read = true;
    index_names(&linker);
    for (int i = 0; read && i < reader->row_count; i++) {
        read = index_id(&linker, reader->rows[i]);
    }
    for (int i = 0; read && i < reader->row_count; i++) {
        const int row = reader->rows[i];
        read = read_usual(&linker, row) && read_same_lead(&linker, row);
        for (int column = 0; read && column < reader->sheet.rows[row].extent; column++) {
            const enum column_role role = reader->columns[column].heading.role;
            if ((role == COLUMN_AFTER || role == COLUMN_BEFORE) &&
                *sheet_text(&reader->sheet, row, column)) {
                read = read_cell(&linker, row, column);
            }
        }
    }
    if (read && linker.numbered) {
        bool gaps = false;
        for (int i = 1; i < reader->row_count; i++) {
            gaps |= reader->sheet.rows[reader->rows[i]].after_gap;
        }
        import_tell(reader->import, "there are no ids, so numbers in links count the tasks' rows%s",
                    gaps ? " and not the empty ones; MS Project counts both, so check the links or "
                           "add a column 'ID'"
                         : "");
    }
    names_free(&linker.ids);
    names_free(&linker.plain_ids);
    names_free(&linker.undotted);
    names_free(&linker.folded_names);
    text_free(&linker.key);
    free(linker.namesake);
    free(linker.found);
    return read;
}
