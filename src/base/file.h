#ifndef CREWPLAN_BASE_FILE_H
#define CREWPLAN_BASE_FILE_H

#include "base/error.h"

#include <stdint.h>
#include <stdio.h>

enum { FILE_LIMIT = 64 << 20 };

/* Reads a whole file, or standard input for "-". */
bool file_read(const char *path, struct text *contents, struct error *error);

/*
 * Changes a file's contents, and keeps its links, owner, permissions and attributes. On failure the
 * old contents remain, or the error says where the new ones are. A device, a pipe or a descriptor
 * such as /dev/stdout is written to as it stands.
 */
bool file_write(const char *path, const struct text *contents, struct error *error);
/* For output that comes bit by bit. Only an ordinary file is emptied. NULL sets errno. */
FILE *file_open_stream(const char *path);

/* Makes the contents survive a power cut. False sets errno. */
bool file_sync(const char *path);
/* The same for the file's name. Some file systems cannot, which is no failure. */
void file_sync_folder(const char *path);

/* Differs after any change to a file. It is 0 if there is no such file. */
struct file_stamp {
    uint64_t value;
};

struct file_stamp file_stamp(const char *path);

bool file_exists(const char *path);
bool file_is_same(const char *a, const char *b);
/* A path that means the same from any folder. The file need not exist, and keeps its name. */
char *file_whole_path(const char *path);
/* The part after the last slash. */
const char *file_name(const char *path);
/* The part after the last dot of the name, or "". */
const char *file_extension(const char *path);

#endif
