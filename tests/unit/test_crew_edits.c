/* Typing a crew, its gangs and its ways, and the edits that must keep those right. */
#include <stdlib.h>

#include "base/utf8.h"
#include "chart/stubs.h"
#include "editors/field.h"
#include "editors/phrase.h"
#include "plan/copy.h"
#include "plan/edit.h"
#include "plan/edit_ways.h"
#include "plan/validate.h"
#include "support.h"

static struct plan *flat(void)
{
    return plan_from(
        "start: 2027-03-01\n"
        "resources: [Bathroom, Mixer, {name: Dryer, capacity: 2}, {name: Sand, stock: 90}]\n"
        "workers: [{name: Joiner, count: 2}, {name: Labourer, count: 3}, Plumber]\n"
        "tasks:\n"
        "- name: Strip\n"
        "  group: Flat\n"
        "  ways: [{name: Alone, times: {Labourer: 12}},\n"
        "         {name: Pair, times: {Labourer: 7}, needs: [Labourer]},\n"
        "         {name: Firm, takes: 4, cost: 900}]\n"
        "- {name: Screed, group: Flat, times: {Plumber: 4}, needs: [Bathroom, Mixer],\n"
        "   closes: {Bathroom: 3d}, after: [Strip]}\n"
        "- {name: Coat 1, group: Flat, times: {Joiner: 3}}\n"
        "- {name: Coat 2, group: Flat, times: {Joiner: 3}, same_as: Coat 1,\n"
        "   after: [{task: Coat 1, within: 24h}]}\n"
        "- {name: Hand over, takes: 0, after: [Screed]}\n");
}

static void assert_shown(const struct plan *plan, const struct field *field, struct target target,
                         const char *expected)
{
    struct text shown = {0};
    field_show(field, plan, target, &shown);
    assert_string_equal(text_string(&shown), expected);
    text_free(&shown);
}

/* Whatever is accepted must also be saved, and open again the same. */
static void type(struct plan **plan, const struct field *field, struct target target,
                 const char *typed)
{
    struct error error;
    struct plan *draft = field_try(field, *plan, target, typed, &error);
    assert_about(*plan, draft != NULL, "'%s': %s", typed, error.message);
    struct text saved = plan_spelled(draft, "json");
    struct plan *opened = plan_from(text_string(&saved));
    assert_int_equal(opened->workers.count, draft->workers.count);
    assert_int_equal(opened->trades.count, draft->trades.count);
    plan_free(opened);
    text_free(&saved);
    plan_free(*plan);
    *plan = draft;
}

static void assert_refused(const struct plan *plan, const struct field *field, struct target target,
                           const char *typed, const char *cause)
{
    struct error error;
    assert_null(field_try(field, plan, target, typed, &error));
    assert_contains(error.message, cause);
}

static struct target at(int index)
{
    return (struct target){.index = index};
}

static struct target task(const struct plan *plan, const char *name)
{
    assert_true(plan_task_named(plan, name) >= 0);
    return at(plan_task_named(plan, name));
}

static struct target trade(const struct plan *plan, const char *name)
{
    return (struct target){.member = plan_member_called(plan, name)->id};
}

static void assert_crew(const struct plan *plan, const char *expected)
{
    struct text names = {0};
    for (int w = 0; w < plan->workers.count; w++) {
        text_separate(&names, ", ");
        text_add(&names, plan->workers.items[w]->name);
    }
    assert_string_equal(text_string(&names), expected);
    text_free(&names);
}

TEST(plurals_become_names)
{
    static const char *const pairs[][2] = {
        {"labourers", "Labourer"},
        {"foremen", "Foreman"},
        {"brickies", "Brickie"},
        {"lorries", "Lorry"},
        {"winches", "Winch"},
        {"hoses", "Hose"},
        {"bags of sand", "Bag of sand"},
        {"glass", "Glass"},
        {"électriciens", "Électricien"},
        {"CPCS drivers", "CPCS driver"},
        {"塗装", "塗装"},
    };
    utf8_choose_locale();
    for (int i = 0; i < COUNT(pairs); i++) {
        struct text name = {0};
        phrase_add_singular(&name, pairs[i][0]);
        assert_string_equal(text_string(&name), pairs[i][1]);
        text_free(&name);
    }
}

