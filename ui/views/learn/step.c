/* The step in numbers: the choice, the update, and the cell under the cursor. */
#include "ui/views/learn/step.h"

#include "base/sort.h"
#include "base/utf8.h"

#include <math.h>
#include <stdlib.h>

enum { NAME_WIDTH = 14, METER = 5, HISTORY = 24 };

static void add_short(struct text *out, const char *name)
{
    utf8_add_fitted(out, name, MIN(utf8_width(name), NAME_WIDTH), "…");
}

static void add_cell_name(const struct learn_screen *screen, char table, int row, int column,
                          struct text *out)
{
    text_addf(out, !screen->grid.possible && row > 1 ? "%c(…" : "%c(", table);
    add_short(out, grid_row_name(&screen->grid, row));
    text_add(out, ",");
    add_short(out, problem_task_name(screen->training->problem, column));
    text_add(out, ")");
}

static void add_candidate(const struct training *training, const struct candidate *candidate,
                          bool picked, bool roomy, struct text *out)
{
    text_add(out, picked ? "►" : "");
    add_short(out, problem_task_name(training->problem, candidate->task));
    text_addf(out, " %s%s %.0f%%", roomy ? "Q=" : "", label_rounded(candidate->value, 2).text,
              100 * candidate->chance);
    if (roomy) {
        text_add(out, " ");
        text_repeat(out, "█", (int)lround(2 * METER * candidate->chance));
    }
}

void step_draw_choice(const struct learn_screen *screen, struct rect area)
{
    const struct training *training = screen->training;
    const struct rollout *rollout = &training->learner->rollout;
    struct pen pen = pen_in(area, 0);
    if (!rollout->length) {
        pen_put(&pen, style_of(ACCENT), "Press Space to run, or → for one choice.");
        return;
    }
    const int pick = rollout->order[rollout->length - 1];
    struct keyed *order = NEW(struct keyed, training->candidate_count);
    struct text entry = {0};
    for (int i = 0; i < training->candidate_count; i++) {
        const struct candidate *candidate = &training->candidates[i];
        /* Among many, the pick goes first so that it is sure to be seen. */
        const bool leads = candidate->task == pick && training->candidate_count > 4;
        order[i] = (struct keyed){leads ? INT64_MIN : -llround(1e12 * candidate->chance),
                                  candidate->task, i};
    }
    sort_keyed(order, training->candidate_count);
    add_short(&entry,
              grid_row_name(&screen->grid, grid_row_of_step(&screen->grid, rollout->length - 1)));
    if (training->learner->kind->learns_afterwards && training->learner->update_count) {
        pen_put(&pen, style_of(FAINT), "Last choice. ");
    }
    pen_putf(&pen, style_of(FAINT),
             rollout->length > 1 ? "After %s: " : "At the %s: ", text_string(&entry));
    for (int i = 0, row = 0; i < training->candidate_count; i++) {
        const struct candidate *candidate = &training->candidates[order[i].item];
        const struct label more = label_of("+%d more", training->candidate_count - i);
        text_clear(&entry);
        add_candidate(training, candidate, candidate->task == pick, area.width * area.height >= 130,
                      &entry);
        const bool last = i + 1 == training->candidate_count || row + 1 < area.height;
        if (utf8_width(text_string(&entry)) + (last ? 0 : 2 + utf8_width(more.text)) >
            pen_room(&pen)) {
            if (++row >= area.height) {
                pen_offer(&pen, style_of(FAINT), more.text, 0);
                break;
            }
            pen = pen_in(area, row);
        }
        pen_offer(&pen, style_of(candidate->task == pick ? KEYCAP : PLAIN), text_string(&entry), 2);
    }
    text_free(&entry);
    free(order);
}

static struct label figure(double value)
{
    const struct label label = label_rounded(value, 3);
    return value <= -0.0005 ? label_of("(%s)", label.text) : label;
}

/* The update of the cell under the cursor if this episode made one, or else the latest. */
static int shown_update(const struct learn_screen *screen)
{
    const struct learner *learner = screen->training->learner;
    for (int step = 0; screen->pointing && step < learner->update_count; step++) {
        if (grid_row_of_step(&screen->grid, step) == screen->row &&
            learner->rollout.order[step] == screen->column) {
            return step;
        }
    }
    return learner->update_count - 1;
}

/* With Unicode, and without. */
static const char *const formulas[][2] = {
    [UPDATE_GREATEST] = {"Q(s,a) ← (1−α) × Q(s,a) + α × (r + γ × max Q(s',·))",
                         "Q(s,a) <- (1-alpha) x Q(s,a) + alpha x (r + gamma x max Q(s',.))"},
    [UPDATE_SARSA] = {"Q(s,a) ← (1−α) × Q(s,a) + α × (r + γ × Q(s',a'))",
                      "Q(s,a) <- (1-alpha) x Q(s,a) + alpha x (r + gamma x Q(s',a'))"},
    [UPDATE_DOUBLE] =
        {"A(s,a) ← (1−α) × A(s,a) + α × (r + γ × B(s', argmax A(s',·)))",
         "A(s,a) <- (1-alpha) x A(s,a) + alpha x (r + gamma x B(s', argmax A(s',.)))"},
};

