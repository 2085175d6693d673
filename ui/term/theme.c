#include "ui/term/theme.h"

#include "base/memory.h"

enum { BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE, OWN = OWN_COLOUR };
enum { TRUE_BLACK = 16, TRUE_WHITE = 231 };

static enum palette chosen;

void theme_choose(enum palette palette)
{
    chosen = palette;
}

enum palette theme_palette(void)
{
    return chosen;
}

struct style style_of(enum style_id style_id)
{
    static const struct style styles[STYLE_COUNT][3] = {
        [PLAIN] = {{OWN, OWN, 0}, {OWN, OWN, 0}, {OWN, OWN, 0}},
        [STRONG] = {{OWN, OWN, BOLD}, {OWN, OWN, BOLD}, {OWN, OWN, BOLD}},
        [FAINT] = {{OWN, OWN, DIM}, {OWN, OWN, DIM}, {244, OWN, 0}},
        [ACCENT] = {{OWN, OWN, BOLD}, {CYAN, OWN, 0}, {32, OWN, 0}},
        [KEYCAP] = {{OWN, OWN, BOLD}, {CYAN, OWN, BOLD}, {32, OWN, BOLD}},
        [GOOD] = {{OWN, OWN, 0}, {GREEN, OWN, 0}, {35, OWN, 0}},
        [WARNING] = {{OWN, OWN, BOLD}, {MAGENTA, OWN, BOLD}, {166, OWN, 0}},
        [BAD] = {{OWN, OWN, BOLD}, {RED, OWN, BOLD}, {196, OWN, BOLD}},
        [SELECTED] = {{OWN, OWN, REVERSE}, {OWN, OWN, REVERSE}, {OWN, OWN, REVERSE}},
        [ACTIVE_TAB] = {{OWN, OWN, REVERSE}, {WHITE, BLUE, BOLD}, {TRUE_WHITE, 25, BOLD}},
        [DONE_BAR] = {{OWN, OWN, DIM}, {BLACK, WHITE, 0}, {TRUE_WHITE, 242, 0}},
        [LATE_BAR] = {{OWN, OWN, BOLD}, {WHITE, RED, BOLD}, {TRUE_WHITE, 160, BOLD}},
    };
    return styles[style_id][chosen];
}

struct style style_with(struct style style, unsigned emphasis)
{
    style.emphasis |= emphasis;
    return style;
}

static const struct {
    short deep, pale, ink, basic;
} tints[] = {
    {25, 153, 32, CYAN},  {130, 223, 172, YELLOW}, {28, 151, 35, GREEN},  {91, 183, 134, CYAN},
    {30, 152, 37, GREEN}, {125, 218, 168, YELLOW}, {58, 187, 106, GREEN}, {60, 146, 103, CYAN},
};

struct style style_of_bar(int tint, bool critical)
{
    tint %= COUNT(tints);
    switch (chosen) {
    case PALETTE_256:
        return critical ? (struct style){TRUE_WHITE, tints[tint].deep, BOLD}
                        : (struct style){TRUE_BLACK, tints[tint].pale, 0};
    case PALETTE_8:
        return critical ? (struct style){WHITE, BLUE, BOLD}
                        : (struct style){BLACK, tints[tint].basic, 0};
    case PALETTE_NONE:
        break;
    }
    return style_of(critical ? STRONG : PLAIN);
}

struct style style_of_tint(int tint)
{
    const short inks[] = {OWN, tints[tint % COUNT(tints)].basic, tints[tint % COUNT(tints)].ink};
    return (struct style){inks[chosen], OWN, 0};
}

struct style style_of_heat(int level)
{
    /* Blue against orange, which most colour-blind eyes can tell apart. */
    static const short papers[] = {39, 33, 26, 25, 60, 240, 95, 130, 166, 208, 220};
    static const short basics[] = {CYAN, CYAN, BLUE, BLUE,   BLUE,  OWN,
                                   RED,  RED,  RED,  YELLOW, YELLOW};
    const int at = CLAMP(level, -HEAT_LEVELS, HEAT_LEVELS) + HEAT_LEVELS;
    const bool bright = at <= 1 || at >= 2 * HEAT_LEVELS - 1;
    switch (chosen) {
    case PALETTE_256:
        return (struct style){bright ? TRUE_BLACK : TRUE_WHITE, papers[at], 0};
    case PALETTE_8:
        return level ? (struct style){bright ? BLACK : WHITE, basics[at], 0} : style_of(PLAIN);
    case PALETTE_NONE:
        break;
    }
    return style_of(level > 0 ? STRONG : PLAIN);
}
