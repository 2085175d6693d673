/*
 * Jobs of high and low criticality, run without preemption on one processor whose speed may drop
 * (Sakr, Hussein and Farid, "Dual-criticality scheduling on non-preemptive, dynamic processors
 * using RL agents", IWDSP 2021). The value is the number of jobs on time, or 0 if a high one is
 * not.
 *
 * Invariant of the online methods: a choice rests only on the jobs released so far and the present
 * speed. `exact` knows the future, so it bounds them all. The authors' agent is Ape-X; ours is
 * Peng's Q(lambda) over a few features, with the update of qlinear/qlinear.c.
 */
#include "lab/review.h"
#include "papers/abraham/learner.h"
#include "qlinear/trace.h"

#include <math.h>

enum { MOST_JOBS = 200, MOST_SPEEDS = 200, MOST_EXACT = 64, MOST_NODES = 3000000, SEEN_BITS = 14 };
enum { SET_JOBS, SET_HIGH, SET_SLACK, SET_SPEED, SET_BUFFER, SET_EPISODES };
/* The abstract's sizes, and our settings for the learner's practice. */
enum { PAPER_JOBS = 30, PAPER_BUFFER = 10, USUAL_EPISODES = 3000, USUAL_SLACK = 8 };
#define USUAL_HIGH 0.4
/* In a generated instance the high jobs alone fit at this speed: the abstract's v_min. */
#define SAFE_SPEED 0.5
#define HIGH_LOSS 5.0
#define ALPHA 0.01
#define LAMBDA 0.7
#define FIRST_TAU 0.5
#define LAST_COOLING 0.2

struct critical_job {
    double release, deadline, time;
    bool is_high;
};

struct workload {
    int count, high_count, speed_count;
    struct critical_job jobs[MOST_JOBS];
    struct speed_change {
        double from, speed;
    } speeds[MOST_SPEEDS]; /* the speed is 1 before the first */
};

/* The jobs that were run, each as early as it could be. */
struct sequence {
    int count, jobs[MOST_JOBS];
};

struct tally {
    int completed, high_missed;
    bool is_on_time[MOST_JOBS];
};

/* The online environment. */
struct episode {
    const struct workload *load;
    double now;
    double loss; /* from jobs that expired or ran late */
    bool is_gone[MOST_JOBS];
    int waiting_count, waiting[MOST_JOBS]; /* released and not expired, by laxity */
    struct sequence run;
};

enum agent_feature {
    IS_EARLIEST,
    IS_HIGH,
    IS_HIGH_WHEN_SLOW,
    RUNS_LATE,
    HIGH_RUNS_LATE,
    HIGH_SHUT_OUT,
    LOW_SHUT_OUT,
    LENGTH,
    SLACK,
    CHOICE_FEATURES,
    BIAS = CHOICE_FEATURES,
    SLOWDOWN,
    QUEUE,
    HIGH_QUEUE,
    ALL_FEATURES
};

static const char *const feature_names[CHOICE_FEATURES] = {
    "earliest",      "high",         "high_when_slow", "runs_late", "high_runs_late",
    "high_shut_out", "low_shut_out", "length",         "slack"};

struct agent {
    int buffer;
    double weights[ALL_FEATURES];
};

/* The jobs in the buffer, as the agent sees them. */
struct options {
    int count, best;
    double features[PAPER_JOBS][ALL_FEATURES], values[PAPER_JOBS], chances[PAPER_JOBS];
};

enum policy { POLICY_EDF, POLICY_HIGH_FIRST, POLICY_LEARNED, POLICIES };

static void read_workload(const struct node *instance, struct workload *load)
{
    const struct node *speeds = node_find(instance, "speeds");
    *load = (struct workload){0};
    EACH_CHILD (job, node_find(instance, "jobs")) {
        load->jobs[load->count++] =
            (struct critical_job){lab_real(job, "release"), lab_real(job, "deadline"),
                                  lab_real(job, "time"), lab_flag(job, "high")};
        load->high_count += lab_flag(job, "high");
    }
    for (const struct node *change = speeds ? speeds->first : NULL; change; change = change->next) {
        load->speeds[load->speed_count++] =
            (struct speed_change){lab_real(change, "from"), lab_real(change, "speed")};
    }
}

