#include "ui/widgets/plot.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

enum { DOTS_ACROSS = 2, DOTS_DOWN = 4, BRAILLE = 0x2800, NO_LAYER = -1 };
/* In cells: the length of a line's turn, and how its letters are spaced and staggered. */
enum { TURN = 2, MARK_PERIOD = 19, MARK_STAGGER = 4 };

struct plot_cell {
    unsigned dots;
    struct stroke stroke;
    unsigned char layer_dots[PLOT_LAYERS];
};

static struct label axis_label(double value)
{
    return label_of(fabs(value) >= 1000 && fabs(value) < 1e7 ? "%.0f" : "%.3g", value);
}

static double height_of(const struct plot *plot, double value)
{
    return plot->options.logarithmic ? log10(fmax(value, plot->low)) : value;
}

static int row_of(const struct plot *plot, double value)
{
    const double top = height_of(plot, plot->high);
    const double share = (top - height_of(plot, value)) / (top - height_of(plot, plot->low));
    return (int)lround(CLAMP(share, -1, 2) * (DOTS_DOWN * plot->area.height - 1));
}

/* Powers of ten, every so many so that they stand two rows apart. */
static struct label decade_at(const struct plot *plot, int row)
{
    const int decades = (int)lround(log10(plot->high / plot->low));
    const int stride = 1 + (2 * decades - 1) / MAX(plot->area.height, 1);
    for (int i = stride; i < decades; i += stride) {
        const double value = plot->low * pow(10, i);
        if (row_of(plot, value) / DOTS_DOWN == row) {
            return axis_label(value);
        }
    }
    return (struct label){0};
}

static struct label label_at(const struct plot *plot, int row)
{
    const int height = plot->area.height;
    if (!row || row == height - 1) {
        return axis_label(row ? plot->low : plot->high);
    }
    if (plot->options.logarithmic) {
        return decade_at(plot, row);
    }
    return height >= 7 && height % 2 && row == height / 2 ? axis_label((plot->low + plot->high) / 2)
                                                          : (struct label){0};
}

static void draw_axis(struct plot *plot)
{
    int margin =
        plot->options.logarithmic ? 0 : utf8_width(axis_label((plot->low + plot->high) / 2).text);
    for (int row = 0; row < plot->area.height; row++) {
        margin = MAX(margin, utf8_width(label_at(plot, row).text));
    }
    const struct rect axis = rect_cut_left(&plot->area, margin + 1);
    for (int row = 0; row < axis.height; row++) {
        struct pen pen = pen_in(axis, row);
        const struct label label = label_at(plot, row);
        pen_cell(&pen, style_of(FAINT), label.text, margin, ALIGN_RIGHT);
        pen_put(&pen, style_of(FAINT), *label.text ? "┤" : "│");
    }
}

struct plot plot_begin_with(struct rect area, const char *title, double low, double high,
                            const char *end, struct plot_options options)
{
    struct plot plot = {.options = options, .low = low, .high = high > low ? high : low + 1};
    if (options.logarithmic) {
        plot.low = pow(10, floor(log10(low)));
        plot.high = fmax(pow(10, ceil(log10(plot.high))), 10 * plot.low);
    }
    struct pen heading = pen_in(rect_cut_top(&area, 1), 0);
    pen_put(&heading, style_of(STRONG), title);
    if (pen_room(&heading) > utf8_width(end)) {
        pen_cell(&heading, style_of(FAINT), end, pen_room(&heading), ALIGN_RIGHT);
    }
    const int usual_rows = area.height >= 12 && area.width < 70 ? 2 : 1;
    plot.legend = rect_cut_bottom(&area, options.legend_rows ? options.legend_rows : usual_rows);
    plot.area = area;
    draw_axis(&plot);
    plot.width = DOTS_ACROSS * plot.area.width;
    plot.cells = NEW(struct plot_cell, plot.area.width * plot.area.height);
    return plot;
}

struct plot plot_begin(struct rect area, const char *title, double low, double high,
                       const char *end)
{
    return plot_begin_with(area, title, low, high, end, (struct plot_options){0});
}

struct rect plot_cell_at(const struct plot *plot, int x, double value)
{
    return (struct rect){plot->area.x + x / DOTS_ACROSS,
                         plot->area.y + row_of(plot, value) / DOTS_DOWN, 1, 1};
}

static int layer_of(struct plot *plot, const struct stroke *stroke)
{
    for (int layer = 0; layer < plot->layer_count; layer++) {
        if (plot->layers[layer].letter == stroke->letter) {
            return layer;
        }
    }
    if (!plot->options.interleaved || plot->layer_count == PLOT_LAYERS) {
        return NO_LAYER;
    }
    plot->layers[plot->layer_count] = *stroke;
    return plot->layer_count++;
}

static void set_dot(struct plot *plot, const struct stroke *stroke, int layer, int x, int y)
{
    static const unsigned bits[DOTS_ACROSS][DOTS_DOWN] = {{1, 2, 4, 64}, {8, 16, 32, 128}};
    if (x < 0 || x >= plot->width || y < 0 || y >= DOTS_DOWN * plot->area.height) {
        return;
    }
    struct plot_cell *cell = &plot->cells[y / DOTS_DOWN * plot->area.width + x / DOTS_ACROSS];
    if (layer != NO_LAYER) {
        cell->layer_dots[layer] |= (unsigned char)bits[x % DOTS_ACROSS][y % DOTS_DOWN];
        return;
    }
    /* A cell has one colour, so it shows one stroke. */
    cell->dots = (cell->stroke.letter == stroke->letter ? cell->dots : 0) |
                 bits[x % DOTS_ACROSS][y % DOTS_DOWN];
    cell->stroke = *stroke;
}

