#include "news/message.h"

#include "base/sort.h"
#include "plan/issued.h"

#include <stdlib.h>

/* Changes past these are far enough off to be told by their day alone. */
enum { TOLD_IN_FULL = 5 };

struct letter {
    const struct notices *notices;
    const struct problem *problem;
    const struct plan *plan;
    int worker;
    struct text *out;
};

static const struct calendar *calendar_of(const struct letter *letter, int worker)
{
    const int index = plan_member_index(letter->plan, &letter->plan->workers, worker);
    return index < 0 ? letter->problem->site : letter->problem->worker_calendars[index];
}

/* Without dates, the time itself. */
static struct label day_label(const struct letter *letter, tick at)
{
    const struct timebase *base = &letter->problem->base;
    return base->dated ? date_day_label(date_day_of(base->origin + at)) : tick_label(at, base);
}

static struct label span_label(const struct letter *letter, struct span span)
{
    const struct timebase *base = &letter->problem->base;
    if (base->dated && date_day_of(span.start) == date_day_of(span.end)) {
        return label_of("%s-%s", tick_label(span.start, base).text,
                        date_time_label(date_time_of(span.end)).text);
    }
    return label_of("%s to %s", tick_label(span.start, base).text, tick_label(span.end, base).text);
}

static bool is_under_way(const struct letter *letter, int task)
{
    const int index = plan_task_index(letter->plan, task);
    return index >= 0 && letter->plan->tasks[index]->progress.stage == STAGE_STARTED;
}

/* What is still to come of a row of the schedule as it stands. */
static struct span span_ahead(const struct letter *letter, const struct booking *row)
{
    struct span span = notices_span(letter->notices, row);
    if (is_under_way(letter, row->task)) {
        const int task = plan_task_index(letter->plan, row->task);
        const struct slot *slot = &letter->notices->outcome->slots[task];
        const tick from = MAX(letter->problem->now, slot->resumes);
        span.start = MIN(
            calendar_next_working(slot_mode(letter->problem, task, slot).calendar, from), span.end);
    }
    return span;
}

/* An issued row does not say whether it had the overtime in it, so that is always told. */
enum { DAY_BEFORE = 1, DAY_AFTER = 2, DAY_OVERTIME = 4 };

static bool is_usual_day(const struct letter *letter, tick day)
{
    const struct calendar week = {.pattern = calendar_of(letter, letter->worker)->pattern};
    const struct periods *holidays = &letter->plan->site->holidays;
    const struct span whole = {day * DAY, (day + 1) * DAY};
    const tick hours = calendar_work(&week, whole.start, whole.end);
    bool is_usual = hours > 0;
    for (int i = 0; is_usual && i < holidays->count; i++) {
        const struct span shut = period_span(holidays->items[i], &letter->problem->base);
        is_usual =
            calendar_work(&week, MAX(shut.start, whole.start), MIN(shut.end, whole.end)) < hours;
    }
    return is_usual;
}

struct diary {
    struct keyed *days; /* key: the day; item: which of the two schedules has it */
    int count;
};

static void note_days(const struct letter *letter, const struct calendar *calendar,
                      struct span span, int side, struct diary *diary)
{
    for (tick at = MAX(span.start, letter->problem->now); at < span.end;) {
        at = calendar_next_working(calendar, at);
        if (at < span.end) {
            const bool is_overtime = side == DAY_AFTER && !is_usual_day(letter, date_day_of(at));
            PUSH(diary->days, diary->count,
                 (struct keyed){date_day_of(at), 0, is_overtime ? DAY_OVERTIME : side});
        }
        at = (date_day_of(at) + 1) * DAY;
    }
}

/* The days of work that has not changed count for both schedules, and so cancel out. */
static struct diary find_days(const struct letter *letter, const struct notice *notice)
{
    const struct notices *notices = letter->notices;
    struct diary diary = {0};
    bool *is_news = NEW(bool, letter->plan->id_count);
    for (const struct news *news = notice->items; news < notice->items + notice->count; news++) {
        is_news[news->task] = true;
        if (news->before && booking_has_worker(news->before, letter->worker)) {
            note_days(letter, calendar_of(letter, letter->worker),
                      notices_span(notices, news->before), DAY_BEFORE, &diary);
        }
    }
    for (int t = 0; t < notices->current->count; t++) {
        const struct booking *row = &notices->current->items[t];
        if (booking_has_worker(row, letter->worker) &&
            letter->plan->tasks[t]->progress.stage != STAGE_DONE) {
            note_days(letter, slot_mode(letter->problem, t, &notices->outcome->slots[t]).calendar,
                      span_ahead(letter, row), DAY_AFTER | (is_news[row->task] ? 0 : DAY_BEFORE),
                      &diary);
        }
    }
    free(is_news);
    if (diary.count) {
        sort_keyed(diary.days, diary.count);
    }
    return diary;
}