/* The jobs are laid end to end and given windows round their places, so all fit at full speed. */
static void draw_workload(const double *settings, struct random *random, struct workload *load)
{
    const int slack = (int)settings[SET_SLACK];
    double end = 0;
    double high_end = 0;
    *load = (struct workload){.count = (int)settings[SET_JOBS]};
    for (int j = 0; j < load->count; j++) {
        struct critical_job *job = &load->jobs[j];
        job->time = lab_draw_whole(random, 2, 6);
        job->release = fmax(0, end - lab_draw_whole(random, 0, slack));
        end += job->time;
        job->deadline = end + lab_draw_whole(random, 0, slack);
        job->is_high = random_fraction(random) < settings[SET_HIGH];
        if (job->is_high) {
            high_end = fmax(high_end, job->release) + job->time / SAFE_SPEED;
            job->deadline = fmax(job->deadline, high_end);
            load->high_count++;
        }
    }
    for (double at = lab_draw_whole(random, 5, 25);
         at < end && settings[SET_SPEED] < 1 && load->speed_count < MOST_SPEEDS;) {
        load->speeds[load->speed_count++] = (struct speed_change){at, settings[SET_SPEED]};
        at += lab_draw_whole(random, 5, 20);
        load->speeds[load->speed_count++] = (struct speed_change){at, 1};
        at += lab_draw_whole(random, 15, 40);
    }
}

static double speed_at(const struct workload *load, double time)
{
    double speed = 1;
    for (int i = 0; i < load->speed_count && load->speeds[i].from <= time; i++) {
        speed = load->speeds[i].speed;
    }
    return speed;
}

/* When the job ends, if the processor is free from `now`. */
static double finish_of(const struct workload *load, int job, double now)
{
    double work = load->jobs[job].time;
    double speed = 1;
    now = fmax(now, load->jobs[job].release);
    for (int i = 0; i < load->speed_count && load->speeds[i].from < now + work / speed; i++) {
        if (load->speeds[i].from > now) {
            work -= (load->speeds[i].from - now) * speed;
            now = load->speeds[i].from;
        }
        speed = load->speeds[i].speed;
    }
    return now + work / speed;
}

static bool meets(const struct critical_job *job, double finish)
{
    return finish <= job->deadline * (1 + 1e-12);
}

static struct tally tally_of(const struct workload *load, const struct sequence *sequence)
{
    struct tally tally = {.high_missed = load->high_count};
    double now = 0;
    for (int i = 0; i < sequence->count; i++) {
        const int job = sequence->jobs[i];
        now = finish_of(load, job, now);
        tally.is_on_time[job] = meets(&load->jobs[job], now);
        tally.completed += tally.is_on_time[job];
        tally.high_missed -= tally.is_on_time[job] && load->jobs[job].is_high;
    }
    return tally;
}

static double loss_of(const struct critical_job *job)
{
    return job->is_high ? HIGH_LOSS : 1;
}

static double laxity_of(const struct critical_job *job)
{
    return job->deadline - job->time;
}

/* Moves on to the next decision. Nothing waits once the episode is over. */
static void observe(struct episode *episode)
{
    const struct critical_job *jobs = episode->load->jobs;
    double next_release = episode->now;
    for (episode->waiting_count = 0; !episode->waiting_count && isfinite(next_release);) {
        episode->now = next_release;
        next_release = INFINITY;
        for (int j = 0; j < episode->load->count; j++) {
            if (episode->is_gone[j]) {
                continue;
            }
            if (jobs[j].release > episode->now) {
                next_release = fmin(next_release, jobs[j].release);
            } else if (!meets(&jobs[j], episode->now + jobs[j].time)) {
                episode->is_gone[j] = true;
                episode->loss += loss_of(&jobs[j]);
            } else {
                int at = episode->waiting_count++;
                for (; at && laxity_of(&jobs[episode->waiting[at - 1]]) > laxity_of(&jobs[j]);
                     at--) {
                    episode->waiting[at] = episode->waiting[at - 1];
                }
                episode->waiting[at] = j;
            }
        }
    }
}

