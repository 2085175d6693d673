/* Every row of the table of fields, through every format that is written and read back. */
#include <stdlib.h>
#include <string.h>

#include "editors/field.h"
#include "io/formats.h"
#include "plan/value.h"
#include "support.h"

/* It needs to spell out only the structured fields; a row of a plain type gets a sample. */
static const char *const STRUCTURED =
    "start: 2027-03-01\n"
    "now: 2027-03-02\n"
    "events: {Rot: 0.25}\n"
    "resources: [Hoist, {name: Fan, capacity: 2}, {name: Flat, people: 3}, {name: Sand, stock: "
    "9}]\n"
    "workers: [Joiner, Roofer, {name: Mate, count: 2}]\n"
    "tasks:\n"
    "- {name: Plain, times: {Joiner: 2}}\n"
    "- {name: Done, times: 1, done: {worker: Joiner, start: 2027-03-01 08:00, end: 2027-03-01 "
    "09:00}}\n"
    "- {name: Begun, times: 9, started: {worker: Roofer, start: 2027-03-01 10:00, left: 4}}\n"
    "- {name: Pinned, times: 3, pin: {worker: Joiner, start: 2027-03-10 09:00}, needs: [Hoist]}\n"
    "- {name: Later, takes: 2, change: {from: 2027-03-09, factor: 0.5},\n"
    "   after: [{task: Plain, type: SS, lag: 2}, {task: Done, wait: 48h}]}\n"
    "- {name: Dry, elapsed: 2d, needs: {Fan: 2}, closes: {Fan: 1h}, after: [{task: Plain, within: "
    "1w}]}\n"
    "- {name: Lift, ways: [{name: Pair, times: {Mate: 1}, needs: [Mate], cost: 5}, {name: Crane, "
    "takes: 1}],\n"
    "   same_as: Done, pin: {way: Pair}, done: {worker: Mate 1, way: Pair, helpers: [Mate 2],\n"
    "   start: 2027-03-01 08:00, end: 2027-03-01 09:00}}\n"
    "schedule: [{task: Plain, worker: Joiner, start: 2027-03-03 08:00, end: 2027-03-03 10:00}]\n"
    "baseline: [{task: Plain, worker: Joiner, start: 2027-03-04 08:00, end: 2027-03-04 10:00}]\n"
    "delays: [{date: 2027-03-04, cause: Rain, was: 2027-03-05 10:00, finish: 2027-03-05 12:00}]\n"
    "issued: [{task: Gone, worker: Left, start: 2027-03-05 08:00, end: 2027-03-05 10:00}]\n"
    "scenarios: [{name: Slow, set: {tasks: [{name: Plain, times: 9}]}}]\n";

/* As it is typed in a form, or NULL for a field that STRUCTURED gives. */
static const char *sample(const struct field *field)
{
    static const char *const samples[FIELD_TYPES] = {[FIELD_LABEL] = "days",
                                                     [FIELD_TEXT] = "Mind the step, \"twice\"",
                                                     [FIELD_EVENT] = "Rot",
                                                     [FIELD_NUMBER] = "3",
                                                     [FIELD_AMOUNT] = "90m",
                                                     [FIELD_MOMENT] = "2027-03-16 13:00",
                                                     [FIELD_PERIODS] =
                                                         "2027-03-22..2027-03-23, 2027-03-27",
                                                     [FIELD_WEEK] = "Mon-Thu 8-12, 13-16",
                                                     [FIELD_RANGE] = "0.8 to 1.5",
                                                     [FIELD_FLAG] = "yes"};
    if (field->within || field->owner >= OF_LINK || field == RESOURCE_FIELD(stock)) {
        return NULL;
    }
    return field->type == FIELD_CHOICE ? field->choices[1] : samples[field->type];
}

static struct plan *plan_with(const struct field *field)
{
    struct plan *plan = plan_from(STRUCTURED);
    struct error error = {0};
    if (sample(field)) {
        struct plan *changed = field_try(field, plan, (struct target){0}, sample(field), &error);
        assert_about(plan, changed, "%s: %s", field->key, error.message);
        plan_free(plan);
        plan = changed;
    }
    assert_about(plan,
                 field->owner >= OF_WAY || field->type == FIELD_HEADCOUNT || plan_uses(plan, field),
                 "nothing gives %s", field_path(field).text);
    return plan;
}

static struct plan *through(const struct plan *plan, const char *extension)
{
    const struct format *format = format_named(extension);
    struct text text = {0};
    struct error error = {0};
    assert_true(format->write(plan, &text, &error));
    struct plan *back = plan_parse(&text, format, &error);
    assert_about(plan, back, "through %s: %s", extension, error.message);
    text_free(&text);
    return back;
}

static void assert_same(const struct plan *plan, const struct plan *back, const struct field *field)
{
    struct text texts[] = {plan_spelled(plan, "json"), plan_spelled(back, "json")};
    assert_string_equal(text_string(&texts[0]), text_string(&texts[1]));
    /* That alone would pass if the writer left the field out. */
    assert_about(back, plan_uses(back, field) == plan_uses(plan, field), "%s is lost",
                 field_path(field).text);
    text_free(&texts[0]);
    text_free(&texts[1]);
}

