/*
 * The order of boxes along a moving assembly line that gives the least makespan, weighted over the
 * product models (Sedding, "A lower bound for sequentially placing boxes at the moving assembly
 * line to minimize walking time", IWDSP 2021). Branch and bound places boxes from the left, on the
 * Lagrangian bound of its section 4 with Fisher's subgradient steps.
 *
 * Invariant: whatever the multipliers, the relaxed value is at most that of any placement which
 * begins with the fixed boxes.
 *
 * Recurrence (5) as printed counts a walk's effect on each later walk, but not that one's effect on
 * the next, so it can miss the least value. Ours carries the whole effect back.
 */
#include "lab/review.h"

#include <math.h>
#include <string.h>

enum { MOST_MODELS = 10, MOST_JOBS = 20, MOST_BOXES = MOST_MODELS * MOST_JOBS };
enum { ROOT_STEPS = 400, ROOT_PATIENCE = 15, NODE_STEPS = 12, NODE_PATIENCE = 3 };
enum { SET_MODELS, SET_JOBS, SET_A, SET_B, SET_NODES };
#define TOLERANCE 1e-10

struct box {
    int model, width;
    double time;
    double before; /* q: the assembly time of the model's earlier jobs */
    double cap;    /* no best multiplier is greater */
};

struct line {
    double a, b, shares[MOST_MODELS];
    int model_count, count, width;
    int first[MOST_MODELS + 1]; /* of each model's boxes */
    struct box boxes[MOST_BOXES];
};

/* Lambda and lambda': the prices of constraints (1c) and (1d). */
struct multipliers {
    double ahead[MOST_BOXES], behind[MOST_BOXES];
};

struct box_search {
    struct lab_run *run;
    struct line line;
    int best[MOST_BOXES];
    double least;
    int nodes;
    bool is_cut_short;
    struct level {
        struct multipliers prices;
        int order[MOST_BOXES];
    } * levels; /* by the number of fixed boxes */
};

static void read_line(const struct node *instance, struct line *line)
{
    *line = (struct line){.a = lab_real(instance, "a"), .b = lab_real(instance, "b")};
    EACH_CHILD (model, node_find(instance, "models")) {
        const double share = lab_real(model, "share");
        int later = lab_count(model, "jobs");
        double before = 0;
        EACH_CHILD (job, node_find(model, "jobs")) {
            const struct box box = {line->model_count, lab_whole(job, "width"),
                                    lab_real(job, "time"), before,
                                    share * pow(1 + line->b, --later)};
            line->boxes[line->count++] = box;
            line->width += box.width;
            before += box.time;
        }
        line->shares[line->model_count++] = share;
        line->first[line->model_count] = line->count;
    }
}

static void place(const struct line *line, const int *order, double *positions)
{
    double at = 0;
    for (int i = 0; i < line->count; i++) {
        positions[order[i]] = at;
        at += line->boxes[order[i]].width;
    }
}

static double walk_time(const struct line *line, double start, double position)
{
    return start < position ? line->a * (position - start) : line->b * (start - position);
}

/* Phi. */
static double weighted_makespan(const struct line *line, const int *order)
{
    double positions[MOST_BOXES] = {0};
    double sum = 0;
    place(line, order, positions);
    for (int model = 0; model < line->model_count; model++) {
        double now = 0;
        for (int j = line->first[model]; j < line->first[model + 1]; j++) {
            now += walk_time(line, now, positions[j]) + line->boxes[j].time;
        }
        sum += line->shares[model] * now;
    }
    return sum;
}

/* Sets theta, the cost of each walk, and gives the constant part of the relaxed value. */
static double price_walks(const struct line *line, const struct multipliers *prices, double *theta)
{
    double constant = 0;
    for (int model = 0; model < line->model_count; model++) {
        double zeta = line->shares[model];
        for (int j = line->first[model + 1] - 1; j >= line->first[model]; j--) {
            constant += line->boxes[j].time * zeta;
            theta[j] = zeta - prices->ahead[j] - prices->behind[j];
            zeta += line->b * prices->behind[j] - line->a * prices->ahead[j];
        }
    }
    return constant;
}

