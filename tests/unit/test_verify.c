/* The verifier accepts each rule just kept, and names it when just broken. */
#include "support.h"
#include "verify/verify.h"

struct trial {
    const char *plan;
    struct slot kept[3], broken[3];
    const char *complaint;
};

enum { A, B, C, D };

/* clang-format off */
#define ON(who, from, to) MINUTES(who, UNITS(from), UNITS(to))
#define MINUTES(who, from, to) {.start = (from), .end = (to), .worker = (who)}
#define WAY(number, who, from, to) {.start = UNITS(from), .end = UNITS(to), .worker = (who), .way = (number)}
#define GANG(who, from, to, count, ...) {.start = UNITS(from), .end = UNITS(to), .worker = (who), .team = {(count), {__VA_ARGS__}}}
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
         {ON(A, 0, 4), ON(B, 4, 6)},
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

#define TRADES                                                                                     \
    "workers: [{name: A, trades: [Joiner]}, {name: B, trades: {Joiner: 0.7, Mate: 1}}, "           \
    "{name: C, trades: [Mate]}, {name: D, trades: [Mate], away: [6..7]}], "
#define PAIR(site, first, second) "{" site "tasks: [{name: X, " first "}, {name: Y, " second "}]}"
#define UNLIKELY "events: {Rot: 0.1}, "

TEST(wrong_leads_are_seen)
{
    static const struct trial trials[] = {
        {ONE(TRADES, "times: {Joiner: 2}"), {ON(A, 0, 2)}, {ON(C, 0, 2)}, "cannot do it"},
        {ONE(TRADES, "times: {Joiner: 2}"),
         {MINUTES(B, 0, 2858)},
         {MINUTES(B, 0, 2857)},
         "less time"},
        {ONE(TRADES, "times: {Joiner: 7, Mate: 9}"), {ON(B, 0, 9)}, {ON(B, 0, 10)}, "more time"},
        {ONE(TRADES, "times: {Mate: 1, B: 3, Joiner: 1}"),
         {ON(B, 0, 3)},
         {ON(B, 0, 1)},
         "less time"},
        {ONE(CREW, "times: 2, needs: [B]"),
         {ON(A, 0, 2)},
         {ON(B, 0, 2)},
         "is led by B, whom it needs as a helper, though A could"},
        {ONE(CREW, "times: {B: 2}, needs: [B]"), {ON(B, 0, 2)}, {ON(A, 0, 2)}, "cannot do it"},
        {ONE(CREW, "times: {A: 2, B: 0}, needs: [B]"), {ON(B, 0, 0)}, {ON(A, 0, 0)}, "less time"},
        {PAIR(CREW, "times: 1", "times: 1, same_as: X"),
         {ON(B, 0, 1), ON(B, 1, 2)},
         {ON(B, 0, 1), ON(A, 1, 2)},
         "'Y' does not have the same lead as 'X'"},
        {PAIR(CREW, "times: 1, same_as: Y, done: {worker: B, start: 0, end: 1}", "times: 1"),
         {ON(B, 0, 1), ON(A, 1, 2)},
         {ON(A, 0, 1), ON(A, 1, 2)},
         "recorded progress"},
        {PAIR(CREW, "times: 1, done: {worker: B, start: 0, end: 1}", "times: 1, same_as: X"),
         {ON(B, 0, 1), ON(B, 1, 2)},
         {ON(B, 0, 1), ON(A, 1, 2)},
         "same lead"},
        {PAIR(UNLIKELY CREW, "times: 1, if: Rot", "times: 1, same_as: X"),
         {ON(NOBODY, 0, 0), ON(B, 0, 1)},
         {ON(B, 0, 0), ON(B, 0, 1)},
         "not expected"},
    };
    try_all(trials, COUNT(trials));
}

