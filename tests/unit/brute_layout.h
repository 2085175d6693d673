#ifndef CREWPLAN_TESTS_BRUTE_LAYOUT_H
#define CREWPLAN_TESTS_BRUTE_LAYOUT_H

#include "brute_world.h"

/* The first `placed` tasks of a plan, each with a choice and one of its spans; and the rules
 * between them. */
struct layout {
    int placed;
    const struct choice *chosen[MOST];
    int at[MOST];
};

struct holder {
    int task;
    const struct claim *claim;
};

/* Claims that are all in force at one moment, and cannot be. */
struct clash {
    struct holder holders[MOST];
    int count;
};

static inline struct span layout_span(const struct layout *layout, int task)
{
    return layout->chosen[task]->spans[layout->at[task]];
}

/* When a claim is in force. It may be empty. */
struct span layout_claim_span(const struct world *world, const struct layout *layout,
                              struct holder holder);
/* Whether the choices keep `same_as` and the stocks, which do not depend on times. */
bool layout_choices_agree(const struct world *world, const struct layout *layout);
/* Whether the task is late enough for the links into it, and for a `within` on those out of it. */
bool layout_keeps_links(const struct world *world, const struct layout *layout, int index);
bool layout_find_clash(const struct world *world, const struct layout *layout, struct clash *clash);
void layout_measure(const struct world *world, const struct layout *layout, tick *late,
                    tick *finish);
void layout_write(const struct layout *layout, struct slot *slots);

#endif
