#include "ui/views/lab/panes.h"

#include "base/clock.h"
#include "base/utf8.h"
#include "lab/drawing.h"
#include "lab/report.h"
#include "ui/app/dispatch.h"
#include "ui/views/lab/bench.h"

#include <inttypes.h>
#include <math.h>

enum { GAP = 2, ROOMY = 110, LEAST_CURVE = 8, MOST_CURVE = 24, MOST_NOTE_ROWS = 3 };

static void click_key(struct app *app, int key, int unused)
{
    (void)unused;
    dispatch_key(app, key);
}

/* `keys` reads "e edit|g generate", and is shown at the right as far as it fits. */
static void draw_heading(struct app *app, struct rect row, const char *title, const char *keys)
{
    struct pieces hints = pieces_split(keys, '|');
    int width = 0;
    int count = 0;
    for (; count < hints.count &&
           width + utf8_width(hints.items[count]) + GAP + utf8_width(title) + 4 <= row.width;
         count++) {
        width += utf8_width(hints.items[count]) + GAP;
    }
    struct pen pen = pen_in(rect_cut_right(&row, width), 0);
    draw_rule(row, title);
    for (int i = 0; i < count; i++) {
        const char *hint = hints.items[i];
        pen.x += GAP;
        app_hot_spot(app, (struct rect){pen.x, pen.y, utf8_width(hint), row.height}, click_key,
                     *hint, 0);
        pen_putf(&pen, style_of(KEYCAP), "%c", *hint);
        pen_put(&pen, style_of(FAINT), hint + 1);
    }
    pieces_free(&hints);
}

static void draw_title(const struct lab_model *model, struct rect row)
{
    struct pen pen = pen_in(row, 0);
    pen_offer(&pen, style_of(ACTIVE_TAB), " Lab ", 1);
    pen_offer(&pen, style_of(KEYCAP), model->name, GAP);
    pen_put(&pen, style_of(STRONG), model->title);
    if (utf8_width(model->authors) + GAP <= pen_room(&pen)) {
        pen_cell(&pen, style_of(FAINT), model->authors, pen_room(&pen), ALIGN_RIGHT);
    }
}

static void click_cell(struct app *app, int row, int column)
{
    struct bench *bench = bench_of(app);
    const bool again = bench->focus == PANE_NUMBERS && bench->row == row && bench->column == column;
    bench->focus = PANE_NUMBERS;
    bench->row = row;
    bench->column = column;
    if (again) {
        dispatch_key(app, PRESS_ENTER);
    }
}

static int start_of(const struct grid_cell *cell)
{
    return cell->x - (*cell->caption ? utf8_width(cell->caption) + 1 : 0);
}

static void draw_cells(struct app *app, const struct bench *bench, int r, struct pen pen)
{
    const struct grid_row *row = &bench->grid.rows[r];
    const struct grid_cell *last = &row->cells[row->count - 1];
    pen_cell(&pen, style_of(ACCENT), row->label, bench->grid.label_width, ALIGN_LEFT);
    const int room = pen_room(&pen) - GAP;
    /* A row that fits has no need to scroll with the others. */
    const int left = last->x + last->width <= room ? 0 : bench->left;
    const int origin = pen.x - left;
    pen_put(&pen, style_of(FAINT), left ? "…" : "");
    for (int c = 0; c < row->count; c++) {
        const struct grid_cell *cell = &row->cells[c];
        const bool here = bench->focus == PANE_NUMBERS && r == bench->row && c == bench->column;
        if (start_of(cell) < left + GAP) {
            continue;
        }
        if (cell->x + cell->width - left > room && !here) {
            pen_put(&pen, style_of(FAINT), " …");
            return;
        }
        pen.x = origin + start_of(cell);
        pen_offer(&pen, style_of(ACCENT), cell->caption, 1);
        app_hot_spot(app, (struct rect){pen.x, pen.y, cell->width, 1}, click_cell, r, c);
        pen_cell(&pen,
                 style_of(here                              ? SELECTED
                          : cell->is_heading || !cell->node ? FAINT
                                                            : PLAIN),
                 cell->text, cell->width,
                 cell->key->type <= LAB_WHOLE || cell->is_heading ? ALIGN_RIGHT : ALIGN_LEFT);
    }
}

