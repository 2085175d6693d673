/* Saving and loading loses nothing, in either format. */

#include "io/formats.h"
#include "mixed_plan.h"
#include "plan/edit.h"
#include "plan/edit_ways.h"
#include "support.h"

/* Field by field, since comparing two saved files would not see what the writer leaves out. */

static void describe_periods(const struct periods *periods, struct text *out)
{
    for (int i = 0; i < periods->count; i++) {
        text_addf(out, " %s/%s", moment_label(periods->items[i].from).text,
                  moment_label(periods->items[i].to).text);
    }
}

static const char *or_none(const char *text)
{
    return text ? text : "<none>";
}

static const char *member_name(const struct plan *plan, int id)
{
    return id ? plan_member(plan, id)->name : "<none>";
}

static void describe_members(const struct members *members, struct text *out)
{
    for (int i = 0; i < members->count; i++) {
        const struct member *member = members->items[i];
        text_addf(out, "\n%s|%d %ld %d ", member->name, member->has_rate, (long)member->rate,
                  member->out);
        week_describe(&member->week, out);
        describe_periods(&member->away, out);
    }
}

static void describe_task(const struct plan *plan, const struct task *task, struct text *out)
{
    const struct progress *progress = &task->progress;
    text_addf(out, "\n%s|%s|%s|%d %s %d", task->name, or_none(task->group), or_none(task->note),
              task->staffing, amount_label(task->amount).text, task->pause);
    for (int i = 0; i < task->time_count; i++) {
        text_addf(out, "|%s=%s", member_name(plan, task->times[i].worker),
                  amount_label(task->times[i].amount).text);
    }
    for (int i = 0; i < task->link_count; i++) {
        const struct link *link = &task->links[i];
        text_addf(out, "|%d %d %d %s", plan_task_index(plan, link->task), link->type, link->gap,
                  amount_label(link->amount).text);
    }
    for (int i = 0; i < task->need_count; i++) {
        text_addf(out, "|%s", member_name(plan, task->needs[i].member));
    }
    text_addf(out, "|%s|%s|%s|%s", moment_label(task->not_before).text,
              moment_label(task->due).text, member_name(plan, task->pin_worker),
              moment_label(task->pin_start).text);
    text_addf(out, "|%d %s|%s|%s|%s", progress->stage, member_name(plan, progress->worker),
              moment_label(progress->start).text, moment_label(progress->end).text,
              amount_label(progress->left).text);
}

static void describe_bookings(const struct plan *plan, const struct bookings *bookings,
                              struct text *out)
{
    text_add(out, "\nbookings");
    for (int i = 0; bookings && i < bookings->count; i++) {
        const struct booking *booking = &bookings->items[i];
        text_addf(out, "\n%d %s|%s|%s", plan_task_index(plan, booking->task),
                  member_name(plan, booking->worker), moment_label(booking->start).text,
                  moment_label(booking->end).text);
    }
}

static struct text described(const struct plan *plan)
{
    const struct site *site = plan->site;
    struct text out = {0};
    text_addf(&out, "%s|%s|%s|%ld|%s|%s|", or_none(site->name), or_none(site->unit),
              or_none(site->currency), (long)site->day_hours, moment_label(site->start).text,
              moment_label(site->now).text);
    week_describe(&site->week, &out);
    describe_periods(&site->holidays, &out);
    describe_members(&plan->workers, &out);
    text_add(&out, "\nresources");
    describe_members(&plan->resources, &out);
    for (int t = 0; t < plan->task_count; t++) {
        describe_task(plan, plan->tasks[t], &out);
    }
    describe_bookings(plan, plan->schedule, &out);
    describe_bookings(plan, plan->baseline, &out);
    return out;
}

static void assert_survives(const struct plan *plan)
{
    static const char *const extensions[] = {"yaml", "json"};
    struct text expected = described(plan);
    for (int i = 0; i < COUNT(extensions); i++) {
        struct error error = {0};
        struct text file = plan_spelled(plan, extensions[i]);
        struct plan *loaded = plan_parse(&file, NULL, &error);
        assert_about(plan, loaded != NULL, "as %s: %s", extensions[i], error.message);
        struct text found = described(loaded);
        assert_string_equal(text_string(&found), text_string(&expected));
        text_free(&found);
        text_free(&file);
        plan_free(loaded);
    }
    text_free(&expected);
}

static void assert_survives_solved(const struct plan *plan, const struct outcome *outcome)
{
    struct plan *stored = outcome_plan(outcome);
    bookings_replace(&stored->baseline, bookings_share(stored->schedule));
    assert_survives(stored);

    struct text file = plan_spelled(stored, "yaml");
    struct problem *reopened = problem_from(text_string(&file));
    struct outcome *shown = solve_as_stored(reopened);
    assert_about(stored, shown != NULL, "the stored schedule was not shown again");
    assert_true(schedules_equal(shown->slots, outcome->slots, plan->task_count));
    outcome_free(shown);
    problem_release(reopened);
    text_free(&file);
    plan_free(stored);
}

TEST(mixed_plans_survive_with_their_schedules)
{
    for (int seed = 0; seed < seed_count(300); seed++) {
        struct error error;
        struct plan *plan = mixed_plan(seed, 6);
        const struct request request = brief_request("greedy");
        struct outcome *outcome = solve_plan(plan, &request, &error);
        assert_survives(plan);
        if (outcome) {
            assert_survives_solved(plan, outcome);
        }
        outcome_free(outcome);
        plan_free(plan);
    }
}

