#include "lab/report.h"

#include "base/utf8.h"
#include "chart/table.h"
#include "lab/drawing.h"
#include "lab/run.h"

#include <math.h>
#include <string.h>

enum { CURVE_HEIGHT = 18, SUMMARY_LINES = 6 };

const char *lab_status_word(const struct lab_run *run)
{
    return run->is_refused    ? "refused"
           : run->is_optimal  ? "optimal"
           : run->was_stopped ? "stopped"
                              : "feasible";
}

struct label lab_gap_label(const struct lab_run *run, const struct lab_run *best)
{
    const double percent = 100 * (run->value - best->value) / fabs(best->value);
    return run->is_refused || !isfinite(percent) || fabs(percent) < 1e-7 ? (struct label){""}
           : fabs(percent) < 0.1 || fabs(percent) >= 1e6 ? label_of("%+.1g%%", percent)
                                                         : label_of("%+.1f%%", percent);
}

void lab_report_answer(const struct lab_model *model, const struct lab_run *run, struct text *out)
{
    text_addf(out, "%s: %s %s%s", run->method->name, model->value_name, lab_value_label(run).text,
              run->is_optimal    ? ", optimal"
              : run->was_stopped ? ", the best when it was stopped"
                                 : "");
}

void lab_report_hanging(const char *lead, const char *words, int width, struct text *out)
{
    const int indent = utf8_width(lead);
    struct text safe = {0};
    utf8_add_printable(&safe, words);
    text_add(out, lead);
    words = text_string(&safe);
    do {
        const size_t length = utf8_wrap(words, MAX(width - indent, 10));
        text_add_bytes(out, words, length);
        text_end_line(out);
        words = string_skip_blanks(words + length);
        text_repeat(out, " ", *words ? indent : 0);
    } while (*words);
    text_free(&safe);
}

void lab_report_problem(const struct lab_model *model, int width, struct text *out)
{
    struct text heading = {0};
    text_addf(&heading, "%s (%s)", model->title, model->authors);
    text_add_wrapped(out, text_string(&heading), width);
    text_add(out, "\n");
    text_add_wrapped(out, model->problem, width);
    text_free(&heading);
}

/* As a file has them: "jobs: [{before, after}, ...]". */
static void add_shape(const struct lab_key *key, struct text *out)
{
    if (key->type == LAB_LIST) {
        text_add(out, "[");
        add_shape(key->of, out);
        text_add(out, ", ...]");
    } else if (key->type == LAB_RECORD) {
        for (const struct lab_key *own = key->of; own->name; own++) {
            text_addf(out, "%s%s%s", own == key->of ? "{" : ", ", own->name,
                      own->is_optional ? " (optional)" : "");
            if (own->type >= LAB_CHOICE) {
                text_add(out, ": ");
                add_shape(own, out);
            }
        }
        text_add(out, "}");
    } else if (key->type == LAB_CHOICE) {
        for (int i = 0; key->choices[i]; i++) {
            text_addf(out, "%s%s", i ? " or " : "", key->choices[i]);
        }
    } else if (key->type == LAB_REAL || key->type == LAB_WHOLE) {
        text_addf(out, "%s%g to %g", key->type == LAB_WHOLE ? "whole, " : "", key->least,
                  key->most);
    } else {
        text_add(out, key->type == LAB_FLAG ? "true or false" : "name");
    }
}

static void add_entry(const char *name, const char *words, int width, struct text *out)
{
    lab_report_hanging(label_of("  %-22s ", name).text, words, width, out);
}

void lab_report_model(const struct lab_model *model, int width, struct text *out)
{
    const int generator_count = model->setting_count - model->method_setting_count;
    struct text words = {0};
    lab_report_problem(model, width, out);
    text_add(out, "\nKeys of FILE (--format yaml prints one):\n");
    for (const struct lab_key *key = model->keys; key->name; key++) {
        text_clear(&words);
        add_shape(key, &words);
        text_add(&words, key->is_optional ? " (optional)" : "");
        add_entry(key->name, text_string(&words), width, out);
    }
    text_add(out, "\nMethods:\n");
    for (int i = 0; i < model->method_count; i++) {
        add_entry(model->methods[i].name, model->methods[i].summary, width, out);
    }
    for (int i = 0; i < model->setting_count; i++) {
        const struct setting *setting = &model->settings[i];
        if (i == 0 || i == generator_count) {
            text_addf(out, "\nSettings of the %s, for --set:\n",
                      i == generator_count ? "methods" : "generator");
        }
        text_clear(&words);
        text_addf(&words, "%s (%s)", setting->help, setting_range_label(setting).text);
        const struct label standard = setting_value_label(setting, setting->standard);
        add_entry(label_of("%s=%s", setting->name, standard.text).text, text_string(&words), width,
                  out);
    }
    text_free(&words);
}

