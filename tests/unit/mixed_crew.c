/* Random plans with trades, gangs, ways, things and closures. */
#include <stdlib.h>

#include "io/formats.h"
#include "mixed_plan.h"
#include "mixer.h"
#include "support.h"

enum { MOST_WORKERS = 12, MOST_WAYS = 3, NO_LEAD = -1 };
enum trade_name { MATE, FITTER, TRADE_COUNT };
enum thing { ROOM, FAN, FLAT, SAND, THING_COUNT };

static const char *const trade_names[] = {"Mate", "Fitter"};
static const char *const thing_names[] = {"Room", "Fan", "Flat", "Sand"};

struct hand {
    struct label name;
    bool has[TRADE_COUNT];
};

/* One way of a task, as far as pins and progress must agree with it. */
struct sketch {
    int able; /* a worker who can lead it, or NO_LEAD */
    bool elapsed, instant;
    int places[TRADE_COUNT];
};

struct yard {
    struct mixer mixer;
    bool priced, paid, varying;
    struct hand hands[MOST_WORKERS];
    int trade_sizes[TRADE_COUNT];
    int fans;
    int *ranks; /* links follow this hidden order, so that they point both up and down the file */
    int *ables; /* by task */
};

static void add_extra(struct mixer *mixer, const char *before)
{
    if (!mixer->dated || !mix_chance(mixer, 25)) {
        return;
    }
    const struct label day = date_iso_label(mixer->first_day + mix_between(mixer, 0, 5));
    if (mix_between(mixer, 0, 1)) {
        text_addf(&mixer->yaml, "%sextra: [%s]", before, day.text);
    } else {
        text_addf(&mixer->yaml, "%sextra: [%s 11:00..%s 19:00]", before, day.text, day.text);
    }
}

static void add_price(struct yard *yard, const char *before, const char *key, int most)
{
    if (yard->paid && mix_between(&yard->mixer, 0, 2)) {
        text_addf(&yard->mixer.yaml, "%s%s: %d", before, key, mix_between(&yard->mixer, 1, most));
    }
}

static void add_site(struct yard *yard)
{
    struct mixer *mixer = &yard->mixer;
    struct text *yaml = &mixer->yaml;
    yard->fans = mix_between(mixer, 2, 3);
    text_addf(yaml, "events: {Rot: 0.3}\nresources: [Room, {name: Fan, capacity: %d}, ",
              yard->fans);
    text_addf(yaml, "{name: Flat, people: %d}, ", mix_between(mixer, 2, 3) + 2 * mixer->large);
    text_addf(yaml, "{name: Sand, stock: %d.5}]",
              mix_between(mixer, mixer->tasks / 2, mixer->tasks));
    if (mixer->dated) {
        text_addf(yaml, "\nstart: %s", mix_moment(mixer, 0, 0).text);
        add_price(yard, "\n", "day_cost", 100);
    }
    mix_week(mixer, "\n");
    add_extra(mixer, "\n");
    if (mixer->dated && mix_chance(mixer, 30)) {
        text_addf(yaml, "\nholidays: [%s]",
                  date_iso_label(mixer->first_day + mix_between(mixer, 0, 4)).text);
    }
    if (mixer->under_way) {
        text_addf(yaml, "\nnow: %s", mix_moment(mixer, 2, 2).text);
    }
}

static void add_terms(struct yard *yard)
{
    struct mixer *mixer = &yard->mixer;
    add_price(yard, ", ", "rate", 40);
    if (mixer->dated) {
        add_price(yard, ", ", "day_rate", 200);
        add_price(yard, ", ", "callout", 80);
    }
    mix_week(mixer, ", ");
    add_extra(mixer, ", ");
    if (mix_chance(mixer, 25)) {
        text_add(&mixer->yaml, ", away: [");
        mix_two_moments(mixer, 0, 5, "..");
        text_add(&mixer->yaml, "]");
    }
}

