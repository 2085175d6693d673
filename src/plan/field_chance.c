/* The fields on changing times, ranges and events. */
#include "base/memory.h"
#include "plan/chance.h"
#include "plan/field.h"
#include "plan/field_list.h"
#include "plan/spoken.h"
#include "plan/validate.h"

#include <stdlib.h>
#include <string.h>

static void show_change(const struct plan *plan, struct target target, struct text *out)
{
    const struct task *task = plan->tasks[target.index];
    if (task->change_from.kind) {
        text_addf(out, "%s from %s", decimal_label(task->change_factor).text,
                  spoken_moment_label(task->change_from).text);
    }
}

static bool set_change(struct plan *plan, struct target target, const char *typed,
                       struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    task->change_from = (struct moment){0};
    task->change_factor = 0;
    if (!*typed) {
        return true;
    }
    if (!decimal_scan(&typed, &task->change_factor, error) ||
        !factor_validate(task->change_factor, error)) {
        return false;
    }
    typed = string_skip_blanks(typed);
    typed = string_skip_blanks(typed + (string_starts_folded(typed, "from") ? strlen("from") : 0));
    return *typed ? field_read_moment(plan, typed, &task->change_from, error)
                  : fail(error, "say from when, as in: 0.5 from 8 Mar");
}

const struct field task_change_field = {.name = "Changes",
                                        .help = "'0.5 from 8 Mar' halves its time if it starts "
                                                "then or later, as when a better tool arrives.",
                                        .owner = OF_TASK,
                                        .show = show_change,
                                        .set = set_change};

static void show_grows(const struct plan *plan, struct target target, struct text *out)
{
    const decimal grows = plan->tasks[target.index]->grows;
    text_add(out, grows ? decimal_label(grows).text : "");
}

static bool set_grows(struct plan *plan, struct target target, const char *typed,
                      struct error *error)
{
    decimal *grows = &plan_change_task(plan, target.index)->grows;
    *grows = 0;
    return !*typed || (decimal_parse(typed, grows, error) && growth_validate(*grows, error));
}

const struct field task_grows_field = {.name = "Grows",
                                       .help = "0.01 adds an hour's work for every 100 hours by "
                                               "the clock that it is left, as a leak does.",
                                       .owner = OF_TASK,
                                       .show = show_grows,
                                       .set = set_grows};

static void show_range(struct range range, struct text *out)
{
    if (range.most) {
        text_addf(out, "%s to %s", decimal_label(range.least).text, decimal_label(range.most).text);
    }
}

static bool read_range(const char *typed, struct range *range, struct error *error)
{
    const size_t length =
        MIN(strcspn(typed, " ,-t"),
            strstr(typed, "..") ? (size_t)(strstr(typed, "..") - typed) : SIZE_MAX);
    const char *second = typed + length + (string_starts(typed + length, "..") ? 2 : 0);
    second += strspn(second, " ,-to");
    *range = (struct range){0};
    if (!*typed || !*second) {
        return !*typed || fail(error, "give the least and the greatest factor, as in: 0.8 to 1.5");
    }
    char *first = string_trimmed(typed, length);
    const bool read = decimal_parse(first, &range->least, error) &&
                      decimal_parse(second, &range->most, error) && range_validate(*range, error);
    free(first);
    return read;
}

static void show_task_range(const struct plan *plan, struct target target, struct text *out)
{
    show_range(plan->tasks[target.index]->range, out);
}

static bool set_task_range(struct plan *plan, struct target target, const char *typed,
                           struct error *error)
{
    return read_range(typed, &plan_change_task(plan, target.index)->range, error);
}

const struct field task_range_field = {
    .name = "Range",
    .help =
        "The least and greatest factor on its time, such as '0.8 to 1.5'. Empty: the plan's range.",
    .owner = OF_TASK,
    .show = show_task_range,
    .set = set_task_range,
    .is_cosmetic = true};

static void show_site_range(const struct plan *plan, struct target target, struct text *out)
{
    (void)target;
    show_range(plan->site->range, out);
}

static bool set_site_range(struct plan *plan, struct target target, const char *typed,
                           struct error *error)
{
    (void)target;
    return read_range(typed, &plan_change_site(plan)->range, error);
}

const struct field site_range_field = {
    .name = "Usual range",
    .help = "The least and greatest factor on any task's time, such as '0.8 to 1.5'.",
    .show = show_site_range,
    .set = set_site_range,
    .is_cosmetic = true};

