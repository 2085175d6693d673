#include "base/names.h"

#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct name_entry {
    const char *name;
    int value;
};

static struct name_entry *locate(const struct names *names, const char *name)
{
    uint64_t hash = 0xCBF29CE484222325U; /* FNV-1a */
    for (const char *at = name; *at; at++) {
        hash = (hash ^ (unsigned char)*at) * 0x100000001B3U;
    }
    size_t slot = (size_t)(hash ^ (hash >> 32)) & (names->capacity - 1);
    while (names->entries[slot].name && strcmp(names->entries[slot].name, name) != 0) {
        slot = (slot + 1) & (names->capacity - 1);
    }
    return &names->entries[slot];
}

int names_find(const struct names *names, const char *name)
{
    const struct name_entry *entry = names->count ? locate(names, name) : NULL;
    return entry && entry->name ? entry->value : -1;
}

void names_add(struct names *names, const char *name, int value)
{
    if (2 * names->count >= names->capacity) {
        const struct names old = *names;
        names->capacity = old.capacity ? 2 * old.capacity : 32;
        names->entries = NEW(struct name_entry, names->capacity);
        for (size_t i = 0; i < old.capacity; i++) {
            if (old.entries[i].name) {
                *locate(names, old.entries[i].name) = old.entries[i];
            }
        }
        free(old.entries);
    }
    *locate(names, name) = (struct name_entry){name, value};
    names->count++;
}

void names_free(struct names *names)
{
    free(names->entries);
    *names = (struct names){0};
}
