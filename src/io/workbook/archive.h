#ifndef CREWPLAN_IO_WORKBOOK_ARCHIVE_H
#define CREWPLAN_IO_WORKBOOK_ARCHIVE_H

#include "base/error.h"

/* A ZIP archive in memory, whose XML parts are parsed as they unpack and never held whole. */
struct archive;

bool archive_is_recognised(const struct text *bytes);
/* The bytes must outlast it. NULL on failure. */
struct archive *archive_open(const struct text *bytes, struct error *error);
void archive_close(struct archive *archive);
bool archive_has(const struct archive *archive, const char *part);
/* The first few bytes of a part, or "". */
struct label archive_peek(const struct archive *archive, const char *part);

enum part_step { PART_GO_ON, PART_ENOUGH, PART_FAILED };

/* Names have no prefix. `text` is what stood since the last tag. Either function may be NULL. */
struct part_handlers {
    enum part_step (*open)(void *context, const char *name, const char **attributes);
    enum part_step (*close)(void *context, const char *name, const char *text);
};

bool archive_parse(struct archive *archive, const char *part, struct part_handlers handlers,
                   void *context, struct error *error);

/* Whatever its prefix. "" if there is none. */
const char *attribute_text(const char **attributes, const char *name);
bool attribute_is_true(const char **attributes, const char *name);
/* `otherwise`, unless it is a whole number from 0 to `most`. */
int attribute_number(const char **attributes, const char *name, int most, int otherwise);

#endif
