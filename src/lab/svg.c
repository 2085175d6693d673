#include "lab/svg.h"

#include "base/utf8.h"
#include "io/export/svg_parts.h"
#include "io/text/escape.h"
#include "lab/report.h"
#include "lab/scale.h"

#include <math.h>
#include <stdlib.h>

enum { EDGE = 16, RIGHT = WIDTH - 32, LANE = 30, BAR = 22, PLOT = 320, MARK_ROWS = 4 };

#define CENTRED " text-anchor=\"middle\""
#define ENDED " text-anchor=\"end\""
#define FAINT " fill=\"" FAINT_INK "\""
#define SPECIAL_EDGE " stroke=\"" INK "\" stroke-width=\"2\""
#define HATCHED "url(#closed)"

static const char *const line_colours[] = {NOW,       KEEP_OUT,  "#2e7d32", "#7b1fa2",
                                           "#00838f", "#8d6e00", ALARM,     FAINT_INK};
static const char *const line_dashes[] = {"none", "8 4", "2 3", "10 3 2 3"};

struct sheet {
    struct text body;
    const struct lab_picture *picture;
    struct lab_scale scale;
    int left;  /* where the axis begins */
    int y;     /* the first pixel that is still free */
    int key_x; /* where the legend goes on */
};

static int pixels_of(const char *words)
{
    return utf8_width(words) * (LETTER + 1);
}

static int x_of(const struct sheet *sheet, double at)
{
    return sheet->left + lab_scale_place(sheet->scale, at, RIGHT - sheet->left);
}

static void add_words(struct sheet *sheet, int x, int y, const char *style, const char *words)
{
    svg_add_words(&sheet->body, (struct box){x, y, WIDTH - 2 * EDGE, ROW}, style, words);
}

/* From the box's first corner to its last. */
static void add_line(struct sheet *sheet, struct box box, const char *colour, const char *dashes)
{
    text_addf(&sheet->body,
              "<path d=\"M%d.5 %d.5l%d %d\" stroke=\"%s\" stroke-dasharray=\"%s\"/>\n", box.x,
              box.y, box.width, box.height, colour, dashes);
}

static int after_lane_names(const struct lab_picture *picture)
{
    return EDGE + MIN(lab_widest_lane(picture) * (LETTER + 1), MOST_MARGIN) + GAP;
}

/* Beside rows of this height. */
static void add_lane_names(struct sheet *sheet, int height)
{
    const struct lab_picture *picture = sheet->picture;
    for (int i = 0; i < picture->lane_count; i++) {
        svg_add_words(&sheet->body,
                      (struct box){EDGE, sheet->y + i * height + (height - ROW) / 2,
                                   MOST_MARGIN * LETTER / (LETTER + 1), ROW},
                      "", picture->lanes[i].text);
    }
}

/* The grid behind a plot of this height, and the numbers under it. */
static void add_axis(struct sheet *sheet, int height)
{
    struct lab_tick ticks[TICK_LIMIT];
    const int count = lab_scale_ticks(sheet->scale, 14, ticks);
    const int bottom = sheet->y + height;
    for (int i = 0; i < count; i++) {
        const int x = x_of(sheet, ticks[i].at);
        add_line(sheet, (struct box){x, sheet->y, 0, height + 4}, GRID, "none");
        add_words(sheet, x, bottom + 3, CENTRED FAINT, ticks[i].label.text);
    }
    add_line(sheet, (struct box){sheet->left, bottom, RIGHT - sheet->left, 0}, FAINT_INK, "none");
    add_words(sheet, (sheet->left + RIGHT) / 2, bottom + ROW + 2, CENTRED FAINT,
              lab_axis_label(sheet->picture).text);
}

