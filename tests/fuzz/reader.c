/*
 * Feeds libFuzzer's input to the reader that CREWPLAN_FORMAT names. Whatever is accepted must also
 * compile without a crash, and save as YAML that opens as the same plan.
 */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "io/formats.h"
#include "io/plan/rewrite.h"
#include "io/plan/write_plan.h"
#include "io/text/syntax.h"
#include "schedule/compile.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static struct text spelled(const struct plan *plan)
{
    struct arena arena = {0};
    struct text text = {0};
    json_print(schema_write(plan, &arena), &text);
    arena_free(&arena);
    return text;
}

static void check_saving(const struct plan *plan)
{
    struct text saved = {0};
    struct error error;
    rewrite_yaml(plan, &saved);
    struct plan *again = plan_parse(&saved, format_named("yaml"), &error);
    if (!again) {
        abort();
    }
    struct text before = spelled(plan);
    struct text after = spelled(again);
    if (!string_equal(text_string(&before), text_string(&after))) {
        abort();
    }
    text_free(&before);
    text_free(&after);
    text_free(&saved);
    plan_free(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct format *format;
    if (!format) {
        utf8_choose_locale();
        format = format_named(getenv("CREWPLAN_FORMAT") ? getenv("CREWPLAN_FORMAT") : "yaml");
    }
    struct text contents = {0};
    struct error error = {0};
    text_add_bytes(&contents, (const char *)data, size);
    struct plan *plan = plan_parse(&contents, format, &error);
    if (plan) {
        check_saving(plan);
        problem_release(problem_compile(plan, &error));
    } else if (!*error.message) {
        abort();
    }
    plan_free(plan);
    text_free(&contents);
    return 0;
}
