/* Dates, amounts, periods and weeks, as files spell them and as people say them. */
#include <time.h>

#include "plan/spoken.h"
#include "support.h"

static struct timebase base_of(const char *site)
{
    struct plan *plan = plan_from(label_of("{workers: [], tasks: [], %s}", site).text);
    const struct timebase base = plan_timebase(plan);
    plan_free(plan);
    return base;
}

TEST(every_day_agrees_with_the_c_library)
{
    const int64_t last = date_to_days((struct date){2999, 12, 31});
    for (int64_t day = date_to_days((struct date){1900, 1, 1}); day <= last; day++) {
        const time_t seconds = (time_t)(day * 86400);
        struct tm expected;
        if (seconds / 86400 != day || !gmtime_r(&seconds, &expected)) {
            continue;
        }
        const struct date date = date_from_days(day);
        assert_true(date.year == expected.tm_year + 1900 && date.month == expected.tm_mon + 1 &&
                    date.day == expected.tm_mday);
        assert_true(date_exists(date) && date_to_days(date) == day);
        assert_int_equal(date_weekday(day), (expected.tm_wday + 6) % 7);
    }
}

TEST(written_dates_are_read_or_refused)
{
    static const char *const cases[][2] = {
        {"2028-02-29", "2028-02-29"},
        {"2027-3-8 7:05", "2027-03-08 07:05"},
        {"2027-03-08T13:00:00", "2027-03-08 13:00"},
        {"2027-12-31 24:00", "2028-01-01 00:00"},
        {"2027-02-29", NULL},
        {"2100-02-29", NULL},
        {"2027-13-01", NULL},
        {"2027-03-08 24:01", NULL},
        {"2027-03-08 13:60", NULL},
        {"2027-03-08T13:00Z", NULL},
        {"08/03/2027", NULL},
        {"", NULL},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        struct error error;
        struct moment moment;
        assert_int_equal(moment_parse_date(cases[i][0], &moment, &error), cases[i][1] != NULL);
        if (cases[i][1]) {
            assert_string_equal(moment_label(moment).text, cases[i][1]);
        }
    }
}

TEST(amounts_become_ticks)
{
    static const struct {
        const char *site, *text;
        tick working, clock;
    } cases[] = {
        {"", "2.5", 2500, 2500},
        {"unit: hours", "1d", 8000, 24000},
        {"unit: hours", "1m", 17, 17},
        {"unit: days", "4h", 500, 167},
        {"start: 2027-03-01", "1.5", 90, 90},
        {"start: 2027-03-01", "0.001", 1, 1},
        {"start: 2027-03-01", "1w", 5 * 8 * HOUR, WEEK},
        {"start: 2027-03-01", "-2 days", -16 * HOUR, -2 * DAY},
        {"start: 2027-03-01, unit: days, day_hours: 7.5", "2", 15 * HOUR, 2 * DAY},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        const struct timebase base = base_of(cases[i].site);
        struct error error;
        struct amount amount;
        assert_true(amount_parse(cases[i].text, &base, &amount, &error));
        assert_int_equal(amount_ticks(amount, &base, WORKING_TIME), cases[i].working);
        assert_int_equal(amount_ticks(amount, &base, CLOCK_TIME), cases[i].clock);
        assert_int_equal(
            amount_ticks(amount_from_ticks(cases[i].working, &base), &base, WORKING_TIME),
            cases[i].working);
    }
}