void step_draw_update(const struct learn_screen *screen, struct rect area)
{
    const struct training *training = screen->training;
    const struct learner *learner = training->learner;
    const double *values = learner->method.values;
    const int step = shown_update(screen);
    struct pen pen = pen_in(area, 0);
    struct pen below = pen_in(area, 1);
    if (step < 0) {
        pen_put(&pen, style_of(FAINT), formulas[learner->rule][!draw_has_unicode()]);
        pen_put(&below, style_of(FAINT),
                learner->kind->learns_afterwards
                    ? "The reward r, and so the updates, come once every task is placed."
                : learner->rule == UPDATE_DOUBLE
                    ? "A coin picks the table to update, A or B. Q is their mean."
                : learner->rule == UPDATE_SARSA
                    ? "The next choice a' is drawn before the update, and then made."
                    : "Each choice is rewarded, and updates its cell, at once.");
        return;
    }
    const struct update *update = &learner->updates[step];
    struct text text = {0};
    const double reward =
        round(1000 * update->reward) / 1000 + 0.0; /* the sum drops the sign of -0 */
    const bool doubled = learner->rule == UPDATE_DOUBLE;
    const double old = doubled ? update->before.in[update->table] : update->old;
    add_cell_name(screen, "QAB"[doubled ? 1 + update->table : 0],
                  grid_row_of_step(&screen->grid, step), learner -> rollout.order[step], &text);
    const struct label sum =
        label_of(" %s %.6g × %s + %.6g × (%g + %.6g × %s) = ", draw_has_unicode() ? "←" : "<-",
                 1 - values[LEARNER_ALPHA], figure(old).text, values[LEARNER_ALPHA], reward,
                 values[LEARNER_GAMMA], figure(update->next).text);
    const struct label result =
        label_rounded(doubled ? update->after.in[update->table] : update->value, 3);
    pen.right -= utf8_width(sum.text) + utf8_width(result.text);
    pen_put(&pen, style_of(STRONG), text_string(&text));
    pen.right = area.x + area.width;
    pen_put(&pen, style_of(PLAIN), sum.text);
    pen_put(&pen, style_of(KEYCAP), result.text);
    text_clear(&text);
    learner->kind->explain(learner, &training->episodes[training->episode].before, step, &text);
    pen_putf(&below, style_of(PLAIN), "r = %g", reward);
    pen_putf(&below, style_of(FAINT), ": %s.", text_string(&text));
    text_free(&text);
}

static void draw_history(const struct training *training, int cell, struct pen *pen)
{
    static const char *const bars[] = {"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    static const char *const plain[] = {"_", "_", ".", "-", "-", "~", "\"", "^"};
    double values[HISTORY];
    const int count =
        training_cell_history(training, cell, values, CLAMP(pen_room(pen), 2, HISTORY));
    double low = values[0];
    double high = values[0];
    for (int i = 1; i < count; i++) {
        low = fmin(low, values[i]);
        high = fmax(high, values[i]);
    }
    for (int i = 0; high > low && i < count; i++) {
        const long level = lround((COUNT(bars) - 1) * (values[i] - low) / (high - low));
        pen_put(pen, style_of(ACCENT), (draw_has_unicode() ? bars : plain)[level]);
    }
    if (high > low) {
        pen_offer(
            pen, style_of(FAINT),
            label_of(" between %s and %s", label_rounded(low, 2).text, label_rounded(high, 2).text)
                .text,
            0);
    }
}

void step_draw_cursor(const struct learn_screen *screen, struct rect area)
{
    const struct training *training = screen->training;
    const struct learner *learner = training->learner;
    const int cell = grid_cell(&screen->grid, screen->row, screen->column);
    struct pen pen = pen_in(area, 0);
    struct text name = {0};
    add_cell_name(screen, 'Q', screen->row, screen->column, &name);
    pen_put(&pen, style_of(STRONG), text_string(&name));
    text_free(&name);
    if (cell == NO_CELL) {
        pen_put(&pen, style_of(FAINT), " has no value: that task cannot be next there.");
        return;
    }
    pen_putf(&pen, style_of(PLAIN), " = %s", label_rounded(learner->q[cell], 3).text);
    if (learner->rule == UPDATE_DOUBLE) {
        const double *in = learner->estimates[cell].in;
        pen_putf(&pen, style_of(FAINT), " (A %s, B %s)", label_rounded(in[0], 2).text,
                 label_rounded(in[1], 2).text);
    }
    if (learner->q_star) {
        pen_putf(&pen, style_of(PLAIN), ", Q* = %s", label_rounded(learner->q_star[cell], 3).text);
    }
    pen_putf(&pen, style_of(PLAIN), ", %s  ", label_count(training->visits[cell], "visit").text);
    draw_history(training, cell, &pen);
}
