#include "editors/times.h"

#include "base/memory.h"
#include "editors/needs.h"
#include "editors/phrase.h"
#include "editors/way_text.h"
#include "plan/edit.h"
#include "plan/edit_ways.h"
#include "plan/trades.h"
#include "plan/value.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void show_with_needs(const struct plan *plan, const struct task *task, bool things,
                            struct text *out)
{
    for (int i = 0; i < task_way_count(task); i++) {
        const struct way way = task_way(task, i);
        text_add(out, i ? "; " : "");
        way_show(plan, &way, out);
    }
    for (int i = 0; !task->way_count && i < task->need_count; i++) {
        if (things || !plan_member(plan, task->needs[i].member)->is_resource) {
            text_add(out, " + ");
            needs_show(plan, task->needs[i], out);
        }
    }
}

/* Rooms and equipment are left out, so that typing the times afresh does not lose them. */
static void show_times(const struct plan *plan, struct field_ref target, struct text *out)
{
    show_with_needs(plan, plan->tasks[target.index], false, out);
}

static void tell_times(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct task *task = plan->tasks[target.index];
    show_with_needs(plan, task, true, out);
    if (!task->way_count && task->cost) {
        text_addf(out, " costs %s", decimal_label(task->cost).text);
    }
}

/* "or" parts two ways only after a time, since before one it is part of a name. */
static char *cut_way(char *typed)
{
    char *next = phrase_find(typed, ";");
    for (char *word = phrase_find(typed, " or "); word && (!next || word < next);
         word = phrase_find(word + 1, " or ")) {
        if (typed + strcspn(typed, "0123456789") < word) {
            return phrase_cut(word, " or ");
        }
    }
    return phrase_cut(typed, ";");
}

/* Cuts off "share among up to 3", or any shorter form of it, and returns the number's text. */
static const char *cut_sharing(char *typed)
{
    static const char *const openings[] = {"share ", "shared ", "up to "};
    for (int i = 0; i < COUNT(openings); i++) {
        char *found = phrase_find(typed, openings[i]);
        const size_t words = found ? strcspn(found, "0123456789") : 0;
        if (found && (found == typed || found[-1] == ' ') && found[words] &&
            !found[words + strspn(found + words, "0123456789")] &&
            (found == typed || typed + strcspn(typed, "0123456789") < found)) {
            *found = '\0';
            return found + words;
        }
    }
    return NULL;
}

/* The line replaces the helpers that it showed, and any need that it names again. */
static void drop_restated(const struct plan *plan, struct task *task, const struct way *plain)
{
    for (int i = task->need_count - 1; !task->way_count && i >= 0; i--) {
        if (!plan_member(plan, task->needs[i].member)->is_resource) {
            needs_set(&task->needs, &task->need_count, task->needs[i].member, 0);
        }
    }
    for (int i = 0; plain && i < plain->need_count; i++) {
        needs_set(&task->needs, &task->need_count, plain->needs[i].member, 0);
    }
    task->cost = plain && plain->cost ? 0 : task->cost;
}

static bool replace_ways(struct plan *plan, int task, char *typed, struct error *error)
{
    struct way *ways = NULL;
    int count = 0;
    bool read = true;
    for (char *rest = NULL; read && typed; typed = rest) {
        rest = cut_way(typed);
        if (typed[strspn(typed, " ,")] || (!rest && !count)) {
            PUSH(ways, count, (struct way){0});
            read = way_read(plan, typed, &ways[count - 1], error);
        }
    }
    if (!read) {
        ways_free(ways, count);
        return false;
    }
    drop_restated(plan, plan_change_task(plan, task), count == 1 && !ways->name ? ways : NULL);
    return ways_replace(plan, task, ways, count, error);
}

static bool set_share(struct plan *plan, struct field_ref target, const char *typed,
                      struct error *error)
{
    int most = 0;
    return phrase_whole(typed, WAY_LIMIT, &most, error) &&
           ways_share(plan, target.index, most, error);
}

static bool set_times(struct plan *plan, struct field_ref target, const char *typed,
                      struct error *error)
{
    char *line = string_trimmed(typed, strlen(typed));
    const char *sharing = cut_sharing(line);
    const bool read = ((sharing && !*line) || replace_ways(plan, target.index, line, error)) &&
                      (!sharing || set_share(plan, target, sharing, error));
    free(line);
    edit_drop_loose_closings(plan_change_task(plan, target.index));
    trades_drop_unused(plan);
    return read;
}

