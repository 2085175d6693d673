#include "io/export/task_sheet.h"

#include "io/sheet/entries.h"
#include "io/sheet/write.h"
#include "study/gang.h"

#include <stdlib.h>

/* What can be told of a scheduled task. Those from FACT_START on are values, not users' text. */
enum fact {
    FACT_NAME,
    FACT_GROUP,
    FACT_LEAD,
    FACT_CREW,
    FACT_NEEDS, /* helpers and things */
    FACT_THINGS,
    FACT_WAY,
    FACT_CLOSURES,
    FACT_SPOKEN_CLOSURES,
    FACT_LINKS,
    FACT_NOTE,
    FACT_START,
    FACT_END,
    FACT_LENGTH,
    FACT_WORKING_LENGTH,
    FACT_CLOCK_LENGTH,
    FACT_SLACK,
    FACT_COST,
    FACT_STATUS,
};

struct column {
    const char *heading; /* NULL leaves it out */
    enum fact fact;
    bool only_if_used;
};

struct task_sheet {
    const struct outcome *outcome;
    bool quotes_links;
    struct text cell;
};

/* A spreadsheet can add up a number, where it could not "1d 2h". */
static struct label number_label(tick length, const struct timebase *base)
{
    return decimal_label(base->dated ? (length * DECIMAL_ONE + HOUR / 2) / HOUR : length);
}

/* Rounded down, since a plan rounds it up to the minute again. */
static struct label length_to_read_back(tick length, const struct timebase *base)
{
    return decimal_label(base->dated ? length * DECIMAL_ONE / HOUR : length);
}

static void add_closures(const struct outcome *outcome, int task, bool spoken, struct text *out)
{
    const struct problem *problem = outcome->problem;
    const struct slot *slot = &outcome->slots[task];
    EACH_DEMAND (held, &problem->activities[task].modes[slot->mode]) {
        if (held.closes) {
            const tick until = slot->end + held.closes;
            text_separate(out, ", ");
            text_addf(out, "%s until %s", problem_resource_name(problem, held.resource),
                      spoken ? tick_label(until, &problem->base).text
                             : moment_label(moment_from_tick(until, &problem->base)).text);
        }
    }
}

/* The lead first, and in quotes where a name would read as two. */
static void add_crew(const struct outcome *outcome, int task, struct text *out)
{
    const struct problem *problem = outcome->problem;
    const struct slot *slot = &outcome->slots[task];
    if (slot->worker != NOBODY) {
        entry_add_name(out, problem_resource_name(problem, slot->worker), false);
    }
    EACH_HOLD (held, &problem->activities[task].modes[slot->mode], &slot->team) {
        if (held.resource < problem->worker_count && held.resource != slot->worker) {
            text_separate(out, ", ");
            entry_add_name(out, problem_resource_name(problem, held.resource), false);
        }
    }
}

static struct label value_label(const struct outcome *outcome, int t, enum fact fact)
{
    static const char *const statuses[] = {"", "pinned", "started", "done"};
    const struct problem *problem = outcome->problem;
    const struct activity *activity = &problem->activities[t];
    const struct slot *slot = &outcome->slots[t];
    const bool is_clock = problem->base.dated && gang_is_elapsed(problem, t);
    switch (fact) {
    case FACT_START:
    case FACT_END:
        return moment_label(
            moment_from_tick(fact == FACT_START ? slot->start : slot->end, &problem->base));
    case FACT_SLACK:
        return number_label(outcome->slack[t].working, &problem->base);
    case FACT_COST:
        return label_of("%.2f", slot_cost(problem, t, slot));
    case FACT_STATUS:
        return label_of("%s", slot->end > activity->due ? "late" : statuses[activity->fixity]);
    case FACT_LENGTH:
        return number_label(slot_work(problem, t, slot), &problem->base);
    default:
        return is_clock == (fact == FACT_CLOCK_LENGTH)
                   ? length_to_read_back(slot_work(problem, t, slot), &problem->base)
                   : (struct label){""};
    }
}

/* NULL or "" where there is nothing to tell. */
static const char *spell(struct task_sheet *sheet, int t, enum fact fact)
{
    const struct outcome *outcome = sheet->outcome;
    const struct problem *problem = outcome->problem;
    const struct task *task = problem->plan->tasks[t];
    struct text *cell = &sheet->cell;
    text_clear(cell);
    switch (fact) {
    case FACT_NAME:
        return task->name;
    case FACT_GROUP:
        return task->group;
    case FACT_NOTE:
        return task->note;
    case FACT_LEAD:
        return problem_resource_name(problem, outcome->slots[t].worker);
    case FACT_WAY:
        return gang_way_name(problem, t, &outcome->slots[t]);
    case FACT_CREW:
        add_crew(outcome, t, cell);
        break;
    case FACT_NEEDS:
        gang_add_people(outcome, t, outcome->slots[t].worker, cell);
        gang_add_things(outcome, t, cell);
        break;
    case FACT_THINGS:
        gang_add_things(outcome, t, cell);
        break;
    case FACT_CLOSURES:
    case FACT_SPOKEN_CLOSURES:
        add_closures(outcome, t, fact == FACT_SPOKEN_CLOSURES, cell);
        break;
    case FACT_LINKS:
        sheet_spell_links(problem->plan, task, sheet->quotes_links, cell);
        break;
    default:
        text_add(cell, value_label(outcome, t, fact).text);
    }
    return text_string(cell);
}