/* "Mon 8 Mar to Wed 10 Mar, Fri 12 Mar": the days that only one side has. */
static void add_days(const struct letter *letter, const struct diary *diary, int side,
                     const char *title, const char *ending)
{
    tick *days = NULL;
    int count = 0;
    for (int i = 0, sides = 0; i < diary->count; i++) {
        sides |= diary->days[i].item;
        if (i + 1 == diary->count || diary->days[i + 1].key != diary->days[i].key) {
            if ((sides & DAY_OVERTIME ? DAY_OVERTIME : sides) == side) {
                PUSH(days, count, diary->days[i].key);
            }
            sides = 0;
        }
    }
    for (int first = 0, last = 0; first < count; first = ++last) {
        while (last + 1 < count && days[last + 1] == days[last] + 1) {
            last++;
        }
        text_addf(letter->out, "%s%s", first ? ", " : title,
                  day_label(letter, days[first] * DAY).text);
        if (last > first) {
            text_addf(letter->out, "%s%s", last > first + 1 ? " to " : ", ",
                      day_label(letter, days[last] * DAY).text);
        }
    }
    text_add(letter->out, count ? ending : "");
    free(days);
}

/* Adds `words` and the others on the row, if there are any who were not on `old`. */
static bool add_newcomers(const struct letter *letter, const struct booking *row,
                          const struct booking *old, const char *words)
{
    const char *names[HELPER_LIMIT + 1];
    int count = 0;
    for (int i = -1; i < row->helpers.count; i++) {
        const int worker = i < 0 ? row->worker : row->helpers.ids[i];
        if (worker && worker != letter->worker && !booking_has_worker(old, worker)) {
            names[count++] = issued_name(letter->plan, worker);
        }
    }
    text_add(letter->out, count ? words : "");
    for (int i = 0; i < count; i++) {
        text_add_listed(letter->out, names[i], i, count);
    }
    return count > 0;
}

static void add_mates(const struct letter *letter, const struct booking *row)
{
    add_newcomers(letter, row, &(struct booking){0}, ", with ");
}

/* Whose place they take, if it is the lead's. */
static int predecessor(const struct letter *letter, const struct news *news)
{
    const struct booking *old = news->before ? news->before : news->whole;
    return old && news->after->worker == letter->worker &&
                   !booking_has_worker(news->after, old->worker)
               ? old->worker
               : 0;
}

static void add_given(const struct letter *letter, const struct news *news)
{
    const int other = predecessor(letter, news);
    if (other) {
        text_addf(letter->out,
                  news->before ? "new for you, in place of %s" : "you take over from %s",
                  issued_name(letter->plan, other));
    } else if (news->whole && booking_has_worker(news->whole, letter->worker)) {
        text_addf(letter->out, "the rest of %s", issued_name(letter->plan, news->whole->task));
    } else {
        text_add(letter->out, "new for you");
    }
    text_addf(letter->out, ", %s", span_label(letter, span_ahead(letter, news->after)).text);
    add_mates(letter, news->after);
}

static void add_moved(const struct letter *letter, const struct news *news)
{
    const struct timebase *base = &letter->problem->base;
    const struct span was = notices_span(letter->notices, news->before);
    const struct span is = span_ahead(letter, news->after);
    const char *way = issued_way_name(letter->plan, news->after);
    const bool leads = news->after->worker == letter->worker;
    if (is_under_way(letter, news->task)) {
        text_addf(letter->out, "carry on %s (was to end %s)", span_label(letter, is).text,
                  tick_label(was.end, base).text);
    } else if (was.start != is.start) {
        text_addf(letter->out, "now %s (was %s)", span_label(letter, is).text,
                  tick_label(was.start, base).text);
    } else if (was.end != is.end) {
        text_addf(letter->out, "now %s (was to end %s)", span_label(letter, is).text,
                  tick_label(was.end, base).text);
    } else {
        text_addf(letter->out, "still %s", span_label(letter, is).text);
    }
    if (way && news->before->way != news->after->way) {
        text_addf(letter->out, ", done as '%s'", way);
    }
    if (leads != (news->before->worker == letter->worker)) {
        text_add(letter->out, leads ? ", and you lead it" : ", and you help");
    }
    add_mates(letter, news->after);
}

