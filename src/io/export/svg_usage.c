/* A full row is all that there is. What is there at the time is pale, and what is used is dark. */
#include "io/export/svg_usage.h"

#include "io/export/svg_parts.h"
#include "io/export/svg_ruler.h"

#include <string.h>

#define THERE "#e3edf5"
#define USED "#5b93bf"

static struct usage_level level_at(const struct svg_chart *chart, const struct usages *usages,
                                   int index, int column)
{
    const tick middle = chart->gantt.middles[column];
    const bool pooled = chart->axis.base.dated && chart->axis.scale < 1;
    const tick next = column + 1 < chart->gantt.width ? chart->gantt.middles[column + 1] : middle;
    return middle >= chart->outcome->score.finish
               ? (struct usage_level){0}
               : usage_level(usages, index,
                             (struct span){middle, pooled ? MAX(next, middle + 1) : middle + 1});
}

static void add_level(struct box row, decimal amount, decimal total, const char *colour,
                      struct text *out)
{
    if (amount > 0) {
        const int height = (int)CLAMP(row.height * amount / MAX(total, 1), 1, row.height);
        svg_add_box(out, (struct box){row.x, row.y + row.height - height, row.width, height},
                    colour);
    }
}

static void add_row(const struct svg_chart *chart, const struct usages *usages, int index, int y,
                    struct text *out)
{
    const struct usage *usage = &usages->items[index];
    const struct label peak = usage_peak_label(usage);
    const int peak_width = LETTER * ((int)strlen(peak.text) + 1);
    svg_add_words(out, (struct box){0, y, MAX(chart->margin - peak_width, LETTER), ROW}, "",
                  usage->member->name);
    svg_add_words(out, (struct box){chart->margin - LETTER, y, WIDTH, ROW},
                  " fill=\"" FAINT_INK "\" text-anchor=\"end\"", peak.text);
    svg_add_box(out, (struct box){0, y + ROW - 1, WIDTH, 1}, "#eef1f3");
    struct usage_level run = {0};
    for (int column = 0, first = 0; column <= chart->gantt.width; column++) {
        const struct usage_level level = column < chart->gantt.width
                                             ? level_at(chart, usages, index, column)
                                             : (struct usage_level){0};
        if (level.used != run.used || level.there != run.there || level.closed != run.closed) {
            const struct box box = {chart->margin + first * COLUMN, y + 2,
                                    (column - first) * COLUMN, ROW - 3};
            add_level(box, run.there, usage->total, run.closed ? KEEP_OUT : THERE, out);
            add_level(box, run.used, usage->total, USED, out);
            run = level;
            first = column;
        }
    }
}

void svg_add_usages(const struct svg_chart *chart, const struct usages *usages, const int *rows,
                    int count, struct text *out)
{
    const int height = RULER + count * ROW;
    svg_open(out, WIDTH, height);
    svg_add_box(out, (struct box){0, RULER - 1, WIDTH, 1}, FAINT_INK);
    svg_add_ruler(chart, height, out);
    for (int i = 0; i < count; i++) {
        add_row(chart, usages, rows[i], RULER + i * ROW, out);
    }
    text_add(out, "</svg>\n");
}
