/*
 * One station's shift, with learning, forgetting, fatigue and recovery: formulas (1) to (9) of
 * Ostermeier, IWDSP 2021.
 *
 * A job's time is its normal time, times its learning factor plus its fatigue. A product is
 * interrupted by breaks in full, and by each job of another product for the share `loss` of that
 * job's time. That follows the abstract's prose; (9) as printed also counts the product's own last
 * job. Formula (7) is infinite when no unit could have been made, and there nothing is forgotten.
 *
 * As printed, (7) starts from the units really made, so each interruption undoes the loss of the
 * one before. With `compounding` it starts from the effective volume, and the losses add up.
 */
#include "lab/review.h"

#include <math.h>

enum { MOST_PRODUCTS = 100, MOST_JOBS = 10000, MOST_BREAKS = 100 };

/* The constants of section 3, in the order of their keys. */
enum { LEARNING_RATE, PLATEAU, FORGETTING_RATE, FATIGUE, FATIGUE_RATE, RECOVERY_RATE, CONSTANTS };
static const double standard_constants[CONSTANTS] = {-0.057, 50, 0.01, 0.15, 0.0053, 0.003};

static const struct lab_key product_keys[] = {
    {.name = "time", .type = LAB_REAL, .least = 0.001, .most = 1e6},
    {.name = "loss", .type = LAB_REAL, .most = 1},
    {0},
};
static const struct lab_key break_keys[] = {
    {.name = "at", .type = LAB_REAL, .most = 1e9},
    {.name = "length", .type = LAB_REAL, .least = 0.001, .most = 1e6},
    {0},
};
static const struct lab_key product_key = {.type = LAB_RECORD, .of = product_keys};
static const struct lab_key break_key = {.type = LAB_RECORD, .of = break_keys};
static const struct lab_key job_key = {.type = LAB_WHOLE, .least = 1, .most = MOST_PRODUCTS};
static const struct lab_key keys[] = {
    {.name = "learning_rate", .type = LAB_REAL, .least = -1, .is_optional = true},
    {.name = "plateau", .type = LAB_REAL, .least = 1, .most = 1e6, .is_optional = true},
    {.name = "forgetting_rate", .type = LAB_REAL, .most = 1, .is_optional = true},
    {.name = "fatigue", .type = LAB_REAL, .most = 10, .is_optional = true},
    {.name = "fatigue_rate", .type = LAB_REAL, .most = 10, .is_optional = true},
    {.name = "recovery_rate", .type = LAB_REAL, .most = 10, .is_optional = true},
    {.name = "compounding", .type = LAB_FLAG, .is_optional = true},
    {.name = "products", .type = LAB_LIST, .least = 1, .most = MOST_PRODUCTS, .of = &product_key},
    {.name = "sequence", .type = LAB_LIST, .least = 1, .most = MOST_JOBS, .of = &job_key},
    {.name = "breaks",
     .type = LAB_LIST,
     .most = MOST_BREAKS,
     .of = &break_key,
     .is_optional = true},
    {0},
};

static bool check(const struct node *instance, struct error *error)
{
    const int products = lab_count(instance, "products");
    EACH_CHILD (job, node_find(instance, "sequence")) {
        if (lab_whole(job, NULL) > products) {
            return fail_at(error, job->at, "there is no product %d; 'products' has %d",
                           lab_whole(job, NULL), products);
        }
    }
    const struct node *breaks = node_find(instance, "breaks");
    for (const struct node *rest = breaks ? breaks->first : NULL; rest && rest->next;
         rest = rest->next) {
        if (lab_real(rest->next, "at") < lab_real(rest, "at")) {
            return fail_at(error, rest->next->at,
                           "this break is earlier than the one before it; put them in order");
        }
    }
    return true;
}

struct product {
    double time, loss;
    int made;         /* n_p */
    double forgotten; /* n_p2 - n_p1, of the last interruption */
    double left_at;   /* the shift's `elapsed` when its last unit was done */
};

struct shift {
    double constants[CONSTANTS];
    bool compounds;
    double now;
    double worked;  /* the place on the fatigue curve, t - t2 + t0 */
    double elapsed; /* the time that counts for forgetting, so that (9) is a difference */
};

