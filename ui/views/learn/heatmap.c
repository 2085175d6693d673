#include "ui/views/learn/heatmap.h"

#include "base/utf8.h"

#include <math.h>
#include <stdlib.h>

enum {
    NUMBER_WIDTH = 6,
    PAIR_WIDTH = 11,
    LEAST_NUMBER_WIDTH = 5,
    MOST_NAME_WIDTH = 12,
    TRIM_ROWS = 2,
    LEGEND_WIDTH = 38
};
enum { BLANK = HEAT_LEVELS + 1, PATH, CURSOR };

struct map {
    const struct learn_screen *screen;
    const struct grid *grid;
    const struct learner *learner;
    struct value_range range;
    int *path; /* per row: the column that this episode chose there, or -1 */
};

static int level_of(const struct map *map, double value)
{
    return (int)lround(HEAT_LEVELS * value_share(map->range, value));
}

static const char *shade_of(int level)
{
    static const char *const shades[] = {"=", "=", "-", "-", "-", "·", "░", "░", "▒", "▓", "█"};
    static const char *const plain[] = {"=", "=", "-", "-", "-", ".", "+", "+", "*", "%", "#"};
    if (theme_palette() != PALETTE_NONE) {
        return level || theme_palette() == PALETTE_256 ? " " : "·";
    }
    return (draw_has_unicode() ? shades : plain)[level + HEAT_LEVELS];
}

static int name_width(const struct grid *grid)
{
    int width = 5;
    for (int t = 0; t < grid->columns; t++) {
        width = MAX(width, utf8_width(problem_task_name(grid->training->problem, t)));
    }
    return MIN(width, MOST_NAME_WIDTH) + 1 + !grid->possible;
}

/* Cells grow with the screen, for a projector. */
static int widest_cell(const struct learn_screen *screen, int fitting)
{
    if (screen->magnified) {
        return screen->training->learner->q_star ? PAIR_WIDTH : NUMBER_WIDTH + 1;
    }
    return MIN(fitting, screen->training->learner->q_star ? PAIR_WIDTH + 3 : PAIR_WIDTH - 1);
}

static int cell_height(const struct grid *grid, int height, int cell_width)
{
    return CLAMP((height - TRIM_ROWS) / grid->rows, 1, (cell_width + 1) / 3);
}

int heatmap_width(const struct learn_screen *screen, int most, int height)
{
    const struct grid *grid = &screen->grid;
    const int fitting = (most - name_width(grid)) / grid->columns;
    if (screen->magnified) {
        return most;
    }
    const int width = fitting >= 1 && grid->rows <= height - TRIM_ROWS
                          ? name_width(grid) + grid->columns * widest_cell(screen, fitting)
                      : most >= grid->columns ? MIN(most / grid->columns, 2) * grid->columns
                                              : 4 * height;
    return MIN(MAX(width, LEGEND_WIDTH), most);
}

static void click_cell(struct app *app, int row, int column)
{
    struct learn_screen *screen = learn_state(app);
    screen->pointing = true;
    screen->row = row;
    screen->column = column;
}

static struct label short_number(double value, int width)
{
    for (int decimals = 2; decimals > 0; decimals--) {
        const struct label label = label_rounded(value, decimals);
        if (utf8_width(label.text) <= width) {
            return label;
        }
    }
    return label_rounded(value, 0);
}

static void draw_number(const struct map *map, struct pen *pen, int row, int column, int width,
                        bool margin)
{
    const int cell = grid_cell(map->grid, row, column);
    const bool here = row == map->screen->row && column == map->screen->column;
    const bool taken = map->path[row] == column;
    const bool pointed = here && (map->screen->pointing || taken);
    if (cell == NO_CELL) {
        pen_repeat(pen, style_of(pointed ? SELECTED : PLAIN), " ", width);
        return;
    }
    const int level = level_of(map, map->learner->q[cell]);
    const struct style style =
        style_with(style_of_heat(level), (taken ? BOLD | UNDERLINE : 0) | (pointed ? REVERSE : 0));
    if (margin) {
        pen_repeat(pen, style_with(style_of_heat(level), pointed ? REVERSE : 0), " ", width);
        return;
    }
    struct label text = short_number(map->learner->q[cell], MIN(width, NUMBER_WIDTH) - 1);
    if (width >= PAIR_WIDTH) {
        text = label_of(
            "%s/%s", text.text,
            short_number(map->learner->q_star[cell], MIN(width - NUMBER_WIDTH - 1, 5)).text);
    }
    if (width < LEAST_NUMBER_WIDTH) {
        pen_repeat(pen, style, taken ? "●" : shade_of(level), 1);
        pen_repeat(pen, style, shade_of(level), width - 1);
        return;
    }
    pen_put(pen, style,
            taken                                          ? "►"
            : theme_palette() == PALETTE_NONE && level > 0 ? shade_of(level)
                                                           : " ");
    const int padding =
        MAX(width - 1 - (width >= PAIR_WIDTH ? PAIR_WIDTH : NUMBER_WIDTH - 1), 0) / 2;
    pen_cell(pen, style, text.text, width - 1 - padding, ALIGN_RIGHT);
    pen_repeat(pen, style, " ", padding);
}

