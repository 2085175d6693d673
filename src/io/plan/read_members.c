#include "io/plan/read_members.h"

#include "io/plan/read_fields.h"
#include "plan/checks.h"
#include "plan/trades.h"
#include "plan/value.h"

#include <stdlib.h>

static bool fail_taken(struct reader *reader, const char *name, const char *kind,
                       struct position at)
{
    const char *other = member_kind(plan_member(reader->plan, names_find(&reader->members, name)));
    return string_equal(kind, other)
               ? fail_at(reader->error, at, "the name '%s' is used twice; rename this %s", name,
                         kind)
               : fail_at(reader->error, at,
                         "the name '%s' is used twice, for a %s and a %s; rename one", name, other,
                         kind);
}

/* NULL if the name is taken. */
static struct member *add_member(struct reader *reader, struct members *members, const char *name,
                                 struct position at)
{
    struct plan *plan = reader->plan;
    struct member *member = plan_insert_member(plan, members, members->count, name);
    if (names_find(&reader->members, name) >= 0) {
        fail_taken(reader, name, member_kind(member), at);
        return NULL;
    }
    names_add(&reader->members, member->name, member->id);
    return member;
}

static bool read_trade(struct reader *reader, const char *name, struct position at, int *id)
{
    struct members *trades = &reader->plan->trades;
    *id = names_find(&reader->members, name);
    if (*id >= 0 && plan_member(reader->plan, *id)->is_trade) {
        return true;
    }
    if (!name_validate(name, reader->error) ||
        !count_validate(trades->count + 1, TRADE_LIMIT, "trades", reader->error)) {
        return fail_placed(reader->error, at);
    }
    const struct member *trade = add_member(reader, trades, name, at);
    *id = trade ? trade->id : 0;
    return trade;
}

/* `counted` is the trade that a counted entry has already, or 0. */
static bool read_skill(struct reader *reader, const struct tally *tally, int counted,
                       struct member *worker)
{
    int trade = 0;
    if (!read_trade(reader, tally->name, tally->at, &trade)) {
        return false;
    }
    if (!speed_validate(tally->number, reader->error)) {
        fail_within(reader->error, "for the trade '%s', ", tally->name);
        return fail_placed(reader->error, tally->number_at);
    }
    if (trade == counted) {
        return tally->number == DECIMAL_ONE ||
               fail_at(reader->error, tally->number_at,
                       "'count' gives the trade '%s' speed 1; list a worker of another speed apart",
                       tally->name);
    }
    if (trade_speed(worker, trade)) {
        return fail_at(reader->error, tally->at, "'%s' is listed twice; keep one", tally->name);
    }
    trade_set_speed(worker, trade, tally->number);
    return true;
}

static bool read_details(struct reader *reader, const struct entries *entries, int counted,
                         struct member *worker)
{
    struct tally *tallies = NULL;
    int count = 0;
    bool read = read_fields(reader, entries, worker) &&
                read_tallies(reader, entries_find(entries, FIELD_SKILLS), &tallies, &count);
    for (int i = 0; read && i < count; i++) {
        read = read_skill(reader, &tallies[i], counted, worker);
    }
    free(tallies);
    return read;
}

static bool read_headcount(struct reader *reader, const struct node *node, int *count)
{
    decimal number = 0;
    if (!read_number(reader, node, &number)) {
        return false;
    }
    *count = (int)(number / DECIMAL_ONE);
    return read_placed(
        reader, node,
        (number % DECIMAL_ONE == 0 ||
         fail(reader->error, "'count' must be a whole number, not %s", node->text)) &&
            count_validate(reader->plan->workers.count + *count, WORKER_LIMIT, "workers",
                           reader->error));
}

static bool add_numbered(struct reader *reader, const struct node *trade, int number,
                         const struct member *pattern)
{
    struct text name = {0};
    struct member *worker = NULL;
    trade_add_numbered(&name, trade->text, number);
    if (read_placed(reader, trade, name_validate(name.bytes, reader->error))) {
        worker = add_member(reader, &reader->plan->workers, name.bytes, trade->at);
        if (!worker) {
            fail_within(reader->error, "'count' makes '%s', so ", name.bytes);
        }
    }
    text_free(&name);
    EACH_FIELD (field, OF_WORKER) {
        if (worker && field->type != FIELD_NAME) {
            value_copy(field, worker, pattern);
        }
    }
    return worker;
}

static bool read_counted(struct reader *reader, const struct node *name,
                         const struct entries *entries)
{
    struct member pattern = {0};
    int count = 0;
    int trade = 0;
    bool read = read_headcount(reader, entries_find(entries, FIELD_HEADCOUNT), &count) &&
                read_trade(reader, name->text, name->at, &trade);
    trade_set_speed(&pattern, trade, DECIMAL_ONE);
    read = read && read_details(reader, entries, trade, &pattern);
    for (int number = 1; read && number <= count; number++) {
        read = add_numbered(reader, name, number, &pattern);
    }
    record_free(OF_WORKER, &pattern);
    return read;
}

static bool read_worker_entry(struct reader *reader, const struct node *item)
{
    struct members *workers = &reader->plan->workers;
    const struct node *name = read_item_name(reader, item, "worker");
    struct entries entries;
    entries.count = 0;
    if (!name || (item->kind == NODE_MAP &&
                  !entries_match(reader, item, "a worker", OF_WORKER, NULL, &entries))) {
        return false;
    }
    if (entries_find(&entries, FIELD_HEADCOUNT)) {
        return read_counted(reader, name, &entries);
    }
    struct member *worker = add_member(reader, workers, name->text, name->at);
    return worker && read_details(reader, &entries, 0, worker) &&
           read_placed(reader, item,
                       count_validate(workers->count, WORKER_LIMIT, "workers", reader->error));
}

bool read_workers(struct reader *reader, const struct node *list)
{
    /* A trade without workers has an entry too. */
    if (!read_list(reader, list, NODE_LIMIT)) {
        return false;
    }
    EACH_ITEM (item, list) {
        if (!read_worker_entry(reader, item)) {
            return false;
        }
    }
    return true;
}

bool read_resources(struct reader *reader, const struct node *list)
{
    if (!read_list(reader, list, RESOURCE_LIMIT)) {
        return false;
    }
    EACH_ITEM (item, list) {
        const struct node *name = read_item_name(reader, item, "resource");
        struct member *resource =
            name ? add_member(reader, &reader->plan->resources, name->text, name->at) : NULL;
        struct entries entries;
        if (!resource ||
            (item->kind == NODE_MAP &&
             !(entries_match(reader, item, "a resource", OF_RESOURCE, NULL, &entries) &&
               read_fields(reader, &entries, resource) &&
               read_placed(reader, item, resource_validate(resource, reader->error))))) {
            return false;
        }
    }
    return true;
}
