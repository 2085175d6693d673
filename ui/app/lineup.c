#include "ui/app/lineup.h"

#include "plan/counted.h"
#include "plan/trades.h"

#include <stdlib.h>

static int selected_trade(const struct app *app)
{
    if (app->worker < 0) {
        return app->trade;
    }
    const struct member *worker = app_plan(app)->workers.items[app->worker];
    return trade_speed(worker, app->trade) ? app->trade : counted_home(app_plan(app), worker);
}

static int find_open(const struct app *app, int trade)
{
    for (int i = 0; i < app->open_trade_count; i++) {
        if (app->open_trades[i] == trade) {
            return i;
        }
    }
    return -1;
}

static void add_entry(const struct app *app, struct lineup *lineup, struct lineup_entry entry)
{
    if (entry.worker == app->worker && entry.trade == selected_trade(app)) {
        lineup->selected = lineup->count;
    }
    PUSH(lineup->entries, lineup->count, entry);
}

static void add_trade(const struct app *app, struct lineup *lineup, int trade, bool *listed)
{
    const struct plan *plan = app_plan(app);
    const int index = plan_member_index(plan, &plan->trades, trade);
    if (listed[index]) {
        return;
    }
    listed[index] = true;
    const bool is_open =
        find_open(app, trade) >= 0 || (app->worker >= 0 && selected_trade(app) == trade);
    add_entry(app, lineup, (struct lineup_entry){trade, -1, is_open});
    for (int w = 0; is_open && w < plan->workers.count; w++) {
        if (trade_speed(plan->workers.items[w], trade)) {
            add_entry(app, lineup, (struct lineup_entry){trade, w, false});
        }
    }
}

struct lineup lineup_of(const struct app *app)
{
    const struct plan *plan = app_plan(app);
    struct lineup lineup = {.selected = -1};
    bool *listed = NEW(bool, plan->trades.count);
    for (int w = 0; w < plan->workers.count; w++) {
        const int home = counted_home(plan, plan->workers.items[w]);
        if (home) {
            add_trade(app, &lineup, home, listed);
        } else {
            add_entry(app, &lineup, (struct lineup_entry){0, w, false});
        }
    }
    for (int i = 0; i < plan->trades.count; i++) {
        add_trade(app, &lineup, plan->trades.items[i]->id, listed);
    }
    free(listed);
    return lineup;
}

void lineup_free(struct lineup *lineup)
{
    free(lineup->entries);
}

const struct member *lineup_member(const struct plan *plan, struct lineup_entry entry)
{
    return entry.worker >= 0 ? plan->workers.items[entry.worker] : plan_member(plan, entry.trade);
}

void lineup_select(struct app *app, const struct lineup *lineup, int place)
{
    const bool inside = place >= 0 && place < lineup->count;
    /* A trade that is open only for the cursor's sake must not shut as the cursor leaves. */
    if (app->worker >= 0 && selected_trade(app) && find_open(app, selected_trade(app)) < 0) {
        const int trade = selected_trade(app);
        PUSH(app->open_trades, app->open_trade_count, trade);
    }
    app->trade = inside ? lineup->entries[place].trade : 0;
    app->worker = inside ? lineup->entries[place].worker : -1;
}

const struct member *lineup_selected(const struct app *app)
{
    const struct plan *plan = app_plan(app);
    return app->worker >= 0 ? plan->workers.items[app->worker] : plan_member(plan, app->trade);
}

struct target lineup_target(const struct app *app)
{
    return app->worker >= 0 ? (struct target){.index = app->worker}
                            : (struct target){.member = app->trade};
}

void lineup_toggle(struct app *app)
{
    const int trade = selected_trade(app);
    const int place = find_open(app, trade);
    if (place >= 0) {
        app->open_trades[place] = app->open_trades[--app->open_trade_count];
    } else if (app->worker < 0) {
        PUSH(app->open_trades, app->open_trade_count, trade);
    }
    app->trade = trade;
    app->worker = -1;
}

const char *lineup_needs_trade(const struct app *app)
{
    return selected_trade(app) ? NULL : "Select a trade first. w adds one: '3 labourers'.";
}
