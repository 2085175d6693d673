#ifndef CREWPLAN_IO_FORMATS_H
#define CREWPLAN_IO_FORMATS_H

#include "plan/plan.h"

struct format {
    const char *extension;
    struct plan *(*read)(const struct text *text, struct error *error);
    void (*write)(const struct plan *plan, struct text *out); /* or NULL */
};

/* By extension, or NULL. */
const struct format *format_named(const char *extension);

/* Reads a file, "-" or "example:NAME". */
struct plan *plan_load(const char *path, struct error *error);
/* Reads a file's bytes. With no format, their first character decides. */
struct plan *plan_parse(struct text *contents, const struct format *format, struct error *error);

/* Whether a plan can be written under this name without changing what kind of file it is. */
bool plan_can_save(const char *path, struct error *error);
bool plan_save(const struct plan *plan, const char *path, struct error *error);

#endif