/* Section 4.2: the least psi for one model, over each kappa. A walk is nothing or its limit. */
static double least_walks(const struct line *line, int model, const double *theta, bool as_printed,
                          double *walks)
{
    const int first = line->first[model];
    const int count = line->first[model + 1] - first;
    const struct box *boxes = line->boxes + first;
    double least = INFINITY;
    for (int kappa = 0; kappa <= count && (!kappa || boxes[kappa - 1].before <= line->width - 1);
         kappa++) {
        double tried[MOST_JOBS] = {0};
        bool is_full[MOST_JOBS] = {0};
        double later = 0;
        double walked = 0;
        double psi = 0;
        for (int j = count - 1; j >= 0; j--) {
            const double effect = theta[first + j] + later;
            is_full[j] = effect < 0;
            later += is_full[j] ? (j < kappa ? -line->a : line->b) *
                                      (as_printed ? theta[first + j] : effect)
                                : 0;
        }
        for (int j = 0; j < count; j++) {
            const double start = boxes[j].before + walked;
            tried[j] = !is_full[j] ? 0
                       : j < kappa ? line->a * (line->width - 1 - start)
                                   : line->b * start;
            walked += tried[j];
            psi += theta[first + j] * tried[j];
        }
        if (psi < least) {
            least = psi;
            memcpy(walks + first, tried, (size_t)count * sizeof *walks);
        }
    }
    return least;
}

/* Theorem 4.1: the relaxed value and its subgradient. The open boxes are left in the order of Lemma
 * 4.2, which is Smith's rule. */
static double relax(const struct line *line, const struct multipliers *prices, int *order,
                    int fixed, struct multipliers *slope)
{
    double theta[MOST_BOXES] = {0};
    double walks[MOST_BOXES] = {0};
    double positions[MOST_BOXES] = {0};
    double ratios[MOST_BOXES];
    double value = price_walks(line, prices, theta);
    for (int i = fixed; i < line->count; i++) {
        const int box = order[i];
        int at = i;
        ratios[box] =
            (line->a * prices->ahead[box] - line->b * prices->behind[box]) / line->boxes[box].width;
        for (; at > fixed && ratios[order[at - 1]] < ratios[box]; at--) {
            order[at] = order[at - 1];
        }
        order[at] = box;
    }
    place(line, order, positions);
    for (int model = 0; model < line->model_count; model++) {
        double now = 0;
        value += least_walks(line, model, theta, false, walks);
        for (int j = line->first[model]; j < line->first[model + 1]; j++) {
            value += (line->a * prices->ahead[j] - line->b * prices->behind[j]) * positions[j];
            slope->ahead[j] = -line->a * (now - positions[j]) - walks[j];
            slope->behind[j] = line->b * (now - positions[j]) - walks[j];
            now += walks[j] + line->boxes[j].time;
        }
    }
    return value;
}

static bool offer(struct box_search *search, const int *order)
{
    const double value = weighted_makespan(&search->line, order);
    if (value >= search->least * (1 - TOLERANCE)) {
        return false;
    }
    search->least = value;
    memcpy(search->best, order, (size_t)search->line.count * sizeof *order);
    return true;
}

static bool is_beaten(const struct box_search *search, double bound)
{
    return bound >= search->least * (1 - TOLERANCE);
}

/* Polyak's step, for a bound that falls `gap` short. False if there is nowhere to go. */
static bool step_prices(const struct line *line, struct multipliers *prices,
                        const struct multipliers *slope, double gap)
{
    double norm = 0;
    for (int j = 0; j < line->count; j++) {
        norm += prices->ahead[j] > 0 || slope->ahead[j] > 0 ? slope->ahead[j] * slope->ahead[j] : 0;
        norm +=
            prices->behind[j] > 0 || slope->behind[j] > 0 ? slope->behind[j] * slope->behind[j] : 0;
    }
    if (norm < TOLERANCE * TOLERANCE) {
        return false;
    }
    for (int j = 0; j < line->count; j++) {
        prices->ahead[j] =
            CLAMP(prices->ahead[j] + gap / norm * slope->ahead[j], 0, line->boxes[j].cap);
        prices->behind[j] =
            CLAMP(prices->behind[j] + gap / norm * slope->behind[j], 0, line->boxes[j].cap);
    }
    return true;
}

