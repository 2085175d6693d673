#include "ui/views/learn/heatmap.h"

#include "base/utf8.h"
#include "learn/scale.h"

#include <math.h>
#include <stdlib.h>

enum {
    NUMBER_WIDTH = 6,
    PAIR_WIDTH = 11,
    LEAST_NUMBER_WIDTH = 5,
    MOST_NAME_WIDTH = 15,
    MOST_PICTURE_NAME_WIDTH = 26,
    CORNER_WIDTH = 12,
    TRIM_ROWS = 2,
    LEGEND_WIDTH = 38
};
enum { BLANK = HEAT_LEVELS + 1, PATH, CURSOR };

struct map {
    const struct learn_screen *screen;
    const struct grid *grid;
    const struct learner *learner;
    struct scale scale;
    int *path; /* per row: the column that this episode chose there, or -1 */
};

static int level_of(const struct map *map, double value, bool tried)
{
    return (int)lround(HEAT_LEVELS * scale_share(map->scale, value, tried));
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

/* Columns too narrow for names are headed by numbers, and the rows say whose each number is. */
static struct label task_label(const struct grid *grid, int task)
{
    const char *name = problem_task_name(grid->training->problem, task);
    const struct label number = label_of("%d", task + 1);
    const bool tells_its_number = *name && string_equal(name + 1, number.text);
    struct text text = {0};
    if (!tells_its_number) {
        text_addf(&text, "%s ", number.text);
    }
    utf8_add_fitted(&text, name, MIN(utf8_width(name), MOST_PICTURE_NAME_WIDTH), "…");
    const struct label label = label_of("%s", text_string(&text));
    text_free(&text);
    return label;
}

static struct label row_label(const struct grid *grid, int row)
{
    const int task = grid_row_task(grid, row);
    return task < 0 ? label_of("%s", grid_row_name(grid, row))
                    : label_of("%s%s", grid->possible ? "" : "+", task_label(grid, task).text);
}

static int longest_label(const struct grid *grid)
{
    int width = 0;
    for (int t = 0; t < grid->columns; t++) {
        width = MAX(width, utf8_width(task_label(grid, t).text));
    }
    return width;
}

static int name_width(const struct grid *grid)
{
    return CLAMP(longest_label(grid), 5, MOST_NAME_WIDTH) + 1 + !grid->possible;
}

/* A picture's names take what its columns can spare. */
static int picture_name_width(const struct grid *grid, int width)
{
    const int room = CLAMP(width - grid->columns, MOST_NAME_WIDTH + 1, MOST_PICTURE_NAME_WIDTH);
    return CLAMP(longest_label(grid) + 2, CORNER_WIDTH, room);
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
    const int names = picture_name_width(grid, most);
    const int across = MIN((most - names) / grid->columns, 2);
    const int width = fitting >= 1 && grid->rows <= height - TRIM_ROWS
                          ? name_width(grid) + grid->columns * widest_cell(screen, fitting)
                          : names + (across >= 1 ? across * grid->columns : 4 * height);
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
    const int level = level_of(map, map->learner->q[cell], map->screen->training->visits[cell] > 0);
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

/* Numbers at round steps, for `count` columns from `first` that share the row. Each starts over its
 * column. */
static void draw_ruler(struct rect row, int first, int count)
{
    const int room = utf8_width(label_of("%d ", first + count).text);
    int step = 1;
    for (int i = 0; step < count && step * row.width < room * count; i++) {
        step = i % 3 == 1 ? step / 2 * 5 : step * 2;
    }
    struct pen pen = pen_in(row, 0);
    for (int column = first; column < first + count; column++) {
        const int x = row.x + (column - first) * row.width / count;
        if ((column == first || (column + 1) % step == 0) && x >= pen.x) {
            pen.x = x;
            pen_offer(&pen, style_of(STRONG), label_of("%d", column + 1).text, 1);
        }
    }
}

static void draw_heads(const struct map *map, struct rect area, int columns, int width)
{
    const struct learn_screen *screen = map->screen;
    if (width < NUMBER_WIDTH && longest_label(map->grid) >= width) {
        draw_ruler((struct rect){area.x, area.y, columns * width, 1}, screen->first_column,
                   columns);
        return;
    }
    struct pen pen = pen_in(area, 0);
    for (int c = screen->first_column; c < screen->first_column + columns; c++) {
        const struct label name = task_label(map->grid, c);
        const int indent = MAX((width + 1 - utf8_width(name.text)) / 2, width > 3);
        pen.x += indent;
        pen_cell(&pen, style_of(c == screen->column ? KEYCAP : STRONG), name.text, width - indent,
                 ALIGN_LEFT);
    }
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
    draw_heads(map, area, columns, width);
    for (int line = 0; line < rows * height; line++) {
        const int row = screen->first_row + line / height;
        const bool margin = line % height != (height - 1) / 2;
        pen = pen_in(names, margin ? -1 : line + 1);
        pen.right--;
        pen_put(&pen, style_of(row == screen->row ? KEYCAP : STRONG), row_label(grid, row).text);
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
    return any ? level_of(map, count ? total / count : 0, count > 0) : BLANK;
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

/* Half blocks need colour. */
static int pixels_per_row(void)
{
    return draw_has_unicode() && theme_palette() != PALETTE_NONE ? 2 : 1;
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

/* Names the cursor's column, on whichever side of the arrow has more room. */
static void draw_pointer(const struct map *map, struct rect row, int width)
{
    const int x = map->screen->column * width / map->grid->columns;
    const struct label name = task_label(map->grid, map->screen->column);
    struct pen pen = pen_in(row, 0);
    if (x + 2 + utf8_width(name.text) <= row.width || 2 * x < row.width) {
        pen.x += x;
        pen_putf(&pen, style_of(KEYCAP), "▲ %s", name.text);
    } else {
        pen_cell(&pen, style_of(KEYCAP), name.text, x - 1, ALIGN_RIGHT);
        pen_put(&pen, style_of(KEYCAP), " ▲");
    }
}

/* A line that holds several rows is named after the cursor's, or else its first. */
static void draw_line_name(const struct map *map, struct pen pen, int first, int end)
{
    const int cursor = map->screen->row;
    const bool pointed = cursor >= first && cursor < end;
    pen.right--;
    pen_cell(&pen, style_of(pointed ? KEYCAP : PLAIN),
             row_label(map->grid, pointed ? cursor : first).text, pen_room(&pen), ALIGN_LEFT);
    pen.right++;
    pen_put(&pen, style_of(KEYCAP), pointed ? "►" : "");
}

/* Says whether the episode's path is marked. */
static bool draw_picture(struct app *app, const struct map *map, struct rect area)
{
    const struct grid *grid = map->grid;
    const bool halves = pixels_per_row() > 1;
    const int per_row = pixels_per_row();
    struct rect names = rect_cut_left(&area, picture_name_width(grid, area.width));
    struct rect ruler = rect_cut_top(&area, 1);
    struct pen corner = pen_in(rect_cut_top(&names, 1), 0);
    const int height = CLAMP((area.height - 1) * per_row, 0, grid->rows);
    const int lines = (height + per_row - 1) / per_row;
    const int width = ruler.width =
        area.width < grid->columns ? area.width : area.width / grid->columns * grid->columns;
    pen_put(&corner, style_of(FAINT), "last↓ next→");
    draw_ruler(ruler, 0, grid->columns);
    for (int y = 0; y < height; y += per_row) {
        draw_line_name(map, pen_in(names, y / per_row), y * grid->rows / height,
                       (y + per_row) * grid->rows / height);
        struct pen pen = pen_in(area, y / per_row);
        for (int x = 0; x < width; x++) {
            app_hot_spot(app, (struct rect){pen.x, pen.y, 1, 1}, click_cell,
                         y * grid->rows / height, x * grid->columns / width);
            draw_pixels(&pen, level_at(map, x, y, width, height),
                        halves ? level_at(map, x, y + 1, width, height) : BLANK, halves);
        }
    }
    struct pen hint = pen_in(names, lines);
    const bool pooled = height < grid->rows || width < grid->columns;
    if (!pooled || !pen_offer(&hint, style_of(FAINT), "pooled; z zooms", 0)) {
        pen_offer(&hint, style_of(FAINT), "z zooms", 0);
    }
    rect_cut_top(&area, lines);
    draw_pointer(map, area, width);
    return grid->rows <= 2 * height;
}

static void draw_legend(const struct map *map, struct pen *pen)
{
    const struct value_range range = map->scale.range;
    pen_putf(pen, style_of(FAINT), "%s ", scale_label(map->scale, range.low).text);
    for (int level = -HEAT_LEVELS; level <= HEAT_LEVELS; level++) {
        const struct label middle = scale_label(map->scale, range.middle);
        if (!level && map->scale.fitted) {
            /* Without colour, a minus sign would pass for a shade. */
            pen_putf(pen, style_of_heat(level), theme_palette() == PALETTE_NONE ? "(%s)" : "%s",
                     middle.text);
        } else {
            pen_put(pen, style_of_heat(level), level || range.middle != 0 ? shade_of(level) : "0");
        }
    }
    pen_putf(pen, style_of(FAINT), " %s  ", scale_label(map->scale, range.high).text);
}

const char *heatmap_needs_table(const struct app *app)
{
    if (learn_state(app)->training && learn_state(app)->training->linear) {
        return "qlinear has no table; its colours always follow the values on offer.";
    }
    if (learn_needs_training(app)) {
        return learn_needs_training(app);
    }
    return learn_state(app)->training->learner->kind->range ? NULL : "This learner has no table.";
}

void heatmap_switch_scale(struct app *app)
{
    struct grid *grid = &learn_state(app)->grid;
    grid->fixed_scale ^= true;
    app_say(app, GOOD, "%s",
            grid->fixed_scale ? "The colours are fixed, so moments of a run can be compared."
                              : "The colours follow the values present.");
}

void heatmap_draw(struct app *app, struct rect area)
{
    const struct learn_screen *screen = learn_state(app);
    const struct grid *grid = &screen->grid;
    const struct learner *learner = screen->training->learner;
    const struct map map = {screen, grid, learner, scale_of(grid), NEW(int, grid->rows)};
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
    const int per_row = pixels_per_row();
    area.height =
        MIN(area.height, TRIM_ROWS + (as_table ? grid->rows * height
                                               : (grid->rows + per_row - 1) / per_row + 1));
    struct pen legend = pen_in(rect_cut_bottom(&area, 1), 0);
    draw_legend(&map, &legend);
    if (as_table) {
        draw_table(app, &map, area, width, height);
        pen_offer(&legend, style_of(FAINT),
                  width < LEAST_NUMBER_WIDTH ? "● this episode" : "► this episode", 2);
    } else if (draw_picture(app, &map, area) && pen_room(&legend) >= utf8_width("● this episode")) {
        draw_pixels(&legend, PATH, PATH, per_row > 1);
        pen_offer(&legend, style_of(FAINT), " this episode", 2);
    }
    pen_offer(&legend, style_of(FAINT), grid->fixed_scale ? "a fits colours" : "a fixes colours",
              0);
    free(map.path);
}