/* A count above 0 makes it a counted entry, of mates. */
static void add_entry(struct yard *yard, int count)
{
    static const char *const speeds[] = {"1", "1", "0.5", "2", "0.7", "1.5"};
    struct mixer *mixer = &yard->mixer;
    struct hand hand = {label_of("W%d", mixer->workers + 1), {[MATE] = count > 0}};
    text_addf(&mixer->yaml, "{name: %s, trades: {",
              count ? label_of("Mate, count: %d", count).text : hand.name.text);
    for (int trade = count ? FITTER : MATE; trade < TRADE_COUNT; trade++) {
        hand.has[trade] = mix_between(mixer, 0, 9) < (count ? 2 : 6);
        if (hand.has[trade]) {
            text_addf(&mixer->yaml, "%s: %s, ", trade_names[trade],
                      speeds[mix_between(mixer, 0, yard->priced ? 2 : COUNT(speeds) - 1)]);
        }
    }
    text_add(&mixer->yaml, "}");
    add_terms(yard);
    text_add(&mixer->yaml,
             !count && mixer->workers && mix_rare_chance(mixer, 4) ? ", out: true}, " : "}, ");
    for (int i = 0; i < MAX(count, 1); i++) {
        hand.name = count ? label_of("Mate %d", i + 1) : hand.name;
        yard->hands[mixer->workers++] = hand;
        for (int trade = 0; trade < TRADE_COUNT; trade++) {
            yard->trade_sizes[trade] += hand.has[trade];
        }
    }
}

static void add_workers(struct yard *yard)
{
    struct mixer *mixer = &yard->mixer;
    if (!mix_between(mixer, 0, 24)) {
        return;
    }
    const int size = mixer->large ? mix_between(mixer, 5, MOST_WORKERS) : mix_between(mixer, 2, 4);
    text_add(&mixer->yaml, "\nworkers: [");
    if (mix_between(mixer, 0, 2)) {
        add_entry(yard, mix_between(mixer, 2, MAX(2, size - 1)));
    }
    while (mixer->workers < size) {
        add_entry(yard, 0);
    }
    text_add(&mixer->yaml, "]");
}

static void add_times(struct yard *yard, struct sketch *sketch, int least, int most)
{
    struct mixer *mixer = &yard->mixer;
    bool listed = false;
    text_add(&mixer->yaml, ", times: {");
    for (int trade = 0; trade < TRADE_COUNT; trade++) {
        const bool theirs = yard->hands[sketch->able].has[trade];
        if (yard->trade_sizes[trade] && mix_between(mixer, 0, 3) < (theirs ? 3 : 1)) {
            text_addf(&mixer->yaml, "%s: %s, ", trade_names[trade],
                      mix_amount(mixer, least, most).text);
            listed |= theirs;
        }
    }
    for (int w = 0; w < mixer->workers; w++) {
        if ((w == sketch->able && !listed) || !mix_between(mixer, 0, 3 * mixer->workers)) {
            text_addf(&mixer->yaml, "%s: %s, ", yard->hands[w].name.text,
                      mix_amount(mixer, least, most).text);
        }
    }
    text_add(&mixer->yaml, "}");
}

static struct sketch add_staffing(struct yard *yard, int able, bool may_elapse)
{
    struct mixer *mixer = &yard->mixer;
    struct sketch sketch = {.able = NO_LEAD, .instant = mix_chance(mixer, 7)};
    const int least = !sketch.instant;
    const int most = sketch.instant ? 1 : 5;
    if (may_elapse && mix_chance(mixer, 10)) {
        sketch.elapsed = true;
        text_addf(&mixer->yaml, ", elapsed: %s",
                  mix_amount(mixer, least, mixer->dated ? 30 : 6).text);
    } else if (able == NO_LEAD || mix_chance(mixer, 12)) {
        text_addf(&mixer->yaml, ", takes: %s", mix_amount(mixer, least, most).text);
    } else if (!mix_between(mixer, 0, 5)) {
        sketch.able = able;
        text_addf(&mixer->yaml, ", times: %s", mix_amount(mixer, least, most).text);
    } else {
        sketch.able = able;
        add_times(yard, &sketch, least, most);
    }
    return sketch;
}

