#include "plan/field_table.h"

#include "base/memory.h"
#include "plan/checks.h"

#define PLACE(of, record, name)                                                                    \
    .owner = (of), .offset = offsetof(struct record, name), .size = sizeof((struct record *)0)->name
#define PLAN(name) PLACE(OF_SITE, plan, name)
#define SITE(name) PLACE(OF_SITE, site, name)
#define TASK(name) PLACE(OF_TASK, task, name)
#define WORKER(name) PLACE(OF_WORKER, member, name)
#define RESOURCE(name) PLACE(OF_RESOURCE, member, name)
#define LINK(name) PLACE(OF_LINK, link, name)
#define WAY(name) PLACE(OF_WAY, way, name)
#define BOOKING(name) PLACE(OF_BOOKING, booking, name)

enum { ALL_KINDS = LOSSY_SHEET | LOSSY_PROJECT };

/* A row reads: the key and its value; what holds it; the form; the sheet. */
/* clang-format off */
static const struct field site_fields[] = {
    {.key = "format", .type = FIELD_FORMAT, .owner = OF_SITE, .held_by = ALL_KINDS},
    {.key = "name", .type = FIELD_LABEL, SITE(name), .held_by = ALL_KINDS,
     .rank = 10, .name = "Plan name", .is_cosmetic = true,
     .help = "It heads the screen and every report.",
     .column = {.title = "Name", .words = "name"}},
    {.key = "unit", .type = FIELD_LABEL, SITE(unit), .sets_timebase = true, .held_by = ALL_KINDS,
     .rank = 30, .name = "Unit", .help = "What a bare number means: minutes, hours or days.",
     .column = {.title = "Unit", .words = "unit"}},
    {.key = "day_hours", .type = FIELD_NUMBER, SITE(day_hours), .check = day_hours_validate,
     .sets_timebase = true, .held_by = ALL_KINDS,
     .rank = 30, .name = "Hours in a day", .editor = EDITOR_DAY_HOURS,
     .help = "The working hours that 1d stands for.",
     .column = {.title = "Day hours", .words = "dayhours"}},
    {.key = "start", .type = FIELD_START, SITE(start), .sets_timebase = true, .held_by = ALL_KINDS,
     .rank = 20, .name = "Start date", .help = "The first day on site: mon, 1 Mar or 2027-03-01.",
     .column = {.title = "Start", .words = "start"}},
    {.key = "now", .type = FIELD_MOMENT, SITE(now), .held_by = ALL_KINDS,
     .rank = 20, .name = "Replan from", .editor = EDITOR_NOW,
     .help = "Nothing new starts before this: today, +1w or 8 Mar. Empty: the start.",
     .column = {.title = "Now", .words = "now"}},
    {.key = "finish_by", .type = FIELD_MOMENT, SITE(finish_by), .format = 2, .edge = DAY_END,
     .rank = 20, .name = "Promised for",
     .help = "Such as fri or 26 Mar. The cheapest finish up to it is sought. Empty: none.",
     .held_by = LOSSY_SHEET, .column = {.title = "Finish by", .words = "finishby"}},
    {.key = "week", .type = FIELD_WEEK, SITE(week), .needs_dates = true, .held_by = ALL_KINDS,
     .rank = 20, .name = "Site week", .editor = EDITOR_SITE_WEEK,
     .help = "Such as 'Mon-Thu 8-12, 13-17; Fri 8-13'.",
     .column = {.title = "Week", .words = "week"}},
    {.key = "holidays", .type = FIELD_PERIODS, SITE(holidays), .needs_dates = true,
     .held_by = ALL_KINDS,
     .rank = 20, .name = "Holidays",
     .help = "Days when the site is shut, such as '26 Mar, 29 Mar to 2 Apr'.",
     .column = {.title = "Holidays", .words = "holidays"}},
    {.key = "extra", .type = FIELD_PERIODS, SITE(extra), .format = 2, .needs_dates = true,
     .rank = 20, .name = "Extra days",
     .help = "Worked besides the week, such as 'sat' or '6 Mar 08:00 to 6 Mar 13:00'.",
     .held_by = ALL_KINDS, .column = {.title = "Extra", .words = "extra extradays"}},
    {.key = "currency", .type = FIELD_LABEL, SITE(currency), .held_by = ALL_KINDS,
     .rank = 30, .name = "Currency", .is_cosmetic = true, .help = "Such as EUR.",
     .column = {.title = "Currency", .words = "currency"}},
    {.key = "day_cost", .type = FIELD_NUMBER, SITE(day_cost), .format = 2, .needs_dates = true,
     .rank = 30, .name = "Cost of a day",
     .help = "Skip, welfare and supervision: paid for each day that the site is open.",
     .held_by = LOSSY_SHEET, .column = {.title = "Day cost", .words = "daycost"}},
    {.key = "resources", .type = FIELD_MEMBERS, PLAN(resources), .held_by = ALL_KINDS},
    {.key = "workers", .type = FIELD_MEMBERS, PLAN(workers), .is_required = true,
     .held_by = ALL_KINDS},
    {.key = "tasks", .type = FIELD_TASKS, PLAN(tasks), .is_required = true, .held_by = ALL_KINDS},
    {.key = "schedule", .type = FIELD_BOOKINGS, PLAN(schedule), .held_by = LOSSY_PROJECT},
    {.key = "baseline", .type = FIELD_BOOKINGS, PLAN(baseline)},
    {.key = "issued", .type = FIELD_BOOKINGS, PLAN(issued), .format = 2},
    {.key = "delays", .type = FIELD_DELAYS, PLAN(delays), .format = 2},
    {.key = "scenarios", .type = FIELD_SCENARIOS, PLAN(scenarios), .format = 2},
    {.key = "range", .type = FIELD_RANGE, SITE(range), .held_by = LOSSY_SHEET,
     .rank = 40, .name = "Usual range", .is_cosmetic = true,
     .help = "The least and greatest factor on any task's time, such as '0.8 to 1.5'.",
     .column = {.title = "Usual range", .words = "usualrange"}},
    {.key = "events", .type = FIELD_EVENTS, SITE(events), .held_by = LOSSY_SHEET,
     .rank = 40, .name = "Events",
     .help = "What may be found, each with its chance: 'Rot found 0.3'. Tasks name them under "
             "Only if and Unless.",
     .column = {.title = "Events", .words = "events"}},
};