/* Their names go above the plot, each on the lowest row that has room. Moves down past them. */
static void add_mark_names(struct sheet *sheet)
{
    struct box *taken = NULL;
    int count = 0;
    int rows = 0;
    struct text names = {0};
    for (int i = 0; i < sheet->picture->mark_count; i++) {
        const struct lab_mark *mark = &sheet->picture->marks[i];
        const struct label name =
            label_of("%s%s", mark->label.text, mark->at > sheet->scale.most ? " →" : "");
        struct box box = {.width = pixels_of(name.text), .height = ROW};
        box.x = CLAMP(x_of(sheet, mark->at), box.width / 2, WIDTH - box.width / 2);
        bool is_used[MARK_ROWS + 1] = {false};
        for (int k = 0; k < count; k++) {
            is_used[taken[k].y] |= 2 * abs(taken[k].x - box.x) < taken[k].width + box.width + 4;
        }
        while (is_used[box.y]) {
            box.y++;
        }
        if (box.y < MARK_ROWS && box.width) {
            PUSH(taken, count, box);
            rows = MAX(rows, box.y + 1);
            box.y = -ROW - box.y * GAP;
            svg_add_words(&names, box, CENTRED " fill=\"" ALARM "\"", name.text);
        }
    }
    sheet->y += rows * GAP;
    text_addf(&sheet->body, "<g transform=\"translate(0 %d)\">\n%s</g>\n", sheet->y,
              text_string(&names));
    text_free(&names);
    free(taken);
}

/* The marks' lines go over the plot, which ends it. */
static void end_plot(struct sheet *sheet, int height)
{
    for (int i = 0; i < sheet->picture->mark_count; i++) {
        const double at = sheet->picture->marks[i].at;
        if (lab_scale_holds(sheet->scale, at)) {
            add_line(sheet, (struct box){x_of(sheet, at), sheet->y, 0, height}, ALARM, "3 3");
        }
    }
    sheet->y += height + 2 * ROW + 4;
    sheet->key_x = EDGE;
}

/* Adds the words, and gives the place for their sample. */
static struct box add_key(struct sheet *sheet, const char *words)
{
    enum { SAMPLE = 28 };
    if (sheet->key_x > EDGE && sheet->key_x + SAMPLE + pixels_of(words) > RIGHT) {
        sheet->key_x = EDGE;
        sheet->y += ROW;
    }
    const struct box sample = {sheet->key_x, sheet->y + 3, SAMPLE, ROW - 6};
    add_words(sheet, sample.x + SAMPLE + LETTER, sheet->y, "", words);
    sheet->key_x += SAMPLE + pixels_of(words) + 2 * GAP;
    return sample;
}

static void add_shape(struct sheet *sheet, struct box box, const struct lab_bar *bar,
                      const char *title)
{
    const char *edge = box.width < 4              ? ""
                       : bar->kind == BAR_SPECIAL ? SPECIAL_EDGE
                                                  : " stroke=\"#fff\"";
    const int inset = bar->kind == BAR_SPECIAL && *edge;
    text_addf(&sheet->body, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"%s>",
              box.x + inset, box.y + inset, box.width - 2 * inset, box.height - 2 * inset,
              bar->kind == BAR_CLOSED              ? HATCHED
              : bar->kind == BAR_SPECIAL && !*edge ? INK
                                                   : bars_tint(bar->group),
              edge);
    escape_between(&sheet->body, "<title>", title, "</title></rect>\n");
}

