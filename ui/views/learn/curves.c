#include "ui/views/learn/curves.h"

#include "ui/widgets/plot.h"

#include <math.h>
#include <stdlib.h>

enum { SMALL_GRAPH_ROWS = 8, SMALL_GRAPH_WIDTH = 22 };
enum tint { BLUE, ORANGE, GREEN, PURPLE, TEAL, PINK };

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

static void draw_last_run(struct plot *plot, const struct learn_screen *screen, int window,
                          const struct stroke *stroke)
{
    const int span = span_of(screen);
    double *values = NEW(double, plot->width);
    for (int x = 0; x < plot->width; x++) {
        const int from = first_at(plot, span, x);
        const int to = MIN(MAX(first_at(plot, span, x + 1), from + 1), screen->last_run_length);
        const int first = MAX(MIN(from, to - window), 0);
        for (int i = first; i < to; i++) {
            values[x] += screen->last_run[i] / (to - first);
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

static void draw_finishes(const struct learn_screen *screen, struct rect area)
{
    const struct training *training = screen->training;
    const struct stroke episodes = {"episode", style_of(FAINT), '.', 2};
    const struct stroke mean = {"mean", style_with(style_of_tint(BLUE), BOLD), '*', 0};
    const struct stroke random = {"random", style_of(WARNING), 'r', 2};
    const struct stroke floor = {screen->least_finish.proven ? "optimum" : "bound", style_of(GOOD),
                                 '_', 2};
    const struct stroke best = {"best", style_of(STRONG), 'b', 0};
    const struct stroke greedy = {"greedy", style_of_tint(PINK), 'g', 0};
    const struct stroke last = {"last run", style_of_tint(TEAL), 'l', 0};
    const int window = MAX(span_of(screen) / 40, 4);
    double low = screen->least_finish.length;
    double high = low * 1.2;
    const struct stroke seeds = {"range of seeds", style_of_tint(PURPLE), 's', 0};
    widen(training, SERIES_FINISH, &low, &high);
    for (int i = 0; screen->spread.seeds && i < SPREAD_POINTS; i++) {
        high = fmax(high, screen->spread.high[i]);
    }
    struct plot plot =
        plot_begin(area, training->problem->base.dated ? "Finish, in working hours" : "Finish", low,
                   high, span_label(screen).text);
    draw_episodes(&plot, screen, &episodes);
    plot_level(&plot, &floor, screen->least_finish.length);
    plot_level(&plot, &random, training_mean(training, SERIES_RANDOM, 0, training->finished));
    if (screen->spread.seeds) {
        draw_band(&plot, screen, screen->spread.low, &seeds);
        draw_band(&plot, screen, screen->spread.high, &seeds);
        plot_name(&plot, &seeds);
    }
    /* Where the lines would only hide one another, the two that tell least are left out. */
    const bool roomy = plot.area.height >= 9 && area.width >= 44;
    if (roomy) {
        draw_series(&plot, screen, SERIES_BEST, 1, &best);
    }
    if (screen->last_run) {
        draw_last_run(&plot, screen, window, &last);
    }
    if (roomy) {
        draw_series(&plot, screen, SERIES_GREEDY, window, &greedy);
    }
    draw_series(&plot, screen, SERIES_FINISH, window, &mean);
    const struct stroke *const named[] = {&mean,
                                          &random,
                                          &floor,
                                          screen->last_run ? &last : NULL,
                                          roomy ? &best : NULL,
                                          roomy ? &greedy : NULL,
                                          &episodes};
    for (int i = 0; i < COUNT(named); i++) {
        if (named[i] && (training->finished || !screen->spread.seeds || named[i] == &floor)) {
            plot_name(&plot, named[i]);
        }
    }
    plot_end(&plot);
}

static void draw_policy(const struct learn_screen *screen, struct rect area)
{
    const struct stroke floor = {screen->least_finish.proven ? "optimum" : "bound", style_of(GOOD),
                                 '_', 2};
    const struct stroke best = {"best", style_of(STRONG), 'b', 0};
    const struct stroke greedy = {"greedy", style_of_tint(PINK), 'g', 0};
    double low = screen->least_finish.length;
    double high = low * 1.2;
    widen(screen->training, SERIES_GREEDY, &low, &high);
    widen(screen->training, SERIES_BEST, &low, &high);
    struct plot plot = plot_begin(area, "Greedy policy", low, high, span_label(screen).text);
    plot_level(&plot, &floor, screen->least_finish.length);
    draw_series(&plot, screen, SERIES_BEST, 1, &best);
    draw_series(&plot, screen, SERIES_GREEDY, 1, &greedy);
    plot_name(&plot, &greedy);
    plot_name(&plot, &best);
    plot_name(&plot, &floor);
    plot_end(&plot);
}

static void draw_measure(const struct learn_screen *screen, struct rect area, enum series series,
                         const char *title, const char *meaning)
{
    const struct training *training = screen->training;
    double low = 0;
    double high = series == SERIES_ENTROPY ? 1 : 0;
    widen(training, series, &low, &high);
    const double latest =
        training->finished ? training->episodes[training->finished - 1].series[series] : NAN;
    const struct stroke stroke = {meaning, style_of_tint(series == SERIES_ERROR ? ORANGE : PURPLE),
                                  '*', 0};
    struct plot plot =
        plot_begin(area, isnan(latest) ? title : label_of("%s %.3g", title, latest).text, 0, high,
                   span_label(screen).text);
    draw_series(&plot, screen, series, 1, &stroke);
    plot_name(&plot, &stroke);
    plot_end(&plot);
}

static void draw_graph(const struct learn_screen *screen, enum graph graph, struct rect area)
{
    const bool boltzmann = screen->training->learner->epsilon < 0;
    switch (graph) {
    case GRAPH_ERROR:
        draw_measure(screen, area, SERIES_ERROR, "Error", "greatest |Q−Q*|");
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
        draw_measure(screen, area, SERIES_CHANGE, "Update size", "mean change of Q");
        break;
    case GRAPH_FINISH:
    case GRAPH_COUNT:
        draw_finishes(screen, area);
        break;
    }
}

void curves_draw(const struct learn_screen *screen, struct rect area)
{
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
                draw_graph(screen, (enum graph)graph, small);
            }
        }
    }
    draw_graph(screen, screen->graph, area);
}
