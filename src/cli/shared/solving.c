#include "cli/shared/solving.h"

#include "base/utf8.h"
#include "chart/report.h"
#include "cli/shared/output.h"
#include "io/weights.h"
#include "qlinear/qlinear.h"
#include "schedule/missed.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static atomic_bool interrupted;

static bool read_method(const struct arguments *arguments, struct method *method)
{
    struct error error;
    const char *name = argument_text(arguments, "--solver");
    const char *weights = argument_text(arguments, "--weights");
    const struct solver *solver = name      ? solver_named(name, &error)
                                  : weights ? &qlinear_solver
                                            : method->solver;
    if (!solver) {
        return command_misused(arguments, "%s", error.message);
    }
    *method = method_standard(solver);
    if (weights && solver != &qlinear_solver) {
        return command_misused(arguments, "--weights is for qlinear, not %s", solver->name);
    }
    if (weights && !weights_load(weights, method->weights, &error)) {
        output_error(weights, &error);
        return false;
    }
    return solving_read_settings(arguments, method);
}

bool solving_read_settings(const struct arguments *arguments, struct method *method)
{
    struct error error;
    for (int i = 0; i < arguments->given_count; i++) {
        const char *pair = arguments->given[i].value;
        if (strcmp(arguments->given[i].flag->name, "--set") != 0) {
            continue;
        }
        const char *equals = strchr(pair, '=');
        if (!equals) {
            return command_misused(arguments, "--set needs KEY=VALUE, not '%s'", pair);
        }
        if (!method_set(method, label_of("%.*s", (int)(equals - pair), pair).text, equals + 1,
                        &error)) {
            return command_misused(arguments, "%s", error.message);
        }
    }
    return true;
}

static void add_setting(struct arena *arena, struct node *list, const struct setting *setting)
{
    struct node *row = node_add_compact(arena, list, NULL, NODE_MAP);
    node_add_text(arena, row, "name", setting->name);
    if (setting->kind == SETTING_CHOICE) {
        node_add_text(arena, row, "default", setting_value_label(setting, setting->standard).text);
        struct node *choices = node_add(arena, row, "choices", NODE_LIST);
        for (int i = 0; setting->choices[i]; i++) {
            node_add_text(arena, choices, NULL, setting->choices[i]);
        }
    } else {
        node_add_real(arena, row, "default", setting->standard);
        node_add_real(arena, row, "least", setting->least);
        node_add_real(arena, row, "most", setting->most);
    }
    node_add_text(arena, row, "help", setting->help);
}

void solving_add_settings(struct arena *arena, struct node *parent, const struct setting *settings,
                          int count)
{
    struct node *list = node_add(arena, parent, "settings", NODE_LIST);
    for (int i = 0; i < count; i++) {
        add_setting(arena, list, &settings[i]);
    }
}

bool solving_read_flags(const struct arguments *arguments, struct request *request)
{
    int64_t threads = request->threads;
    int64_t seed = (int64_t)request->seed;
    const bool read =
        read_method(arguments, &request->method) &&
        argument_real(arguments, "--time", 0.001, 1e7, &request->seconds) &&
        argument_whole(arguments, "--iterations", 1, INT64_MAX / 2, &request->iterations) &&
        argument_whole(arguments, "--threads", 1, 256, &threads) &&
        argument_whole(arguments, "--seed", 0, INT64_MAX, &seed);
    request->threads = (int)threads;
    request->seed = (uint64_t)seed;
    return read;
}

static void on_interrupt(int number)
{
    (void)number;
    interrupted = true;
}

void solving_show(const char *line)
{
    if (isatty(STDERR_FILENO)) {
        struct text fitted = {0};
        utf8_add_fitted(&fitted, line, MIN(output_width(), 80) - 1, "");
        fprintf(stderr, "\r%s\r", text_string(&fitted));
        text_free(&fitted);
    }
}

static void show_progress(void *context, struct outcome *outcome)
{
    (void)context;
    struct text line = {0};
    text_addf(&line, "%.1f s: %s, %s (Ctrl-C stops)", outcome->seconds,
              report_finish_label(outcome).text, outcome_quality_label(outcome).text);
    solving_show(text_string(&line));
    text_free(&line);
    outcome_free(outcome);
}

const atomic_bool *solving_catch_interrupt(void)
{
    const struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    return &interrupted;
}

void solving_begin(struct request *request)
{
    request->stop = solving_catch_interrupt();
    request->on_progress = isatty(STDERR_FILENO) ? show_progress : NULL;
}

void solving_end(void)
{
    solving_show("");
}

void solving_warn(const char *path, const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    const struct node *diverged = outcome->details ? node_find(outcome->details, "diverged") : NULL;
    if (diverged && string_equal(diverged->text, "true")) {
        output_warning(path,
                       "the weights diverged, so learning stopped early; lower alpha or lambda");
    }
    for (int t = 0; t < problem->task_count; t++) {
        if (slot_is_missed(problem, outcome->slots, t)) {
            struct text line = {0};
            text_add(&line, "warning: ");
            missed_describe(problem, outcome->slots, t, &line);
            output_remark(path, problem->plan->tasks[t]->at, text_string(&line));
            text_free(&line);
        }
    }
}
