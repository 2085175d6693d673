#include "learn/slides.h"

#include "io/text/escape.h"
#include "learn/scale.h"

#include <math.h>

enum {
    WIDTH = 960,
    HEIGHT = 540,
    LEFT = 80,
    TOP = 60,
    BOTTOM = 90,
    POINTS = 400,
    NUMBERED_COLUMNS = 24
};

void slides_curve_csv(const struct training *training, struct text *out)
{
    text_add(out, "episode,finish,best,greedy,random,exploration,entropy,update,error,bias\r\n");
    for (int i = 0; i < training->finished; i++) {
        text_addf(out, "%d", i + 1);
        for (int series = 0; series < SERIES_COUNT; series++) {
            const double value = training->episodes[i].series[series];
            text_add(out, isnan(value) ? "," : label_of(",%.10g", value).text);
        }
        text_add(out, "\r\n");
    }
}

void slides_table_csv(const struct grid *grid, struct text *out)
{
    /* The mark tells a spreadsheet that names are UTF-8. */
    text_add(out, "\xEF\xBB\xBF"
                  "after");
    for (int column = 0; column < grid->columns; column++) {
        text_add(out, ",");
        escape_cell(out, problem_task_name(grid->training->problem, column));
    }
    for (int row = 0; row < grid->rows; row++) {
        text_add(out, "\r\n");
        escape_cell(out, grid_row_name(grid, row));
        for (int column = 0; column < grid->columns; column++) {
            const int cell = grid_cell(grid, row, column);
            text_add(out, cell == NO_CELL
                              ? ","
                              : label_of(",%.6g", grid->training->learner->q[cell]).text);
        }
    }
    text_add(out, "\r\n");
}

static void open_picture(struct text *out, double width, double height,
                         const struct training *training, const char *what)
{
    text_addf(
        out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %g %g\" "
        "font-family=\"sans-serif\" "
        "font-size=\"16\">\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
        "<text x=\"20\" y=\"32\" font-size=\"20\" font-weight=\"bold\">%s: %s after %s</text>\n",
        width, height, training->learner->method.solver->name, what,
        label_count(training->finished, "episode").text);
}

static void add_label(struct text *out, double x, double y, const char *attributes,
                      const char *words)
{
    text_addf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    escape_markup(out, words);
    text_add(out, "</text>\n");
}

struct line {
    const char *name, *colour;
    enum series series; /* SERIES_COUNT: the least finish */
    bool smooth;
};

static double value_at(const struct training *training, struct least_finish least_finish,
                       const struct line *line, int point)
{
    const int to = MAX((int)((int64_t)point * training->finished / POINTS), 1);
    if (line->series == SERIES_COUNT) {
        return least_finish.length;
    }
    return line->series == SERIES_RANDOM
               ? training_mean(training, SERIES_RANDOM, 0, training->finished)
               : training_mean(training, line->series,
                               to - (line->smooth ? convergence_window(training) : 1), to);
}

/* Each is named on its line, at a place of its own along it. */
static void add_yardstick(struct text *out, const struct yardstick *yardstick, int id, double y)
{
    static const char *const colours[YARDSTICKS] = {"#7a4fc0", "#00838f", "#2e8b57"};
    text_addf(
        out,
        "<path d=\"M%d %.1fH%d\" stroke=\"%s\" stroke-dasharray=\"2 4\" stroke-width=\"2\"/>\n",
        LEFT, y, WIDTH - 30, colours[id]);
    add_label(out, WIDTH - 30 - 130 * (YARDSTICKS - 1 - id) - 20 * (id < YARDSTICK_BEST), y - 6,
              label_of("text-anchor=\"end\" fill=\"%s\"", colours[id]).text,
              label_of("%s %g", yardstick->name, yardstick->length).text);
}