/* Leaves the level with the best multipliers that it met, for its children to start from. */
static double raise_bound(struct box_search *search, int fixed)
{
    struct level *level = &search->levels[fixed];
    struct multipliers prices = level->prices;
    struct multipliers slope = {0};
    double bound = -INFINITY;
    double stride = 2;
    int failures = 0;
    for (int step = 0; step < (fixed ? NODE_STEPS : ROOT_STEPS); step++) {
        const double value = relax(&search->line, &prices, level->order, fixed, &slope);
        if (value > bound) {
            bound = value;
            level->prices = prices;
            failures = 0;
        } else if (++failures % (fixed ? NODE_PATIENCE : ROOT_PATIENCE) == 0) {
            stride /= 2;
        }
        if (is_beaten(search, bound) ||
            !step_prices(&search->line, &prices, &slope, stride * (search->least - value))) {
            break;
        }
    }
    offer(search, level->order);
    return bound;
}

static void branch(struct box_search *search, int fixed)
{
    const int count = search->line.count;
    struct level *child = &search->levels[fixed + 1];
    for (int next = fixed; next < count; next++) {
        if (search->nodes >= lab_setting(search->run, SET_NODES) || lab_is_stopped(search->run)) {
            search->is_cut_short = true;
            return;
        }
        search->nodes++;
        *child = search->levels[fixed];
        memory_move_item(child->order, sizeof *child->order, next, fixed);
        if (fixed + 2 >= count) {
            offer(search, child->order);
        } else if (!is_beaten(search, raise_bound(search, fixed + 1))) {
            branch(search, fixed + 1);
        }
    }
}

/* A first placement: boxes in the order in which they are needed, then moved while that helps. */
static void place_first(struct box_search *search, int *order)
{
    const struct line *line = &search->line;
    for (int box = 0; box < line->count; box++) {
        int at = box;
        for (; at && line->boxes[order[at - 1]].before > line->boxes[box].before; at--) {
            order[at] = order[at - 1];
        }
        order[at] = box;
    }
    for (bool has_gained = offer(search, order); has_gained;) {
        has_gained = false;
        for (int from = 0; from < line->count && !lab_is_stopped(search->run); from++) {
            for (int to = 0; to < line->count; to++) {
                memory_move_item(order, sizeof *order, from, to);
                if (offer(search, order)) {
                    has_gained = true;
                } else {
                    memory_move_item(order, sizeof *order, to, from);
                }
            }
        }
    }
}

static struct label box_label(const struct line *line, int box)
{
    const int model = line->boxes[box].model;
    return label_of("%c%d", 'A' + model, box - line->first[model] + 1);
}

/* The line moves one unit of width in a unit of time, so boxes and jobs share an axis. */
static void report(struct lab_run *run, const struct line *line, const int *order)
{
    struct node *lists = node_add(&run->arena, run->solution, "positions", NODE_LIST);
    double positions[MOST_BOXES] = {0};
    double makespans[MOST_MODELS] = {0};
    place(line, order, positions);
    run->picture.axis = "time, and place on the line";
    run->picture.closed = "walking";
    picture_add_lane(&run->picture, label_of("boxes"));
    text_add(&run->summary, "boxes");
    for (int i = 0; i < line->count; i++) {
        const int j = order[i];
        text_addf(&run->summary, " %s", box_label(line, j).text);
        picture_add_bar(&run->picture,
                        (struct lab_bar){0, positions[j], positions[j] + line->boxes[j].width, j,
                                         BAR_JOB, box_label(line, j)});
    }
    for (int model = 0; model < line->model_count; model++) {
        const int lane = picture_add_lane(&run->picture, label_of("model %c", 'A' + model));
        const int first = line->first[model];
        for (int j = first; j < line->first[model + 1]; j++) {
            const double start = makespans[model];
            const double back = start + walk_time(line, start, positions[j]);
            makespans[model] = back + line->boxes[j].time;
            if (back > start) {
                picture_add_bar(&run->picture,
                                (struct lab_bar){
                                    .lane = lane, .start = start, .end = back, .kind = BAR_CLOSED});
            }
            picture_add_bar(&run->picture, (struct lab_bar){lane, back, makespans[model], j,
                                                            BAR_JOB, box_label(line, j)});
        }
        lab_add_reals(&run->arena, lists, NULL, positions + first, line->first[model + 1] - first);
    }
    lab_add_reals(&run->arena, run->solution, "makespans", makespans, line->model_count);
}

