/* One decision of qlinear: its heatmap, the choice, and the update in numbers. */
#include "ui/views/learn/decision.h"

#include "base/utf8.h"

#include <math.h>

enum {
    LEAST_CELL = 3,
    NUMBER_CELL = 6,
    WIDEST_CELL = 14,
    WIDEST_NAME = 26,
    ENOUGH_NAME = 11,
    TRIM_ROWS = 2
};

static void click_cell(struct app *app, int row, int column)
{
    struct learn_screen *screen = learn_state(app);
    screen->pointing = true;
    screen->row = row;
    screen->column = column;
}

/* The value if it fits, at a pinch without its leading 0; or else whether it is good or bad. */
static struct label cell_text(double value, int level, int width)
{
    const struct label rounded = label_rounded(value, 2);
    const int sign = rounded.text[0] == '-';
    if (width == NUMBER_CELL - 2 && rounded.text[sign] == '0') {
        return label_of("%.*s%s", sign, rounded.text, rounded.text + sign + 1);
    }
    const struct label figure = learn_figure(value, MIN(width, NUMBER_CELL));
    return width >= NUMBER_CELL - 2 && utf8_width(figure.text) <= width
               ? figure
               : label_of("%s", level > 0 ? "+"
                                : level   ? "-"
                                          : "=");
}

static void draw_cell(const struct learn_screen *screen, const struct moment_table *table,
                      struct pen *pen, struct rect cell)
{
    const struct weighing *offer = moment_cell(table, cell.y, cell.x);
    const bool pointed = screen->pointing && cell.y == screen->row && cell.x == screen->column;
    if (!offer) {
        pen_cell(pen, style_of(pointed ? SELECTED : FAINT), "·", cell.width, ALIGN_RIGHT);
        return;
    }
    const bool chosen = offer - table->moment->offers == table->moment->chosen;
    const int level = (int)lround(HEAT_LEVELS * value_share(table->range, offer->value));
    const struct style style =
        style_with(style_of_heat(level), (chosen ? BOLD | UNDERLINE : 0) | (pointed ? REVERSE : 0));
    pen_cell(
        pen, style,
        label_of("%s%s", chosen ? "►" : "", cell_text(offer->value, level, cell.width - 1).text)
            .text,
        cell.width, ALIGN_RIGHT);
}

/* Workers of one trade differ only at the end, so a short name keeps its last letter. */
static void put_worker(struct pen *pen, struct style style, const char *name, int width)
{
    struct text text = {0};
    const char *last = name;
    for (const char *at = name; *at; at++) {
        last = *at == ' ' ? at + 1 : last;
    }
    const int kept = last != name && utf8_width(last) <= MIN(2, width - 1) ? utf8_width(last) : 0;
    if (utf8_width(name) > width) {
        utf8_add_fitted(&text, name, width - kept, "");
        text_add(&text, kept ? last : "");
        name = text_string(&text);
    }
    pen_cell(pen, style, name, width, ALIGN_RIGHT);
    text_free(&text);
}

static void draw_title(const struct moment_table *table, struct rect row, int rows, int columns)
{
    struct pen pen = pen_in(row, 0);
    pen_offer(&pen, style_of(STRONG), label_of("Q at choice %d", table->moment->step).text, 2);
    if (rows < table->rows || columns < table->columns) {
        pen_offer(
            &pen, style_of(FAINT),
            label_of("%d×%d of %d×%d; z zooms", rows, columns, table->rows, table->columns).text,
            2);
    }
    if (pen_room(&pen) >= (int)sizeof "worse  better" + 2 * HEAT_LEVELS &&
        theme_palette() != PALETTE_NONE) {
        pen_put(&pen, style_of(FAINT), "worse ");
        for (int level = -HEAT_LEVELS; level <= HEAT_LEVELS; level++) {
            pen_put(&pen, style_of_heat(level), " ");
        }
        pen_put(&pen, style_of(FAINT), " better");
    }
}

