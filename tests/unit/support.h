#ifndef CREWPLAN_TESTS_SUPPORT_H
#define CREWPLAN_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
/* The project has a fail() of its own. */
#undef fail

#include "base/memory.h"
#include "solve/solve.h"

#define TEST(name) static void name(void **state __attribute__((unused)))

/* An undated time in ticks. */
#define UNITS(count) ((tick)(count)*DECIMAL_ONE)

/* Everything here fails the test in hand when it cannot deliver, so call it on the main thread. */

void assert_contains(const char *text, const char *part);
/* A failure prints the complaint with the plan, which a generated one needs to be understood. */
#define assert_about(plan, holds, ...) ((holds) ? (void)0 : fail_about(plan, __VA_ARGS__))
_Noreturn void fail_about(const struct plan *plan, const char *format, ...) PRINTF_LIKE(2, 3);

struct plan *plan_from(const char *yaml);
struct plan *example_plan(const char *name);
struct problem *problem_from(const char *yaml);
/* The caller frees it. `extension` is yaml or json. */
struct text plan_spelled(const struct plan *plan, const char *extension);

/* One thread, few episodes and an iteration limit: quick, and the same every time. */
struct request brief_request(const char *solver);
/* Whether a failure is a solver's way of not taking a plan: a rule, a size or a missing library. */
bool is_declined(const struct error *error);
/* Skips the test in hand if this build lacks the solver. */
void require_solver(const char *solver);
struct outcome *solved(const struct plan *plan, const char *solver);
struct outcome *solved_from(const char *yaml, const char *solver);
struct slot slot_of(const struct outcome *outcome, const char *task);

#endif
