#include "plan/history.h"

#include "base/memory.h"
#include "plan/validate.h"

#include <stdlib.h>

/* Revisions share their tasks, but each has its own lists of them and its own schedule. */
enum { BYTES_PER_TASK = 64, MEMORY_BUDGET = 256 << 20 };

struct revision {
    struct plan *plan;
    char *title;
    long serial;
};

static void drop_last(struct history *history)
{
    struct revision *revision = &history->revisions[--history->count];
    plan_free(revision->plan);
    free(revision->title);
}

static void append(struct history *history, struct plan *plan, const char *title)
{
    const struct revision revision = {plan, string_copy(title), history->next_serial++};
    history->current = PUSH(history->revisions, history->count, revision);
}

void history_open(struct history *history, struct plan *plan)
{
    *history = (struct history){0};
    append(history, plan, NULL);
}

void history_free(struct history *history)
{
    while (history->count) {
        drop_last(history);
    }
    free(history->revisions);
    *history = (struct history){0};
}

const struct plan *history_plan(const struct history *history)
{
    return history->revisions[history->current].plan;
}

bool history_commit(struct history *history, struct plan *draft, const char *title,
                    struct error *error)
{
    if (!plan_validate(draft, error)) {
        plan_free(draft);
        return false;
    }
    while (history->count > history->current + 1) {
        drop_last(history);
    }
    if (history->count > MEMORY_BUDGET / BYTES_PER_TASK / (draft->task_count + 16)) {
        memory_move_item(history->revisions, sizeof *history->revisions, 0, history->count - 1);
        drop_last(history);
    }
    append(history, draft, title);
    return true;
}

void history_set_schedule(struct history *history, const struct bookings *schedule)
{
    bookings_replace(&history->revisions[history->current].plan->schedule, schedule);
}

void history_set_scenarios(struct history *history, const struct scenarios *scenarios)
{
    plan_set_scenarios(history->revisions[history->current].plan, scenarios);
}

const char *history_last_edit(const struct history *history)
{
    return history->current ? history->revisions[history->current].title : NULL;
}

bool history_can_redo(const struct history *history)
{
    return history->current + 1 < history->count;
}

const char *history_undo(struct history *history)
{
    return history->current ? history->revisions[history->current--].title : NULL;
}

const char *history_redo(struct history *history)
{
    return history_can_redo(history) ? history->revisions[++history->current].title : NULL;
}

bool history_is_modified(const struct history *history)
{
    return history->revisions[history->current].serial != history->saved_serial;
}

void history_mark_saved(struct history *history)
{
    history->saved_serial = history->revisions[history->current].serial;
}

void history_mark_unsaved(struct history *history)
{
    history->saved_serial = -1;
}

long history_serial(const struct history *history)
{
    return history->revisions[history->current].serial;
}

void history_describe_edits(const struct history *history, struct text *out)
{
    const char *previous = NULL;
    for (int i = 1; i <= history->current; i++) {
        const struct revision *revision = &history->revisions[i];
        if (revision->serial > history->saved_serial && !string_equal(previous, revision->title)) {
            text_separate(out, ", ");
            text_add(out, revision->title);
            previous = revision->title;
        }
    }
}