TEST(wrong_helpers_are_seen)
{
    static const struct trial trials[] = {
        {ONE(TRADES, "times: 2, needs: {Mate: 2}"),
         {GANG(A, 0, 2, 2, B, C)},
         {GANG(A, 0, 2, 1, B)},
         "too few helpers: it needs 2 of the trade Mate"},
        {ONE(TRADES, "times: 2, needs: [Mate]"),
         {GANG(A, 0, 2, 1, C)},
         {GANG(A, 0, 2, 2, B, C)},
         "no place for C"},
        {ONE(TRADES, "times: 2, needs: [Mate]"),
         {GANG(B, 0, 2, 1, C)},
         {GANG(B, 0, 2, 1, A)},
         "too few helpers"},
        {ONE(TRADES, "times: 2, needs: [Mate]"),
         {GANG(B, 0, 2, 1, C)},
         {GANG(B, 0, 2, 1, B)},
         "has B in two places"},
        {ONE(TRADES, "times: 2, needs: [Mate, C]"),
         {GANG(A, 0, 2, 1, B)},
         {GANG(A, 0, 2, 1, C)},
         "has C in two places"},
        {ONE(TRADES, "times: 2, needs: {Mate: 2}"),
         {GANG(A, 0, 2, 2, B, C)},
         {GANG(A, 0, 2, 2, C, C)},
         "has C in two places"},
        {ONE(TRADES, "times: 2, needs: [Mate, Joiner]"),
         {GANG(A, 0, 2, 2, B, C)},
         {GANG(A, 0, 2, 1, B)},
         "too few helpers"},
        {ONE(TRADES, "times: 7, needs: [Mate]"),
         {GANG(A, 0, 8, 1, D)},
         {GANG(A, 0, 7, 1, D)},
         "less time"},
        {ONE(TRADES, "times: 0, needs: [Mate]"),
         {ON(A, 0, 0)},
         {GANG(A, 0, 0, 1, C)},
         "takes no time, but has helpers"},
        {ONE(UNLIKELY TRADES, "times: 1, needs: [Mate], if: Rot"),
         {ON(NOBODY, 0, 0)},
         {GANG(NOBODY, 0, 0, 1, C)},
         "not expected"},
        {ONE("workers: [{name: A, trades: [Mate]}, {name: B, trades: [Mate], out: true}], ",
             "takes: 1, needs: [Mate]"),
         {GANG(NOBODY, 0, 1, 1, A)},
         {GANG(NOBODY, 0, 1, 1, B)},
         "taken out"},
        {PAIR(TRADES, "times: 2, needs: [Mate]", "times: 2"),
         {GANG(A, 0, 2, 1, C), ON(B, 0, 2)},
         {GANG(A, 0, 2, 1, B), ON(B, 0, 2)},
         "both hold B"},
        {ONE(TRADES, "times: 2, needs: [Mate], done: {worker: A, start: 0, end: 1, helpers: [C]}"),
         {GANG(A, 0, 1, 1, C)},
         {GANG(A, 0, 1, 1, D)},
         "recorded helpers"},
    };
    try_all(trials, COUNT(trials));
}

#define THINGS                                                                                     \
    TRADES                                                                                         \
    "resources: [{name: Fan, capacity: 3}, {name: Flat, people: 2}, {name: Sand, stock: 5}], "

