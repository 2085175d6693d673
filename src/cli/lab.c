#include "base/file.h"
#include "base/utf8.h"
#include "chart/table.h"
#include "cli/shared/solving.h"
#include "io/text/decode.h"
#include "io/text/syntax.h"
#include "lab/models/table.h"
#include "lab/report.h"
#include "lab/run.h"
#include "lab/svg.h"

#include <inttypes.h>
#include <stdlib.h>

#define SECONDS_EACH 10.0
enum { PROSE_WIDTH = 79 };

enum form { FORM_TEXT, FORM_JSON, FORM_YAML, FORM_SVG };

/* What the command line asks for. */
struct order {
    struct solver holder;
    struct lab_request request;
    const struct lab_method *method; /* NULL for all */
    const char *path, *target;       /* either may be NULL */
    bool is_example;
    enum form form;
};

static enum exit_code list_as_json(const char *target)
{
    struct arena arena = {0};
    struct node *root = node_add(&arena, NULL, NULL, NODE_MAP);
    struct node *list = node_add(&arena, root, "models", NODE_LIST);
    for (int i = 0; i < lab_model_count(); i++) {
        const struct lab_model *model = lab_model_at(i);
        struct node *row = node_add(&arena, list, NULL, NODE_MAP);
        node_add_text(&arena, row, "name", model->name);
        node_add_text(&arena, row, "title", model->title);
        node_add_text(&arena, row, "authors", model->authors);
        node_add_text(&arena, row, "problem", model->problem);
        node_add_text(&arena, row, "value", model->value_name);
        node_add_bool(&arena, row, "maximises", model->maximises);
        struct node *methods = node_add_compact(&arena, row, "methods", NODE_LIST);
        for (int m = 0; m < model->method_count; m++) {
            node_add_text(&arena, methods, NULL, model->methods[m].name);
        }
        solving_add_settings(&arena, row, model->settings, model->setting_count);
    }
    return output_json(root, &arena, target);
}

static enum exit_code list_models(const struct arguments *arguments)
{
    bool json = false;
    for (int i = 0; i < arguments->given_count; i++) {
        const char *name = arguments->given[i].flag->name;
        if (!string_equal(name, "--format") && !string_equal(name, "-o")) {
            command_misused(arguments, "%s needs a MODEL; 'crewplan lab' lists them", name);
            return EXIT_USAGE;
        }
    }
    if (argument_names_format(arguments, "svg") || argument_names_format(arguments, "yaml")) {
        command_misused(arguments, "that format needs a MODEL; 'crewplan lab' lists them");
        return EXIT_USAGE;
    }
    if (!argument_json(arguments, "text", &json)) {
        return EXIT_USAGE;
    }
    if (json) {
        return list_as_json(argument_text(arguments, "-o"));
    }
    struct text text = {0};
    for (int i = 0; i < lab_model_count(); i++) {
        text_addf(&text, "%-17s %s\n", lab_model_at(i)->name, lab_model_at(i)->title);
    }
    text_add(&text, "\n'crewplan lab MODEL' runs one; with --help it lists its methods and "
                    "settings.\n");
    return output_text(&text, argument_text(arguments, "-o"));
}

static bool read_form(const struct arguments *arguments, enum form *form)
{
    static const struct {
        const char *name;
        enum form form;
    } forms[] = {{"text", FORM_TEXT},
                 {"json", FORM_JSON},
                 {"yaml", FORM_YAML},
                 {"yml", FORM_YAML},
                 {"svg", FORM_SVG}};
    const char *format = argument_text(arguments, "--format");
    for (int i = 0; i < COUNT(forms); i++) {
        if (argument_names_format(arguments, forms[i].name)) {
            *form = forms[i].form;
            return true;
        }
    }
    return !format ||
           command_misused(arguments, "--format must be text, json, yaml or svg, not '%s'", format);
}

static bool read_order(const struct arguments *arguments, const struct lab_model *model,
                       struct order *order)
{
    struct lab_request *request = &order->request;
    const char *method = argument_text(arguments, "--method");
    struct error error;
    int64_t seed = 1;
    *request = lab_request_standard(model, &order->holder);
    request->seconds = SECONDS_EACH;
    order->path = arguments->operand_count > 1 ? arguments->operands[1] : NULL;
    order->target = argument_text(arguments, "-o");
    order->method = method ? lab_method_named(model, method, &error) : NULL;
    if (method && !order->method) {
        return command_misused(arguments, "%s", error.message);
    }
    if (!read_form(arguments, &order->form) ||
        !solving_read_settings(arguments, &request->settings) ||
        !argument_real(arguments, "--time", 0.001, 1e7, &request->seconds) ||
        !argument_whole(arguments, "--seed", 0, INT64_MAX, &seed)) {
        return false;
    }
    request->seed = (uint64_t)seed;
    order->is_example = !order->path && model->example && !lab_asks_to_generate(request) &&
                        !argument_text(arguments, "--seed");
    for (int i = 0; order->path && i < model->setting_count - model->method_setting_count; i++) {
        if (request->settings.given[i]) {
            return command_misused(arguments,
                                   "%s is a setting of the generator, and FILE replaces that; "
                                   "leave out one or the other",
                                   model->settings[i].name);
        }
    }
    return !order->path || !order->target || !file_is_same(order->target, order->path) ||
           command_misused(arguments, "-o would overwrite the instance itself; name another file");
}

