/*
 * Each player's chance of winning a knockout: in the conventional bracket, and when in each round
 * the players choose their opponents in rank order (Hall and Liu, "Dynamic opponent choice in
 * tournaments", IWDSP 2021: Algorithm Opponent Choice, equations (1) and (2)).
 *
 * Invariant of the backward induction: a chooser weighs an opponent by the pairing that the later
 * choosers then make, and a field's chances are those under everyone's best choices.
 *
 * Ours: fields are remembered, and under dynamic ranking, where 16 players can leave 9^8 ranked
 * fields of eight, an opponent is skipped if it would be no better even with everyone's help.
 */
#include "lab/review.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PLAYERS = 64, MOST_ROUNDS = 6, MOST_CHOOSERS = 16, MOST_MATCHES = MOST_CHOOSERS / 2 };
enum { MOST_OUTCOMES = 1 << MOST_MATCHES, SHARED_SLOT_BITS = 17, POLL_EVERY = 1024 };
enum { SET_PLAYERS, SET_SPREAD, SET_UPSETS };
/* Chances this close are equal, and the chooser then takes the opponent who is easier to beat. */
#define TIE 1e-12

enum rule {
    RULE_STATIC,  /* the first ranking stays */
    RULE_DYNAMIC, /* a winner takes the better rank of the two */
    RULE_HELPED,  /* for each player, the pairings that suit them best: a bound on both */
    RULES
};

/* The players who are left, in rank order. */
struct field {
    int size, players[MOST_CHOOSERS];
};

/* The matches in the order of their choosers. */
struct pairing {
    int count;
    unsigned char choosers[MOST_MATCHES], chosen[MOST_MATCHES];
};

/* The fields that a round can leave, by their keys. */
struct outcomes {
    int count;
    uint64_t keys[MOST_OUTCOMES];
    double chances[MOST_OUTCOMES];
};

struct known_field {
    uint64_t key;
    double chances[MOST_CHOOSERS]; /* of the title, by player */
};

struct tournament {
    struct lab_run *run;
    int size, rounds;
    double wins[MOST_PLAYERS][MOST_PLAYERS];
    double survives[MOST_ROUNDS + 1][MOST_PLAYERS]; /* the chance of winning so many rounds */
    int easiest[MOST_CHOOSERS][MOST_CHOOSERS];      /* each player's opponents, easiest first */
    double *by_set[RULES]; /* title chances by player and field; 0 only if not yet known */
    struct known_field *ranked;
    uint64_t own_slots; /* ranked fields with smaller keys have a slot each; the rest share */
    unsigned evaluations;
};

static struct tournament *read_tournament(struct lab_run *run)
{
    struct tournament *cup = LAB_NEW(&run->scratch, struct tournament, 1);
    cup->run = run;
    EACH_CHILD (row, node_find(run->instance, "wins")) {
        const double *wins = lab_reals(&run->scratch, row, NULL);
        const int player = cup->size++;
        for (int other = lab_count(row, NULL) - 1; other > player; other--) {
            cup->wins[player][other] = wins[other];
            cup->wins[other][player] = 1 - wins[other];
        }
        cup->survives[0][player] = 1;
    }
    cup->rounds = __builtin_ctz((unsigned)cup->size);
    return cup;
}

/* A key is a set of bits; under dynamic ranking it is a 1 and then each player as a digit. */
static struct field field_of(const struct tournament *cup, enum rule rule, uint64_t key)
{
    struct field field = {0};
    if (rule != RULE_DYNAMIC) {
        for (; key; key &= key - 1) {
            field.players[field.size++] = __builtin_ctzll(key);
        }
        return field;
    }
    field.size = (63 - __builtin_clzll(key)) / cup->rounds;
    for (int rank = field.size - 1; rank >= 0; rank--, key >>= cup->rounds) {
        field.players[rank] = (int)key & (cup->size - 1);
    }
    return field;
}

static unsigned set_of(const struct field *field)
{
    unsigned set = 0;
    for (int rank = 0; rank < field->size; rank++) {
        set |= 1U << field->players[rank];
    }
    return set;
}

