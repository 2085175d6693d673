#include "io/export/svg_parts.h"

#include "base/memory.h"
#include "base/utf8.h"
#include "io/text/escape.h"

#include <stdlib.h>
#include <string.h>

void svg_open(struct text *out, int width, int height)
{
    text_addf(out,
              "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
              "viewBox=\"0 0 %d %d\" " FONT ">\n",
              width, height, width, height);
}

void svg_add_box(struct text *out, struct box box, const char *colour)
{
    text_addf(out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>\n", box.x,
              box.y, box.width, box.height, colour);
}

void svg_add_words(struct text *out, struct box line, const char *style, const char *words)
{
    struct text fitted = {0};
    utf8_add_fitted(&fitted, words, MIN(utf8_width(words), line.width / LETTER), "…");
    text_addf(out, "<text x=\"%d\" y=\"%d\"%s>", line.x, line.y + ROW - 5, style);
    escape_markup(out, text_string(&fitted));
    text_add(out, "</text>\n");
    text_free(&fitted);
}
