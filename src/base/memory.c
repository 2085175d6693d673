#include "base/memory.h"

#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __linux__
#include <malloc.h>
#endif

enum { ARENA_BLOCK = 1 << 16, LARGEST_ITEM = 64 };

struct arena_block {
    struct arena_block *next;
    char bytes[];
};

void memory_exhausted(void)
{
    fputs("crewplan: out of memory\n", stderr);
    abort();
}

static void *checked(void *block)
{
    if (!block) {
        memory_exhausted();
    }
    return block;
}

void *memory_zeroed(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size));
}

void *memory_resize(void *block, size_t count, size_t size)
{
    return checked(count > SIZE_MAX / size ? NULL : realloc(block, (count ? count : 1) * size));
}

void *memory_copy(const void *block, size_t count, size_t size)
{
    void *copy = memory_resize(NULL, count, size);
    if (count) {
        memcpy(copy, block, count * size);
    }
    return copy;
}

void *memory_grow(void *block, size_t count, size_t size)
{
    size_t capacity = 4;
    while (capacity <= count) {
        capacity *= 2;
    }
#ifdef __linux__
    /* Some allocators, the sanitizers' among them, copy even when the size stays the same. */
    if (block && malloc_usable_size(block) / size >= capacity) {
        return block;
    }
#endif
    return memory_resize(block, capacity, size);
}

void memory_move_item(void *array, size_t size, int from, int to)
{
    char item[LARGEST_ITEM];
    char *source = (char *)array + (size_t)from * size;
    char *target = (char *)array + (size_t)to * size;
    assert(size <= sizeof item);
    memcpy(item, source, size);
    if (from < to) {
        memmove(source, source + size, (size_t)(to - from) * size);
    } else {
        memmove(target + size, target, (size_t)(from - to) * size);
    }
    memcpy(target, item, size);
}

static void *arena_take(struct arena *arena, size_t size, size_t alignment)
{
    size_t at = (arena->used + alignment - 1) & ~(alignment - 1);
    if (!arena->blocks || at + size > arena->size) {
        arena->size = MAX(size, (size_t)ARENA_BLOCK);
        struct arena_block *block = memory_zeroed(1, sizeof *block + arena->size);
        block->next = arena->blocks;
        arena->blocks = block;
        at = 0;
    }
    arena->used = at + size;
    return arena->blocks->bytes + at;
}

void *arena_alloc(struct arena *arena, size_t size)
{
    return arena_take(arena, size, sizeof(void *));
}

char *arena_text(struct arena *arena, const char *text, size_t length)
{
    return memcpy(arena_take(arena, length + 1, 1), text, length);
}

void arena_free(struct arena *arena)
{
    while (arena->blocks) {
        struct arena_block *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
    *arena = (struct arena){0};
}
