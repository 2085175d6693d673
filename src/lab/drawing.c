#include "lab/drawing.h"

#include "base/sort.h"
#include "base/utf8.h"
#include "chart/table.h"
#include "lab/scale.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LEAST_WIDTH = 20,
    MOST_SHIFT = 2, /* the columns by which a bar may give way to a narrow one */
    MARK_ROWS = 3,
    TICK_SPACING = 8,
    SERIES_GLYPHS = 8,
};

struct bar_glyphs {
    const char *open, *fill, *close, *alone;
};

struct glyphs {
    struct bar_glyphs bars[BAR_CLOSED + 1];
    const char *crowd, *ellipsis, *across, *upright, *tick, *side_tick, *corner;
    const char *mark, *mark_line, *beyond, *dot, *top, *bottom;
    const char *series[SERIES_GLYPHS];
};

static const struct glyphs unicode_glyphs = {
    .bars = {{"[", "─", "]", "|"}, {"«", "═", "»", "║"}, {"░", "░", "░", "░"}},
    .crowd = "▓",
    .ellipsis = "…",
    .across = "─",
    .upright = "│",
    .tick = "┬",
    .side_tick = "┤",
    .corner = "└",
    .mark = "▲",
    .mark_line = "┊",
    .beyond = "→",
    .dot = "·",
    .top = "┐",
    .bottom = "┘",
    .series = {"●", "○", "■", "×", "◆", "+", "□", "◇"},
};

static const struct glyphs ascii_glyphs = {
    .bars = {{"[", "-", "]", "|"}, {"<", "=", ">", "!"}, {"/", "/", "/", "/"}},
    .crowd = "#",
    .ellipsis = "~",
    .across = "-",
    .upright = "|",
    .tick = "+",
    .side_tick = "+",
    .corner = "+",
    .mark = "^",
    .mark_line = ":",
    .beyond = ">",
    .dot = ".",
    .top = "\\",
    .bottom = "/",
    .series = {"*", "o", "#", "x", "@", "+", "%", "&"},
};

/* A drawing that gains rows as they are written on. */
struct canvas {
    struct lab_drawing drawing;
    const struct lab_picture *picture;
    const struct glyphs *glyphs;
    struct lab_scale scale;
    int left, length; /* the axis, in columns */
    int key_x, key_y; /* where the legend goes on */
};

struct pen {
    enum lab_ink ink;
    int group;
};

static const struct pen plain = {INK_PLAIN, 0}, faint = {INK_FAINT, 0}, strong = {INK_STRONG, 0};

static struct lab_cell *cell_at(struct canvas *canvas, int x, int y)
{
    struct lab_drawing *drawing = &canvas->drawing;
    for (; drawing->height <= y; drawing->height++) {
        drawing->cells = memory_grow(drawing->cells, (size_t)drawing->height,
                                     (size_t)drawing->width * sizeof *drawing->cells);
        for (int i = 0; i < drawing->width; i++) {
            drawing->cells[drawing->height * drawing->width + i] = (struct lab_cell){.glyph = " "};
        }
    }
    return &drawing->cells[y * drawing->width + x];
}

static bool is_blank(struct canvas *canvas, int from, int to, int y)
{
    for (int x = MAX(from, 0); x < MIN(to, canvas->drawing.width); x++) {
        if (*cell_at(canvas, x, y)->glyph != ' ') {
            return false;
        }
    }
    return true;
}

/* Writes as much as fits, and gives the column after it. */
static int put(struct canvas *canvas, int x, int y, const char *words, struct pen pen)
{
    struct lab_cell *last = NULL;
    for (x = MAX(x, 0); *words;) {
        const char *bytes = words;
        const int32_t character = utf8_next(&words);
        const int width = utf8_character_width(character);
        size_t length = (size_t)(words - bytes);
        const bool is_foreign = canvas->glyphs == &ascii_glyphs && character > '~';
        if (x + width > canvas->drawing.width) {
            break;
        }
        if (is_foreign || character == UTF8_INVALID || utf8_is_control(character)) {
            bytes = "?";
            length = 1;
        }
        for (int i = width - 1; i >= 0; i--) {
            last = cell_at(canvas, x + i, y);
            *last = (struct lab_cell){{i && is_foreign ? '?' : '\0'}, pen.ink, pen.group};
        }
        /* An accent joins its letter's cell. */
        if (last && (width || !is_foreign) && strlen(last->glyph) + length < sizeof last->glyph) {
            memcpy(last->glyph + strlen(last->glyph), bytes, length);
        }
        x += width;
    }
    return x;
}

