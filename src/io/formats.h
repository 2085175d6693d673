#ifndef CREWPLAN_IO_FORMATS_H
#define CREWPLAN_IO_FORMATS_H

#include "io/export/losses.h"
#include "io/text/import.h"

struct format {
    const char *extension;
    /* Either may be NULL. A reader takes decoded text, or a workbook's bytes, from plan_parse. */
    struct plan *(*read)(const struct text *text, struct import *import, struct error *error);
    bool (*write)(const struct plan *plan, struct text *out, struct error *error);
    bool native; /* it holds all of a plan, so plans are saved in it */
    enum lossy_kind lossy;
};

/* By extension, or NULL. */
const struct format *format_named(const char *extension);

/* Reads a file, "-" or "example:NAME". */
struct plan *plan_load(const char *path, struct error *error);
/* Reads a file's bytes. With no format, what they look like decides. */
struct plan *plan_parse(struct text *contents, const struct format *format, struct error *error);
/* The same two, with the user's options and the reader's remarks. */
struct plan *plan_import(const char *path, struct import *import, struct error *error);
struct plan *plan_import_bytes(struct text *contents, const struct format *format,
                               struct import *import, struct error *error);

/* Whether a plan can be written under this name with nothing lost. */
bool plan_can_save(const char *path, struct error *error);
bool plan_save(const struct plan *plan, const char *path, struct error *error);

/* The same for any format that can be written. losses_list tells what it leaves out. */
bool plan_can_convert(const char *path, struct error *error);
bool plan_convert(const struct plan *plan, const char *path, struct error *error);

#endif
