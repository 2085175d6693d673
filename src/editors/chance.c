#include "editors/chance.h"

#include "base/memory.h"
#include "plan/chance.h"
#include "plan/checks.h"
#include "plan/field_list.h"
#include "plan/spoken.h"

#include <stdlib.h>
#include <string.h>

static void show_change(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct task *task = plan->tasks[target.index];
    if (task->change_from.kind) {
        text_addf(out, "%s from %s", decimal_label(task->change_factor).text,
                  spoken_moment_label(task->change_from).text);
    }
}

static bool set_change(struct plan *plan, struct field_ref target, const char *typed,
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
    return *typed ? editor_read_moment(plan, typed, &task->change_from, error)
                  : fail(error, "say from when, as in: 0.5 from 8 Mar");
}

const struct editor change_editor = {.show = show_change, .set = set_change};

static void show_range(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct range *range = editor_value(plan, target);
    if (range->most) {
        text_addf(out, "%s to %s", decimal_label(range->least).text,
                  decimal_label(range->most).text);
    }
}

static bool set_range(struct plan *plan, struct field_ref target, const char *typed,
                      struct error *error)
{
    const size_t length =
        MIN(strcspn(typed, " ,-t"),
            strstr(typed, "..") ? (size_t)(strstr(typed, "..") - typed) : SIZE_MAX);
    const char *second = typed + length + (string_starts(typed + length, "..") ? 2 : 0);
    second += strspn(second, " ,-to");
    struct range *range = editor_reset(plan, target, *typed != '\0');
    if (!*typed || !*second) {
        return !*typed || fail(error, "give the least and the greatest factor, as in: 0.8 to 1.5");
    }
    char *first = string_trimmed(typed, length);
    const bool read = decimal_parse(first, &range->least, error) &&
                      decimal_parse(second, &range->most, error) && range_validate(*range, error);
    free(first);
    return read;
}

const struct editor range_editor = {.show = show_range, .set = set_range};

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

static void show_events(const struct plan *plan, struct field_ref target, struct text *out)
{
    (void)target;
    for (int i = 0; i < plan->site->event_count; i++) {
        text_add(out, i ? ", " : "");
        add_event(&plan->site->events[i], out);
    }
}

static bool set_events(struct plan *plan, struct field_ref target, const char *typed,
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

const struct editor events_editor = {.show = show_events, .set = set_events, .is_list = true};

static void show_event(const struct plan *plan, struct field_ref target, struct text *out)
{
    const char *const *name = editor_value(plan, target);
    if (*name) {
        add_event(&plan->site->events[plan_event_named(plan, *name)], out);
    }
}

static bool set_event(struct plan *plan, struct field_ref target, const char *typed,
                      struct error *error)
{
    int index = plan_event_named(plan, typed);
    if (*typed && index < 0 && !put_event(plan, typed, &index, error)) {
        return false;
    }
    string_replace(editor_place(plan, target), *typed ? plan->site->events[index].name : NULL);
    return true;
}

static void offer_events(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    (void)target;
    for (int i = 0; i < plan->site->event_count; i++) {
        field_offer(words, plan->site->events[i].name);
    }
}

const struct editor event_editor = {.show = show_event, .set = set_event, .offer = offer_events};
