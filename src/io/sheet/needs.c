#include "io/sheet/needs.h"

#include "io/sheet/entries.h"
#include "io/sheet/people.h"

#include <stdlib.h>
#include <string.h>

bool row_read_needs(const struct row_reader *at)
{
    struct need *needs = NULL;
    int count = 0;
    const bool read = sheet_read_members(at->reader, at->row, at->reader->column_of[COLUMN_NEEDS],
                                         &needs, &count);
    for (int i = 0; read && i < count; i++) {
        if (needs[i].amount != DECIMAL_ONE || !task_needs(at->task, needs[i].member)) {
            row_set_need(at, needs[i]);
        }
    }
    free(needs);
    return read;
}

static bool read_entries(const struct row_reader *at, enum column_role role,
                         bool (*read_entry)(const struct row_reader *at, const char *entry))
{
    const char *text = row_text(at, role);
    struct pieces entries = sheet_split(spelling_is_none(text) ? "" : text, ",;\n");
    bool read = true;
    for (int i = 0; read && i < entries.count; i++) {
        read = read_entry(at, entries.items[i]);
    }
    pieces_free(&entries);
    return read || sheet_fail_in(at->reader, at->row, at->reader->column_of[role]);
}

/* "Bathroom 3d", "Bathroom: 3d" or "Bathroom for 3 days". The longest name that fits is meant. */
static bool read_closing(const struct row_reader *at, const char *entry)
{
    struct task *task = at->task;
    struct closing closing = {0};
    size_t cut = MIN(strlen(entry), 8 * (size_t)NAME_LIMIT);
    while (!closing.resource && --cut) {
        closing.resource = strchr(" :", entry[cut]) ? entry_find(at->reader, entry, cut) : 0;
    }
    if (!closing.resource || entry_find(at->reader, entry, strlen(entry))) {
        return fail(at->reader->error,
                    "'%.60s' must be something that '%s' needs and a time, such as Bathroom 3d",
                    entry, task->name);
    }
    for (int i = 0; i < task->closing_count; i++) {
        if (task->closings[i].resource == closing.resource) {
            return fail(at->reader->error, "'%.*s' is listed twice; keep one", (int)cut, entry);
        }
    }
    const char *time = entry + cut + strspn(entry + cut, " :");
    time += string_starts_folded(time, "for ") ? strlen("for ") : 0;
    if (!sheet_read_clock_time(at->reader, time, &closing.length)) {
        return false;
    }
    PUSH(task->closings, task->closing_count, closing);
    return true;
}

bool row_read_closings(const struct row_reader *at)
{
    return read_entries(at, COLUMN_CLOSES, read_closing);
}

static bool read_helper(const struct row_reader *at, const char *entry)
{
    const struct plan *plan = at->reader->outline.plan;
    struct helpers *helpers = &at->task->progress.helpers;
    const int id = entry_find(at->reader, entry, strlen(entry));
    if (plan_member_index(plan, &plan->workers, id) < 0) {
        return fail(at->reader->error, "'%.60s' is not one of the sheet's workers; mend the name",
                    entry);
    }
    if (helpers->count == HELPER_LIMIT) {
        return fail(at->reader->error, "this is over the limit of %d helpers on a task",
                    HELPER_LIMIT);
    }
    helpers->ids[helpers->count++] = id;
    return true;
}

bool row_read_helpers(const struct row_reader *at)
{
    return !at->task->progress.stage || read_entries(at, COLUMN_HELPED_BY, read_helper);
}
