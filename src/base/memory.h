#ifndef CREWPLAN_BASE_MEMORY_H
#define CREWPLAN_BASE_MEMORY_H

#include <stddef.h>

/* Aborts, with a message. */
_Noreturn void memory_exhausted(void);

/* These never return NULL. */
void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_copy(const void *block, size_t count, size_t size) __attribute__((returns_nonnull));

/* Makes room for item number `count`. Capacity is implied: the next power of two. */
void *memory_grow(void *block, size_t count, size_t size) __attribute__((returns_nonnull));

#define NEW(type, count) ((type *)memory_zeroed((size_t)(count), sizeof(type)))
#define COPY(array, count) memory_copy((array), (size_t)(count), sizeof *(array))
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Appends to an array that began as NULL or came from NEW or COPY. */
#define PUSH(array, count, ...)                                                                    \
    ((array) = memory_grow((array), (size_t)(count), sizeof *(array)),                             \
     (array)[(count)] = (__VA_ARGS__), (count)++)

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, low, high) MAX((low), MIN((value), (high)))

/* Moves one item of an array, shifting those in between. */
void memory_move_item(void *array, size_t size, int from, int to);

/* Many small blocks that are freed together. A zeroed arena is empty. */
struct arena {
    struct arena_block *blocks;
    size_t used, size;
};

void *arena_alloc(struct arena *arena, size_t size) __attribute__((returns_nonnull));
char *arena_text(struct arena *arena, const char *text, size_t length);
void arena_free(struct arena *arena);

#endif
