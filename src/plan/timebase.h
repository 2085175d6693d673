#ifndef CREWPLAN_PLAN_TIMEBASE_H
#define CREWPLAN_PLAN_TIMEBASE_H

#include "base/decimal.h"
#include "plan/date.h"

/* Dated: minutes since midnight of the start date. Undated: thousandths of the plan's unit. */
typedef int64_t tick;

#define TICK_NEVER (INT64_MAX / 4)
#define TICK_ALWAYS (-TICK_NEVER)
/* The longest dated plan, 50 years. */
#define DATED_LIMIT ((tick)18263 * DAY)

enum unit { UNIT_PLAIN, UNIT_MINUTES, UNIT_HOURS, UNIT_DAYS, UNIT_WEEKS };

/* A length of time as the user wrote it: 1.5d stays 1.5d. */
struct amount {
    int32_t value; /* thousandths */
    enum unit unit;
};

/* Whether "1d" is a working day or 24 hours. */
enum measure { WORKING_TIME, CLOCK_TIME };

enum moment_kind { MOMENT_NONE, MOMENT_NUMBER, MOMENT_DATE, MOMENT_DATE_TIME };

struct moment {
    enum moment_kind kind;
    enum unit unit; /* of a number */
    int64_t value;  /* thousandths, or minutes since 1970 */
};

/* What a bare date stands for. */
enum day_edge { DAY_START, DAY_END };

struct period {
    struct moment from, to;
};

struct periods {
    struct period *items;
    int count;
};

/* From `start` up to, but not including, `end`. */
struct span {
    tick start, end;
};

/* What gives a plan's amounts and moments their meaning. */
struct timebase {
    bool dated;
    enum unit unit; /* UNIT_PLAIN when the plan's unit is no time */
    decimal day_hours;
    int64_t origin; /* minutes since 1970 of tick 0 */
};

enum unit unit_named(const char *word);

bool amount_parse(const char *string, const struct timebase *base, struct amount *amount,
                  struct error *error);
/* As amount_parse, and refuses a negative amount. */
bool amount_parse_length(const char *string, const struct timebase *base, struct amount *amount,
                         struct error *error);
struct label amount_label(struct amount amount);
tick amount_ticks(struct amount amount, const struct timebase *base, enum measure measure);
/* In the plan's unit where that is exact, otherwise in minutes. */
struct amount amount_from_ticks(tick ticks, const struct timebase *base);
/* Never in days, so that it means the same as clock time and as working time. */
struct amount amount_from_clock_ticks(tick ticks, const struct timebase *base);
bool amount_within_limit(struct amount amount, const struct timebase *base, struct error *error);

bool moment_parse_date(const char *string, struct moment *moment, struct error *error);
bool moment_parse(const char *string, const struct timebase *base, struct moment *moment,
                  struct error *error);
bool moment_within_limit(struct moment moment, const struct timebase *base, struct error *error);
struct label moment_label(struct moment moment);
tick moment_tick(struct moment moment, const struct timebase *base, enum day_edge edge);
struct moment moment_from_tick(tick at, const struct timebase *base);

bool period_parse(const char *string, const struct timebase *base, struct period *period,
                  struct error *error);
bool period_check(struct period period, const struct timebase *base, struct error *error);
struct label period_label(struct period period);
struct span period_span(struct period period, const struct timebase *base);

/* For people: "Mon 8 Mar 08:00" or "13.5". */
struct label tick_label(tick at, const struct timebase *base);
/* For people: "1d 2h 30m" or "13.5". */
struct label length_label(tick length, const struct timebase *base, enum measure measure);

#endif