/* Leaves out those in which `survivor` loses; -1 keeps all. */
static void list_outcomes(const struct tournament *cup, enum rule rule,
                          const struct pairing *pairing, int survivor, struct outcomes *outcomes)
{
    const bool is_ranked = rule == RULE_DYNAMIC;
    const int shift = is_ranked ? cup->rounds : 0;
    int count = 1;
    outcomes->keys[0] = is_ranked;
    outcomes->chances[0] = 1;
    for (int match = 0; match < pairing->count; match++) {
        const int one = pairing->chosen[match] == survivor ? survivor : pairing->choosers[match];
        const int other = pairing->choosers[match] + pairing->chosen[match] - one;
        const uint64_t one_bits = is_ranked ? (uint64_t)one : UINT64_C(1) << one;
        const uint64_t other_bits = is_ranked ? (uint64_t)other : UINT64_C(1) << other;
        const double win = cup->wins[one][other];
        for (int i = 0; i < count; i++) {
            const uint64_t key = outcomes->keys[i] << shift;
            const double chance = outcomes->chances[i];
            outcomes->keys[count + i] = key | other_bits;
            outcomes->chances[count + i] = chance * (1 - win);
            outcomes->keys[i] = key | one_bits;
            outcomes->chances[i] = chance * win;
        }
        count *= one == survivor ? 1 : 2;
    }
    outcomes->count = count;
}

static void solve_field(struct tournament *cup, enum rule rule, uint64_t key,
                        struct known_field *known);

/* Equation (1) where a field is only a set. Most of the time goes here, so the round is taken in
 * two halves, whose lists are short, and each player's chances lie together. */
static double set_chance(struct tournament *cup, enum rule rule, const struct pairing *pairing,
                         int player)
{
    const double *known = cup->by_set[rule] + ((size_t)player << cup->size);
    struct pairing halves[2] = {{0}};
    struct outcomes one;
    struct outcomes other;
    double sum = 0;
    for (int match = 0; match < pairing->count; match++) {
        struct pairing *half = &halves[match % 2];
        half->choosers[half->count] = pairing->choosers[match];
        half->chosen[half->count++] = pairing->chosen[match];
    }
    list_outcomes(cup, rule, &halves[0], player, &one);
    list_outcomes(cup, rule, &halves[1], player, &other);
    for (int i = 0; i < one.count; i++) {
        double part = 0;
        for (int k = 0; k < other.count; k++) {
            const uint64_t key = one.keys[i] | other.keys[k];
            if (known[key] == 0) {
                struct known_field field = {0};
                solve_field(cup, rule, key, &field);
                for (int each = 0; each < cup->size; each++) {
                    cup->by_set[rule][((size_t)each << cup->size) + key] =
                        fmax(field.chances[each], DBL_EPSILON * DBL_EPSILON);
                }
            }
            part += other.chances[k] * known[key];
        }
        sum += one.chances[i] * part;
    }
    return sum;
}

/* Equation (1). */
static double title_chance(struct tournament *cup, enum rule rule, const struct pairing *pairing,
                           int player)
{
    struct outcomes outcomes;
    double sum = 0;
    if (++cup->evaluations % POLL_EVERY == 0) {
        lab_is_stopped(cup->run);
    }
    if (rule != RULE_DYNAMIC) {
        return set_chance(cup, rule, pairing, player);
    }
    list_outcomes(cup, rule, pairing, player, &outcomes);
    for (int i = 0; i < outcomes.count; i++) {
        const uint64_t key = outcomes.keys[i];
        const uint64_t slot =
            key < cup->own_slots
                ? key
                : cup->own_slots + ((key * 0x9E3779B97F4A7C15U) >> (64 - SHARED_SLOT_BITS));
        struct known_field *known = &cup->ranked[slot];
        if (known->key != key) {
            solve_field(cup, rule, key, known);
        }
        sum += outcomes.chances[i] * known->chances[player];
    }
    return sum;
}

static struct pairing with_match(struct pairing pairing, int chooser, int chosen)
{
    pairing.choosers[pairing.count] = (unsigned char)chooser;
    pairing.chosen[pairing.count++] = (unsigned char)chosen;
    return pairing;
}