static void add_in_full(const struct letter *letter, const struct news *news)
{
    struct text *out = letter->out;
    text_addf(out, "- %s: ", issued_name(letter->plan, news->task));
    switch (news->kind) {
    case NEWS_GIVEN:
        add_given(letter, news);
        break;
    case NEWS_MOVED:
        add_moved(letter, news);
        break;
    case NEWS_TAKEN:
        text_addf(out, "no longer yours (was %s)", day_label(letter, news->at).text);
        add_newcomers(letter, news->after, news->before, "; it goes to ");
        break;
    case NEWS_HANDED:
        text_add(out, "leave it as it is");
        break;
    case NEWS_DONE:
        text_addf(out, "done already (was %s)", day_label(letter, news->at).text);
        break;
    case NEWS_CANCELLED:
        text_addf(out, "cancelled (was %s)", day_label(letter, news->at).text);
        break;
    }
    if (news->rest && !add_newcomers(letter, news->rest, news->before, "; the rest goes to ")) {
        text_add(out, "; the rest is not yours");
    }
    text_add(out, ".\n");
}

/* What is to be done is told by its start alone, and the rest is short as it is. */
static void add_in_brief(const struct letter *letter, const struct news *news)
{
    const char *name = issued_name(letter->plan, news->task);
    if (news->kind == NEWS_GIVEN || news->kind == NEWS_MOVED) {
        text_addf(letter->out, "- %s: %s %s.\n", name, news->kind == NEWS_GIVEN ? "new," : "now",
                  tick_label(span_ahead(letter, news->after).start, &letter->problem->base).text);
    } else if (news->kind == NEWS_TAKEN) {
        text_addf(letter->out, "- %s: no longer yours.\n", name);
    } else {
        add_in_full(letter, news);
    }
}

static struct label leave_label(const struct letter *letter, struct span leave)
{
    if (!letter->problem->base.dated || date_time_of(leave.start) || date_time_of(leave.end)) {
        return span_label(letter, leave);
    }
    const struct label first = day_label(letter, leave.start);
    return leave.end - leave.start > DAY
               ? label_of("%s to %s", first.text, day_label(letter, leave.end - 1).text)
               : first;
}

/* What was issued does not say which leave is new, but it gave them no work in their old leave. */
static bool displaces_work(const struct letter *letter, const struct notice *notice,
                           struct span leave)
{
    bool displaces = false;
    for (const struct news *news = notice->items; news < notice->items + notice->count; news++) {
        if (news->before && booking_has_worker(news->before, letter->worker)) {
            const struct span was = notices_span(letter->notices, news->before);
            displaces |= was.start < leave.end && leave.start < was.end;
        }
    }
    return displaces;
}

static void add_absence(const struct letter *letter, const struct notice *notice)
{
    const int index = plan_member_index(letter->plan, &letter->plan->workers, letter->worker);
    if (index < 0) {
        return;
    }
    const struct member *worker = letter->plan->workers.items[index];

    int told = 0;
    for (int i = 0; i < worker->away.count; i++) {
        const struct span leave = period_span(worker->away.items[i], &letter->problem->base);
        if (leave.end > letter->problem->now && displaces_work(letter, notice, leave)) {
            text_addf(letter->out, "%s%s",
                      told++ ? ", " : "You are marked as away: ", leave_label(letter, leave).text);
        }
    }
    text_add(letter->out, told ? ".\n" : "");
    text_add(letter->out, worker->out ? "You are marked as off this job.\n" : "");
}

void message_write(const struct notices *notices, const struct notice *notice, struct text *out)
{
    const struct problem *problem = notices->outcome->problem;
    const struct letter letter = {notices, problem, problem->plan, notice->worker, out};
    const char *job = problem->plan->site->name;
    const char *name = issued_name(problem->plan, notice->worker);
    if (notice->is_appointment) {
        text_addf(out, "Ring whoever %s is booked with.\n", name);
        add_in_full(&letter, notice->items);
        return;
    }
    text_addf(out, "%s, your work%s%s has changed.\n", name, job ? " on " : "", job ? job : "");
    add_absence(&letter, notice);
    if (problem->base.dated) {
        struct diary diary = find_days(&letter, notice);
        add_days(&letter, &diary, DAY_BEFORE, "You are no longer needed on ", ".\n");
        add_days(&letter, &diary, DAY_AFTER, "You are now needed on ", ".\n");
        add_days(&letter, &diary, DAY_OVERTIME, "You are now needed on ",
                 ", outside your usual working days.\n");
        free(diary.days);
    }
    const int in_full = notice->count > TOLD_IN_FULL + 1 ? TOLD_IN_FULL : notice->count;
    for (int i = 0; i < notice->count; i++) {
        if (i < in_full) {
            add_in_full(&letter, &notice->items[i]);
        } else {
            text_add(out, i == in_full ? "Later on:\n" : "");
            add_in_brief(&letter, &notice->items[i]);
        }
    }
}

void message_write_all(const struct notices *notices, struct text *out)
{
    for (int i = 0; i < notices->count; i++) {
        text_add(out, i ? "\n" : "");
        message_write(notices, &notices->items[i], out);
    }
}
