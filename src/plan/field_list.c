#include "plan/field_list.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

void list_add_quoted(struct text *out, const char *name)
{
    text_add(out, "\"");
    for (; *name; name++) {
        text_add_bytes(out, name, 1);
        text_add(out, *name == '"' ? "\"" : "");
    }
    text_add(out, "\"");
}

void list_add_name(struct text *out, const char *name)
{
    if (strchr(name, ',') || strchr("\"+ ", *name) || name[strlen(name) - 1] == ' ') {
        list_add_quoted(out, name);
    } else {
        text_add(out, name);
    }
}

const char *list_skip_quoted(const char *entry)
{
    while (*entry == '"') {
        const char *closing = strchr(entry + 1, '"');
        entry = closing ? closing + 1 : entry + strlen(entry);
    }
    return entry;
}

static const char *entry_end(const char *entry)
{
    const char *rest = list_skip_quoted(string_skip_blanks(entry));
    return rest + strcspn(rest, ",");
}

struct pieces list_split(const char *string)
{
    struct pieces entries = {0};
    while (*string) {
        const char *end = entry_end(string);
        if (string_skip_blanks(string) != end) {
            PUSH(entries.items, entries.count, string_trimmed(string, (size_t)(end - string)));
        }
        string = end + (*end != '\0');
    }
    return entries;
}

size_t list_last_entry(const char *string)
{
    const char *entry = string;
    while (*entry_end(entry)) {
        entry = entry_end(entry) + 1;
    }
    return (size_t)(string_skip_blanks(entry) - string);
}

char *list_name(const char *entry, size_t length)
{
    char *name = string_trimmed(entry, length);
    if (*name == '"') {
        char *kept = name;
        for (const char *at = name + 1; *at && (*at != '"' || *++at == '"'); at++) {
            *kept++ = *at;
        }
        *kept = '\0';
    }
    return name;
}
