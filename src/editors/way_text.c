#include "editors/way_text.h"

#include "base/memory.h"
#include "editors/needs.h"
#include "editors/phrase.h"
#include "plan/checks.h"
#include "plan/edit.h"
#include "plan/edit_ways.h"
#include "plan/field_list.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *const staffing_words[] = {
    [STAFF_ANYONE] = "anyone", [STAFF_NOBODY] = "nobody", [STAFF_ELAPSED] = "elapsed"};

void way_show(const struct plan *plan, const struct way *way, struct text *out)
{
    if (way->name) {
        phrase_add_name(out, way->name);
        text_add(out, ": ");
    }
    if (way->staffing != STAFF_LISTED) {
        const char *word = staffing_words[way->staffing];
        /* A worker may have that very name. */
        text_addf(out, "%s%s%s", plan_member_called(plan, word) ? "" : word,
                  plan_member_called(plan, word) ? "" : " ", amount_label(way->amount).text);
    }
    for (int i = 0; i < way->time_count; i++) {
        text_add(out, i ? ", " : "");
        phrase_add_name(out, plan_member(plan, way->times[i].worker)->name);
        text_addf(out, " %s", amount_label(way->times[i].amount).text);
    }
    for (int i = 0; i < way->need_count; i++) {
        text_add(out, " + ");
        needs_show(plan, way->needs[i], out);
    }
    if (way->cost) {
        text_addf(out, " costs %s", decimal_label(way->cost).text);
    }
}

static enum staffing staffing_named(const struct plan *plan, const char *name)
{
    for (int i = STAFF_ANYONE; i < COUNT(staffing_words); i++) {
        if (strcasecmp(name, staffing_words[i]) == 0 && !plan_member_called(plan, name)) {
            return (enum staffing)i;
        }
    }
    return *name ? STAFF_LISTED : STAFF_ANYONE;
}

static bool give_time(struct plan *plan, struct way *way, const char *name, struct amount amount,
                      struct error *error)
{
    const enum staffing staffing = staffing_named(plan, name);
    int id = 0;
    if (staffing != STAFF_LISTED) {
        way->staffing = staffing;
        way->amount = amount;
        return !way->time_count ||
               fail(error, "put the time for anyone first, then those who differ");
    }
    if (!needs_find(plan, name, FIND_PEOPLE, &id, error)) {
        return false;
    }
    way_set_time(plan, way, id, &amount);
    return true;
}

/* "2 joiners 4h" is a joiner who leads and one who helps. */
static bool give_gang_time(struct plan *plan, struct way *way, const char *name,
                           struct amount amount, struct error *error)
{
    decimal count = 0;
    const char *rest = edit_member_matching(plan, name, 0) ? NULL : phrase_count(name, &count);
    struct need need;
    if (!rest) {
        return give_time(plan, way, name, amount, error);
    }
    if (!give_time(plan, way, rest, amount, error) || !needs_read(plan, name, &need, error)) {
        return false;
    }
    needs_set(&way->needs, &way->need_count, need.member, need.amount - DECIMAL_ONE);
    return true;
}

static bool read_time(struct plan *plan, struct way *way, const char *entry, bool is_first,
                      struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    const char *number = phrase_find_length(entry);
    struct amount amount;
    if (!number) {
        return fail(error, "'%.60s' needs a time after it", entry);
    }
    if (!is_first && number == entry) {
        return fail(error, "'%.40s' needs a worker before it; decimals take a point", entry);
    }
    char *name = string_trimmed(entry, (size_t)(number - entry));
    const bool read = phrase_length(number, &base, &amount, error) &&
                      give_gang_time(plan, way, name, amount, error);
    free(name);
    return read;
}

/* The + that follows the time, since one before it is part of a name. */
static char *cut_helpers(char *entry)
{
    for (char *plus = phrase_find(entry, "+"); plus; plus = phrase_find(plus + 1, "+")) {
        *plus = '\0';
        if (!*string_skip_blanks(entry) || phrase_find_length(string_skip_blanks(entry)) ||
            plus[-1] == ' ') {
            return plus + 1;
        }
        *plus = '+';
    }
    return NULL;
}

bool way_read_helpers(struct plan *plan, char *typed, struct way *way, struct error *error)
{
    bool read = true;
    for (char *rest = NULL; read && typed; typed = rest) {
        rest = phrase_cut(typed, "+");
        char *entry = string_trimmed(typed, strlen(typed));
        struct need need = {0};
        read = *entry ? needs_read(plan, entry, &need, error)
                      : fail(error, "say who helps after the +, as in '+ 2 labourers'");
        for (int i = 0; read && i < way->need_count; i++) {
            need.amount += way->needs[i].member == need.member ? way->needs[i].amount : 0;
        }
        if (read) {
            needs_set(&way->needs, &way->need_count, need.member, need.amount);
        }
        free(entry);
    }
    return read;
}

static bool read_entry(struct plan *plan, char *typed, bool is_first, struct way *way,
                       struct error *error)
{
    char *helpers = cut_helpers(typed);
    char *entry = string_trimmed(typed, strlen(typed));
    const bool read = (!*entry || read_time(plan, way, entry, is_first, error)) &&
                      (!helpers || way_read_helpers(plan, helpers, way, error));
    free(entry);
    return read;
}

static bool begins_with_member(const struct plan *plan, const char *typed, size_t past)
{
    const struct members *const lists[] = {&plan->workers, &plan->trades};
    for (int k = 0; k < COUNT(lists); k++) {
        for (int i = 0; i < lists[k]->count; i++) {
            const char *name = lists[k]->items[i]->name;
            if (strlen(name) > past && string_starts_folded(typed, name)) {
                return true;
            }
        }
    }
    return false;
}

static bool read_cost(char *typed, struct way *way, struct error *error)
{
    static const char *const words[] = {" costs ", " cost "};
    for (int i = 0; i < COUNT(words); i++) {
        const char *cost = phrase_cut(typed, words[i]);
        if (cost) {
            return decimal_parse(cost, &way->cost, error) &&
                   (way->cost >= 0 || fail(error, "a cost cannot be negative"));
        }
    }
    return true;
}

bool way_read(struct plan *plan, char *typed, struct way *way, struct error *error)
{
    typed += strspn(typed, " ");
    char *colon = phrase_find(typed, ":");
    const bool named = colon && !begins_with_member(plan, typed, (size_t)(colon - typed));
    if (named) {
        way->name = list_name(typed, (size_t)(colon - typed));
        typed = colon + 1;
    }
    bool read = (!named || name_validate(way->name, error)) && read_cost(typed, way, error);
    bool is_first = true;
    for (char *rest = NULL; read && typed; typed = rest) {
        rest = phrase_cut(typed, ",");
        read = read_entry(plan, typed, is_first, way, error);
        is_first = is_first && !*string_skip_blanks(typed);
    }
    return read;
}
