/* The Crew screen: people and time, and whom the finish depends on. */
#include "plan/edit.h"
#include "ui/actions/progress.h"
#include "ui/actions/shared.h"
#include "ui/actions/worker.h"
#include "ui/overlay/fields.h"
#include "ui/views/crew/cursor.h"
#include "ui/views/crew/table.h"

#define SECONDS_EACH 0.25

static void draw_site(struct app *app, struct rect area)
{
    struct text value = {0};
    draw_rule(rect_cut_top(&area, 1), "Site");
    for (int i = 0; i < MIN(CREW_SITE_ROWS, area.height); i++) {
        const int row = crew_member_count(app) + i;
        struct pen pen = pen_in(area, i);
        app_hot_spot(app, (struct rect){pen.x, pen.y, area.width, 1}, crew_click, row, 0);
        text_clear(&value);
        field_show(crew_site_row(i), app_plan(app), (struct target){0}, &value);
        pen_cell(&pen, style_of(FAINT), crew_site_row(i)->name, 13, ALIGN_LEFT);
        pen_put(&pen,
                style_of(row == crew_state(app)->row ? SELECTED
                         : value.length              ? PLAIN
                                                     : FAINT),
                value.length ? text_string(&value) : "not set");
    }
    text_free(&value);
}

static void draw_findings(const struct app *app, struct rect area)
{
    const struct crew_study *study = crew_state(app)->watch.answer;
    struct text sentence = {0};
    if (!app_plan(app)->workers.count) {
        text_add(&sentence, "Press w to add a worker.");
    } else if (study) {
        crew_describe(study, &sentence);
        text_separate(&sentence, " ");
        text_add(&sentence, crew_second_caveat(app_plan(app)).text);
    }
    draw_rule(rect_cut_top(&area, 1), "Whom the finish depends on");
    rect_cut_top(&area, draw_wrapped(area, style_of(PLAIN), text_string(&sentence)));
    const char *cause =
        study && app->worker >= 0 ? study->answers[app->worker][CREW_WITHOUT].cause : NULL;
    if (cause) {
        text_clear(&sentence);
        text_addf(&sentence, "Without %s: %s.", app_plan(app)->workers.items[app->worker]->name,
                  cause);
        draw_wrapped(area, style_of(FAINT), text_string(&sentence));
    }
    text_free(&sentence);
}

static void draw(struct app *app, struct rect area)
{
    const struct crew_screen *screen = crew_state(app);
    crew_select(app, app->worker >= 0 ? app->worker : screen->row, screen->column);
    const int site_height = CREW_SITE_ROWS + 1;
    const int findings_height = area.height >= 16 ? 5 : 0;
    const int room = area.height - site_height - findings_height;
    crew_draw_table(app, rect_cut_top(&area, MIN(crew_member_count(app) + 2, room)));
    draw_site(app,
              rect_cut_top(&area, site_height + (area.height > site_height + findings_height)));
    draw_findings(app, area);
}

static void move(struct app *app, int across, int down)
{
    crew_select(app, crew_state(app)->row + down, crew_state(app)->column + across);
}

static void publish(void *runner, const struct crew_study *study)
{
    runner_answer(runner, crew_study_copy(study));
}

static void run_study(struct runner *runner, void *before)
{
    struct request request = request_standard();
    request.seconds = SECONDS_EACH;
    request.threads = 1;
    request.stop = runner_stop_flag(runner);
    crew_study_free(crew_study_run(before, &request, publish, runner));
}

static void free_study(void *answer)
{
    crew_study_free(answer);
}

static double tick_crew(struct app *app, bool showing)
{
    static const struct watch_kind kind = {{run_study, watch_free_question, free_study}, false};
    watch_follow(&crew_state(app)->watch, &kind, document_outcome(&app->document), showing);
    return -1;
}

static void edit(struct app *app)
{
    struct target target;
    const struct field *field = crew_selected_field(app, &target);
    if (field == SITE_FIELD(now)) {
        progress_ask_today(app);
    } else {
        field_cell_open(app, field, target, NULL);
    }
}

static void clear(struct app *app)
{
    struct target target;
    struct error error;
    const struct field *field = crew_selected_field(app, &target);
    if (!field_commit(app, field, target, "", &error)) {
        app_say(app, BAD, "%s", error.message);
    }
}

static void delete_selected(struct app *app)
{
    if (app->worker >= 0) {
        worker_delete(app);
        return;
    }
    const int index = crew_state(app)->row - app_plan(app)->workers.count;
    struct plan *draft = app_draft(app);
    struct error never; /* no work is on record for a resource */
    edit_delete_member(draft, &draft->resources, index, &never);
    app_commit(app, draft, EDIT_RELAXES, "Deleted %s", app_plan(app)->resources.items[index]->name);
}

static const char *needs_member(const struct app *app)
{
    return crew_state(app)->row < crew_member_count(app) ? NULL
                                                         : "Select a worker, a room or equipment.";
}

static void add_resource(struct app *app)
{
    field_prompt_open(app, &resource_new_field,
                      (struct target){.index = app_plan(app)->resources.count}, NULL);
}

static void move_up(struct app *app)
{
    worker_reorder(app, -1);
}

static void move_down(struct app *app)
{
    worker_reorder(app, 1);
}

static const char *needs_worker_row(const struct app *app)
{
    return app->worker >= 0 ? NULL : "Select a worker first.";
}

static const char *bar(const struct app *app)
{
    return app->worker >= 0 ? "Enter b o c w u R d K" : "Enter w R d Del u";
}

static void release(void *state)
{
    watch_free(&((struct crew_screen *)state)->watch);
}

static const struct action actions[] = {
    {"Enter", "edit", "Edit the cell", edit, NULL},
    {"Del Backspace", "clear", "Empty the cell", clear, NULL},
    {"R", "add room", "Add a room or a piece of equipment", add_resource, NULL},
    {"d", "delete", "Delete the worker, room or equipment", delete_selected, needs_member},
    {"[ Shift-↑", "up", "Move the worker up the list", move_up, needs_worker_row},
    {"] Shift-↓", "down", "Move the worker down the list", move_down, needs_worker_row},
    {0},
};

static const struct action_group own = {"The crew", actions};
static const struct action_group *const groups[] = {&own, &worker_actions, SHARED_ACTIONS};

const struct view crew_view = {.name = "Crew",
                               .tab = TAB_CREW,
                               .state_size = sizeof(struct crew_screen),
                               .groups = groups,
                               .draw = draw,
                               .move = move,
                               .bar = bar,
                               .tick = tick_crew,
                               .release = release};