/* Returns a bit for each thing that it holds. */
static unsigned add_needs(struct yard *yard, struct sketch *sketch, bool of_way)
{
    struct mixer *mixer = &yard->mixer;
    unsigned held = 0;
    text_add(&mixer->yaml, ", needs: {");
    for (int thing = 0; thing < THING_COUNT; thing++) {
        const bool adds_up = thing == FAN || thing == SAND;
        if (mix_chance(mixer, !of_way ? 28 : adds_up ? 30 : 0)) {
            const int most = thing == SAND             ? 2 + of_way
                             : thing == FAN && !of_way ? yard->fans - 1
                                                       : 1;
            text_addf(&mixer->yaml, "%s: %d, ", thing_names[thing], mix_between(mixer, 1, most));
            held |= thing == SAND ? 0 : 1U << thing;
        }
    }
    for (int trade = 0; !sketch->elapsed && trade < TRADE_COUNT; trade++) {
        const int spare =
            yard->trade_sizes[trade] - sketch->places[MATE] - sketch->places[FITTER] - 1;
        if (spare > 0 && mix_chance(mixer, 30)) {
            const int count = mix_between(mixer, 1, MIN(spare, 2));
            text_addf(&mixer->yaml, "%s: %d, ", trade_names[trade], count);
            sketch->places[trade] += count;
        }
    }
    if (mixer->workers && !sketch->elapsed && mix_rare_chance(mixer, of_way ? 5 : 10)) {
        text_addf(&mixer->yaml, "%s: 1",
                  yard->hands[mix_between(mixer, 0, mixer->workers - 1)].name.text);
    }
    text_add(&mixer->yaml, "}");
    return held;
}

static void add_closures(struct mixer *mixer, unsigned held)
{
    text_add(&mixer->yaml, ", closes: {");
    for (int thing = 0; thing < THING_COUNT; thing++) {
        if ((held >> thing & 1) && mix_chance(mixer, 30)) {
            text_addf(&mixer->yaml, "%s: %s, ", thing_names[thing],
                      mix_amount(mixer, 1, mixer->dated ? 30 : 5).text);
        }
    }
    text_add(&mixer->yaml, "}");
}

/* Returns the number of ways, which is 0 if the first sketch is the task's own. */
static int add_work(struct yard *yard, int able, struct sketch *sketches)
{
    struct mixer *mixer = &yard->mixer;
    if (!mix_chance(mixer, 28)) {
        sketches[0] = add_staffing(yard, able, true);
        add_closures(mixer, add_needs(yard, &sketches[0], false));
        return 0;
    }
    struct sketch shared = {.elapsed = mix_between(mixer, 0, 1)};
    add_closures(mixer, add_needs(yard, &shared, false));
    const int count = mix_between(mixer, 2, MOST_WAYS);
    text_add(&mixer->yaml, ", ways: [");
    for (int i = 0; i < count; i++) {
        text_addf(&mixer->yaml, "{name: Way %d", i + 1);
        sketches[i] = add_staffing(yard, able, false);
        for (int trade = 0; trade < TRADE_COUNT; trade++) {
            sketches[i].places[trade] = shared.places[trade];
        }
        add_needs(yard, &sketches[i], true);
        add_price(yard, ", ", "cost", 300);
        text_add(&mixer->yaml, "}, ");
    }
    text_add(&mixer->yaml, "]");
    return count;
}

static void add_links(struct yard *yard, int task)
{
    struct mixer *mixer = &yard->mixer;
    struct text *yaml = &mixer->yaml;
    text_add(yaml, ", after: [");
    for (int other = 0; other < mixer->tasks; other++) {
        if (yard->ranks[other] >= yard->ranks[task] ||
            mix_between(mixer, 0, 2 * mixer->tasks) >= 4) {
            continue;
        }
        const int type = mix_chance(mixer, 30) ? mix_between(mixer, LINK_SS, LINK_SF) : LINK_FS;
        int wait = 0;
        text_addf(yaml, "{task: T%d, type: %s", other + 1, link_type_name((enum link_type)type));
        if (mix_chance(mixer, 25)) {
            wait = mix_between(mixer, 0, mixer->dated ? 20 : 3);
            text_addf(yaml, ", wait: %s", mix_amount(mixer, wait, wait).text);
        } else if (mix_chance(mixer, 25)) {
            text_addf(yaml, ", lag: %s", mix_amount(mixer, -3, 3).text);
        }
        if (mix_rare_chance(mixer, 35)) {
            const int leeway = mixer->dated && mix_between(mixer, 0, 1) ? 24 : 3;
            text_addf(yaml, ", within: %s", mix_amount(mixer, wait, wait + leeway).text);
        }
        text_add(yaml, "}, ");
    }
    text_add(yaml, "]");
}

