/*
 * Feeds libFuzzer's input to the lab: its first line names a model, and the rest is a file for it.
 * Whatever is accepted must print as a file that is accepted, and each method must refuse it with
 * a reason, or give a result that can be reported and drawn.
 */
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "io/text/decode.h"
#include "io/text/syntax.h"
#include "lab/models/table.h"
#include "lab/report.h"
#include "lab/run.h"
#include "lab/svg.h"

#define SECONDS_EACH 0.02

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_methods(const struct lab_model *model, const struct node *instance,
                          struct arena *arena)
{
    struct solver holder;
    struct lab_request request = lab_request_standard(model, &holder);
    struct text out = {0};
    request.seconds = SECONDS_EACH;
    for (int i = 0; i < model->method_count; i++) {
        struct lab_run run = lab_solve(&request, instance, &model->methods[i]);
        if (run.is_refused ? !*run.refusal.message : isnan(run.value)) {
            abort();
        }
        if (!run.is_refused) {
            lab_report_run(model, &run, 79, i % 2, &out);
            lab_svg(model, &run, &out);
        }
        lab_report_table(model, &run, 1, 79, &out);
        json_print(lab_results_json(&request, &run, 1, arena), &out);
        lab_run_free(&run);
    }
    text_free(&out);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *bytes = (const char *)data;
    const char *end = size ? memchr(bytes, '\n', size) : NULL;
    struct error error = {0};
    const struct lab_model *model =
        end ? lab_model_named(label_copy(bytes, (size_t)(end - bytes)).text, &error) : NULL;
    if (!model) {
        return 0;
    }
    struct text contents = {0};
    struct arena arena = {0};
    utf8_choose_locale();
    text_add_bytes(&contents, end + 1, size - (size_t)(end + 1 - bytes));
    const struct node *instance =
        decode_text(&contents, &error) ? lab_parse(model, &contents, &arena, &error) : NULL;
    if (instance) {
        check_methods(model, instance, &arena);
        text_clear(&contents);
        yaml_print(instance, &contents);
    }
    if (instance ? !lab_parse(model, &contents, &arena, &error) : !*error.message) {
        abort();
    }
    text_free(&contents);
    arena_free(&arena);
    return 0;
}