TEST(the_renovation_survives)
{
    struct plan *plan = example_plan("renovation");
    struct outcome *outcome = solved(plan, "lpt");
    assert_survives_solved(plan, outcome);
    outcome_free(outcome);
    plan_free(plan);
}

TEST(a_schedule_may_pass_the_limit_on_amounts)
{
    struct plan *plan = plan_from(
        "{workers: [A], tasks: [{name: X, times: 1000000}, {name: Y, times: 999999.999}]}");
    struct outcome *outcome = solved(plan, "greedy");
    assert_survives_solved(plan, outcome);
    outcome_free(outcome);
    plan_free(plan);
}

static void assert_name_survives(const char *name)
{
    struct plan *plan = plan_from(
        "{day_hours: 7.5, workers: [A, B], tasks: [{name: X, times: {A: 1}, pin: {worker: A}},"
        "{name: Y, times: 1, needs: [A], after: [X, {task: X, type: SS}]}]}");
    struct site *site = plan_change_site(plan);
    struct task *task = plan_change_task(plan, 0);
    char **const fields[] = {&site->name, &site->currency,
                             &task->name, &task->group,
                             &task->note, &plan_change_member(&plan->workers, 0)->name};
    for (int i = 0; i < COUNT(fields); i++) {
        string_replace(fields[i], name);
    }
    struct outcome *outcome = solved(plan, "greedy");
    assert_survives_solved(plan, outcome);
    outcome_free(outcome);
    plan_free(plan);
}

TEST(awkward_names_survive)
{
    static const char *const names[] = {
        "No",   "007", "null", "~",    "1e3", "true", "2027-03-08", "a: b",    "a:b",     "a, b",
        "a #b", "#1",  "[x]",  "{x}",  "*x",  "&x",   "!x",         "- x",     "? x",     "x?",
        "x:",   "|",   ">",    "%",    "@",   "`",    "'",          "\"",      "\\",      "\\u0000",
        " x ",  "---", "<<",   "%s%n", "Zoë", "左官", "🧱",       "\uFEFFx", "x\u00A0", "\uFFFF",
    };
    for (int i = 0; i < COUNT(names); i++) {
        assert_name_survives(names[i]);
    }
    struct text longest = {0};
    text_repeat(&longest, "é🧱", NAME_LIMIT / 2);
    assert_name_survives(text_string(&longest));
    text_free(&longest);
}

TEST(notes_keep_their_line_breaks_and_controls)
{
    struct plan *plan = plan_from("{workers: [A], tasks: [{name: X, times: 1}]}");
    string_replace(&plan_change_task(plan, 0)->note, " one\r\n\ttwo \n\n\033\x7F\xC2\x85\u2028 ");
    assert_survives(plan);
    string_replace(&plan_change_task(plan, 0)->note, "one \u2028 two\302\205three");
    assert_survives(plan);
    plan_free(plan);
}

TEST(unfinished_plans_survive)
{
    struct plan *plan = plan_new();
    assert_survives(plan);
    plan_insert_task(plan, 0, "Nobody can do this yet");
    assert_survives(plan);
    plan_free(plan);
}

TEST(work_recorded_for_nobody_survives_being_given_times)
{
    struct plan *plan =
        plan_from("{workers: ['null'], tasks: [{name: X, takes: 1, done: {start: 0, end: 1}}]}");
    ways_set_time(plan, 0, 0, plan->workers.items[0]->id, &(struct amount){1000, UNIT_PLAIN});
    assert_survives(plan);
    plan_free(plan);
}

TEST(outdated_lines_of_a_schedule_are_passed_over)
{
    struct plan *plan = plan_from("workers: [A]\n"
                                  "tasks: [{name: X, times: 2}, {name: Y, times: 1}]\n"
                                  "schedule:\n"
                                  "- {task: Gone, worker: A, start: 0, end: 1}\n"
                                  "- {task: X, worker: Gone, start: 1, end: 2}\n"
                                  "- {task: Y, worker: A, start: 2027-03-01, end: 2027-03-02}\n");
    struct outcome *outcome = solved(plan, "auto");
    assert_int_equal(plan->schedule->count, 1);
    assert_null(solve_as_stored(outcome->problem));
    assert_int_equal(outcome->score.finish, UNITS(3));
    outcome_free(outcome);
    plan_free(plan);
}

/* Worth most under the sanitizers. */
TEST(a_file_cut_short_anywhere_is_read_or_refused_with_a_place)
{
    static const char *const extensions[] = {"yaml", "json"};
    struct plan *plan = mixed_plan(12, 4);
    for (int i = 0; i < COUNT(extensions); i++) {
        struct text whole = plan_spelled(plan, extensions[i]);
        for (size_t length = 0; length < whole.length; length++) {
            struct error error = {0};
            struct text part = {0};
            text_add_bytes(&part, whole.bytes, length);
            struct plan *read = plan_parse(&part, format_named(extensions[i]), &error);
            assert_true(read || (error.at.line > 0 && *error.message));
            plan_free(read);
            text_free(&part);
        }
        text_free(&whole);
    }
    plan_free(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mixed_plans_survive_with_their_schedules),
        cmocka_unit_test(the_renovation_survives),
        cmocka_unit_test(a_schedule_may_pass_the_limit_on_amounts),
        cmocka_unit_test(awkward_names_survive),
        cmocka_unit_test(notes_keep_their_line_breaks_and_controls),
        cmocka_unit_test(unfinished_plans_survive),
        cmocka_unit_test(work_recorded_for_nobody_survives_being_given_times),
        cmocka_unit_test(outdated_lines_of_a_schedule_are_passed_over),
        cmocka_unit_test(a_file_cut_short_anywhere_is_read_or_refused_with_a_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
