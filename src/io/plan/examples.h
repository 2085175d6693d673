#ifndef CREWPLAN_IO_PLAN_EXAMPLES_H
#define CREWPLAN_IO_PLAN_EXAMPLES_H

#include "base/error.h"

/* The plans in data/, built into the program. */
struct example {
    const char *path; /* example:NAME */
    const char *summary;
    const unsigned char *contents;
};

int example_count(void);
const struct example *example_at(int index);

bool example_is_named(const char *path);
bool example_read(const char *path, struct text *contents, struct error *error);

#endif