static void put_run(struct canvas *canvas, int from, int to, int y, const char *glyph,
                    struct pen pen)
{
    for (int x = from; x < to; x++) {
        put(canvas, x, y, glyph, pen);
    }
}

static int put_fitted(struct canvas *canvas, int x, int y, const char *words, int room,
                      struct pen pen)
{
    struct text fitted = {0};
    utf8_add_fitted(&fitted, words, CLAMP(utf8_width(words), 0, room), canvas->glyphs->ellipsis);
    x = put(canvas, x, y, text_string(&fitted), pen);
    text_free(&fitted);
    return x;
}

static void begin_legend(struct canvas *canvas)
{
    canvas->key_x = 0;
    canvas->key_y = canvas->drawing.height;
}

static void add_key(struct canvas *canvas, const char *sample, struct pen pen, const char *words)
{
    const int width = canvas->drawing.width;
    if (canvas->key_x && canvas->key_x + utf8_width(sample) + 1 + utf8_width(words) > width) {
        begin_legend(canvas);
    }
    const int x = put(canvas, canvas->key_x, canvas->key_y, sample, pen) + (*sample != '\0');
    canvas->key_x = put_fitted(canvas, x, canvas->key_y, words, width - x, faint) + 3;
}

static int column_of(const struct canvas *canvas, double at)
{
    return canvas->left + lab_scale_place(canvas->scale, at, canvas->length);
}

/* The line on row `y`, and the numbers under it. */
static void draw_axis(struct canvas *canvas, int y)
{
    struct lab_tick ticks[TICK_LIMIT];
    const int count = lab_scale_ticks(canvas->scale, canvas->length / TICK_SPACING, ticks);
    put_run(canvas, canvas->left, canvas->left + canvas->length + 1, y, canvas->glyphs->across,
            faint);
    cell_at(canvas, 0, y + 1);
    for (int i = 0; i < count; i++) {
        const int width = utf8_width(ticks[i].label.text);
        const int x = column_of(canvas, ticks[i].at);
        const int from = MIN(x - (width - 1) / 2, canvas->drawing.width - width);
        put(canvas, x, y, canvas->glyphs->tick, faint);
        if (is_blank(canvas, from - 1, from + width, y + 1)) {
            put(canvas, from, y + 1, ticks[i].label.text, faint);
        }
    }
}

/* Names a mark on the first row from `y` that has room. */
static bool name_mark(struct canvas *canvas, const struct lab_mark *mark, int y)
{
    const char *name = mark->label.text;
    const int x = column_of(canvas, mark->at);
    const int width = utf8_width(name) + 1;
    const bool is_after = x + width < canvas->drawing.width;
    const int from = is_after ? x : x - width;
    const char *pointer =
        mark->at > canvas->scale.most ? canvas->glyphs->beyond : canvas->glyphs->mark;
    for (int row = y; row < y + MARK_ROWS && from >= 0; row++) {
        if (is_blank(canvas, from - 1, from + width + 2, row)) {
            put(canvas, x, row, pointer, strong);
            put(canvas, is_after ? x + 2 : from, row, name, plain);
            return true;
        }
    }
    return false;
}

/* Lines from row `top` down to the axis on row `y`. Gives the count that had no room for a name. */
static int draw_marks(struct canvas *canvas, int top, int y)
{
    int unnamed = 0;
    for (int i = 0; i < canvas->picture->mark_count; i++) {
        const struct lab_mark *mark = &canvas->picture->marks[i];
        const int x = column_of(canvas, mark->at);
        if (lab_scale_holds(canvas->scale, mark->at)) {
            for (int row = top; row < y; row++) {
                if (is_blank(canvas, x - 1, x + 2, row) ||
                    (is_blank(canvas, x, x + 1, row) && cell_at(canvas, x - 1, row)->ink)) {
                    put(canvas, x, row, canvas->glyphs->mark_line, faint);
                }
            }
            put(canvas, x, y, canvas->glyphs->mark, strong);
        }
        unnamed += *mark->label.text && !name_mark(canvas, mark, y + 2);
    }
    return unnamed;
}