void slides_curve_svg(const struct training *training, struct least_finish least_finish,
                      const struct yardsticks *yardsticks, struct text *out)
{
    const struct line lines[] = {
        {least_finish.proven ? "optimum" : "lower bound", "#2e8b57", SERIES_COUNT, false},
        {"random orders", "#d75f00", SERIES_RANDOM, false},
        {"best so far", "#222", SERIES_BEST, false},
        {"greedy policy", "#c2569b", SERIES_GREEDY, true},
        {"mean of episodes", "#0b6fc4", SERIES_FINISH, true},
    };
    /* They tell the lines apart in print, and where one lies on another. */
    static const char *const dashes[] = {"16 6", "8 5", "2 4", "12 4 2 4", "none"};
    const double across = WIDTH - LEFT - 30;
    const double down = HEIGHT - TOP - BOTTOM;
    double low = least_finish.length;
    double high = low + 1;
    for (int i = 0; training->finished && i < COUNT(lines) * (POINTS + 1); i++) {
        const double value =
            value_at(training, least_finish, &lines[i % COUNT(lines)], i / COUNT(lines));
        low = fmin(low, value);
        high = fmax(high, value);
    }
    for (int id = 0; yardsticks && id < YARDSTICKS; id++) {
        high = yardsticks->of[id].name ? fmax(high, yardsticks->of[id].length) : high;
    }
    open_picture(out, WIDTH, HEIGHT, training,
                 training->problem->base.dated ? "finish in working hours" : "finish");
    for (int mark = 0; mark <= 4; mark++) {
        const double y = TOP + down * mark / 4;
        text_addf(out, "<path d=\"M%d %.1fh%g\" stroke=\"#ddd\"/>\n", LEFT, y, across);
        add_label(out, LEFT - 8, y + 5, "text-anchor=\"end\"",
                  label_of("%.4g", high - (high - low) * mark / 4).text);
        add_label(out, LEFT + across * mark / 4, TOP + down + 24, "text-anchor=\"middle\"",
                  label_of("%d", training->finished * mark / 4).text);
    }
    for (int id = 0; yardsticks && id < YARDSTICKS; id++) {
        const struct yardstick *yardstick = &yardsticks->of[id];
        if (yardstick->name) {
            add_yardstick(out, yardstick, id,
                          TOP + down * (high - yardstick->length) / (high - low));
        }
    }
    for (int i = 0; training->finished && i < COUNT(lines); i++) {
        const struct label pen =
            label_of("stroke=\"%s\" stroke-width=\"2.5\" stroke-dasharray=\"%s\"", lines[i].colour,
                     dashes[i % COUNT(dashes)]);
        text_addf(out, "<path d=\"M%g %dh80\" %s/>\n", LEFT + across * i / COUNT(lines),
                  HEIGHT - 14, pen.text);
        text_addf(out, "<polyline fill=\"none\" %s points=\"", pen.text);
        for (int point = 0; point <= POINTS; point++) {
            text_addf(out, "%.1f,%.1f ", LEFT + across * point / POINTS,
                      TOP + down * (high - value_at(training, least_finish, &lines[i], point)) /
                                (high - low));
        }
        text_add(out, "\"/>\n");
        add_label(out, LEFT + across * i / COUNT(lines), HEIGHT - 24,
                  label_of("font-weight=\"bold\" fill=\"%s\"", lines[i].colour).text,
                  lines[i].name);
    }
    text_add(out, "</svg>\n");
}

static struct label colour_of(double share)
{
    const double deepest[2][3] = {{70, 150, 230}, {240, 130, 30}};
    const double *deep = deepest[share > 0];
    return label_of("rgb(%.0f,%.0f,%.0f)", 240 + (deep[0] - 240) * fabs(share),
                    240 + (deep[1] - 240) * fabs(share), 240 + (deep[2] - 240) * fabs(share));
}

void slides_table_svg(const struct grid *grid, struct text *out)
{
    enum { NAMES = 170, KEY_STEPS = 20, LEAST_CELL = 12 };
    const struct learner *learner = grid->training->learner;
    const struct scale scale = scale_of(grid);
    const struct value_range range = scale.range;
    const bool numbered = grid->columns <= NUMBERED_COLUMNS;
    const double wide = numbered ? 64 : fmax(900.0 / grid->columns, LEAST_CELL);
    const double tall = numbered ? 36 : wide;
    const double edge = NAMES;
    const int font = numbered ? 16 : LEAST_CELL - 1;
    const double bottom = edge + tall * grid->rows;
    open_picture(out, fmax(edge + wide * grid->columns + 90, 560), bottom + 60, grid->training,
                 "Q (row, then column)");
    for (int row = 0; row < grid->rows; row++) {
        add_label(out, edge - 8, edge + tall * (row + 0.5) + font / 3.0,
                  label_of("text-anchor=\"end\" font-size=\"%d\"", font).text,
                  grid_row_name(grid, row));
        for (int column = 0; column < grid->columns; column++) {
            const int cell = grid_cell(grid, row, column);
            const double x = edge + wide * column;
            if (!row) {
                add_label(out, x + wide / 2, edge - 8,
                          label_of("font-size=\"%d\" transform=\"rotate(-60 %.1f %.1f)\"", font,
                                   x + wide / 2, edge - 8)
                              .text,
                          problem_task_name(grid->training->problem, column));
            }
            if (cell != NO_CELL) {
                text_addf(out, "<path d=\"M%.2f %.2fh%.2fv%.2fh-%.2fz\" fill=\"%s\"/>\n", x,
                          edge + tall * row, wide, tall, wide,
                          colour_of(scale_share(scale, learner->q[cell],
                                                grid->training->visits[cell] > 0))
                              .text);
            }
            if (cell != NO_CELL && numbered) {
                add_label(out, x + wide / 2, edge + tall * row + 23, "text-anchor=\"middle\"",
                          label_rounded(learner->q[cell], 2).text);
            }
        }
    }
    for (int i = 0; i <= KEY_STEPS; i++) {
        const double side = 2.0 * i / KEY_STEPS - 1;
        const double value =
            range.middle + side * (side < 0 ? range.middle - range.low : range.high - range.middle);
        text_addf(out, "<path d=\"M%g %gh14v16h-14z\" fill=\"%s\"/>\n", edge + 14 * i, bottom + 14,
                  colour_of(value_share(range, value)).text);
        if (i % (KEY_STEPS / 2) == 0) {
            add_label(out, edge + 14 * i + 7, bottom + 48, "text-anchor=\"middle\"",
                      scale_label(scale, value).text);
        }
    }
    text_add(out, "</svg>\n");
}

