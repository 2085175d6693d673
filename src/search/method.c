#include "search/method.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void fill_in(struct method *method)
{
    const struct solver *solver = method->solver;
    for (int i = solver->setting_count - 1; i >= 0; i--) {
        if (!method->given[i]) {
            method->values[i] =
                solver->standard ? solver->standard(method, i) : solver->settings[i].standard;
        }
    }
}

struct method method_standard(const struct solver *solver)
{
    struct method method = {.solver = solver};
    fill_in(&method);
    return method;
}

void method_reset(struct method *method, int index)
{
    method->given[index] = false;
    fill_in(method);
}

static bool parse_value(const struct setting *setting, const char *string, double *value)
{
    if (setting->kind == SETTING_CHOICE) {
        for (int i = 0; setting->choices[i]; i++) {
            *value = i;
            if (strcmp(setting->choices[i], string) == 0) {
                return true;
            }
        }
        return false;
    }
    char *end = NULL;
    *value = strtod(string, &end);
    return end != string && !*string_skip_blanks(end) && *value >= setting->least &&
           *value <= setting->most && (setting->kind == SETTING_REAL || *value == floor(*value));
}

bool method_set(struct method *method, const char *name, const char *value, struct error *error)
{
    const struct solver *solver = method->solver;
    struct suggestion suggestion = {.word = name};
    for (int i = 0; i < solver->setting_count; i++) {
        const struct setting *setting = &solver->settings[i];
        double parsed = 0;
        if (strcmp(setting->name, name) != 0) {
            suggestion_offer(&suggestion, setting->name);
        } else if (parse_value(setting, value, &parsed)) {
            method->values[i] = parsed;
            method->given[i] = true;
            fill_in(method);
            return true;
        } else {
            return fail(error, "%s must be %s%s, not '%.40s'", name,
                        setting->kind == SETTING_WHOLE ? "a whole number, " : "",
                        setting_range_label(setting).text, value);
        }
    }
    struct text advice = {0};
    text_add(&advice, solver->setting_count ? "it has " : "it has none");
    for (int i = 0; i < solver->setting_count; i++) {
        text_add_listed(&advice, solver->settings[i].name, i, solver->setting_count);
    }
    fail_unknown(error, label_of("%s setting", solver->name).text, &suggestion,
                 text_string(&advice));
    text_free(&advice);
    return false;
}

struct label setting_value_label(const struct setting *setting, double value)
{
    return setting->kind == SETTING_CHOICE ? label_of("%s", setting->choices[(int)value])
                                           : label_of("%.12g", value);
}

struct label setting_range_label(const struct setting *setting)
{
    if (setting->kind != SETTING_CHOICE) {
        return label_of("%.12g to %.12g", setting->least, setting->most);
    }
    struct label label = label_of("%s", setting->choices[0]);
    for (int i = 1; setting->choices[i]; i++) {
        label = label_of("%s%s%s", label.text, setting->choices[i + 1] ? ", " : " or ",
                         setting->choices[i]);
    }
    return label;
}