/* (3) */
static double tiredness(const struct shift *shift)
{
    return -expm1(-shift->constants[FATIGUE_RATE] * shift->worked);
}

/* (4) and (5), whose rounding up may not leave the worker more tired than before. */
static void take_break(struct shift *shift, double length)
{
    const double left = tiredness(shift) * exp(-shift->constants[RECOVERY_RATE] * length);
    if (left > 0 && left < 1) {
        shift->worked = fmin(shift->worked, ceil(-log1p(-left) / shift->constants[FATIGUE_RATE]));
    }
    shift->now += length;
    shift->elapsed += length;
}

/* Counts one more unit, and gives its factor by (6) to (8). */
static double learn(const struct shift *shift, struct product *product)
{
    const double rate = shift->constants[LEARNING_RATE];
    /* The margin keeps a whole number of units whole through the subtraction. */
    const double missed = floor((shift->elapsed - product->left_at) / product->time + 1e-9);
    if (missed > 1 && rate < 0) {
        const double volume = product->made - (shift->compounds ? product->forgotten : 0);
        product->forgotten =
            product->made - volume * pow(missed, shift->constants[FORGETTING_RATE] / rate);
    }
    product->made++;
    return pow(fmin(product->made - product->forgotten, shift->constants[PLATEAU]), rate);
}

static bool simulate(struct lab_run *run)
{
    const struct node *instance = run->instance, *breaks = node_find(instance, "breaks");
    const struct node *rest = breaks ? breaks->first : NULL;
    const int count = lab_count(instance, "sequence");
    double *starts = LAB_NEW(&run->scratch, double, count);
    double *times = LAB_NEW(&run->scratch, double, count);
    struct product products[MOST_PRODUCTS] = {0};
    struct shift shift = {.compounds = lab_flag(instance, "compounding")};
    double gross = 0, gains = 0, losses = 0;
    int done = 0, known = 0;
    for (int i = 0; i < CONSTANTS; i++) {
        shift.constants[i] = node_find(instance, keys[i].name) ? lab_real(instance, keys[i].name)
                                                               : standard_constants[i];
    }
    EACH_CHILD (item, node_find(instance, "products")) {
        products[known++] =
            (struct product){.time = lab_real(item, "time"), .loss = lab_real(item, "loss")};
    }
    run->picture = (struct lab_picture){
        .kind = PICTURE_CURVE, .axis = "time", .value_axis = "% of a job's normal time"};
    const int net_lane = picture_add_lane(&run->picture, label_of("net effect"));
    const int fatigue_lane = picture_add_lane(&run->picture, label_of("fatigue"));
    const int learning_lane = picture_add_lane(&run->picture, label_of("learning"));
    EACH_CHILD (job, node_find(instance, "sequence")) {
        for (; rest && lab_real(rest, "at") <= shift.now; rest = rest->next) {
            picture_add_mark(&run->picture, shift.now, label_of("break"));
            take_break(&shift, lab_real(rest, "length"));
        }
        struct product *product = &products[lab_whole(job, NULL) - 1];
        const double factor = learn(&shift, product);
        const double fatigue = shift.constants[FATIGUE] * tiredness(&shift);
        const double time = product->time * (factor + fatigue), net = 100 * (factor + fatigue - 1);
        picture_add_point(&run->picture, net_lane, shift.now, net);
        picture_add_point(&run->picture, fatigue_lane, shift.now, 100 * fatigue);
        picture_add_point(&run->picture, learning_lane, shift.now, 100 * (factor - 1));
        gross += 100 * (1 - factor) / count;
        gains += fmax(0, -net) / count;
        losses += fmax(0, net) / count;
        starts[done] = shift.now;
        times[done++] = time;
        shift.now += time;
        shift.worked += time;
        shift.elapsed += product->loss * time;
        product->left_at = shift.elapsed;
    }
    run->value = losses - gains;
    text_addf(&run->summary, "gross learning %.2f%%, net learning %.2f%%, net deterioration %.2f%%",
              gross, gains, losses);
    node_add_real(&run->arena, run->solution, "gross_learning", gross);
    node_add_real(&run->arena, run->solution, "net_learning", gains);
    node_add_real(&run->arena, run->solution, "net_deterioration", losses);
    node_add_real(&run->arena, run->solution, "makespan", shift.now);
    lab_add_reals(&run->arena, run->solution, "starts", starts, count);
    lab_add_reals(&run->arena, run->solution, "times", times, count);
    return true;
}

