/* The lab's dual-criticality, boxes and tournament, against brute force. */
#include "lab/models/table.h"
#include "lab/review.h"
#include "mixed_plan.h"
#include "support.h"

#include <math.h>
#include <string.h>

enum { MOST = 8 };

#define assert_near(a, b) assert_true(fabs((a) - (b)) < 1e-7)

static const struct lab_model *model_of(const char *name)
{
    return lab_model_named(name, &(struct error){0});
}

static const struct node *item_of(const struct node *record, const char *key, int index)
{
    const struct node *item = (key ? node_find(record, key) : record)->first;
    while (index--) {
        item = item->next;
    }
    return item;
}

static double number_of(const struct node *record, const char *key, int index)
{
    return lab_real(item_of(record, key, index), NULL);
}

/* Whole numbers and speeds in quarters, so work is counted exactly, a unit of time at a time. */
struct processor {
    int count;
    double releases[MOST], deadlines[MOST], times[MOST], speeds[400];
    unsigned high;
};

static struct processor processor_of(const struct node *instance)
{
    struct processor processor = {0};
    EACH_CHILD (job, node_find(instance, "jobs")) {
        processor.releases[processor.count] = lab_real(job, "release");
        processor.deadlines[processor.count] = lab_real(job, "deadline");
        processor.times[processor.count] = lab_real(job, "time");
        processor.high |= (unsigned)lab_flag(job, "high") << processor.count++;
    }
    for (int t = 0; t < COUNT(processor.speeds); t++) {
        processor.speeds[t] = 1;
        EACH_CHILD (change, node_find(instance, "speeds")) {
            processor.speeds[t] =
                lab_real(change, "from") <= t ? lab_real(change, "speed") : processor.speeds[t];
        }
    }
    return processor;
}

static double end_of(const struct processor *processor, int job, double now)
{
    for (double work = processor->times[job]; work > 1e-9;) {
        const double speed = processor->speeds[(int)now];
        const double span = fmin(floor(now) + 1 - now, work / speed);
        work -= span * speed;
        now += span;
    }
    return now;
}

static int value_of(const struct processor *processor, unsigned done)
{
    return processor->high & ~done ? 0 : __builtin_popcount(done);
}

static int most_completed(const struct processor *processor, unsigned done, double now)
{
    int most = value_of(processor, done);
    for (int job = 0; job < processor->count; job++) {
        const double end = end_of(processor, job, fmax(now, processor->releases[job]));
        if (!(done >> job & 1) && end <= processor->deadlines[job] + 1e-9) {
            const int found = most_completed(processor, done | 1U << job, end);
            most = MAX(most, found);
        }
    }
    return most;
}

TEST(critical_schedules_are_sound_and_exact_is_best)
{
    const struct lab_model *model = model_of("dual-criticality");
    for (int seed = 0; seed < seed_count(150); seed++) {
        struct lab_trial trial;
        lab_trial_generate(&trial, model,
                           label_of("jobs=%d slack=%d speed=%g episodes=3", 5 + seed % 4, seed % 13,
                                    0.25 * (1 + seed % 3))
                               .text,
                           (uint64_t)seed);
        const struct processor processor = processor_of(trial.instance);
        const int most = most_completed(&processor, 0, 0);
        for (int m = 0; m < model->method_count; m++) {
            struct lab_run run = lab_trial_solve(&trial, model->methods[m].name);
            unsigned done = 0;
            double now = 0;
            EACH_CHILD (entry, node_find(run.solution, "schedule")) {
                const int job = lab_whole(entry, "job") - 1;
                assert_true(lab_real(entry, "start") >= fmax(now, processor.releases[job]) - 1e-9);
                now = end_of(&processor, job, lab_real(entry, "start"));
                assert_near(now, lab_real(entry, "end"));
                done |= (unsigned)(now <= processor.deadlines[job] + 1e-9) << job;
            }
            assert_near(run.value, value_of(&processor, done));
            assert_true(run.is_optimal ? run.value == most : run.value <= most);
            assert_true(run.is_optimal || !string_equal(run.method->name, "exact"));
            lab_run_free(&run);
        }
        lab_trial_free(&trial);
    }
}

