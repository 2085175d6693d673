#ifndef CREWPLAN_BASE_FILE_H
#define CREWPLAN_BASE_FILE_H

#include "base/error.h"

#include <stdint.h>

enum { FILE_LIMIT = 64 << 20 };

/* Reads a whole file, or standard input for "-". */
bool file_read(const char *path, struct text *contents, struct error *error);

/* Replaces a file in one step, keeping its permissions. On failure the old file is untouched. */
bool file_write(const char *path, const struct text *contents, struct error *error);

/* Differs after any change to a file. It is 0 if there is no such file. */
struct file_stamp {
    uint64_t value;
};

struct file_stamp file_stamp(const char *path);

bool file_exists(const char *path);
bool file_is_same(const char *a, const char *b);
/* The part after the last slash. */
const char *file_name(const char *path);
/* The part after the last dot of the name, or "". */
const char *file_extension(const char *path);

#endif