void lab_report_table(const struct lab_model *model, const struct lab_run *runs, int count,
                      int width, struct text *out)
{
    const int best = lab_best_run(model, runs, count);
    struct table table = {.alignment = "lrrrlr"};
    table_add_headings(&table,
                       label_of("method|%s|gap|bound|status|seconds", model->value_name).text);
    for (int i = 0; i < count; i++) {
        const struct lab_run *run = &runs[i];
        const bool ran = !run->is_refused;
        table_add(&table, run->method->name);
        table_add(&table, ran ? lab_value_label(run).text : "-");
        table_add(&table, ran ? lab_gap_label(run, &runs[best]).text : "");
        table_add(&table, ran && isfinite(run->bound) ? label_of("%.8g", run->bound).text : "");
        table_add(&table, lab_status_word(run));
        table_add(&table, ran ? label_rounded(run->seconds, 3).text : "");
    }
    table_print(&table, out);
    const char *before = "\n";
    for (int i = 0; i < count; i++) {
        if (runs[i].is_refused) {
            text_add(out, before);
            before = "";
            lab_report_hanging(label_of("%s: ", runs[i].method->name).text, runs[i].refusal.message,
                               width, out);
        }
    }
}

/* The order of a thousand jobs would push all else off the screen. */
static void add_summary(const char *summary, int width, struct text *out)
{
    struct pieces lines = pieces_split(summary, '\n');
    struct text wrapped = {0};
    for (int i = 0; i < lines.count; i++) {
        lab_report_hanging("", lines.items[i], width, &wrapped);
    }
    const char *rest = text_string(&wrapped);
    for (int i = 0; i < SUMMARY_LINES && *rest; i++) {
        const size_t length = strcspn(rest, "\n") + 1;
        text_add_bytes(out, rest, length);
        rest += length;
    }
    text_add(out, *rest ? "... (--format json has it all)\n" : "");
    text_free(&wrapped);
    pieces_free(&lines);
}

void lab_report_run(const struct lab_model *model, const struct lab_run *run, int width, bool ascii,
                    struct text *out)
{
    struct text answer = {0};
    struct lab_drawing drawing = lab_draw(&run->picture, width, CURVE_HEIGHT, ascii);
    lab_report_answer(model, run, &answer);
    text_add_wrapped(out, text_string(&answer), width);
    add_summary(text_string(&run->summary), width, out);
    text_add(out, drawing.height ? "\n" : "");
    lab_drawing_print(&drawing, out);
    lab_drawing_free(&drawing);
    text_free(&answer);
}

static void add_result(const struct lab_run *run, struct arena *arena, struct node *result)
{
    node_add_real(arena, result, "value", run->value);
    if (*run->shown.text) {
        node_add_text(arena, result, "value_text", run->shown.text);
    }
    node_add_text(arena, result, "status", run->is_optimal ? "optimal" : "feasible");
    if (isfinite(run->bound)) {
        node_add_real(arena, result, "bound", run->bound);
    }
    node_add_bool(arena, result, "stopped", run->was_stopped);
    node_add_real(arena, result, "seconds", round(1e6 * run->seconds) / 1e6);
    EACH_CHILD (child, run->solution) {
        node_add_copy(arena, result, child->key, child);
    }
}

struct node *lab_results_json(const struct lab_request *request, const struct lab_run *runs,
                              int count, struct arena *arena)
{
    const int best = lab_best_run(request->model, runs, count);
    struct node *root = node_add(arena, NULL, NULL, NODE_MAP);
    node_add_text(arena, root, "model", request->model->name);
    node_add_integer(arena, root, "seed", (int64_t)request->seed);
    node_add_text(arena, root, "best", best < 0 ? NULL : runs[best].method->name);
    struct node *results = node_add(arena, root, "results", NODE_LIST);
    struct node *refused = node_add(arena, root, "refused", NODE_LIST);
    for (int i = 0; i < count; i++) {
        struct node *row = node_add(arena, runs[i].is_refused ? refused : results, NULL, NODE_MAP);
        node_add_text(arena, row, "method", runs[i].method->name);
        if (runs[i].is_refused) {
            node_add_text(arena, row, "reason", runs[i].refusal.message);
        } else {
            add_result(&runs[i], arena, row);
        }
    }
    return root;
}
