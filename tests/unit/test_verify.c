/* The verifier accepts each rule just kept, and names it when just broken. */
#include "schedule/verify.h"
#include "support.h"

struct trial {
    const char *plan;
    struct slot kept[2], broken[2];
    const char *complaint;
};

enum { A, B };

/* clang-format off */
#define ON(who, from, to) MINUTES(who, UNITS(from), UNITS(to))
#define MINUTES(who, from, to) {.start = (from), .end = (to), .worker = (who)}
#define AT(day, hour) ((day) * DAY + (hour) * HOUR)
/* clang-format on */

static void try_all(const struct trial *trials, int count)
{
    for (int i = 0; i < count; i++) {
        struct faults faults = {0};
        struct plan *plan = plan_from(trials[i].plan);
        const bool valid = verify_schedule(plan, trials[i].kept, &faults);
        assert_about(plan, valid, "%s", valid ? "" : faults.items[0]);
        assert_about(plan, !verify_schedule(plan, trials[i].broken, &faults), "not seen: %s",
                     trials[i].complaint);
        assert_contains(faults.items[0], trials[i].complaint);
        faults_free(&faults);
        plan_free(plan);
    }
}

#define ONE(site, task) "{" site "tasks: [{name: X, " task "}]}"
#define CREW "workers: [A, B], "
#define DATED "start: 2027-03-01, " CREW

TEST(wrong_workers_and_lengths_are_seen)
{
    static const struct trial trials[] = {
        {ONE(CREW, "times: {A: 2}"), {ON(A, 0, 2)}, {ON(B, 0, 2)}, "cannot do it"},
        {ONE(CREW, "times: 2"), {ON(B, 0, 2)}, {ON(NOBODY, 0, 2)}, "given to nobody"},
        {ONE(CREW, "takes: 2"), {ON(NOBODY, 0, 2)}, {ON(A, 0, 2)}, "cannot do it"},
        {ONE(CREW, "times: 2"), {ON(A, 0, 2)}, {MINUTES(A, 0, 1999)}, "less time"},
        {ONE(CREW, "times: 2"), {ON(A, 0, 2)}, {MINUTES(A, 0, 2001)}, "more time"},
        {ONE(CREW, "times: 0"), {ON(A, 2, 2)}, {ON(A, 2, 1)}, "does not end when"},
        {ONE(CREW, "times: 2"),
         {ON(A, 0, 2)},
         {MINUTES(A, TICK_NEVER, TICK_NEVER)},
         "not in the schedule"},
        {ONE("workers: [A, {name: B, out: true}], ", "times: 2"),
         {ON(A, 0, 2)},
         {ON(B, 0, 2)},
         "taken out"},
    };
    try_all(trials, COUNT(trials));
}

TEST(early_starts_and_moved_pins_are_seen)
{
    static const struct trial trials[] = {
        {ONE(CREW, "times: 2"), {ON(A, 0, 2)}, {ON(A, -1, 1)}, "before the plan"},
        {ONE("now: 3, " CREW, "times: 2"), {ON(A, 3, 5)}, {ON(A, 2, 4)}, "before 'now'"},
        {ONE(CREW, "times: 2, not_before: 3"), {ON(A, 3, 5)}, {ON(A, 2, 4)}, "not_before"},
        {ONE(CREW, "times: 2, pin: {worker: B}"), {ON(B, 0, 2)}, {ON(A, 0, 2)}, "pinned worker"},
        {ONE(CREW, "times: 2, pin: {start: 1}"), {ON(A, 1, 3)}, {ON(A, 2, 4)}, "pinned start"},
        {ONE(DATED, "times: 1, pin: {start: 2027-03-02}"),
         {MINUTES(A, AT(1, 8), AT(1, 9))},
         {MINUTES(A, AT(1, 9), AT(1, 10))},
         "pinned start"},
    };
    try_all(trials, COUNT(trials));
}

TEST(work_outside_working_time_is_seen)
{
    static const struct trial trials[] = {
        {ONE(DATED, "times: 1"),
         {MINUTES(A, AT(0, 8), AT(0, 9))},
         {MINUTES(A, AT(0, 7), AT(0, 9))},
         "outside working time"},
        {ONE(DATED, "times: 4"),
         {MINUTES(A, AT(0, 8), AT(0, 12))},
         {MINUTES(A, AT(0, 8), AT(0, 13))},
         "does not end when"},
        {ONE(DATED, "times: 1"),
         {MINUTES(A, AT(4, 8), AT(4, 9))},
         {MINUTES(A, AT(5, 8), AT(5, 9))},
         "less time"},
        {ONE("holidays: [2027-03-02], " DATED, "times: 9"),
         {MINUTES(A, AT(0, 8), AT(2, 9))},
         {MINUTES(A, AT(0, 8), AT(1, 9))},
         "less time"},
        {ONE("workers: [A, {name: B, away: [1..2]}], ", "times: 2, needs: [B]"),
         {ON(A, 0, 3)},
         {ON(A, 0, 2)},
         "less time"},
        {ONE(DATED, "times: 2, pause: never"),
         {MINUTES(A, AT(0, 10), AT(0, 12))},
         {MINUTES(A, AT(0, 11), AT(0, 14))},
         "pauses"},
        {ONE(DATED, "times: 2, pause: breaks"),
         {MINUTES(A, AT(0, 11), AT(0, 14))},
         {MINUTES(A, AT(0, 16), AT(1, 9))},
         "the day it starts"},
        {ONE(DATED, "times: 0"),
         {MINUTES(A, 0, 0)},
         {MINUTES(A, 2 * DATED_LIMIT, 2 * DATED_LIMIT)},
         "50 years"},
    };
    try_all(trials, COUNT(trials));
}