/* The most that any pairing of the `free` players gives `player`, or the first above `enough`. */
static double helped_chance(struct tournament *cup, struct pairing pairing, unsigned free,
                            int player, double enough)
{
    if (!free) {
        return title_chance(cup, RULE_HELPED, &pairing, player);
    }
    const int first = __builtin_ctz(free);
    double most = 0;
    free &= free - 1;
    for (unsigned left = free; left && most <= enough && !cup->run->was_stopped; left &= left - 1) {
        const int other = __builtin_ctz(left);
        most = fmax(most, helped_chance(cup, with_match(pairing, first, other),
                                        free & ~(1U << other), player, enough));
    }
    return most;
}

/* Equation (2): completes the pairing, as the `free` players choose in rank order. */
static struct pairing choose(struct tournament *cup, enum rule rule, const struct field *field,
                             struct pairing pairing, unsigned free)
{
    if (__builtin_popcount(free) == 2) {
        return with_match(pairing, __builtin_ctz(free), __builtin_ctz(free & (free - 1)));
    }
    int rank = 0;
    while (!(free >> field->players[rank] & 1)) {
        rank++;
    }
    const int chooser = field->players[rank];
    const bool is_worth_bounding = rule == RULE_DYNAMIC && field->size == cup->size;
    struct pairing best = pairing;
    double to_beat = -1;
    free &= ~(1U << chooser);
    for (int i = 0; i < cup->size && (to_beat < 0 || !cup->run->was_stopped); i++) {
        const int opponent = cup->easiest[chooser][i];
        const unsigned rest = free & ~(1U << opponent);
        if (rest == free) {
            continue;
        }
        struct pairing tried = with_match(pairing, chooser, opponent);
        if (is_worth_bounding && to_beat >= 0 &&
            helped_chance(cup, tried, rest, chooser, to_beat) <= to_beat) {
            continue;
        }
        tried = choose(cup, rule, field, tried, rest);
        const double chance = title_chance(cup, rule, &tried, chooser);
        if (chance > to_beat) {
            to_beat = chance + TIE;
            best = tried;
        }
    }
    return best;
}

static void solve_field(struct tournament *cup, enum rule rule, uint64_t key,
                        struct known_field *known)
{
    const struct field field = field_of(cup, rule, key);
    const struct pairing none = {0};
    const struct pairing pairing = field.size == 1 || rule == RULE_HELPED
                                       ? none
                                       : choose(cup, rule, &field, none, set_of(&field));
    for (int rank = 0; rank < field.size; rank++) {
        const int player = field.players[rank];
        known->chances[player] = field.size == 1 ? 1
                                 : rule == RULE_HELPED
                                     ? helped_chance(cup, none, set_of(&field), player, INFINITY)
                                     : title_chance(cup, rule, &pairing, player);
    }
    known->key = key;
}

/* Adds to `survives` all that follows from a field which is met with this chance. */
static struct pairing play_out(struct tournament *cup, enum rule rule, const struct field *field,
                               double chance, int round)
{
    const struct pairing pairing = choose(cup, rule, field, (struct pairing){0}, set_of(field));
    struct outcomes outcomes;
    list_outcomes(cup, rule, &pairing, -1, &outcomes);
    for (int i = 0; i < outcomes.count; i++) {
        const struct field next = field_of(cup, rule, outcomes.keys[i]);
        for (int rank = 0; rank < next.size; rank++) {
            cup->survives[round][next.players[rank]] += chance * outcomes.chances[i];
        }
        if (next.size > 1) {
            play_out(cup, rule, &next, chance * outcomes.chances[i], round + 1);
        }
    }
    return pairing;
}

/* Neighbours in `draw` meet in the first round. */
static void report(const struct tournament *cup, const int *draw, const char *afterwards)
{
    struct lab_run *run = cup->run;
    int opponents[MOST_PLAYERS];
    run->picture.kind = PICTURE_BRACKET;
    text_add(&run->summary, "first round");
    for (int place = 0; place < cup->size; place++) {
        const int player = draw[place];
        opponents[player] = draw[place ^ 1];
        text_addf(&run->summary, "%s%d", place % 2 ? "-" : " ", player + 1);
        picture_add_lane(&run->picture, label_of("seed %d", player + 1));
        for (int round = 1; round <= cup->rounds; round++) {
            picture_add_point(&run->picture, place, round, cup->survives[round][player]);
        }
    }
    text_add(&run->summary, cup->size > 4 ? afterwards : "");
    lab_add_reals(&run->arena, run->solution, "chances", cup->survives[cup->rounds], cup->size);
    lab_add_indexes(&run->arena, run->solution, "opponents", opponents, cup->size);
    run->value = cup->survives[cup->rounds][0];
    /* The methods are three designs, and each value is exact for its own. */
    run->is_optimal = true;
}

