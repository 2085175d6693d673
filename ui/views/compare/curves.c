#include "ui/views/compare/curves.h"

#include <math.h>
#include <stdlib.h>

/* Some solvers take microseconds and some take seconds, so time runs on a logarithmic scale. */
#define FIRST_SECONDS 1e-4
#define LEAST_LAST_SECONDS 1e-2
enum { TINTS = 8, DASH = 3, NAME_WIDTH = 8, ROOM_FOR_NAMES = 42 };

struct stroke race_curves_stroke(const struct race *race, int index)
{
    return (struct stroke){race->entrants[index].method.solver->name, style_of_tint(index),
                           (char)('a' + index), index < TINTS ? 0 : DASH};
}

struct label race_curves_sign(const struct race *race, int index)
{
    return draw_has_unicode() && theme_palette() != PALETTE_NONE
               ? label_of(index < TINTS ? "━" : "╌")
               : label_of("%c", race_curves_stroke(race, index).letter);
}

static void draw_curve(struct plot *plot, const struct race *race, int index, double last,
                       const struct stroke *stroke)
{
    const struct entrant *entrant = &race->entrants[index];
    double *gaps = NEW(double, plot->width);
    int reached = 0;
    for (int x = 0; x < plot->width; x++) {
        const double seconds = FIRST_SECONDS * pow(last / FIRST_SECONDS, (x + 1.0) / plot->width);
        while (reached < entrant->curve_count && entrant->curve[reached].seconds <= seconds) {
            reached++;
        }
        gaps[x] =
            reached ? fmin(race_gap(race, entrant->curve[reached - 1].finish), plot->high) : NAN;
    }
    plot_line(plot, stroke, gaps);
    free(gaps);
}

/* Marks the powers of ten in the row under the plot. */
static void draw_times(const struct plot *plot, double last)
{
    static const char *const marks[] = {"0.1ms", "1ms", "10ms", "0.1s", "1s", "10s", "100s"};
    struct pen pen = pen_in(plot->legend, 0);
    for (int i = 0; i < COUNT(marks); i++) {
        const int x = plot->area.x + (int)(plot->area.width * i / log10(last / FIRST_SECONDS));
        if (x >= pen.x) {
            pen.x = x;
            pen_offer(&pen, style_of(FAINT), marks[i], 1);
        }
    }
}

/* Beside the end of its curve, over any name that is there already. */
static void draw_name(const struct plot *plot, struct rect margin, const struct race *race,
                      int index, const struct stroke *stroke)
{
    enum { DOTS_DOWN = 4 };
    const struct outcome *outcome = race->entrants[index].outcome;
    if (outcome) {
        const double share = 1 - race_gap(race, outcome->score.finish) / plot->high;
        const int row = (int)lround(share * (DOTS_DOWN * plot->area.height - 1)) / DOTS_DOWN;
        struct pen pen = pen_in(margin, plot->area.y - margin.y + row);
        pen_cell(&pen, stroke->style, label_of(" %s", stroke->name).text, margin.width, ALIGN_LEFT);
    }
}

void race_curves_draw(const struct race *race, int chosen, struct rect area)
{
    double last = LEAST_LAST_SECONDS;
    double worst_end = 0;
    double worst = 0;
    for (int i = 0; i < race->count; i++) {
        const struct entrant *entrant = &race->entrants[i];
        if (entrant->outcome) {
            last = fmax(last, entrant->outcome->seconds);
            worst_end = fmax(worst_end, race_gap(race, entrant->outcome->score.finish));
            worst = fmax(worst, race_gap(race, entrant->curve[0].finish));
        }
    }
    if (!race_leader(race) || !isfinite(worst)) {
        return;
    }
    /* Room after the last improvement, and a top that one poor first schedule cannot push up. */
    last *= 2;
    const double top = 2 * ceil(fmax(fmin(worst, 2 * worst_end + 10), fmax(worst_end, 1)) / 2);
    const struct rect margin = rect_cut_right(&area, area.width >= ROOM_FOR_NAMES ? NAME_WIDTH : 0);
    struct plot plot = plot_begin(area, "Best so far, % over the bound", 0, top, "");
    /* The first solvers are drawn last, and the chosen one once more on top. */
    for (int i = race->count - 1; i >= -1; i--) {
        const int index = i < 0 ? chosen : i;
        struct stroke stroke = race_curves_stroke(race, index);
        if (i < 0) {
            stroke = (struct stroke){stroke.name, style_of(STRONG), stroke.letter, 0};
        }
        draw_curve(&plot, race, index, last, &stroke);
        draw_name(&plot, margin, race, index, &stroke);
    }
    draw_times(&plot, last);
    plot_end(&plot);
}
