#ifndef CREWPLAN_BASE_PARALLEL_H
#define CREWPLAN_BASE_PARALLEL_H

#include <stddef.h>

/*
 * Runs `work` on each of `count` items of `size` bytes, each on its own thread, and waits for all.
 * The first runs on the caller's thread, and so, afterwards, does any whose thread cannot start.
 */
void parallel_run(void *(*work)(void *item), void *items, int count, size_t size);

#endif
