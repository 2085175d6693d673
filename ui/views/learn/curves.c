#include "ui/views/learn/curves.h"

#include "ui/overlay/picker.h"
#include "ui/views/learn/yardsticks.h"
#include "ui/widgets/plot.h"

#include <math.h>
#include <stdlib.h>

enum { SMALL_GRAPH_ROWS = 8, SMALL_GRAPH_WIDTH = 22 };
enum tint { BLUE, ORANGE, GREEN, PURPLE, TEAL, PINK };
/* The error's axis reaches at least down to the first, and never below the second. */
#define SMALL_ERROR 0.01
#define LEAST_ERROR 1e-9

/* The finish graph's, in the legend's order. */
enum curve {
    CURVE_MEAN,
    CURVE_RANDOM,
    CURVE_FIRST_RULE, /* this and the next two are the yardsticks, in their order */
    CURVE_SECOND_RULE,
    CURVE_BEST_KNOWN,
    CURVE_FLOOR,
    CURVE_LAST_RUN,
    CURVE_SEEDS,
    CURVE_BEST,
    CURVE_GREEDY,
    CURVE_EPISODES,
    CURVE_COUNT
};

static const char *const meanings[CURVE_COUNT] = {
    [CURVE_MEAN] = "the mean finish of the latest episodes",
    [CURVE_RANDOM] = "the mean finish of random orders",
    [CURVE_FIRST_RULE] = "the finish by a fixed rule",
    [CURVE_SECOND_RULE] = "the finish by a fixed rule",
    [CURVE_BEST_KNOWN] = "the shortest schedule found by any method",
    [CURVE_FLOOR] = "no schedule is shorter",
    [CURVE_LAST_RUN] = "the run before this one",
    [CURVE_SEEDS] = "the least and greatest mean of 20 seeds",
    [CURVE_BEST] = "the best finish so far",
    [CURVE_GREEDY] = "always taking the greatest value",
    [CURVE_EPISODES] = "a dot for each episode",
};

static bool is_yardstick(enum curve curve)
{
    return curve >= CURVE_FIRST_RULE && curve <= CURVE_BEST_KNOWN;
}

static struct stroke stroke_of(const struct learn_screen *screen, enum curve curve)
{
    const struct stroke strokes[CURVE_COUNT] = {
        [CURVE_MEAN] = {"mean", style_with(style_of_tint(BLUE), BOLD), 'm', 0},
        [CURVE_RANDOM] = {"random", style_of(WARNING), 'r', 2},
        [CURVE_FLOOR] = {screen->least_finish.proven ? "optimum" : "bound", style_of(GOOD), '_', 2},
        [CURVE_LAST_RUN] = {"last run", style_of_tint(TEAL), 'l', 0},
        [CURVE_SEEDS] = {"range of seeds", style_of_tint(PURPLE), 's', 0},
        [CURVE_BEST] = {"best", style_of(STRONG), 'b', 0},
        [CURVE_GREEDY] = {"greedy", style_of_tint(PINK), 'g', 0},
        [CURVE_EPISODES] = {"episode", style_of(FAINT), '.', 2},
    };
    return is_yardstick(curve) ? yardsticks_stroke(screen, (int)curve - CURVE_FIRST_RULE)
                               : strokes[curve];
}

static bool exists(const struct learn_screen *screen, enum curve curve)
{
    if (is_yardstick(curve)) {
        return screen->training->linear && stroke_of(screen, curve).name;
    }
    return curve == CURVE_LAST_RUN ? screen->last_run != NULL
                                   : curve != CURVE_SEEDS || screen->spread.seeds;
}

static bool is_shown(const struct learn_screen *screen, enum curve curve)
{
    return exists(screen, curve) && screen->curves_shown >> curve & 1U;
}

static void switch_curve(struct app *app, int curve, int unused)
{
    (void)unused;
    learn_state(app)->curves_shown ^= 1U << curve;
    learn_state(app)->curves_switched |= 1U << curve;
}

static void list_curves(struct app *app, int selected);

static void pick_curve(struct app *app, struct subject subject, int curve)
{
    (void)subject;
    switch_curve(app, curve, 0);
    list_curves(app, curve);
}

static void list_curves(struct app *app, int selected)
{
    const struct learn_screen *screen = learn_state(app);
    struct picker *picker =
        picker_open(app, "Curves: Enter switches, Esc closes", pick_curve, (struct subject){0});
    for (enum curve curve = 0; curve < CURVE_COUNT; curve++) {
        if (exists(screen, curve)) {
            picker_add(picker, (int)curve,
                       label_of("[%c] %s", is_shown(screen, curve) ? 'x' : ' ',
                                stroke_of(screen, curve).name)
                           .text,
                       meanings[curve], PLAIN);
        }
    }
    picker_select(picker, selected);
}

