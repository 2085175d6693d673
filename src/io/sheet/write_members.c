#include "io/sheet/write_members.h"

#include "io/layout/values.h"
#include "io/sheet/entries.h"
#include "plan/trades.h"
#include "plan/value.h"

#include <string.h>

struct table_writer {
    const struct plan *plan;
    struct sheet_writer *sheet;
    const struct field *columns[FIELD_LIMIT];
    int column_count;
    bool quotes_trades; /* two differ only in letter case */
    struct text cell;
};

/* A row: one worker or resource, or a trade with a count and the first of those workers. */
struct entry {
    int index; /* NO_ROW for a trade that nobody has */
    const struct member *trade;
    int count;
};

void sheet_write_field(struct sheet_writer *sheet, const struct field *field, const char *cell)
{
    static const bool is_value[FIELD_TYPES] = {
        [FIELD_NUMBER] = true, [FIELD_WHOLE] = true,   [FIELD_HEADCOUNT] = true,
        [FIELD_FLAG] = true,   [FIELD_AMOUNT] = true,  [FIELD_TIMES] = true,
        [FIELD_TAKES] = true,  [FIELD_ELAPSED] = true, [FIELD_MOMENT] = true,
        [FIELD_START] = true};
    /* A real date could not tell the midnight that begins a day from the day as a whole. */
    const bool is_midnight = strstr(cell, " 00:00") != NULL;
    (field && is_value[field->type] && !is_midnight ? sheet_write_value : sheet_write_text)(sheet,
                                                                                            cell);
}

/* The first format's columns are always there, since the reader knows the table by them. */
static struct table_writer begin_table(const struct plan *plan, struct sheet_writer *sheet,
                                       enum field_owner owner)
{
    struct table_writer table = {.plan = plan, .sheet = sheet};
    sheet_write_row_end(sheet);
    sheet_write_headings(sheet);
    EACH_FIELD (field, owner) {
        const bool used =
            field->type == FIELD_HEADCOUNT ? plan->trades.count > 0 : plan_uses(plan, field);
        if (field->column.title && (field->format <= PLAN_FORMAT || used)) {
            table.columns[table.column_count++] = field;
            sheet_write_value(sheet, field->column.title);
        }
    }
    sheet_write_row_end(sheet);
    return table;
}

static bool has_alike_trades(const struct plan *plan)
{
    struct arena arena = {0};
    struct names seen = {0};
    bool alike = false;
    for (int i = 0; !alike && i < plan->trades.count; i++) {
        const struct label word = spelling_word(plan->trades.items[i]->name);
        alike = names_find(&seen, word.text) >= 0;
        if (!alike) {
            names_add(&seen, arena_text(&arena, word.text, strlen(word.text)), i);
        }
    }
    names_free(&seen);
    arena_free(&arena);
    return alike;
}

static void spell_trades(const struct table_writer *table, struct entry entry, struct text *out)
{
    const struct plan *plan = table->plan;
    const struct member *worker = plan->workers.items[entry.index];
    for (int i = 0; i < worker->skill_count; i++) {
        const struct member *trade = plan_member(plan, worker->skills[i].trade);
        if (trade == entry.trade) {
            continue;
        }
        text_separate(out, ", ");
        entry_add_name(out, trade->name,
                       table->quotes_trades || strpbrk(trade->name, ":0123456789"));
        if (worker->skills[i].speed != DECIMAL_ONE) {
            text_addf(out, ": %s", decimal_label(worker->skills[i].speed).text);
        }
    }
}

static void write_entry(struct table_writer *table, struct entry entry)
{
    for (int i = 0; i < table->column_count; i++) {
        const struct field *field = table->columns[i];
        struct text *cell = &table->cell;
        text_clear(cell);
        if (entry.trade && field->type == FIELD_NAME) {
            text_add(cell, entry.trade->name);
        } else if (entry.trade && field->type == FIELD_HEADCOUNT) {
            text_addf(cell, "%d", entry.count);
        } else if (entry.index != NO_ROW && field->type == FIELD_SKILLS) {
            spell_trades(table, entry, cell);
        } else if (entry.index != NO_ROW) {
            sheet_spell_value(table->plan, field, entry.index, cell);
        }
        sheet_write_field(table->sheet, field, text_string(cell));
    }
    sheet_write_row_end(table->sheet);
}

static bool any_has_details(const struct members *members, enum field_owner owner)
{
    bool found = false;
    for (int i = 0; !found && i < members->count; i++) {
        found = record_has_details(owner, members->items[i]);
    }
    return found;
}

void sheet_write_crew(const struct plan *plan, struct sheet_writer *sheet)
{
    if (!plan->trades.count && !any_has_details(&plan->workers, OF_WORKER)) {
        return;
    }
    struct table_writer table = begin_table(plan, sheet, OF_WORKER);
    table.quotes_trades = has_alike_trades(plan);
    for (int w = 0; w < plan->workers.count;) {
        const struct member *trade = NULL;
        const int run = trade_counted_run(plan, w, &trade);
        /* Without trades, every worker heads a column. */
        if (plan->trades.count || record_has_details(OF_WORKER, plan->workers.items[w])) {
            write_entry(&table, (struct entry){w, run ? trade : NULL, run});
        }
        w += MAX(run, 1);
    }
    for (int i = 0; i < plan->trades.count; i++) {
        if (!trade_headcount(plan, plan->trades.items[i]->id)) {
            write_entry(&table, (struct entry){NO_ROW, plan->trades.items[i], 0});
        }
    }
    text_free(&table.cell);
}

bool sheet_write_things(const struct plan *plan, struct sheet_writer *sheet)
{
    if (!any_has_details(&plan->resources, OF_RESOURCE)) {
        return false;
    }
    struct table_writer table = begin_table(plan, sheet, OF_RESOURCE);
    for (int i = 0; i < plan->resources.count; i++) {
        write_entry(&table, (struct entry){.index = i});
    }
    text_free(&table.cell);
    return true;
}
