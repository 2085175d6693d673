/* Exact decimals, UTF-8 and suggestions. */
#include "base/decimal.h"
#include "base/utf8.h"
#include "support.h"

TEST(decimals_are_read_exactly)
{
    static const struct {
        const char *text;
        decimal value;
    } cases[] = {{"0", 0},        {"0.1", 100},      {".5", 500},     {"2.", 2000},
                 {" 007 ", 7000}, {"-1.25", -1250},  {"+3", 3000},    {"1.2340000", 1234},
                 {"1e-3", 1},     {"2.5E2", 250000}, {"0e999999", 0}, {"1000000", 1000000000}};
    for (int i = 0; i < COUNT(cases); i++) {
        struct error error;
        decimal value = -1;
        assert_true(decimal_parse(cases[i].text, &value, &error));
        assert_int_equal(value, cases[i].value);
    }
}

TEST(bad_decimals_are_refused_with_the_cause)
{
    static const char *const cases[][2] = {
        {"", "not a number"},         {".", "not a number"},
        {"-", "not a number"},        {"1,5", "not a number"},
        {"nan", "not a number"},      {"0x10", "not a number"},
        {"0.0001", "three decimals"}, {"1e-99999999999999999999", "three decimals"},
        {"1000000.001", "1,000,000"}, {"99999999999999999999999", "1,000,000"},
        {"1e400", "1,000,000"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        struct error error;
        decimal value = 0;
        assert_false(decimal_parse(cases[i][0], &value, &error));
        assert_contains(error.message, cases[i][1]);
    }
}

TEST(decimals_are_spelled_shortly_and_read_back)
{
    assert_string_equal(decimal_label(2500).text, "2.5");
    assert_string_equal(decimal_label(100000).text, "100");
    assert_string_equal(decimal_label(-1).text, "-0.001");
    assert_string_equal(decimal_label(0).text, "0");
    for (decimal value = -12000; value <= 12000; value += 7) {
        struct error error;
        decimal read = 0;
        assert_true(decimal_parse(decimal_label(value).text, &read, &error));
        assert_int_equal(read, value);
    }
}

TEST(division_rounds_the_same_way_below_zero)
{
    assert_int_equal(divide_down(-7, 2), -4);
    assert_int_equal(divide_up(-7, 2), -3);
    assert_int_equal(divide_down(7, 2), 3);
    assert_int_equal(divide_up(7, 2), 4);
    assert_int_equal(common_divisor(-12, 18), 6);
}

TEST(malformed_utf8_is_invalid)
{
    static const char *const cases[] = {"\x80", "\xC0\xAF", "\xE2\x82", "\xED\xA0\x80",
                                        "\xF4\x90\x80\x80"};
    for (int i = 0; i < COUNT(cases); i++) {
        const char *cursor = cases[i];
        assert_int_equal(utf8_next(&cursor), UTF8_INVALID);
        assert_ptr_equal(cursor, cases[i] + 1);
    }
}

static void assert_fitted(const char *string, int width, const char *expected)
{
    struct text text = {0};
    utf8_add_fitted(&text, string, width, "~");
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
}

TEST(text_is_fitted_by_columns)
{
    assert_fitted("Zoë", 5, "Zoë  ");
    assert_fitted("Plasterer", 5, "Plas~");
    assert_fitted("左官職人", 6, "左官~ ");
    assert_fitted("a\033[2J", 5, "a?[2J");
    assert_fitted("abc", 0, "");
    assert_int_equal(utf8_wrap("lay the floor", 9), 7);
}

TEST(folding_evens_out_case_and_coding_and_no_more)
{
    static const char *const cases[][2] = {
        {"First-Fix 2", "first-fix 2"},
        {"E\u0301MILE", "émile"},
        {"DVOR\u030CA\u0301K", "dvořák"},
        {"Vie\u0302\u0323t", "việt"},
        {"ΣΟΒΑΣ", "σοβασ"},
        {"\u1F71", "\u03AC"},
        {"σοβας", "σοβασ"},
        {"АНДРЕИ\u0306", "андрей"},
        {"\u1112\u1161\u11B8", "합"},
        {"Ｔ１\u3000O’Neil\u00A0–", "t1 o'neil -"},
        {"Weiß 2² 1½", "weiß 2² 1½"},
        {"A\xFF", "a\xFF"},
        {"", ""},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        struct text key = {0};
        text_add(&key, "X");
        text_add_folded(&key, cases[i][0]);
        assert_int_equal(key.bytes[0], 'X');
        assert_string_equal(key.bytes + 1, cases[i][1]);
        text_free(&key);
    }
}

TEST(parts_of_names_are_found_in_any_script)
{
    assert_true(string_starts_folded("Штукатурка стен", "шТУК"));
    assert_false(string_starts_folded("Штукатурка стен", "СТЕН"));
    assert_true(string_contains_folded("Штукатурка стен", "СТЕН"));
    assert_true(string_contains_folded("Pose du béton", "BE\u0301TON"));
    assert_true(string_contains_folded("Pose du béton", "DU"));
    assert_false(string_contains_folded("Pose du béton", "bèton"));
    assert_false(string_contains_folded("", "é"));
    assert_false(string_starts_folded("ｆrom", "from"));
}

static const char *suggested(const char *word)
{
    static const char *const known[] = {"times", "takes", "not_before", "after"};
    struct suggestion suggestion = {.word = word};
    for (int i = 0; i < COUNT(known); i++) {
        suggestion_offer(&suggestion, known[i]);
    }
    return suggestion.best;
}

TEST(only_near_words_are_suggested)
{
    assert_string_equal(suggested("time"), "times");
    assert_string_equal(suggested("TAKES"), "takes");
    assert_string_equal(suggested("notbefore"), "not_before");
    assert_null(suggested("colour"));
}

int main(void)
{
    utf8_choose_locale();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decimals_are_read_exactly),
        cmocka_unit_test(bad_decimals_are_refused_with_the_cause),
        cmocka_unit_test(decimals_are_spelled_shortly_and_read_back),
        cmocka_unit_test(division_rounds_the_same_way_below_zero),
        cmocka_unit_test(malformed_utf8_is_invalid),
        cmocka_unit_test(text_is_fitted_by_columns),
        cmocka_unit_test(folding_evens_out_case_and_coding_and_no_more),
        cmocka_unit_test(parts_of_names_are_found_in_any_script),
        cmocka_unit_test(only_near_words_are_suggested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