void curves_choose(struct app *app)
{
    list_curves(app, CURVE_MEAN);
}

/* The episodes that the horizontal axis spans. It grows in steps, so that the first ones show. */
static int span_of(const struct learn_screen *screen)
{
    const struct training *training = screen->training;
    int span = screen->spread.seeds ? training_length(training) : 20;
    for (int i = 0; span < training->finished; i++) {
        span = i % 3 ? span * 2 : span / 2 * 5;
    }
    return MAX(MIN(span, training_length(training)), 1);
}

static int first_at(const struct plot *plot, int span, int x)
{
    return (int)((int64_t)x * span / plot->width);
}

/* Each dot is the mean of its own episodes, or of the last `window` if that is more. */
static void draw_series(struct plot *plot, const struct learn_screen *screen, enum series series,
                        int window, const struct stroke *stroke)
{
    const int span = span_of(screen);
    double *values = NEW(double, plot->width);
    for (int x = 0; x < plot->width; x++) {
        const int from = first_at(plot, span, x);
        const int to = MIN(MAX(first_at(plot, span, x + 1), from + 1), screen->training->finished);
        values[x] =
            from < to ? training_mean(screen->training, series, MIN(from, to - window), to) : NAN;
    }
    plot_line(plot, stroke, values);
    free(values);
}

static void draw_last_run(struct plot *plot, const struct learn_screen *screen, enum series series,
                          int window, const struct stroke *stroke)
{
    const int span = span_of(screen);
    double *values = NEW(double, plot->width);
    for (int x = 0; x < plot->width; x++) {
        const int from = first_at(plot, span, x);
        const int to = MIN(MAX(first_at(plot, span, x + 1), from + 1), screen->last_run_length);
        const int first = MAX(MIN(from, to - window), 0);
        for (int i = first; i < to; i++) {
            values[x] += screen->last_run[i].series[series] / (to - first);
        }
        values[x] = from < to ? values[x] : NAN;
    }
    plot_line(plot, stroke, values);
    free(values);
}

static void draw_episodes(struct plot *plot, const struct learn_screen *screen,
                          const struct stroke *stroke)
{
    const struct training *training = screen->training;
    const int span = span_of(screen);
    const int stride = MAX(span / (plot->width + 1), 1);
    for (int i = 0; i < training->finished; i += stride) {
        plot_dot(plot, stroke, (int)(((int64_t)2 * i + 1) * plot->width / (2 * (int64_t)span)),
                 training->episodes[i].series[SERIES_FINISH]);
    }
}

static void draw_band(struct plot *plot, const struct learn_screen *screen, const double *edge,
                      const struct stroke *stroke)
{
    const int span = span_of(screen);
    double *values = NEW(double, plot->width);
    for (int x = 0; x < plot->width; x++) {
        const int64_t point =
            (int64_t)first_at(plot, span, x) * SPREAD_POINTS / screen->spread.episodes;
        values[x] = point < SPREAD_POINTS ? edge[point] : NAN;
    }
    plot_line(plot, stroke, values);
    free(values);
}

static void widen(const struct training *training, enum series series, double *low, double *high)
{
    for (int i = 0; i < training->finished; i++) {
        *low = MIN(*low, training->episodes[i].series[series]);
        *high = MAX(*high, training->episodes[i].series[series]);
    }
}

static struct label span_label(const struct learn_screen *screen)
{
    return label_of("episodes 1-%d", span_of(screen));
}

/* How many episodes a smooth curve averages. */
static int window_of(const struct learn_screen *screen)
{
    return MAX(span_of(screen) / 40, 4);
}

static void draw_curve(struct plot *plot, const struct learn_screen *screen, enum curve curve,
                       int window)
{
    const struct training *training = screen->training;
    const struct stroke stroke = stroke_of(screen, curve);
    switch (curve) {
    case CURVE_MEAN:
        draw_series(plot, screen, SERIES_FINISH, window, &stroke);
        break;
    case CURVE_RANDOM:
        plot_level(plot, &stroke, training_mean(training, SERIES_RANDOM, 0, training->finished));
        break;
    case CURVE_FIRST_RULE:
    case CURVE_SECOND_RULE:
    case CURVE_BEST_KNOWN:
        plot_level(plot, &stroke, screen->yardsticks.of[curve - CURVE_FIRST_RULE].length);
        break;
    case CURVE_FLOOR:
        plot_level(plot, &stroke, screen->least_finish.length);
        break;
    case CURVE_LAST_RUN:
        draw_last_run(plot, screen, SERIES_FINISH, window, &stroke);
        break;
    case CURVE_SEEDS:
        draw_band(plot, screen, screen->spread.low, &stroke);
        draw_band(plot, screen, screen->spread.high, &stroke);
        break;
    case CURVE_BEST:
        draw_series(plot, screen, SERIES_BEST, 1, &stroke);
        break;
    case CURVE_GREEDY:
        draw_series(plot, screen, SERIES_GREEDY, window, &stroke);
        break;
    case CURVE_EPISODES:
    case CURVE_COUNT:
        draw_episodes(plot, screen, &stroke);
        break;
    }
}

