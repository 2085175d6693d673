#include "chart/agenda.h"

#include "base/sort.h"
#include "base/utf8.h"
#include "chart/days.h"
#include "chart/gantt.h"
#include "plan/chance.h"
#include "plan/spoken.h"
#include "schedule/missed.h"
#include "study/closures.h"
#include "study/gang.h"
#include "study/stints.h"

#include <stdlib.h>
#include <string.h>

static const char *keep(struct agenda *agenda, const char *words)
{
    return arena_text(&agenda->words, words, strlen(words));
}

/* Frees the text. */
static const char *keep_text(struct agenda *agenda, const char *before, struct text *text)
{
    struct text whole = {0};
    text_addf(&whole, "%s%s", text->length ? before : "", text_string(text));
    const char *kept = keep(agenda, text_string(&whole));
    text_free(&whole);
    text_free(text);
    return kept;
}

static struct span overlap(struct span a, struct span b)
{
    return (struct span){MAX(a.start, b.start), MIN(a.end, b.end)};
}

static bool is_for(const struct agenda *agenda, int worker)
{
    return agenda->worker == WHOLE_CREW || agenda->worker == worker;
}

static struct agenda_entry entry_of(enum agenda_kind kind, tick start, int task)
{
    return (struct agenda_entry){.kind = kind,
                                 .day = date_day_of(start),
                                 .start = start,
                                 .task = task,
                                 .worker = NOBODY,
                                 .hours = "",
                                 .what = "",
                                 .where = "",
                                 .with = "",
                                 .remark = "",
                                 .note = ""};
}

static void add(struct agenda *agenda, struct agenda_entry entry)
{
    const int workers = agenda->outcome->problem->worker_count;
    entry.row = entry.worker != NOBODY     ? AGENDA_WORK + entry.worker
                : entry.kind < AGENDA_WORK ? (int)entry.kind
                                           : (int)entry.kind + workers;
    PUSH(agenda->entries, agenda->count, entry);
}

/* Of a span within one day. A bare date puts a delivery at midnight, which nobody means. */
static struct label hours_label(struct span span)
{
    const int from = date_time_of(span.start);
    const int to = from + (int)(span.end - span.start);
    if (from == to) {
        return from ? date_time_label(from) : label_of("any time");
    }
    if (!from) {
        return to == DAY ? label_of("all day") : label_of("until %s", date_time_label(to).text);
    }
    return to == DAY ? label_of("from %s", date_time_label(from).text)
                     : label_of("%s-%s", date_time_label(from).text, date_time_label(to).text);
}

/* What all of a task's entries have in common. */
static struct agenda_entry task_entry(struct agenda *agenda, enum agenda_kind kind, int task,
                                      tick start)
{
    struct agenda_entry entry = entry_of(kind, start, task);
    struct text words = {0};
    gang_add_task_name(agenda->outcome, task, &words);
    entry.what = keep_text(agenda, "", &words);
    gang_add_things(agenda->outcome, task, &words);
    entry.where = keep_text(agenda, "", &words);
    entry.done = agenda->outcome->problem->activities[task].fixity == FIXITY_DONE;
    return entry;
}

static const char *whom_it_concerns(struct agenda *agenda, int task)
{
    const struct problem *problem = agenda->outcome->problem;
    bool *concerned = concerns_workers(agenda->outcome, task);
    struct text names = {0};
    for (int w = 0; w < problem->worker_count; w++) {
        if (concerned[w]) {
            text_separate(&names, ", ");
            text_add(&names, problem_resource_name(problem, w));
        }
    }
    free(concerned);
    return keep_text(agenda, "concerns ", &names);
}

static bool is_to_rebook(const struct outcome *outcome, int task)
{
    return slot_is_missed(outcome->problem, outcome->slots, task) &&
           outcome->problem->activities[task].pin != TICK_NEVER;
}