static void run_job(struct episode *episode, int index)
{
    const struct critical_job *job = &episode->load->jobs[index];
    episode->now = finish_of(episode->load, index, episode->now);
    episode->loss += meets(job, episode->now) ? 0 : loss_of(job);
    episode->is_gone[index] = true;
    episode->run.jobs[episode->run.count++] = index;
    observe(episode);
}

static int earliest_deadline(const struct episode *episode, int among, bool is_high_first)
{
    const struct critical_job *jobs = episode->load->jobs;
    int best = episode->waiting[0];
    for (int i = 1; i < among; i++) {
        const int j = episode->waiting[i];
        if (is_high_first && jobs[j].is_high != jobs[best].is_high
                ? jobs[j].is_high
                : jobs[j].deadline < jobs[best].deadline) {
            best = j;
        }
    }
    return best;
}

/* Every feature is a count or a ratio, so what is learned does not depend on the unit of time. */
static void describe(const struct episode *episode, int count, int choice, double *features)
{
    const struct critical_job *job = &episode->load->jobs[episode->waiting[choice]];
    const double speed = speed_at(episode->load, episode->now);
    const double finish = episode->now + job->time / speed;
    const double slack = fmax(0, job->deadline - finish);
    double mean_time = 0;
    features[HIGH_SHUT_OUT] = features[LOW_SHUT_OUT] = features[HIGH_QUEUE] = 0;
    for (int i = 0; i < count; i++) {
        const struct critical_job *other = &episode->load->jobs[episode->waiting[i]];
        const double needs = other->time / speed;
        features[other->is_high ? HIGH_SHUT_OUT : LOW_SHUT_OUT] +=
            i != choice && meets(other, episode->now + needs) && !meets(other, finish + needs);
        features[HIGH_QUEUE] += (double)other->is_high / PAPER_BUFFER;
        mean_time += other->time / count;
    }
    features[IS_EARLIEST] = episode->waiting[choice] == earliest_deadline(episode, count, false);
    features[IS_HIGH] = job->is_high;
    features[IS_HIGH_WHEN_SLOW] = job->is_high * (1 - speed);
    features[RUNS_LATE] = !meets(job, finish);
    features[HIGH_RUNS_LATE] = job->is_high && !meets(job, finish);
    features[LENGTH] = job->time / mean_time;
    features[SLACK] = slack / (slack + mean_time);
    features[BIAS] = 1;
    features[SLOWDOWN] = 1 - speed;
    features[QUEUE] = (double)count / PAPER_BUFFER;
}

/* As in qlinear, a choice's features are taken less their mean under the present policy. */
static void appraise(const struct agent *agent, const struct episode *episode, double tau,
                     struct options *options)
{
    double total = 0;
    options->count = MIN(episode->waiting_count, agent->buffer);
    options->best = 0;
    options->values[0] = 0;
    for (int i = 0; i < options->count; i++) {
        describe(episode, options->count, i, options->features[i]);
        options->values[i] = 0;
        for (int f = 0; f < ALL_FEATURES; f++) {
            options->values[i] += agent->weights[f] * options->features[i][f];
        }
        options->best = options->values[i] > options->values[options->best] ? i : options->best;
    }
    for (int i = 0; i < options->count; i++) {
        total += options->chances[i] =
            learner_weight((options->values[i] - options->values[options->best]) / tau);
    }
    for (int i = 0; i < options->count; i++) {
        options->chances[i] /= total;
    }
    for (int f = 0; f < CHOICE_FEATURES; f++) {
        double usual = 0;
        for (int i = 0; i < options->count; i++) {
            usual += options->chances[i] * options->features[i][f];
        }
        for (int i = 0; i < options->count; i++) {
            options->features[i][f] -= usual;
            options->values[i] -= agent->weights[f] * usual;
        }
    }
}

