#include "io/outline/week_fit.h"

#include "base/memory.h"
#include "base/sort.h"

#include <stdlib.h>

enum {
    MONDAY_TO_SATURDAY = 0x3F,
    SUNDAY_TO_THURSDAY = 0x4F,
    SUNDAY_BIT = 0x40,
    DAY_HOURS = 8,
    ROWS_FOR_A_HABIT = 3,
};

/* The commonest first, which wins a tie. A rare one needs several rows, and none against it. */
static const struct {
    const char *name;
    unsigned days;
    bool rare;
} weeks[] = {
    {"Monday to Friday", MONDAY_TO_FRIDAY, false},
    {"every day", EVERY_DAY, false},
    {"Monday to Saturday", MONDAY_TO_SATURDAY, false},
    {"Sunday to Thursday", SUNDAY_TO_THURSDAY, true},
    {"Saturday to Thursday", 0x6F, true},
    {"Sunday to Friday", 0x5F, true},
    {"Tuesday to Saturday", 0x3E, true},
    {"Monday to Thursday", 0x0F, true},
};

int week_fit_day_count(unsigned days)
{
    return __builtin_popcount(days);
}

const char *week_fit_name(unsigned days)
{
    int i = COUNT(weeks) - 1;
    while (i && weeks[i].days != days) {
        i--;
    }
    return weeks[i].name;
}

static unsigned bit_of(int64_t day)
{
    return 1U << date_weekday(day);
}

static int64_t first_day(const struct dated_row *row)
{
    return date_day_of(row->start.value);
}

static int64_t last_day(const struct dated_row *row, bool exclusive)
{
    const int64_t day = date_day_of(row->finish.value - exclusive);
    return row->finish.kind ? MAX(day, first_day(row)) : first_day(row);
}

static int64_t days_worked(const struct dated_row *row, struct week_fit fit)
{
    const int64_t first = first_day(row);
    const int64_t span = last_day(row, fit.exclusive) - first + 1;
    const int weekday = date_weekday(first);
    int64_t count = span / WEEK_DAYS * week_fit_day_count(fit.days);
    for (int day = 0; day < span % WEEK_DAYS; day++) {
        count += fit.days >> (weekday + day) % WEEK_DAYS & 1U;
    }
    return count;
}

static bool fits(const struct dated_row *row, struct week_fit fit)
{
    const enum unit unit = row->length.unit ? row->length.unit : fit.bare;
    const int64_t value = row->length.value;
    const int64_t worked = days_worked(row, fit);
    const int64_t thousandths = unit == UNIT_WEEKS   ? value * week_fit_day_count(fit.days)
                                : unit == UNIT_DAYS  ? value
                                : unit == UNIT_HOURS ? divide_up(value, DAY_HOURS)
                                                     : divide_up(value, (int64_t)DAY_HOURS * HOUR);
    const int64_t days = divide_up(thousandths, DECIMAL_ONE);
    /* What starts in the course of a day reaches into one more. */
    const bool may_spill = thousandths % DECIMAL_ONE || unit < UNIT_DAYS ||
                           date_time_of(row->start.value) >= 10 * HOUR;
    /* Any small number would pass for hours. */
    if (!row->length.unit && unit == UNIT_HOURS && value <= 2 * worked * DECIMAL_ONE) {
        return false;
    }
    return row->finish.value >= row->start.value - date_time_of(row->start.value) &&
           (worked == days || (may_spill && worked == days + 1));
}

/* Fills in the counts, and gives the number of rows that start or end on a day off. */
static int try_reading(const struct dated_rows *rows, struct week_fit *fit)
{
    int off = 0;
    for (int i = 0; i < rows->count; i++) {
        const struct dated_row *row = &rows->items[i];
        if (row->has_length && row->length.value > 0 && row->finish.kind) {
            fit->compared++;
            fit->fitting += fits(row, *fit);
            off += !(fit->days & bit_of(first_day(row))) ||
                   (!fit->exclusive && !(fit->days & bit_of(last_day(row, false))));
        }
    }
    return off;
}

/* How rows end: on the very date on which the next one starts, or just before it. */
struct joints {
    int meeting, following, same_day;
    bool has_times, has_bare_dates;
};

static struct joints survey_joints(const struct dated_rows *rows)
{
    struct joints joints = {0};
    for (int i = 0; i < rows->count; i++) {
        const struct dated_row *row = &rows->items[i];
        if (!row->finish.kind) {
            continue;
        }
        joints.has_times |= date_time_of(row->finish.value) != 0;
        joints.has_bare_dates |= row->finish.kind == MOMENT_DATE;
        joints.same_day += last_day(row, false) == first_day(row);
        if (i + 1 < rows->count && last_day(row, false) > first_day(row)) {
            const int64_t gap = first_day(row + 1) - last_day(row, false);
            joints.meeting += gap == 0;
            joints.following += gap >= 1 && gap <= 3;
        }
    }
    return joints;
}

