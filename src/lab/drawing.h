#ifndef CREWPLAN_LAB_DRAWING_H
#define CREWPLAN_LAB_DRAWING_H

#include "lab/picture.h"

/* A picture as cells of text, for the command line and the screen alike. */

enum lab_ink { INK_PLAIN, INK_FAINT, INK_STRONG, INK_BAR, INK_SPECIAL, INK_CLOSED, INK_LINE };

struct lab_cell {
    char glyph[8]; /* UTF-8; empty in the cell that a wide character runs into */
    enum lab_ink ink;
    int group; /* of a bar or a line, for its colour. Glyphs tell them apart without it */
};

struct lab_drawing {
    int width, height;
    struct lab_cell *cells; /* row after row */
};

/* A curve fits `height`; the other kinds take the rows that they need. */
struct lab_drawing lab_draw(const struct lab_picture *picture, int width, int height, bool ascii);
void lab_drawing_free(struct lab_drawing *drawing);
/* Whole lines, without trailing blanks. */
void lab_drawing_print(const struct lab_drawing *drawing, struct text *out);

#endif