TEST(a_count_makes_that_many_and_can_be_changed)
{
    struct plan *plan = plan_from("{workers: [Plumber], tasks: [{name: A, times: {Plumber: 2}}]}");
    const struct field *count = field_keyed("count");
    type(&plan, &worker_new_field, at(0), "2 joiners and a tiler");
    type(&plan, &worker_new_field, at(0), "1 plumber");
    type(&plan, &worker_new_field, at(0), "\"3 Amigos\"");
    assert_crew(plan, "Plumber 1, Plumber 2, Joiner 1, Joiner 2, Tiler, 3 Amigos");
    assert_shown(plan, TASK_FIELD(times), at(0), "Plumber 2");
    assert_true(plan_member(plan, plan->tasks[0]->times[0].worker)->is_trade);
    type(&plan, count, trade(plan, "Joiner"), "3");
    type(&plan, count, trade(plan, "Plumber"), "1");
    type(&plan, WORKER_FIELD(name), trade(plan, "Joiner"), "Chippy");
    edit_clone_worker(plan, 1);
    assert_crew(plan, "Plumber 1, Chippy 1, Chippy 2, Chippy 3, Chippy 4, Tiler, 3 Amigos");
    assert_refused(plan, &worker_new_field, at(0), "chippy", "already a trade");
    assert_refused(plan, &worker_new_field, at(0), "0 roofers", "whole number from 1");
    assert_refused(plan, &worker_new_field, at(0), "999 roofers", "limit");
    type(&plan, &resource_new_field, at(0), "2 dehumidifiers");
    type(&plan, &resource_new_field, at(0), "a dehumidifier");
    assert_shown(plan, RESOURCE_FIELD(capacity), at(0), "3");
    type(&plan, RESOURCE_FIELD(stock), at(0), "2.5");
    assert_shown(plan, RESOURCE_FIELD(capacity), at(0), "");
    plan_free(plan);
}

TEST(a_trade_is_edited_as_one_until_its_people_differ)
{
    struct plan *plan = flat();
    type(&plan, WORKER_FIELD(day_rate), trade(plan, "Labourer"), "150");
    assert_shown(plan, WORKER_FIELD(day_rate), at(4), "150");
    type(&plan, &worker_leave_field, at(3), "2 Mar");
    type(&plan, &worker_speed_field, at(3), "0.5");
    assert_shown(plan, WORKER_FIELD(skills), at(3), "Labourer 0.5");
    assert_refused(plan, WORKER_FIELD(away), trade(plan, "Labourer"), "", "differ");
    type(&plan, WORKER_FIELD(skills), at(4), "labourer, plumber 0.7");
    assert_crew(plan, "Joiner 1, Joiner 2, Labourer 1, Labourer 2, Labourer 3, Plumber 1");
    assert_true(task_can_be_led(plan, plan->tasks[1], 0, plan->workers.items[4]->id));
    plan_free(plan);
}

