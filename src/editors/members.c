#include "editors/members.h"

#include "base/memory.h"
#include "editors/phrase.h"
#include "plan/checks.h"
#include "plan/counted.h"
#include "plan/edit.h"
#include "plan/field_list.h"
#include "plan/headcount.h"
#include "plan/trades.h"

#include <stdlib.h>
#include <string.h>

static void show_skills(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct member *worker = plan->workers.items[target.index];
    for (int i = 0; i < worker->skill_count; i++) {
        const struct skill skill = worker->skills[i];
        const char *name = plan_member(plan, skill.trade)->name;
        text_add(out, i ? ", " : "");
        list_add_name(out, name);
        if (skill.speed != DECIMAL_ONE || phrase_find_length(name)) {
            text_addf(out, " %s", decimal_label(skill.speed).text);
        }
    }
}

/* A worker who has a trade's name becomes the first of that trade. An unknown name is a new one. */
static int find_trade(struct plan *plan, const char *name, struct error *error)
{
    const struct member *known = edit_member_matching(plan, name, 0);
    if (known && !known->is_resource) {
        return known->is_trade ? known->id : headcount_make_trade(plan, known->id, error);
    }
    return edit_check_member_name(plan, name, 0, error) ? trade_find_or_add(plan, name, error) : 0;
}

/* A bare speed is for the trade `latest`. */
static bool read_skill(struct plan *plan, int worker, const char *entry, int *latest,
                       struct error *error)
{
    const struct member *known = edit_member_matching(plan, entry, 0);
    const char *number = known && known->is_trade ? NULL : phrase_find_length(entry);
    decimal speed = DECIMAL_ONE;
    if (number && !(decimal_parse(number, &speed, error) && speed_validate(speed, error))) {
        return false;
    }
    if (number != entry) {
        char *name = list_name(entry, number ? (size_t)(number - entry) : strlen(entry));
        *latest = find_trade(plan, name, error);
        free(name);
    } else if (!*latest) {
        fail(error, "name the trade before the speed, as in 'Joiner 0.7'");
    }
    if (*latest) {
        trade_set_speed(plan_change_member(&plan->workers, worker), *latest, speed);
    }
    return *latest != 0;
}

static bool set_skills(struct plan *plan, struct field_ref target, const char *typed,
                       struct error *error)
{
    struct pieces entries = list_split(typed);
    int latest = counted_home(plan, plan->workers.items[target.index]);
    bool read = true;
    plan_change_member(&plan->workers, target.index)->skill_count = 0;
    for (int i = 0; read && i < entries.count; i++) {
        read = read_skill(plan, target.index, entries.items[i], &latest, error);
    }
    pieces_free(&entries);
    trades_drop_unused(plan);
    return read;
}

static void offer_trades(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    field_offer_members(&plan->trades, words);
    for (int w = 0; w < plan->workers.count; w++) {
        if (w != target.index && !plan->workers.items[w]->skill_count) {
            field_offer(words, plan->workers.items[w]->name);
        }
    }
}

const struct editor skills_editor = {
    .show = show_skills, .set = set_skills, .offer = offer_trades, .is_list = true};

static void show_speed(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct member *worker = plan->workers.items[target.index];
    text_add(out, decimal_label(trade_speed(worker, counted_home(plan, worker))).text);
}

static bool set_speed(struct plan *plan, struct field_ref target, const char *typed,
                      struct error *error)
{
    int trade = counted_home(plan, plan->workers.items[target.index]);
    return read_skill(plan, target.index, *typed ? typed : "1", &trade, error);
}

const struct editor speed_editor = {.show = show_speed, .set = set_speed, .tell = show_skills};

static int trade_counted(const struct plan *plan, struct field_ref target)
{
    const struct member *trade = target.member
                                     ? plan_member(plan, target.member)
                                     : counted_trade(plan, plan->workers.items[target.index]);
    return trade ? trade->id : 0;
}

static void show_headcount(const struct plan *plan, struct field_ref target, struct text *out)
{

    const int trade = trade_counted(plan, target);
    text_addf(out, "%d", trade ? trade_headcount(plan, trade) : 1);
}

static bool set_headcount(struct plan *plan, struct field_ref target, const char *typed,
                          struct error *error)
{
    int count = 0;
    int trade = trade_counted(plan, target);
    if (!phrase_whole(typed, WORKER_LIMIT, &count, error)) {
        return false;
    }
    if (!trade && count == 1) {
        return true;
    }
    const int person = target.member ? 0 : plan->workers.items[target.index]->id;
    trade = trade ? trade : headcount_make_trade(plan, person, error);
    return trade && headcount_set(plan, trade, count, error) &&
           (!person || plan_member_index(plan, &plan->workers, person) == target.index ||
            fail(error, "that would remove this very person; change the number on their trade"));
}

const struct editor headcount_editor = {.show = show_headcount, .set = set_headcount};

static void show_supply(const struct plan *plan, struct field_ref target, struct text *out)
{
    if (plan_gives(plan, target.field, target.index)) {
        const void *value = editor_value(plan, target);
        text_add(out, decimal_label(target.field->type == FIELD_WHOLE
                                        ? (decimal) * (const int *)value * DECIMAL_ONE
                                        : *(const decimal *)value)
                          .text);
    }
}

/* A thing has one of a capacity, a number of people and a stock, so each replaces the others. */
static bool set_supply(struct plan *plan, struct field_ref target, const char *typed,
                       struct error *error)
{
    struct member *thing = plan_change_member(&plan->resources, target.index);
    if (*typed) {
        thing->capacity = thing->people = 0;
        thing->has_stock = false;
        thing->stock = 0;
    }
    void *value = editor_reset(plan, target, *typed != '\0');
    if (!*typed) {
        return true;
    }
    return target.field->type == FIELD_WHOLE
               ? phrase_whole(typed, CAPACITY_LIMIT, value, error)
               : decimal_parse(typed, value, error) && resource_validate(thing, error);
}

const struct editor supply_editor = {.show = show_supply, .set = set_supply};