TEST(overdrawn_things_are_seen)
{
    static const struct trial trials[] = {
        {PAIR(THINGS, "takes: 2, needs: {Fan: 2}", "takes: 2, needs: {Fan: 2}"),
         {ON(NOBODY, 0, 2), ON(NOBODY, 2, 4)},
         {ON(NOBODY, 0, 2), ON(NOBODY, 1, 3)},
         "'Y' makes 4 of Fan in use at 1, but its capacity is 3"},
        {PAIR(THINGS, "takes: 2, needs: {Fan: 2}",
              "ways: [{name: P, takes: 2}, {name: Q, takes: 2, needs: [Fan]}], needs: [Fan]"),
         {ON(NOBODY, 0, 2), WAY(1, NOBODY, 0, 2)},
         {ON(NOBODY, 0, 2), WAY(2, NOBODY, 0, 2)},
         "capacity is 3"},
        {PAIR(THINGS, "times: 2, needs: [Flat, Mate]", "times: 2, needs: [Flat]"),
         {GANG(A, 0, 2, 1, C), ON(B, 2, 4)},
         {GANG(A, 0, 2, 1, C), ON(B, 1, 3)},
         "'Y' makes 3 people in Flat at 1, but it has room for 2"},
        {PAIR(THINGS, "times: 2, needs: {Sand: 3.5}, done: {worker: A, start: 0, end: 1}",
              "ways: [{name: P, takes: 0, needs: {Sand: 1.5}}, {name: Q, takes: 0, needs: {Sand: "
              "1.6}}]"),
         {ON(A, 0, 1), WAY(1, NOBODY, 0, 0)},
         {ON(A, 0, 1), WAY(2, NOBODY, 0, 0)},
         "the tasks use 5.1 of Sand, but the stock is 5"},
        {PAIR(UNLIKELY THINGS, "times: 2, needs: {Sand: 4, Fan: 1}, closes: {Fan: 9}, if: Rot",
              "times: 1, needs: {Sand: 4, Fan: 1}"),
         {ON(NOBODY, 0, 0), ON(A, 0, 1)},
         {ON(NOBODY, 0, 2), ON(A, 0, 1)},
         "more time"},
    };
    try_all(trials, COUNT(trials));
}

#define SCREED "times: 2, needs: [Fan], closes: {Fan: 3}"
#define LAID ", done: {worker: A, start: 0, end: 2}"

TEST(work_in_a_closed_place_is_seen)
{
    static const struct trial trials[] = {
        {PAIR(THINGS, SCREED, "times: 1, needs: [Fan]"),
         {ON(A, 0, 2), ON(B, 5, 6)},
         {ON(A, 0, 2), ON(B, 4, 5)},
         "'Y' needs Fan while it is closed after 'X'"},
        {PAIR(THINGS, SCREED, "times: 2, needs: [Fan]"),
         {ON(A, 0, 2), ON(B, 0, 2)},
         {ON(A, 0, 2), ON(B, 1, 3)},
         "while it is closed"},
        {PAIR(THINGS, SCREED, SCREED),
         {ON(A, 0, 2), ON(B, 5, 7)},
         {ON(A, 0, 2), ON(B, 0, 2)},
         "closes Fan while it is closed"},
        {PAIR("now: 3, " THINGS, SCREED LAID, "times: 1, needs: [Fan]"),
         {ON(A, 0, 2), ON(B, 5, 6)},
         {ON(A, 0, 2), ON(B, 3, 4)},
         "while it is closed"},
        {"{now: 3, " THINGS "tasks: [{name: X, " SCREED LAID "}, {name: Y, " SCREED
         ", started: {worker: B, start: 1, left: 1}}, {name: Z, times: 1, needs: [Fan]}]}",
         {ON(A, 0, 2), ON(B, 1, 4), ON(C, 7, 8)},
         {ON(A, 0, 2), ON(B, 1, 4), ON(C, 6, 7)},
         "'Z' needs Fan while it is closed after 'Y'"},
    };
    try_all(trials, COUNT(trials));
}

#define WAYS "ways: [{name: Own, times: 3}, {name: Bought, takes: 1}]"

