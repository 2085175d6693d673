/* The forms of a worker and of the site. */
#include "base/memory.h"
#include "plan/edit.h"
#include "plan/field.h"
#include "plan/field_dating.h"
#include "plan/spoken.h"
#include "plan/validate.h"

static bool add_member(struct plan *plan, struct members *members, int index, const char *name,
                       struct error *error)
{
    return edit_check_member_name(plan, name, 0, error) &&
           plan_insert_member(plan, members, index, name);
}

static bool rename_member(const struct plan *plan, struct member *member, const char *name,
                          struct error *error)
{
    const bool free_to_use = edit_check_member_name(plan, name, member->id, error);
    if (free_to_use) {
        string_replace(&member->name, name);
    }
    return free_to_use;
}

static void show_worker(const struct plan *plan, struct target target, struct text *out)
{
    text_add(out, plan->workers.items[target.index]->name);
}

static bool add_worker(struct plan *plan, struct target target, const char *typed,
                       struct error *error)
{
    return add_member(plan, &plan->workers, target.index, typed, error);
}

static bool rename_worker(struct plan *plan, struct target target, const char *typed,
                          struct error *error)
{
    return rename_member(plan, plan_change_member(&plan->workers, target.index), typed, error);
}

static void show_resource(const struct plan *plan, struct target target, struct text *out)
{
    text_add(out, plan->resources.items[target.index]->name);
}

static bool add_resource(struct plan *plan, struct target target, const char *typed,
                         struct error *error)
{
    return add_member(plan, &plan->resources, target.index, typed, error);
}

static bool rename_resource(struct plan *plan, struct target target, const char *typed,
                            struct error *error)
{
    return rename_member(plan, plan_change_member(&plan->resources, target.index), typed, error);
}

const struct field worker_new_field = {
    .name = "New worker", .help = "A name or a trade.", .set = add_worker, .tell = show_worker};

const struct field worker_name_field = {.name = "Name",
                                        .help = "A name or a trade.",
                                        .owner = OF_WORKER,
                                        .show = show_worker,
                                        .set = rename_worker,
                                        .is_cosmetic = true};

const struct field resource_new_field = {
    .name = "New room or equipment",
    .help = "It serves one task at a time. Name it under Needs in a task's form.",
    .set = add_resource,
    .tell = show_resource,
    .is_cosmetic = true};

const struct field resource_name_field = {.name = "Name",
                                          .help = "A room or a piece of equipment.",
                                          .owner = OF_RESOURCE,
                                          .show = show_resource,
                                          .set = rename_resource,
                                          .is_cosmetic = true};

static bool read_week(const char *typed, struct week *week, struct error *error)
{
    *week = (struct week){0};
    return !*typed || week_parse(typed, week, error);
}

static void show_week(const struct plan *plan, struct target target, struct text *out)
{
    const struct week *week = &plan->workers.items[target.index]->week;
    if (week_is_given(week)) {
        week_describe(week, out);
    }
}

static bool set_week(struct plan *plan, struct target target, const char *typed,
                     struct error *error)
{
    return read_week(typed, &plan_change_member(&plan->workers, target.index)->week, error);
}

const struct field worker_week_field = {
    .name = "Week",
    .help = "Such as 'Mon-Thu 8-12, 13-17; Fri 8-13'. Empty: the site's week.",
    .owner = OF_WORKER,
    .show = show_week,
    .set = set_week};

static void show_periods(const struct periods *periods, struct text *out)
{
    for (int i = 0; i < periods->count; i++) {
        text_addf(out, "%s%s", i ? ", " : "", spoken_period_label(periods->items[i]).text);
    }
}

