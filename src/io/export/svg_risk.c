/* The histogram of finishes, with the dates that can be promised marked on it. */
#include "io/export/svg_risk.h"

#include "io/export/svg_parts.h"

#include "base/utf8.h"

enum { BINS = 60, BIN_WIDTH = 10, TALLEST = 110, HEIGHT = TALLEST + 2 * ROW };

void svg_add_histogram(const struct risk *risk, struct text *out)
{
    struct histogram histogram = risk_histogram(risk, BINS);
    const int width = BINS * BIN_WIDTH / histogram.bins;
    const int promised = histogram_bin(&histogram, risk_percentile(risk, RISK_PROMISE));
    int free_from = 0;
    svg_open(out, BINS * BIN_WIDTH + 12 * LETTER, HEIGHT);
    for (int bin = 0; bin < histogram.bins; bin++) {
        const int height =
            (int)divide_up((int64_t)TALLEST * histogram.counts[bin], histogram.tallest);
        const struct label label = histogram_label(&histogram, bin, &risk->problem->base);
        svg_add_box(out, (struct box){bin * width, ROW + TALLEST - height, width - 1, height},
                    bin <= promised ? "#9ecae9" : DONE);
        if (*label.text && bin * width >= free_from) {
            svg_add_box(out, (struct box){bin * width, ROW + TALLEST, 1, ROW - 4}, FAINT_INK);
            svg_add_words(out, (struct box){bin * width + 3, ROW + TALLEST, WIDTH, ROW},
                          " fill=\"" FAINT_INK "\"", label.text);
            free_from = bin * width + LETTER * (utf8_width(label.text) + 2);
        }
    }
    const int x = (promised + 1) * width - 1;
    svg_add_box(out, (struct box){x, 4, 1, ROW + TALLEST - 4}, INK);
    svg_add_words(out, (struct box){x + 4, 0, WIDTH, ROW}, "", label_of("%d%%", RISK_PROMISE).text);
    text_add(out, "</svg>\n");
    histogram_free(&histogram);
}