TEST(a_line_says_who_and_how_long)
{
    static const char *const lines[][2] = {
        {"joiner 4h + 2 labourers", "Joiner 4h + 2 x Labourer"},
        {"joiner 4+lab+plumber", "Joiner 4 + Labourer + Plumber"},
        {"2 joiners 3 * 1.5d", "Joiner 4.5d + Joiner"},
        {"joiner 2 40/5, joiner 10/3", "Joiner 2 8, Joiner 3.333"},
        {"elapsed 72h", "elapsed 72h"},
        {"lab 12 share among up to 3",
         "Alone: Labourer 12; Pair: Labourer 6 + Labourer; Gang of 3: Labourer 4 + 2 x Labourer"},
        {"joiner 8 or Firm: nobody 2 costs 500", "Alone: Joiner 8; Firm: nobody 2 costs 500"},
        {"plumber 2 + 10 sand", "Plumber 2"},
    };
    static const char *const mistakes[][2] = {
        {"joiner 4/0", "divided by 0"},
        {"joiner 4*", "number on each side"},
        {"joiner 4h*2d", "unit once"},
        {"joiner 999999*999", "limit"},
        {"joiner 4 +", "who helps"},
        {"joiner 4 + 2 plumbers", "Plumber is one person"},
        {"joiner 4 + 1.5 labourers", "whole"},
        {"joiner 4 share 3", "only 2"},
        {"plumber 4 share 2", "only a trade"},
        {"A: joiner 4; A: joiner 5", "two ways"},
        {"elapsed 4h + joiner", "nobody works"},
    };
    struct plan *plan = flat();
    for (int i = 0; i < COUNT(lines); i++) {
        type(&plan, TASK_FIELD(times), at(4), lines[i][0]);
        assert_shown(plan, TASK_FIELD(times), at(4), lines[i][1]);
        type(&plan, TASK_FIELD(times), at(4), lines[i][1]);
        assert_shown(plan, TASK_FIELD(times), at(4), lines[i][1]);
    }
    assert_shown(plan, TASK_FIELD(needs), at(4), "10 x Sand");
    for (int i = 0; i < COUNT(mistakes); i++) {
        assert_refused(plan, TASK_FIELD(times), at(4), mistakes[i][0], mistakes[i][1]);
    }
    type(&plan, TASK_FIELD(links), at(3), "coat 1 within 2d wait 4h");
    assert_shown(plan, TASK_FIELD(links), at(3), "Coat 1 wait 4h within 2d");
    type(&plan, TASK_FIELD(needs), at(1), "2 dryers, sand 2.5");
    assert_shown(plan, TASK_FIELD(needs), at(1), "2 x Dryer, 2.5 x Sand");
    assert_shown(plan, TASK_FIELD(closings), at(1), "");
    plan_free(plan);
}

TEST(pins_and_records_stay_with_their_way)
{
    struct plan *plan = flat();
    const struct target pair = {.way = 1};
    type(&plan, TASK_FIELD(pin_way), at(0), "pair");
    struct outcome *outcome = solved(plan, "auto");
    plan_free(plan);
    plan = outcome_plan(outcome);
    outcome_free(outcome);
    type(&plan, &task_way_field, pair, "Two up: labourer 6 + labourer");
    type(&plan, &task_way_field, at(0), "");
    assert_shown(plan, TASK_FIELD(pin_way), at(0), "Two up");
    assert_int_equal(plan->schedule->items[0].way, 1);
    type(&plan, &task_slower_field, at(0), "2");
    assert_shown(plan, TASK_FIELD(times), at(0),
                 "Two up: Labourer 12 + Labourer; Firm: nobody 8 costs 900");
    type(&plan, SITE_FIELD(now), at(0), "2 Mar");
    type(&plan, TASK_FIELD(progress.left), at(0), "3");
    const struct progress *progress = &plan->tasks[0]->progress;
    assert_true(progress->way == 1 && progress->helpers.count == 1);
    const int lead = progress->worker;
    const int helper = progress->helpers.ids[0];
    assert_refused(plan, &task_way_field, at(0), "", "on record");
    type(&plan, TASK_FIELD(progress.worker), at(0), plan_member(plan, helper)->name);
    assert_int_equal(plan->tasks[0]->progress.helpers.ids[0], lead);
    struct error error;
    assert_false(edit_delete_member(plan, &plan->workers,
                                    plan_member_index(plan, &plan->workers, lead), &error));
    assert_contains(error.message, "on record");
    plan_free(plan);
}

TEST(deleting_leaves_nothing_that_points_at_it)
{
    struct plan *plan = flat();
    struct error error;
    type(&plan, TASK_FIELD(same_as), at(1), "Coat 1");
    edit_delete_task(plan, 2);
    assert_shown(plan, TASK_FIELD(same_as), at(1), "");
    assert_shown(plan, TASK_FIELD(same_as), at(2), "Screed");
    assert_true(edit_delete_member(plan, &plan->resources, 0, &error));
    assert_shown(plan, TASK_FIELD(closings), at(1), "");
    assert_true(edit_delete_member(plan, &plan->trades, 1, &error));
    assert_crew(plan, "Joiner 1, Joiner 2, Plumber");
    assert_shown(plan, TASK_FIELD(times), at(0), "nobody 4");
    assert_int_equal(plan->tasks[0]->cost, UNITS(900));
    assert_int_equal(plan->trades.count, 1);
    assert_true(plan_validate(plan, &error));
    plan_free(plan);
}

