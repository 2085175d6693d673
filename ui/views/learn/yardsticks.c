/* What qlinear's curve is held against: guessing, the papers' rules and the best known. */
#include "ui/views/learn/yardsticks.h"

#include "solve/solvers.h"
#include "ui/term/terminal.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

enum { BLUE = 0, PURPLE = 3, GAP = 3 };
/* The axis ends this far above guessing, or above the latest episodes if they are worse. */
#define HEADROOM 1.15

struct question {
    struct problem *problem;
    bool searches;
};

static void work(struct runner *runner, void *asked)
{
    const struct question *question = asked;
    struct yardsticks yardsticks = {0};
    yardsticks_try_rules(&yardsticks, question->problem, runner_stop_flag(runner));
    runner_answer(runner, COPY(&yardsticks, 1));
    if (question->searches) {
        yardsticks_search(&yardsticks, question->problem, runner_stop_flag(runner));
        runner_answer(runner, COPY(&yardsticks, 1));
    }
}

static void free_question(void *asked)
{
    problem_release(((struct question *)asked)->problem);
    free(asked);
}

void learn_drop_yardsticks(struct learn_screen *screen)
{
    if (screen->measurer) {
        runner_free(screen->measurer);
    }
    screen->measurer = NULL;
    screen->yardsticks = (struct yardsticks){0};
}

void learn_update_yardsticks(struct learn_screen *screen, const struct document *document)
{
    static const struct runner_job job = {work, free_question, free};
    const struct training *training = screen->training;
    if (!training || !training->linear) {
        return;
    }
    if (!screen->measurer) {
        /* The default solver is not run twice. */
        const struct question question = {problem_share(screen->problem),
                                          document->request.method.solver != solver_at(0)};
        screen->measurer = runner_new(&job, terminal_wake_descriptor());
        runner_ask(screen->measurer, COPY(&question, 1));
    }
    struct yardsticks *found = runner_take(screen->measurer);
    if (found) {
        screen->yardsticks = *found;
        free(found);
    }
    yardsticks_offer(&screen->yardsticks,
                     learner_length(screen->problem, document->outcome->score.finish));
    /* An episode may miss a pin, and is then no schedule. */
    if (training->finished && !problem_has(screen->problem, FEATURE_PIN)) {
        yardsticks_offer(&screen->yardsticks,
                         training->episodes[training->finished - 1].series[SERIES_BEST]);
    }
}

struct stroke yardsticks_stroke(const struct learn_screen *screen, int id)
{
    const char *name = screen->yardsticks.of[id].name;
    return (struct stroke){
        .name = name,
        .style = id == YARDSTICK_BEST ? style_of(GOOD) : style_of_tint(PURPLE),
        .letter = (char)(name ? toupper((unsigned char)name[0]) : 0),
        .dash = 2,
    };
}

static double recent_mean(const struct training *training)
{
    return training_mean(training, SERIES_FINISH, training->finished - convergence_window(training),
                         training->finished);
}

void yardsticks_fit(const struct learn_screen *screen, double *low, double *high)
{
    const struct training *training = screen->training;
    if (!training->linear) {
        return;
    }
    if (training->finished && !screen->spread.seeds && !training_has_diverged(training)) {
        const double guess = training_mean(training, SERIES_RANDOM, 0, training->finished);
        *high = CLAMP(*high, guess, HEADROOM * fmax(guess, recent_mean(training)));
    }
    for (int id = 0; id < YARDSTICKS; id++) {
        if (screen->yardsticks.of[id].name) {
            *low = fmin(*low, screen->yardsticks.of[id].length);
            *high = fmax(*high, screen->yardsticks.of[id].length);
        }
    }
}

static void put_figure(struct pen *pen, struct stroke stroke, double length)
{
    if (stroke.name && !isnan(length)) {
        pen_offer(pen, stroke.style,
                  label_of(length < 1000 ? "%c %s %.4g" : "%c %s %.0f", stroke.letter, stroke.name,
                           length < 100 ? round(10 * length) / 10 : round(length))
                      .text,
                  GAP);
    }
}

void yardsticks_draw_figures(const struct learn_screen *screen, struct rect row)
{
    const struct training *training = screen->training;
    struct pen pen = pen_in(row, 0);
    put_figure(&pen,
               (struct stroke){
                   .name = "mean", .style = style_with(style_of_tint(BLUE), BOLD), .letter = 'm'},
               recent_mean(training));
    put_figure(&pen, (struct stroke){.name = "random", .style = style_of(WARNING), .letter = 'r'},
               training_mean(training, SERIES_RANDOM, 0, training->finished));
    for (int id = 0; id < YARDSTICKS; id++) {
        put_figure(&pen, yardsticks_stroke(screen, id), screen->yardsticks.of[id].length);
    }
}
