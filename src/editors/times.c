#include "editors/times.h"

#include "plan/edit.h"
#include "plan/field_list.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void show_times(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct task *task = plan->tasks[target.index];
    if (task->staffing != STAFF_LISTED) {
        text_addf(out, "%s %s", task->staffing == STAFF_ANYONE ? "anyone" : "nobody",
                  amount_label(task->amount).text);
    }
    for (int i = 0; i < task->time_count; i++) {
        text_add(out, i ? ", " : "");
        list_add_name(out, plan_member(plan, task->times[i].worker)->name);
        text_addf(out, " %s", amount_label(task->times[i].amount).text);
    }
}

/* The last word that begins like a number, or NULL. */
static const char *find_amount(const char *entry)
{
    const char *found = NULL;
    for (const char *at = list_skip_quoted(entry); *at; at++) {
        if ((at == entry || at[-1] == ' ') && (isdigit((unsigned char)*at) || strchr(".-", *at))) {
            found = at;
        }
    }
    return found;
}

static bool give_time(struct plan *plan, int task, const char *name, struct amount amount,
                      struct error *error)
{
    const bool anyone = !*name || strcasecmp(name, "anyone") == 0;
    int worker = plan_member_named(&plan->workers, name);
    if (worker < 0 && (anyone || strcasecmp(name, "nobody") == 0)) {
        if (plan->tasks[task]->time_count) {
            return fail(error, "put the time for anyone first, then those who differ");
        }
        edit_set_staffing(plan, task, anyone ? STAFF_ANYONE : STAFF_NOBODY, amount);
        return true;
    }
    if (!edit_find_worker(plan, name, &worker, error)) {
        return false;
    }
    edit_set_time(plan, task, worker, &amount);
    return true;
}

static bool set_times(struct plan *plan, struct field_ref target, const char *typed,
                      struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    struct pieces entries = list_split(typed);
    bool read = true;
    edit_set_staffing(plan, target.index, STAFF_LISTED, (struct amount){0});
    for (int i = 0; read && i < entries.count; i++) {
        const char *entry = entries.items[i];
        const char *number = find_amount(entry);
        struct amount amount;
        if (!number) {
            read = fail(error, "'%.60s' needs a time after it", entry);
        } else if (i && number == entry) {
            read = fail(error, "'%.40s' needs a worker before it; decimals take a point", entry);
        } else {
            char *name = list_name(entry, (size_t)(number - entry));
            read = amount_parse_length(number, &base, &amount, error) &&
                   give_time(plan, target.index, name, amount, error);
            free(name);
        }
    }
    pieces_free(&entries);
    return read;
}

static void offer_staff(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    (void)target;
    field_offer_members(&plan->workers, words);
    field_offer(words, "anyone");
    field_offer(words, "nobody");
}

const struct editor times_editor = {
    .show = show_times, .set = set_times, .offer = offer_staff, .is_list = true};

static void show_time(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct task *task = plan->tasks[target.index];
    struct amount amount = task->amount;
    if (task->staffing == STAFF_NOBODY ||
        task_time(task, plan->workers.items[target.worker]->id, &amount)) {
        text_add(out, amount_label(amount).text);
    }
}

static void tell_time(const struct plan *plan, struct field_ref target, struct text *out)
{
    const bool staffed = plan->tasks[target.index]->staffing != STAFF_NOBODY;
    text_addf(out, "%s ", staffed ? plan->workers.items[target.worker]->name : "no crew,");
    const size_t length = out->length;
    show_time(plan, target, out);
    text_add(out, out->length == length ? "cannot do it" : "");
}

static bool set_time(struct plan *plan, struct field_ref target, const char *typed,
                     struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    struct amount amount;
    if (!*typed || string_equal(typed, "-") || string_equal(typed, "·") ||
        strcasecmp(typed, "x") == 0 || strcasecmp(typed, "n/a") == 0) {
        edit_set_time(plan, target.index, target.worker, NULL);
        return true;
    }
    if (!amount_parse_length(typed, &base, &amount, error)) {
        return false;
    }
    if (plan->tasks[target.index]->staffing == STAFF_NOBODY) {
        edit_set_staffing(plan, target.index, STAFF_NOBODY, amount);
    } else {
        edit_set_time(plan, target.index, target.worker, &amount);
    }
    return true;
}

const struct editor one_time_editor = {.show = show_time, .set = set_time, .tell = tell_time};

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