static void add_rules(struct yard *yard, bool may_grow)
{
    static const char *const factors[] = {"0.25", "0.5", "0.7", "1.5", "2"};
    struct mixer *mixer = &yard->mixer;
    struct text *yaml = &mixer->yaml;
    if (mix_rare_chance(mixer, 15)) {
        text_addf(yaml, ", pause: %s",
                  mixer->dated && mix_between(mixer, 0, 2) ? "breaks" : "never");
    }
    if (mix_chance(mixer, 10)) {
        text_addf(yaml, ", not_before: %s", mix_moment(mixer, 0, 3).text);
    }
    if (mix_chance(mixer, 15)) {
        text_addf(yaml, ", due: %s", mix_moment(mixer, 0, 4).text);
    }
    if (mix_chance(mixer, 8)) {
        text_addf(yaml, ", %s: Rot", mix_between(mixer, 0, 2) ? "if" : "unless");
    }
    if (yard->varying && mix_chance(mixer, 35)) {
        text_addf(yaml, ", change: {from: %s", mix_moment(mixer, 0, 3).text);
        text_addf(yaml, ", factor: %s}", factors[mix_between(mixer, 0, COUNT(factors) - 1)]);
    }
    if (yard->varying && may_grow && mix_rare_chance(mixer, 25)) {
        text_addf(yaml, ", grows: %s",
                  decimal_label((decimal)mix_between(mixer, 1, 3) * (mixer->dated ? 5 : 125)).text);
    }
    add_price(yard, ", ", "cost", 50);
}

static void add_helpers(struct yard *yard, struct sketch sketch)
{
    struct mixer *mixer = &yard->mixer;
    const int first = mix_between(mixer, 0, MOST_WORKERS);
    text_add(&mixer->yaml, "helpers: [");
    for (int i = 0; i < mixer->workers; i++) {
        const int w = (first + i) % mixer->workers;
        const int trade = sketch.places[FITTER] && yard->hands[w].has[FITTER] ? FITTER : MATE;
        if (w != sketch.able && sketch.places[trade] && yard->hands[w].has[trade]) {
            text_addf(&mixer->yaml, "%s, ", yard->hands[w].name.text);
            sketch.places[trade]--;
        }
    }
    text_add(&mixer->yaml, "], ");
}

static void add_pin_and_progress(struct yard *yard, const struct sketch *sketches, int ways)
{
    struct mixer *mixer = &yard->mixer;
    struct text *yaml = &mixer->yaml;
    const int number = mix_between(mixer, 1, MAX(ways, 1));
    const struct sketch sketch = sketches[number - 1];
    const struct label way = ways ? label_of("way: Way %d, ", number) : (struct label){""};
    const struct label lead = sketch.able == NO_LEAD
                                  ? (struct label){""}
                                  : label_of("worker: %s, ", yard->hands[sketch.able].name.text);
    text_addf(yaml, ", pin: {%s", mix_chance(mixer, 10) ? lead.text : "");
    text_add(yaml, mix_chance(mixer, 20) ? way.text : "");
    if (mix_rare_chance(mixer, 10)) {
        text_addf(yaml, "start: %s", mix_moment(mixer, mixer->under_way ? 3 : 1, 5).text);
    }
    text_add(yaml, "}");
    const bool done = mixer->under_way && mix_chance(mixer, 25);
    if (!done && !(mixer->under_way && mix_rare_chance(mixer, 25))) {
        return;
    }
    text_addf(yaml, ", %s: {%s%s", done ? "done" : "started", lead.text, way.text);
    add_helpers(yard, sketch);
    text_add(yaml, "start: ");
    if (done) {
        mix_two_moments(mixer, -1, 2, ", end: ");
    } else {
        text_add(yaml, mix_moment(mixer, -1, 1).text);
        text_addf(yaml, ", left: %s", mix_amount(mixer, 0, 4).text);
    }
    text_add(yaml, "}");
}