static void draw_finishes(struct app *app, struct rect area)
{
    const struct learn_screen *screen = learn_state(app);
    const struct training *training = screen->training;
    enum curve curves[CURVE_COUNT];
    struct stroke strokes[CURVE_COUNT];
    int count = 0;
    for (enum curve curve = 0; curve < CURVE_COUNT; curve++) {
        if (is_shown(screen, curve)) {
            curves[count] = curve;
            strokes[count++] = stroke_of(screen, curve);
        }
    }
    double low = screen->least_finish.length;
    double high = low * 1.2;
    widen(training, SERIES_FINISH, &low, &high);
    if (is_shown(screen, CURVE_GREEDY)) {
        widen(training, SERIES_GREEDY, &low, &high);
    }
    for (int i = 0; screen->spread.seeds && i < SPREAD_POINTS; i++) {
        high = fmax(high, screen->spread.high[i]);
    }
    yardsticks_fit(screen, &low, &high);
    /* qlinear's row of figures is a legend too. */
    const int most_legend_rows = MAX(area.height / (training->linear ? 6 : 3), 1);
    const struct plot_options options = {
        .interleaved = true,
        .legend_rows = MIN(plot_legend_rows(strokes, count, area.width), most_legend_rows)};
    struct plot plot =
        plot_begin_with(area, training->problem->base.dated ? "Finish, in working hours" : "Finish",
                        low, high, span_label(screen).text, options);
    for (int i = 0; i < count; i++) {
        draw_curve(&plot, screen, curves[i], window_of(screen));
        app_hot_spot(app, plot_name(&plot, &strokes[i]), switch_curve, (int)curves[i], 0);
    }
    plot_end(&plot);
}

static void draw_policy(const struct learn_screen *screen, struct rect area)
{
    static const enum curve curves[] = {CURVE_GREEDY, CURVE_BEST, CURVE_FLOOR};
    double low = screen->least_finish.length;
    double high = low * 1.2;
    widen(screen->training, SERIES_GREEDY, &low, &high);
    widen(screen->training, SERIES_BEST, &low, &high);
    struct plot plot = plot_begin_with(area, "Greedy policy", low, high, span_label(screen).text,
                                       (struct plot_options){.interleaved = true});
    for (int i = 0; i < COUNT(curves); i++) {
        /* They are this graph's subject, so only a choice by hand hides one. */
        if (is_shown(screen, curves[i]) || !(screen->curves_switched >> curves[i] & 1U)) {
            const struct stroke stroke = stroke_of(screen, curves[i]);
            draw_curve(&plot, screen, curves[i], 1);
            plot_name(&plot, &stroke);
        }
    }
    plot_end(&plot);
}

/* Values start at 0, far above Q*, so the title and the axis go by the later half of a run. */
static void widen_by_bias(const struct episode *episodes, int count, int window, double *low,
                          double *high)
{
    for (int from = count / 2; from < count; from += window) {
        const int to = MIN(from + window, count);
        double mean = 0;
        for (int i = from; i < to; i++) {
            mean += episodes[i].series[SERIES_BIAS] / (to - from);
        }
        *low = fmin(*low, floor(mean));
        *high = fmax(*high, ceil(1.5 * mean));
    }
}