static bool solve_bracket(struct lab_run *run)
{
    struct tournament *cup = read_tournament(run);
    int draw[MOST_PLAYERS] = {0};
    /* If the favourites win, the best who is left always meets the worst. */
    for (int size = 2; size <= cup->size; size *= 2) {
        for (int place = size - 1; place >= 0; place--) {
            draw[place] = place % 2 ? size - 1 - draw[place / 2] : draw[place / 2];
        }
    }
    for (int round = 0; round < cup->rounds; round++) {
        for (int place = 0; place < cup->size; place++) {
            const int player = draw[place];
            const int rivals = ((place >> round) ^ 1) << round;
            for (int other = rivals; other < rivals + (1 << round); other++) {
                cup->survives[round + 1][player] += cup->survives[round][player] *
                                                    cup->survives[round][draw[other]] *
                                                    cup->wins[player][draw[other]];
            }
        }
    }
    report(cup, draw, "");
    return true;
}

static void rank_opponents(struct tournament *cup)
{
    for (int player = 0; player < cup->size; player++) {
        int *order = cup->easiest[player];
        for (int other = 0; other < cup->size; other++) {
            int at = other;
            for (; at && cup->wins[player][order[at - 1]] <= cup->wins[player][other]; at--) {
                order[at] = order[at - 1];
            }
            order[at] = other;
        }
    }
}

static bool solve_choice(struct lab_run *run, enum rule rule)
{
    struct tournament *cup = read_tournament(run);
    if (cup->size > MOST_CHOOSERS) {
        return fail(&run->refusal, "it has %d players, and the limit is %d", cup->size,
                    MOST_CHOOSERS);
    }
    struct field all = {.size = cup->size};
    int draw[MOST_CHOOSERS] = {0};
    for (int player = 0; player < cup->size; player++) {
        all.players[player] = player;
    }
    rank_opponents(cup);
    cup->own_slots = UINT64_C(2) << (cup->rounds * MIN(cup->size / 2, 4));
    cup->by_set[rule == RULE_STATIC ? RULE_STATIC : RULE_HELPED] =
        LAB_NEW(&run->scratch, double, cup->size << cup->size);
    if (rule == RULE_DYNAMIC) {
        cup->ranked =
            NEW(struct known_field,
                cup->own_slots + (cup->size == MOST_CHOOSERS ? 1U << SHARED_SLOT_BITS : 0));
    }
    const struct pairing first = play_out(cup, rule, &all, 1, 1);
    free(cup->ranked);
    if (run->was_stopped) {
        return fail(&run->refusal, "it was stopped before the %d players had all chosen",
                    cup->size);
    }
    for (int place = 0; place < cup->size; place++) {
        draw[place] = (place % 2 ? first.chosen : first.choosers)[place / 2];
    }
    report(cup, draw, "; later rounds are chosen afresh");
    return true;
}

static bool solve_static(struct lab_run *run)
{
    return solve_choice(run, RULE_STATIC);
}

static bool solve_dynamic(struct lab_run *run)
{
    return solve_choice(run, RULE_DYNAMIC);
}

static bool check(const struct node *instance, struct error *error)
{
    const struct node *rows = node_find(instance, "wins");
    const int size = node_count(rows);
    double wins[MOST_PLAYERS][MOST_PLAYERS] = {{0}};
    int player = 0;
    if (size & (size - 1)) {
        return fail_at(error, rows->at,
                       "'wins' has %d players, and a knockout needs 2, 4, 8, 16, 32 or 64", size);
    }
    EACH_CHILD (row, rows) {
        int other = 0;
        if (node_count(row) != size) {
            return fail_at(error, row->at,
                           "row %d has %s, and needs one for each of the %d players", player + 1,
                           label_count(node_count(row), "chance").text, size);
        }
        EACH_CHILD (cell, row) {
            wins[player][other] = lab_real(cell, NULL);
            if (other < player && fabs(wins[player][other] + wins[other][player] - 1) > 1e-6) {
                return fail_at(error, cell->at,
                               "player %d beats %d with chance %g and loses with chance %g; these "
                               "must sum to 1",
                               player + 1, other + 1, wins[player][other], wins[other][player]);
            }
            other++;
        }
        player++;
    }
    return true;
}