static void add_event(const struct contingency *event, struct text *out)
{
    list_add_name(out, event->name);
    text_addf(out, " %s", decimal_label(event->chance).text);
}

/* "Rot found 0.3" or "Rot found 30%". Adds the event or changes its chance, and gives its place. */
static bool put_event(struct plan *plan, const char *entry, int *index, struct error *error)
{
    const char *number = strrchr(list_skip_quoted(entry), ' ');
    decimal chance = 0;
    if (!number || !strchr("-.0123456789", number[1])) {
        return fail(error, "'%.60s' needs its chance after it, such as 0.3", entry);
    }
    const char *rest = number + 1;
    if (!decimal_scan(&rest, &chance, error)) {
        return false;
    }
    if (*rest && !string_equal(rest, "%")) {
        return fail(error, "'%.40s' is not a chance; write 0.3 or 30%%", number + 1);
    }
    chance = *rest ? chance / 100 : chance;
    char *name = list_name(entry, (size_t)(number - entry));
    struct site *site = plan_change_site(plan);
    const bool valid = name_validate(name, error) && chance_validate(chance, error) &&
                       count_validate(site->event_count + 1, EVENT_LIMIT, "events", error);
    *index = plan_event_named(plan, name);
    if (valid && *index < 0) {
        *index = PUSH(site->events, site->event_count, (struct contingency){string_copy(name), 0});
    }
    if (valid) {
        site->events[*index].chance = chance;
    }
    free(name);
    return valid;
}

static void show_events(const struct plan *plan, struct target target, struct text *out)
{
    (void)target;
    for (int i = 0; i < plan->site->event_count; i++) {
        text_add(out, i ? ", " : "");
        add_event(&plan->site->events[i], out);
    }
}

static bool set_events(struct plan *plan, struct target target, const char *typed,
                       struct error *error)
{
    (void)target;
    struct site *site = plan_change_site(plan);
    struct pieces entries = list_split(typed);
    bool read = true;
    while (site->event_count) {
        free(site->events[--site->event_count].name);
    }
    for (int i = 0, index = 0; read && i < entries.count; i++) {
        read = put_event(plan, entries.items[i], &index, error);
    }
    pieces_free(&entries);
    return read;
}

const struct field site_events_field = {.name = "Events",
                                        .help =
                                            "What may be found, each with its chance: 'Rot found "
                                            "0.3'. Tasks name them under Only if and Unless.",
                                        .show = show_events,
                                        .set = set_events,
                                        .is_list = true};

static void show_condition(const struct plan *plan, const char *name, struct text *out)
{
    if (name) {
        add_event(&plan->site->events[plan_event_named(plan, name)], out);
    }
}

static bool set_condition(struct plan *plan, char **field, const char *typed, struct error *error)
{
    int index = plan_event_named(plan, typed);
    if (*typed && index < 0 && !put_event(plan, typed, &index, error)) {
        return false;
    }
    string_replace(field, *typed ? plan->site->events[index].name : NULL);
    return true;
}

static void offer_events(const struct plan *plan, struct target target, struct pieces *words)
{
    (void)target;
    for (int i = 0; i < plan->site->event_count; i++) {
        field_offer(words, plan->site->events[i].name);
    }
}

#define CONDITION_FIELD(member, title, words)                                                      \
    static void show_##member(const struct plan *plan, struct target target, struct text *out)     \
    {                                                                                              \
        show_condition(plan, plan->tasks[target.index]->member, out);                              \
    }                                                                                              \
    static bool set_##member(struct plan *plan, struct target target, const char *typed,           \
                             struct error *error)                                                  \
    {                                                                                              \
        return set_condition(plan, &plan_change_task(plan, target.index)->member, typed, error);   \
    }                                                                                              \
    const struct field task_##member##_field = {.name = (title),                                   \
                                                .help = (words),                                   \
                                                .owner = OF_TASK,                                  \
                                                .show = show_##member,                             \
                                                .set = set_##member,                               \
                                                .offer = offer_events}

CONDITION_FIELD(
    only_if, "Only if",
    "It is needed only if this happens. A new event takes its chance: 'Rot found 0.3'.");
CONDITION_FIELD(unless, "Unless",
                "It is not needed if this happens. A new event takes its chance: 'Rot found 0.3'.");