static const struct field task_fields[] = {
    {.key = "name", .type = FIELD_NAME, TASK(name), .held_by = ALL_KINDS,
     .rank = 10, .name = "Name", .is_cosmetic = true, .help = "No two tasks share a name.",
     .column = {"Task",
                "taskname activityname name task tasks activity activities job jobname "
                "operation title vorgangsname vorgang aufgabe tatigkeit nomdelatache tache "
                "nom nombredetarea tarea nombre actividad nomedatarefa tarefa atividade nome "
                "attivita taak taaknaam 이름 작업이름 작업 タスク名 任务名称 название задача nazwazadania "
                "nazwa zadanie nazevukolu item step",
                "name", "the task's name"}},
    {.key = "group", .type = FIELD_LABEL, TASK(group), .held_by = ALL_KINDS,
     .rank = 15, .name = "Group", .editor = EDITOR_GROUP, .is_cosmetic = true,
     .help = "Tasks of one group share a colour, and fold.",
     .column = {"Group",
                "group phase section sectioncolumn stage category parent parenttask gruppe "
                "groupe grupo fase",
                "group", "the group it belongs to"}},
    {.key = "note", .type = FIELD_TEXT, TASK(note), .held_by = ALL_KINDS,
     .rank = 22, .name = "Note", .is_cosmetic = true, .help = "Anything worth remembering.",
     .column = {"Note",
                "note notes comment comments remarks remark description taskdescription "
                "activitydescription notizen bemerkung notas 노트",
                "note", "a note on the task"}},
    {.key = "times", .type = FIELD_TIMES, TASK(times), .held_by = ALL_KINDS,
     .rank = 10, .name = "Times",
     .help = "4 if anyone can do it; 'Joiner 4, Labourer 6' if only they can; 'joiner 4h + 2 "
             "labourers' with helpers; 'nobody 2'; 'elapsed 48h' by the clock.",
     .column = {"Anyone", "anyone anybody anyworker",
                "anyone", "a time that is the same for every worker"}},
    {.key = "takes", .type = FIELD_TAKES, TASK(amount), .held_by = ALL_KINDS,
     .column = {"Takes", "takes", "takes", "a time that needs nobody from the crew"}},
    {.key = "elapsed", .type = FIELD_ELAPSED, TASK(amount), .format = 2,
     .held_by = ALL_KINDS,
     .column = {"Elapsed", "elapsed elapsedtime", "elapsed", "clock time, as for drying"}},
    {.key = "ways", .type = FIELD_WAYS, TASK(ways), .format = 2,
     .held_by = LOSSY_SHEET,
     .rank = 12, .name = "Ways",
     .help = "Other ways to do it, such as by a pair or by a contractor. The best one is taken.",
     .column = {"Way", "way ways", "way", "the way of doing the task that this row is about"}},
    {.key = "after", .type = FIELD_LINKS, TASK(links), .held_by = ALL_KINDS,
     .rank = 10, .name = "After",
     .help = "Tasks that come first, with commas. Add 'wait 48h' to dry, 'lag 1d' in working "
             "time, 'within 24h' at most, or SS, FF or SF to link starts or ends.",
     .column = {"After",
                "after predecessors predecessor immediatepredecessors immediatepredecessor "
                "predecessorids predecessorid preds pred dependencies dependency dependson "
                "depends deps prerequisites prerequisite precededby follows blockedby "
                "relationships vorganger predecesseurs predecesoras predecesores "
                "predecessoras predecessores predecessori 선행작업 先行タスク 前置任务 предшественники "
                "poprzedniki predchudci voorafgaandetaken comesafter startsafter waitsfor",
                "after", "the tasks it waits for, by id or name"}},
    {.key = "needs", .type = FIELD_NEEDS, TASK(needs), .held_by = ALL_KINDS,
     .rank = 10, .name = "Needs",
     .help = "Rooms, equipment and helpers that it holds throughout: 'Bathroom, 2 labourers'. "
             "+Mixer adds a new one.",
     .column = {"Needs", "needs equipment", "needs", "rooms, equipment and helpers that it holds"}},
    {.key = "closes", .type = FIELD_CLOSINGS, TASK(closings), .format = 2,
     .held_by = LOSSY_SHEET,
     .rank = 10, .name = "Closes",
     .help = "A room that stays shut afterwards, and for how long by the clock: 'Bathroom 3d'.",
     .column = {"Closes", "closes", "closes", "what stays shut afterwards: Bathroom 3d"}},
    {.key = "same_as", .type = FIELD_TASK, TASK(same_as), .format = 2,
     .held_by = LOSSY_SHEET,
     .rank = 23, .name = "Same lead as", .help = "A task that the same person must lead.",
     .column = {"Same lead as", "sameleadas sameas samelead",
                "same_as", "a task that has the same lead"}},
    {.key = "cost", .type = FIELD_NUMBER, TASK(cost), .format = 2,
     .rank = 22, .name = "Cost", .help = "Paid for doing it, besides wages: materials or a fee.",
     .held_by = ALL_KINDS, .column = {"Task cost", "taskcost", "cost", "what doing it costs"}},
    {.key = "pause", .type = FIELD_CHOICE, TASK(pause), .choices = pause_names,
     .held_by = LOSSY_SHEET,
     .rank = 24, .name = "Pause",
     .help = "any: it may stop overnight. breaks: it ends the day it starts. never: one stretch.",
     .column = {"Pause", "pause", "pause", "any, breaks or never"}},
    {.key = "not_before", .type = FIELD_MOMENT, TASK(not_before), .is_inherited = true,
     .held_by = ALL_KINDS,
     .rank = 20, .name = "Not before",
     .help = "The earliest start: mon, +3d, 8 Mar or 8 Mar 13:00.",
     .column = {"Not before", "notbefore startnoearlierthan earliestbegin release releasedate",
                "not_before", "the earliest it may start"}},
    {.key = "due", .type = FIELD_MOMENT, TASK(due), .edge = DAY_END, .is_inherited = true,
     .held_by = ALL_KINDS,
     .rank = 20, .name = "Due",
     .help = "When it should have ended: fri, +2w or 19 Mar. A miss is shown as late.",
     .column = {"Due", "due duedate deadline stichtag echeance prazo",
                "due", "when it should be finished"}},

    {.key = "pin", .type = FIELD_PIN, .owner = OF_TASK, .held_by = ALL_KINDS},
    {.key = "worker", .within = "pin", .type = FIELD_WORKER, TASK(pin_worker),
     .held_by = LOSSY_SHEET,
     .rank = 25, .name = "Pinned worker", .editor = EDITOR_PIN_WORKER,
     .help = "Only this worker gets it.",
     .column = {"Pin worker", "pinworker", "pin_worker", "who must do it"}},
    {.key = "start", .within = "pin", .type = FIELD_MOMENT, TASK(pin_start), .held_by = ALL_KINDS,
     .rank = 25, .name = "Pinned start", .help = "It starts exactly then: mon, +3d or 8 Mar 13:00.",
     .column = {"Pin start", "pinstart muststarton", "pin_start", "when it must start"}},
    {.key = "way", .within = "pin", .type = FIELD_WAY, TASK(pin_way), .format = 2,
     .held_by = LOSSY_SHEET,
     .rank = 25, .name = "Pinned way", .help = "It is done only in this way. Empty: the best.",
     .column = {"Pin way", "pinway", "pin_way", "the way in which it must be done"}},

    {.key = "done", .type = FIELD_DONE, .owner = OF_TASK, .held_by = ALL_KINDS},
    {.key = "started", .type = FIELD_STARTED, .owner = OF_TASK, .held_by = ALL_KINDS},
    {.key = "worker", .within = "done started", .type = FIELD_WORKER, TASK(progress.worker),
     .held_by = ALL_KINDS,
     .rank = 33, .name = "Worked by", .editor = EDITOR_DONE_BY,
     .help = "Who really did it, or is doing it.",
     .column = {"Done by", "doneby", "done_by", "who really worked on it"}},
    {.key = "start", .within = "done started", .type = FIELD_MOMENT, TASK(progress.start),
     .is_required = true, .held_by = ALL_KINDS,
     .rank = 30, .name = "Started", .editor = EDITOR_STARTED,
     .help = "When work really began. Empty: not begun.",
     .column = {"Actual start", "actualstart actualstartdate",
                "actual_start", "when it really started"}},
    {.key = "end", .within = "done", .type = FIELD_MOMENT, TASK(progress.end), .edge = DAY_END,
     .is_required = true, .held_by = ALL_KINDS,
     .rank = 32, .name = "Ended", .editor = EDITOR_ENDED, .help = "When it was really done.",
     .column = {"Actual finish", "actualfinish actualend actualfinishdate actualenddate",
                "actual_finish", "when it really ended"}},
    {.key = "left", .within = "started", .type = FIELD_AMOUNT, TASK(progress.left),
     .is_required = true, .held_by = ALL_KINDS,
     .rank = 31, .name = "Work left", .editor = EDITOR_LEFT,
     .help = "What remains of a task under way, from today on.",
     .column = {"Left", "left remainingduration", "left", "what remains of a started task"}},
    {.key = "way", .within = "done started", .type = FIELD_WAY, TASK(progress.way), .format = 2,
     .held_by = LOSSY_SHEET,
     .rank = 35, .name = "Way taken", .help = "In which of its ways it was really done.",
     .column = {"Actual way", "actualway", "actual_way", "the way in which it was really done"}},
    {.key = "helpers", .within = "done started", .type = FIELD_HELPERS, TASK(progress.helpers),
     .format = 2,
     .held_by = LOSSY_SHEET,
     .rank = 34, .name = "Helped by", .help = "Who really filled the places of its trades.",
     .column = {"Helped by", "helpedby actualhelpers", "helped_by", "who really helped with it"}},

    {.key = "change", .type = FIELD_CHANGE, .owner = OF_TASK, .held_by = LOSSY_SHEET,
     .rank = 60, .name = "Changes",
     .help = "'0.5 from 8 Mar' halves its time if it starts then or later, as when a better tool "
             "arrives.",
     .column = {"Time changes", "timechanges",
                "change", "a factor and a moment: 0.5 from 2027-03-08"}},
    {.key = "from", .within = "change", .type = FIELD_MOMENT, TASK(change_from),
     .is_required = true, .held_by = LOSSY_SHEET},
    {.key = "factor", .within = "change", .type = FIELD_NUMBER, TASK(change_factor),
     .check = factor_validate, .is_ratio = true, .is_required = true, .held_by = LOSSY_SHEET},

    {.key = "grows", .type = FIELD_NUMBER, TASK(grows), .check = growth_validate, .is_ratio = true,
     .held_by = LOSSY_SHEET,
     .rank = 60, .name = "Grows",
     .help = "0.01 adds an hour's work for every 100 hours by the clock that it is left, as a leak "
             "does.",
     .column = {"Time grows", "timegrows grows", "grows", "how its time grows while it is left"}},
    {.key = "range", .type = FIELD_RANGE, TASK(range), .held_by = LOSSY_SHEET,
     .rank = 50, .name = "Range", .is_cosmetic = true,
     .help = "The least and greatest factor on its time, such as '0.8 to 1.5'. Empty: the plan's "
             "range.",
     .column = {"Time range", "timerange", "range", "the factors on its time: 0.8 to 1.5"}},
    {.key = "if", .type = FIELD_EVENT, TASK(only_if), .held_by = LOSSY_SHEET,
     .rank = 50, .name = "Only if",
     .help = "It is needed only if this happens. A new event takes its chance: 'Rot found 0.3'.",
     .column = {"Only if", "onlyif", "if", "the event that makes it needed"}},
    {.key = "unless", .type = FIELD_EVENT, TASK(unless), .held_by = LOSSY_SHEET,
     .rank = 50, .name = "Unless",
     .help = "It is not needed if this happens. A new event takes its chance: 'Rot found 0.3'.",
     .column = {"Unless", "unless", "unless", "the event that makes it needless"}},
};