static bool is_used(struct task_sheet *sheet, enum fact fact, const int *tasks, int count)
{
    for (int i = 0; i < count; i++) {
        const char *cell = spell(sheet, tasks[i], fact);
        if (cell && *cell) {
            return true;
        }
    }
    return false;
}

static void write_rows(const struct export *export, struct column *columns, int column_count,
                       struct sheet_writer *out)
{
    const struct problem *problem = export->outcome->problem;
    struct task_sheet sheet = {export->outcome,
                               .quotes_links = sheet_has_misleading_name(problem->plan)};
    int *tasks = schedule_by_start(problem, export->outcome->slots);
    int count = 0;
    int kept = 0;
    for (int i = 0; i < problem->task_count; i++) {
        if (export_mentions(export, tasks[i])) {
            tasks[count++] = tasks[i];
        }
    }
    sheet_write_headings(out);
    for (const struct column *column = columns; column < columns + column_count; column++) {
        if (column->heading &&
            (!column->only_if_used || is_used(&sheet, column->fact, tasks, count))) {
            sheet_write_value(out, column->heading);
            columns[kept++] = *column;
        }
    }
    sheet_write_row_end(out);
    for (int i = 0; i < count; i++) {
        for (const struct column *column = columns; column < columns + kept; column++) {
            (column->fact >= FACT_START ? sheet_write_value : sheet_write_text)(
                out, spell(&sheet, tasks[i], column->fact));
        }
        sheet_write_row_end(out);
    }
    if (export->period && !count) {
        export_warn(export, "no task falls in that period");
    }
    free(tasks);
    text_free(&sheet.cell);
}

/* What is paid by the day belongs to no task, and alone makes no column. */
static bool has_costs(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    bool found = false;
    for (int w = 0; w < problem->worker_count; w++) {
        found |= problem->plan->workers.items[w]->has_rate;
    }
    for (int t = 0; t < problem->task_count; t++) {
        found |= slot_cost(problem, t, &outcome->slots[t]) > 0;
    }
    return found;
}

static bool has_ways(const struct outcome *outcome)
{
    bool found = false;
    for (int t = 0; t < outcome->problem->task_count; t++) {
        found |= outcome->slots[t].way > 0;
    }
    return found;
}

/* Scripts read it, so its columns depend on the plan and not on the part that is exported. */
static bool write_delimited(const struct export *export, char separator, struct text *out)
{
    const struct problem *problem = export->outcome->problem;
    const bool dated = problem->base.dated;
    struct column columns[] = {
        {"Task", FACT_NAME, false},
        {"Worker", FACT_LEAD, false},
        {"Start", FACT_START, false},
        {"End", FACT_END, false},
        {dated ? "Duration (hours)" : "Duration", FACT_LENGTH, false},
        {dated ? "Slack (hours)" : "Slack", FACT_SLACK, false},
        {has_costs(export->outcome) ? "Cost" : NULL, FACT_COST, false},
        {"Status", FACT_STATUS, false},
        {"Group", FACT_GROUP, false},
        {"Needs", FACT_NEEDS, false},
        {has_ways(export->outcome) ? "Way chosen" : NULL, FACT_WAY, false},
        {problem_has(problem, FEATURE_CLOSES) ? "Keep out of" : NULL, FACT_CLOSURES, false},
        {"Note", FACT_NOTE, false},
    };
    struct csv_writer writer = csv_writer_begin(out, separator);
    write_rows(export, columns, COUNT(columns), &writer.rows);
    return true;
}

void task_sheet_write_for_client(const struct export *export, struct sheet_writer *sheet)
{
    const bool dated = export->outcome->problem->base.dated;
    /* A part's links would name tasks that are not there. */
    const bool is_whole = export->worker == WHOLE_CREW && !export->period;
    struct column columns[] = {
        {"Task", FACT_NAME, false},
        {"Group", FACT_GROUP, true},
        {"Crew", FACT_CREW, true},
        {"Start", FACT_START, false},
        {"End", FACT_END, false},
        {dated ? "Duration (hours)" : "Duration", FACT_WORKING_LENGTH, false},
        {"Elapsed (hours)", FACT_CLOCK_LENGTH, true},
        {dated ? "Slack (hours)" : "Slack", FACT_SLACK, false},
        {"Status", FACT_STATUS, true},
        {is_whole ? "After" : NULL, FACT_LINKS, true},
        {"Uses", FACT_THINGS, true},
        {"Way chosen", FACT_WAY, true},
        {"Keep out of", FACT_SPOKEN_CLOSURES, true},
        {"Note", FACT_NOTE, true},
    };
    write_rows(export, columns, COUNT(columns), sheet);
}

bool export_csv(const struct export *export, struct text *out, struct error *error)
{
    (void)error;
    return write_delimited(export, ',', out);
}

bool export_tsv(const struct export *export, struct text *out, struct error *error)
{
    (void)error;
    return write_delimited(export, '\t', out);
}
