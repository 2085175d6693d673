#include "ui/views/crew/cursor.h"

#include "ui/app/dispatch.h"

struct form_fields crew_site_rows(const struct app *app)
{
    const struct field *const rare[] = {SITE_FIELD(extra), SITE_FIELD(day_cost),
                                        SITE_FIELD(finish_by)};
    struct form_fields rows = {
        {SITE_FIELD(start), SITE_FIELD(now), SITE_FIELD(week), SITE_FIELD(holidays)}, 4};
    for (int i = 0; i < COUNT(rare); i++) {
        if (plan_uses(app_plan(app), rare[i])) {
            rows.items[rows.count++] = rare[i];
        }
    }
    return rows;
}

struct form_fields crew_columns(const struct app *app)
{
    const struct plan *plan = app_plan(app);
    const bool roomy = crew_state(app)->roomy;
    struct form_fields columns = {
        {WORKER_FIELD(name), WORKER_FIELD(week), WORKER_FIELD(away), WORKER_FIELD(rate)}, 4};
    if (plan->site->start.kind) {
        columns.items[columns.count++] = WORKER_FIELD(day_rate);
    }
    if (roomy && plan_uses(plan, WORKER_FIELD(callout))) {
        columns.items[columns.count++] = WORKER_FIELD(callout);
    }
    return columns;
}

struct crew_screen *crew_state(const struct app *app)
{
    return app_state(app, VIEW_CREW);
}

int crew_member_count(const struct app *app)
{
    return crew_state(app)->people_rows + app_plan(app)->resources.count;
}

int crew_selected_resource(const struct app *app)
{
    const struct crew_screen *screen = crew_state(app);
    const int index = screen->row - screen->people_rows;
    return !lineup_selected(app) && index >= 0 && index < app_plan(app)->resources.count ? index
                                                                                         : -1;
}

void crew_select(struct app *app, int row, int column)
{
    struct crew_screen *screen = crew_state(app);
    struct lineup lineup = lineup_of(app);
    screen->people_rows = lineup.count;
    screen->row = CLAMP(row, 0, crew_member_count(app) + crew_site_rows(app).count - 1);
    screen->column = CLAMP(column, 0, crew_columns(app).count - 1);
    lineup_select(app, &lineup, screen->row);
    lineup_free(&lineup);
}

void crew_follow_selection(struct app *app)
{
    const struct crew_screen *screen = crew_state(app);
    struct lineup lineup = lineup_of(app);
    crew_select(app, lineup.selected >= 0 ? lineup.selected : screen->row, screen->column);
    lineup_free(&lineup);
}

void crew_click(struct app *app, int row, int column)
{
    const struct crew_screen *screen = crew_state(app);
    const bool again = row == screen->row && column == screen->column;
    crew_select(app, row, column);
    if (again) {
        dispatch_key(app, PRESS_ENTER);
    }
}

const struct field *crew_selected_field(const struct app *app, struct target *target)
{
    const struct crew_screen *screen = crew_state(app);
    const struct form_fields columns = crew_columns(app);
    const struct form_fields site = crew_site_rows(app);
    if (lineup_selected(app)) {
        *target = lineup_target(app);
        return columns.items[MIN(screen->column, columns.count - 1)];
    }
    *target = (struct target){.index = MAX(crew_selected_resource(app), 0)};
    return crew_selected_resource(app) >= 0
               ? RESOURCE_FIELD(name)
               : site.items[CLAMP(screen->row - crew_member_count(app), 0, site.count - 1)];
}
