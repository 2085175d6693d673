/* A pane of Compare: the solvers race on the plan as it stands. */
#include "base/utf8.h"
#include "chart/report.h"
#include "ui/model/background_race.h"
#include "ui/overlay/method.h"
#include "ui/overlay/prompt.h"
#include "ui/views/compare/curves.h"
#include "ui/views/compare/panes.h"

#include <stdlib.h>

enum {
    NAME_WIDTH = 8,
    GAP_WIDTH = 7,
    TIME_WIDTH = 8,
    FOUND_WIDTH = 10,
    VERDICT_WIDTH = 13,
    LEAST_FINISH_WIDTH = 7
};
enum { NOTE_ROWS = 2, LEAST_PLOT_WIDTH = 24, WIDE_PANE = 110 };
#define LEAST_SECONDS 0.01
#define MOST_SECONDS 3600.0

struct race_state {
    struct background_race background;
    int cursor, first;
};

struct layout {
    int finish_width;
    bool wide; /* there is room for when the best was found, and for the verdict in words */
};

static struct race_state *state_of(const struct app *app)
{
    return app_state(app, VIEW_RACE);
}

static struct entrant *chosen(const struct app *app)
{
    return &state_of(app)->background.race->entrants[state_of(app)->cursor];
}

static void click_row(struct app *app, int index, int unused)
{
    (void)unused;
    state_of(app)->cursor = index;
}

static struct label finish_label(const struct outcome *outcome)
{
    return tick_label(outcome->score.finish, &outcome->problem->base);
}

static struct layout layout_of(const struct race *race, struct rect area)
{
    struct layout layout = {LEAST_FINISH_WIDTH, area.width >= WIDE_PANE};
    for (int i = 0; i < race->count; i++) {
        const struct outcome *outcome = race->entrants[i].outcome;
        const int width = outcome ? utf8_width(finish_label(outcome).text) : 0;
        layout.finish_width = MAX(layout.finish_width, width);
    }
    return layout;
}

static int table_width(struct layout layout)
{
    return 2 + NAME_WIDTH + layout.finish_width + GAP_WIDTH + TIME_WIDTH +
           (layout.wide ? FOUND_WIDTH + VERDICT_WIDTH : 2);
}

static void draw_headings(struct pen pen, struct layout layout)
{
    const struct style style = style_of(FAINT);
    pen.x += 2;
    pen_cell(&pen, style, "Solver", NAME_WIDTH, ALIGN_LEFT);
    pen_cell(&pen, style, "Finish", layout.finish_width, ALIGN_RIGHT);
    pen_cell(&pen, style, "Over", GAP_WIDTH, ALIGN_RIGHT);
    pen_cell(&pen, style, "Time", TIME_WIDTH, ALIGN_RIGHT);
    pen_cell(&pen, style, layout.wide ? "Found at" : "", FOUND_WIDTH, ALIGN_RIGHT);
}

static void draw_result(struct pen *pen, const struct race *race, const struct entrant *entrant,
                        struct layout layout)
{
    const struct outcome *outcome = entrant->outcome;
    const struct standing standing = race_standing(race, entrant);
    const bool running = entrant->state == ENTRANT_RUNNING;
    const bool later = standing.more_late;
    pen_cell(pen, style_of(standing.leads ? STRONG : PLAIN), finish_label(outcome).text,
             layout.finish_width, ALIGN_RIGHT);
    pen_cell(pen, style_of(PLAIN), gap_label(standing.gap).text, GAP_WIDTH, ALIGN_RIGHT);
    pen_cell(pen, style_of(running ? ACCENT : PLAIN),
             running ? "running" : seconds_label(outcome->seconds).text, TIME_WIDTH, ALIGN_RIGHT);
    if (layout.wide) {
        pen_cell(pen, style_of(PLAIN), seconds_label(outcome->best_at).text, FOUND_WIDTH,
                 ALIGN_RIGHT);
        pen_putf(pen, style_of(later ? BAD : GOOD), "  %s", race_verdict(race, entrant));
    } else {
        pen_put(pen, style_of(later ? BAD : GOOD),
                later                ? " !"
                : !standing.optimal  ? ""
                : draw_has_unicode() ? " ✓"
                                     : " *");
    }
}

