#include "ui/widgets/plot.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <math.h>
#include <stdlib.h>

enum { DOTS_ACROSS = 2, DOTS_DOWN = 4, BRAILLE = 0x2800 };

struct plot_cell {
    unsigned dots;
    struct stroke stroke;
};

static struct label axis_label(double value)
{
    return label_of(fabs(value) >= 1000 && fabs(value) < 1e7 ? "%.0f" : "%.3g", value);
}

struct plot plot_begin(struct rect area, const char *title, double low, double high,
                       const char *end)
{
    struct plot plot = {.low = low, .high = high > low ? high : low + 1};
    struct pen heading = pen_in(rect_cut_top(&area, 1), 0);
    pen_put(&heading, style_of(STRONG), title);
    plot.legend = rect_cut_bottom(&area, area.height >= 12 && area.width < 70 ? 2 : 1);
    const struct label top = axis_label(plot.high);
    const struct label bottom = axis_label(low);
    const struct label middle = axis_label((low + plot.high) / 2);
    const int margin =
        MAX(MAX(utf8_width(top.text), utf8_width(bottom.text)), utf8_width(middle.text));
    const struct rect axis = rect_cut_left(&area, margin + 1);
    for (int row = 0; row < axis.height; row++) {
        struct pen pen = pen_in(axis, row);
        const bool midway = axis.height >= 7 && axis.height % 2 && row == axis.height / 2;
        const char *label = !row                     ? top.text
                            : row == axis.height - 1 ? bottom.text
                            : midway                 ? middle.text
                                                     : "";
        pen_cell(&pen, style_of(FAINT), label, margin, ALIGN_RIGHT);
        pen_put(&pen, style_of(FAINT), *label ? "┤" : "│");
    }
    if (pen_room(&heading) > utf8_width(end)) {
        pen_cell(&heading, style_of(FAINT), end, pen_room(&heading), ALIGN_RIGHT);
    }
    plot.area = area;
    plot.width = DOTS_ACROSS * area.width;
    plot.cells = NEW(struct plot_cell, area.width * area.height);
    return plot;
}

static int row_of(const struct plot *plot, double value)
{
    const double share = (plot->high - value) / (plot->high - plot->low);
    return (int)lround(CLAMP(share, -1, 2) * (DOTS_DOWN * plot->area.height - 1));
}

struct rect plot_cell_at(const struct plot *plot, int x, double value)
{
    return (struct rect){plot->area.x + x / DOTS_ACROSS,
                         plot->area.y + row_of(plot, value) / DOTS_DOWN, 1, 1};
}

static void set_dot(struct plot *plot, const struct stroke *stroke, int x, int y)
{
    static const unsigned bits[DOTS_ACROSS][DOTS_DOWN] = {{1, 2, 4, 64}, {8, 16, 32, 128}};
    if (x < 0 || x >= plot->width || y < 0 || y >= DOTS_DOWN * plot->area.height) {
        return;
    }
    struct plot_cell *cell = &plot->cells[y / DOTS_DOWN * plot->area.width + x / DOTS_ACROSS];
    /* A cell has one colour, so it shows one stroke. */
    cell->dots = (cell->stroke.letter == stroke->letter ? cell->dots : 0) |
                 bits[x % DOTS_ACROSS][y % DOTS_DOWN];
    cell->stroke = *stroke;
}

void plot_dot(struct plot *plot, const struct stroke *stroke, int x, double value)
{
    if (!isnan(value)) {
        set_dot(plot, stroke, x, row_of(plot, value));
    }
}

void plot_line(struct plot *plot, const struct stroke *stroke, const double *values)
{
    for (int x = 0; x < plot->width; x += MAX(stroke->dash, 1)) {
        if (isnan(values[x])) {
            continue;
        }
        const int y = row_of(plot, values[x]);
        const int from =
            x && stroke->dash <= 1 && !isnan(values[x - 1]) ? row_of(plot, values[x - 1]) : y;
        for (int between = MIN(from + 1, y); between <= MAX(from - 1, y); between++) {
            set_dot(plot, stroke, x, between);
        }
    }
}

void plot_level(struct plot *plot, const struct stroke *stroke, double value)
{
    for (int x = 0; x < plot->width; x += MAX(stroke->dash, 1)) {
        plot_dot(plot, stroke, x, value);
    }
}

static bool uses_letters(void)
{
    return !draw_has_unicode() || theme_palette() == PALETTE_NONE;
}

void plot_name(struct plot *plot, const struct stroke *stroke)
{
    const int width = 2 + utf8_width(stroke->name);
    if (plot->legend_used + width > plot->legend.width && plot->legend.height > 1) {
        rect_cut_top(&plot->legend, 1);
        plot->legend_used = 0;
    }
    if (plot->legend_used + width <= plot->legend.width) {
        struct pen pen = pen_in(plot->legend, 0);
        pen.x += plot->legend_used;
        pen_offer(&pen, stroke->style,
                  uses_letters()     ? label_of("%c", stroke->letter).text
                  : stroke->dash > 1 ? "╌"
                                     : "━",
                  1);
        pen_offer(&pen, stroke->style, stroke->name, 0);
        plot->legend_used += width + 1 + (plot->legend.width > 50);
    }
}

void plot_end(struct plot *plot)
{
    struct text glyph = {0};
    for (int i = 0; i < plot->area.width * plot->area.height; i++) {
        const struct plot_cell *cell = &plot->cells[i];
        if (cell->dots) {
            struct pen pen = pen_in(plot->area, i / plot->area.width);
            pen.x += i % plot->area.width;
            text_clear(&glyph);
            utf8_add(&glyph, uses_letters() ? cell->stroke.letter : BRAILLE + (int32_t)cell->dots);
            pen_put(&pen, cell->stroke.style, text_string(&glyph));
        }
    }
    text_free(&glyph);
    free(plot->cells);
}