static bool solve_exact(struct lab_run *run)
{
    struct box_search *search = LAB_NEW(&run->scratch, struct box_search, 1);
    search->run = run;
    search->least = INFINITY;
    read_line(run->instance, &search->line);
    search->levels = LAB_NEW(&run->scratch, struct level, search->line.count + 1);
    place_first(search, search->levels[0].order);
    const double root = raise_bound(search, 0);
    if (!is_beaten(search, root)) {
        branch(search, 0);
    }
    run->value = search->least;
    run->is_optimal = !search->is_cut_short;
    run->bound = run->is_optimal ? run->value : fmin(root, run->value);
    report(run, &search->line, search->best);
    node_add_real(&run->arena, run->solution, "root_bound", root);
    node_add_integer(&run->arena, run->solution, "nodes", search->nodes);
    text_addf(&run->summary, "; Lagrangian bound %.6g, %s", root,
              label_count(search->nodes, "node").text);
    return true;
}

static bool check(const struct node *instance, struct error *error)
{
    const struct node *models = node_find(instance, "models");
    double sum = 0;
    EACH_CHILD (model, models) {
        sum += lab_real(model, "share");
    }
    /* Thirds may be written as 0.33. */
    return fabs(sum - 1) < 0.011 ||
           fail_at(error, models->at, "the models' shares sum to %g, and must sum to 1", sum);
}

/* Each model's work takes about as long as the line takes to pass all the boxes. */
static void generate(const double *settings, struct random *random, struct arena *arena,
                     struct node *instance)
{
    const int count = (int)settings[SET_MODELS];
    int percent_left = 100;
    node_add_real(arena, instance, "a", settings[SET_A]);
    node_add_real(arena, instance, "b", settings[SET_B]);
    struct node *models = node_add(arena, instance, "models", NODE_LIST);
    for (int left = count; left > 0; left--) {
        const int even = percent_left / left;
        const int percent =
            left == 1 ? percent_left : lab_draw_whole(random, (even + 1) / 2, even * 3 / 2);
        struct node *model = node_add(arena, models, NULL, NODE_MAP);
        percent_left -= percent;
        node_add_real(arena, model, "share", percent / 100.0);
        struct node *jobs = node_add(arena, model, "jobs", NODE_LIST);
        for (int j = 0; j < settings[SET_JOBS]; j++) {
            struct node *job = node_add_compact(arena, jobs, NULL, NODE_MAP);
            node_add_integer(arena, job, "time", lab_draw_whole(random, 2 * count, 7 * count));
            node_add_integer(arena, job, "width", lab_draw_whole(random, 3, 7));
        }
    }
}

/* The least psi of the first model from job `j` on, with each walk at either end of range (1e). */
static double enumerate_walks(const struct line *line, const double *theta, int j, double now)
{
    if (j == line->first[1]) {
        return 0;
    }
    const double limit = fmax(line->a * (line->width - 1 - now), line->b * now);
    now += line->boxes[j].time;
    return fmin(enumerate_walks(line, theta, j + 1, now),
                theta[j] * limit + enumerate_walks(line, theta, j + 1, now + limit));
}

static void review_walks(struct lab_review *review)
{
    const int count = lab_review_share(review, 2000);
    struct random random = random_seeded(review->seed, 0);
    int printed_misses = 0;
    int our_misses = 0;
    for (int i = 0; i < count; i++) {
        struct lab_trial trial;
        struct line line;
        struct multipliers prices = {0};
        double theta[MOST_BOXES] = {0};
        double walks[MOST_BOXES];
        lab_trial_begin(&trial, review, "models=1 jobs=8 a=0.4 b=0.6", i);
        read_line(trial.instance, &line);
        for (int j = 0; j < line.count; j++) {
            prices.ahead[j] = random_fraction(&random);
            prices.behind[j] = random_fraction(&random);
        }
        price_walks(&line, &prices, theta);
        const double least = enumerate_walks(&line, theta, 0, 0);
        printed_misses += fabs(least_walks(&line, 0, theta, true, walks) - least) > 1e-7;
        our_misses += fabs(least_walks(&line, 0, theta, false, walks) - least) > 1e-7;
        lab_trial_free(&trial);
    }
    lab_claim(review, "Lemma 4.4", "recurrence (5) gives the best walking times",
              lab_verdict_of(!printed_misses),
              "as printed it misses them for %d of %d random multipliers", printed_misses, count);
    lab_claim(review, "Theorem 4.1", "the relaxed problem is solved in quadratic time",
              lab_verdict_of(!our_misses),
              "with walks' indirect effects added to (5), %d of %d match enumeration",
              count - our_misses, count);
}