/* The reward is minus the jobs lost. A discount keeps the value from depending on how many jobs are
 * still to come, which the agent cannot see. */
static void practise(struct agent *agent, const struct workload *load, double cooled,
                     struct random *random)
{
    const double gamma = 0.9;
    struct episode episode = {.load = load};
    struct options options = {0};
    struct options next = {0};
    double traces[ALL_FEATURES] = {0};
    for (observe(&episode); episode.waiting_count;) {
        appraise(agent, &episode, FIRST_TAU * cooled, &options);
        const int choice = learner_draw(options.chances, options.count, random);
        episode.loss = 0;
        run_job(&episode, episode.waiting[choice]);
        appraise(agent, &episode, FIRST_TAU * cooled, &next);
        const double error = gamma * next.values[next.best] - episode.loss - options.values[choice];
        for (int f = 0; f < ALL_FEATURES; f++) {
            agent->weights[f] +=
                trace_update(&traces[f], gamma * LAMBDA, options.features[choice][f],
                             ALPHA * cooled * cooled * CLAMP(error, -2 * HIGH_LOSS, 2 * HIGH_LOSS));
        }
    }
}

/* On generated instances only: practice on the one in hand would show the agent its future. */
static struct agent train(struct lab_run *run)
{
    const double episodes = lab_setting(run, SET_EPISODES);
    struct agent agent = {.buffer = (int)lab_setting(run, SET_BUFFER)};
    struct workload load;
    for (int i = 0; i < episodes && !lab_is_stopped(run); i++) {
        const double drawn[] = {[SET_JOBS] = PAPER_JOBS,
                                [SET_HIGH] = USUAL_HIGH,
                                [SET_SLACK] = USUAL_SLACK,
                                [SET_SPEED] = lab_draw_whole(&run->random, 3, 10) / 10.0};
        draw_workload(drawn, &run->random, &load);
        practise(&agent, &load, pow(LAST_COOLING, i / episodes), &run->random);
    }
    return agent;
}

static struct sequence play(const struct workload *load, enum policy policy,
                            const struct agent *agent)
{
    struct episode episode = {.load = load};
    struct options options = {0};
    for (observe(&episode); episode.waiting_count;) {
        if (policy == POLICY_LEARNED) {
            appraise(agent, &episode, FIRST_TAU, &options);
            run_job(&episode, episode.waiting[options.best]);
        } else {
            run_job(&episode, earliest_deadline(&episode, episode.waiting_count,
                                                policy == POLICY_HIGH_FIRST));
        }
    }
    return episode.run;
}

static void draw_speeds(struct lab_picture *picture, const struct workload *load, double end)
{
    int lane = 0;
    for (int i = 0; i < load->speed_count && load->speeds[i].from < end; i++) {
        const struct speed_change *change = &load->speeds[i];
        if (change->speed < 1) {
            lane = lane ? lane : picture_add_lane(picture, label_of("slowed to"));
            picture_add_bar(
                picture,
                (struct lab_bar){lane, change->from,
                                 i + 1 < load->speed_count ? fmin(change[1].from, end) : end, 0,
                                 BAR_JOB, label_of("%g", change->speed)});
        }
    }
}

