#include "qlinear/train.h"
#include "base/file.h"
#include "cli/shared/input.h"
#include "cli/shared/solving.h"
#include "io/weights.h"

#include <stdlib.h>

enum { MOST_PLANS = 10000, EPISODES_PER_REPORT = 20 };
/* The standard number of episodes takes a quarter of this. */
#define STANDARD_SECONDS 28

static void show_progress(const struct course *course)
{
    if (course->planned < 500 || course->episodes % EPISODES_PER_REPORT == 0) {
        solving_show(label_of("Episode %d of %d: %.0f%% over the lower bound (Ctrl-C stops)",
                              course->episodes, course->planned, 100 * course->excess)
                         .text);
    }
}

static enum exit_code report(const struct arguments *arguments, const struct course *course,
                             bool json)
{
    const char *target = argument_text(arguments, "-o");
    const char *place = target ? target : "crewplan train";
    if (qlinear_has_diverged(course->weights)) {
        struct error error;
        fail(&error,
             "the weights diverged in episode %d, so none are written; lower alpha or lambda",
             course->episodes);
        return output_error(place, &error);
    }
    struct text text = {0};
    weights_spell(course->weights, json, &text);
    const enum exit_code code = output_text(&text, target);
    if (code == EXIT_OK && course->episodes) {
        text_addf(&text, "%s%s on %s; the finish went from %.0f%% to %.0f%% over the lower bound",
                  course->episodes < course->planned ? "stopped after " : "",
                  label_count(course->episodes, "episode").text,
                  course->problem_count ? label_count(course->problem_count, "plan").text
                                        : "generated plans",
                  100 * course->first_excess, 100 * course->excess);
        output_remark(place, (struct position){0, 0}, text_string(&text));
        text_free(&text);
    }
    return code;
}

static bool read_plans(const struct arguments *arguments, struct problem **problems)
{
    for (int i = 0; i < arguments->operand_count; i++) {
        problems[i] = input_problem(arguments, arguments->operands[i]);
        if (!problems[i]) {
            return false;
        }
        if (!problems[i]->task_count) {
            struct error error;
            fail(&error, "there are no tasks to learn on");
            output_error(arguments->operands[i], &error);
            return false;
        }
    }
    return true;
}

static enum exit_code run(const struct arguments *arguments)
{
    struct request request = request_standard();
    bool json = false;
    request.method = method_standard(&qlinear_solver);
    bool usable = argument_json(arguments, "yaml", &json) &&
                  solving_read_flags(arguments, &request) && input_check_flags(arguments);
    for (int i = 0; usable && i < arguments->operand_count; i++) {
        usable = argument_check_target(arguments, "-o", arguments->operands[i]);
    }
    if (!usable) {
        return EXIT_USAGE;
    }
    struct problem **problems = NEW(struct problem *, arguments->operand_count);
    enum exit_code code = EXIT_BAD;
    if (read_plans(arguments, problems)) {
        solving_begin(&request);
        struct course course = {
            .problems = problems,
            .problem_count = arguments->operand_count,
            .method = request.method,
            .seed = request.seed,
            .seconds = request.seconds > 0 || request.method.given[LEARNER_EPISODES]
                           ? request.seconds
                           : STANDARD_SECONDS,
            .stop = request.stop,
            .on_progress = show_progress,
        };
        course_run(&course);
        solving_end();
        code = report(arguments, &course, json);
    }
    for (int i = 0; i < arguments->operand_count; i++) {
        problem_release(problems[i]);
    }
    free(problems);
    return code;
}

static const struct flag flags[] = {
    OUTPUT_FLAG,
    {"--set", "KEY=VALUE", "change a setting of qlinear; may be repeated"},
    WEIGHTS_FLAG,
    {"--time", "SECONDS", "stop after so long (default 28, unless episodes is set)"},
    {"--seed", "N", "seed of the plans and of the random choices (default 1)"},
    {"--format", "F", "yaml (the default) or json"},
    IMPORT_FLAGS,
    {0},
};

const struct command train_command = {
    .name = "train",
    .operands = "[PLAN...]",
    .summary = "Learn qlinear's weights, on these plans or generated ones",
    .example = "-o weights.yaml",
    .most_operands = MOST_PLANS,
    .flags = flags,
    .run = run,
};
