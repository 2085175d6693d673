#include "ui/views/lab/sources.h"

#include "base/file.h"
#include "io/text/decode.h"
#include "io/text/syntax.h"
#include "lab/svg.h"
#include "ui/actions/destination.h"
#include "ui/actions/paths.h"
#include "ui/overlay/method.h"
#include "ui/overlay/picker.h"
#include "ui/overlay/prompt.h"
#include "ui/views/lab/bench.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static struct lab_request request_of(const struct app *app)
{
    return bench_version(bench_of(app))->request;
}

static void generate(struct app *app, const struct lab_request *request)
{
    if (bench_version(bench_of(app))->is_edited) {
        app_say(app, ACCENT, "These numbers are new; u brings back your own.");
    }
    bench_generate(bench_of(app), request);
}

static void generate_another(struct app *app)
{
    struct lab_request request = request_of(app);
    request.seed += bench_version(bench_of(app))->origin == FROM_GENERATOR;
    generate(app, &request);
}

static struct method current_settings(const struct app *app)
{
    return request_of(app).settings;
}

static bool apply_settings(struct app *app, const struct method *settings, struct error *error)
{
    (void)error;
    struct lab_request request = request_of(app);
    bool regenerates = false;
    for (int i = 0; i < request.model->setting_count - request.model->method_setting_count; i++) {
        regenerates |= settings->values[i] != request.settings.values[i] ||
                       settings->given[i] != request.settings.given[i];
    }
    request.settings = *settings;
    if (regenerates) {
        generate(app, &request);
    } else {
        bench_set_request(bench_of(app), &request);
    }
    return true;
}

static void open_settings(struct app *app)
{
    static const struct method_access access = {current_settings, apply_settings};
    method_form_open(app, &access);
}

static bool accept_seed(struct app *app, struct subject subject, const char *typed,
                        struct error *error)
{
    enum { MOST_DIGITS = 18 };
    (void)subject;
    typed = string_skip_blanks(typed);
    const size_t digits = strspn(typed, "0123456789");
    if (!digits || digits > MOST_DIGITS || *string_skip_blanks(typed + digits)) {
        return fail(error, "a seed is a whole number of at most %d digits", MOST_DIGITS);
    }
    struct lab_request request = request_of(app);
    request.seed = strtoull(typed, NULL, 10);
    generate(app, &request);
    return true;
}

static void ask_seed(struct app *app)
{
    static const struct prompt_kind kind = {.accept = accept_seed};
    prompt_open(app, &kind, (struct subject){0},
                (struct prompt_words){"Seed", "The same seed and settings give the same numbers.",
                                      label_of("%" PRIu64, request_of(app).seed).text, false});
}

static void take_example(struct app *app)
{
    bench_take_example(bench_of(app));
}

static const char *needs_example(const struct app *app)
{
    return bench_of(app)->model->example ? NULL : "This abstract has no example; g generates one.";
}

static bool open_file(struct bench *bench, const char *path, struct error *error)
{
    struct text text = {0};
    struct version version = {.request = bench_version(bench)->request,
                              .origin = FROM_FILE,
                              .file = label_of("%s", file_name(path))};
    if (file_read(path, &text, error) && decode_text(&text, error)) {
        version.instance = lab_parse(bench->model, &text, &version.arena, error);
    }
    text_free(&text);
    if (!version.instance) {
        arena_free(&version.arena);
        return fail_in_file(error, path);
    }
    bench_adopt(bench, version);
    return true;
}

static bool accept_file(struct app *app, struct subject subject, const char *typed,
                        struct error *error)
{
    (void)subject;
    char *path = path_expand(typed);
    const bool opened = *path && !string_equal(path, "-") ? open_file(bench_of(app), path, error)
                                                          : fail(error, "name a file");
    free(path);
    return opened;
}

static void ask_file(struct app *app)
{
    static const struct prompt_kind kind = {.accept = accept_file, .complete = path_complete};
    prompt_open(
        app, &kind, (struct subject){0},
        (struct prompt_words){
            .title = label_of("Open numbers for %s", bench_of(app)->model->name).text,
            .help = "YAML or JSON. Ctrl-S on the screen writes such a file to start from."});
}