static const struct field worker_fields[] = {
    {.key = "name", .type = FIELD_NAME, WORKER(name), .is_personal = true, .held_by = ALL_KINDS,
     .rank = 10, .name = "Name", .is_cosmetic = true, .help = "A name or a trade.",
     .column = {.title = "Worker", .words = "worker name resource"}},
    {.key = "count", .type = FIELD_HEADCOUNT, .owner = OF_WORKER, .format = 2,
     .held_by = LOSSY_SHEET,
     .rank = 25, .name = "How many", .help = "More than one makes a trade, with numbered people.",
     .column = {.title = "Count", .words = "count headcount"}},
    {.key = "trades", .type = FIELD_SKILLS, WORKER(skills), .format = 2,
     .held_by = LOSSY_SHEET,
     .rank = 25, .name = "Trades",
     .help = "Whose work they can do, with a speed if it is not 1: 'Joiner 0.7, Labourer'.",
     .column = {.title = "Trades", .words = "trades trade"}},
    {.key = "rate", .type = FIELD_NUMBER, WORKER(rate),
     .given_offset = offsetof(struct member, has_rate), .held_by = ALL_KINDS,
     .rank = 30, .name = "Rate", .help = "The cost of an hour's work, or of the plan's unit.",
     .column = {.title = "Rate", .words = "rate standardrate"}},
    {.key = "day_rate", .type = FIELD_NUMBER, WORKER(day_rate), .format = 2, .needs_dates = true,
     .rank = 30, .name = "Day rate", .help = "Paid for each day on which they work at all.",
     .held_by = LOSSY_SHEET, .column = {.title = "Day rate", .words = "dayrate"}},
    {.key = "callout", .type = FIELD_NUMBER, WORKER(callout), .format = 2, .needs_dates = true,
     .rank = 30, .name = "Call-out", .help = "Paid for each visit, which is a run of days on site.",
     .held_by = LOSSY_SHEET, .column = {.title = "Callout", .words = "callout"}},
    {.key = "week", .type = FIELD_WEEK, WORKER(week), .needs_dates = true, .held_by = ALL_KINDS,
     .rank = 20, .name = "Week",
     .help = "Such as 'Mon-Thu 8-12, 13-17; Fri 8-13'. Empty: the site's week.",
     .column = {.title = "Week", .words = "week"}},
    {.key = "away", .type = FIELD_PERIODS, WORKER(away), .is_personal = true, .held_by = ALL_KINDS,
     .rank = 20, .name = "Leave", .help = PERIOD_HELP,
     .column = {.title = "Away", .words = "away"}},
    {.key = "extra", .type = FIELD_PERIODS, WORKER(extra), .format = 2, .needs_dates = true,
     .rank = 20, .name = "Extra days", .is_personal = true,
     .help = "Worked besides their week, such as 'sat' or '6 Mar 08:00 to 6 Mar 13:00'.",
     .held_by = ALL_KINDS, .column = {.title = "Extra", .words = "extra extradays"}},
    {.key = "out", .type = FIELD_FLAG, WORKER(out), .is_personal = true, .held_by = LOSSY_SHEET,
     .column = {.title = "Out", .words = "out"}},
};