static void add_bar(struct sheet *sheet, const struct lab_bar *bar)
{
    const int x = x_of(sheet, bar->start);
    const struct box box = {x, sheet->y + bar->lane * LANE + (LANE - BAR) / 2,
                            MAX(x_of(sheet, bar->end) - x, 1), BAR};
    struct text title = {0};
    text_add(&title, bar->label.text);
    text_separate(&title, ": ");
    text_addf(&title, "%s to %s", lab_scale_label(sheet->scale, bar->start).text,
              lab_scale_label(sheet->scale, bar->end).text);
    add_shape(sheet, box, bar, text_string(&title));
    text_free(&title);
    if (*bar->label.text && (pixels_of(bar->label.text) <= box.width || box.width > 8 * LETTER)) {
        svg_add_words(&sheet->body,
                      (struct box){x + box.width / 2, box.y + (BAR - ROW) / 2,
                                   box.width * LETTER / (LETTER + 1), ROW},
                      CENTRED, bar->label.text);
    } else if (*bar->label.text && box.width > LETTER + 1 && pixels_of(bar->label.text) <= BAR) {
        /* A short name fits a narrow bar on its side. */
        const int middle = x + box.width / 2;
        add_words(
            sheet, middle, box.y + (BAR - ROW) / 2,
            label_of(CENTRED " transform=\"rotate(-90 %d %d)\"", middle, box.y + BAR / 2).text,
            bar->label.text);
    }
}

static void add_gantt(struct sheet *sheet)
{
    const struct lab_picture *picture = sheet->picture;
    const char *const keys[] = {NULL, picture->special, picture->closed};
    bool has[COUNT(keys)] = {false};
    sheet->left = after_lane_names(picture);
    add_mark_names(sheet);
    add_lane_names(sheet, LANE);
    add_axis(sheet, picture->lane_count * LANE);
    for (int i = 0; i < picture->bar_count; i++) {
        add_bar(sheet, &picture->bars[i]);
        has[picture->bars[i].kind] = true;
    }
    end_plot(sheet, picture->lane_count * LANE);
    for (int kind = 0; kind < COUNT(keys); kind++) {
        if (has[kind] && keys[kind]) {
            add_shape(sheet, add_key(sheet, keys[kind]),
                      &(struct lab_bar){.kind = (enum lab_bar_kind)kind}, keys[kind]);
        }
    }
}

static void open_series(struct sheet *sheet, int lane)
{
    text_addf(&sheet->body,
              "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"2\" stroke-dasharray=\"%s\" "
              "points=\"",
              line_colours[lane % COUNT(line_colours)], line_dashes[lane % COUNT(line_dashes)]);
}

static void add_series(struct sheet *sheet, struct lab_scale up, int lane)
{
    enum { MOST_DOTS = 200 };
    const struct lab_picture *picture = sheet->picture;
    struct text dots = {0};
    open_series(sheet, lane);
    for (int i = 0; i < picture->point_count; i++) {
        const struct lab_point *point = &picture->points[i];
        if (point->lane != lane) {
            continue;
        }
        const int x = x_of(sheet, point->x);
        const int y = sheet->y + PLOT - LETTER - lab_scale_place(up, point->y, PLOT - 2 * LETTER);
        text_addf(&sheet->body, "%d,%d ", x, y);
        if (picture->point_count <= MOST_DOTS) {
            text_addf(&dots, "<circle cx=\"%d\" cy=\"%d\" r=\"3\" fill=\"%s\"/>\n", x, y,
                      line_colours[lane % COUNT(line_colours)]);
        }
    }
    text_addf(&sheet->body, "\"/>\n%s", text_string(&dots));
    text_free(&dots);
}

static void add_curve(struct sheet *sheet)
{
    const struct lab_picture *picture = sheet->picture;
    const struct lab_scale up = lab_scale_up(picture);
    struct lab_tick ticks[TICK_LIMIT];
    const int count = lab_scale_ticks(up, 8, ticks);
    add_words(sheet, EDGE, sheet->y, FAINT, picture->value_axis ? picture->value_axis : "");
    sheet->y += ROW;
    add_mark_names(sheet);
    for (int i = 0; i < count; i++) {
        const int y =
            sheet->y + PLOT - LETTER - lab_scale_place(up, ticks[i].at, PLOT - 2 * LETTER);
        add_line(sheet, (struct box){sheet->left, y, RIGHT - sheet->left, 0}, GRID, "none");
        add_words(sheet, sheet->left - LETTER, y - ROW / 2, ENDED FAINT, ticks[i].label.text);
    }
    add_axis(sheet, PLOT);
    for (int lane = 0; lane < picture->lane_count; lane++) {
        add_series(sheet, up, lane);
    }
    end_plot(sheet, PLOT);
    for (int lane = 0; lane < picture->lane_count; lane++) {
        const struct box sample = add_key(sheet, picture->lanes[lane].text);
        const int y = sample.y + sample.height / 2;
        open_series(sheet, lane);
        text_addf(&sheet->body, "%d,%d %d,%d\"/>\n", sample.x, y, sample.x + sample.width, y);
    }
}

