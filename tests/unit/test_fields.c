/* The plan as lines of text: what is shown reads back, and what is typed means what it says. */
#include <stdlib.h>

#include "editors/field.h"
#include "mixed_plan.h"
#include "support.h"

static void assert_reads_back(const struct plan *plan, enum field_owner owner, int index)
{
    const struct form_fields form = field_form(owner);
    const struct target target = {.index = index};
    for (int i = 0; i < form.count; i++) {
        const struct field *field = form.items[i];
        struct text shown = {0};
        struct text again = {0};
        struct error error;
        field_show(field, plan, target, &shown);
        struct plan *draft = shown.length
                                 ? field_try(field, plan, target, text_string(&shown), &error)
                                 : plan_fork(plan);
        assert_about(plan, draft != NULL, "%s '%s': %s", field->name, text_string(&shown),
                     draft ? "" : error.message);
        field_show(field, draft, target, &again);
        assert_string_equal(text_string(&again), text_string(&shown));
        plan_free(draft);
        text_free(&shown);
        text_free(&again);
    }
}

static void assert_all_read_back(struct plan *plan)
{
    assert_reads_back(plan, OF_SITE, 0);
    for (int w = 0; w < plan->workers.count; w++) {
        assert_reads_back(plan, OF_WORKER, w);
    }
    for (int r = 0; r < plan->resources.count; r++) {
        assert_reads_back(plan, OF_RESOURCE, r);
    }
    for (int t = 0; t < plan->task_count; t++) {
        assert_reads_back(plan, OF_TASK, t);
    }
    plan_free(plan);
}

TEST(every_field_reads_what_it_shows)
{
    for (int seed = 0; seed < seed_count(300); seed++) {
        assert_all_read_back(varying_plan(seed, 6));
    }
    assert_all_read_back(example_plan("renovation"));
    assert_all_read_back(example_plan("refit"));
}

TEST(awkward_names_survive_in_lists)
{
    assert_all_read_back(
        plan_from("workers: ['Joiner 2', 'anyone', 'Hod, and spade']\n"
                  "resources: ['+1', '\"Big\" mixer']\n"
                  "tasks:\n"
                  "- {name: A, times: {'Joiner 2': 3, anyone: 4, 'Hod, and spade': 5}}\n"
                  "- {name: A SS, times: 1, needs: ['+1', '\"Big\" mixer']}\n"
                  "- {name: 'Cut, then wait 2', times: 1}\n"
                  "- {name: Z, times: 1, after: [{task: A, type: SS}, A SS, {task: 'Cut, then wait "
                  "2', lag: -1}]}\n"));
}

static void assert_typed(struct plan **plan, const struct field *field, int index,
                         const char *typed, const char *shown)
{
    struct error error;
    struct text text = {0};
    struct plan *draft = field_try(field, *plan, (struct target){.index = index}, typed, &error);
    if (draft) {
        field_tell(field, draft, (struct target){.index = index}, &text);
        assert_string_equal(text_string(&text), shown);
        plan_free(*plan);
        *plan = draft;
    } else {
        assert_contains(error.message, shown);
    }
    text_free(&text);
}

TEST(typing_is_forgiving_and_mistakes_are_named)
{
    struct plan *plan = plan_from("{unit: hours, workers: [Joiner, Labourer], tasks: "
                                  "[{name: Plaster, times: 1}, {name: Paint, times: 1}]}");
    assert_typed(&plan, TASK_FIELD(times), 0, "4, lab 1.5 d", "Joiner 4, Labourer 1.5d");
    assert_typed(&plan, TASK_FIELD(times), 0, "2,5", "decimals take a point");
    assert_typed(&plan, TASK_FIELD(times), 0, "Joiner", "needs a time");
    assert_typed(&plan, TASK_FIELD(links), 1, "pla ss LAG -2h,", "Plaster SS lag -2h");
    assert_typed(&plan, TASK_FIELD(links), 1, "Plaster wait -2", "negative");
    assert_typed(&plan, TASK_FIELD(links), 0, "Paint", "a loop");
    assert_typed(&plan, TASK_FIELD(needs), 0, "Mixer", "+Mixer adds it");
    assert_typed(&plan, TASK_FIELD(name), 0, "Paint", "already a task");
    plan_free(plan);
}

TEST(a_start_date_turns_numbers_into_working_hours_and_back)
{
    struct plan *plan = plan_from("{workers: [{name: Joiner, away: [8..16]}], tasks: "
                                  "[{name: Frame, times: 4, not_before: 4, due: 40}]}");
    assert_typed(&plan, SITE_FIELD(start), 0, "2027-03-01", "Mon 1 Mar 2027");
    assert_string_equal(moment_label(plan->tasks[0]->not_before).text, "2027-03-01 13:00");
    assert_string_equal(moment_label(plan->tasks[0]->due).text, "2027-03-05 17:00");
    assert_string_equal(period_label(plan->workers.items[0]->away.items[0]).text,
                        "2027-03-02 08:00..2027-03-02 17:00");
    assert_typed(&plan, SITE_FIELD(start), 0, "", "");
    assert_string_equal(moment_label(plan->tasks[0]->due).text, "40");
    assert_string_equal(period_label(plan->workers.items[0]->away.items[0]).text, "8..16");
    plan_free(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_field_reads_what_it_shows),
        cmocka_unit_test(awkward_names_survive_in_lists),
        cmocka_unit_test(typing_is_forgiving_and_mistakes_are_named),
        cmocka_unit_test(a_start_date_turns_numbers_into_working_hours_and_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