static bool add_periods(const struct plan *plan, struct periods *periods, const char *typed,
                        struct error *error)
{
    const struct speaker speaker = spoken_speaker(plan);
    struct pieces entries = pieces_split(typed, ',');
    bool read = true;
    for (int i = 0; read && i < entries.count; i++) {
        struct period period = {0};
        read = spoken_period(entries.items[i], &speaker, &period, error);
        PUSH(periods->items, periods->count, period);
    }
    pieces_free(&entries);
    return read;
}

static void show_away(const struct plan *plan, struct target target, struct text *out)
{
    show_periods(&plan->workers.items[target.index]->away, out);
}

static bool add_leave(struct plan *plan, struct target target, const char *typed,
                      struct error *error)
{
    return (*typed || fail(error, "give a day, or a first and a last day")) &&
           add_periods(plan, &plan_change_member(&plan->workers, target.index)->away, typed, error);
}

static bool set_away(struct plan *plan, struct target target, const char *typed,
                     struct error *error)
{
    plan_change_member(&plan->workers, target.index)->away.count = 0;
    return !*typed || add_leave(plan, target, typed, error);
}

#define PERIOD_HELP "Such as 'fri', 'mon to wed' or '8-12 Mar'; without dates, '10 to 14'."

const struct field worker_away_field = {.name = "Leave",
                                        .help = PERIOD_HELP,
                                        .owner = OF_WORKER,
                                        .show = show_away,
                                        .set = set_away,
                                        .is_list = true};

const struct field worker_leave_field = {.name = "Away",
                                         .help = PERIOD_HELP,
                                         .owner = OF_WORKER,
                                         .set = add_leave,
                                         .tell = show_away,
                                         .is_step = true};

static void show_rate(const struct plan *plan, struct target target, struct text *out)
{
    const struct member *worker = plan->workers.items[target.index];
    text_add(out, worker->has_rate ? decimal_label(worker->rate).text : "");
}

static bool set_rate(struct plan *plan, struct target target, const char *typed,
                     struct error *error)
{
    struct member *worker = plan_change_member(&plan->workers, target.index);
    worker->has_rate = *typed != '\0';
    worker->rate = 0;
    return !*typed || (decimal_parse(typed, &worker->rate, error) &&
                       (worker->rate >= 0 || fail(error, "a rate cannot be negative")));
}

const struct field worker_rate_field = {.name = "Rate",
                                        .help =
                                            "The cost of an hour's work, or of the plan's unit.",
                                        .owner = OF_WORKER,
                                        .show = show_rate,
                                        .set = set_rate};

static const struct field *const worker_form[] = {&worker_name_field, &worker_week_field,
                                                  &worker_away_field, &worker_rate_field};
const struct form_fields worker_fields = {worker_form, COUNT(worker_form)};

static void show_start(const struct plan *plan, struct target target, struct text *out)
{
    (void)target;
    text_add(out, spoken_moment_label(plan->site->start).text);
}

static bool set_start(struct plan *plan, struct target target, const char *typed,
                      struct error *error)
{
    (void)target;
    struct speaker speaker = spoken_speaker(plan);
    struct moment start = {0};
    /* "+3d" moves the start, but "mon" or "8 Mar" is the next one from today. */
    speaker.anchor = plan->site->start.kind && (*typed == '+' || *typed == '-')
                         ? plan->site->start.value
                         : speaker.clock;
    return (!*typed || spoken_date(typed, &speaker, &start, error)) &&
           dating_set_start(plan, start, error);
}

const struct field site_start_field = {.name = "Start date",
                                       .help = "The first day on site: mon, 1 Mar or 2027-03-01.",
                                       .show = show_start,
                                       .set = set_start};

static void show_now(const struct plan *plan, struct target target, struct text *out)
{
    (void)target;
    text_add(out, spoken_moment_label(plan->site->now).text);
}

static bool set_now(struct plan *plan, struct target target, const char *typed, struct error *error)
{
    (void)target;
    struct moment now;
    const bool read = field_read_moment(plan, typed, &now, error);
    const struct moment start = plan->site->start;
    plan_change_site(plan)->now = now;
    return read &&
           (!now.kind || !start.kind || date_day_of(now.value) >= date_day_of(start.value) ||
            fail(error, "that is before the job starts, on %s", spoken_moment_label(start).text));
}