#define TWO(site, both, second)                                                                    \
    "{" site "resources: [Van], tasks: [{name: X, times: 4" both                                   \
    "}, {name: Y, times: 2" both second "}]}"
#define LINKED(site, link) TWO(site, "", ", after: [{task: X, " link "}]")

TEST(broken_links_are_seen)
{
    static const char link[] = "'Y' breaks its link to 'X'";
    static const struct trial trials[] = {
        {LINKED(CREW, ""), {ON(A, 5, 9), ON(B, 9, 11)}, {ON(A, 5, 9), ON(B, 8, 10)}, link},
        {LINKED(CREW, "type: SS"), {ON(A, 5, 9), ON(B, 5, 7)}, {ON(A, 5, 9), ON(B, 4, 6)}, link},
        {LINKED(CREW, "type: FF"), {ON(A, 5, 9), ON(B, 7, 9)}, {ON(A, 5, 9), ON(B, 6, 8)}, link},
        {LINKED(CREW, "type: SF"), {ON(A, 5, 9), ON(B, 3, 5)}, {ON(A, 5, 9), ON(B, 2, 4)}, link},
        {LINKED(CREW, "wait: 2"), {ON(A, 0, 4), ON(B, 6, 8)}, {ON(A, 0, 4), ON(B, 5, 7)}, link},
        {LINKED(CREW, "lag: -1"), {ON(A, 0, 4), ON(B, 3, 5)}, {ON(A, 0, 4), ON(B, 2, 4)}, link},
        {LINKED(DATED, "lag: 1"),
         {MINUTES(A, AT(4, 13), AT(4, 17)), MINUTES(B, AT(7, 9), AT(7, 11))},
         {MINUTES(A, AT(4, 13), AT(4, 17)), MINUTES(B, AT(7, 8), AT(7, 10))},
         link},
    };
    try_all(trials, COUNT(trials));
}

TEST(double_bookings_are_seen)
{
    static const struct trial trials[] = {
        {TWO(CREW, "", ""), {ON(A, 0, 4), ON(A, 4, 6)}, {ON(A, 0, 4), ON(A, 3, 5)}, "both hold A"},
        {TWO(CREW, ", needs: [Van]", ""),
         {ON(A, 0, 4), ON(B, 4, 6)},
         {ON(A, 0, 4), ON(B, 1, 3)},
         "both hold Van"},
        {TWO(CREW, "", ", needs: [A]"),
         {ON(A, 0, 4), ON(A, 4, 6)},
         {ON(A, 0, 4), ON(B, 0, 2)},
         "both hold A"},
    };
    try_all(trials, COUNT(trials));
}

TEST(rewritten_progress_is_seen)
{
    static const char done[] =
        ONE(CREW, "times: 2, not_before: 9, done: {worker: A, start: 1, end: 6}");
    static const char started[] =
        ONE("now: 4, " CREW, "times: 9, started: {worker: A, start: 1, left: 2}");
    static const struct trial trials[] = {
        {done, {ON(A, 1, 6)}, {ON(A, 1, 3)}, "recorded progress"},
        {done, {ON(A, 1, 6)}, {ON(B, 1, 6)}, "recorded progress"},
        {started, {ON(A, 1, 6)}, {ON(A, 4, 6)}, "recorded progress"},
        {started, {ON(A, 1, 6)}, {ON(A, 1, 10)}, "more time"},
    };
    try_all(trials, COUNT(trials));
}

TEST(no_outcome_is_made_of_a_broken_schedule)
{
    struct error error;
    struct problem *problem = problem_from(ONE(CREW, "times: 2"));
    const struct slot too_short = ON(A, 0, 1);
    assert_null(outcome_new(problem, &too_short, &error));
    assert_contains(error.message, "'X' is given less time");
    problem_release(problem);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wrong_workers_and_lengths_are_seen),
        cmocka_unit_test(early_starts_and_moved_pins_are_seen),
        cmocka_unit_test(work_outside_working_time_is_seen),
        cmocka_unit_test(broken_links_are_seen),
        cmocka_unit_test(double_bookings_are_seen),
        cmocka_unit_test(rewritten_progress_is_seen),
        cmocka_unit_test(no_outcome_is_made_of_a_broken_schedule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