static void draw_table(struct app *app, const struct map *map, struct rect area, int width,
                       int height)
{
    struct learn_screen *screen = learn_state(app);
    const struct grid *grid = map->grid;
    const struct rect names = rect_cut_left(&area, name_width(grid));
    const int rows = MIN(area.height - 1, grid->rows);
    const int columns = MIN(area.width / width, grid->columns);
    screen->first_row = scroll_to_show(screen->first_row, screen->row, rows, grid->rows);
    screen->first_column =
        scroll_to_show(screen->first_column, screen->column, columns, grid->columns);
    struct pen pen = pen_in(names, 0);
    pen_put(&pen, style_of(FAINT), width >= PAIR_WIDTH ? "Q/Q*" : "next:");
    pen = pen_in(area, 0);
    for (int c = screen->first_column; width >= 3 && c < screen->first_column + columns; c++) {
        const char *name = problem_task_name(grid->training->problem, c);
        const int indent = MAX((width + 1 - utf8_width(name)) / 2, width > 3);
        pen.x += indent;
        pen_cell(&pen, style_of(c == screen->column ? KEYCAP : STRONG), name, width - indent,
                 ALIGN_LEFT);
    }
    for (int line = 0; line < rows * height; line++) {
        const int row = screen->first_row + line / height;
        const bool margin = line % height != (height - 1) / 2;
        pen = pen_in(names, margin ? -1 : line + 1);
        pen.right--;
        pen_put(&pen, style_of(FAINT), !grid->possible && grid_row_task(grid, row) >= 0 ? "+" : "");
        pen_put(&pen, style_of(row == screen->row ? KEYCAP : STRONG), grid_row_name(grid, row));
        pen = pen_in(area, line + 1);
        for (int c = screen->first_column; c < screen->first_column + columns; c++) {
            app_hot_spot(app, (struct rect){pen.x, pen.y, width, 1}, click_cell, row, c);
            draw_number(map, &pen, row, c, width, margin);
        }
    }
}

/* A block of cells as one level: the mean of those that have been visited. */
static int pool(const struct map *map, struct rect block)
{
    const struct learn_screen *screen = map->screen;
    const int *visits = screen->training->visits;
    double total = 0;
    int count = 0;
    bool any = false;
    for (int row = block.y; row < MIN(block.y + block.height, map->grid->rows); row++) {
        if (screen->pointing && row == screen->row && screen->column >= block.x &&
            screen->column < block.x + block.width) {
            return CURSOR;
        }
        for (int column = block.x; column < block.x + block.width; column++) {
            const int cell = grid_cell(map->grid, row, column);
            any |= cell != NO_CELL;
            if (cell != NO_CELL && visits[cell]) {
                total += map->learner->q[cell];
                count++;
            }
        }
    }
    return any ? level_of(map, count ? total / count : 0) : BLANK;
}

static short paper_of(int level)
{
    const bool rich = theme_palette() == PALETTE_256;
    if (level == BLANK) {
        return OWN_COLOUR;
    }
    if (level == PATH || level == CURSOR) {
        return (short)(level == PATH ? (rich ? 46 : 2) : (rich ? 201 : 5));
    }
    return style_of_heat(level).paper;
}