static void report(struct lab_run *run, const struct workload *load,
                   const struct sequence *sequence)
{
    const struct tally tally = tally_of(load, sequence);
    struct node *schedule = node_add(&run->arena, run->solution, "schedule", NODE_LIST);
    int missed[MOST_JOBS] = {0};
    int missed_count = 0;
    double now = 0;
    run->picture = (struct lab_picture){.axis = "time", .special = "high", .closed = "ran late"};
    picture_add_lane(&run->picture, label_of("processor"));
    for (int i = 0; i < sequence->count; i++) {
        const int job = sequence->jobs[i];
        const double start = fmax(now, load->jobs[job].release);
        struct node *entry = node_add_compact(&run->arena, schedule, NULL, NODE_MAP);
        now = finish_of(load, job, now);
        node_add_integer(&run->arena, entry, "job", job + 1);
        node_add_real(&run->arena, entry, "start", start);
        node_add_real(&run->arena, entry, "end", now);
        picture_add_bar(&run->picture, (struct lab_bar){0, start, now, job,
                                                        !tally.is_on_time[job]    ? BAR_CLOSED
                                                        : load->jobs[job].is_high ? BAR_SPECIAL
                                                                                  : BAR_JOB,
                                                        label_of("J%d", job + 1)});
    }
    draw_speeds(&run->picture, load, now);
    text_addf(&run->summary, "%d of %d on time", tally.completed, load->count);
    for (int job = 0; job < load->count; job++) {
        if (!tally.is_on_time[job]) {
            text_addf(&run->summary, "%s J%d%s", missed_count ? "," : "; missed", job + 1,
                      load->jobs[job].is_high ? " (high)" : "");
            missed[missed_count++] = job;
        }
    }
    text_add(&run->summary, tally.high_missed ? "; a high miss scores 0" : "");
    lab_add_indexes(&run->arena, run->solution, "missed", missed, missed_count);
    node_add_integer(&run->arena, run->solution, "completed", tally.completed);
    node_add_integer(&run->arena, run->solution, "high_missed", tally.high_missed);
    run->value = tally.high_missed ? 0 : tally.completed;
    run->is_optimal = tally.completed == load->count;
}

static bool solve_online(struct lab_run *run, enum policy policy, const struct agent *agent)
{
    struct workload load;
    read_workload(run->instance, &load);
    const struct sequence sequence = play(&load, policy, agent);
    report(run, &load, &sequence);
    return true;
}

static bool solve_edf(struct lab_run *run)
{
    return solve_online(run, POLICY_EDF, NULL);
}

static bool solve_high_first(struct lab_run *run)
{
    return solve_online(run, POLICY_HIGH_FIRST, NULL);
}

static bool solve_learned(struct lab_run *run)
{
    const struct agent agent = train(run);
    struct node *weights = node_add(&run->arena, run->solution, "weights", NODE_MAP);
    for (int f = 0; f < CHOICE_FEATURES; f++) {
        node_add_real(&run->arena, weights, feature_names[f], agent.weights[f]);
    }
    return solve_online(run, POLICY_LEARNED, &agent);
}

struct offline_search {
    struct lab_run *run;
    struct workload load;
    struct sequence path, best;
    int best_score, nodes;
    bool is_cut_short;
    struct seen {
        uint64_t open;
        int score;
        double now;
    } seen[1 << SEEN_BITS];
};

/* One high job outweighs all the low ones. */
static int score_of(const struct critical_job *job)
{
    return job->is_high ? MOST_EXACT + 1 : 1;
}

/* Whether the same jobs were open before, no later and with as good a score. */
static bool is_dominated(struct offline_search *search, uint64_t open, int score, double now)
{
    struct random mixer = {open};
    struct seen *seen = &search->seen[(random_next(&mixer) + (uint64_t)score) % (1 << SEEN_BITS)];
    if (seen->open == open && seen->score >= score && seen->now <= now) {
        return true;
    }
    *seen = (struct seen){open, score, now};
    return false;
}