void slides_moment_csv(const struct training *training, const struct decision_moment *moment,
                       struct text *out)
{
    text_add(out, "\xEF\xBB\xBF"
                  "task,worker,q,chance,chosen\r\n");
    for (int i = 0; i < moment->count; i++) {
        const struct weighing *offer = &moment->offers[i];
        escape_cell(out, problem_task_name(training->problem, offer->task));
        text_add(out, ",");
        escape_cell(out, moment_worker_name(training->problem, offer->worker));
        text_addf(out, ",%.6g,%.6g,%d\r\n", offer->value, offer->chance, i == moment->chosen);
    }
}

void slides_moment_svg(const struct training *training, const struct decision_moment *moment,
                       struct text *out)
{
    enum { NAMES = 280, HEADS = 170, WIDE = 80, TALL = 36 };
    struct moment_table table;
    moment_tabulate(moment, &table);
    const int bottom = HEADS + TALL * table.rows;
    open_picture(out, fmax(NAMES + WIDE * table.columns + 100, 640), bottom + 50, training,
                 label_of("Q at choice %d", moment->step).text);
    for (int column = 0; column < table.columns; column++) {
        const int x = NAMES + WIDE * column + WIDE / 2;
        add_label(out, x, HEADS - 8, label_of("transform=\"rotate(-45 %d %d)\"", x, HEADS - 8).text,
                  moment_worker_name(training->problem, table.workers[column]));
    }
    for (int row = 0; row < table.rows; row++) {
        const int y = HEADS + TALL * row;
        add_label(out, NAMES - 8, y + 23, "text-anchor=\"end\"",
                  problem_task_name(training->problem, table.tasks[row]));
        for (int column = 0; column < table.columns; column++) {
            const struct weighing *offer = moment_cell(&table, row, column);
            const int x = NAMES + WIDE * column;
            if (offer) {
                text_addf(out, "<path d=\"M%d %dh%dv%dh-%dz\" fill=\"%s\"%s/>\n", x + 2, y + 2,
                          WIDE - 4, TALL - 4, WIDE - 4,
                          colour_of(value_share(table.range, offer->value)).text,
                          offer - moment->offers == moment->chosen
                              ? " stroke=\"black\" stroke-width=\"3\""
                              : "");
                add_label(out, x + WIDE / 2.0, y + 23, "text-anchor=\"middle\"",
                          label_rounded(offer->value, 3).text);
            }
        }
    }
    add_label(out, 20, bottom + 32, "fill=\"#555\"",
              "Orange is better and blue worse. The choice is framed.");
    text_add(out, "</svg>\n");
}

void slides_weights_csv(const struct training *training, struct text *out)
{
    text_add(out, "feature,meaning,weight\r\n");
    for (int i = 0; i < WEIGHTS; i++) {
        text_addf(out, "%s,%s,%.9g\r\n", weight_key((enum weight_id)i),
                  weight_words((enum weight_id)i), training->learner->q[i]);
    }
}

/* A heading and its bars, which have a scale of their own. */
static void add_weights(struct text *out, const struct learner *learner, int from, int to, int top)
{
    enum { NAMES = 250, AXIS = 630, REACH = 290, TALL = 26 };
    const int off = (int)learner->method.values[QLINEAR_WITHOUT] - 1;
    double scale = 1e-9;
    for (int i = from; i < to; i++) {
        scale = fmax(scale, fabs(learner->q[i]));
    }
    add_label(out, 20, top, "font-weight=\"bold\"", from ? "Of the state" : "A choice that…");
    add_label(out, AXIS - 10, top, "text-anchor=\"end\" fill=\"#0b6fc4\"",
              from ? "worse" : "is avoided");
    add_label(out, AXIS + 10, top, "fill=\"#d75f00\"", from ? "better" : "is sought");
    for (int i = from; i < to; i++) {
        const double weight = i == off ? 0 : learner->q[i];
        const int y = top + TALL * (i - from + 1);
        add_label(out, NAMES, y, "text-anchor=\"end\"", weight_words((enum weight_id)i));
        add_label(out, NAMES + 70, y, "text-anchor=\"end\"",
                  i == off ? "off" : label_rounded(weight, 3).text);
        text_addf(out, "<path d=\"M%d %dh%.1fv18H%dz\" fill=\"%s\"/>\n", AXIS, y - 15,
                  REACH * weight / scale, AXIS, weight < 0 ? "#0b6fc4" : "#d75f00");
    }
    text_addf(out, "<path d=\"M%d %dv%d\" stroke=\"#222\"/>\n", AXIS, top + 6, TALL * (to - from));
}

void slides_weights_svg(const struct training *training, struct text *out)
{
    open_picture(out, WIDTH, 660, training, "weights");
    add_weights(out, training->learner, 0, ACTION_FEATURES, 70);
    add_weights(out, training->learner, ACTION_FEATURES, WEIGHTS, 425);
    text_add(out, "</svg>\n");
}