enum { SET_JOBS, SET_PRODUCTS, SET_SHARE, SET_GROUP, SET_LOSS, SET_TIME, SET_COMPOUNDING };

/* The main product's groups are spread evenly, and the others take turns between them. */
static void generate(const double *settings, struct random *random, struct arena *arena,
                     struct node *instance)
{
    const int jobs = (int)settings[SET_JOBS], kinds = (int)settings[SET_PRODUCTS];
    struct node *products = node_add(arena, instance, "products", NODE_LIST);
    for (int p = 0; p < kinds; p++) {
        struct node *row = node_add_compact(arena, products, NULL, NODE_MAP);
        node_add_real(arena, row, "time",
                      round(settings[SET_TIME] * lab_draw_whole(random, 90, 110)) / 100);
        node_add_real(arena, row, "loss", settings[SET_LOSS]);
    }
    struct node *sequence = node_add_compact(arena, instance, "sequence", NODE_LIST);
    for (int j = 0; j < jobs; j++) {
        const int group = j / (int)settings[SET_GROUP];
        const int mains = (int)ceil(group * settings[SET_SHARE]);
        const bool is_main = kinds == 1 || ceil((group + 1) * settings[SET_SHARE]) > mains;
        node_add_integer(arena, sequence, NULL, is_main ? 1 : 2 + (group - mains) % (kinds - 1));
    }
    struct node *breaks = node_add(arena, instance, "breaks", NODE_LIST);
    for (int quarter = 1, rested = 0; quarter < 4; quarter++) {
        const int length = quarter == 2 ? 30 : 15;
        struct node *row = node_add_compact(arena, breaks, NULL, NODE_MAP);
        node_add_real(arena, row, "at", round(jobs * settings[SET_TIME] * quarter / 4) + rested);
        node_add_integer(arena, row, "length", length);
        rested += length;
    }
    for (int i = 0; i < CONSTANTS; i++) {
        node_add_real(arena, instance, keys[i].name, standard_constants[i]);
    }
    node_add_bool(arena, instance, "compounding", settings[SET_COMPOUNDING] > 0);
}

static const char *const answers[] = {"false", "true", NULL};

enum { MIXES = 3, GROUPINGS = 3, LOSSES = 5 };

/* A point of Figure 2, in percent. */
struct effects {
    double gross, net, deterioration;
};

static struct effects measure(const struct lab_review *review, bool compounds, int mix,
                              int grouping, int loss)
{
    static const int groups[GROUPINGS] = {1, 4, 12};
    const int count = lab_review_share(review, 10);
    struct effects mean = {0};
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review,
                        label_of("jobs=576 time=0.8 share=%g group=%d loss=%g compounding=%s",
                                 0.25 * (mix + 1), groups[grouping], loss / (LOSSES - 1.0),
                                 answers[compounds])
                            .text,
                        i);
        struct lab_run run = lab_trial_solve(&trial, "simulate");
        mean.gross += lab_real(run.solution, "gross_learning") / count;
        mean.net += lab_real(run.solution, "net_learning") / count;
        mean.deterioration += lab_real(run.solution, "net_deterioration") / count;
        lab_run_free(&run);
        lab_trial_free(&trial);
    }
    return mean;
}