/* A later start never ends sooner, so no job need be waited for while another could run whole. */
static void extend(struct offline_search *search, uint64_t open, int score, double now)
{
    const struct workload *load = &search->load;
    double finishes[MOST_EXACT] = {0};
    double soonest = INFINITY;
    int hope = score;
    if (score > search->best_score) {
        search->best_score = score;
        search->best = search->path;
    }
    search->is_cut_short |=
        ++search->nodes > MOST_NODES || (search->nodes % 256 == 0 && lab_is_stopped(search->run));
    for (uint64_t left = open; left; left &= left - 1) {
        const int job = __builtin_ctzll(left);
        finishes[job] = finish_of(load, job, now);
        if (meets(&load->jobs[job], finishes[job])) {
            soonest = fmin(soonest, finishes[job]);
            hope += score_of(&load->jobs[job]);
        } else {
            open &= ~(UINT64_C(1) << job);
        }
    }
    if (hope <= search->best_score || is_dominated(search, open, score, now)) {
        return;
    }
    for (uint64_t left = open; left && hope > search->best_score && !search->is_cut_short;
         left &= left - 1) {
        const int job = __builtin_ctzll(left);
        if (load->jobs[job].release < soonest) {
            search->path.jobs[search->path.count++] = job;
            extend(search, open & ~(UINT64_C(1) << job), score + score_of(&load->jobs[job]),
                   finishes[job]);
            search->path.count--;
        }
    }
}

static bool solve_exact(struct lab_run *run)
{
    struct offline_search *search = LAB_NEW(&run->scratch, struct offline_search, 1);
    const struct workload *load = &search->load;
    search->run = run;
    read_workload(run->instance, &search->load);
    if (load->count > MOST_EXACT) {
        return fail(&run->refusal, "it has %d jobs, and the limit is %d", load->count, MOST_EXACT);
    }
    for (enum policy policy = POLICY_EDF; policy < POLICY_LEARNED; policy++) {
        const struct sequence sequence = play(load, policy, NULL);
        const struct tally tally = tally_of(load, &sequence);
        const int score = tally.completed + MOST_EXACT * (load->high_count - tally.high_missed);
        if (score > search->best_score) {
            search->best_score = score;
            search->best = sequence;
        }
    }
    extend(search, load->count ? UINT64_MAX >> (MOST_EXACT - load->count) : 0, 0, 0);
    report(run, load, &search->best);
    run->is_optimal |= !search->is_cut_short;
    return true;
}

static bool check(const struct node *instance, struct error *error)
{
    const struct node *speeds = node_find(instance, "speeds");
    EACH_CHILD (job, node_find(instance, "jobs")) {
        if (lab_real(job, "deadline") < lab_real(job, "release")) {
            return fail_at(error, node_find(job, "deadline")->at,
                           "the deadline, %g, is before the release, %g", lab_real(job, "deadline"),
                           lab_real(job, "release"));
        }
    }
    for (const struct node *change = speeds ? speeds->first : NULL; change && change->next;
         change = change->next) {
        if (lab_real(change->next, "from") <= lab_real(change, "from")) {
            return fail_at(error, change->next->at,
                           "'speeds' must be in order of time, and %g is not after %g",
                           lab_real(change->next, "from"), lab_real(change, "from"));
        }
    }
    return true;
}

static void generate(const double *settings, struct random *random, struct arena *arena,
                     struct node *instance)
{
    struct workload load;
    struct node *jobs = node_add(arena, instance, "jobs", NODE_LIST);
    struct node *speeds = node_add(arena, instance, "speeds", NODE_LIST);
    draw_workload(settings, random, &load);
    for (int j = 0; j < load.count; j++) {
        struct node *job = node_add_compact(arena, jobs, NULL, NODE_MAP);
        node_add_real(arena, job, "release", load.jobs[j].release);
        node_add_real(arena, job, "deadline", load.jobs[j].deadline);
        node_add_real(arena, job, "time", load.jobs[j].time);
        node_add_bool(arena, job, "high", load.jobs[j].is_high);
    }
    for (int i = 0; i < load.speed_count; i++) {
        struct node *change = node_add_compact(arena, speeds, NULL, NODE_MAP);
        node_add_real(arena, change, "from", load.speeds[i].from);
        node_add_real(arena, change, "speed", load.speeds[i].speed);
    }
}