void decision_draw_map(struct app *app, const struct moment_table *table, struct rect area)
{
    struct learn_screen *screen = learn_state(app);
    const struct problem *problem = screen->training->problem;
    screen->row = screen->pointing ? MIN(screen->row, table->rows - 1) : table->chosen_row;
    screen->column =
        screen->pointing ? MIN(screen->column, table->columns - 1) : table->chosen_column;
    int longest = 0;
    for (int row = 0; row < table->rows; row++) {
        longest = MAX(longest, utf8_width(problem_task_name(problem, table->tasks[row])));
    }
    const int spare = area.width - 1 - table->columns * (NUMBER_CELL + 1);
    const int name_width = MIN(longest, CLAMP(spare, ENOUGH_NAME, WIDEST_NAME)) + 1;
    const int width =
        CLAMP((area.width - name_width) / table->columns,
              screen->close_up == CLOSE_UP_MAP ? NUMBER_CELL + 1 : LEAST_CELL, WIDEST_CELL);
    const int rows = CLAMP(area.height - TRIM_ROWS, 1, table->rows);
    const int columns = CLAMP((area.width - name_width) / width, 1, table->columns);
    screen->first_row = scroll_to_show(screen->first_row, screen->row, rows, table->rows);
    screen->first_column =
        scroll_to_show(screen->first_column, screen->column, columns, table->columns);
    draw_title(table, rect_cut_top(&area, 1), rows, columns);
    struct pen pen = pen_in(area, 0);
    pen.x += name_width;
    for (int c = screen->first_column; c < screen->first_column + columns; c++) {
        pen.x++;
        put_worker(&pen, style_of(c == screen->column ? KEYCAP : STRONG),
                   moment_worker_name(problem, table->workers[c]), width - 1);
    }
    for (int row = screen->first_row; row < screen->first_row + rows; row++) {
        pen = pen_in(area, 1 + row - screen->first_row);
        pen_cell(&pen, style_of(row == screen->row ? KEYCAP : PLAIN),
                 problem_task_name(problem, table->tasks[row]), name_width - 1, ALIGN_LEFT);
        pen.x++;
        for (int c = screen->first_column; c < screen->first_column + columns; c++) {
            app_hot_spot(app, (struct rect){pen.x, pen.y, width, 1}, click_cell, row, c);
            draw_cell(screen, table, &pen, (struct rect){c, row, width, 1});
        }
    }
}

void decision_draw_choice(const struct learn_screen *screen, const struct moment_table *table,
                          struct rect row)
{
    const struct decision_moment *moment = table->moment;
    const struct problem *problem = screen->training->problem;
    struct pen pen = pen_in(row, 0);
    if (moment->chosen < 0 && !screen->pointing) {
        pen_put(&pen, style_of(ACCENT), "Press Space to run, or → for one choice.");
        return;
    }
    const int at = screen->pointing ? MIN(screen->row, table->rows - 1) : table->chosen_row;
    const int column =
        screen->pointing ? MIN(screen->column, table->columns - 1) : table->chosen_column;
    const struct weighing *offer = moment_cell(table, at, column);
    const struct label figures =
        offer ? label_of(": Q = %s, chance %.0f%%", learn_figure(offer->value, NUMBER_CELL).text,
                         100 * offer->chance)
              : label_of(": not on offer");
    if (!screen->pointing) {
        pen_putf(&pen, style_of(FAINT), "%s %d: ",
                 moment == &screen->training->linear->widest ? "Widest choice," : "Choice",
                 moment->step);
    }
    pen.right -= utf8_width(figures.text);
    pen_putf(&pen, style_of(screen->pointing ? STRONG : KEYCAP), "%s, by %s",
             problem_task_name(problem, table->tasks[at]),
             moment_worker_name(problem, table->workers[column]));
    pen.right = row.x + row.width;
    pen_put(&pen, style_of(PLAIN), figures.text);
}

static struct label term(double value)
{
    const struct label label = learn_figure(value, NUMBER_CELL + 1);
    return label.text[0] == '-' ? label_of("(%s)", label.text) : label;
}

void decision_draw_update(const struct learn_screen *screen, struct rect area)
{
    const struct decision_moment *moment = learn_moment(screen);
    const struct linear_update *update = &moment->update;
    const char *alpha = draw_has_unicode() ? "α" : "alpha";
    struct pen pen = pen_in(area, 0);
    struct pen below = pen_in(area, 1);
    pen_putf(&pen, style_of(FAINT), "error = r + %s max Q' − Q",
             draw_has_unicode() ? "γ" : "gamma");
    if (moment->chosen < 0) {
        pen_put(&pen, style_of(FAINT), ", where r is the fall in the expected finish");
        pen_putf(&below, style_of(FAINT),
                 "weight += %s × error × trace, the trace being its feature in recent choices",
                 alpha);
        return;
    }
    pen_putf(&pen, style_of(PLAIN), " = %s + %.6g × %s − %s = ", term(update->reward).text,
             screen->training->learner->method.values[LEARNER_GAMMA], term(update->next).text,
             term(update->old).text);
    pen_put(&pen, style_of(KEYCAP), learn_figure(update->error, NUMBER_CELL + 1).text);
    if (update->step != update->error) {
        pen_offer(&pen, style_of(WARNING), ", clipped", 0);
    }
    const enum weight_id id = moment_most_moved(moment);
    const double moved = moment->after[id] - update->before[id];
    const struct label change = label_of(fabs(moved) < 1 ? "%+.6f" : "%+.3g", moved);
    const struct label sum = label_of(" %s %.2g × %s × trace %s = ", alpha, update->alpha,
                                      term(update->step).text, term(moment->traces[id]).text);
    below.right -= utf8_width(sum.text) + utf8_width(change.text);
    pen_putf(&below, style_of(STRONG), "%s:", weight_words(id));
    below.right = area.x + area.width;
    pen_put(&below, style_of(PLAIN), sum.text);
    pen_put(&below, style_of(KEYCAP), change.text);
    pen_offer(&below, style_of(FAINT),
              label_of(", from %.6f to %.6f", update->before[id], moment->after[id]).text, 0);
}
