#ifndef CREWPLAN_LAB_SCALE_H
#define CREWPLAN_LAB_SCALE_H

#include "lab/picture.h"

/* What a picture's drawings in text and in SVG share: its axes, and the chances in a bracket. */

struct lab_scale {
    double least, most; /* finite, and apart */
    bool is_logarithmic;
    bool is_whole; /* it has no ticks between whole numbers */
};

struct lab_tick {
    double at;
    struct label label;
};

enum { TICK_LIMIT = 24 };

/* Over the bars and points, and the marks that are near enough not to crush them. */
struct lab_scale lab_scale_across(const struct lab_picture *picture);
/* Over the values of a curve. */
struct lab_scale lab_scale_up(const struct lab_picture *picture);
bool lab_scale_holds(struct lab_scale scale, double at);
/* The nearest whole number from 0 to `length`, whatever `at` is. */
int lab_scale_place(struct lab_scale scale, double at, int length);
/* Round numbers, no more than `steps` + 1 of them. Gives their count. */
int lab_scale_ticks(struct lab_scale scale, int steps, struct lab_tick ticks[TICK_LIMIT]);
struct label lab_scale_label(struct lab_scale scale, double at);
/* "time", or "time, logarithmic". */
struct label lab_axis_label(const struct lab_picture *picture);
/* The columns that the longest of the lanes' names takes. */
int lab_widest_lane(const struct lab_picture *picture);

int lab_bracket_rounds(const struct lab_picture *picture);
/* For each round from the first, each lane's chance or NAN. The caller frees it. */
double *lab_bracket_chances(const struct lab_picture *picture);
/* "round 1" for round 0, and "final" for the last. */
struct label lab_round_label(int round, int rounds);
struct label lab_chance_label(double chance);

#endif
