#include "ui/term/draw.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <curses.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static struct {
    bool unicode, direct_colour, cursor_shown;
    int cursor_x, cursor_y;
} screen;

void draw_prepare(void)
{
    const char *no_colour = getenv("NO_COLOR");
    screen.unicode = utf8_choose_locale();
    theme_choose(PALETTE_NONE);
    if ((no_colour && *no_colour) || !has_colors() || start_color() == ERR || COLORS < 8 ||
        COLOR_PAIRS < 64 || use_default_colors() == ERR) {
        return;
    }
    screen.direct_colour = tigetflag("RGB") > 0;
    theme_choose(COLORS >= 256 ? PALETTE_256 : PALETTE_8);
}

bool draw_has_unicode(void)
{
    return screen.unicode;
}

struct rect draw_begin(void)
{
    erase();
    screen.cursor_shown = false;
    return (struct rect){0, 0, COLS, LINES};
}

void draw_cursor_at(int x, int y)
{
    screen.cursor_shown = true;
    screen.cursor_x = x;
    screen.cursor_y = y;
}

void draw_end(void)
{
    curs_set(screen.cursor_shown);
    leaveok(stdscr, !screen.cursor_shown);
    move(screen.cursor_y, screen.cursor_x);
    refresh();
}

/* Where colour numbers are RGB values, gives the one that a number of the 256 stands for. */
static int colour_number(int colour)
{
    static const int levels[] = {0, 95, 135, 175, 215, 255};
    if (!screen.direct_colour || colour < 16) {
        return colour;
    }
    if (colour >= 232) {
        return (8 + 10 * (colour - 232)) * 0x010101;
    }
    colour -= 16;
    /* The first eight numbers still mean the basic colours. */
    return MAX(8, levels[colour / 36] << 16 | levels[colour / 6 % 6] << 8 | levels[colour % 6]);
}

static void use(struct style style)
{
    const attr_t attributes =
        (style.emphasis & BOLD ? A_BOLD : 0) | (style.emphasis & DIM ? A_DIM : 0) |
        (style.emphasis & UNDERLINE ? A_UNDERLINE : 0) | (style.emphasis & REVERSE ? A_REVERSE : 0);
    int pair = 0;
    if (style.ink != OWN_COLOUR || style.paper != OWN_COLOUR) {
        pair = alloc_pair(colour_number(style.ink), colour_number(style.paper));
    }
    wattr_set(stdscr, attributes, (short)MAX(pair, 0), NULL);
}

static wchar_t nearest_ascii(int32_t character)
{
    static const wchar_t signs[] =
        L"─━│┃┆┊┤┼╭╮╰╯└►▸▾◂▲▼◆•●○·…✓░▒▓█▎▏▀▔╱╌═←→↑↓×−≈αγτεΔ⠋⠙⠸⠴⠦⠇▁▂▃▄▅▆▇";
    static const char plain[] = "-=||::|++++++>>v<^v@*oo.~x.:%##[\"~/-=<>^vx-~agteD|/-\\|/_..::##";
    static const char latin[] = "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy";
    _Static_assert(COUNT(signs) == COUNT(plain), "every sign has its stand-in");
    const wchar_t *sign = wcschr(signs, (wchar_t)character);
    if (sign) {
        return plain[sign - signs];
    }
    return character >= 0xC0 && character <= 0xFF ? latin[character - 0xC0] : L'?';
}

static void put_character(struct pen *pen, int32_t character, int width)
{
    if (character == '\n' || character == '\t') {
        character = ' ';
    }
    /* Most of a frame is this, and the wide call costs more. */
    if (character >= ' ' && character <= '~') {
        mvaddch(pen->y, pen->x++, (chtype)character);
        return;
    }
    wchar_t shown =
        utf8_is_control(character) || wcwidth((wchar_t)character) < 0 ? L'?' : (wchar_t)character;
    if (screen.unicode || shown == L'?') {
        mvaddnwstr(pen->y, pen->x, &shown, 1);
    } else {
        shown = nearest_ascii(shown);
        for (int i = 0; i < width; i++) {
            mvaddnwstr(pen->y, pen->x + i, &shown, 1);
        }
    }
    pen->x += width;
}

struct pen pen_in(struct rect area, int row)
{
    const bool inside = row >= 0 && row < area.height;
    return (struct pen){area.x, area.y + row, inside ? area.x + area.width : area.x};
}

int pen_room(const struct pen *pen)
{
    return MAX(pen->right - pen->x, 0);
}

void pen_put(struct pen *pen, struct style style, const char *string)
{
    if (!pen_room(pen)) {
        return;
    }
    const bool cut = utf8_width(string) > pen_room(pen);
    use(style);
    while (*string) {
        const int32_t character = utf8_next(&string);
        const int width = utf8_character_width(character);
        if (width > pen_room(pen) - cut) {
            break;
        }
        put_character(pen, character, width);
    }
    if (cut) {
        put_character(pen, L'…', 1);
    }
}