static const struct field resource_fields[] = {
    {.key = "name", .type = FIELD_NAME, RESOURCE(name), .held_by = ALL_KINDS,
     .rank = 10, .name = "Name", .is_cosmetic = true, .help = "A room or a piece of equipment.",
     .column = {.title = "Resource", .words = "resource resources equipment room material name"}},
    {.key = "capacity", .type = FIELD_WHOLE, RESOURCE(capacity), .format = 2,
     .held_by = ALL_KINDS,
     .rank = 20, .name = "How many", .help = "So many can be in use at once. Empty: one.",
     .column = {.title = "Capacity", .words = "capacity"}},
    {.key = "people", .type = FIELD_WHOLE, RESOURCE(people), .format = 2,
     .held_by = ALL_KINDS,
     .rank = 20, .name = "People at most",
     .help = "Instead, for a room: any tasks may share it, up to so many people.",
     .column = {.title = "People", .words = "people"}},
    {.key = "stock", .type = FIELD_NUMBER, RESOURCE(stock), .format = 2,
     .given_offset = offsetof(struct member, has_stock),
     .held_by = ALL_KINDS,
     .rank = 20, .name = "Stock", .editor = EDITOR_STOCK,
     .help = "Instead, for a material: the amount for the whole job, which tasks use up.",
     .column = {.title = "Stock", .words = "stock"}},
};