static void draw_row(struct pen pen, const struct background_race *background, int index,
                     bool selected, struct layout layout)
{
    const struct race *race = background->race;
    static const char *const states[] = {[ENTRANT_OUT] = "left out",
                                         [ENTRANT_WAITING] = "waiting",
                                         [ENTRANT_RUNNING] = "running",
                                         [ENTRANT_DONE] = "refused"};
    const struct entrant *entrant = &race->entrants[index];
    pen_cell(&pen, selected ? style_of(STRONG) : race_curves_stroke(race, index).style,
             entrant->outcome ? race_curves_sign(race, index).text : "", 2, ALIGN_LEFT);
    pen_cell(&pen,
             style_of(selected                        ? SELECTED
                      : entrant->state == ENTRANT_OUT ? FAINT
                                                      : PLAIN),
             entrant->method.solver->name, NAME_WIDTH - 1, ALIGN_LEFT);
    if (entrant->outcome) {
        pen.x++;
        draw_result(&pen, race, entrant, layout);
    } else {
        const bool stopped =
            entrant->state == ENTRANT_WAITING && !background_race_is_running(background);
        pen_cell(&pen, style_of(entrant->state == ENTRANT_RUNNING ? ACCENT : FAINT),
                 stopped ? "not run" : states[entrant->state], layout.finish_width + 1,
                 ALIGN_RIGHT);
    }
}

static void draw_status(const struct background_race *background, struct pen pen)
{
    const struct race *race = background->race;
    pen_putf(&pen, style_of(FAINT), "%s up to %g s each.",
             background_race_is_running(background) ? "Racing in turn," : "Raced in turn,",
             background->request.seconds);
    if (race_leader(race)) {
        pen_putf(&pen, style_of(FAINT), " Bound: %s %s.",
                 race_reference_finish(race) > race_bound(race) ? "the best ends at"
                                                                : "nothing ends before",
                 tick_label(race_reference_finish(race), &race->problem->base).text);
    }
}

static void draw_note(const struct race *race, const struct entrant *entrant, struct rect area)
{
    const struct outcome *outcome = entrant->outcome;
    struct text note = {0};
    method_spell(&entrant->method, &note);
    text_addf(&note, ": %s.", entrant->method.solver->summary);
    if (outcome) {
        const struct standing standing = race_standing(race, entrant);
        text_add(&note, outcome->optimal   ? " It proved its result best."
                        : standing.optimal ? " Its result is a best one."
                                           : "");
        text_addf(&note, " %s", report_late_label(outcome).text);
    }
    draw_wrapped(area, style_of(entrant->refusal ? WARNING : PLAIN),
                 entrant->refusal ? entrant->refusal : text_string(&note));
    text_free(&note);
}

static void draw(struct app *app, struct rect area)
{
    panes_draw(app, &area);
    struct race_state *state = state_of(app);
    const struct race *race = state->background.race;
    if (!state->background.current) {
        draw_wrapped(area, style_of(FAINT),
                     "The solvers race here once the plan can be scheduled.");
        return;
    }
    const struct layout layout = layout_of(race, area);
    draw_status(&state->background, pen_in(rect_cut_bottom(&area, 1), 0));
    draw_note(race, chosen(app), rect_cut_bottom(&area, NOTE_ROWS));
    struct rect table = rect_cut_left(&area, table_width(layout));
    draw_headings(pen_in(rect_cut_top(&table, 1), 0), layout);
    app->page = table.height;
    state->first = scroll_to_show(state->first, state->cursor, table.height, race->count);
    for (int i = state->first; i < race->count && table.height > 0; i++) {
        const struct rect row = rect_cut_top(&table, 1);
        app_hot_spot(app, row, click_row, i, 0);
        draw_row(pen_in(row, 0), &state->background, i, i == state->cursor, layout);
    }
    rect_cut_left(&area, 2);
    if (area.width >= LEAST_PLOT_WIDTH) {
        race_curves_draw(race, state->cursor, area);
    }
}

static void move(struct app *app, int across, int down)
{
    struct race_state *state = state_of(app);
    state->cursor = CLAMP(state->cursor + across + down, 0, solver_count() - 1);
}