static void draw_numbers(struct app *app, struct bench *bench, struct rect area)
{
    const struct version *version = bench_version(bench);
    const struct lab_grid *grid = &bench->grid;
    const struct grid_cell *cell = &grid->rows[bench->row].cells[bench->column];
    const struct rect heading = rect_cut_top(&area, 1);
    const int room = area.width - grid->label_width - GAP;
    bench->first_row = scroll_to_show(bench->first_row, bench->row, area.height, grid->count);
    bench->left = MIN(MAX(bench->left, cell->x + cell->width - room), start_of(cell) - GAP);
    const struct label origin = version->origin == FROM_EXAMPLE ? label_of("the example")
                                : version->origin == FROM_FILE
                                    ? version->file
                                    : label_of("seed %" PRIu64, version->request.seed);
    const struct label part =
        bench->focus == PANE_NUMBERS
            ? label_of(" (row %d of %d)", bench->row + 1, grid->count)
            : label_of(" (%s hidden)", label_count(grid->count - area.height, "row").text);
    draw_heading(
        app, heading,
        label_of("Numbers: %s%s%s", origin.text, version->is_edited ? ", edited" : "",
                 area.height < grid->count ? part.text : "")
            .text,
        label_of("%ss settings|g generate|%sO open", bench->focus == PANE_NUMBERS ? "" : "e edit|",
                 bench->model->example && (version->origin != FROM_EXAMPLE || version->is_edited)
                     ? "b example|"
                     : "")
            .text);
    for (int r = bench->first_row; r < MIN(grid->count, bench->first_row + area.height); r++) {
        draw_cells(app, bench, r, pen_in(area, r - bench->first_row));
    }
}

static void click_method(struct app *app, int method, int unused)
{
    (void)unused;
    bench_of(app)->method = method;
    bench_of(app)->focus = PANE_METHODS;
}

static struct label seconds_label(double seconds)
{
    return seconds < 0.001 ? label_of("<1 ms")
           : seconds < 1   ? label_of("%.0f ms", 1000 * seconds)
                           : label_of("%.1f s", seconds);
}

static struct label distance_label(const struct lab_run *run, const struct lab_run *best)
{
    return string_equal(lab_value_label(run).text, lab_value_label(best).text)
               ? label_of("best")
               : lab_gap_label(run, best);
}

enum { DISTANCE_WIDTH = 9, PROOF_WIDTH = 10, TIME_WIDTH = 7 };

struct columns {
    int name, value, bound; /* widths; no bound has none */
};

static struct label bound_label(const struct lab_run *run)
{
    return run->is_refused || !isfinite(run->bound) ? (struct label){""}
                                                    : label_of("%.8g", run->bound);
}

static struct columns measure_columns(const struct bench *bench)
{
    struct columns widths = {utf8_width("Method"), utf8_width("Value"), 0};
    for (int i = 0; i < bench->model->method_count; i++) {
        const struct lab_run *run = &bench->runs[i];
        widths.name = MAX(widths.name, utf8_width(bench->model->methods[i].name));
        widths.value = MAX(widths.value, utf8_width(lab_value_label(run).text));
        if (*bound_label(run).text) {
            widths.bound = MAX(widths.bound, MAX(utf8_width(bound_label(run).text), 5) + GAP);
        }
    }
    return widths;
}

static void put_result(struct pen *pen, const struct lab_run *run, const struct lab_run *best,
                       struct columns widths)
{
    const struct label distance = best ? distance_label(run, best) : (struct label){""};
    const bool is_best = string_equal(distance.text, "best");
    pen_cell(pen, style_of(STRONG), lab_value_label(run).text, widths.value, ALIGN_RIGHT);
    pen_cell(pen, style_of(is_best ? GOOD : PLAIN), distance.text, DISTANCE_WIDTH + GAP,
             ALIGN_RIGHT);
    pen->x += GAP;
    pen_cell(pen,
             style_of(run->is_optimal    ? GOOD
                      : run->was_stopped ? WARNING
                                         : FAINT),
             run->is_optimal    ? (*distance.text && !is_best ? "exact" : "proven")
             : run->was_stopped ? "stopped"
                                : "not proven",
             PROOF_WIDTH, ALIGN_LEFT);
    pen_cell(pen, style_of(PLAIN), bound_label(run).text, widths.bound, ALIGN_RIGHT);
    pen_cell(pen, style_of(FAINT), seconds_label(run->seconds).text, TIME_WIDTH + 1, ALIGN_RIGHT);
    pen->x += GAP;
    pen_put(pen, style_of(FAINT), pen->right > ROOMY ? run->method->summary : "");
}

