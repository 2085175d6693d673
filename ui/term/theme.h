#ifndef CREWPLAN_UI_TERM_THEME_H
#define CREWPLAN_UI_TERM_THEME_H

#include <stdbool.h>

/* Colours by purpose. Each reads on dark and on light, so the background need not be known. */

enum palette { PALETTE_NONE, PALETTE_8, PALETTE_256 };
enum emphasis { BOLD = 1, DIM = 2, UNDERLINE = 4, REVERSE = 8 };
enum { OWN_COLOUR = -1, HEAT_LEVELS = 5 };

struct style {
    short ink, paper;
    unsigned emphasis;
};

enum style_id {
    PLAIN,
    STRONG,
    FAINT,
    ACCENT,
    KEYCAP,
    GOOD,
    WARNING,
    BAD,
    SELECTED,
    ACTIVE_TAB,
    DONE_BAR,
    LATE_BAR,
    STYLE_COUNT,
};

void theme_choose(enum palette palette);
enum palette theme_palette(void);

struct style style_of(enum style_id style_id);
struct style style_with(struct style style, unsigned emphasis);
/* A bar of one of several tints, deep if it is critical and pale if not. */
struct style style_of_bar(int tint, bool critical);
/* The same tint as ink on the terminal's own background. */
struct style style_of_tint(int tint);
/* A cell of a diverging scale, from -HEAT_LEVELS to HEAT_LEVELS. */
struct style style_of_heat(int level);

#endif