void pen_putf(struct pen *pen, struct style style, const char *format, ...)
{
    struct text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_addv(&text, format, arguments);
    va_end(arguments);
    pen_put(pen, style, text_string(&text));
    text_free(&text);
}

bool pen_offer(struct pen *pen, struct style style, const char *string, int gap)
{
    const bool fits = *string && utf8_width(string) <= pen_room(pen);
    if (fits) {
        pen_put(pen, style, string);
        pen->x += gap;
    }
    return fits;
}

void pen_repeat(struct pen *pen, struct style style, const char *glyph, int times)
{
    const int32_t character = utf8_next(&glyph);
    use(style);
    for (times = MIN(times, pen_room(pen)); times > 0; times--) {
        put_character(pen, character, 1);
    }
}

void pen_cell(struct pen *pen, struct style style, const char *string, int width, enum align align)
{
    struct pen cell = {pen->x, pen->y, MIN(pen->right, pen->x + width)};
    if (align == ALIGN_RIGHT) {
        pen_repeat(&cell, style, " ", width - utf8_width(string));
    }
    pen_put(&cell, style, string);
    pen_repeat(&cell, style, " ", width);
    pen->x += MAX(width, 0);
}

void draw_clear(struct rect area)
{
    for (int row = 0; row < area.height; row++) {
        struct pen pen = pen_in(area, row);
        pen_repeat(&pen, style_of(PLAIN), " ", area.width);
    }
}

int wrapped_height(const char *string, int width)
{
    int rows = 0;
    for (; *string; rows++) {
        string = string_skip_blanks(string + utf8_wrap(string, width));
    }
    return rows;
}

int draw_wrapped(struct rect area, struct style style, const char *string)
{
    int row = 0;
    for (; *string && row < area.height; row++) {
        const size_t length =
            row + 1 < area.height ? utf8_wrap(string, area.width) : strlen(string);
        struct pen pen = pen_in(area, row);
        pen_putf(&pen, style, "%.*s", (int)length, string);
        string = string_skip_blanks(string + length);
    }
    return row;
}

void draw_rule(struct rect area, const char *title)
{
    struct pen pen = pen_in(area, 0);
    if (title) {
        pen_put(&pen, style_of(FAINT), "─ ");
        pen_putf(&pen, style_of(STRONG), "%s ", title);
    }
    pen_repeat(&pen, style_of(FAINT), "─", area.width);
}

struct rect draw_box(struct rect area, int width, int height, const char *title)
{
    width = MIN(width + 4, area.width);
    height = MIN(height + 2, area.height);
    const struct rect box = {area.x + (area.width - width) / 2, area.y + (area.height - height) / 3,
                             width, height};
    draw_clear(box);
    for (int row = 0; row < height; row++) {
        const bool last = row == height - 1;
        struct pen pen = pen_in(box, row);
        pen_put(&pen, style_of(FAINT), !row ? "╭" : last ? "╰" : "│");
        if (!row || last) {
            draw_rule((struct rect){pen.x, pen.y, width - 2, 1}, row ? NULL : title);
        }
        pen.x = pen.right - 1;
        pen_put(&pen, style_of(FAINT), !row ? "╮" : last ? "╯" : "│");
    }
    return (struct rect){box.x + 2, box.y + 1, width - 4, height - 2};
}

void draw_box_more(struct rect inside)
{
    struct pen pen = {inside.x + inside.width - 8, inside.y + inside.height,
                      inside.x + inside.width};
    pen_put(&pen, style_of(ACCENT), " ↓ more ");
}

struct rect rect_cut_top(struct rect *area, int rows)
{
    const struct rect strip = {area->x, area->y, area->width, CLAMP(rows, 0, area->height)};
    area->y += strip.height;
    area->height -= strip.height;
    return strip;
}

struct rect rect_cut_bottom(struct rect *area, int rows)
{
    rows = CLAMP(rows, 0, area->height);
    area->height -= rows;
    return (struct rect){area->x, area->y + area->height, area->width, rows};
}

struct rect rect_cut_left(struct rect *area, int columns)
{
    const struct rect strip = {area->x, area->y, CLAMP(columns, 0, area->width), area->height};
    area->x += strip.width;
    area->width -= strip.width;
    return strip;
}

struct rect rect_cut_right(struct rect *area, int columns)
{
    columns = CLAMP(columns, 0, area->width);
    area->width -= columns;
    return (struct rect){area->x + area->width, area->y, columns, area->height};
}

int scroll_to_show(int first, int cursor, int room, int count)
{
    first = CLAMP(first, cursor - room + 1, cursor);
    return CLAMP(first, 0, count - room);
}
