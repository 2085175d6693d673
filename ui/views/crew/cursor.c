#include "ui/views/crew/cursor.h"

#include "ui/app/dispatch.h"

const struct field *crew_site_row(int index)
{
    const struct field *const rows[CREW_SITE_ROWS] = {SITE_FIELD(start), SITE_FIELD(now),
                                                      SITE_FIELD(week), SITE_FIELD(holidays)};
    return rows[index];
}

struct crew_screen *crew_state(const struct app *app)
{
    return app_state(app, VIEW_CREW);
}

int crew_member_count(const struct app *app)
{
    return app_plan(app)->workers.count + app_plan(app)->resources.count;
}

void crew_select(struct app *app, int row, int column)
{
    struct crew_screen *screen = crew_state(app);
    screen->row = CLAMP(row, 0, crew_member_count(app) + CREW_SITE_ROWS - 1);
    screen->column = CLAMP(column, 0, field_form(OF_WORKER).count - 1);
    app->worker = screen->row < app_plan(app)->workers.count ? screen->row : -1;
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
    const int workers = app_plan(app)->workers.count;
    *target = (struct target){.index = screen->row - (screen->row < workers ? 0 : workers)};
    if (screen->row >= crew_member_count(app)) {
        return crew_site_row(screen->row - crew_member_count(app));
    }
    return screen->row < workers ? field_form(OF_WORKER).items[screen->column]
                                 : RESOURCE_FIELD(name);
}