static void draw_bias(const struct learn_screen *screen, struct rect area)
{
    const struct training *training = screen->training;
    const struct stroke strokes[] = {
        {"Q−Q*", style_with(style_of_tint(ORANGE), BOLD), 'q', 0},
        {"no bias", style_of(GOOD), '_', 2},
        stroke_of(screen, CURVE_LAST_RUN),
    };
    const bool compared =
        is_shown(screen, CURVE_LAST_RUN) && !isnan(screen->last_run->series[SERIES_BIAS]);
    const double bias =
        training_mean(training, SERIES_BIAS, training->finished / 2, training->finished);
    const int window = window_of(screen);
    double low = -1;
    double high = 1;
    widen_by_bias(training->episodes, training->finished, window, &low, &high);
    widen_by_bias(screen->last_run, compared ? screen->last_run_length : 0, window, &low, &high);
    const struct plot_options options = {
        .interleaved = true, .legend_rows = plot_legend_rows(strokes, 2 + compared, area.width)};
    struct plot plot =
        plot_begin_with(area, isnan(bias) ? "Bias" : label_of("Bias %+.2f", bias).text, low, high,
                        span_label(screen).text, options);
    draw_series(&plot, screen, SERIES_BIAS, window, &strokes[0]);
    plot_level(&plot, &strokes[1], 0);
    if (compared) {
        draw_last_run(&plot, screen, SERIES_BIAS, window, &strokes[2]);
    }
    for (int i = 0; i < 2 + compared; i++) {
        plot_name(&plot, &strokes[i]);
    }
    plot_end(&plot);
}

static void draw_measure(const struct learn_screen *screen, struct rect area, enum series series,
                         const char *title, const char *meaning)
{
    const struct training *training = screen->training;
    const bool logarithmic = series == SERIES_ERROR;
    double low = logarithmic ? SMALL_ERROR : 0;
    double high = series == SERIES_ENTROPY || logarithmic ? 1 : 0;
    widen(training, series, &low, &high);
    const double latest =
        training->finished ? training->episodes[training->finished - 1].series[series] : NAN;
    const struct stroke stroke = {meaning, style_of_tint(series == SERIES_ERROR ? ORANGE : PURPLE),
                                  '*', 0};
    struct plot plot =
        plot_begin_with(area, isnan(latest) ? title : label_of("%s %.3g", title, latest).text,
                        logarithmic ? fmax(low, LEAST_ERROR) : 0, high, span_label(screen).text,
                        (struct plot_options){.logarithmic = logarithmic});
    draw_series(&plot, screen, series, 1, &stroke);
    plot_name(&plot, &stroke);
    plot_end(&plot);
}

static void draw_graph(struct app *app, enum graph graph, struct rect area)
{
    const struct learn_screen *screen = learn_state(app);
    const bool boltzmann = screen->training->learner->epsilon < 0;
    switch (graph) {
    case GRAPH_ERROR:
        draw_measure(screen, area, SERIES_ERROR, "Error", "greatest |Q−Q*|, log");
        break;
    case GRAPH_BIAS:
        draw_bias(screen, area);
        break;
    case GRAPH_POLICY:
        draw_policy(screen, area);
        break;
    case GRAPH_ENTROPY:
        draw_measure(screen, area, SERIES_ENTROPY, "Entropy", "1 random, 0 fixed");
        break;
    case GRAPH_EXPLORATION:
        draw_measure(screen, area, SERIES_EXPLORATION, boltzmann ? "Temperature" : "Epsilon",
                     boltzmann ? "high explores" : "chance of a guess");
        break;
    case GRAPH_CHANGE:
        draw_measure(screen, area, SERIES_CHANGE, "Update size",
                     screen->training->linear ? "mean change of weights" : "mean change of Q");
        break;
    case GRAPH_FINISH:
    case GRAPH_COUNT:
        draw_finishes(app, area);
        break;
    }
}

void curves_draw(struct app *app, struct rect area)
{
    struct learn_screen *screen = learn_state(app);
    /* Where the lines would only hide one another, the two that tell least start switched off. */
    const bool roomy = area.height >= 12 && area.width >= 44;
    unsigned usual = roomy ? ~0U : ~(1U << CURVE_BEST | 1U << CURVE_GREEDY);
    if (screen->training->linear) {
        usual &= ~(1U << CURVE_FLOOR | 1U << CURVE_BEST | (roomy ? 0 : 1U << CURVE_EPISODES));
    }
    screen->curves_shown =
        (screen->curves_shown & screen->curves_switched) | (usual & ~screen->curves_switched);
    if (area.height >= 3 * SMALL_GRAPH_ROWS) {
        struct rect strip = rect_cut_bottom(&area, SMALL_GRAPH_ROWS);
        const int count = CLAMP(strip.width / SMALL_GRAPH_WIDTH, 1, 4);
        const int width = (strip.width + 2) / count;
        rect_cut_bottom(&area, 1);
        for (int graph = GRAPH_ERROR; graph < GRAPH_COUNT && strip.width >= width - 2; graph++) {
            if (graph != (int)screen->graph && graph != GRAPH_POLICY &&
                learn_has_graph(screen, (enum graph)graph)) {
                struct rect small = rect_cut_left(&strip, width);
                small.width = width - 2;
                draw_graph(app, (enum graph)graph, small);
            }
        }
    }
    draw_graph(app, screen->graph, area);
}
