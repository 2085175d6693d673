#include "mixer.h"

#include "base/memory.h"

int mix_between(struct mixer *mixer, int least, int most)
{
    return least + random_below(&mixer->random, most - least + 1);
}

bool mix_chance(struct mixer *mixer, int percent)
{
    return mix_between(mixer, 0, 9999) < percent * mixer->richness;
}

bool mix_rare_chance(struct mixer *mixer, int percent)
{
    return mix_chance(mixer, percent) &&
           (!mixer->large || mix_between(mixer, 1, mixer->tasks) <= 4);
}

struct label mix_amount(struct mixer *mixer, int least, int most)
{
    const int ticks = mix_between(mixer, least, most) * mixer->step;
    return mixer->dated ? label_of("%dm", ticks) : decimal_label(ticks);
}

struct label mix_moment(struct mixer *mixer, int from, int to)
{
    if (!mixer->dated) {
        return mix_amount(mixer, MAX(0, 3 * from), MAX(0, 3 * to + 2));
    }
    const struct label day = date_iso_label(mixer->first_day + mix_between(mixer, from, to));
    return mix_between(mixer, 0, 2) ? label_of("%s %02d:00", day.text, mix_between(mixer, 8, 15))
                                    : day;
}

void mix_two_moments(struct mixer *mixer, int from, int to, const char *divider)
{
    const int day = mix_between(mixer, from, to - 1);
    text_addf(&mixer->yaml, "%s%s", mix_moment(mixer, day, day).text, divider);
    text_add(&mixer->yaml, mix_moment(mixer, day + 1, day + 1).text);
}

void mix_week(struct mixer *mixer, const char *before)
{
    static const char *const weeks[] = {
        "{Mon-Wed: 08:00-16:00}",
        "{Thu-Sat: '07:00-11:00, 12:00-15:00'}",
        "{Mon-Fri: 09:00-13:00}",
        "{Mon-Thu: '07:30-12:00, 12:30-16:00', Fri: 07:30-13:30}",
        "{Mon-Fri: '00:00-04:00, 10:00-24:00'}",
        "{Mon-Sun: 00:00-24:00}",
    };
    if (mixer->dated && mix_chance(mixer, 30)) {
        text_addf(&mixer->yaml, "%sweek: %s", before,
                  weeks[mix_between(mixer, 0, COUNT(weeks) - 1)]);
    }
}
