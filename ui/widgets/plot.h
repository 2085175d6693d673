#ifndef CREWPLAN_UI_WIDGETS_PLOT_H
#define CREWPLAN_UI_WIDGETS_PLOT_H

#include "ui/term/draw.h"

/* Lines and dots on a grid of braille cells, two dots wide and four high. */

struct stroke {
    const char *name; /* for the legend, or NULL */
    struct style style;
    char letter; /* its own; stands for it where there is no braille or no colour */
    int dash;    /* only every so many dots are drawn; 0 or 1 is solid */
};

struct plot_options {
    bool logarithmic; /* the axis spans whole powers of ten; what is under it lies on its foot */
    /* Lines carry their letters, and take turns in the cells that they share. */
    bool interleaved;
    int legend_rows; /* 0 leaves it to the area's shape */
};

enum { PLOT_LAYERS = 12 };

struct plot {
    struct plot_options options;
    struct stroke layers[PLOT_LAYERS]; /* the interleaved lines */
    int layer_count;
    struct rect area, legend;
    double low, high;
    int width; /* in dots */
    int legend_used;
    struct plot_cell *cells;
};

/* Draws the axes. `end` labels the right end of the horizontal one, which starts at 0. */
struct plot plot_begin(struct rect area, const char *title, double low, double high,
                       const char *end);
struct plot plot_begin_with(struct rect area, const char *title, double low, double high,
                            const char *end, struct plot_options options);
/* The rows that a legend of these strokes takes. */
int plot_legend_rows(const struct stroke *strokes, int count, int width);
/* Later strokes colour the cells that they share with earlier ones. NAN leaves a gap. */
void plot_dot(struct plot *plot, const struct stroke *stroke, int x, double value);
void plot_line(struct plot *plot, const struct stroke *stroke, const double *values);
void plot_level(struct plot *plot, const struct stroke *stroke, double value);
/* Adds the stroke to the legend if there is room, and gives its place there. */
struct rect plot_name(struct plot *plot, const struct stroke *stroke);
void plot_end(struct plot *plot);
/* The cell of the screen that holds a dot, for a mark to be drawn over the ended plot. */
struct rect plot_cell_at(const struct plot *plot, int x, double value);

#endif
