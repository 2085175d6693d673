#ifndef CREWPLAN_IO_EXPORT_SVG_PARTS_H
#define CREWPLAN_IO_EXPORT_SVG_PARTS_H

#include "io/export/bars.h"

/* In pixels. The width is that of A4 landscape inside its margins. */
enum { WIDTH = 1050, LEAST_MARGIN = 96, MOST_MARGIN = 390, COLUMN = 3 };
enum { ROW = 18, RULER = 32, LEGEND = 24, HEADING = 52, GAP = 14, LETTER = 6 };

#define FONT "font-family=\"Helvetica,Arial,sans-serif\" font-size=\"11\" fill=\"" INK "\""

struct box {
    int x, y, width, height;
};

void svg_open(struct text *out, int width, int height);
void svg_add_box(struct text *out, struct box box, const char *colour);
/* `line` is a row high, and the words are cut to its width. `style` is further attributes. */
void svg_add_words(struct text *out, struct box line, const char *style, const char *words);

#endif
