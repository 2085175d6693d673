#include "io/workbook/shared.h"

#include "base/utf8.h"

#include <stdlib.h>
#include <string.h>

enum { STRING_LIMIT = 5000000, STYLE_LIMIT = 1 << 18, FORMAT_IDS = 1 << 16, INDENT_LIMIT = 250 };

void rich_text_add(struct rich_text *rich, const char *text)
{
    while (*text) {
        const size_t plain = strcspn(text, "_\r");
        text_add_bytes(&rich->text, text, plain);
        text += plain;
        int32_t character = (unsigned char)*text;
        if (string_starts(text, "_x") && strspn(text + 2, "0123456789ABCDEFabcdef") == 4 &&
            text[6] == '_') {
            character = (int32_t)strtol(label_copy(text + 2, 4).text, NULL, 16);
            text += 6;
        }
        text += *text != '\0';
        const bool half_of_pair = character >= 0xD800 && character <= 0xDFFF;
        if (character && (character != '\r' || *text != '\n')) {
            utf8_add(&rich->text, character == '\r' ? '\n' : half_of_pair ? 0xFFFD : character);
        }
    }
}

void rich_text_open(struct rich_text *rich, const char *name)
{
    rich->in_guide |= strcmp(name, "rPh") == 0;
}

void rich_text_close(struct rich_text *rich, const char *name, const char *text)
{
    if (strcmp(name, "t") == 0 && !rich->in_guide) {
        rich_text_add(rich, text);
    }
    rich->in_guide &= strcmp(name, "rPh") != 0;
}

struct string_reader {
    struct shared *shared;
    struct rich_text rich;
    struct error *error;
};

static enum part_step open_string(void *context, const char *name, const char **attributes)
{
    (void)attributes;
    rich_text_open(&((struct string_reader *)context)->rich, name);
    return PART_GO_ON;
}

static enum part_step close_string(void *context, const char *name, const char *text)
{
    struct string_reader *reader = context;
    struct shared *shared = reader->shared;
    struct text *whole = &reader->rich.text;
    rich_text_close(&reader->rich, name, text);
    if (strcmp(name, "si") != 0) {
        return PART_GO_ON;
    }
    if (shared->string_count == STRING_LIMIT) {
        fail(reader->error, "the workbook is over the limit of 5,000,000 different texts");
        return PART_FAILED;
    }
    PUSH(shared->strings, shared->string_count,
         sheet_cell_trimmed(&shared->arena, text_string(whole), whole->length));
    text_clear(whole);
    return PART_GO_ON;
}

bool shared_read_strings(struct shared *shared, struct archive *archive, const char *part,
                         struct error *error)
{
    struct string_reader reader = {.shared = shared, .error = error};
    const bool read = archive_parse(
        archive, part, (struct part_handlers){open_string, close_string}, &reader, error);
    text_free(&reader.rich.text);
    return read;
}

struct style_reader {
    struct shared *shared;
    const struct number_format **declared; /* by id */
    bool in_formats, in_cell_styles;       /* other lists have elements of the same names */
    struct error *error;
};

static enum part_step open_style(void *context, const char *name, const char **attributes)
{
    struct style_reader *reader = context;
    struct shared *shared = reader->shared;
    const int id = attribute_number(attributes, "numFmtId", FORMAT_IDS - 1, 0);
    reader->in_formats |= string_equal(name, "numFmts");
    reader->in_cell_styles |= string_equal(name, "cellXfs");
    if (reader->in_formats && string_equal(name, "numFmt") && !reader->declared[id]) {
        struct number_format *format = arena_alloc(&shared->arena, sizeof *format);
        *format = number_format_read(attribute_text(attributes, "formatCode"));
        reader->declared[id] = format;
    } else if (reader->in_cell_styles && string_equal(name, "xf")) {
        if (shared->style_count == STYLE_LIMIT) {
            fail(reader->error, "the workbook is over the limit of 262,144 styles");
            return PART_FAILED;
        }
        const struct number_format *declared = reader->declared[id];
        PUSH(shared->styles, shared->style_count,
             (struct cell_style){declared ? *declared : number_format_built_in(id), 0});
    } else if (reader->in_cell_styles && shared->style_count && string_equal(name, "alignment") &&
               !string_equal(attribute_text(attributes, "horizontal"), "right") &&
               !string_equal(attribute_text(attributes, "horizontal"), "center")) {
        shared->styles[shared->style_count - 1].indent =
            attribute_number(attributes, "indent", INDENT_LIMIT, 0);
    }
    return PART_GO_ON;
}

static enum part_step close_style(void *context, const char *name, const char *text)
{
    (void)text;
    struct style_reader *reader = context;
    reader->in_formats &= !string_equal(name, "numFmts");
    reader->in_cell_styles &= !string_equal(name, "cellXfs");
    return PART_GO_ON;
}

bool shared_read_styles(struct shared *shared, struct archive *archive, const char *part,
                        struct error *error)
{
    struct style_reader reader = {.shared = shared,
                                  .declared = NEW(const struct number_format *, FORMAT_IDS),
                                  .error = error};
    const bool read = archive_parse(archive, part, (struct part_handlers){open_style, close_style},
                                    &reader, error);
    free(reader.declared);
    return read;
}

void shared_free(struct shared *shared)
{
    free(shared->strings);
    free(shared->styles);
    arena_free(&shared->arena);
}
