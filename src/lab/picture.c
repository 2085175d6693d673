#include "lab/picture.h"

#include <stdlib.h>

int picture_add_lane(struct lab_picture *picture, struct label name)
{
    return PUSH(picture->lanes, picture->lane_count, name);
}

void picture_add_bar(struct lab_picture *picture, struct lab_bar bar)
{
    PUSH(picture->bars, picture->bar_count, bar);
}

void picture_add_job(struct lab_picture *picture, int lane, int job, double start, double end)
{
    picture_add_bar(picture,
                    (struct lab_bar){lane, start, end, job, BAR_JOB, label_of("J%d", job + 1)});
}

void picture_add_mark(struct lab_picture *picture, double at, struct label label)
{
    PUSH(picture->marks, picture->mark_count, (struct lab_mark){at, label});
}

void picture_add_point(struct lab_picture *picture, int lane, double x, double y)
{
    PUSH(picture->points, picture->point_count, (struct lab_point){lane, x, y});
}

void picture_free(struct lab_picture *picture)
{
    free(picture->lanes);
    free(picture->bars);
    free(picture->marks);
    free(picture->points);
    *picture = (struct lab_picture){0};
}