TEST(wrong_ways_are_seen)
{
    static const struct trial trials[] = {
        {ONE(CREW, WAYS),
         {WAY(2, NOBODY, 0, 1)},
         {ON(NOBODY, 0, 1)},
         "not done in one of its ways"},
        {ONE(CREW, WAYS), {WAY(1, A, 0, 3)}, {WAY(3, A, 0, 3)}, "not done in one of its ways"},
        {ONE(CREW, "times: 3"), {ON(A, 0, 3)}, {WAY(1, A, 0, 3)}, "not done in one of its ways"},
        {ONE(CREW, WAYS), {WAY(1, A, 0, 3)}, {WAY(1, A, 0, 1)}, "less time"},
        {ONE(CREW, WAYS ", pin: {way: Own}"),
         {WAY(1, A, 0, 3)},
         {WAY(2, NOBODY, 0, 1)},
         "pinned way"},
        {ONE(CREW, WAYS ", done: {worker: A, way: Own, start: 0, end: 1}"),
         {WAY(1, A, 0, 1)},
         {WAY(2, A, 0, 1)},
         "recorded way"},
        {ONE(UNLIKELY CREW, WAYS ", if: Rot"),
         {ON(NOBODY, 0, 0)},
         {WAY(2, NOBODY, 0, 0)},
         "but has a way"},
    };
    try_all(trials, COUNT(trials));
}

#define SATURDAY "extra: [2027-03-06], "
#define OWN(keys) "start: 2027-03-01, workers: [A, {name: B, " keys "}], "

TEST(clock_times_and_extra_days_are_held)
{
    static const struct trial trials[] = {
        {ONE(DATED, "elapsed: 2d"),
         {MINUTES(NOBODY, AT(4, 22), AT(6, 22))},
         {MINUTES(NOBODY, AT(0, 8), AT(1, 17))},
         "less time than the 2d"},
        {ONE(DATED, "elapsed: 1"),
         {MINUTES(NOBODY, 0, HOUR)},
         {MINUTES(A, 0, HOUR)},
         "cannot do it"},
        {LINKED(CREW, "wait: 1, within: 2"),
         {ON(A, 0, 4), ON(B, 6, 8)},
         {ON(A, 0, 4), ON(B, 7, 9)},
         "'Y' comes 3 after 'X', but must be within 2"},
        {LINKED(CREW, "type: FF, within: 0"),
         {ON(A, 0, 4), ON(B, 2, 4)},
         {ON(A, 0, 4), ON(B, 3, 5)},
         "must be within 0"},
        {ONE(SATURDAY DATED, "times: 5"),
         {MINUTES(A, AT(5, 8), AT(5, 14))},
         {MINUTES(A, AT(5, 8), AT(5, 13))},
         "less time"},
        {ONE(SATURDAY "holidays: [2027-03-05..2027-03-06], " DATED, "takes: 1"),
         {MINUTES(NOBODY, AT(5, 8), AT(5, 9))},
         {MINUTES(NOBODY, AT(4, 8), AT(4, 9))},
         "less time"},
        {ONE(SATURDAY OWN("week: {Mon-Fri: 08:00-16:00}"), "times: 1"),
         {MINUTES(A, AT(5, 8), AT(5, 9))},
         {MINUTES(B, AT(5, 8), AT(5, 9))},
         "less time"},
        {ONE(SATURDAY OWN("away: [2027-03-06]"), "times: 1"),
         {MINUTES(A, AT(5, 8), AT(5, 9))},
         {MINUTES(B, AT(5, 8), AT(5, 9))},
         "less time"},
        {ONE(OWN("extra: [2027-03-06 18:00..2027-03-06 19:00]"), "times: 1"),
         {MINUTES(B, AT(5, 18), AT(5, 19))},
         {MINUTES(A, AT(5, 18), AT(5, 19))},
         "less time"},
        {ONE(OWN("week: {Tue: 06:00-07:00, Wed: 08:00-09:00}, extra: [2027-03-06]"), "times: 1"),
         {MINUTES(B, AT(5, 6), AT(5, 7))},
         {MINUTES(B, AT(5, 8), AT(5, 9))},
         "less time"},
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
        cmocka_unit_test(wrong_leads_are_seen),
        cmocka_unit_test(wrong_helpers_are_seen),
        cmocka_unit_test(overdrawn_things_are_seen),
        cmocka_unit_test(work_in_a_closed_place_is_seen),
        cmocka_unit_test(wrong_ways_are_seen),
        cmocka_unit_test(clock_times_and_extra_days_are_held),
        cmocka_unit_test(no_outcome_is_made_of_a_broken_schedule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
