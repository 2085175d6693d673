#include "lab/scale.h"

#include "base/utf8.h"

#include <math.h>

#define NEARLY_NOTHING 1e-9

static void include(struct lab_scale *scale, double at)
{
    if (isfinite(at)) {
        scale->least = fmin(scale->least, at);
        scale->most = fmax(scale->most, at);
        scale->is_whole &= at == floor(at);
    }
}

static struct lab_scale opened_out(struct lab_scale scale)
{
    if (scale.least > scale.most) {
        scale.least = scale.most = 0;
    }
    if (scale.most - scale.least <= NEARLY_NOTHING * fabs(scale.most) + 1e-100) {
        scale.most = scale.least + fmax(1, fabs(scale.least) / 10);
    }
    return scale;
}

struct lab_scale lab_scale_across(const struct lab_picture *picture)
{
    struct lab_scale scale = {picture->kind == PICTURE_GANTT ? 0 : INFINITY, -INFINITY,
                              picture->is_logarithmic, true};
    for (int i = 0; i < picture->bar_count; i++) {
        include(&scale, picture->bars[i].start);
        include(&scale, picture->bars[i].end);
    }
    for (int i = 0; i < picture->point_count; i++) {
        include(&scale, picture->points[i].x);
    }
    scale = opened_out(scale);
    const double reach = (scale.most - scale.least) / 2;
    const struct lab_scale near = {.least = scale.least - reach, .most = scale.most + reach};
    for (int i = 0; i < picture->mark_count; i++) {
        if (lab_scale_holds(near, picture->marks[i].at)) {
            include(&scale, picture->marks[i].at);
        }
    }
    return scale;
}

struct lab_scale lab_scale_up(const struct lab_picture *picture)
{
    struct lab_scale scale = {INFINITY, -INFINITY, false, true};
    for (int i = 0; i < picture->point_count; i++) {
        include(&scale, picture->points[i].y);
    }
    return opened_out(scale);
}

bool lab_scale_holds(struct lab_scale scale, double at)
{
    return at >= scale.least && at <= scale.most;
}

int lab_scale_place(struct lab_scale scale, double at, int length)
{
    const double share = (at - scale.least) / (scale.most - scale.least);
    return (int)lround(fmin(fmax(share, 0), 1) * length);
}

/* The least of 1, 2 and 5 times a power of ten that is at least `rough`. */
static double round_step(double rough)
{
    const double power = pow(10, floor(log10(rough)));
    const double digit = rough / power - NEARLY_NOTHING;
    return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

int lab_scale_ticks(struct lab_scale scale, int steps, struct lab_tick ticks[TICK_LIMIT])
{
    /* Under a few powers of ten, powers of two read better; under a few of those, plain numbers. */
    const double span = scale.most - scale.least;
    const bool is_plain = scale.is_logarithmic && span < 1 && fabs(scale.most) < 100;
    const double least = is_plain ? pow(10, scale.least) : scale.least;
    const double most = is_plain ? pow(10, scale.most) : scale.most;
    const double rough = (most - least) / CLAMP(steps, 1, TICK_LIMIT - 1);
    double step = round_step(rough);
    if (scale.is_logarithmic && !is_plain) {
        step = span < 4 ? log10(2) * ceil(rough / log10(2)) : fmax(step, 1);
    } else if (scale.is_whole && !is_plain) {
        step = fmax(step, 1);
    }
    const double first = ceil(least / step - NEARLY_NOTHING);
    int count = 0;
    for (; count < TICK_LIMIT && first + count <= most / step + NEARLY_NOTHING; count++) {
        const double value = (first + count) * step;
        const double at = is_plain ? log10(value) : value;
        ticks[count] = (struct lab_tick){at, lab_scale_label(scale, at)};
    }
    return count;
}

struct label lab_scale_label(struct lab_scale scale, double at)
{
    if (!scale.is_logarithmic) {
        return label_of("%.7g", at == 0 ? 0 : at);
    }
    if (fabs(at) < 6) {
        return label_of("%.6g", pow(10, at));
    }
    const double power = floor(at + NEARLY_NOTHING);
    return label_of("%.3ge%.0f", pow(10, at - power), power);
}

struct label lab_axis_label(const struct lab_picture *picture)
{
    return label_of("%s%s%s", picture->axis ? picture->axis : "",
                    picture->axis && picture->is_logarithmic ? ", " : "",
                    picture->is_logarithmic ? "logarithmic" : "");
}

int lab_widest_lane(const struct lab_picture *picture)
{
    int widest = 0;
    for (int i = 0; i < picture->lane_count; i++) {
        widest = MAX(widest, utf8_width(picture->lanes[i].text));
    }
    return widest;
}

int lab_bracket_rounds(const struct lab_picture *picture)
{
    int rounds = 0;
    while (1 << rounds < picture->lane_count) {
        rounds++;
    }
    return rounds;
}

double *lab_bracket_chances(const struct lab_picture *picture)
{
    const int rounds = lab_bracket_rounds(picture);
    double *chances = NEW(double, rounds * picture->lane_count);
    for (int i = 0; i < rounds * picture->lane_count; i++) {
        chances[i] = NAN;
    }
    for (int i = 0; i < picture->point_count; i++) {
        const struct lab_point *point = &picture->points[i];
        if (point->x >= 1 && point->x <= rounds) {
            chances[((int)point->x - 1) * picture->lane_count + point->lane] = point->y;
        }
    }
    return chances;
}

struct label lab_round_label(int round, int rounds)
{
    return round == rounds - 1 ? label_of("final") : label_of("round %d", round + 1);
}

struct label lab_chance_label(double chance)
{
    return isnan(chance)                   ? label_of("-")
           : chance > 0 && chance < 0.0005 ? label_of("<0.1%%")
           : chance >= 1                   ? label_of("100%%")
                                           : label_of("%.1f%%", fmin(100 * chance, 99.9));
}
