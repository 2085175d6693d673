/* qlinear's weights, as bars. */
#include "ui/views/learn/weights.h"

#include <math.h>

enum { WORDS_WIDTH = 26, VALUE_WIDTH = 6, PAIR_WIDTH = 76, GAP = 2, BLUE = 0, ORANGE = 1 };

/* 1, 2 or 5 times a power of ten, so that the longest bar moves too. */
static double scale_of(const double *weights, int from, int to)
{
    double scale = 0.01;
    for (int i = from, turn = 0; i < to; i++) {
        while (scale < fabs(weights[i])) {
            scale *= turn++ % 3 == 1 ? 2.5 : 2;
        }
    }
    return scale;
}

/* As on the heatmap, blue is low and orange high. */
static struct style style_of_sign(double weight)
{
    return style_of_tint(weight < 0 ? BLUE : ORANGE);
}

static void draw_bar(struct pen *pen, double weight, double scale)
{
    static const char *const ends[] = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
    const int eighths = (int)lround(COUNT(ends) * pen_room(pen) * fabs(weight) / scale);
    if (draw_has_unicode()) {
        pen_repeat(pen, style_of_sign(weight), "█", eighths / COUNT(ends));
        pen_put(pen, style_of_sign(weight), ends[eighths % COUNT(ends)]);
    } else {
        pen_repeat(pen, style_of_sign(weight), weight < 0 ? "-" : "+",
                   (eighths + COUNT(ends) / 2) / COUNT(ends));
    }
}

static void draw_heading(struct rect row, bool of_choice)
{
    struct pen pen = pen_in(row, 0);
    pen_cell(&pen, style_of(STRONG), of_choice ? "Weights: a choice that…" : "Weights of the state",
             WORDS_WIDTH, ALIGN_LEFT);
    if (of_choice) {
        pen_offer(&pen, style_of_sign(-1), "−avoid", 1);
        pen_offer(&pen, style_of_sign(1), "+seek", 0);
    }
}

static void draw_group(const struct learn_screen *screen, struct rect area, int from, int to)
{
    const struct learner *learner = screen->training->learner;
    const struct decision_moment *moment = learn_moment(screen);
    const double scale = scale_of(learner->q, from, to);
    const int off = (int)learner->method.values[QLINEAR_WITHOUT] - 1;
    const int in_update =
        moment->chosen < 0 || screen->running ? -1 : (int)moment_most_moved(moment);
    const int words = WORDS_WIDTH + (from || area.width > PAIR_WIDTH / 2 + GAP);
    if (area.height > to - from) {
        draw_heading(rect_cut_top(&area, 1), !from);
    }
    for (int i = from; i < to; i++) {
        const double weight = learner->q[i];
        const bool wild = qlinear_has_diverged((const double[WEIGHTS]){weight});
        struct pen pen = pen_in(area, i - from);
        pen_cell(&pen,
                 style_of(wild             ? BAD
                          : i == off       ? FAINT
                          : i == in_update ? KEYCAP
                                           : PLAIN),
                 weight_words((enum weight_id)i), words, ALIGN_LEFT);
        if (i == off) {
            pen_put(&pen, style_of(WARNING), "switched off");
            continue;
        }
        pen_cell(&pen, style_of(wild ? BAD : PLAIN), learn_figure(weight, VALUE_WIDTH).text,
                 VALUE_WIDTH, ALIGN_RIGHT);
        pen.x++;
        draw_bar(&pen, weight, scale);
    }
}

void weights_draw(const struct learn_screen *screen, struct rect area)
{
    const bool stacked = area.height >= WEIGHTS + 2;
    struct rect of_state = {0};
    if (stacked) {
        of_state = area;
        rect_cut_top(&of_state, ACTION_FEATURES + 1 + (area.height > WEIGHTS + 2));
    } else if (area.width >= PAIR_WIDTH) {
        of_state = rect_cut_right(&area, (area.width - GAP) / 2);
        area.width -= GAP;
    } else {
        struct pen note = pen_in(area, ACTION_FEATURES + 1);
        pen_putf(&note, style_of(FAINT), "and %d of the state: z twice", STATE_FEATURES);
    }
    draw_group(screen, area, 0, ACTION_FEATURES);
    if (of_state.height) {
        draw_group(screen, of_state, ACTION_FEATURES, WEIGHTS);
    }
}
