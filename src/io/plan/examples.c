#include "io/plan/examples.h"

#include "base/memory.h"

#include <string.h>

static const unsigned char refit[] = {
#include "data/refit.inc"
};
static const unsigned char block[] = {
#include "data/block.inc"
};
static const unsigned char renovation[] = {
#include "data/renovation.inc"
};
static const unsigned char office[] = {
#include "data/office.inc"
};
static const unsigned char toy[] = {
#include "data/toy.inc"
};

static const struct example examples[] = {
    {"example:refit", "one flat, with gangs and day rates", refit},
    {"example:block", "eight flats, with one crew", block},
    {"example:renovation", "a flat, six trades, with dates", renovation},
    {"example:office", "seven tasks, two workers", office},
    {"example:toy", "four tasks, for Q-learning", toy},
};

int example_count(void)
{
    return COUNT(examples);
}

const struct example *example_at(int index)
{
    return &examples[index];
}

bool example_is_named(const char *path)
{
    return string_starts(path, "example:");
}

bool example_read(const char *path, struct text *contents, struct error *error)
{
    struct text names = {0};
    for (int i = 0; i < COUNT(examples); i++) {
        if (strcmp(examples[i].path, path) == 0) {
            text_add(contents, (const char *)examples[i].contents);
        }
        text_add_listed(&names, examples[i].path, i, COUNT(examples));
    }
    const bool found =
        contents->length || fail(error, "no such example; there are %s", text_string(&names));
    text_free(&names);
    return found;
}