TEST(bad_amounts_are_refused_with_the_cause)
{
    static const char *const cases[][3] = {
        {"unit: shifts", "2h", "minutes, hours or days"},
        {"unit: hours", "2y", "not an amount"},
        {"unit: hours", "-1", "negative"},
        {"unit: minutes", "1000000d", "1,000,000"},
        {"start: 2027-03-01", "1000000", "50 years"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        const struct timebase base = base_of(cases[i][0]);
        struct error error;
        struct amount amount;
        assert_false(amount_parse_length(cases[i][1], &base, &amount, &error));
        assert_contains(error.message, cases[i][2]);
    }
}

TEST(lengths_are_shown_in_working_or_clock_days)
{
    const struct timebase base = base_of("start: 2027-03-01");
    assert_string_equal(length_label(630, &base, WORKING_TIME).text, "1d 2h 30m");
    assert_string_equal(length_label(630, &base, CLOCK_TIME).text, "10h 30m");
    assert_string_equal(length_label(0, &base, WORKING_TIME).text, "0h");
    assert_string_equal(tick_label(-1, &base).text, "Sun 28 Feb 23:59");
}

static void assert_period(const char *site, const char *text, tick start, tick end)
{
    const struct timebase base = base_of(site);
    struct error error;
    struct period period;
    assert_true(period_parse(text, &base, &period, &error));
    assert_int_equal(period_span(period, &base).start, start);
    assert_int_equal(period_span(period, &base).end, end);
    assert_string_equal(period_label(period).text, text);
}

TEST(a_bare_date_ends_a_period_at_midnight)
{
    assert_period("start: 2027-03-01", "2027-03-02", DAY, 2 * DAY);
    assert_period("start: 2027-03-01", "2027-03-01 13:00..2027-03-03", 13 * HOUR, 3 * DAY);
    assert_period("", "10..14.5", 10000, 14500);
}

TEST(weeks_are_read_and_described)
{
    static const char *const cases[][2] = {
        {"mon-thu 8-12, 13-17; Fri 8-13:30", "Mon-Thu 08:00-12:00, 13:00-17:00; Fri 08:00-13:30"},
        {"Sat-Mon: 0-24", "Mon 00:00-24:00; Sat-Sun 00:00-24:00"},
        {"Monday, Wed 9-10; Tue 9-10", "Mon-Wed 09:00-10:00"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        struct error error;
        struct week week;
        struct week again;
        struct text text = {0};
        assert_true(week_parse(cases[i][0], &week, &error));
        week_describe(&week, &text);
        assert_string_equal(text_string(&text), cases[i][1]);
        assert_true(week_parse(text_string(&text), &again, &error));
        assert_memory_equal(&week, &again, sizeof week);
        text_free(&text);
    }
}

TEST(bad_weeks_are_refused_with_the_cause)
{
    static const char *const cases[][2] = {
        {"Mon 22-6", "night shift"},       {"Mon 8-12, 11-14", "overlap"},
        {"Mon-Wed 8-9; Tue 8-9", "twice"}, {"Mo 8-9", "not a weekday"},
        {"Mon 8-25", "not working hours"}, {"Mon", "add the hours"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        struct error error;
        struct week week;
        assert_false(week_parse(cases[i][0], &week, &error));
        assert_contains(error.message, cases[i][1]);
    }
}

/* The plan stands at Wed 3 Mar 2027, and the clock at Fri 5 Mar 10:30. */
static struct speaker speaker_in_march(void)
{
    const struct timebase base = base_of("start: 2027-03-01");
    return (struct speaker){base, base.origin + 2 * DAY, base.origin + 4 * DAY + 630};
}

TEST(spoken_moments_are_understood)
{
    static const char *const cases[][2] = {
        {"mon", "2027-03-08"},
        {"Wednesday", "2027-03-03"},
        {"next wed", "2027-03-10"},
        {"+3d", "2027-03-06"},
        {"-1w", "2027-02-24"},
        {"+2D", "2027-03-05"},
        {"today", "2027-03-05"},
        {"now", "2027-03-05 10:30"},
        {"tomorrow at noon", "2027-03-06 12:00"},
        {"8 Mar", "2027-03-08"},
        {"March 8th 1pm", "2027-03-08 13:00"},
        {"March 8, 2028", "2028-03-08"},
        {"8 mar 12:15 am", "2027-03-08 00:15"},
        {"2", "2027-04-02"},
        {"20 Dec", "2026-12-20"},
        {"1 Nov", "2027-11-01"},
        {"29 Feb", "2028-02-29"},
        {"2027-04-01 09:00", "2027-04-01 09:00"},
    };
    const struct speaker speaker = speaker_in_march();
    for (int i = 0; i < COUNT(cases); i++) {
        struct error error = {0};
        struct moment moment;
        struct moment again;
        spoken_moment(cases[i][0], &speaker, &moment, &error);
        assert_string_equal(error.message, "");
        assert_string_equal(moment_label(moment).text, cases[i][1]);
        assert_true(spoken_moment(spoken_moment_label(moment).text, &speaker, &again, &error));
        assert_string_equal(moment_label(again).text, cases[i][1]);
    }
}

TEST(unclear_spoken_moments_are_refused)
{
    static const char *const cases[][2] = {
        {"", "not a date"},         {"soon", "not a date"},     {"Mar", "not a date"},
        {"8/3", "not a date"},      {"+3h", "not a date"},      {"31 Apr", "not a day"},
        {"Tue 8 Mar", "not a Tue"}, {"1 Jan 2090", "50 years"}, {"mon +3d", "not a Mon"},
    };
    const struct speaker speaker = speaker_in_march();
    for (int i = 0; i < COUNT(cases); i++) {
        struct error error;
        struct moment moment;
        assert_false(spoken_moment(cases[i][0], &speaker, &moment, &error));
        assert_contains(error.message, cases[i][1]);
    }
}

TEST(spoken_periods_are_understood)
{
    static const char *const cases[][2] = {
        {"fri", "2027-03-05"},
        {"fri..mon", "2027-03-05..2027-03-08"},
        {"mon-wed", "2027-03-08..2027-03-10"},
        {"8-12 Mar", "2027-03-08..2027-03-12"},
        {"1-31 Mar", "2027-03-01..2027-03-31"},
        {"1st-5th Mar", "2027-03-01..2027-03-05"},
        {"8th to 12th June", "2027-06-08..2027-06-12"},
        {"29-2 Apr", "2027-03-29..2027-04-02"},
        {"8-12", "2027-03-08..2027-03-12"},
        {"Jun 8-12", "2027-06-08..2027-06-12"},
        {"8 Mar to +2d", "2027-03-08..2027-03-10"},
        {"8 Mar to 12 Mar 2028", "2028-03-08..2028-03-12"},
        {"28 Dec to 3 Jan 2029", "2028-12-28..2029-01-03"},
        {"8 Mar 13:00 - 17:00", "2027-03-08 13:00..2027-03-08 17:00"},
        {"2027-03-08", "2027-03-08"},
    };
    const struct speaker speaker = speaker_in_march();
    for (int i = 0; i < COUNT(cases); i++) {
        struct error error = {0};
        struct period period;
        struct period again;
        spoken_period(cases[i][0], &speaker, &period, &error);
        assert_string_equal(error.message, "");
        assert_string_equal(period_label(period).text, cases[i][1]);
        assert_true(spoken_period(spoken_period_label(period).text, &speaker, &again, &error));
        assert_string_equal(period_label(again).text, cases[i][1]);
    }
    struct error error;
    struct period period;
    assert_false(spoken_period("12 Mar to 8 Mar", &speaker, &period, &error));
    assert_contains(error.message, "covers no time");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_day_agrees_with_the_c_library),
        cmocka_unit_test(written_dates_are_read_or_refused),
        cmocka_unit_test(amounts_become_ticks),
        cmocka_unit_test(bad_amounts_are_refused_with_the_cause),
        cmocka_unit_test(lengths_are_shown_in_working_or_clock_days),
        cmocka_unit_test(a_bare_date_ends_a_period_at_midnight),
        cmocka_unit_test(weeks_are_read_and_described),
        cmocka_unit_test(bad_weeks_are_refused_with_the_cause),
        cmocka_unit_test(spoken_moments_are_understood),
        cmocka_unit_test(unclear_spoken_moments_are_refused),
        cmocka_unit_test(spoken_periods_are_understood),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