/* Every high job is on time, and so is every job that was due before the speed first dropped. */
static bool is_correct(const struct workload *load, const struct tally *tally)
{
    bool is = !tally->high_missed;
    for (int j = 0; j < load->count; j++) {
        is &= tally->is_on_time[j] ||
              (load->speed_count && load->jobs[j].deadline > load->speeds[0].from);
    }
    return is;
}

/* Percentages, by policy: of instances, of instances with every high job on time, and of jobs. */
struct series {
    double correct[POLICIES], safe[POLICIES], completed[POLICIES];
};

static struct series run_series(const struct lab_review *review, const struct agent *agent,
                                double speed)
{
    const int count = lab_review_share(review, 1000);
    const double drawn[] = {[SET_JOBS] = PAPER_JOBS,
                            [SET_HIGH] = USUAL_HIGH,
                            [SET_SLACK] = USUAL_SLACK,
                            [SET_SPEED] = speed};
    struct series series = {0};
    for (int i = 0; i < count; i++) {
        struct random random = random_seeded(review->seed, i + 2);
        struct workload load;
        draw_workload(drawn, &random, &load);
        for (enum policy policy = POLICY_EDF; policy < POLICIES; policy++) {
            const struct sequence sequence = play(&load, policy, agent);
            const struct tally tally = tally_of(&load, &sequence);
            series.correct[policy] += 100.0 * is_correct(&load, &tally) / count;
            series.safe[policy] += 100.0 * !tally.high_missed / count;
            series.completed[policy] += 100.0 * tally.completed / load.count / count;
        }
    }
    return series;
}

static void review_all(struct lab_review *review)
{
    struct lab_trial trial;
    lab_trial_begin(
        &trial, review,
        label_of("episodes=%d", 30 * lab_review_share(review, USUAL_EPISODES / 30)).text, 0);
    struct lab_run training = {
        .request = &trial.request, .random = random_seeded(review->seed, 1), .deadline = INFINITY};
    const struct agent agent = train(&training);
    lab_trial_free(&trial);
    const struct series full = run_series(review, &agent, 1);
    const struct series half = run_series(review, &agent, SAFE_SPEED);
    const struct series slow = run_series(review, &agent, 0.2);
    const struct series slowest = run_series(review, &agent, 0.1);
    const double correct = half.correct[POLICY_LEARNED];
    const double lowest = slowest.safe[POLICY_LEARNED];
    lab_claim(review, "Figure 1", "Ape-X schedules 30 to 40% of instances of 30 jobs correctly",
              lab_verdict_of(correct >= 30 && correct <= 40),
              "our learner on our data, slowed to 0.5: %.0f%%; edf %.0f%%, high-first %.0f%%",
              correct, half.correct[POLICY_EDF], half.correct[POLICY_HIGH_FIRST]);
    lab_claim(review, "Learning EDF", "the agent learns to behave as EDF does",
              lab_verdict_of(full.completed[POLICY_LEARNED] >= full.completed[POLICY_EDF] - 1),
              "at full speed it completes %.1f%% of jobs, and edf %.1f%%",
              full.completed[POLICY_LEARNED], full.completed[POLICY_EDF]);
    lab_claim(review, "Degradation", "the agent should give up low jobs for high ones",
              lab_verdict_of(half.safe[POLICY_LEARNED] > half.safe[POLICY_EDF]),
              "slowed to 0.5, it keeps every high job in %.0f%%; edf %.0f%%, high-first %.0f%%",
              half.safe[POLICY_LEARNED], half.safe[POLICY_EDF], half.safe[POLICY_HIGH_FIRST]);
    lab_claim(review, "Figure 2, trend",
              "the lower the speed, the less often every high job is on time",
              lab_verdict_of(full.safe[POLICY_LEARNED] >= half.safe[POLICY_LEARNED] &&
                             half.safe[POLICY_LEARNED] >= lowest),
              "%.0f%% at speed 1, %.0f%% at 0.5 and %.0f%% at 0.1", full.safe[POLICY_LEARNED],
              half.safe[POLICY_LEARNED], lowest);
    lab_claim(
        review, "Figure 2, plateau", "at the lowest speeds that share levels off at 15 to 20%",
        lab_verdict_of(lowest >= 15 && slow.safe[POLICY_LEARNED] <= 20),
        "on our data, %.0f%% at speed 0.2 and %.0f%% at 0.1", slow.safe[POLICY_LEARNED], lowest);
    lab_claim(review, "Three environments",
              "online does slightly better than offline and varying buffer", CLAIM_UNTESTABLE,
              "the other two's rewards and all the data are withheld; ours is the online one");
}