TEST(a_group_is_copied_with_its_own_rooms)
{
    struct plan *plan = flat();
    struct error error;
    int room = plan->resources.items[0]->id;
    int last = 0;
    struct group_copy request = {.count = 3, .in_all = true, .rooms = &room, .room_count = 1};
    assert_true(copy_group(plan, &request, &last, &error));
    request.count = 4;
    assert_true(copy_group(plan, &request, &last, &error));
    assert_false(copy_group(plan, &request, &last, &error));
    assert_true(plan_validate(plan, &error));
    assert_int_equal(plan->task_count, 17);
    assert_shown(plan, TASK_FIELD(group), task(plan, "Screed 4"), "Flat 4");
    assert_shown(plan, TASK_FIELD(links), task(plan, "Screed 4"), "Strip 4");
    assert_shown(plan, TASK_FIELD(needs), task(plan, "Screed 4"), "Bathroom 4, Mixer");
    assert_shown(plan, TASK_FIELD(closings), task(plan, "Screed 3"), "Bathroom 3 3d");
    assert_shown(plan, TASK_FIELD(same_as), task(plan, "Coat 2 (Flat 3)"), "Coat 1 (Flat 3)");
    assert_shown(plan, TASK_FIELD(links), task(plan, "Hand over"),
                 "Screed 1, Screed 2, Screed 3, Screed 4");
    assert_true(copy_task(plan, 0, &error));
    assert_string_equal(plan->tasks[1]->name, "Strip 5");
    assert_int_equal(plan->tasks[1]->way_count, 3);
    plan_free(plan);
}

TEST(names_match_whatever_their_case_and_accents)
{
    struct plan *plan = plan_from("{workers: [Émile Zola, Émile], tasks: []}");
    struct error error;
    int index = 0;
    assert_true(edit_find_worker(plan, "émile", &index, &error));
    assert_int_equal(index, 1);
    assert_false(edit_check_member_name(plan, "e\xCC\x81mile", 0, &error));
    plan_free(plan);
}

TEST(shortened_names_differ_at_any_width)
{
    static const char *const names[] = {
        "Labourer",    "Labourer 1",  "Labourer 2",       "Labourer 12",      "Plasterer",
        "Plumber",     "Carpenter",   "Carpet fitter",    "Électricien",      "Électricienne",
        "塗装職人 一", "塗装職人 二", "Bathroom north 1", "Bathroom south 1", "Lab1"};
    utf8_choose_locale();
    for (int width = 2; width < 18; width++) {
        struct pieces stubs = stubs_of(names, COUNT(names), width, width % 2 ? "…" : "");
        for (int i = 0; i < stubs.count; i++) {
            assert_true(utf8_width(stubs.items[i]) <= width);
            for (int j = 0; j < i; j++) {
                assert_string_not_equal(stubs.items[i], stubs.items[j]);
            }
        }
        if (width == 4) {
            assert_string_equal(stubs.items[2], "Lab2");
        }
        pieces_free(&stubs);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plurals_become_names),
        cmocka_unit_test(a_count_makes_that_many_and_can_be_changed),
        cmocka_unit_test(a_trade_is_edited_as_one_until_its_people_differ),
        cmocka_unit_test(a_line_says_who_and_how_long),
        cmocka_unit_test(pins_and_records_stay_with_their_way),
        cmocka_unit_test(deleting_leaves_nothing_that_points_at_it),
        cmocka_unit_test(a_group_is_copied_with_its_own_rooms),
        cmocka_unit_test(names_match_whatever_their_case_and_accents),
        cmocka_unit_test(shortened_names_differ_at_any_width),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
