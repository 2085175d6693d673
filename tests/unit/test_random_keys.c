/* Thousands of random keys, clicks, pastes and resizes through the real screens. */
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/random.h"
#include "io/plan/write_plan.h"
#include "io/text/syntax.h"
#include "lab/models/table.h"
#include "mixed_plan.h"
#include "support.h"
#include "ui/app/dispatch.h"
#include "ui/frame.h"
#include "ui/loop.h"
#include "ui/term/terminal.h"
#include "ui/views/lab/bench.h"

int resize_term(int lines, int columns);

static const char *const pastes[] = {"3",
                                     "0.5",
                                     "mon",
                                     "+3d",
                                     "T1",
                                     "W1 2",
                                     "Rot 0.3",
                                     "2027-03-01",
                                     "1 to 2",
                                     "Mon-Wed 8-16",
                                     "A\t\t1\nB\tA\t2\n",
                                     "塗装\t",
                                     "nobody 0",
                                     "0.5 from 3",
                                     "2",
                                     "3 labourers",
                                     "2 dryers",
                                     "joiner 4h + 2 labourers",
                                     "lab 40/5 share 2",
                                     "Firm: nobody 2 costs 9",
                                     "4+1",
                                     "2d, +Hall",
                                     "bath 2d",
                                     "Joiner 0.5",
                                     "3 flats"};

static struct event draw_event(struct random *random, const struct app *app)
{
    const int kind = random_below(random, 100);
    struct event event = {.kind = EVENT_KEY, .key = ' ' + random_below(random, 94)};
    if (kind < (app->overlay ? 25 : 4)) {
        event = (struct event){.kind = EVENT_PASTE,
                               .pasted = pastes[random_below(random, COUNT(pastes))]};
    } else if (kind < 55 && app->overlay) {
        event.key = kind % 3 ? PRESS_ENTER : PRESS_ESCAPE;
    } else if (kind >= 94) {
        event = (struct event){kind % 2 ? EVENT_CLICK : EVENT_WHEEL,
                               0,
                               random_below(random, 100),
                               random_below(random, 30),
                               1 - (kind & 2),
                               NULL};
    } else if (kind >= 88) {
        static const int keys[] = {PRESS_TAB,    PRESS_ENTER,  PRESS_ESCAPE, PRESS_BACKSPACE,
                                   CONTROL('R'), CONTROL('U'), CONTROL('S')};
        event.key = keys[random_below(random, COUNT(keys))];
    } else if (kind < 25 && document_is_open(&app->document) && app_plan(app)->trades.count) {
        static const char keys[] = "112366vzz><VV%yYZI@XQtegpxicdW!$#ATT|_&b";
        event.key = (unsigned char)keys[random_below(random, COUNT(keys) - 1)];
    } else if (kind >= 70) {
        event.key = PRESS_UP + random_below(random, PRESS_F1 - PRESS_UP + 1);
    }
    /* No path may lead out of the test's own folder. */
    event.key = app->overlay && (event.key == '/' || event.key == '.') ? '1' : event.key;
    return event;
}

/* The schedule follows the search and not the edits, and scenarios outlast an undo. */
static struct text spelled(const struct plan *plan)
{
    struct plan *bare = plan_fork(plan);
    struct arena arena = {0};
    struct text text = {0};
    bookings_replace(&bare->schedule, NULL);
    plan_set_scenarios(bare, NULL);
    json_print(schema_write(bare, &arena), &text);
    arena_free(&arena);
    plan_free(bare);
    return text;
}

/* Whatever the keys have made of it, it must open again. */
static bool reopens(const struct plan *plan)
{
    struct text saved = plan_spelled(plan, "yaml");
    struct plan *opened = plan_from(text_string(&saved));
    const bool same =
        opened->task_count == plan->task_count && opened->workers.count == plan->workers.count;
    plan_free(opened);
    text_free(&saved);
    return same;
}