/* One day's part of a task: an entry for each person on it, and one more for an appointment. */
static void add_spell(struct agenda *agenda, int task, struct span spell)
{
    const struct outcome *outcome = agenda->outcome;
    const struct problem *problem = outcome->problem;
    const struct task *own = problem->plan->tasks[task];
    const struct slot *slot = &outcome->slots[task];
    const bool continued = slot->start < spell.start;
    struct agenda_entry entry = task_entry(agenda, AGENDA_WORK, task, spell.start);
    entry.hours = keep(agenda, hours_label(spell).text);
    entry.remark = entry.done                               ? "done"
                   : is_to_rebook(outcome, task)            ? "not yet rebooked"
                   : task_is_contingent(problem->plan, own) ? "if needed"
                   : continued                              ? "continued"
                                                            : "";
    /* Once on each sheet. */
    if (own->note && (!continued || entry.day == agenda->first_day)) {
        entry.note = own->note;
    }
    bool is_own_work = false;
    EACH_HOLD (held, &problem->activities[task].modes[slot->mode], &slot->team) {
        if (held.resource < problem->worker_count && is_for(agenda, held.resource)) {
            struct text others = {0};
            gang_add_people(outcome, task, held.resource, &others);
            entry.worker = held.resource;
            entry.with = keep_text(agenda, "with ", &others);
            add(agenda, entry);
            is_own_work |= held.resource == agenda->worker;
        }
    }
    if (!is_own_work && concerns_is_appointment(outcome, task) &&
        concerns_worker(outcome, task, agenda->worker)) {
        entry.kind = AGENDA_APPOINTMENT;
        entry.worker = NOBODY;
        entry.with = whom_it_concerns(agenda, task);
        add(agenda, entry);
    }
}

static void add_task(struct agenda *agenda, int task)
{
    const struct slot *slot = &agenda->outcome->slots[task];
    const struct span period = agenda->period;
    struct span spell = NO_STINT;
    /* It takes no time, or is on record as done outside working hours. */
    if (!stint_next(agenda->outcome, task, &spell)) {
        spell =
            overlap((struct span){slot->start, slot->end}, day_span(date_day_of(slot->start), 1));
        if (spell.start >= period.start) {
            add_spell(agenda, task, overlap(spell, period));
        }
        return;
    }
    spell.end = period.start;
    while (stint_next_spell(agenda->outcome, task, &spell) && spell.start < period.end) {
        add_spell(agenda, task, overlap(spell, period));
    }
}

/* What goes on through nights and days off is listed on each day when somebody could meet it. */
static void add_daily(struct agenda *agenda, struct agenda_entry entry, struct span whole)
{
    const struct problem *problem = agenda->outcome->problem;
    const struct span shown = overlap(whole, agenda->period);
    for (tick day = date_day_of(shown.start); shown.start < shown.end && day * DAY < shown.end;
         day++) {
        const struct span part = overlap(whole, day_span(day, 1));
        if (agenda_is_one_day(agenda) && part.end < whole.end) {
            entry.remark =
                keep(agenda, label_of("until %s", tick_label(whole.end, &problem->base).text).text);
        }
        if (agenda_is_one_day(agenda) || day_is_open(problem, day)) {
            entry.day = day;
            entry.start = part.start;
            entry.hours = keep(agenda, hours_label(part).text);
            add(agenda, entry);
        }
    }
}

/* At the head of every sheet from today until it can take place. */
static void add_missed(struct agenda *agenda, int task)
{
    const struct problem *problem = agenda->outcome->problem;
    const tick start = agenda->outcome->slots[task].start;
    const struct moment booked = problem->plan->tasks[task]->pin_start;
    if (agenda->last_day < day_today(problem) || agenda->first_day > date_day_of(start) ||
        !concerns_worker(agenda->outcome, task, agenda->worker)) {
        return;
    }
    const struct label was =
        !is_to_rebook(agenda->outcome, task) ? label_of("cannot follow in time")
        : booked.kind == MOMENT_DATE
            ? label_of("was %s", date_day_label(date_day_of(booked.value)).text)
            : label_of("was %s", date_label(booked.value).text);
    struct agenda_entry entry = task_entry(agenda, AGENDA_MISSED, task, agenda->period.start);
    entry.where = "";
    entry.with = keep(agenda, was.text);
    entry.remark =
        keep(agenda, label_of("earliest %s", tick_label(start, &problem->base).text).text);
    add(agenda, entry);
}

static void add_tasks(struct agenda *agenda)
{
    const struct outcome *outcome = agenda->outcome;
    const struct problem *problem = outcome->problem;
    for (int t = 0; t < problem->task_count; t++) {
        const struct span span = {outcome->slots[t].start, outcome->slots[t].end};
        if (slot_is_missed(problem, outcome->slots, t)) {
            add_missed(agenda, t);
        }
        if (span.start >= agenda->period.end || span.end < agenda->period.start ||
            !task_is_assumed(problem->plan, problem->plan->tasks[t])) {
            continue;
        }
        if (!gang_is_elapsed(problem, t)) {
            add_task(agenda, t);
        } else if (agenda->worker == WHOLE_CREW) {
            add_daily(agenda, task_entry(agenda, AGENDA_WAIT, t, span.start), span);
        }
    }
}

