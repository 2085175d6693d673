/* Spellings, and what sheets and MS Project XML give back. */

#include "base/random.h"
#include "io/export/exporters.h"
#include "io/formats.h"
#include "io/text/spelling.h"
#include "mixed_plan.h"
#include "study/stints.h"
#include "support.h"

TEST(lengths_are_read_as_people_spell_them)
{
    static const char *const cases[][2] = {
        {"2,5", "2.5"},    {"12 wks", "12w"},     {"3 days?", "3d"},     {"2d16h", "32h"},
        {"1:30", "90m"},   {"1h30", "90m"},       {"PT8H0M0S", "8h"},    {"2 mons", "8w"},
        {"1.5E+01", "15"}, {"1,234.5", "1234.5"}, {"1.234,5", "1234.5"}, {"３ Tage", "3d"},
        {"-4 hrs", "-4h"}, {"0,125", "0.125"},    {"1,250", NULL},       {"3-5", NULL},
        {"2 men", NULL},   {"1.2.3", NULL},       {"4h 2d", NULL},       {"2 3", NULL},
        {"5 €", NULL},     {"nan", NULL},         {"1e99", NULL},        {"", NULL},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        struct length length;
        struct error error;
        const bool read = spelling_length(cases[i][0], MARK_USUAL, UNITS(8), &length, &error);
        assert_string_equal(read ? amount_label(length.amount).text : "refused",
                            cases[i][1] ? cases[i][1] : "refused");
    }
}