/* Starts the legend with what the axis measures. */
static void add_axis_keys(struct canvas *canvas, int unnamed_marks)
{
    const struct label axis = lab_axis_label(canvas->picture);
    begin_legend(canvas);
    if (*axis.text) {
        add_key(canvas, canvas->glyphs->beyond, faint, axis.text);
    }
    if (unnamed_marks) {
        add_key(canvas, canvas->glyphs->mark, strong,
                label_of("%d more, not named", unnamed_marks).text);
    }
}

static struct pen bar_pen(enum lab_bar_kind kind, int group)
{
    static const enum lab_ink inks[] = {INK_BAR, INK_SPECIAL, INK_CLOSED};
    return (struct pen){inks[kind], group};
}

/* False if its name did not fit. The name may take the last column if another bar opens next. */
static bool draw_bar(struct canvas *canvas, const struct lab_bar *bar, int from, int to, int y,
                     bool is_followed)
{
    const struct bar_glyphs *glyphs = &canvas->glyphs->bars[bar->kind];
    const struct pen pen = bar_pen(bar->kind, bar->group);
    const bool is_closed = bar->kind == BAR_CLOSED;
    const bool fits = utf8_width(bar->label.text) + 1 + (is_closed || !is_followed) <= to - from;
    put_run(canvas, from, to, y, glyphs->fill, pen);
    put(canvas, from, y, glyphs->open, pen);
    put(canvas, to - 1, y, to - from > 1 ? glyphs->close : glyphs->alone, pen);
    if (fits) {
        put(canvas, from + 1, y, bar->label.text, pen);
    }
    return fits || is_closed || !*bar->label.text;
}

/* Names a narrow bar on the row under it, if the name can start within its columns. */
static bool name_below(struct canvas *canvas, const struct lab_bar *bar, int x, int to, int y)
{
    const int width = utf8_width(bar->label.text);
    const int first = MIN(x, canvas->drawing.width - width);
    for (int from = first; from <= MIN(to - 1, canvas->drawing.width - width); from++) {
        if (from >= canvas->left && is_blank(canvas, from - 1, from + width, y)) {
            put(canvas, from, y, bar->label.text, plain);
            return true;
        }
    }
    return false;
}

struct tally {
    int unnamed;
    bool is_crowded, has[BAR_CLOSED + 1];
};

/* Each bar gets a column of its own, until that would move it too far from its time. */
static void draw_lane(struct canvas *canvas, const struct keyed *bars, int count, int y,
                      struct tally *tally)
{
    int free_from = canvas->left;
    for (int i = 0; i < count; i++) {
        const struct lab_bar *bar = &canvas->picture->bars[bars[i].item];
        const int start = column_of(canvas, bar->start);
        const int end = column_of(canvas, bar->end);
        const int from = MAX(start, free_from);
        if (bar->kind == BAR_CLOSED && end <= from && (from > start || bar->end <= bar->start)) {
            continue;
        }
        tally->has[bar->kind] = true;
        if (end <= from && (from >= start + MOST_SHIFT || from >= canvas->drawing.width)) {
            put(canvas, free_from - 1, y, canvas->glyphs->crowd, bar_pen(bar->kind, bar->group));
            tally->is_crowded = true;
            tally->unnamed += *bar->label.text != '\0';
            continue;
        }
        free_from = MAX(end, from + 1);
        const struct lab_bar *next =
            i + 1 < count ? &canvas->picture->bars[bars[i + 1].item] : NULL;
        const bool is_followed = next && column_of(canvas, next->start) == free_from;
        if (!draw_bar(canvas, bar, from, free_from, y, is_followed)) {
            tally->unnamed +=
                count > canvas->length / 2 || !name_below(canvas, bar, from, free_from, y + 1);
        }
    }
}

static void add_bar_key(struct canvas *canvas, enum lab_bar_kind kind, const char *words)
{
    const struct bar_glyphs *glyphs = &canvas->glyphs->bars[kind];
    add_key(canvas, label_of("%s%s%s", glyphs->open, glyphs->fill, glyphs->close).text,
            bar_pen(kind, 0), words);
}

