#ifndef CREWPLAN_IO_GANTTPROJECT_READER_H
#define CREWPLAN_IO_GANTTPROJECT_READER_H

#include "io/outline/outline.h"
#include "io/outline/workdays.h"
#include "io/text/xml.h"

/* The state of reading a .gan file, and the values that every part of one is made of. */

struct gan_task {
    const struct node *node;
    int days;
    int *crew; /* the coordinator first */
    int crew_count;
};

struct gan_reader {
    const struct node *project;
    struct outline outline;
    struct workdays calendar;
    struct gan_task *tasks; /* by row */
    int task_count;
    struct names rows; /* by the file's id */
    bool failed;
};

/* Working minutes in the file's day. */
enum { GAN_DAY = 8 * HOUR };

/* A bad value sets `failed`, and the first is the one reported. An absent one is zero. */
double gan_number(struct gan_reader *reader, const struct node *node, const char *attribute,
                  double least, double most);
struct moment gan_date(struct gan_reader *reader, const struct node *node, const char *attribute);
bool gan_flag(const struct node *node, const char *attribute);

#endif
