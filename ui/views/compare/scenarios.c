/* A pane of Compare: kept scenarios side by side, with the plan as it stands. */
#include "chart/report.h"
#include "study/load.h"
#include "ui/overlay/prompt.h"
#include "ui/views/compare/panes.h"
#include "ui/widgets/answer.h"

#include <stdlib.h>

enum { LABEL_WIDTH = 12, LEAST_CARD = 22, MOST_CARD = 34, NAME_ROWS = 3 };
enum row { FINISH, CHANGE, QUALITY, LATE, COST, COST_CHANGE, MOVED, REASSIGNED, FIRST_LOAD };

struct scenarios_state {
    int cursor, first;
};

static struct scenarios_state *state_of(const struct app *app)
{
    return app_state(app, VIEW_SCENARIOS);
}

/* The scenarios, then the plan as it stands. */
static const struct outcome *outcome_at(const struct app *app, int index)
{
    const struct document *document = &app->document;
    return index < document->shelf.count ? document->shelf.items[index].outcome
                                         : document_outcome(document);
}

static void click_card(struct app *app, int index, int unused)
{
    (void)unused;
    state_of(app)->cursor = index;
}

static void put_row(struct rect card, enum row row, enum style_id style_id, const char *text)
{
    struct pen pen = pen_in(card, (int)row);
    pen_put(&pen, style_of(style_id), text);
}

static void draw_loads(const struct outcome *outcome, const struct plan *reference,
                       struct rect card)
{
    const struct problem *problem = outcome->problem;
    struct load *loads = load_measure(outcome);
    for (int w = 0; w < MIN(reference->workers.count, card.height); w++) {
        const int own =
            plan_member_named(&problem->plan->workers, reference->workers.items[w]->name);
        const bool out = own < 0 || problem->plan->workers.items[own]->out;
        struct pen pen = pen_in(card, FIRST_LOAD + 1 + w);
        pen_put(&pen, style_of(out ? FAINT : PLAIN),
                out ? "out"
                    : label_of("%s, %s", label_count(loads[own].tasks, "task").text,
                               length_label(loads[own].work, &problem->base, WORKING_TIME).text)
                          .text);
    }
    free(loads);
}

static void draw_card(const struct outcome *outcome, const struct outcome *reference,
                      struct rect card)
{
    const struct plan *plan = outcome->problem->plan;
    const struct difference difference = difference_between(reference, outcome);
    put_row(card, FINISH, STRONG, report_finish_label(outcome).text);
    put_row(card, QUALITY, outcome->optimal ? GOOD : FAINT, outcome_quality_label(outcome).text);
    put_row(card, LATE, outcome->score.late ? BAD : FAINT,
            outcome->score.late ? report_late_label(outcome).text : "nothing");
    put_row(card, COST, PLAIN,
            plan_has_prices(plan) ? cost_label(outcome->score.cost, plan).text : "");
    if (outcome != reference && difference.comparable) {
        struct pen pen = pen_in(card, CHANGE);
        answer_put_difference(&pen, &difference, &outcome->problem->base);
        put_row(card, COST_CHANGE, difference.cost > 0 ? WARNING : GOOD,
                difference_cost_label(&difference, plan).text);
        put_row(card, MOVED, PLAIN, label_count(difference.moved, "task").text);
        put_row(card, REASSIGNED, PLAIN, label_count(difference.reassigned, "task").text);
    }
    draw_loads(outcome, reference->problem->plan, card);
}

static void draw_labels(const struct plan *reference, struct rect area)
{
    static const char *const labels[FIRST_LOAD] = {[FINISH] = "Finish",
                                                   [LATE] = "Late",
                                                   [COST] = "Cost",
                                                   [MOVED] = "Moved",
                                                   [REASSIGNED] = "Reassigned"};
    rect_cut_top(&area, NAME_ROWS);
    area.width--;
    for (int row = 0; row < FIRST_LOAD; row++) {
        put_row(area, (enum row)row, FAINT, labels[row] ? labels[row] : "");
    }
    for (int w = 0; w < MIN(reference->workers.count, area.height); w++) {
        struct pen pen = pen_in(area, FIRST_LOAD + 1 + w);
        pen_put(&pen, style_of(FAINT), reference->workers.items[w]->name);
    }
}

static const char *footnote(const struct document *document)
{
    if (!shelf_kept_count(&document->shelf)) {
        return "Change the plan, press K to keep that here, and u to undo it.";
    }
    return history_is_modified(&document->history)
               ? "Differences are from the first column. Saving applies your edits to all."
           : document->shelf.is_modified
               ? "Differences are from the first column. Ctrl-S keeps these with the plan."
               : "Differences are from the first column.";
}