/* Returns how many edits were undone, or -1 if that did not bring the plan back. */
static int storm(struct plan *plan, int seed, int events)
{
    struct random random = random_seeded((uint64_t)seed, 0);
    struct request request = brief_request("auto");
    struct app app;
    struct text opened = {0};
    int undone = 0;
    request.iterations = 200;
    loop_init(&app, &request);
    app_open(&app, plan, NULL);
    for (int i = 0; i < events; i++) {
        /* First, since it may load the file afresh. */
        loop_tick(&app);
        if (app.document.history.count == 1) {
            text_free(&opened);
            opened = spelled(app_plan(&app));
        }
        if (!random_below(&random, 40)) {
            resize_term(8 + random_below(&random, 50), 40 + random_below(&random, 140));
        }
        frame_draw(&app);
        const struct event event = draw_event(&random, &app);
        dispatch_event(&app, &event);
    }
    bool sound = reopens(app_plan(&app));
    while (document_undo(&app.document)) {
        sound = sound && reopens(app_plan(&app));
        undone++;
    }
    struct text restored = spelled(app_plan(&app));
    undone = sound && (app.document.history.count == 1 ||
                       string_equal(text_string(&restored), text_string(&opened)))
                 ? undone
                 : -1;
    text_free(&restored);
    text_free(&opened);
    app.quitting = true;
    app_free(&app);
    return undone;
}

/* Keys that stay in the lab, more often than chance would give them. */
static struct event draw_lab_event(struct random *random, const struct app *app)
{
    static const char keys[] = "eeejjlll+-adLup3g\t";
    return app->overlay || random_below(random, 2)
               ? draw_event(random, app)
               : (struct event){.kind = EVENT_KEY,
                                .key = keys[random_below(random, COUNT(keys) - 1)]};
}

/* Whether the instance that the keys leave opens from a file, unless it is marked unfinished. */
static bool storm_lab(int model, int seed, int events)
{
    struct random random = random_seeded((uint64_t)seed, 1);
    struct request request = brief_request("auto");
    struct app app;
    loop_init(&app, &request);
    dispatch_key(&app, 'L');
    for (int i = 0; i < events; i++) {
        if (!app.overlay && app.showing != VIEW_LAB && random_below(&random, 2)) {
            lab_of(&app)->chosen = model;
            app_show(&app, VIEW_LAB);
        }
        loop_tick(&app);
        if (!random_below(&random, 20)) {
            resize_term(8 + random_below(&random, 50), 40 + random_below(&random, 140));
        }
        frame_draw(&app);
        const struct event event = draw_lab_event(&random, &app);
        dispatch_event(&app, &event);
    }
    const struct bench *bench = bench_of(&app);
    struct arena arena = {0};
    struct text text = {0};
    yaml_print(bench_version(bench)->instance, &text);
    const bool opens = lab_parse(bench->model, &text, &arena, &(struct error){0}) != NULL;
    const bool sound = opens != bench_version(bench)->is_unfinished;
    text_free(&text);
    arena_free(&arena);
    app.quitting = true;
    app_free(&app);
    return sound;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

TEST(random_keys_leave_the_plan_and_the_lab_sound)
{
    char folder[] = "/tmp/crewplan-keys-XXXXXX";
    struct error error;
    const int keyboard = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(keyboard >= 0 && grantpt(keyboard) == 0 && unlockpt(keyboard) == 0);
    assert_true(mkdtemp(folder) && chdir(folder) == 0);
    setenv("XDG_STATE_HOME", folder, 1);
    setenv("TERM", "xterm-256color", 1);
    fflush(stdout);
    const int output = dup(STDOUT_FILENO);
    dup2(open(ptsname(keyboard), O_RDWR | O_NOCTTY), STDIN_FILENO);
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
    assert_true(terminal_open(true, &error));
    int total = 0;
    int failed_seed = -1;
    for (int seed = 0; seed < seed_count(12) && failed_seed < 0; seed++) {
        struct plan *plan = seed % 3 == 2   ? example_plan("refit")
                            : seed % 4 == 0 ? example_plan("renovation")
                            : seed % 4 == 1 ? plan_new()
                                            : varying_plan(seed, 6);
        const int undone = storm(plan, seed, 1000);
        failed_seed = undone < 0 ? seed : -1;
        total += undone;
    }
    int failed_lab_seed = -1;
    for (int seed = 0; seed < seed_count(lab_model_count()) && failed_lab_seed < 0; seed++) {
        failed_lab_seed = storm_lab(seed % lab_model_count(), seed, 150) ? -1 : seed;
    }
    terminal_close();
    dup2(output, STDOUT_FILENO);
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    assert_int_equal(failed_seed, -1);
    assert_int_equal(failed_lab_seed, -1);
    assert_true(total > 40);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_keys_leave_the_plan_and_the_lab_sound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