static const struct lab_key job_keys[] = {
    {.name = "release", .type = LAB_REAL, .least = 0, .most = 1e7},
    {.name = "deadline", .type = LAB_REAL, .least = 0, .most = 1e7},
    {.name = "time", .type = LAB_REAL, .least = 0.001, .most = 1e7},
    {.name = "high", .type = LAB_FLAG, .is_optional = true},
    {0},
};
static const struct lab_key job_key = {.type = LAB_RECORD, .of = job_keys};
static const struct lab_key speed_keys[] = {
    {.name = "from", .type = LAB_REAL, .least = 0, .most = 1e7},
    {.name = "speed", .type = LAB_REAL, .least = 0.01, .most = 1},
    {0},
};
static const struct lab_key speed_key = {.type = LAB_RECORD, .of = speed_keys};
static const struct lab_key keys[] = {
    {.name = "jobs", .type = LAB_LIST, .least = 1, .most = MOST_JOBS, .of = &job_key},
    {.name = "speeds",
     .type = LAB_LIST,
     .most = MOST_SPEEDS,
     .of = &speed_key,
     .is_optional = true},
    {0},
};

static const struct setting settings[] = {
    [SET_JOBS] = {"jobs", "how many jobs", SETTING_WHOLE, 10, 1, MOST_JOBS, NULL},
    [SET_HIGH] = {"high", "chance that a job is of high criticality", SETTING_REAL, USUAL_HIGH, 0,
                  1, NULL},
    [SET_SLACK] = {"slack", "most spare time on each side of a job", SETTING_WHOLE, USUAL_SLACK, 0,
                   1000, NULL},
    [SET_SPEED] = {"speed", "the processor's speed while degraded", SETTING_REAL, SAFE_SPEED, 0.01,
                   1, NULL},
    [SET_BUFFER] = {"buffer", "how many waiting jobs the learner sees", SETTING_WHOLE, PAPER_BUFFER,
                    1, PAPER_JOBS, NULL},
    [SET_EPISODES] = {"episodes", "instances that the learner practises on", SETTING_WHOLE,
                      USUAL_EPISODES, 0, 1e6, NULL},
};

static const struct lab_method methods[] = {
    {"edf", "online: the earliest deadline first", solve_edf},
    {"high-first", "online: high jobs first, then by deadline", solve_high_first},
    {"learned", "online: Q-learning over features of each waiting job", solve_learned},
    {"exact", "branch and bound that knows every release and speed ahead", solve_exact},
};

const struct lab_model dual_criticality_model = {
    .name = "dual-criticality",
    .title = "Critical jobs on a processor that slows down",
    .authors = "Sakr, Hussein and Farid",
    .problem = "Jobs with releases and deadlines run one at a time on a processor that slows down "
               "without warning. Finish as many as possible on time, but missing one of high "
               "criticality scores 0.",
    .value_name = "jobs completed",
    .maximises = true,
    .keys = keys,
    .check = check,
    .settings = settings,
    .setting_count = COUNT(settings),
    .method_setting_count = 2,
    .generate = generate,
    .methods = methods,
    .method_count = COUNT(methods),
    .review = review_all,
};