static void draw_gantt(struct canvas *canvas)
{
    const struct lab_picture *picture = canvas->picture;
    struct keyed *order = NEW(struct keyed, picture->bar_count);
    struct tally tally = {0};
    canvas->left = MIN(lab_widest_lane(picture), canvas->drawing.width / 4) + 1;
    canvas->length = canvas->drawing.width - canvas->left - 1;
    for (int i = 0; i < picture->bar_count; i++) {
        const struct lab_bar *bar = &picture->bars[i];
        const int middle = lab_scale_place(canvas->scale, bar->start / 2 + bar->end / 2, 1 << 30);
        order[i] = (struct keyed){bar->lane, middle, i};
    }
    sort_keyed(order, picture->bar_count);
    for (int lane = 0, next = 0; lane < picture->lane_count; lane++) {
        const int y = canvas->drawing.height;
        const int first = next;
        while (next < picture->bar_count && order[next].key == lane) {
            next++;
        }
        cell_at(canvas, 0, y);
        put_fitted(canvas, 0, y, picture->lanes[lane].text, canvas->left - 1, plain);
        draw_lane(canvas, order + first, next - first, y, &tally);
    }
    free(order);
    const int axis = canvas->drawing.height;
    draw_axis(canvas, axis);
    add_axis_keys(canvas, draw_marks(canvas, 0, axis));
    if (tally.has[BAR_SPECIAL] && picture->special) {
        add_bar_key(canvas, BAR_SPECIAL, picture->special);
    }
    if (tally.has[BAR_CLOSED] && picture->closed) {
        add_bar_key(canvas, BAR_CLOSED, picture->closed);
    }
    if (tally.is_crowded) {
        add_key(canvas, canvas->glyphs->crowd, bar_pen(BAR_JOB, 0), "several in one column");
    }
    if (tally.unnamed) {
        add_key(canvas, "", faint, label_of("%d too narrow to name", tally.unnamed).text);
    }
}

/* The scale up the side, on rows `top` to `bottom`. It settles where the axis across begins. */
static void draw_side(struct canvas *canvas, struct lab_scale up, int top, int bottom)
{
    struct lab_tick ticks[TICK_LIMIT];
    const int count = lab_scale_ticks(up, MAX((bottom - top) / 2, 3), ticks);
    int widest = 0;
    for (int i = 0; i < count; i++) {
        widest = MAX(widest, utf8_width(ticks[i].label.text));
    }
    canvas->left = widest + 2;
    canvas->length = canvas->drawing.width - canvas->left - 1;
    for (int y = top; y <= bottom; y++) {
        put(canvas, widest + 1, y, canvas->glyphs->upright, faint);
    }
    put(canvas, widest + 1, bottom + 1, canvas->glyphs->corner, faint);
    for (int i = 0; i < count; i++) {
        const int y = bottom - lab_scale_place(up, ticks[i].at, bottom - top);
        put(canvas, 0, y, label_of("%*s ", widest, ticks[i].label.text).text, faint);
        put(canvas, widest + 1, y, canvas->glyphs->side_tick, faint);
    }
}

/* The points, and dots between those of a series where nothing else is. */
static void draw_series(struct canvas *canvas, struct lab_scale up, int top, int bottom)
{
    const struct lab_picture *picture = canvas->picture;
    const struct lab_point **before = NEW(const struct lab_point *, picture->lane_count);
    for (int i = 0; i < picture->point_count; i++) {
        const struct lab_point *point = &picture->points[i];
        const struct lab_point *last = before[point->lane] ? before[point->lane] : point;
        const struct pen pen = {INK_LINE, point->lane};
        const int from = column_of(canvas, last->x);
        const int to = column_of(canvas, point->x);
        for (int x = from + 1; x < to; x++) {
            const double value = last->y + (point->y - last->y) * (x - from) / (to - from);
            const int y = bottom - lab_scale_place(up, value, bottom - top);
            if (is_blank(canvas, x, x + 1, y)) {
                put(canvas, x, y, canvas->glyphs->dot, pen);
            }
        }
        put(canvas, to, bottom - lab_scale_place(up, point->y, bottom - top),
            canvas->glyphs->series[point->lane % SERIES_GLYPHS], pen);
        before[point->lane] = point;
    }
    free(before);
}

static void draw_curve_on(struct canvas *canvas, int rows)
{
    const struct lab_picture *picture = canvas->picture;
    const struct lab_scale up = lab_scale_up(picture);
    const int top = picture->value_axis != NULL;
    const int bottom = top + rows - 1;
    if (picture->value_axis) {
        put_fitted(canvas, 0, 0, picture->value_axis, canvas->drawing.width, faint);
    }
    draw_side(canvas, up, top, bottom);
    draw_series(canvas, up, top, bottom);
    draw_axis(canvas, bottom + 1);
    add_axis_keys(canvas, draw_marks(canvas, top, bottom + 1));
    for (int lane = 0; lane < picture->lane_count; lane++) {
        add_key(canvas, canvas->glyphs->series[lane % SERIES_GLYPHS], (struct pen){INK_LINE, lane},
                picture->lanes[lane].text);
    }
}