static void draw_methods(struct app *app, const struct bench *bench, struct rect area)
{
    const struct lab_model *model = bench->model;
    const struct columns widths = measure_columns(bench);
    const int best = lab_best_run(model, bench->runs, model->method_count);
    const int shown = bench_shown(bench);
    const bool has_rivals = model->method_count > 1;
    if (bench_version(bench)->is_unfinished) {
        draw_rule(rect_cut_top(&area, 1), "Not solved until this is mended, or undone with u");
        draw_wrapped(area, style_of(BAD), bench_version(bench)->clash.message);
        return;
    }
    draw_heading(app, rect_cut_top(&area, 1), label_of("Methods: %s", model->value_name).text,
                 bench_is_running(bench) ? "x stop" : "");
    struct pen pen = pen_in(rect_cut_top(&area, 1), 0);
    pen.x += GAP + widths.name + GAP;
    pen_cell(&pen, style_of(FAINT), "Value", widths.value, ALIGN_RIGHT);
    pen_cell(&pen, style_of(FAINT), has_rivals ? "From best" : "", DISTANCE_WIDTH + GAP,
             ALIGN_RIGHT);
    pen.x += GAP + PROOF_WIDTH;
    pen_cell(&pen, style_of(FAINT), "Bound", widths.bound, ALIGN_RIGHT);
    pen_cell(&pen, style_of(FAINT), "Time", TIME_WIDTH + 1, ALIGN_RIGHT);
    const int first = scroll_to_show(0, shown, area.height, model->method_count);
    for (int i = first; i < MIN(model->method_count, first + area.height); i++) {
        const struct lab_run *run = &bench->runs[i];
        pen = pen_in(area, i - first);
        app_hot_spot(app, (struct rect){pen.x, pen.y, area.width, 1}, click_method, i, 0);
        pen_put(&pen, style_of(KEYCAP), i == shown ? "► " : "  ");
        pen_cell(&pen, style_of(i == shown && bench->focus == PANE_METHODS ? SELECTED : PLAIN),
                 model->methods[i].name, widths.name, ALIGN_LEFT);
        pen.x += GAP;
        if (bench->attempts[i].is_running) {
            pen_putf(&pen, style_of(ACCENT), "solving, %.1f s", clock_seconds() - bench->asked_at);
        } else if (run->is_refused) {
            pen_put(&pen, style_of(FAINT), run->refusal.message);
        } else {
            put_result(&pen, run, has_rivals ? &bench->runs[best] : NULL, widths);
        }
    }
}

static struct style style_of_cell(const struct lab_cell *cell)
{
    switch (cell->ink) {
    case INK_PLAIN:
        break;
    case INK_FAINT:
    case INK_CLOSED:
        return style_of(FAINT);
    case INK_STRONG:
        return style_of(STRONG);
    case INK_BAR:
    case INK_SPECIAL:
        /* A crowd of bars is a shade, which would hide the colour behind it. */
        return string_equal(cell->glyph, "▓")
                   ? style_of_tint(MAX(cell->group, 0))
                   : style_of_bar(MAX(cell->group, 0), cell->ink == INK_SPECIAL);
    case INK_LINE:
        return style_of_tint(MAX(cell->group, 0));
    }
    return style_of(PLAIN);
}

static void draw_drawing(const struct lab_drawing *drawing, int first, struct rect area)
{
    for (int y = first; y < MIN(drawing->height, first + area.height); y++) {
        struct pen pen = pen_in(area, y - first);
        for (int x = 0; x < drawing->width; x++) {
            const struct lab_cell *cell = &drawing->cells[y * drawing->width + x];
            pen.x = area.x + x;
            pen_put(&pen, style_of_cell(cell), cell->glyph);
        }
    }
}