static double follow(struct app *app, bool showing)
{
    shelf_follow(&app->document.shelf, &app->document.request, showing);
    return -1;
}

static void draw(struct app *app, struct rect area)
{
    panes_draw(app, &area);
    struct scenarios_state *state = state_of(app);
    const struct document *document = &app->document;
    const struct outcome *reference = outcome_at(app, 0);
    const int count = document->shelf.count + 1;
    draw_wrapped(rect_cut_bottom(&area, 1), style_of(FAINT), footnote(document));
    draw_labels(reference ? reference->problem->plan : app_plan(app),
                rect_cut_left(&area, LABEL_WIDTH));
    const int shown = CLAMP(area.width / LEAST_CARD, 1, count);
    const int width = MIN(area.width / shown, MOST_CARD);
    state->cursor = CLAMP(state->cursor, 0, count - 1);
    state->first = scroll_to_show(state->first, state->cursor, shown, count);
    for (int i = state->first; i < state->first + shown; i++) {
        struct rect card = rect_cut_left(&area, width);
        app_hot_spot(app, card, click_card, i, 0);
        card.width--;
        struct rect head = rect_cut_top(&card, NAME_ROWS);
        struct pen rule = pen_in(rect_cut_bottom(&head, 1), 0);
        const bool more = i == state->first + shown - 1 && i < count - 1;
        pen_put(&rule, style_of(KEYCAP), i == state->first && i ? "◂" : "");
        pen_repeat(&rule, style_of(FAINT), "─", pen_room(&rule) - more);
        pen_put(&rule, style_of(KEYCAP), more ? "▸" : "");
        draw_wrapped(head, style_of(i == state->cursor ? SELECTED : STRONG),
                     i < count - 1 ? document->shelf.items[i].name : "As it stands");
        if (outcome_at(app, i)) {
            draw_card(outcome_at(app, i), reference ? reference : outcome_at(app, i), card);
        } else if (i < count - 1) {
            const char *failure = document->shelf.items[i].failure;
            draw_wrapped(card, style_of(failure ? BAD : FAINT),
                         failure ? failure : "Working it out…");
        }
    }
}

static void move(struct app *app, int across, int down)
{
    struct scenarios_state *state = state_of(app);
    state->cursor = CLAMP(state->cursor + across + down, 0, app->document.shelf.count);
}

static const char *needs_scenario(const struct app *app)
{
    return state_of(app)->cursor < app->document.shelf.count ? NULL : "Select a scenario first.";
}

static const char *needs_its_schedule(const struct app *app)
{
    return needs_scenario(app) || outcome_at(app, state_of(app)->cursor)
               ? needs_scenario(app)
               : "This scenario has no schedule.";
}

static void adopt(struct app *app)
{
    const struct scenario *scenario = &app->document.shelf.items[state_of(app)->cursor];
    app_commit(app, outcome_plan(scenario->outcome), EDIT_ADOPTS, "Opened the scenario %s",
               scenario->name);
}

static void drop(struct app *app)
{
    shelf_drop(&app->document.shelf, state_of(app)->cursor);
}

static bool accept_name(struct app *app, struct subject subject, const char *typed,
                        struct error *error)
{
    if (!*string_skip_blanks(typed)) {
        return fail(error, "a name cannot be empty");
    }
    shelf_rename(&app->document.shelf, subject.target.index, typed);
    return true;
}

static void rename_scenario(struct app *app)
{
    static const struct prompt_kind kind = {.accept = accept_name};
    const int index = state_of(app)->cursor;
    prompt_open(
        app, &kind, (struct subject){.target.index = index},
        (struct prompt_words){"Scenario's name", "", app->document.shelf.items[index].name, false});
}

static const char *bar(const struct app *app)
{
    (void)app;
    return "Enter K r d u o c";
}

static const struct action actions[] = {
    {"Enter", "open it", "Make the scenario the plan; u brings the other back", adopt,
     needs_its_schedule},
    {"r", "rename", "Rename the scenario", rename_scenario, needs_scenario},
    {"d Del", "drop", "Drop the scenario", drop, needs_scenario},
    {0},
};

static const struct action_group own = {"Scenarios", actions};
static const struct action_group *const groups[] = {&own, COMPARE_ACTIONS};

const struct view scenarios_view = {
    .name = "Compare",
    .tab = TAB_COMPARE,
    .groups = groups,
    .state_size = sizeof(struct scenarios_state),
    .draw = draw,
    .move = move,
    .bar = bar,
    .tick = follow,
};