/* A brace for each match joins those who may play in it, with each one's chance of winning it. */
static void add_bracket(struct sheet *sheet)
{
    const struct lab_scale certainty = {.most = 1};
    const int players = sheet->picture->lane_count;
    const int rounds = lab_bracket_rounds(sheet->picture);
    double *chances = lab_bracket_chances(sheet->picture);
    sheet->y += ROW;
    sheet->left = after_lane_names(sheet->picture);
    add_lane_names(sheet, BAR);
    const int width = MIN((RIGHT - sheet->left) / MAX(rounds, 1), 240);
    for (int round = 0; round < rounds; round++) {
        const int x = sheet->left + round * width;
        const int size = 2 << round;
        add_words(sheet, x + GAP, sheet->y - ROW, FAINT, lab_round_label(round, rounds).text);
        for (int p = 0; p < players; p++) {
            const double chance = chances[round * players + p];
            struct box box = {x + GAP, sheet->y + p * BAR + 2, width - 2 * GAP, ROW};
            if (p % size == 0) {
                text_addf(&sheet->body,
                          "<path d=\"M%d %dh8v%dh-8\" fill=\"none\" stroke=\"" INK "\"/>\n", x - 2,
                          box.y + ROW / 2, (size - 1) * BAR);
            }
            svg_add_box(&sheet->body, box, "#f2f4f6");
            box.width = lab_scale_place(certainty, chance, box.width);
            svg_add_box(&sheet->body, box, FIRST_TINT);
            add_words(sheet, box.x + 4, box.y, "", lab_chance_label(chance).text);
        }
    }
    free(chances);
    sheet->y += players * BAR + LETTER;
    add_words(sheet, EDGE, sheet->y, FAINT, "each player's chance of winning that round");
}

void lab_svg(const struct lab_model *model, const struct lab_run *run, struct text *out)
{
    static void (*const add[])(struct sheet * sheet) = {
        [PICTURE_GANTT] = add_gantt, [PICTURE_CURVE] = add_curve, [PICTURE_BRACKET] = add_bracket};
    struct sheet sheet = {.picture = &run->picture,
                          .scale = lab_scale_across(&run->picture),
                          .left = LEAST_MARGIN,
                          .y = HEADING + ROW};
    struct text answer = {0};
    lab_report_answer(model, run, &answer);
    add_words(&sheet, EDGE, 10, " font-size=\"15\" font-weight=\"bold\"", model->title);
    add_words(&sheet, EDGE, 30, "", text_string(&answer));
    add_words(&sheet, EDGE, 30 + GAP, FAINT, text_string(&run->summary));
    add[run->picture.kind](&sheet);

    const int height = sheet.y + ROW + EDGE;
    svg_open(out, WIDTH, height);
    escape_between(out, "<title>", model->title, "</title>\n");
    text_add(out, "<defs><pattern id=\"closed\" width=\"6\" height=\"6\" "
                  "patternUnits=\"userSpaceOnUse\" patternTransform=\"rotate(45)\">"
                  "<rect width=\"6\" height=\"6\" fill=\"" AWAY "\"/>"
                  "<rect width=\"2\" height=\"6\" fill=\"#c9c2b4\"/></pattern></defs>\n");
    svg_add_box(out, (struct box){0, 0, WIDTH, height}, "#fff");
    text_addf(out, "%s</svg>\n", text_string(&sheet.body));
    text_free(&sheet.body);
    text_free(&answer);
}