/* Without the bound, since the bound is what is on trial. */
static double enumerate_orders(const struct line *line, int *order, int fixed)
{
    double least = fixed == line->count ? weighted_makespan(line, order) : INFINITY;
    for (int next = fixed; next < line->count; next++) {
        memory_move_item(order, sizeof *order, next, fixed);
        least = fmin(least, enumerate_orders(line, order, fixed + 1));
        memory_move_item(order, sizeof *order, fixed, next);
    }
    return least;
}

static void review_all(struct lab_review *review)
{
    const int count = lab_review_share(review, 60);
    int above = 0;
    int solved = 0;
    double ratio = 0;
    double nodes = 0;
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        struct line line;
        int order[MOST_BOXES] = {0, 1, 2, 3, 4, 5, 6, 7};
        lab_trial_begin(&trial, review, "models=2 jobs=4", i);
        read_line(trial.instance, &line);
        struct lab_run run = lab_trial_solve(&trial, "exact");
        const double least = enumerate_orders(&line, order, 0);
        above += lab_real(run.solution, "root_bound") > least + 1e-7;
        solved += run.value < least + 1e-7;
        ratio += lab_real(run.solution, "root_bound") / least;
        nodes += lab_real(run.solution, "nodes");
        lab_run_free(&run);
        lab_trial_free(&trial);
    }
    lab_claim(review, "Section 4", "the Lagrangian bound is never above the optimum",
              lab_verdict_of(!above),
              "above it on %d of %d lines of 8 boxes; %.1f%% of it on average", above, count,
              100 * ratio / count);
    lab_claim(review, "Branch and bound", "the bound is the core of one, which is not given",
              lab_verdict_of(solved == count),
              "ours finds the best of 40,320 orders on %d of %d, in %.0f nodes on average", solved,
              count, nodes / count);
    review_walks(review);
}

static const struct lab_key job_keys[] = {
    {.name = "time", .type = LAB_REAL, .least = 0.001, .most = 1e6},
    {.name = "width", .type = LAB_WHOLE, .least = 1, .most = 1e6},
    {0},
};
static const struct lab_key job_key = {.type = LAB_RECORD, .of = job_keys};
static const struct lab_key model_keys[] = {
    {.name = "share", .type = LAB_REAL, .least = 0, .most = 1},
    {.name = "jobs", .type = LAB_LIST, .least = 1, .most = MOST_JOBS, .of = &job_key},
    {0},
};
static const struct lab_key model_key = {.type = LAB_RECORD, .of = model_keys};
static const struct lab_key keys[] = {
    {.name = "a", .type = LAB_REAL, .least = 0, .most = 1},
    {.name = "b", .type = LAB_REAL, .least = 0, .most = 10},
    {.name = "models", .type = LAB_LIST, .least = 1, .most = MOST_MODELS, .of = &model_key},
    {0},
};

static const struct setting settings[] = {
    [SET_MODELS] = {"models", "how many product models", SETTING_WHOLE, 2, 1, MOST_MODELS, NULL},
    [SET_JOBS] = {"jobs", "jobs of each model, with a box each", SETTING_WHOLE, 4, 1, MOST_JOBS,
                  NULL},
    [SET_A] = {"a", "walking time for each unit that a box lies ahead", SETTING_REAL, 0.2, 0, 1,
               NULL},
    [SET_B] = {"b", "walking time for each unit that it lies behind", SETTING_REAL, 0.3, 0, 10,
               NULL},
    [SET_NODES] = {"nodes", "most nodes that the search opens", SETTING_WHOLE, 200000, 0, 1e9,
                   NULL},
};

static const struct lab_method methods[] = {
    {"exact", "branch and bound on the Lagrangian bound", solve_exact},
};

const struct lab_model boxes_model = {
    .name = "boxes",
    .title = "Placing boxes along a moving assembly line",
    .authors = "Sedding",
    .problem = "Before each job, a worker on a moving line walks to that job's box of parts, which "
               "takes longer the farther away it is. Put the boxes in the order that gives the "
               "least makespan, averaged over the product models by their shares.",
    .value_name = "weighted makespan",
    .keys = keys,
    .check = check,
    .settings = settings,
    .setting_count = COUNT(settings),
    .method_setting_count = 1,
    .generate = generate,
    .methods = methods,
    .method_count = COUNT(methods),
    .review = review_all,
};