static bool has_extension(const char *path, const char *extension)
{
    return strcasecmp(file_extension(path), extension) == 0;
}

static bool check_instance_name(const char *path, struct error *error)
{
    return has_extension(path, "yaml") || has_extension(path, "yml") ||
           has_extension(path, "json") || fail(error, "the name must end in .yaml or .json");
}

static bool check_picture_name(const char *path, struct error *error)
{
    return has_extension(path, "svg") || fail(error, "the name must end in .svg");
}

/* Takes the text. */
static bool write_text(struct app *app, const char *path, struct text *text, struct error *error)
{
    const bool written = file_write(path, text, error);
    text_free(text);
    if (written) {
        app_say(app, GOOD, "Wrote %s", path);
    }
    return written;
}

static bool write_instance(struct app *app, const char *path, struct error *error)
{
    struct version *version = bench_version(bench_of(app));
    struct text text = {0};
    (has_extension(path, "json") ? json_print : yaml_print)(version->instance, &text);
    const bool written = write_text(app, path, &text, error);
    version->is_written |= written;
    return written;
}

static const char *needs_picture(const struct app *app)
{
    const struct bench *bench = bench_of(app);
    return bench->runs[bench_shown(bench)].is_refused ? "This method has no picture to give."
                                                      : NULL;
}

static bool write_picture(struct app *app, const char *path, struct error *error)
{
    const struct bench *bench = bench_of(app);
    struct text text = {0};
    lab_svg(bench->model, &bench->runs[bench_shown(bench)], &text);
    return write_text(app, path, &text, error);
}

static void save_instance(struct app *app)
{
    static const struct destination destination = {
        "Save the numbers as",
        "A name that ends in .yaml or .json. 'crewplan lab' reads it too.",
        "yaml",
        false,
        check_instance_name,
        write_instance};
    destination_ask(app, &destination, label_of("%s.yaml", bench_of(app)->model->name).text, NULL);
}

static void export_picture(struct app *app)
{
    static const struct destination destination = {"Export the picture to",
                                                   "For a browser or a document.",
                                                   "svg",
                                                   false,
                                                   check_picture_name,
                                                   write_picture};
    struct bench *bench = bench_of(app);
    /* A better result may come while the name is typed. */
    bench->method = bench_shown(bench);
    destination_ask(
        app, &destination,
        label_of("%s-%s.svg", bench->model->name, bench->model->methods[bench->method].name).text,
        NULL);
}

static void take_export(struct app *app, struct subject subject, int is_picture)
{
    (void)subject;
    if (is_picture && needs_picture(app)) {
        app_say(app, WARNING, "%s", needs_picture(app));
    } else {
        (is_picture ? export_picture : save_instance)(app);
    }
}

static void ask_export(struct app *app)
{
    struct picker *picker = picker_open(app, "Export", take_export, (struct subject){0});
    picker_add(picker, true, "Picture", "the chosen method's solution, in SVG",
               needs_picture(app) ? FAINT : PLAIN);
    picker_add(picker, false, "Numbers", "the instance, in YAML or JSON", PLAIN);
}

static const struct action actions[] = {
    {"s", "settings", "Settings of the generator and the methods\tsize", open_settings, NULL},
    {"g", "generate", "Generate new numbers, from the next seed\trandom", generate_another, NULL},
    {"#", "seed", "Generate numbers from a seed that you give", ask_seed, NULL},
    {"b", "example", "Back to the abstract's example\treset", take_example, needs_example},
    {"O Ctrl-O", "open", "Open a file of your own numbers\tinstance", ask_file, NULL},
    {"Ctrl-S S", "save", "Save the numbers\tinstance yaml json", save_instance, NULL},
    {"E", "export", "Export the picture or the numbers\tsvg", ask_export, NULL},
    {0},
};

const struct action_group source_actions = {"Instances and files", actions};