static void offer_staff(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    (void)target;
    field_offer_members(&plan->trades, words);
    for (int trades = 0; trades < 2; trades++) {
        for (int w = 0; w < plan->workers.count; w++) {
            if ((plan->workers.items[w]->skill_count > 0) == trades) {
                field_offer(words, plan->workers.items[w]->name);
            }
        }
        if (!trades) {
            field_offer(words, "anyone");
            field_offer(words, "nobody");
            field_offer(words, "elapsed");
        }
    }
}

const struct editor times_editor = {.show = show_times,
                                    .set = set_times,
                                    .tell = tell_times,
                                    .offer = offer_staff,
                                    .is_list = true,
                                    .has_phrases = true};

static void show_ways(const struct plan *plan, struct field_ref target, struct text *out)
{
    if (plan->tasks[target.index]->way_count) {
        show_times(plan, target, out);
    }
}

/* Emptied, it leaves the first way as the only one. */
static bool set_ways(struct plan *plan, struct field_ref target, const char *typed,
                     struct error *error)
{
    bool set = !*typed || set_times(plan, target, typed, error);
    while (set && !*typed && plan->tasks[target.index]->way_count > 1) {
        set = ways_remove(plan, target.index, plan->tasks[target.index]->way_count - 1, error);
    }
    return set;
}

const struct editor ways_editor = {
    .show = show_ways, .set = set_ways, .offer = offer_staff, .has_phrases = true};

static void show_way(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct task *task = plan->tasks[target.index];
    if (!task->way_count && !target.way) {
        show_times(plan, target, out);
    } else if (target.way < task->way_count) {
        way_show(plan, &task->ways[target.way], out);
    }
}

/* The helpers of a task's only way are its own, and must not pass to a second. */
static void move_helpers(const struct plan *plan, struct task *task, struct way *way)
{
    for (int i = 0; !task->way_count && i < task->need_count; i++) {
        const struct need need = task->needs[i];
        if (!plan_member(plan, need.member)->is_resource) {
            needs_set(&way->needs, &way->need_count, need.member, need.amount);
        }
    }
    drop_restated(plan, task, NULL);
}

/* One past the last way adds another. */
static bool set_way(struct plan *plan, struct field_ref target, const char *typed,
                    struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    const bool is_new = target.way >= task_way_count(task);
    if (!*typed) {
        return is_new || ways_remove(plan, target.index, target.way, error);
    }
    if (!task->way_count && (!is_new || (task->staffing == STAFF_LISTED && !task->time_count))) {
        return set_times(plan, target, typed, error);
    }
    struct way way = {0};
    char *line = string_copy(typed);
    const bool read = way_read(plan, line, &way, error);
    free(line);
    if (!read) {
        record_free(OF_WAY, &way);
        return false;
    }
    struct way *ways = ways_copy(task);
    move_helpers(plan, task, ways);
    if (!is_new) {
        /* Under its new name already, so that the pin and the record stay with it. */
        way.name = way.name ? way.name : string_copy(ways[target.way].name);
        string_replace(&task->ways[target.way].name, way.name);
        record_free(OF_WAY, &ways[target.way]);
    }
    ways[target.way] = way;
    const bool set = ways_replace(plan, target.index, ways, task_way_count(task) + is_new, error);
    edit_drop_loose_closings(task);
    return set;
}

const struct editor one_way_editor = {.show = show_way,
                                      .set = set_way,
                                      .tell = tell_times,
                                      .offer = offer_staff,
                                      .has_phrases = true};

static void show_sharers(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct way way = task_way(plan->tasks[target.index], 0);
    const int there = way.time_count ? trade_headcount(plan, way.times[0].worker) : 0;
    text_addf(out, "%d", CLAMP(there, 2, 3));
}

const struct editor share_editor = {
    .show = show_sharers, .set = set_share, .tell = show_times, .is_step = true};

static void show_time(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct way way = task_way(plan->tasks[target.index], target.way);
    struct amount amount = way.amount;
    if (!way_has_lead(&way) || way_listed_time(&way, target.member, &amount)) {
        text_add(out, amount_label(amount).text);
    }
}

