#ifndef CREWPLAN_TESTS_BRUTE_LAYOUT_H
#define CREWPLAN_TESTS_BRUTE_LAYOUT_H

#include "brute_world.h"

/* Some of a plan's tasks, each with a choice and one of its spans; and the rules between them. */
struct layout {
    const struct choice *chosen[MOST]; /* NULL if it is not placed */
    int at[MOST];
};

static inline int layout_next(const struct layout *layout, int task)
{
    while (task < MOST && !layout->chosen[task]) {
        task++;
    }
    return task;
}

#define EACH_PLACED(name, layout)                                                                  \
    for (int name = layout_next((layout), 0); (name) < MOST;                                       \
         (name) = layout_next((layout), (name) + 1))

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