/* NULL if there is none. */
static struct node *item_at(const struct node *list, int index)
{
    struct node *item = list ? list->first : NULL;
    for (; item && index; index--) {
        item = item->next;
    }
    return item;
}

/* One player's chance against another settles the other's. */
static void follow_edit(const struct node *before, struct node *after, struct arena *arena)
{
    const struct node *old_rows = node_find(before, "wins");
    const struct node *rows = node_find(after, "wins");
    const int size = node_count(rows);
    for (int player = 0; size == node_count(old_rows) && player < size; player++) {
        const struct node *row = item_at(rows, player);
        const struct node *old_row = item_at(old_rows, player);
        for (int other = 0; node_count(row) == size && other < size; other++) {
            const struct node *chance = item_at(row, other);
            struct node *mirror = item_at(item_at(rows, other), player);
            if (mirror && !node_equal(chance, item_at(old_row, other)) &&
                node_equal(mirror, item_at(item_at(old_rows, other), player))) {
                const struct label rest = label_of("%.12g", 1 - lab_real(chance, NULL));
                mirror->text = arena_text(arena, rest.text, strlen(rest.text));
            }
        }
    }
}

/* Bradley and Terry's odds from falling strengths, with a bias of its own for each pair. */
static void generate(const double *settings, struct random *random, struct arena *arena,
                     struct node *instance)
{
    const int size = 2 << (int)settings[SET_PLAYERS];
    struct node *rows = node_add(arena, instance, "wins", NODE_LIST);
    double strengths[MOST_PLAYERS] = {0};
    double wins[MOST_PLAYERS][MOST_PLAYERS] = {{0}};
    for (int player = 1; player < size; player++) {
        strengths[player] =
            strengths[player - 1] - settings[SET_SPREAD] * 2 * random_fraction(random) / (size - 1);
    }
    for (int player = 0; player < size; player++) {
        for (int other = player + 1; other < size; other++) {
            const double lead = strengths[player] - strengths[other] +
                                settings[SET_UPSETS] * (2 * random_fraction(random) - 1);
            wins[player][other] = round(1000 / (1 + exp(-lead))) / 1000;
            wins[other][player] = round(1000 * (1 - wins[player][other])) / 1000;
        }
        lab_add_reals(arena, rows, NULL, wins[player], size);
    }
}

struct design_result {
    double chances[MOST_CHOOSERS], sum;
    int opponent; /* the top seed's first */
};

static struct design_result try_design(const struct lab_trial *trial, const char *method)
{
    struct lab_run run = lab_trial_solve(trial, method);
    struct design_result result = {0};
    if (!run.is_refused) {
        int player = 0;
        EACH_CHILD (chance, node_find(run.solution, "chances")) {
            result.sum += result.chances[player++] = lab_real(chance, NULL);
        }
        result.opponent = lab_whole(node_find(run.solution, "opponents")->first, NULL) - 1;
    }
    lab_run_free(&run);
    return result;
}

static void review_semifinals(struct lab_review *review)
{
    const int count = lab_review_share(review, 500);
    int same = 0;
    for (int i = 0; i < count; i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review, "players=4 upsets=0", i);
        same += fabs(lab_trial_value(&trial, "static") - lab_trial_value(&trial, "bracket")) < 1e-3;
        lab_trial_free(&trial);
    }
    lab_claim(review, "Table 1",
              "of four players, seed 1 does best against seed 4, as in the bracket",
              lab_verdict_of(same == count),
              "so in %d of %d fields of ours that are ranked by strength", same, count);
}