TEST(a_slow_processor_must_give_up_the_low_job)
{
    struct lab_trial trial;
    lab_trial_parse(&trial, model_of("dual-criticality"),
                    "jobs: [{release: 0, deadline: 4, time: 2}, {release: 0, deadline: 5, time: 2, "
                    "high: true}]\nspeeds: [{from: 0, speed: 0.5}]");
    assert_near(lab_trial_value(&trial, "edf"), 0);
    assert_near(lab_trial_value(&trial, "high-first"), 1);
    assert_near(lab_trial_value(&trial, "learned"), 1);
    assert_near(lab_trial_value(&trial, "exact"), 1);
    lab_trial_free(&trial);
}

struct station {
    int count, jobs_each;
    double a, b, shares[MOST], times[MOST], widths[MOST], positions[MOST];
};

static double phi_of(const struct station *station)
{
    double phi = 0;
    double now = 0;
    for (int j = 0; j < station->count; j++) {
        const double past = now - station->positions[j];
        now += fmax(-station->a * past, station->b * past) + station->times[j];
        if ((j + 1) % station->jobs_each == 0) {
            phi += station->shares[j] * now;
            now = 0;
        }
    }
    return phi;
}

static double least_phi(struct station *station, unsigned placed, double at)
{
    double least = placed + 1 == 1U << station->count ? phi_of(station) : INFINITY;
    for (int j = 0; j < station->count; j++) {
        if (!(placed >> j & 1)) {
            station->positions[j] = at;
            least = fmin(least, least_phi(station, placed | 1U << j, at + station->widths[j]));
        }
    }
    return least;
}

TEST(boxes_are_placed_best_and_the_bound_is_below)
{
    for (int seed = 0; seed < seed_count(120); seed++) {
        const int models = 1 + seed % 3;
        struct station station = {
            .jobs_each = 7 / models, .a = seed % 5 * 0.25, .b = seed % 7 * 0.3};
        struct lab_trial trial;
        lab_trial_generate(
            &trial, model_of("boxes"),
            label_of("models=%d jobs=%d a=%g b=%g", models, station.jobs_each, station.a, station.b)
                .text,
            (uint64_t)seed);
        struct lab_run run = lab_trial_solve(&trial, "exact");
        EACH_CHILD (model, node_find(trial.instance, "models")) {
            EACH_CHILD (job, node_find(model, "jobs")) {
                const int j = station.count++;
                station.shares[j] = lab_real(model, "share");
                station.times[j] = lab_real(job, "time");
                station.widths[j] = lab_real(job, "width");
                station.positions[j] =
                    number_of(item_of(run.solution, "positions", j / station.jobs_each), NULL,
                              j % station.jobs_each);
            }
        }
        for (int j = 0; j < station.count; j++) {
            double left = 0;
            for (int k = 0; k < station.count; k++) {
                left +=
                    k != j && station.positions[k] <= station.positions[j] ? station.widths[k] : 0;
            }
            assert_near(station.positions[j], left);
        }
        assert_near(run.value, phi_of(&station));
        assert_near(run.value, least_phi(&station, 0, 0));
        assert_true(run.is_optimal && lab_real(run.solution, "root_bound") <= run.value + 1e-7);
        lab_run_free(&run);
        lab_trial_free(&trial);
    }
}

struct knockout {
    double wins[MOST][MOST];
    const char *design;
};

struct chances {
    double of[MOST];
};

