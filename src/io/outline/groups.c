#include "io/outline/groups.h"

#include "base/utf8.h"
#include "plan/validate.h"
#include "plan/value.h"

#include <stdlib.h>
#include <string.h>

struct passing {
    struct outline *outline;
    struct link *links; /* of the task in hand */
    int count;
    int *latest;          /* by row: where its last link is among those, if it is */
    int *opener, *closer; /* by row: the task with which it starts, and ends; or NO_ROW */
    long steps;
};

static bool is_task(const struct outline *outline, int row)
{
    return !outline_is_summary(outline, row) && !outline->rows[row].dropped;
}

static bool contains(const struct outline *outline, int outer, int inner)
{
    return outer < inner && inner <= outline->rows[outer].last;
}

static bool waits_within(const struct outline *outline, int group, int row)
{
    const struct task *task = outline->plan->tasks[row];
    for (int i = 0; i < task->link_count; i++) {
        if (contains(outline, group, plan_task_index(outline->plan, task->links[i].task))) {
            return true;
        }
    }
    return false;
}

/* By the file's dates, or else the first task that waits for no other of the group. */
static int find_opener(const struct outline *outline, int group)
{
    int best = NO_ROW;
    int first = NO_ROW;
    for (int row = group + 1, waiting_until = group; row <= outline->rows[group].last; row++) {
        if (row > waiting_until && waits_within(outline, group, row)) {
            waiting_until = outline->rows[row].last;
        }
        if (!is_task(outline, row)) {
            continue;
        }
        const struct moment start = outline->rows[row].start;
        first = first == NO_ROW ? row : first;
        const bool sooner = best != NO_ROW && (start.kind && outline->rows[best].start.kind
                                                   ? start.value < outline->rows[best].start.value
                                                   : outline->plan->tasks[best]->link_count &&
                                                         !outline->plan->tasks[row]->link_count);
        best = row > waiting_until && (best == NO_ROW || sooner) ? row : best;
    }
    return best == NO_ROW ? first : best;
}

/* By the file's dates, or else the last task for which no other of the group waits. */
static int find_closer(const struct outline *outline, int group, int *awaited_in)
{
    const int last = outline->rows[group].last;
    for (int row = group + 1; row <= last; row++) {
        const struct task *task = outline->plan->tasks[row];
        for (int i = 0; i < task->link_count; i++) {
            if (task->links[i].type == LINK_FS) {
                awaited_in[plan_task_index(outline->plan, task->links[i].task)] = group + 1;
            }
        }
    }
    int best = NO_ROW;
    for (int row = group + 1; row <= last; row++) {
        const struct moment finish = outline->rows[row].finish;
        if (is_task(outline, row) &&
            (best == NO_ROW || (finish.kind && outline->rows[best].finish.kind
                                    ? finish.value >= outline->rows[best].finish.value
                                    : awaited_in[row] != group + 1))) {
            best = row;
        }
    }
    return best;
}

static void find_ends_of_groups(struct passing *passing)
{
    const struct outline *outline = passing->outline;
    int *awaited_in = NEW(int, outline->row_count);
    for (int row = 0; row < outline->row_count; row++) {
        const bool summary = outline_is_summary(outline, row);
        passing->opener[row] = summary ? find_opener(outline, row) : row;
        passing->closer[row] = summary ? find_closer(outline, row, awaited_in) : row;
    }
    free(awaited_in);
}

static bool is_same_link(const struct link *a, const struct link *b)
{
    return a->task == b->task && a->type == b->type && a->gap == b->gap &&
           a->amount.value == b->amount.value && a->amount.unit == b->amount.unit &&
           a->has_within == b->has_within && a->within.value == b->within.value &&
           a->within.unit == b->within.unit;
}

static void add_link(struct passing *passing, int from, struct link link, bool passed)
{
    const int at = passing->latest[from];
    link.task = passing->outline->plan->tasks[from]->id;
    if (!passed || !passing->count || at >= passing->count ||
        !is_same_link(&passing->links[at], &link)) {
        passing->latest[from] = PUSH(passing->links, passing->count, link);
    }
}

/* Gives `row` what a link into `owner`, which is the row or a summary above it, means for it. */
static void pass_link(struct passing *passing, int row, int owner, struct link link)
{
    const struct outline *outline = passing->outline;
    const int source = plan_task_index(outline->plan, link.task);
    const bool nested = contains(outline, source, owner) || contains(outline, owner, source) ||
                        (source == owner && owner != row);
    const struct task *task = outline->plan->tasks[owner];
    const char *other = outline->plan->tasks[source]->name;
    const bool is_last = row == passing->closer[owner];
    if (nested || outline->rows[source].dropped) {
        if (is_last) {
            import_omit(outline->import, task->at, "the link from '%s' to '%s', since %s", other,
                        task->name, nested ? "one is part of the other" : "the first is inactive");
        }
        return;
    }
    /* "Once any of them starts" and "until all of them end" are not links between two tasks. */
    const bool from_first = outline_is_summary(outline, source) && !link_from_finish(link.type);
    const bool to_last = owner != row && link_to_finish(link.type);
    const int first = from_first ? passing->opener[source] : source;
    if (first == NO_ROW || (to_last && !is_last)) {
        return;
    }
    if ((from_first || to_last) && is_last) {
        import_tell(outline->import,
                    "the %s link from '%s' to '%s' holds for the group's %s task, '%s'",
                    link_type_name(link.type), other, task->name, to_last ? "last" : "first",
                    outline->plan->tasks[to_last ? row : first]->name);
    }
    for (int from = first; from <= outline->rows[first].last; from++) {
        passing->steps++;
        if (is_task(outline, from)) {
            add_link(passing, from, link, owner != row || from != source);
        }
    }
}