static const struct node *find_instance(const struct order *order, struct arena *arena,
                                        struct error *error)
{
    const struct lab_model *model = order->request.model;
    if (!order->path) {
        return order->is_example ? lab_example(model, arena) : lab_generate(&order->request, arena);
    }
    struct text text = {0};
    const struct node *instance = file_read(order->path, &text, error) && decode_text(&text, error)
                                      ? lab_parse(model, &text, arena, error)
                                      : NULL;
    text_free(&text);
    return instance;
}

static void add_source(const struct order *order, struct text *out)
{
    const struct lab_model *model = order->request.model;
    if (order->path || order->is_example) {
        text_add(out, order->is_example                ? "the abstract's example"
                      : string_equal(order->path, "-") ? "standard input"
                                                       : order->path);
        return;
    }
    text_addf(out, "generated with seed %" PRIu64, order->request.seed);
    for (int i = 0; i < model->setting_count - model->method_setting_count; i++) {
        text_addf(out, "%s %s=%s", i ? "" : ",", model->settings[i].name,
                  setting_value_label(&model->settings[i], order->request.settings.values[i]).text);
    }
}

static void add_report(const struct order *order, const struct lab_run *runs, int count,
                       struct text *out)
{
    const struct lab_model *model = order->request.model;
    const int width = output_width() - 1;
    const int prose = MIN(width, PROSE_WIDTH);
    struct text source = {0};
    add_source(order, &source);
    lab_report_problem(model, prose, out);
    text_add(out, "\n");
    lab_report_hanging("Instance: ", text_string(&source), prose, out);
    text_add(out, "\n");
    lab_report_table(model, runs, count, prose, out);
    text_add(out, "\n");
    lab_report_run(model, &runs[lab_best_run(model, runs, count)], width, !utf8_choose_locale(),
                   out);
    text_free(&source);
}

static enum exit_code report(const struct order *order, const struct lab_run *runs, int count)
{
    const struct lab_model *model = order->request.model;
    const int best = lab_best_run(model, runs, count);
    struct arena arena = {0};
    struct text text = {0};
    if (best < 0) {
        for (int i = 0; i < count; i++) {
            struct error refusal = runs[i].refusal;
            fail_within(&refusal, "%s: ", runs[i].method->name);
            output_error(order->path ? order->path : model->name, &refusal);
        }
        return EXIT_BAD;
    }
    if (order->form == FORM_JSON) {
        return output_json(lab_results_json(&order->request, runs, count, &arena), &arena,
                           order->target);
    }
    if (order->form == FORM_SVG) {
        lab_svg(model, &runs[best], &text);
    } else {
        add_report(order, runs, count, &text);
    }
    return output_text(&text, order->target);
}

static enum exit_code solve(struct order *order, const struct node *instance)
{
    const struct lab_model *model = order->request.model;
    const struct lab_method *methods = order->method ? order->method : model->methods;
    const int count = order->method ? 1 : model->method_count;
    struct lab_run *runs = NEW(struct lab_run, count);
    order->request.stop = solving_catch_interrupt();
    /* After Ctrl-C the quick methods still run, and the others give up at once. */
    for (int i = 0; i < count; i++) {
        solving_show(label_of("%s: method %d of %d, for at most %g s (Ctrl-C stops)",
                              methods[i].name, i + 1, count, order->request.seconds)
                         .text);
        runs[i] = lab_solve(&order->request, instance, &methods[i]);
    }
    solving_end();
    const enum exit_code code = report(order, runs, count);
    for (int i = 0; i < count; i++) {
        lab_run_free(&runs[i]);
    }
    free(runs);
    return code;
}

static enum exit_code run(const struct arguments *arguments)
{
    if (!arguments->operand_count) {
        return list_models(arguments);
    }
    struct error error;
    struct order order = {0};
    const struct lab_model *model = lab_model_named(arguments->operands[0], &error);
    if (!model) {
        command_misused(arguments, "%s", error.message);
        return EXIT_USAGE;
    }
    if (!read_order(arguments, model, &order)) {
        return EXIT_USAGE;
    }
    struct arena arena = {0};
    const struct node *instance = find_instance(&order, &arena, &error);
    enum exit_code code = EXIT_BAD;
    if (!instance) {
        output_error(order.path ? order.path : model->name, &error);
    } else if (order.form == FORM_YAML) {
        struct text text = {0};
        yaml_print(instance, &text);
        code = output_text(&text, order.target);
    } else {
        code = solve(&order, instance);
    }
    arena_free(&arena);
    return code;
}

static void explain(const char *operand, struct text *help)
{
    const struct lab_model *model = lab_model_named(operand, &(struct error){0});
    if (model) {
        text_add(help, "\n");
        lab_report_model(model, PROSE_WIDTH, help);
    }
}

static const char *model_name(int index)
{
    return index < lab_model_count() ? lab_model_at(index)->name : NULL;
}

static const struct flag flags[] = {
    {"--method", "NAME", "run only this method (default: all that fit)"},
    {"--set", "KEY=VALUE", "a setting of the generator or the methods; repeatable"},
    {"--seed", "N", "without FILE, generate the instance from this seed"},
    {"--time", "SECONDS", "the most for each method (default 10)"},
    {"--format", "F", "text (the default), json, svg, or yaml: the instance"},
    {"-o", "FILE", "write to FILE; FILE.svg gets the best picture"},
    {0},
};

const struct command lab_command = {
    .name = "lab",
    .operands = "[MODEL [FILE]]",
    .summary = "Run a model in which times change, or list them",
    .example = "open-shop --set jobs=4 -o shop.svg",
    .most_operands = 2,
    .flags = flags,
    .run = run,
    .explain = explain,
    .choice = model_name,
};