/* A first drawing shows how many rows the words around the plot take. */
static void draw_curve(struct canvas *canvas, int height)
{
    enum { LEAST_ROWS = 3 };
    draw_curve_on(canvas, MAX(height, LEAST_ROWS));
    const int around = canvas->drawing.height - MAX(height, LEAST_ROWS);
    free(canvas->drawing.cells);
    canvas->drawing = (struct lab_drawing){.width = canvas->drawing.width};
    draw_curve_on(canvas, MAX(height - around, LEAST_ROWS));
    canvas->drawing.height = CLAMP(height, 1, canvas->drawing.height);
}

/* A brace for each match joins those who may play in it, with each one's chance of winning it. */
static void draw_round(struct canvas *canvas, const double *chances, int size, int x)
{
    const struct glyphs *glyphs = canvas->glyphs;
    const int players = canvas->picture->lane_count;
    for (int first = 0; first < players; first += size) {
        const int last = MIN(first + size, players) - 1;
        double most = 0;
        for (int p = first; p <= last; p++) {
            most = fmax(most, chances[p]);
        }
        for (int p = first; p <= last; p++) {
            put(canvas, x, p + 1, p == first || p == last ? glyphs->across : " ", faint);
            put(canvas, x + 1, p + 1,
                p == first  ? glyphs->top
                : p == last ? glyphs->bottom
                            : glyphs->upright,
                faint);
            put(canvas, x + 2, p + 1, label_of("%6s", lab_chance_label(chances[p]).text).text,
                chances[p] == most ? strong : plain);
        }
    }
}

static void draw_bracket(struct canvas *canvas)
{
    enum { ROUND_WIDTH = 9, LEAST_NAME = 4 };
    const struct lab_picture *picture = canvas->picture;
    const int width = canvas->drawing.width;
    const int rounds = lab_bracket_rounds(picture);
    /* Where not all the rounds fit, the last ones matter most. */
    const int shown = MIN(rounds, (width - LEAST_NAME) / ROUND_WIDTH);
    const int names = MIN(lab_widest_lane(picture), width - shown * ROUND_WIDTH);
    double *chances = lab_bracket_chances(picture);
    for (int p = 0; p < picture->lane_count; p++) {
        put_fitted(canvas, 0, p + 1, picture->lanes[p].text, names, plain);
    }
    for (int round = rounds - shown, x = names + 1; round < rounds; round++, x += ROUND_WIDTH) {
        put(canvas, x, 0, label_of("%8s", lab_round_label(round, rounds).text).text, faint);
        draw_round(canvas, chances + (ptrdiff_t)round * picture->lane_count, 2 << round, x);
    }
    free(chances);
    begin_legend(canvas);
    add_key(canvas, "", faint, "each player's chance of winning that round");
}

struct lab_drawing lab_draw(const struct lab_picture *picture, int width, int height, bool ascii)
{
    struct canvas canvas = {.drawing.width = MAX(width, LEAST_WIDTH),
                            .picture = picture,
                            .glyphs = ascii ? &ascii_glyphs : &unicode_glyphs,
                            .scale = lab_scale_across(picture)};
    if (!picture->lane_count) {
        return canvas.drawing;
    }
    switch (picture->kind) {
    case PICTURE_GANTT:
        draw_gantt(&canvas);
        break;
    case PICTURE_CURVE:
        draw_curve(&canvas, height);
        break;
    case PICTURE_BRACKET:
        draw_bracket(&canvas);
        break;
    }
    return canvas.drawing;
}

void lab_drawing_free(struct lab_drawing *drawing)
{
    free(drawing->cells);
    *drawing = (struct lab_drawing){0};
}

void lab_drawing_print(const struct lab_drawing *drawing, struct text *out)
{
    for (int y = 0; y < drawing->height; y++) {
        for (int x = 0; x < drawing->width; x++) {
            text_add(out, drawing->cells[y * drawing->width + x].glyph);
        }
        text_end_line(out);
    }
}