void plot_dot(struct plot *plot, const struct stroke *stroke, int x, double value)
{
    if (!isnan(value)) {
        set_dot(plot, stroke, NO_LAYER, x, row_of(plot, value));
    }
}

void plot_line(struct plot *plot, const struct stroke *stroke, const double *values)
{
    const int layer = layer_of(plot, stroke);
    for (int x = 0; x < plot->width; x += MAX(stroke->dash, 1)) {
        if (isnan(values[x])) {
            continue;
        }
        const int y = row_of(plot, values[x]);
        const int from =
            x && stroke->dash <= 1 && !isnan(values[x - 1]) ? row_of(plot, values[x - 1]) : y;
        for (int between = MIN(from + 1, y); between <= MAX(from - 1, y); between++) {
            set_dot(plot, stroke, layer, x, between);
        }
    }
}

void plot_level(struct plot *plot, const struct stroke *stroke, double value)
{
    const int layer = layer_of(plot, stroke);
    for (int x = 0; !isnan(value) && x < plot->width; x += MAX(stroke->dash, 1)) {
        set_dot(plot, stroke, layer, x, row_of(plot, value));
    }
}

static bool uses_letters(void)
{
    return !draw_has_unicode() || theme_palette() == PALETTE_NONE;
}

/* Among braille dots, a letter such as '.' or '_' would only look like a break in the line. */
static bool is_marked(const struct plot *plot, const struct stroke *stroke)
{
    return plot->options.interleaved && isalpha((unsigned char)stroke->letter);
}

static int name_width(const struct stroke *stroke)
{
    return 2 + utf8_width(stroke->name);
}

static int name_gap(int legend_width)
{
    return 1 + (legend_width > 50);
}

int plot_legend_rows(const struct stroke *strokes, int count, int width)
{
    int rows = 1;
    for (int i = 0, used = 0; i < count; i++) {
        if (used && used + name_width(&strokes[i]) > width) {
            rows++;
            used = 0;
        }
        used += name_width(&strokes[i]) + name_gap(width);
    }
    return rows;
}

struct rect plot_name(struct plot *plot, const struct stroke *stroke)
{
    const int width = name_width(stroke);
    if (plot->legend_used + width > plot->legend.width && plot->legend.height > 1) {
        rect_cut_top(&plot->legend, 1);
        plot->legend_used = 0;
    }
    if (plot->legend_used + width > plot->legend.width) {
        return (struct rect){0};
    }
    struct pen pen = pen_in(plot->legend, 0);
    pen.x += plot->legend_used;
    const struct rect place = {pen.x, pen.y, width, 1};
    pen_offer(&pen, stroke->style,
              uses_letters() || is_marked(plot, stroke) ? label_of("%c", stroke->letter).text
              : stroke->letter == '.'                   ? "·"
              : stroke->dash > 1                        ? "╌"
                                                        : "━",
              1);
    pen_offer(&pen, stroke->style, stroke->name, 0);
    plot->legend_used += width + name_gap(plot->legend.width);
    return place;
}

/* Gives the cell to one of the lines that cross it. True if it is to show that line's letter. */
static bool take_turn(const struct plot *plot, int at)
{
    struct plot_cell *cell = &plot->cells[at];
    const int column = at % plot->area.width;
    int crossing[PLOT_LAYERS];
    int count = 0;
    int marked = NO_LAYER;
    for (int layer = 0; layer < plot->layer_count; layer++) {
        if (!cell->layer_dots[layer]) {
            continue;
        }
        crossing[count++] = layer;
        const bool goes_on_above = at > column && cell[-plot->area.width].layer_dots[layer];
        if (column % MARK_PERIOD == MARK_STAGGER * (layer + 1) % MARK_PERIOD && !goes_on_above &&
            is_marked(plot, &plot->layers[layer])) {
            marked = layer;
        }
    }
    if (count) {
        const int layer = marked != NO_LAYER ? marked : crossing[column / TURN % count];
        cell->stroke = plot->layers[layer];
        cell->dots = cell->layer_dots[layer];
    }
    return marked != NO_LAYER;
}

void plot_end(struct plot *plot)
{
    struct text glyph = {0};
    for (int i = 0; i < plot->area.width * plot->area.height; i++) {
        const bool lettered = take_turn(plot, i) || uses_letters();
        const struct plot_cell *cell = &plot->cells[i];
        if (cell->dots) {
            struct pen pen = pen_in(plot->area, i / plot->area.width);
            pen.x += i % plot->area.width;
            text_clear(&glyph);
            utf8_add(&glyph, lettered ? cell->stroke.letter : BRAILLE + (int32_t)cell->dots);
            pen_put(&pen, cell->stroke.style, text_string(&glyph));
        }
    }
    text_free(&glyph);
    free(plot->cells);
}
