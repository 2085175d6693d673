#include "solve/solvers.h"

#include "base/memory.h"

#include <string.h>

/* A new solver is a file that defines NAME_solver, and a row here. */
#define SOLVERS(ROW)                                                                               \
    ROW(auto)                                                                                      \
    ROW(exact)                                                                                     \
    ROW(milp)                                                                                      \
    ROW(a1)                                                                                        \
    ROW(a2)                                                                                        \
    ROW(qlm)                                                                                       \
    ROW(qlearn)                                                                                    \
    ROW(qlinear)                                                                                   \
    ROW(ss)                                                                                        \
    ROW(h1)                                                                                        \
    ROW(lpt)                                                                                       \
    ROW(greedy)                                                                                    \
    ROW(random)

#define DECLARE(name) extern const struct solver name##_solver;
#define ADDRESS(name) &name##_solver,
SOLVERS(DECLARE)
static const struct solver *const solvers[] = {SOLVERS(ADDRESS)};

int solver_count(void)
{
    return COUNT(solvers);
}

const struct solver *solver_at(int index)
{
    return solvers[index];
}

const struct solver *solver_named(const char *name, struct error *error)
{
    struct suggestion suggestion = {.word = name};
    for (int i = 0; i < COUNT(solvers); i++) {
        if (strcmp(solvers[i]->name, name) == 0) {
            return solvers[i];
        }
        suggestion_offer(&suggestion, solvers[i]->name);
    }
    fail_unknown(error, "solver", &suggestion, "'crewplan solvers' lists them");
    return NULL;
}