static const struct field link_fields[] = {
    {.key = "task", .type = FIELD_TASK, LINK(task), .held_by = ALL_KINDS},
    {.key = "type", .type = FIELD_CHOICE, LINK(type), .choices = link_type_names,
     .held_by = ALL_KINDS},
    {.key = "wait", .type = FIELD_WAIT, LINK(amount), .held_by = ALL_KINDS},
    {.key = "lag", .type = FIELD_LAG, LINK(amount), .held_by = ALL_KINDS},
    {.key = "within", .type = FIELD_AMOUNT, LINK(within), .format = 2,
     .given_offset = offsetof(struct link, has_within),
     .held_by = LOSSY_SHEET},
};

/* A format holds these if it holds `ways`. */
static const struct field way_fields[] = {
    {.key = "name", .type = FIELD_LABEL, WAY(name)},
    {.key = "times", .type = FIELD_TIMES, WAY(times)},
    {.key = "takes", .type = FIELD_TAKES, WAY(amount)},
    {.key = "needs", .type = FIELD_NEEDS, WAY(needs)},
    {.key = "cost", .type = FIELD_NUMBER, WAY(cost)},
};

/* A format holds these if it holds their section. */
static const struct field booking_fields[] = {
    {.key = "task", .type = FIELD_TASK, BOOKING(task)},
    {.key = "worker", .type = FIELD_WORKER, BOOKING(worker)},
    {.key = "start", .type = FIELD_MOMENT, BOOKING(start), .is_required = true},
    {.key = "end", .type = FIELD_MOMENT, BOOKING(end), .edge = DAY_END, .is_required = true},
    {.key = "way", .type = FIELD_WAY, BOOKING(way), .format = 2},
    {.key = "helpers", .type = FIELD_HELPERS, BOOKING(helpers), .format = 2},
    {.key = "with", .type = FIELD_NAMED, .owner = OF_BOOKING, .format = 2},
};
/* clang-format on */

