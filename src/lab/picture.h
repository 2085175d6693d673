#ifndef CREWPLAN_LAB_PICTURE_H
#define CREWPLAN_LAB_PICTURE_H

#include "base/memory.h"
#include "base/text.h"

/* A solution as a model describes it, apart from drawing. A zeroed one is an empty Gantt chart. */

enum lab_picture_kind {
    PICTURE_GANTT,   /* lanes, bars and marks along an axis; a line of boxes is one too */
    PICTURE_CURVE,   /* a series of points for each lane */
    PICTURE_BRACKET, /* the lanes are the players, in the order of the draw; their count is a power
                        of 2 */
};

enum lab_bar_kind {
    BAR_JOB,     /* coloured by its `group` */
    BAR_SPECIAL, /* the same, but set apart: a job that is early, high, or the second agent's */
    BAR_CLOSED,  /* no work is done: a break, or a machine that is not available */
};

struct lab_bar {
    int lane;
    double start, end;
    int group;
    enum lab_bar_kind kind;
    struct label label;
};

struct lab_mark {
    double at;
    struct label label; /* "deadline" */
};

/* On a curve, a point. In a bracket, `y` is the chance that the lane's player wins round `x`,
 * from 1. */
struct lab_point {
    int lane;
    double x, y;
};

struct lab_picture {
    enum lab_picture_kind kind;
    const char *axis,
        *value_axis; /* static words: "time"; and of a curve, what rises. May be NULL */
    const char *special, *closed; /* static words for the legend, of those kinds of bar */
    bool is_logarithmic;          /* the bars' times are given as their logarithms to base 10 */
    struct label *lanes;
    struct lab_bar *bars; /* those of one lane do not overlap */
    struct lab_mark *marks;
    struct lab_point *points; /* each lane's in order of x */
    int lane_count, bar_count, mark_count, point_count;
};

/* Gives the lane's index. */
int picture_add_lane(struct lab_picture *picture, struct label name);
void picture_add_bar(struct lab_picture *picture, struct lab_bar bar);
/* The usual bar, named J1 for job 0, and coloured by the job. */
void picture_add_job(struct lab_picture *picture, int lane, int job, double start, double end);
void picture_add_mark(struct lab_picture *picture, double at, struct label label);
void picture_add_point(struct lab_picture *picture, int lane, double x, double y);
void picture_free(struct lab_picture *picture);

#endif
