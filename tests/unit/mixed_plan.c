#include "mixed_plan.h"

#include <stdlib.h>

#include "io/formats.h"
#include "mixer.h"
#include "plan/validate.h"
#include "support.h"

static void add_site(struct mixer *mixer)
{
    struct text *yaml = &mixer->yaml;
    text_addf(yaml, "resources: [Room, Hoist%s]", mixer->large ? ", R1, R2, R3, R4, R5, R6" : "");
    if (mixer->dated) {
        text_addf(yaml, "\nstart: %s", mix_moment(mixer, 0, 0).text);
    }
    mix_week(mixer, "\n");
    if (mixer->dated && mix_chance(mixer, 30)) {
        text_addf(yaml, "\nholidays: [%s]",
                  date_iso_label(mixer->first_day + mix_between(mixer, 0, 4)).text);
    }
    if (mixer->under_way) {
        text_addf(yaml, "\nnow: %s", mix_moment(mixer, 2, 2).text);
    }
}

static void add_worker(struct mixer *mixer, int worker)
{
    struct text *yaml = &mixer->yaml;
    text_addf(yaml, "\n- {name: W%d", worker);
    if (mix_chance(mixer, 20)) {
        text_addf(yaml, ", rate: %d", mix_between(mixer, 0, 60));
    }
    mix_week(mixer, ", ");
    const int spells = mix_chance(mixer, 35) ? mix_between(mixer, 1, 2) : 0;
    text_add(yaml, ", away: [");
    for (int i = 0; i < spells; i++) {
        mix_two_moments(mixer, 0, 6, "..");
        text_add(yaml, ", ");
    }
    text_add(yaml, worker > 1 && mix_rare_chance(mixer, 4) ? "], out: true}" : "]}");
}

/* Returns a worker who can do the task, or 0 if it takes nobody. */
static int add_times(struct mixer *mixer)
{
    const int least = mix_chance(mixer, 10) ? 0 : 1;
    const int most = least ? 6 : 1;
    const int able = mix_between(mixer, 1, mixer->workers);
    if (mix_chance(mixer, 15)) {
        text_addf(&mixer->yaml, ", takes: %s", mix_amount(mixer, 0, 3).text);
        return 0;
    }
    if (!mix_between(mixer, 0, 3)) {
        text_addf(&mixer->yaml, ", times: %s", mix_amount(mixer, least, most).text);
        return able;
    }
    text_add(&mixer->yaml, ", times: {");
    for (int w = 1; w <= mixer->workers; w++) {
        if (w == able || mix_between(mixer, 0, 2)) {
            text_addf(&mixer->yaml, "W%d: %s, ", w, mix_amount(mixer, least, most).text);
        }
    }
    text_add(&mixer->yaml, "}");
    return able;
}

static void add_links(struct mixer *mixer, const int *ranks, int tasks, int task)
{
    struct text *yaml = &mixer->yaml;
    text_add(yaml, ", after: [");
    for (int other = 0; other < tasks; other++) {
        if (ranks[other] >= ranks[task] || mix_between(mixer, 0, 2 * tasks) >= 3) {
            continue;
        }
        const int type = mix_chance(mixer, 40) ? mix_between(mixer, LINK_SS, LINK_SF) : LINK_FS;
        text_addf(yaml, "{task: T%d, type: %s", other + 1, link_type_name((enum link_type)type));
        if (mix_chance(mixer, 25)) {
            text_addf(yaml, ", wait: %s", mix_amount(mixer, 0, mixer->dated ? 30 : 4).text);
        } else if (mix_chance(mixer, 35)) {
            text_addf(yaml, ", lag: %s", mix_amount(mixer, -4, 4).text);
        }
        text_add(yaml, "}, ");
    }
    text_add(yaml, "]");
}

static void add_rules(struct mixer *mixer, int able)
{
    struct text *yaml = &mixer->yaml;
    text_addf(yaml, ", needs: [%s", mix_chance(mixer, 25) ? "Room, " : "");
    text_add(yaml, mix_chance(mixer, 10) ? "Hoist, " : "");
    for (int r = mixer->large && mix_chance(mixer, 10) ? mix_between(mixer, 1, 6) : 0; r > 0; r--) {
        text_addf(yaml, "R%d, ", r);
    }
    if (mix_chance(mixer, 15)) {
        text_addf(yaml, "W%d", mix_between(mixer, 1, mixer->workers));
    }
    text_add(yaml, "]");
    if (mix_rare_chance(mixer, 25)) {
        text_addf(yaml, ", pause: %s",
                  mixer->dated && mix_between(mixer, 0, 2) ? "breaks" : "never");
    }
    if (mix_chance(mixer, 12)) {
        text_addf(yaml, ", not_before: %s", mix_moment(mixer, 0, 3).text);
    }
    if (mix_chance(mixer, 20)) {
        text_addf(yaml, ", due: %s", mix_moment(mixer, 0, 4).text);
    }
    text_add(yaml, ", pin: {");
    if (able && mix_chance(mixer, 10)) {
        text_addf(yaml, "worker: W%d, ", able);
    }
    if (mix_rare_chance(mixer, 12)) {
        text_addf(yaml, "start: %s", mix_moment(mixer, mixer->under_way ? 3 : 1, 5).text);
    }
    text_add(yaml, "}");
}