static void draw_pixels(struct pen *pen, int upper, int lower, bool halves)
{
    const short top = paper_of(upper);
    const short bottom = paper_of(lower);
    if (!halves && upper >= BLANK) {
        pen_put(pen, style_of(upper == CURSOR ? SELECTED : STRONG), upper == PATH ? "●" : " ");
    } else if (!halves) {
        pen_put(pen, style_of_heat(upper), shade_of(upper));
    } else if (top == bottom) {
        pen_put(pen, (struct style){OWN_COLOUR, top, 0}, " ");
    } else if (top == OWN_COLOUR) {
        pen_put(pen, (struct style){bottom, top, 0}, "▄");
    } else {
        pen_put(pen, (struct style){top, bottom, 0}, "▀");
    }
}

static int level_at(const struct map *map, int x, int y, int width, int height)
{
    const struct grid *grid = map->grid;
    struct rect block = {x * grid->columns / width, y * grid->rows / height, 0, 0};
    block.width = MAX((x + 1) * grid->columns / width - block.x, 1);
    block.height = MAX((y + 1) * grid->rows / height - block.y, 1);
    const int level = y < height ? pool(map, block) : BLANK;
    /* Where many rows share a pixel, marking them all would hide the table. */
    const int taken = y < height && grid->rows <= 2 * height ? map->path[block.y] : -1;
    return level != CURSOR && taken >= block.x && taken < block.x + block.width ? PATH : level;
}

static void draw_picture(struct app *app, const struct map *map, struct rect area,
                         struct pen legend)
{
    const struct grid *grid = map->grid;
    const bool halves = draw_has_unicode() && theme_palette() != PALETTE_NONE;
    const int per_row = 1 + halves;
    struct pen heading = pen_in(rect_cut_top(&area, 1), 0);
    const int height = MIN(area.height * per_row, grid->rows);
    const int width =
        area.width < grid->columns ? area.width : area.width / grid->columns * grid->columns;
    pen_put(&heading, style_of(STRONG), "Q: last ↓ next →");
    pen_put(&heading, style_of(FAINT),
            height < grid->rows || width < grid->columns ? "  pooled; z zooms" : "  z zooms");
    if (grid->rows <= 2 * height) {
        draw_pixels(&legend, PATH, PATH, halves);
        pen_offer(&legend, style_of(FAINT), " this episode", 0);
    }
    for (int y = 0; y < height; y += per_row) {
        struct pen pen = pen_in(area, y / per_row);
        for (int x = 0; x < width; x++) {
            app_hot_spot(app, (struct rect){pen.x, pen.y, 1, 1}, click_cell,
                         y * grid->rows / height, x * grid->columns / width);
            draw_pixels(&pen, level_at(map, x, y, width, height),
                        halves ? level_at(map, x, y + 1, width, height) : BLANK, halves);
        }
    }
}

static void draw_legend(const struct map *map, struct pen *pen)
{
    pen_putf(pen, style_of(FAINT), "%.3g ", map->range.low);
    for (int level = -HEAT_LEVELS; level <= HEAT_LEVELS; level++) {
        pen_put(pen, style_of_heat(level), level || map->range.middle != 0 ? shade_of(level) : "0");
    }
    pen_putf(pen, style_of(FAINT), " %.3g  ", map->range.high);
}

void heatmap_draw(struct app *app, struct rect area)
{
    const struct learn_screen *screen = learn_state(app);
    const struct grid *grid = &screen->grid;
    const struct learner *learner = screen->training->learner;
    const struct map map = {screen, grid, learner, learner->kind->range(learner),
                            NEW(int, grid->rows)};
    for (int row = 0; row < grid->rows; row++) {
        map.path[row] = -1;
    }
    for (int step = 0; step < learner->rollout.length; step++) {
        map.path[grid_row_of_step(grid, step)] = learner->rollout.order[step];
    }
    const int fitting = (area.width - name_width(grid)) / grid->columns;
    const int width = widest_cell(screen, fitting);
    const int height = cell_height(grid, area.height, width);
    const bool as_table =
        screen->magnified || (fitting >= 1 && grid->rows <= area.height - TRIM_ROWS);
    area.height = as_table ? MIN(area.height, grid->rows * height + TRIM_ROWS) : area.height;
    struct pen legend = pen_in(rect_cut_bottom(&area, 1), 0);
    draw_legend(&map, &legend);
    if (as_table) {
        draw_table(app, &map, area, width, height);
        pen_offer(&legend, style_of(FAINT),
                  width < LEAST_NUMBER_WIDTH ? "● this episode" : "► this episode", 0);
    } else {
        draw_picture(app, &map, area, legend);
    }
    free(map.path);
}