static void add_closures(struct agenda *agenda)
{
    const struct problem *problem = agenda->outcome->problem;
    int count = 0;
    struct closure *closures =
        problem_has(problem, FEATURE_CLOSES) ? closures_list(agenda->outcome, &count) : NULL;
    for (int i = 0; i < count; i++) {
        const struct closure *closure = &closures[i];
        const struct span shown = overlap(closure->span, agenda->period);
        if (shown.start < shown.end &&
            concerns_resource(agenda->outcome, closure->resource, agenda->worker)) {
            struct agenda_entry entry = entry_of(AGENDA_CLOSURE, shown.start, closure->task);
            struct text cause = {0};
            text_add(&cause, problem_task_name(problem, closure->task));
            entry.what = problem_resource_name(problem, closure->resource);
            entry.with = keep_text(agenda, "after ", &cause);
            add_daily(agenda, entry, closure->span);
        }
    }
    free(closures);
}

static bool works_in(const struct calendar *calendar, struct span span)
{
    return span.start < span.end && calendar_work(calendar, span.start, span.end) > 0;
}

static void add_absence(struct agenda *agenda, int worker, struct span span, const char *what)
{
    const struct problem *problem = agenda->outcome->problem;
    const tick back = calendar_next_working(problem->worker_calendars[worker], span.end);
    struct agenda_entry entry = entry_of(AGENDA_AWAY, span.start, -1);
    entry.worker = worker;
    entry.what = what;
    entry.hours = keep(agenda, hours_label(span).text);
    if (agenda_is_one_day(agenda) && date_day_of(back) > entry.day && back < DATED_LIMIT) {
        const struct label date = date_day_label(day_date(problem, date_day_of(back)));
        entry.remark = keep(agenda, label_of("back %s", date.text).text);
    }
    add(agenda, entry);
}

static void add_absences_on(struct agenda *agenda, int worker, tick day)
{
    const struct problem *problem = agenda->outcome->problem;
    const struct periods *away = &problem->plan->workers.items[worker]->away;
    const struct span whole = day_span(day, 1);
    const bool comes = works_in(problem->worker_calendars[worker], whole);
    for (int i = 0; i < away->count; i++) {
        const struct span part = overlap(period_span(away->items[i], &problem->base), whole);
        if (works_in(problem->anyone, overlap(part, agenda->period))) {
            add_absence(agenda, worker, comes ? part : whole, "Away");
            if (!comes) {
                return;
            }
        }
    }
    if (!comes && agenda_is_one_day(agenda) && works_in(problem->site, whole)) {
        add_absence(agenda, worker, whole, "Day off");
    }
}

static void add_absences(struct agenda *agenda)
{
    const struct problem *problem = agenda->outcome->problem;
    const tick last = MIN(agenda->last_day, date_day_of(agenda->outcome->score.finish));
    for (int w = 0; w < problem->worker_count; w++) {
        if (is_for(agenda, w) && !problem->plan->workers.items[w]->out) {
            for (tick day = MAX(agenda->first_day, 0); day <= last; day++) {
                add_absences_on(agenda, w, day);
            }
        }
    }
}

static void add_free_hands(struct agenda *agenda)
{
    const struct problem *problem = agenda->outcome->problem;
    bool *busy = NEW(bool, problem->worker_count);
    struct text names = {0};
    for (int i = 0; i < agenda->count; i++) {
        if (agenda->entries[i].kind == AGENDA_WORK) {
            busy[agenda->entries[i].worker] = true;
        }
    }
    for (int w = 0; w < problem->worker_count; w++) {
        if (!busy[w] && is_for(agenda, w) && !problem->plan->workers.items[w]->out &&
            works_in(problem->worker_calendars[w], agenda->period)) {
            text_separate(&names, ", ");
            text_add(&names, problem_resource_name(problem, w));
        }
    }
    if (names.length) {
        struct agenda_entry entry = entry_of(AGENDA_FREE, agenda->period.start, -1);
        entry.what = keep_text(agenda, "", &names);
        add(agenda, entry);
    }
    free(busy);
}