const struct field site_now_field = {
    .name = "Replan from",
    .help = "Nothing new starts before this: today, +1w or 8 Mar. Empty: the start.",
    .show = show_now,
    .set = set_now};

static void show_site_week(const struct plan *plan, struct target target, struct text *out)
{
    (void)target;
    if (plan->site->start.kind) {
        week_describe(plan_week(plan, NULL), out);
    }
}

static bool set_site_week(struct plan *plan, struct target target, const char *typed,
                          struct error *error)
{
    (void)target;
    return read_week(typed, &plan_change_site(plan)->week, error);
}

const struct field site_week_field = {.name = "Site week",
                                      .help = "Such as 'Mon-Thu 8-12, 13-17; Fri 8-13'.",
                                      .show = show_site_week,
                                      .set = set_site_week};

static void show_holidays(const struct plan *plan, struct target target, struct text *out)
{
    (void)target;
    show_periods(&plan->site->holidays, out);
}

static bool set_holidays(struct plan *plan, struct target target, const char *typed,
                         struct error *error)
{
    (void)target;
    struct periods *holidays = &plan_change_site(plan)->holidays;
    holidays->count = 0;
    return add_periods(plan, holidays, typed, error);
}

const struct field site_holidays_field = {
    .name = "Holidays",
    .help = "Days when the site is shut, such as '26 Mar, 29 Mar to 2 Apr'.",
    .show = show_holidays,
    .set = set_holidays,
    .is_list = true};

/* The site's three words differ only in the member. */
#define WORD_FIELD(member, title, words, cosmetic)                                                 \
    static void show_site_##member(const struct plan *plan, struct target target,                  \
                                   struct text *out)                                               \
    {                                                                                              \
        (void)target;                                                                              \
        text_add(out, plan->site->member ? plan->site->member : "");                               \
    }                                                                                              \
    static bool set_site_##member(struct plan *plan, struct target target, const char *typed,      \
                                  struct error *error)                                             \
    {                                                                                              \
        (void)target;                                                                              \
        string_replace(&plan_change_site(plan)->member, typed);                                    \
        return !*typed || name_validate(typed, error);                                             \
    }                                                                                              \
    static const struct field site_##member##_field = {.name = (title),                            \
                                                       .help = (words),                            \
                                                       .show = show_site_##member,                 \
                                                       .set = set_site_##member,                   \
                                                       .is_cosmetic = (cosmetic)}

WORD_FIELD(name, "Plan name", "It heads the screen and every report.", true);
WORD_FIELD(unit, "Unit", "What a bare number means: minutes, hours or days.", false);
WORD_FIELD(currency, "Currency", "Such as EUR.", true);

static void show_day_hours(const struct plan *plan, struct target target, struct text *out)
{
    (void)target;
    text_add(out, decimal_label(plan_timebase(plan).day_hours).text);
}

static bool set_day_hours(struct plan *plan, struct target target, const char *typed,
                          struct error *error)
{
    (void)target;
    decimal *hours = &plan_change_site(plan)->day_hours;
    *hours = 0;
    return !*typed || (decimal_parse(typed, hours, error) && day_hours_validate(*hours, error));
}

static const struct field day_hours_field = {.name = "Hours in a day",
                                             .help = "The working hours that 1d stands for.",
                                             .show = show_day_hours,
                                             .set = set_day_hours};

static const struct field *const site_form[] = {
    &site_name_field,     &site_start_field, &site_now_field,  &site_week_field,
    &site_holidays_field, &site_unit_field,  &day_hours_field, &site_currency_field,
    &site_range_field,    &site_events_field};
const struct form_fields site_fields = {site_form, COUNT(site_form)};
