/* MS Project lists resources as "Mason[50%],Mixer", so it refuses those marks in a name. */
#include "io/project/write_names.h"

#include "base/memory.h"
#include "base/names.h"
#include "io/text/spelling.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Which of the two it is depends on the reader's country. */
#define LIST_SEPARATORS ",;"

static bool is_refused(const char *name)
{
    return strpbrk(name, LIST_SEPARATORS "[]") != NULL;
}

static char *respelt(const char *name)
{
    struct text spelling = {0};
    for (const char *at = name; *at; at++) {
        if (strchr(LIST_SEPARATORS, *at)) {
            text_add(&spelling, at[1] == ' ' ? "" : " ");
        } else {
            text_add_bytes(&spelling, *at == '[' ? "(" : *at == ']' ? ")" : at, 1);
        }
    }
    if (!*string_skip_blanks(text_string(&spelling))) {
        text_add(&spelling, "Resource");
    }
    char *trimmed = string_trimmed(text_string(&spelling), spelling.length);
    text_free(&spelling);
    return trimmed;
}

struct roster {
    struct names taken;
    struct arena arena;
};

/* False if another has the name, in any letter case. */
static bool claim(struct roster *names, const char *name)
{
    char *folded = arena_text(&names->arena, name, strlen(name));
    for (char *at = folded; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    const bool vacant = names_find(&names->taken, folded) < 0;
    if (vacant) {
        names_add(&names->taken, folded, 0);
    }
    return vacant;
}

static void rename_member(struct member *member, struct roster *names)
{
    char *stem = respelt(member->name);
    struct text name = {0};
    text_add(&name, stem);
    for (int number = 2; !claim(names, text_string(&name)); number++) {
        text_clear(&name);
        text_addf(&name, "%s %d", stem, number);
    }
    string_replace(&member->name, text_string(&name));
    text_free(&name);
    free(stem);
}

void mspdi_fit_names(struct plan *plan)
{
    struct members *const lists[] = {&plan->workers, &plan->resources};
    struct roster names = {0};
    for (int l = 0; l < COUNT(lists); l++) {
        for (int i = 0; i < lists[l]->count; i++) {
            claim(&names, lists[l]->items[i]->name);
        }
    }
    for (int l = 0; l < COUNT(lists); l++) {
        for (int i = 0; i < lists[l]->count; i++) {
            if (is_refused(lists[l]->items[i]->name)) {
                rename_member(plan_change_member(lists[l], i), &names);
            }
        }
    }
    names_free(&names.taken);
    arena_free(&names.arena);
}