/* `players` holds `paired` who are matched two by two, and then the others in rank order. */
static struct chances title_chances(const struct knockout *cup, const int *players, int size,
                                    int paired)
{
    struct chances best = {{0}};
    if (size == 1) {
        best.of[players[0]] = 1;
    } else if (paired < size && !string_equal(cup->design, "bracket")) {
        for (int i = paired + 1; i < size; i++) {
            int next[MOST];
            memcpy(next, players, (size_t)size * sizeof *next);
            memory_move_item(next, sizeof *next, i, paired + 1);
            const struct chances tried = title_chances(cup, next, size, paired + 2);
            best = tried.of[players[paired]] > best.of[players[paired]] ? tried : best;
        }
    } else {
        for (int results = 0; results < 1 << size / 2; results++) {
            int next[MOST] = {0};
            double chance = 1;
            for (int match = 0; match < size / 2; match++) {
                const int place = 2 * match + (results >> match & 1);
                int at = match;
                for (; at && string_equal(cup->design, "static") && next[at - 1] > players[place];
                     at--) {
                    next[at] = next[at - 1];
                }
                next[at] = players[place];
                chance *= cup->wins[players[place]][players[place ^ 1]];
            }
            const struct chances later = title_chances(cup, next, size / 2, 0);
            for (int i = 0; i < MOST; i++) {
                best.of[i] += chance * later.of[i];
            }
        }
    }
    return best;
}

TEST(every_design_gives_the_chances_of_the_whole_game_tree)
{
    static const int ranks[] = {0, 1, 2, 3, 4, 5, 6, 7};
    static const int draws[][MOST] = {{0, 1}, {0, 3, 1, 2}, {0, 7, 3, 4, 2, 5, 1, 6}};
    const struct lab_model *model = model_of("tournament");
    for (int seed = 0; seed < seed_count(30); seed++) {
        const int size = 2 << seed % 3;
        struct knockout cup = {0};
        struct lab_trial trial;
        lab_trial_generate(&trial, model, label_of("players=%d upsets=2", size).text,
                           (uint64_t)seed);
        for (int i = 0; i < size * size; i++) {
            cup.wins[i / size][i % size] =
                number_of(item_of(trial.instance, "wins", i / size), NULL, i % size);
        }
        for (int m = 0; m < model->method_count; m++) {
            cup.design = model->methods[m].name;
            struct lab_run run = lab_trial_solve(&trial, cup.design);
            const struct chances truth = title_chances(&cup, m ? ranks : draws[seed % 3], size, 0);
            for (int i = 0; i < size; i++) {
                assert_near(number_of(run.solution, "chances", i), truth.of[i]);
            }
            assert_near(run.value, truth.of[0]);
            lab_run_free(&run);
        }
        lab_trial_free(&trial);
    }
}

TEST(bad_files_are_told_the_cause)
{
    static const char *const cases[][3] = {
        {"tournament", "wins: [[0, 0.6], [0.6, 0]]", "must sum to 1"},
        {"tournament", "wins: [[0, 0.6], [0.4]]", "row 2 has 1 chance"},
        {"tournament", "wins: [[0], [0], [0]]", "3 players"},
        {"boxes", "{a: 0, b: 0, models: [{share: 0.5, jobs: [{time: 1, width: 1}]}]}",
         "sum to 0.5"},
        {"dual-criticality", "jobs: [{release: 3, deadline: 2, time: 1}]", "before the release"},
        {"dual-criticality",
         "jobs: [{release: 0, deadline: 2, time: 1}]\nspeeds: [{from: 2, speed: 1}, {from: 1, "
         "speed: 1}]",
         "order of time"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        struct text text = {0};
        struct arena arena = {0};
        struct error error = {0};
        text_add(&text, cases[i][1]);
        assert_null(lab_parse(model_of(cases[i][0]), &text, &arena, &error));
        assert_contains(error.message, cases[i][2]);
        assert_true(error.at.line > 0);
        arena_free(&arena);
        text_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(critical_schedules_are_sound_and_exact_is_best),
        cmocka_unit_test(a_slow_processor_must_give_up_the_low_job),
        cmocka_unit_test(boxes_are_placed_best_and_the_bound_is_below),
        cmocka_unit_test(every_design_gives_the_chances_of_the_whole_game_tree),
        cmocka_unit_test(bad_files_are_told_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