static void tell_time(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct task *task = plan->tasks[target.index];
    const struct member *member = plan_member(plan, target.member);
    const struct way way = task_way(task, target.way);
    struct amount amount = way.amount;
    if (way.name) {
        text_addf(out, "%s: ", way.name);
    }
    if (!way_has_lead(&way)) {
        text_addf(out, "%s, %s", way.staffing == STAFF_ELAPSED ? "elapsed" : "no crew",
                  amount_label(amount).text);
    } else if (way_listed_time(&way, member->id, &amount)) {
        text_addf(out, "%s %s", member->name, amount_label(amount).text);
    } else if (way_time(plan, &way, member, &amount)) {
        text_addf(out, "%s %s, by their trade", member->name, amount_label(amount).text);
    } else {
        text_addf(out, "%s cannot %s it", member->name,
                  task_need_of(task, target.way, member->id) ? "lead" : "do");
    }
    for (int i = 0; i < task->need_count + way.need_count; i++) {
        const struct need need =
            i < way.need_count ? way.needs[i] : task->needs[i - way.need_count];
        if (i < way.need_count || !plan_member(plan, need.member)->is_resource) {
            text_add(out, " + ");
            needs_show(plan, need, out);
        }
    }
}

/* A bare number after the + counts helpers from the cell's own column. */
static bool set_helpers(struct plan *plan, struct field_ref target, char *typed,
                        struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    const struct member *member = plan_member(plan, target.member);
    const int count = (int)strtol(typed + strspn(typed, " "), NULL, 10);
    struct way given = {0};
    bool read = true;
    if (strpbrk(typed, "0123456789") && !typed[strspn(typed, " 0123456789")]) {
        const int most = member->is_trade ? HELPER_LIMIT : 1;
        read = (strlen(typed) < 9 && count <= most) ||
               fail(error, "at most %d of %s can help", most, member->name);
        PUSH(given.needs, given.need_count,
             (struct need){member->id, (decimal)count * DECIMAL_ONE});
    } else {
        read = way_read_helpers(plan, typed, &given, error);
    }
    for (int i = 0; read && i < given.need_count; i++) {
        const struct need need = given.needs[i];
        if (!task->way_count || task_needs(task, need.member)) {
            needs_set(&task->needs, &task->need_count, need.member, need.amount);
        } else {
            struct way *way = &task->ways[target.way];
            needs_set(&way->needs, &way->need_count, need.member, need.amount);
        }
    }
    free(given.needs);
    return read;
}

static bool set_length(struct plan *plan, struct field_ref target, const char *typed,
                       struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    struct way way = task_way(plan->tasks[target.index], target.way);
    struct amount amount;
    if (!phrase_length(typed, &base, &amount, error)) {
        return false;
    }
    if (way_has_lead(&way)) {
        ways_set_time(plan, target.index, target.way, target.member, &amount);
    } else {
        struct task *task = plan_change_task(plan, target.index);
        way = task_way(task, target.way);
        way.amount = amount;
        task_put_way(task, target.way, way);
    }
    return true;
}

static bool set_time(struct plan *plan, struct field_ref target, const char *typed,
                     struct error *error)
{
    if (!*typed || string_equal(typed, "-") || string_equal(typed, "·") ||
        strcasecmp(typed, "x") == 0 || strcasecmp(typed, "n/a") == 0) {
        ways_set_time(plan, target.index, target.way, target.member, NULL);
        return true;
    }
    char *line = string_copy(typed);
    /* The sign of an exponent, as a spreadsheet writes it, is no helper. */
    char *helpers = phrase_find(line, "e+") ? NULL : phrase_cut(line, "+");
    const bool set = (!*line || set_length(plan, target, line, error)) &&
                     (!helpers || set_helpers(plan, target, helpers, error));
    free(line);
    return set;
}

const struct editor one_time_editor = {
    .show = show_time, .set = set_time, .tell = tell_time, .tells_all = true};

static void show_factor(const struct plan *plan, struct field_ref target, struct text *out)
{
    (void)plan;
    (void)target;
    text_add(out, "1.5");
}

static bool set_factor(struct plan *plan, struct field_ref target, const char *typed,
                       struct error *error)
{
    decimal factor = 0;
    return decimal_parse(typed, &factor, error) &&
           (factor > 0 || fail(error, "the factor must be above 0")) &&
           edit_scale_task(plan, target.index, factor, error);
}

static void tell_scaled(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct progress *progress = &plan->tasks[target.index]->progress;
    if (progress->stage == STAGE_STARTED) {
        text_addf(out, "%s left", amount_label(progress->left).text);
    } else {
        show_times(plan, target, out);
    }
}

const struct editor slower_editor = {
    .show = show_factor, .set = set_factor, .tell = tell_scaled, .is_step = true};
