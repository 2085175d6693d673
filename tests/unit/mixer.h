#ifndef CREWPLAN_TESTS_MIXER_H
#define CREWPLAN_TESTS_MIXER_H

#include "base/random.h"
#include "plan/plan.h"

/* What the generators of random plans share. */
struct mixer {
    struct random random;
    struct text yaml;
    bool dated, under_way;
    int step; /* ticks in the least amount */
    int workers;
    int tasks;
    bool large;   /* more workers and things, and rules that tie a task down are thinned out */
    int richness; /* scales the chance of every rule, in percent */
    int64_t first_day;
};

int mix_between(struct mixer *mixer, int least, int most);
bool mix_chance(struct mixer *mixer, int percent);
/* For a rule of which a long plan can bear no more than a short one. */
bool mix_rare_chance(struct mixer *mixer, int percent);
struct label mix_amount(struct mixer *mixer, int least, int most);
/* `from` and `to` count days; undated, a day is three steps. A bare date is left to chance. */
struct label mix_moment(struct mixer *mixer, int from, int to);
/* Two moments in order, the first no earlier than day `from` and the second by day `to`. */
void mix_two_moments(struct mixer *mixer, int from, int to, const char *divider);
void mix_week(struct mixer *mixer, const char *before);

#endif