/* Of two limits on a start the later is the tighter, and of two on an end the earlier. */
static void pass_limits(const struct task *summary, struct task *task)
{
    EACH_FIELD (field, OF_TASK) {
        if (!field->is_inherited || !value_is_given(field, summary)) {
            continue;
        }
        const struct moment limit = VALUE(struct moment, field, summary);
        struct moment *own = value_place(field, task);
        if (!own->kind ||
            (field->edge == DAY_END ? limit.value < own->value : limit.value > own->value)) {
            *own = limit;
        }
    }
}

bool outline_pass_links(struct outline *outline)
{
    /* Links that repeat one another add steps and nothing else. */
    const long step_limit = 50L * LINK_LIMIT;
    struct passing passing = {.outline = outline,
                              .latest = NEW(int, outline->row_count),
                              .opener = NEW(int, outline->row_count),
                              .closer = NEW(int, outline->row_count)};
    find_ends_of_groups(&passing);
    long total = 0;
    bool fits = true;
    for (int row = 0; fits && row < outline->row_count; row++) {
        if (!is_task(outline, row)) {
            continue;
        }
        struct task *task = plan_change_task(outline->plan, row);
        for (int owner = row; owner != NO_ROW; owner = outline->rows[owner].parent) {
            const struct task *above = outline->plan->tasks[owner];
            for (int i = 0; fits && i < above->link_count; i++) {
                pass_link(&passing, row, owner, above->links[i]);
                fits = total + passing.count <= LINK_LIMIT && ++passing.steps <= step_limit;
            }
            pass_limits(above, task);
        }
        total += passing.count;
        free(task->links);
        task->links = passing.links;
        task->link_count = passing.count;
        passing.links = NULL;
        passing.count = 0;
        fits = fits || fail_task(outline->error, task,
                                 "passing the links of summaries to their tasks goes over the "
                                 "limit of 200,000 links; link them through a milestone");
    }
    free(passing.latest);
    free(passing.opener);
    free(passing.closer);
    return fits;
}

/* Adds as much of a name as leaves room for another in brackets, and a number. */
static void add_shortened(struct text *out, const char *name)
{
    const char *end = name;
    for (int i = 0; *end && i < NAME_LIMIT / 2 - 6; i++) {
        utf8_next(&end);
    }
    text_add_bytes(out, name, (size_t)(end - name));
}

static void qualify(struct text *out, const char *name, const char *group)
{
    text_clear(out);
    add_shortened(out, name);
    if (group) {
        text_add(out, " (");
        add_shortened(out, group);
        text_add(out, ")");
    }
}

static void name_groups(struct outline *outline)
{
    struct plan *plan = outline->plan;
    struct names first = {0};
    struct text name = {0};
    for (int row = 0; row < outline->row_count; row++) {
        struct task *task = plan_change_task(plan, row);
        const int parent = outline->rows[row].parent;
        if (!task->group && parent != NO_ROW &&
            (parent > 0 || outline->rows[0].level > 0 ||
             outline->rows[0].last < outline->row_count - 1)) {
            task->group = string_copy(plan->tasks[parent]->name);
        }
        const int namesake = names_find(&first, task->name);
        if (!outline_is_summary(outline, row)) {
            continue;
        }
        if (namesake < 0) {
            names_add(&first, task->name, row);
        } else if (task->group && !string_equal(task->group, plan->tasks[namesake]->group)) {
            qualify(&name, task->name, task->group);
            string_replace(&task->name, text_string(&name));
        }
    }
    if (outline->row_count > 1 && outline->rows[0].level == 0 && !plan->site->name &&
        outline->rows[0].last == outline->row_count - 1) {
        plan_change_site(plan)->name = string_copy(plan->tasks[0]->name);
    }
    names_free(&first);
    text_free(&name);
}

enum repetition { UNIQUE, IN_ONE_GROUP, ACROSS_GROUPS };

void outline_name_rows(struct outline *outline)
{
    name_groups(outline);
    struct plan *plan = outline->plan;
    struct names taken = {0};
    int *first = NEW(int, outline->row_count);
    int *numbers = NEW(int, outline->row_count);
    enum repetition *repetition = NEW(enum repetition, outline->row_count);
    for (int row = 0; row < outline->row_count; row++) {
        const struct task *task = plan->tasks[row];
        const int namesake = is_task(outline, row) ? names_find(&taken, task->name) : row;
        first[row] = namesake < 0 ? row : namesake;
        if (namesake < 0) {
            names_add(&taken, arena_text(&outline->arena, task->name, strlen(task->name)), row);
        } else if (namesake != row && repetition[namesake] != ACROSS_GROUPS) {
            const bool same = string_equal(task->group, plan->tasks[namesake]->group);
            repetition[namesake] = same ? IN_ONE_GROUP : ACROSS_GROUPS;
        }
    }
    struct text name = {0};
    const char *example = NULL;
    int renamed = 0;
    for (int row = 0; row < outline->row_count; row++) {
        struct task *task = plan_change_task(plan, row);
        const char *group = repetition[first[row]] == ACROSS_GROUPS ? task->group : NULL;
        if (first[row] == row && !group) {
            continue;
        }
        qualify(&name, task->name, group);
        for (const size_t stem = name.length; names_find(&taken, text_string(&name)) >= 0;) {
            name.length = stem;
            text_addf(&name, " (%d)", 2 + numbers[first[row]]++);
        }
        string_replace(&task->name, text_string(&name));
        names_add(&taken, task->name, row);
        example = renamed++ ? example : task->name;
    }
    if (renamed) {
        import_tell(outline->import, "made %s distinct, as in '%s'",
                    label_count(renamed, "repeated name").text, example);
    }
    text_free(&name);
    names_free(&taken);
    free(first);
    free(numbers);
    free(repetition);
}