static void review_quarterfinals(struct lab_review *review)
{
    const int count = lab_review_share(review, 500);
    double gain = 0;
    double relief = 0;
    double worst_sum = 0;
    int losses = 0;
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review, "players=8", i);
        const struct design_result bracket = try_design(&trial, "bracket");
        const struct design_result fixed = try_design(&trial, "static");
        const struct design_result moving = try_design(&trial, "dynamic");
        gain += fixed.chances[0] - bracket.chances[0];
        losses += fixed.chances[0] < bracket.chances[0] - TIE;
        relief += moving.chances[fixed.opponent] - fixed.chances[fixed.opponent];
        worst_sum = fmax(fmax(worst_sum, fabs(bracket.sum - 1)),
                         fmax(fabs(fixed.sum - 1), fabs(moving.sum - 1)));
        lab_trial_free(&trial);
    }
    lab_claim(review, "Equation (1)", "gives every player's chance, so they sum to 1",
              lab_verdict_of(worst_sum < 1e-9),
              "within %.0e in %d fields of 8, in all three designs", worst_sum, count);
    lab_claim(review, "Table 2", "seed 1 of 8 gains by choosing: from .315 to .342",
              lab_verdict_of(gain > 0),
              "it gains %.3f on average in our fields, and loses in %d of %d", gain / count, losses,
              count);
    lab_claim(review, "Dynamic ranking", "helps the player whom seed 1 chooses: from .005 to .009",
              lab_verdict_of(relief > 0), "that player gains %.4f on average in %d fields of 8",
              relief / count, count);
}

static void review_last_sixteen(struct lab_review *review)
{
    struct lab_trial trial;
    lab_trial_begin(&trial, review, "players=16", 0);
    struct lab_run run = lab_trial_solve(&trial, "static");
    lab_claim(
        review, "Sixteen players", "can be solved in reasonable time",
        lab_verdict_of(!run.is_refused && run.seconds < 60),
        "in %.0f s with static ranking; dynamic ranking takes far longer, and is not run here",
        run.seconds);
    lab_run_free(&run);
    lab_trial_free(&trial);
}

static void review_all(struct lab_review *review)
{
    review_semifinals(review);
    review_quarterfinals(review);
    if (!review->instances) {
        review_last_sixteen(review);
    }
    lab_claim(review, "Tennis", "the figures of Tables 1 to 3", CLAIM_UNTESTABLE,
              "the players' chances against each other are not given");
}

static const struct lab_key chance_key = {.type = LAB_REAL, .least = 0, .most = 1};
static const struct lab_key row_key = {
    .type = LAB_LIST, .least = 1, .most = MOST_PLAYERS, .of = &chance_key};
static const struct lab_key keys[] = {
    {.name = "wins", .type = LAB_LIST, .least = 2, .most = MOST_PLAYERS, .of = &row_key},
    {0},
};

static const char *const sizes[] = {"2", "4", "8", "16", "32", "64", NULL};
static const struct setting settings[] = {
    [SET_PLAYERS] = {"players", "how many players", SETTING_CHOICE, 2, 0, MOST_ROUNDS - 1, sizes},
    [SET_SPREAD] = {"spread", "usual log odds of the first seed against the last", SETTING_REAL,
                    1.5, 0, 10, NULL},
    [SET_UPSETS] = {"upsets", "how far a pair's log odds stray from their ranks", SETTING_REAL, 0.5,
                    0, 10, NULL},
};

static const struct lab_method methods[] = {
    {"bracket", "the conventional fixed draw, best against worst", solve_bracket},
    {"static", "players choose opponents, in their first rank order", solve_static},
    {"dynamic", "players choose, and a winner takes the loser's rank if better", solve_dynamic},
};

const struct lab_model tournament_model = {
    .name = "tournament",
    .title = "Choosing opponents in a knockout",
    .authors = "Hall and Liu",
    .problem = "In each round of a knockout the players choose their opponents in rank order, each "
               "for their own best chance of the title. How do the chances compare with those in a "
               "fixed bracket?",
    .value_name = "top seed's chance",
    .maximises = true,
    .keys = keys,
    .check = check,
    .follow_edit = follow_edit,
    .settings = settings,
    .setting_count = COUNT(settings),
    .generate = generate,
    .methods = methods,
    .method_count = COUNT(methods),
    .review = review_all,
};