static const char *needs_race(const struct app *app)
{
    return state_of(app)->background.current ? NULL : "That needs a plan that can be scheduled.";
}

static const char *needs_result(const struct app *app)
{
    return needs_race(app) || !chosen(app)->outcome ? "That solver has no schedule." : NULL;
}

static const char *needs_settings(const struct app *app)
{
    return needs_race(app) || !chosen(app)->method.solver->setting_count
               ? "That solver has no settings."
               : NULL;
}

static void adopt(struct app *app)
{
    const struct outcome *outcome = chosen(app)->outcome;
    struct plan *draft = app_draft(app);
    bookings_replace(&draft->schedule, schedule_to_bookings(outcome->problem, outcome->slots));
    app_commit(app, draft, EDIT_ADOPTS, "Adopted the schedule of %s", outcome->solver);
}

static void toggle(struct app *app)
{
    entrant_reset(chosen(app), chosen(app)->state == ENTRANT_OUT ? ENTRANT_WAITING : ENTRANT_OUT);
    background_race_resume(&state_of(app)->background);
}

static void race_again(struct app *app)
{
    struct background_race *background = &state_of(app)->background;
    background->request.seed++;
    background_race_restart(background);
    app_say(app, PLAIN, "Racing with seed %llu.", (unsigned long long)background->request.seed);
}

static const char *needs_runner(const struct app *app)
{
    return background_race_is_running(&state_of(app)->background) ? NULL : "No solver is running.";
}

static void stop(struct app *app)
{
    runner_hurry(state_of(app)->background.runner);
}

static struct method current_method(const struct app *app)
{
    return chosen(app)->method;
}

static bool apply_method(struct app *app, const struct method *method, struct error *error)
{
    (void)error;
    chosen(app)->method = *method;
    entrant_reset(chosen(app), ENTRANT_WAITING);
    background_race_resume(&state_of(app)->background);
    return true;
}

static void open_settings(struct app *app)
{
    static const struct method_access access = {current_method, apply_method};
    method_form_open(app, &access);
}

static bool accept_time(struct app *app, struct subject subject, const char *typed,
                        struct error *error)
{
    (void)subject;
    char *end = NULL;
    const double seconds = strtod(typed, &end);
    if (*string_skip_blanks(end) || !(seconds >= LEAST_SECONDS && seconds <= MOST_SECONDS)) {
        return fail(error, "type a number of seconds from %g to %g", LEAST_SECONDS, MOST_SECONDS);
    }
    state_of(app)->background.request.seconds = seconds;
    background_race_restart(&state_of(app)->background);
    return true;
}

static void ask_time(struct app *app)
{
    static const struct prompt_kind kind = {.accept = accept_time};
    prompt_open(app, &kind, (struct subject){0},
                (struct prompt_words){
                    "Seconds for each solver", "The race then starts again.",
                    label_of("%g", state_of(app)->background.request.seconds).text, false});
}

static double follow(struct app *app, bool showing)
{
    const struct document *document = &app->document;
    background_race_follow(&state_of(app)->background, app_plan(app), &document->request, showing);
    return -1;
}

static void release(void *block)
{
    struct race_state *state = block;
    background_race_free(&state->background);
}

static const char *bar(const struct app *app)
{
    (void)app;
    return "Enter x Space s t r u";
}

static const struct action actions[] = {
    {"Enter", "adopt", "Adopt this solver's schedule; u brings the other back", adopt,
     needs_result},
    {"Space", "in/out", "Leave this solver out of the race, or put it back", toggle, needs_race},
    {"s", "settings", "Change this solver's settings, and run it again", open_settings,
     needs_settings},
    {"t", "time", "Set the seconds that each solver may take", ask_time, needs_race},
    {"r", "again", "Race again, with the next seed", race_again, needs_race},
    {"x", "stop", "Stop the race, keeping the results so far", stop, needs_runner},
    {0},
};

static const struct action_group own = {"Solver race", actions};
static const struct action_group *const groups[] = {&own, COMPARE_ACTIONS};

const struct view race_view = {
    .name = "Compare",
    .tab = TAB_COMPARE,
    .groups = groups,
    .state_size = sizeof(struct race_state),
    .draw = draw,
    .move = move,
    .bar = bar,
    .tick = follow,
    .release = release,
};
