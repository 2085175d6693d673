#ifndef CREWPLAN_BASE_NAMES_H
#define CREWPLAN_BASE_NAMES_H

#include <stddef.h>

/* A hash table from names to numbers that are not negative. A zeroed one is empty. */
struct names {
    struct name_entry *entries;
    size_t count, capacity;
};

/* The number stored for the name, or -1. */
int names_find(const struct names *names, const char *name);
/* The name is borrowed, and must be new to the table. */
void names_add(struct names *names, const char *name, int value);
void names_free(struct names *names);

#endif