static void review_figure(struct lab_review *review, bool compounds)
{
    const char *reading = compounds ? "compounding" : "as printed";
    struct effects first[MIXES][GROUPINGS], last[MIXES][GROUPINGS];
    double gain[MIXES] = {0}, harm[MIXES] = {0}, drop[GROUPINGS] = {0};
    int steady = 0;
    for (int m = 0; m < MIXES; m++) {
        for (int g = 0; g < GROUPINGS; g++) {
            struct effects *at = &last[m][g];
            bool is_steady = true;
            *at = first[m][g] = measure(review, compounds, m, g, 0);
            for (int loss = 1; loss < LOSSES; loss++) {
                const struct effects next = measure(review, compounds, m, g, loss);
                /* A hundredth of a percent would not show in a figure. */
                is_steady = is_steady && next.gross < at->gross + 0.01 &&
                            next.net < at->net + 0.01 &&
                            next.deterioration > at->deterioration - 0.01;
                *at = next;
            }
            steady += is_steady && at->gross < first[m][g].gross;
            gain[m] += at->net / GROUPINGS;
            harm[m] += at->deterioration / GROUPINGS;
            drop[g] += (first[m][g].gross - at->gross) / MIXES;
        }
    }
    lab_claim(review, label_of("Figure 2, loss, %s", reading).text,
              "as loss rises, learning falls and deterioration rises",
              lab_verdict_of(steady == MIXES * GROUPINGS), "so on %d of %d curves", steady,
              MIXES * GROUPINGS);
    lab_claim(
        review, label_of("Figure 2, mix, %s", reading).text,
        "the more mixed, the less learning and more deterioration",
        lab_verdict_of(gain[0] < gain[1] && gain[1] < gain[2] && harm[0] > harm[1] &&
                       harm[1] > harm[2]),
        "main share 25, 50, 75%%: learning %.1f, %.1f, %.1f%%; deterioration %.1f, %.1f, %.1f%%",
        gain[0], gain[1], gain[2], harm[0], harm[1], harm[2]);
    lab_claim(review, label_of("Figure 2, groups, %s", reading).text,
              "the larger the groups, the less the loss matters",
              lab_verdict_of(drop[0] > drop[1] && drop[1] > drop[2]),
              "full loss takes %.2f, %.2f, %.2f points of gross learning in groups of 1, 4, 12",
              drop[0], drop[1], drop[2]);
    lab_claim(review, label_of("Figure 2, 50%% mix, %s", reading).text,
              "no groups and groups of four have similar net learning",
              lab_verdict_of(fabs(last[1][0].net - last[1][1].net) <= 0.1 * last[1][0].net),
              "%.2f%% and %.2f%% at full loss; we take a tenth apart as similar", last[1][0].net,
              last[1][1].net);
}

static void review_model(struct lab_review *review)
{
    review_figure(review, false);
    review_figure(review, true);
    lab_claim(review, "Figure 2, values", "from an engine assembly line", CLAIM_UNTESTABLE,
              "its times and breaks are not given; ours are 576 jobs of about 0.8 minutes");
}

static const struct setting settings[] = {
    {"jobs", "jobs in the shift", SETTING_WHOLE, 144, 1, MOST_JOBS, NULL},
    {"products", "different products", SETTING_WHOLE, 7, 1, MOST_PRODUCTS, NULL},
    {"share", "the main product's share of the jobs", SETTING_REAL, 0.5, 0, 1, NULL},
    {"group", "jobs of one product in a row", SETTING_WHOLE, 12, 1, MOST_JOBS, NULL},
    {"loss", "how far other products count as an interruption", SETTING_REAL, 0.5, 0, 1, NULL},
    {"time", "a job's normal time in minutes, within a tenth", SETTING_REAL, 3, 0.1, 1000, NULL},
    {"compounding", "whether the losses of interruptions add up", SETTING_CHOICE, 0, 0, 1, answers},
};

static const struct lab_method methods[] = {
    {"simulate", "works through the sequence by formulas (1) to (9)", simulate},
};

const struct lab_model routine_model = {
    .name = "routine",
    .title = "Routine lost between products",
    .authors = "Ostermeier",
    .problem = "A worker speeds up with each unit of a product and tires through the shift, and "
               "forgets during breaks and while making other products. Find how much longer or "
               "shorter than normal a job takes, on average, in a given sequence.",
    .value_name = "mean net effect (%)",
    .keys = keys,
    .check = check,
    .settings = settings,
    .setting_count = COUNT(settings),
    .generate = generate,
    .methods = methods,
    .method_count = COUNT(methods),
    .review = review_model,
};
