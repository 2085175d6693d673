#include "news/slip_words.h"

#include <stdlib.h>

struct label slip_length_label(const struct slip *slip, tick length)
{
    return length_label(llabs(length), &slip->outcome->problem->base, slip->measure);
}

void slip_add_headline(const struct slip *slip, struct text *out)
{
    const struct timebase *base = &slip->outcome->problem->base;
    const struct label finish = tick_label(slip->outcome->score.finish, base);
    if (!slip->delay) {
        text_addf(out, "The finish, %s, is on the baseline. Nothing has slipped.", finish.text);
        return;
    }
    text_addf(out, "The finish is %s %s the baseline: %s instead of %s.",
              slip_length_label(slip, slip->delay).text, slip->delay > 0 ? "behind" : "ahead of",
              finish.text, tick_label(slip->baseline_finish, base).text);
}

struct label slip_share_label(const struct slip *slip, tick delay)
{
    return label_of("%s%s", delay < 0 ? "-" : "", slip_length_label(slip, delay).text);
}

void slip_add_cause(const struct slip *slip, const struct delay *record, struct text *out)
{
    const struct timebase *base = &slip->outcome->problem->base;
    if (slip->is_dated_by_issues) {
        text_addf(out, "%s: ",
                  base->dated ? date_day_label(date_day_of(record->on.value)).text
                              : moment_label(record->on).text);
    }
    text_add(out, record->cause);
}

void slip_add_method(const struct slip *slip, struct text *out)
{
    text_addf(out,
              "How it is shared out: each issue of the schedule records how far the finish has "
              "moved since the last%s. "
              "The setbacks between them are put in as they came, late deliveries first, and each "
              "is charged with how much further it moves the finish.",
              slip->outcome->problem->base.dated && slip->measure == WORKING_TIME
                  ? ", in the site's working time"
                  : "");
    if (slip->absorbed_count) {
        text_addf(out, " %s cost nothing more.",
                  label_count(slip->absorbed_count, "other setback").text);
    }
}

void slip_add_absorbed(const struct slip *slip, struct text *out)
{
    for (int i = 0; i < slip->absorbed_count; i++) {
        text_add(out, i ? "; " : slip->absorbed_count > 1 ? " They are: " : " It is: ");
        slip_add_cause(slip, slip->absorbed[i], out);
    }
    text_add(out, slip->absorbed_count ? "." : "");
}
