#ifndef CREWPLAN_BASE_FILE_ATTRIBUTES_H
#define CREWPLAN_BASE_FILE_ATTRIBUTES_H

#include <stdbool.h>
#include <sys/stat.h>

/*
 * Gives an open file the owner, group, extended attributes, ACL and mode of the one at `path`.
 * False if any of them cannot be given.
 */
bool file_attributes_copy(const char *path, const struct stat *status, int descriptor);

#endif
