#include "editors/calendar.h"

#include "base/memory.h"
#include "plan/dating.h"
#include "plan/spoken.h"

void editor_show_moment(const struct plan *plan, struct field_ref target, struct text *out)
{
    text_add(out, spoken_moment_label(*(const struct moment *)editor_value(plan, target)).text);
}

static bool set_moment(struct plan *plan, struct field_ref target, const char *typed,
                       struct error *error)
{
    return editor_read_moment(plan, typed, editor_place(plan, target), error);
}

static bool set_start(struct plan *plan, struct field_ref target, const char *typed,
                      struct error *error)
{
    (void)target;
    struct speaker speaker = spoken_speaker(plan);
    struct moment start = {0};
    /* "+3d" moves the start, but "mon" or "8 Mar" is the next one from today. */
    speaker.anchor = plan->site->start.kind && (*typed == '+' || *typed == '-')
                         ? plan->site->start.value
                         : date_now();
    return (!*typed || spoken_date(typed, &speaker, &start, error)) &&
           dating_set_start(plan, start, error);
}

static bool set_now(struct plan *plan, struct field_ref target, const char *typed,
                    struct error *error)
{
    (void)target;
    const struct moment start = plan->site->start;
    struct speaker speaker = spoken_speaker(plan);
    /* "today" brings back a job that was moved on too far. */
    if (date_now() >= start.value) {
        speaker.clock = date_now();
    }
    struct moment now = {0};
    const bool read = !*typed || spoken_moment(typed, &speaker, &now, error);
    plan_change_site(plan)->now = now;
    return read &&
           (!now.kind || !start.kind || date_day_of(now.value) >= date_day_of(start.value) ||
            fail(error, "that is before the job starts, on %s", spoken_moment_label(start).text));
}

const struct editor moment_editor = {.show = editor_show_moment, .set = set_moment};
const struct editor start_editor = {.show = editor_show_moment, .set = set_start};
const struct editor now_editor = {.show = editor_show_moment, .set = set_now};

static void show_periods(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct periods *periods = editor_value(plan, target);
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

static bool set_periods(struct plan *plan, struct field_ref target, const char *typed,
                        struct error *error)
{
    struct periods *periods = editor_place(plan, target);
    periods->count = 0;
    return add_periods(plan, periods, typed, error);
}

static bool extend_periods(struct plan *plan, struct field_ref target, const char *typed,
                           struct error *error)
{
    return (*typed || fail(error, "give a day, or a first and a last day")) &&
           add_periods(plan, editor_place(plan, target), typed, error);
}

const struct editor periods_editor = {.show = show_periods, .set = set_periods, .is_list = true};
const struct editor more_periods_editor = {
    .set = extend_periods, .tell = show_periods, .is_step = true};

static void show_week(const struct plan *plan, struct field_ref target, struct text *out)
{
    if (plan_gives(plan, target.field, target.index)) {
        week_describe(editor_value(plan, target), out);
    }
}

static void show_site_week(const struct plan *plan, struct field_ref target, struct text *out)
{
    (void)target;
    if (plan->site->start.kind) {
        week_describe(plan_week(plan, NULL), out);
    }
}

static bool set_week(struct plan *plan, struct field_ref target, const char *typed,
                     struct error *error)
{
    struct week *week = editor_reset(plan, target, *typed != '\0');
    return !*typed || week_parse(typed, week, error);
}

const struct editor week_editor = {.show = show_week, .set = set_week};
const struct editor site_week_editor = {.show = show_site_week, .set = set_week};
