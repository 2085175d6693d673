/* Copying a task, or its whole group: first how often, and then which rooms each copy has. */
#include "ui/actions/copying.h"

#include "editors/needs.h"
#include "editors/phrase.h"
#include "plan/copy.h"
#include "plan/edit.h"
#include "plan/field_list.h"
#include "plan/validate.h"
#include "ui/overlay/prompt.h"

#include <stdlib.h>
#include <string.h>

void copying_task(struct app *app)
{
    struct plan *draft = app_draft(app);
    struct error error;
    if (!copy_task(draft, app->task, &error)) {
        app_say(app, BAD, "%s", error.message);
        plan_free(draft);
    } else if (app_commit(app, draft, EDIT_CHANGES, "Copied %s",
                          app_plan(app)->tasks[app->task]->name)) {
        app->task++;
    }
}

/* "7" and "7 times" count the copies, but "8 flats" counts them all, and names a new group. */
static bool read_copies(const char *typed, struct group_copy *request, struct text *name,
                        struct error *error)
{
    decimal count = 0;
    const char *noun = phrase_count(typed, &count);
    request->in_all = noun && !string_starts(noun, "time") && !string_starts(noun, "cop") &&
                      !string_starts(noun, "more");
    phrase_add_singular(name, request->in_all ? noun : "parts");
    return phrase_whole(noun ? decimal_label(count).text : typed, TASK_LIMIT, &request->count,
                        error);
}

static bool read_rooms(struct plan *plan, int task, const char *typed, int **rooms, int *count,
                       struct error *error)
{
    struct pieces entries = list_split(typed);
    bool read = true;
    *rooms = NEW(int, entries.count);
    *count = entries.count;
    for (int i = 0; read && i < entries.count; i++) {
        int id = 0;
        read = needs_find(plan, entries.items[i], FIND_RESOURCES, &id, error) &&
               (copy_group_needs(plan, task, id) ||
                fail(error, "none of these tasks needs %s", plan_member(plan, id)->name));
        for (int j = 0; read && j < i; j++) {
            read = (*rooms)[j] != id ||
                   fail(error, "'%s' is in the list twice", plan_member(plan, id)->name);
        }
        (*rooms)[i] = id;
    }
    pieces_free(&entries);
    return read;
}

static void describe(const struct plan *plan, const struct plan *draft, int task, int last,
                     struct text *out)
{
    const int added = draft->task_count - plan->task_count;
    const char *first = draft->tasks[last + 1 - added]->group;
    text_add(out, first);
    if (added > copy_group_size(plan, task)) {
        text_addf(out, " to %s", draft->tasks[last]->group);
    }
    text_addf(out, ": %s", label_count(added, "more task").text);
    if (draft->resources.count > plan->resources.count) {
        text_addf(out, " and %s",
                  label_count(draft->resources.count - plan->resources.count, "more room").text);
    }
}

/* The plan with the copies, or NULL. */
static struct plan *try_copies(struct app *app, const char *how_many, const char *own_rooms,
                               struct text *told, struct error *error)
{
    struct plan *draft = app_draft(app);
    struct group_copy request = {.task = app->task};
    struct text name = {0};
    int *rooms = NULL;
    int last = 0;
    bool copied = read_copies(string_skip_blanks(how_many), &request, &name, error) &&
                  read_rooms(draft, app->task, own_rooms, &rooms, &request.room_count, error);
    request.name = text_string(&name);
    request.rooms = rooms;
    copied = copied && copy_group(draft, &request, &last, error) && plan_validate(draft, error);
    if (copied) {
        describe(app_plan(app), draft, app->task, last, told);
    } else {
        plan_free(draft);
    }
    free(rooms);
    text_free(&name);
    return copied ? draft : NULL;
}

static bool preview(struct app *app, const char *how_many, const char *rooms, struct text *reading,
                    struct error *error)
{
    struct plan *draft = try_copies(app, how_many, rooms, reading, error);
    const bool possible = draft != NULL;
    plan_free(draft);
    return possible;
}

static bool preview_rooms(struct app *app, struct subject subject, const char *typed,
                          struct text *reading, struct error *error)
{
    (void)subject;
    return preview(app, app->pending, typed, reading, error);
}

static bool accept_rooms(struct app *app, struct subject subject, const char *typed,
                         struct error *error)
{
    (void)subject;
    const int id = app_plan(app)->tasks[app->task]->id;
    struct text told = {0};
    struct plan *draft = try_copies(app, app->pending, typed, &told, error);
    const bool possible = draft != NULL;
    if (possible) {
        app_commit(app, draft, EDIT_CHANGES, "Added %s", text_string(&told));
        app->task = plan_task_index(app_plan(app), id);
    }
    text_free(&told);
    return possible;
}

static size_t complete_rooms(const struct app *app, struct subject subject, const char *typed,
                             struct pieces *candidates)
{
    (void)subject;
    const struct plan *plan = app_plan(app);
    const size_t from = list_last_entry(typed);
    struct text entry = {0};
    for (int i = 0; i < plan->resources.count; i++) {
        const struct member *thing = plan->resources.items[i];
        if (string_contains_folded(thing->name, typed + from) &&
            copy_group_needs(plan, app->task, thing->id)) {
            text_clear(&entry);
            list_add_name(&entry, thing->name);
            field_offer(candidates, text_string(&entry));
        }
    }
    text_free(&entry);
    return from;
}

static bool preview_count(struct app *app, struct subject subject, const char *typed,
                          struct text *reading, struct error *error)
{
    (void)subject;
    return preview(app, typed, "", reading, error);
}

static bool accept_count(struct app *app, struct subject subject, const char *typed,
                         struct error *error)
{
    static const struct prompt_kind kind = {accept_rooms, preview_rooms, complete_rooms, false};
    const struct plan *plan = app_plan(app);
    struct text rooms = {0};
    bool needs_things = false;
    bool accepted = preview_count(app, subject, typed, &rooms, error);
    text_clear(&rooms);
    string_replace(&app->pending, typed);
    for (int i = 0; accepted && i < plan->resources.count; i++) {
        const struct member *thing = plan->resources.items[i];
        needs_things |= copy_group_needs(plan, app->task, thing->id);
        if (copy_seems_room(plan, app->task, thing)) {
            text_separate(&rooms, ", ");
            list_add_name(&rooms, thing->name);
        }
    }
    if (needs_things) {
        prompt_open(app, &kind, subject,
                    (struct prompt_words){"Rooms that each copy has of its own",
                                          "All of the copies share what is not listed here, such "
                                          "as a mixer, and they share the crew.",
                                          text_string(&rooms), true});
    } else if (accepted) {
        accepted = accept_rooms(app, subject, "", error);
    }
    text_free(&rooms);
    return accepted;
}

void copying_ask_group(struct app *app)
{
    static const struct prompt_kind kind = {.accept = accept_count, .preview = preview_count};
    const struct plan *plan = app_plan(app);
    const char *group = plan->tasks[app->task]->group;
    struct text title = {0};
    text_addf(&title, "Copy the %s %s%s",
              label_count(copy_group_size(plan, app->task), "task").text,
              group ? "of " : "without a group", group ? group : "");
    prompt_open(app, &kind, (struct subject){0},
                (struct prompt_words){text_string(&title),
                                      "'8 flats' makes it eight in all, and '7' adds seven copies.",
                                      "", false});
    text_free(&title);
}