TEST(dates_are_read_unless_they_have_two_meanings)
{
    static const char *const cases[][2] = {
        {"1 May 2023 8:00 AM", "2023-05-01 08:00"},
        {"May 1st, 2023 12:30 pm", "2023-05-01 12:30"},
        {"Mon 5/1/23", "2023-05-01"},
        {"01.05.2023", "2023-05-01"},
        {"1. März 2027", "2027-03-01"},
        {"31/12/2027", "2027-12-31"},
        {"12/31/27", "2027-12-31"},
        {"3/3/2027", "2027-03-03"},
        {"01-Mar-27", "2027-03-01"},
        {"2027/3/8", "2027-03-08"},
        {"20270308", "2027-03-08"},
        {"2027-03-08T13:00:00+01:00", "2027-03-08 13:00"},
        {"45047.5", "2023-05-01 12:00"},
        {"3/4/2027", "--dates dmy or --dates mdy"},
        {"27-03-01", "--dates dmy or --dates ymd"},
        {"30/2/2027", "not a day"},
        {"Tue 1 Mar 2027", "not a day"},
        {"8 Mar", "not a date"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        struct moment moment;
        struct error error;
        const bool read = spelling_date(cases[i][0], ORDER_UNKNOWN, &moment, &error);
        assert_contains(read ? moment_label(moment).text : error.message, cases[i][1]);
    }
}

static struct plan *there_and_back(const struct plan *plan, const char *extension)
{
    struct error error = {0};
    struct text file = plan_spelled(plan, extension);
    struct plan *read = plan_parse(&file, NULL, &error);
    assert_about(plan, read != NULL, "as %s, line %d: %s", extension, error.at.line, error.message);
    text_free(&file);
    return read;
}

static void assert_same_rules(const struct problem *a, const struct problem *b)
{
    assert_int_equal(a->task_count, b->task_count);
    assert_int_equal(a->resource_count, b->resource_count);
    assert_int_equal(a->now, b->now);
    for (int t = 0; t < a->task_count; t++) {
        const struct activity *ours = &a->activities[t];
        const struct activity *theirs = &b->activities[t];
        assert_about(a->plan,
                     ours->due == theirs->due && ours->fixity == theirs->fixity &&
                         ours->predecessor_count == theirs->predecessor_count,
                     "task %d", t);
        for (int i = 0; i < ours->predecessor_count; i++) {
            assert_int_equal(ours->predecessors[i].task, theirs->predecessors[i].task);
            assert_int_equal(ours->predecessors[i].gap, theirs->predecessors[i].gap);
            assert_int_equal(ours->predecessors[i].to_finish, theirs->predecessors[i].to_finish);
            assert_int_equal(ours->predecessors[i].from_finish,
                             theirs->predecessors[i].from_finish);
        }
    }
}

TEST(a_sheet_gives_back_every_rule)
{
    for (int seed = 0; seed < seed_count(150); seed++) {
        struct plan *plan = seed % 5 ? mixed_plan(seed, 8) : varying_plan(seed, 8);
        struct plan *read = there_and_back(plan, seed % 2 ? "csv" : "tsv");
        struct text expected = plan_spelled(plan, "json");
        struct text found = plan_spelled(read, "json");
        assert_string_equal(text_string(&found), text_string(&expected));
        text_free(&expected);
        text_free(&found);
        plan_free(read);
        plan_free(plan);
    }
}

/* The schedule passes the verifier only if calendars, times and assignments all came back. */
TEST(project_xml_gives_back_the_schedule_and_its_rules)
{
    int tried = 0;
    for (int seed = 0; seed < seed_count(300); seed++) {
        struct plan *plan = mixed_plan(seed, 6);
        const struct request request = brief_request("auto");
        struct error error;
        struct outcome *outcome =
            plan->site->start.kind ? solve_plan(plan, &request, &error) : NULL;
        if (outcome) {
            struct plan *scheduled = outcome_plan(outcome);
            struct plan *read = there_and_back(scheduled, "xml");
            struct text spelt = plan_spelled(read, "yaml");
            struct problem *problem = problem_from(text_string(&spelt));
            assert_same_rules(outcome->problem, problem);
            struct outcome *stored = outcome_of_stored(problem);
            assert_about(scheduled, stored && stored->score.finish == outcome->score.finish,
                         "the schedule did not come back");
            outcome_free(stored);
            problem_release(problem);
            text_free(&spelt);
            plan_free(read);
            plan_free(scheduled);
            tried++;
        }
        outcome_free(outcome);
        plan_free(plan);
    }
    assert_true(tried > 20);
}

TEST(stints_add_up_to_the_work_and_lie_in_working_time)
{
    struct plan *plan = example_plan("renovation");
    struct outcome *outcome = solved(plan, "auto");
    for (int t = 0; t < plan->task_count; t++) {
        const struct mode *mode = &outcome->problem->activities[t].modes[outcome->slots[t].mode];
        tick sum = 0;
        for (struct span stint = NO_STINT; stint_next(outcome, t, &stint);) {
            assert_int_equal(calendar_work(mode->calendar, stint.start, stint.end),
                             stint.end - stint.start);
            sum += stint.end - stint.start;
        }
        assert_int_equal(sum, mode->work);
    }
    outcome_free(outcome);
    plan_free(plan);
}

/* Worth most under the sanitizers. */
TEST(a_damaged_file_is_read_or_refused_with_a_place)
{
    static const char *const extensions[] = {"csv", "xml"};
    static const char damage[] = "\",;\n\t-+.:0199 x[%<>/\xFF";
    struct plan *plan = example_plan("renovation");
    struct random random = random_seeded(1, 0);
    for (int i = 0; i < COUNT(extensions); i++) {
        struct text whole = plan_spelled(plan, extensions[i]);
        for (int round = 0; round < seed_count(200); round++) {
            struct error error = {0};
            struct text file = {0};
            const int length = (int)whole.length;
            text_add_bytes(&file, whole.bytes,
                           (size_t)(round % 4 ? length : 1 + random_below(&random, length)));
            for (int hits = 1 + round % 3; hits > 0; hits--) {
                file.bytes[random_below(&random, (int)file.length)] =
                    damage[random_below(&random, COUNT(damage))];
            }
            struct plan *read = plan_parse(&file, format_named(extensions[i]), &error);
            assert_true(read || (error.at.line > 0 && *error.message));
            plan_free(read);
            text_free(&file);
        }
        text_free(&whole);
    }
    plan_free(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lengths_are_read_as_people_spell_them),
        cmocka_unit_test(dates_are_read_unless_they_have_two_meanings),
        cmocka_unit_test(a_sheet_gives_back_every_rule),
        cmocka_unit_test(project_xml_gives_back_the_schedule_and_its_rules),
        cmocka_unit_test(stints_add_up_to_the_work_and_lie_in_working_time),
        cmocka_unit_test(a_damaged_file_is_read_or_refused_with_a_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