TEST(every_field_comes_back_from_yaml_and_json)
{
    static const char *const extensions[] = {"yaml", "json"};
    EACH_OWNER (owner) {
        EACH_FIELD (field, owner) {
            struct plan *plan = plan_with(field);
            for (int i = 0; i < COUNT(extensions); i++) {
                struct plan *back = through(plan, extensions[i]);
                assert_same(plan, back, field);
                plan_free(back);
            }
            plan_free(plan);
        }
    }
}

static int count_warnings(const struct plan *plan, enum lossy_kind kind)
{
    struct pieces warnings = {0};
    losses_list(plan, kind, &warnings);
    const int count = warnings.count;
    pieces_free(&warnings);
    return count;
}

/* Keeps only the stored list that the field is, if it is one. */
static void drop_other_lists(struct plan *plan, const struct field *kept)
{
    EACH_FIELD (field, OF_SITE) {
        if (field->type == FIELD_BOOKINGS && field != kept) {
            bookings_replace(value_place(field, plan), NULL);
        } else if (field->type == FIELD_DELAYS && field != kept) {
            plan_set_delays(plan, NULL);
        } else if (field->type == FIELD_SCENARIOS && field != kept) {
            plan_set_scenarios(plan, NULL);
        }
    }
}

TEST(every_field_comes_back_from_a_sheet_or_is_warned_of)
{
    for (enum field_owner owner = OF_SITE; owner < OF_WAY; owner++) {
        EACH_FIELD (field, owner) {
            struct plan *plan = plan_with(field);
            drop_other_lists(plan, field);
            const bool held = field->held_by & LOSSY_SHEET;
            assert_about(plan, count_warnings(plan, LOSSY_SHEET) == !held, "the warnings for %s",
                         field_path(field).text);
            if (held) {
                struct plan *back = through(plan, "csv");
                assert_same(plan, back, field);
                plan_free(back);
            }
            plan_free(plan);
        }
    }
}

/* MS Project is given some things that reading its file leaves out, with a remark. */
static bool is_remarked_on(const struct plan *plan)
{
    struct text text = {0};
    struct error error = {0};
    struct import import = {0};
    assert_true(format_named("xml")->write(plan, &text, &error));
    plan_free(plan_import_bytes(&text, format_named("xml"), &import, &error));
    bool remarked = false;
    for (int i = 0; i < import.remark_count; i++) {
        remarked |= import.remarks[i].kind == REMARK_LEFT_OUT;
    }
    import_free(&import);
    text_free(&text);
    return remarked;
}

TEST(every_plain_field_comes_back_from_ms_project_or_is_warned_of)
{
    struct plan *base =
        plan_from("{start: 2027-03-01, events: {Rot: 0.25}, workers: [Joiner, Roofer],"
                  " resources: [Hoist], tasks: [{name: Plain, times: {Roofer: 2}}]}");
    EACH_OWNER (owner) {
        EACH_FIELD (field, owner) {
            if (!sample(field)) {
                continue;
            }
            struct error error = {0};
            struct plan *plan = field_try(field, base, (struct target){0}, sample(field), &error);
            assert_about(base, plan, "%s: %s", field->key, error.message);
            struct plan *back = through(plan, "xml");
            const bool warned =
                count_warnings(plan, LOSSY_PROJECT) > count_warnings(base, LOSSY_PROJECT) ||
                (!plan_uses(back, field) && is_remarked_on(plan));
            assert_about(plan, warned != plan_uses(back, field), "%s is %s", field->key,
                         warned ? "held, yet warned of" : "lost with no warning");
            plan_free(back);
            plan_free(plan);
        }
    }
    plan_free(base);
}

TEST(every_row_fits_its_member_and_has_what_its_uses_need)
{
    static const size_t sizes[FIELD_TYPES] = {[FIELD_LABEL] = sizeof(char *),
                                              [FIELD_TEXT] = sizeof(char *),
                                              [FIELD_EVENT] = sizeof(char *),
                                              [FIELD_NUMBER] = sizeof(decimal),
                                              [FIELD_WHOLE] = sizeof(int),
                                              [FIELD_WAY] = sizeof(int),
                                              [FIELD_HELPERS] = sizeof(struct helpers),
                                              [FIELD_AMOUNT] = sizeof(struct amount),
                                              [FIELD_MOMENT] = sizeof(struct moment),
                                              [FIELD_PERIODS] = sizeof(struct periods),
                                              [FIELD_WEEK] = sizeof(struct week),
                                              [FIELD_RANGE] = sizeof(struct range),
                                              [FIELD_CHOICE] = sizeof(int),
                                              [FIELD_FLAG] = sizeof(bool),
                                              [FIELD_WORKER] = sizeof(int),
                                              [FIELD_TASK] = sizeof(int)};
    EACH_OWNER (owner) {
        EACH_FIELD (field, owner) {
            assert_int_equal(field->owner, owner);
            assert_true(!sizes[field->type] || sizes[field->type] == field->size);
            assert_true(!field->name || (field->help && field_editor(field)));
            assert_true(!field->is_inherited || field->type == FIELD_MOMENT);
            if (owner == OF_TASK && field->column.title) {
                assert_int_equal(heading_read(field->column.title).role, column_role_of(field));
                assert_string_equal(column_role_name(column_role_of(field)), field->column.role);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_field_comes_back_from_yaml_and_json),
        cmocka_unit_test(every_field_comes_back_from_a_sheet_or_is_warned_of),
        cmocka_unit_test(every_plain_field_comes_back_from_ms_project_or_is_warned_of),
        cmocka_unit_test(every_row_fits_its_member_and_has_what_its_uses_need),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
