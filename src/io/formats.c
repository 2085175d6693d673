#include "io/formats.h"

#include "base/file.h"
#include "io/decode.h"
#include "io/examples.h"
#include "io/fjs.h"
#include "io/rewrite.h"
#include "io/schema.h"
#include "io/syntax.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct node *parse_function(const struct text *, struct arena *, struct error *);

static struct plan *read_tree(parse_function *parse, const struct text *text, struct error *error)
{
    struct arena arena = {0};
    const struct node *root = parse(text, &arena, error);
    struct plan *plan = root ? schema_read(root, error) : NULL;
    arena_free(&arena);
    return plan;
}

static void write_tree(void (*print)(const struct node *, struct text *), const struct plan *plan,
                       struct text *out)
{
    struct arena arena = {0};
    print(schema_write(plan, &arena), out);
    arena_free(&arena);
}

static struct plan *read_yaml(const struct text *text, struct error *error)
{
    struct plan *plan = read_tree(yaml_parse, text, error);
    if (plan) {
        plan_keep_source(plan, text);
    }
    return plan;
}

static struct plan *read_json(const struct text *text, struct error *error)
{
    return read_tree(json_parse, text, error);
}

static void write_yaml(const struct plan *plan, struct text *out)
{
    rewrite_yaml(plan, out);
}

static void write_json(const struct plan *plan, struct text *out)
{
    write_tree(json_print, plan, out);
}

static const struct format formats[] = {
    {"yaml", read_yaml, write_yaml},
    {"yml", read_yaml, write_yaml},
    {"json", read_json, write_json},
    {"fjs", fjs_read, NULL},
};

const struct format *format_named(const char *extension)
{
    for (int i = 0; i < COUNT(formats); i++) {
        if (strcasecmp(formats[i].extension, extension) == 0) {
            return &formats[i];
        }
    }
    return NULL;
}

static const struct format *guess_format(const char *text)
{
    static const char space[] = " \t\r\n";
    text += strspn(text, space);
    if (*text == '{' && text[1 + strspn(text + 1, space)] == '"') {
        return format_named("json");
    }
    return format_named(isdigit((unsigned char)*text) ? "fjs" : "yaml");
}

struct plan *plan_parse(struct text *contents, const struct format *format, struct error *error)
{
    if (!decode_text(contents, error)) {
        return NULL;
    }
    return (format ? format : guess_format(text_string(contents)))->read(contents, error);
}

struct plan *plan_load(const char *path, struct error *error)
{
    struct text contents = {0};
    const bool read = example_is_named(path) ? example_read(path, &contents, error)
                                             : file_read(path, &contents, error);
    struct plan *plan =
        read ? plan_parse(&contents, format_named(file_extension(path)), error) : NULL;
    text_free(&contents);
    return plan;
}

bool plan_can_save(const char *path, struct error *error)
{
    const struct format *format = format_named(file_extension(path));
    return (format && format->write && !example_is_named(path)) ||
           fail(error, "a plan is saved in a file that ends in .yaml or .json");
}

bool plan_save(const struct plan *plan, const char *path, struct error *error)
{
    if (!plan_can_save(path, error)) {
        return false;
    }
    struct text contents = {0};
    format_named(file_extension(path))->write(plan, &contents);
    const bool saved =
        contents.length <= FILE_LIMIT
            ? file_write(path, &contents, error)
            : fail(error, "the file would be over the limit of 64 MB and not open again");
    text_free(&contents);
    return saved;
}
