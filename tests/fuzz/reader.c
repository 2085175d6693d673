/*
 * Feeds libFuzzer's input to the reader that CREWPLAN_FORMAT names. Whatever is accepted must also
 * compile without a crash, and save as YAML that opens as the same plan.
 */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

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

/*
 * A changed byte in an archive only fails its checksum. So an input may also be the parts
 * themselves, each a name, a line end and its contents, with a form feed between them.
 */
static void pack_parts(struct text *contents)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    struct pieces parts = pieces_split(text_string(contents), '\f');
    zip_source_keep(memory);
    for (int i = 0; i < parts.count; i++) {
        char *end = strchr(parts.items[i], '\n');
        if (!end) {
            continue;
        }
        *end++ = '\0';
        zip_source_t *part = zip_source_buffer(archive, end, strlen(end), 0);
        const zip_int64_t index = zip_file_add(archive, parts.items[i], part, 0);
        if (index < 0) {
            zip_source_free(part);
        } else {
            zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_STORE, 0);
        }
    }
    text_clear(contents);
    if (zip_close(archive) != 0) {
        zip_discard(archive);
    } else if (zip_source_open(memory) == 0) {
        char block[4096];
        for (zip_int64_t length = 0; (length = zip_source_read(memory, block, sizeof block)) > 0;) {
            text_add_bytes(contents, block, (size_t)length);
        }
        zip_source_close(memory);
    }
    zip_source_free(memory);
    pieces_free(&parts);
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
    if (string_equal(format->extension, "xlsx") && !string_starts(text_string(&contents), "PK")) {
        pack_parts(&contents);
    }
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