static void add_progress(struct mixer *mixer, int able)
{
    struct text *yaml = &mixer->yaml;
    const struct label worker = able ? label_of("worker: W%d, ", able) : (struct label){""};
    if (mixer->under_way && mix_chance(mixer, 25)) {
        text_addf(yaml, ", done: {%sstart: ", worker.text);
        mix_two_moments(mixer, -2, 3, ", end: ");
        text_add(yaml, "}");
    } else if (mixer->under_way && mix_rare_chance(mixer, 20)) {
        text_addf(yaml, ", started: {%sstart: %s", worker.text, mix_moment(mixer, -1, 1).text);
        text_addf(yaml, ", left: %s}", mix_amount(mixer, 0, 4).text);
    }
}

static struct plan *mix(int seed, int tasks, bool large)
{
    static const int steps[2][3] = {{1, 2, 5}, {45, 60, 90}};
    static const int richness[] = {0, 40, 70, 100, 100, 100, 130, 160};
    struct mixer mixer = {.random = random_seeded((uint64_t)seed, tasks),
                          .dated = seed % 3 == 0,
                          .tasks = tasks,
                          .large = large};
    mixer.step = steps[mixer.dated][mix_between(&mixer, 0, 2)];
    mixer.workers = mix_between(&mixer, 1, large ? 8 : 3);
    mixer.richness = richness[mix_between(&mixer, 0, COUNT(richness) - 1)];
    mixer.under_way = mix_chance(&mixer, 25);
    mixer.first_day = date_to_days((struct date){2028, 2, 24}) + mix_between(&mixer, 0, 6);

    add_site(&mixer);
    text_add(&mixer.yaml, "\nworkers:");
    for (int w = 1; w <= mixer.workers; w++) {
        add_worker(&mixer, w);
    }
    /* Links follow a hidden order, so that they point both up and down the file. */
    int *ranks = NEW(int, tasks);
    for (int t = 0; t < tasks; t++) {
        ranks[t] = t;
    }
    random_shuffle(&mixer.random, ranks, tasks);
    text_add(&mixer.yaml, "\ntasks:");
    for (int t = 0; t < tasks; t++) {
        text_addf(&mixer.yaml, "\n- {name: T%d", t + 1);
        const int able = add_times(&mixer);
        add_links(&mixer, ranks, tasks, t);
        add_rules(&mixer, able);
        add_progress(&mixer, able);
        text_add(&mixer.yaml, "}");
    }
    text_addf(&mixer.yaml, "\nname: Seed %d\n", seed);
    free(ranks);

    struct plan *plan = plan_from(text_string(&mixer.yaml));
    text_free(&mixer.yaml);
    if (seed % 4 == 3) {
        return plan;
    }
    /* Through JSON, so that saving it as YAML cannot lean on the text above. */
    struct error error;
    struct text json = plan_spelled(plan, "json");
    plan_free(plan);
    plan = plan_parse(&json, format_named("json"), &error);
    assert_non_null(plan);
    text_free(&json);
    return plan;
}

struct plan *mixed_plan(int seed, int tasks)
{
    return mix(seed, tasks, false);
}

static struct plan *vary(struct plan *plan, int seed)
{
    static const decimal factors[] = {250, 500, 500, 700, 1500, 2000};
    const int tasks = plan->task_count;
    struct random random = random_seeded((uint64_t)seed, -tasks);
    const struct timebase base = plan_timebase(plan);
    for (int t = 0; t < tasks; t++) {
        struct task *task = plan_change_task(plan, t);
        struct error error;
        if (random_below(&random, 5) < 2) {
            task->change_from = moment_from_tick(
                base.dated ? 8 * HOUR + 45 * random_below(&random, 80) : random_below(&random, 25),
                &base);
            task->change_factor = factors[random_below(&random, COUNT(factors))];
        }
        task->grows =
            random_below(&random, 3) ? 0 : (1 + random_below(&random, 4)) * (base.dated ? 5 : 125);
        task->grows = plan_validate(plan, &error) ? task->grows : 0;
    }
    return plan;
}

struct plan *varying_plan(int seed, int tasks)
{
    return vary(mixed_plan(seed, tasks), seed);
}

struct plan *large_mixed_plan(int seed, int tasks)
{
    struct plan *plan = mix(seed, tasks, true);
    return seed % 5 < 2 ? vary(plan, seed) : plan;
}

int seed_count(int usual)
{
    const char *soak = getenv("CREWPLAN_SOAK");
    const double factor = soak ? strtod(soak, NULL) : 1;
    return (int)(usual * CLAMP(factor, 0.1, 10000));
}