static void put_in_order(struct agenda *agenda)
{
    struct keyed *order = NEW(struct keyed, agenda->count);
    struct agenda_entry *sorted = NEW(struct agenda_entry, agenda->count);
    for (int i = 0; i < agenda->count; i++) {
        const struct agenda_entry *entry = &agenda->entries[i];
        order[i] =
            (struct keyed){entry->day, (int64_t)entry->row * DAY + date_time_of(entry->start), i};
    }
    sort_keyed(order, agenda->count);
    for (int i = 0; i < agenda->count; i++) {
        sorted[i] = agenda->entries[order[i].item];
    }
    free(order);
    free(agenda->entries);
    agenda->entries = sorted;
}

static struct span close_period(const struct outcome *outcome, struct span period)
{
    const struct span extent = gantt_extent(outcome->problem, outcome->slots);
    if (period.start == TICK_ALWAYS) {
        period.start = date_day_of(MIN(extent.start, period.end - 1)) * DAY;
    }
    if (period.end == TICK_NEVER) {
        period.end = (date_day_of(MAX(extent.end, period.start)) + 1) * DAY;
    }
    return period;
}

struct agenda agenda_make(const struct outcome *outcome, int worker, struct span period)
{
    period = close_period(outcome, period);
    struct agenda agenda = {.outcome = outcome,
                            .worker = worker,
                            .period = period,
                            .first_day = date_day_of(period.start),
                            .last_day = date_day_of(period.end - 1)};
    add_tasks(&agenda);
    add_closures(&agenda);
    add_absences(&agenda);
    if (agenda_is_one_day(&agenda)) {
        add_free_hands(&agenda);
    }
    put_in_order(&agenda);
    return agenda;
}

void agenda_free(struct agenda *agenda)
{
    free(agenda->entries);
    arena_free(&agenda->words);
}

const char *agenda_heading(const struct agenda *agenda, const struct agenda_entry *entry,
                           bool brief)
{
    static const struct {
        const char *full, *brief;
    } headings[] = {
        [AGENDA_MISSED] = {"Missed", "Missed"},
        [AGENDA_APPOINTMENT] = {"Deliveries and inspections", "Expected"},
        [AGENDA_CLOSURE] = {"Keep out", "Keep out"},
        [AGENDA_WAIT] = {"Drying or waiting", "Waiting"},
        [AGENDA_FREE] = {"No work", "No work"},
    };
    return entry->worker != NOBODY ? problem_resource_name(agenda->outcome->problem, entry->worker)
           : brief                 ? headings[entry->kind].brief
                                   : headings[entry->kind].full;
}

bool agenda_opens_row(const struct agenda *agenda, int index)
{
    const struct agenda_entry *entry = &agenda->entries[index];
    return !index || entry[-1].day != entry->day || entry[-1].row != entry->row;
}

void agenda_add_details(const struct agenda_entry *entry, struct text *out)
{
    const char *const details[] = {entry->where, entry->with, entry->remark};
    for (int i = 0; i < COUNT(details); i++) {
        if (*details[i]) {
            text_separate(out, " · ");
            text_add(out, details[i]);
        }
    }
}

size_t agenda_wrap(const char *words, int width)
{
    const size_t most = utf8_wrap(words, width);
    size_t length = most;
    for (size_t at = 0; words[most] && at < most; at++) {
        if (string_starts(words + at, ", ") || string_starts(words + at, "· ")) {
            length = MIN(at + strcspn(words + at, " "), most);
        }
    }
    return length;
}

struct label agenda_period_label(const struct agenda *agenda)
{
    const struct timebase *base = &agenda->outcome->problem->base;
    struct period period = {moment_from_tick(agenda->period.start, base),
                            moment_from_tick(agenda->period.end, base)};
    if (!date_time_of(period.from.value)) {
        period.from.kind = MOMENT_DATE;
    }
    if (!date_time_of(period.to.value)) {
        period.to.kind = MOMENT_DATE;
        period.to.value -= DAY;
    }
    return spoken_period_label(period);
}

const char *agenda_excuse(const struct agenda *agenda)
{
    if (agenda_is_one_day(agenda) && !day_is_open(agenda->outcome->problem, agenda->first_day)) {
        return "The site is closed.";
    }
    return agenda->count ? "" : "Nothing is planned.";
}