/* What stands above the picture, or in its place. */
static const char *note_of(const struct bench *bench)
{
    const int shown = bench_shown(bench);
    const struct lab_run *run = &bench->runs[shown];
    return bench->attempts[shown].is_running ? "Solving. x stops it, and keeps the best so far."
           : run->is_refused                 ? run->refusal.message
                                             : text_string(&run->summary);
}

static int note_height(const struct bench *bench, int width)
{
    return MIN(wrapped_height(note_of(bench), width), MOST_NOTE_ROWS);
}

/* A curve takes the height that it is given. */
static struct lab_drawing drawing_of(const struct bench *bench, int width, int height)
{
    const struct lab_run *run = &bench->runs[bench_shown(bench)];
    return run->is_refused ? (struct lab_drawing){0}
                           : lab_draw(&run->picture, width, CLAMP(height, LEAST_CURVE, MOST_CURVE),
                                      !draw_has_unicode());
}

static void draw_picture(struct app *app, struct bench *bench, struct rect area)
{
    const struct lab_method *method = &bench->model->methods[bench_shown(bench)];
    const struct rect heading = rect_cut_top(&area, 1);
    const struct rect note = rect_cut_top(&area, note_height(bench, area.width));
    struct lab_drawing drawing = drawing_of(bench, area.width, area.height);
    struct text title = {0};
    text_addf(&title, "%s: %s", method->name, method->summary);
    draw_heading(app, heading, text_string(&title), drawing.height ? "E export" : "");
    text_free(&title);
    draw_wrapped(note, style_of(drawing.height ? PLAIN : WARNING), note_of(bench));
    const bool enlarged = bench->focus == PANE_PICTURE;
    bench->picture_row = enlarged ? CLAMP(bench->picture_row, 0, drawing.height - area.height) : 0;
    if (bench->picture_row + area.height < drawing.height) {
        struct pen pen = pen_in(rect_cut_bottom(&area, 1), 0);
        pen_put(&pen, style_of(ACCENT), enlarged ? "↓ more" : "… p shows the whole picture");
    }
    draw_drawing(&drawing, bench->picture_row, area);
    lab_drawing_free(&drawing);
}

/* The numbers have what the picture can spare, and while they are in use, what they need. */
static int rows_for_numbers(const struct bench *bench, int width, int room)
{
    struct lab_drawing drawing = drawing_of(bench, width, room / 2);
    const int spare = room - 1 - note_height(bench, width) - drawing.height;
    lab_drawing_free(&drawing);
    const int least = bench->focus == PANE_NUMBERS ? room : MAX(2, room / 4);
    return MIN(1 + bench->grid.count, MAX(spare, least));
}

void lab_panes_draw(struct app *app, struct rect area)
{
    enum { CRAMPED = 20, AIRY = 36 };
    struct bench *bench = bench_of(app);
    const struct lab_model *model = bench->model;
    const char *message = text_string(&app->message);
    const int air = area.height >= AIRY;
    const bool has_problem = area.height >= CRAMPED || bench->focus == PANE_METHODS;
    draw_title(model, rect_cut_top(&area, 1));
    draw_wrapped(rect_cut_bottom(&area, MIN(wrapped_height(message, area.width), MOST_NOTE_ROWS)),
                 style_of(app->message_style), message);
    app->page = area.height / 2;
    const bool is_unfinished = bench_version(bench)->is_unfinished;
    if (bench->focus != PANE_PICTURE || is_unfinished) {
        const int method_rows = MIN(2 + model->method_count, area.height / 2);
        if (has_problem) {
            const int rows = MIN(wrapped_height(model->problem, area.width), area.height / 3);
            draw_wrapped(rect_cut_top(&area, rows + air), style_of(PLAIN), model->problem);
        }
        const int rows = rows_for_numbers(bench, area.width, area.height - method_rows - 2 * air);
        draw_numbers(app, bench, rect_cut_top(&area, rows));
        rect_cut_top(&area, air);
        draw_methods(app, bench, rect_cut_top(&area, method_rows));
        rect_cut_top(&area, air);
    }
    if (!is_unfinished) {
        draw_picture(app, bench, area);
    }
}