/* As in a plant's shutdown: lengths are the clock time between start and finish, by night too. */
static bool runs_round_the_clock(const struct dated_rows *rows)
{
    int exact = 0;
    int by_night = 0;
    for (int i = 0; i < rows->count; i++) {
        const struct dated_row *row = &rows->items[i];
        const int64_t minutes = row->finish.value - row->start.value;
        const int time = date_time_of(row->start.value);
        if (row->has_length && row->finish.kind && row->length.unit <= UNIT_HOURS &&
            row->length.value * (int64_t)(row->length.unit == UNIT_MINUTES ? 1 : HOUR) ==
                minutes * DECIMAL_ONE) {
            exact++;
            by_night += time && (time < 6 * HOUR || time >= 19 * HOUR);
        }
    }
    return 2 * exact > rows->count && by_night >= ROWS_FOR_A_HABIT;
}

struct week_fit week_fit_lengths(const struct dated_rows *rows)
{
    static const enum unit units[] = {UNIT_DAYS, UNIT_WEEKS, UNIT_HOURS};
    if (runs_round_the_clock(rows)) {
        return (struct week_fit){.days = EVERY_DAY,
                                 .round_the_clock = true,
                                 .bare = UNIT_HOURS,
                                 .compared = rows->count,
                                 .fitting = rows->count};
    }
    struct week_fit best = {.fitting = -1};
    int best_off = 0;
    for (int u = 0; u < COUNT(units); u++) {
        for (int reading = 0;
             reading < 2 * COUNT(weeks) && (best.fitting < best.compared || best_off); reading++) {
            const int week = reading % COUNT(weeks);
            struct week_fit fit = {
                .days = weeks[week].days, .exclusive = reading >= COUNT(weeks), .bare = units[u]};
            const int off = try_reading(rows, &fit);
            const bool credible =
                !reading || (2 * fit.fitting > fit.compared &&
                             (!weeks[week].rare || (fit.fitting >= ROWS_FOR_A_HABIT && !off)));
            const bool tidier = fit.fitting == best.fitting && fit.bare == best.bare &&
                                fit.exclusive == best.exclusive && off < best_off;
            if (credible && (fit.fitting > best.fitting || tidier)) {
                best = fit;
                best_off = off;
            }
        }
    }
    const struct joints joints = survey_joints(rows);
    best.one_short = best.exclusive && joints.following > MAX(joints.meeting, 1);
    return best;
}

static bool ends_are_exclusive(const struct dated_rows *rows, bool linked)
{
    const struct joints joints = survey_joints(rows);
    if (joints.has_times) {
        return false;
    }
    return joints.has_bare_dates
               ? linked && joints.meeting >= 2 && joints.meeting > 2 * joints.following &&
                     !joints.same_day
               : joints.meeting > joints.following || (!joints.following && !joints.same_day);
}

struct week_fit week_fit_ends(const struct dated_rows *rows, bool linked)
{
    struct week_fit fit = {.days = MONDAY_TO_FRIDAY, .exclusive = ends_are_exclusive(rows, linked)};
    unsigned seen = 0;
    int off = 0;
    for (int i = 0; i < rows->count; i++) {
        const struct dated_row *row = &rows->items[i];
        const unsigned days = bit_of(first_day(row)) | bit_of(last_day(row, fit.exclusive));
        const bool repeats = i && row->start.value == row[-1].start.value &&
                             row->finish.value == row[-1].finish.value;
        off += !repeats && days & ~(unsigned)MONDAY_TO_FRIDAY;
        seen |= days;
    }
    /* Dates chosen with no thought for weekends fall on them in two cases of seven. */
    if (off >= ROWS_FOR_A_HABIT && off * 5 >= rows->count) {
        fit.days = !(seen & SUNDAY_BIT) ? MONDAY_TO_SATURDAY
                   : !(seen & ~(unsigned)SUNDAY_TO_THURSDAY) && rows->count >= 2 * ROWS_FOR_A_HABIT
                       ? SUNDAY_TO_THURSDAY
                       : EVERY_DAY;
    }
    return fit;
}

void week_fit_extra_days(const struct dated_rows *rows, struct week_fit fit, struct periods *extra)
{
    struct keyed *days = NULL;
    int count = 0;
    for (int i = 0; i < rows->count; i++) {
        const struct dated_row *row = &rows->items[i];
        const int64_t ends[] = {first_day(row), last_day(row, fit.exclusive)};
        /* A length that was counted in working days may well end on a Sunday. */
        const bool shows_work = row->finish.kind && row->finish.value >= row->start.value &&
                                (!row->has_length || (row->length.value && !days_worked(row, fit)));
        for (int k = 0; shows_work && k < COUNT(ends); k++) {
            if (!(fit.days & bit_of(ends[k]))) {
                PUSH(days, count, (struct keyed){.key = ends[k]});
            }
        }
    }
    if (count) {
        sort_keyed(days, count);
    }
    for (int i = 0; i < count; i++) {
        const struct moment day = {MOMENT_DATE, UNIT_PLAIN, days[i].key * DAY};
        if (i && days[i].key <= days[i - 1].key + 1) {
            extra->items[extra->count - 1].to = day;
        } else {
            PUSH(extra->items, extra->count, (struct period){day, day});
        }
    }
    free(days);
}
