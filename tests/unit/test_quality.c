/*
 * A guard on how well the default solver searches. It counts iterations, so it gives the same
 * answer on any machine. The plans are of benchmark size, and built round a planted optimum.
 */
#include <stdlib.h>

#include "base/random.h"
#include "support.h"

enum { WORKERS = 10, PLANTED_HOURS = 120, CHAINS = 15, SEEDS = 3, ITERATIONS = 100000 };

enum variant { PLAIN, DATED, PINNED };

struct piece {
    int worker, start, hours;
};

/* Cuts each worker's time into tasks without a gap, and gives them in order of start. */
static int cut_pieces(struct random *random, struct piece *pieces)
{
    int busy_until[WORKERS] = {0};
    int count = 0;
    for (int hour = 0; hour < PLANTED_HOURS; hour++) {
        for (int w = 0; w < WORKERS; w++) {
            if (busy_until[w] == hour) {
                const int hours = 2 + random_below(random, 9);
                pieces[count] = (struct piece){w, hour, MIN(hours, PLANTED_HOURS - hour)};
                busy_until[w] += pieces[count++].hours;
            }
        }
    }
    return count;
}

static void add_times(struct text *yaml, struct piece piece, struct random *random)
{
    text_addf(yaml, "times: {W%d: %d", piece.worker, piece.hours);
    for (int other = 0, step = 0; other < 2; other++) {
        step += 1 + random_below(random, 4);
        text_addf(yaml, ", W%d: %d", (piece.worker + step) % WORKERS,
                  piece.hours + random_below(random, 4));
    }
    text_add(yaml, "}");
}

/* Nobody is idle in the planted schedule and nobody is quicker, so nothing ends sooner. */
static struct plan *planted_plan(int seed, enum variant variant)
{
    struct random random = random_seeded((uint64_t)seed, 0);
    struct piece pieces[WORKERS * PLANTED_HOURS];
    const int count = cut_pieces(&random, pieces);
    int last_in_chain[CHAINS];
    struct text yaml = {0};
    text_add(&yaml, variant ? "start: 2027-03-01\n" : "");
    text_add(&yaml, "resources: [Room0, Room1, Room2]\nworkers:\n");
    for (int w = 0; w < WORKERS; w++) {
        text_addf(&yaml, "- {name: W%d%s}\n", w, variant && w < 3 ? ", away: [2027-03-24]" : "");
    }
    text_add(&yaml, "tasks:\n");
    for (int c = 0; c < CHAINS; c++) {
        last_in_chain[c] = -1;
    }
    for (int t = 0; t < count; t++) {
        const struct piece piece = pieces[t];
        int chain = random_below(&random, CHAINS);
        while (last_in_chain[chain] >= 0 &&
               pieces[last_in_chain[chain]].start + pieces[last_in_chain[chain]].hours >
                   piece.start) {
            chain = (chain + 1) % CHAINS;
        }
        text_addf(&yaml, "- {name: T%d, ", t);
        add_times(&yaml, piece, &random);
        if (last_in_chain[chain] >= 0) {
            text_addf(&yaml, ", after: [T%d]", last_in_chain[chain]);
        }
        if (variant && piece.worker < 3 && t % 2) {
            text_addf(&yaml, ", needs: [Room%d]", piece.worker);
        }
        if (variant == PINNED && t % 10 == 0) {
            const int day = piece.start / 8;
            const int hour = piece.start % 8;
            text_addf(&yaml, ", pin: {worker: W%d, start: 2027-03-%02d %02d:00}", piece.worker,
                      1 + day + day / 5 * 2, 8 + hour + hour / 4);
        }
        text_add(&yaml, "}\n");
        last_in_chain[chain] = t;
    }
    struct plan *plan = plan_from(text_string(&yaml));
    text_free(&yaml);
    return plan;
}

/* The mean, in percent of the planted working time. */
static double distance(enum variant variant, int64_t iterations)
{
    double total = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        struct error error;
        struct plan *plan = planted_plan(seed, variant);
        struct request request = brief_request("auto");
        request.iterations = iterations;
        struct outcome *outcome = solve_plan(plan, &request, &error);
        assert_about(plan, outcome != NULL, "%s", error.message);
        const tick work = calendar_work(outcome->problem->site, 0, outcome->score.finish);
        const tick planted = PLANTED_HOURS * (variant ? HOUR : UNITS(1));
        assert_true(work >= planted);
        total += 100.0 * (double)(work - planted) / (double)planted / SEEDS;
        outcome_free(outcome);
        plan_free(plan);
    }
    return total;
}

/* The first schedule must miss the limit, or the guard would guard nothing. */
static void check_distance(enum variant variant, double limit)
{
    const double searched = distance(variant, ITERATIONS);
    const double first = distance(variant, 1);
    print_message("%.1f%% over the optimum, from %.1f%%; the limit is %.1f%%\n", searched, first,
                  limit);
    assert_true(searched <= limit && first > 2 * limit);
}

TEST(plain_plans_come_near_their_planted_optimum)
{
    check_distance(PLAIN, 3.5);
}

TEST(dated_plans_with_rooms_come_near_theirs)
{
    check_distance(DATED, 3.5);
}

TEST(and_so_do_they_with_one_start_in_ten_pinned)
{
    check_distance(PINNED, 14);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_plans_come_near_their_planted_optimum),
        cmocka_unit_test(dated_plans_with_rooms_come_near_theirs),
        cmocka_unit_test(and_so_do_they_with_one_start_in_ten_pinned),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