_Static_assert(COUNT(task_fields) <= FIELD_LIMIT && COUNT(site_fields) <= FIELD_LIMIT &&
                   COUNT(worker_fields) <= FIELD_LIMIT,
               "raise FIELD_LIMIT");

struct field_table field_table(enum field_owner owner)
{
    static const struct field_table tables[FIELD_OWNERS] = {
        [OF_SITE] = {site_fields, COUNT(site_fields)},
        [OF_TASK] = {task_fields, COUNT(task_fields)},
        [OF_WORKER] = {worker_fields, COUNT(worker_fields)},
        [OF_RESOURCE] = {resource_fields, COUNT(resource_fields)},
        [OF_LINK] = {link_fields, COUNT(link_fields)},
        [OF_WAY] = {way_fields, COUNT(way_fields)},
        [OF_BOOKING] = {booking_fields, COUNT(booking_fields)},
    };
    return tables[owner];
}

const struct field *field_stored_at(enum field_owner owner, size_t offset)
{
    EACH_FIELD (field, owner) {
        if (field->size && field->offset == offset && !field_is_section(field)) {
            return field;
        }
    }
    return NULL;
}

const struct field *field_keyed(const char *key)
{
    EACH_OWNER (owner) {
        EACH_FIELD (field, owner) {
            if (field_has_key(field, key)) {
                return field;
            }
        }
    }
    return NULL;
}

struct label field_path(const struct field *field)
{
    return field->within
               ? label_of("%.*s.%s", (int)strcspn(field->within, " "), field->within, field->key)
               : label_of("%s", field->key);
}

struct label field_choices(const struct field *field)
{
    const char *const *words = field->choices;
    struct label list = label_of("%s", words[0]);
    for (int i = 1; words[i]; i++) {
        list = label_of("%s%s%s", list.text, words[i + 1] ? ", " : " or ", words[i]);
    }
    return list;
}

int field_newest_format(void)
{
    int format = PLAN_FORMAT;
    EACH_OWNER (owner) {
        EACH_FIELD (field, owner) {
            format = MAX(format, field->format);
        }
    }
    return format;
}