static void add_task(struct yard *yard, int task)
{
    struct mixer *mixer = &yard->mixer;
    struct sketch sketches[MOST_WAYS];
    const int twin = task ? mix_between(mixer, 0, task - 1) : 0;
    const bool paired = task && yard->ables[twin] != NO_LEAD && mix_chance(mixer, 20);
    const int anyone = mixer->workers ? mix_between(mixer, 0, mixer->workers - 1) : NO_LEAD;
    text_addf(&mixer->yaml, "\n- {name: T%d", task + 1);
    const int ways = add_work(yard, paired ? yard->ables[twin] : anyone, sketches);
    yard->ables[task] = sketches[0].able;
    if (paired && sketches[0].able != NO_LEAD) {
        text_addf(&mixer->yaml, ", same_as: T%d", twin + 1);
    }
    bool may_grow = true;
    for (int i = 0; i < MAX(ways, 1); i++) {
        may_grow &= !sketches[i].instant;
    }
    add_links(yard, task);
    add_rules(yard, may_grow);
    add_pin_and_progress(yard, sketches, ways);
    text_add(&mixer->yaml, "}");
}

/* NULL if reading it shows at once that it cannot be done. */
static struct plan *try_mix(int seed, int attempt, int tasks, bool priced)
{
    static const int steps[2][3] = {{1, 2, 3}, {60, 90, 45}};
    static const int richness[] = {50, 70, 100, 100, 100, 130};
    struct yard yard = {.mixer = {.random = random_seeded((uint64_t)seed, 1000 * attempt + tasks),
                                  .dated = priced ? seed % 4 != 0 : seed % 3 == 0,
                                  .tasks = tasks,
                                  .large = tasks > 10},
                        .priced = priced,
                        .varying = !priced && seed % 4 == 1,
                        .ranks = NEW(int, tasks),
                        .ables = NEW(int, tasks)};
    struct mixer *mixer = &yard.mixer;
    mixer->step = steps[mixer->dated][mix_between(mixer, 0, priced ? 1 : 2)];
    mixer->richness = richness[mix_between(mixer, 0, COUNT(richness) - 1)];
    mixer->under_way = !priced && mix_chance(mixer, 25);
    mixer->first_day = date_to_days((struct date){2028, 2, 24}) + mix_between(mixer, 0, 6);
    yard.paid = priced || !mix_between(mixer, 0, 6);
    for (int t = 0; t < tasks; t++) {
        yard.ranks[t] = t;
    }
    random_shuffle(&mixer->random, yard.ranks, tasks);

    add_site(&yard);
    add_workers(&yard);
    text_add(&mixer->yaml, "\ntasks:");
    for (int t = 0; t < tasks; t++) {
        add_task(&yard, t);
    }
    text_addf(&mixer->yaml, "\nname: Seed %d\n", seed);
    struct error error;
    struct plan *plan = plan_parse(&mixer->yaml, format_named("yaml"), &error);
    text_free(&mixer->yaml);
    free(yard.ranks);
    free(yard.ables);
    return plan;
}

static struct plan *mix(int seed, int tasks, bool priced)
{
    enum { MOST_ATTEMPTS = 200 };
    struct plan *plan = NULL;
    for (int attempt = 0; !plan && attempt < MOST_ATTEMPTS; attempt++) {
        plan = try_mix(seed, attempt, tasks, priced);
    }
    assert_non_null(plan);
    return plan;
}

struct plan *crew_plan(int seed, int tasks)
{
    return mix(seed, tasks, false);
}

struct plan *priced_plan(int seed, int tasks)
{
    return mix(seed, tasks, true);
}

bool may_stay_undecided(const struct plan *plan)
{
    bool grows = false;
    bool within = false;
    for (int t = 0; t < plan->task_count; t++) {
        grows |= plan->tasks[t]->grows > 0;
        for (int i = 0; i < plan->tasks[t]->link_count; i++) {
            within |= plan->tasks[t]->links[i].has_within;
        }
    }
    return grows && within;
}
