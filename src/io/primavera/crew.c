/*
 * P6 has one kind of resource, with a number of units. Labour of one unit becomes a worker, and of
 * a few a counted trade. Equipment and larger gangs become a capacity, and a material a stock; as
 * these have no rate, what they cost goes to the activity.
 */
#include "io/primavera/crew.h"

#include "io/outline/tally.h"
#include "io/primavera/activities.h"
#include "io/primavera/calendars.h"
#include "plan/trades.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum supply_kind { LABOUR, EQUIPMENT, MATERIAL };

/* A resource, or a role that an assignment leaves open. */
struct supply {
    const char *name;
    struct p6_record record, rate;
    enum supply_kind kind;
    int units;        /* the most that any activity asks, and then how many there are */
    double quantity;  /* of a material, in all */
    bool drives;      /* an activity follows its calendar */
    int member;       /* an id */
    int first_worker; /* an index, or -1 if it is a thing */
    int next_worker;  /* who is put on record next, from 0 */
};

struct assignment {
    int supply;
    double units, quantity, cost;
};

struct assignments {
    struct assignment *items;
    int count;
};

struct crew {
    struct p6_reader *reader;
    struct supply *supplies;
    int supply_count;
    struct names resources, roles; /* by key, to supplies */
    struct assignments *by_row;
    struct tally partial, raised, crowded, other_rates, unused_calendars, other_calendars, dear,
        late;
};

static struct assignment *assign(struct crew *crew, int row, const char *key, bool is_role,
                                 struct p6_record source)
{
    struct p6_reader *reader = crew->reader;
    struct names *known = is_role ? &crew->roles : &crew->resources;
    if (names_find(known, key) < 0) {
        const struct p6_record record = p6_find(reader->file, is_role ? P6_ROLES : P6_RSRC, key);
        const struct p6_record typed = *p6_text(record, "rsrc_type") ? record : source;
        const char *name = p6_text(record, "rsrc_name rsrc_short_name role_name role_short_name");
        key = arena_text(&reader->outline.arena, key, strlen(key));
        names_add(known, key, crew->supply_count);
        PUSH(crew->supplies, crew->supply_count,
             (struct supply){.name = *name ? name : key,
                             .record = record,
                             .rate = is_role ? p6_find(reader->file, P6_ROLERATE, key)
                                             : (struct p6_record){0},
                             .kind = p6_is(typed, "rsrc_type", "rtmat material")     ? MATERIAL
                                     : p6_is(typed, "rsrc_type", "rtequip nonlabor") ? EQUIPMENT
                                                                                     : LABOUR,
                             .first_worker = -1});
    }
    const int supply = names_find(known, key);
    struct assignments *list = &crew->by_row[row];
    for (int i = 0; i < list->count; i++) {
        if (list->items[i].supply == supply) {
            return &list->items[i];
        }
    }
    if (crew->supply_count > WORKER_LIMIT + RESOURCE_LIMIT) {
        p6_refuse(reader, source, "the project is over the limit of 1,000 workers or resources");
    }
    PUSH(list->items, list->count, (struct assignment){.supply = supply});
    return &list->items[list->count - 1];
}

/* What has been spent and is still to be, or else the budget. */
static double cost_of(struct p6_reader *reader, struct p6_record record)
{
    return *p6_text(record, "remain_cost")
               ? p6_number(reader, record, "remain_cost", 0) +
                     p6_number(reader, record, "act_reg_cost act_cost", 0) +
                     p6_number(reader, record, "act_ot_cost", 0)
               : p6_number(reader, record, "total_cost target_cost", 0);
}

static void read_assignment(struct crew *crew, int row, struct p6_record record)
{
    struct p6_reader *reader = crew->reader;
    const bool is_role = !*p6_text(record, "rsrc_id");
    struct assignment *assignment =
        assign(crew, row, p6_text(record, "rsrc_id role_id"), is_role, record);
    const bool waits = !reader->outline.plan->tasks[row]->progress.stage;
    assignment->cost += cost_of(reader, record);
    assignment->quantity += p6_number(reader, record, "target_qty", 0);
    /* A workbook spells units per time as its user's settings have it, so they cannot be trusted.
     */
    if (reader->file->is_workbook) {
        assignment->units = 1;
        return;
    }
    const double left = p6_number(reader, record, "remain_qty_per_hr", 0);
    assignment->units += left > 0 ? left : p6_number(reader, record, "target_qty_per_hr", 1);
    crew->supplies[assignment->supply].drives |=
        p6_is(reader->activities[row].record, "task_type", "ttrsrc");
    if (waits && p6_number(reader, record, "target_lag_drtn_hr_cnt", 0) > 0) {
        tally_add(&crew->late, reader->outline.plan->tasks[row]->name, p6_position(record));
    }
}

static void read_assignments(struct crew *crew)
{
    struct p6_reader *reader = crew->reader;
    bool tabled = false;
    EACH_RECORD (record, reader->file, P6_TASKRSRC) {
        const int row = p6_row(reader, record, "task_id");
        tabled = true;
        if (row >= 0 && !reader->failed && *p6_text(record, "rsrc_id role_id") &&
            !p6_is(record, "delete_record_flag", "d")) {
            read_assignment(crew, row, record);
        }
    }
    for (int row = 0; !tabled && row < reader->activity_count; row++) {
        const struct p6_record record = reader->activities[row].record;
        struct pieces names = pieces_split(p6_text(record, "resource_list"), ',');
        for (int i = 0; !reader->failed && i < names.count; i++) {
            assign(crew, row, names.items[i], false, record)->units = 1;
        }
        pieces_free(&names);
    }
}

static int whole_units(double units)
{
    return (int)lround(CLAMP(units, 1, CAPACITY_LIMIT));
}

static void measure_demand(struct crew *crew)
{
    const struct p6_reader *reader = crew->reader;
    for (int row = 0; row < reader->activity_count; row++) {
        for (int i = 0; i < crew->by_row[row].count; i++) {
            const struct assignment *assignment = &crew->by_row[row].items[i];
            struct supply *supply = &crew->supplies[assignment->supply];
            supply->units = MAX(supply->units, whole_units(assignment->units));
            supply->quantity += MAX(assignment->quantity, 0);
        }
    }
}

/* The rate in force where the work goes on, or else the first. */
static void choose_rates(struct crew *crew)
{
    struct p6_reader *reader = crew->reader;
    const struct site *site = reader->outline.plan->site;
    const int64_t now = site->now.kind ? site->now.value : site->start.value;
    EACH_RECORD (rate, reader->file, P6_RSRCRATE) {
        const int index = names_find(&crew->resources, p6_text(rate, "rsrc_id"));
        if (index < 0 || index >= crew->supply_count) {
            continue;
        }
        struct supply *supply = &crew->supplies[index];
        const int64_t from = p6_moment(reader, rate, "start_date").value;
        const int64_t held = p6_moment(reader, supply->rate, "start_date").value;
        if (supply->rate.table && MAX(from, held) > now &&
            MAX(from, held) <= reader->last_day * DAY) {
            tally_add(&crew->other_rates, supply->name, p6_position(rate));
        }
        if (!supply->rate.table || (held > now ? from < held : from > held && from <= now)) {
            supply->rate = rate;
        }
    }
}

/* P6 lets a resource's calendar move only resource-dependent activities. Personal leave is kept. */
static void give_calendar(struct crew *crew, const struct supply *supply, struct member *worker)
{
    struct p6_reader *reader = crew->reader;
    const char *id = p6_text(supply->record, "clndr_id");
    const struct p6_calendar *calendar = p6_calendar(reader, id);
    const bool personal =
        p6_is(p6_find(reader->file, P6_CALENDAR, id), "clndr_type", "carsrc") &&
        memcmp(&calendar->days.week, &reader->site->days.week, sizeof(struct week)) == 0;
    if (supply->drives || personal) {
        workdays_give_worker(&calendar->days, &reader->site->days, reader->outline.plan, worker);
    } else if (!calendar->is_like_site) {
        tally_add(&crew->unused_calendars, worker->name, p6_position(supply->record));
    }
}

static void add_workers(struct crew *crew, struct supply *supply)
{
    struct p6_reader *reader = crew->reader;
    struct outline *outline = &reader->outline;
    struct members *workers = &outline->plan->workers;
    const struct position at = p6_position(supply->record);
    const double rate = p6_number(reader, supply->rate, "cost_per_qty", 0) *
                        (double)plan_timebase(outline->plan).day_hours;
    const int trade = supply->units > 1
                          ? outline_add_member(outline, &outline->plan->trades, supply->name, at)
                          : 0;
    struct text name = {0};
    reader->failed |= supply->units > 1 && !trade;
    supply->first_worker = workers->count;
    for (int number = 1; !reader->failed && number <= supply->units; number++) {
        text_clear(&name);
        if (trade) {
            trade_add_numbered(&name, plan_member(outline->plan, trade)->name, number);
        }
        const int id =
            outline_add_member(outline, workers, trade ? text_string(&name) : supply->name, at);
        if (!id) {
            reader->failed = true;
            break;
        }
        struct member *worker = plan_change_member(workers, workers->count - 1);
        supply->member = trade ? trade : id;
        worker->has_rate = rate >= 1 && rate <= (double)DECIMAL_LIMIT * DECIMAL_ONE;
        worker->rate = worker->has_rate ? llround(rate) : 0;
        if (trade) {
            trade_set_speed(worker, trade, DECIMAL_ONE);
        }
        give_calendar(crew, supply, worker);
    }
    text_free(&name);
}

static void add_thing(struct crew *crew, struct supply *supply)
{
    struct outline *outline = &crew->reader->outline;
    struct members *things = &outline->plan->resources;
    supply->member = outline_add_member(outline, things, supply->name, p6_position(supply->record));
    if (!supply->member) {
        crew->reader->failed = true;
        return;
    }
    struct member *thing = plan_change_member(things, things->count - 1);
    thing->has_stock = supply->kind == MATERIAL;
    thing->capacity = !thing->has_stock && supply->units > 1 ? supply->units : 0;
}

static void add_members(struct crew *crew)
{
    struct p6_reader *reader = crew->reader;
    for (int i = 0; !reader->failed && i < crew->supply_count; i++) {
        struct supply *supply = &crew->supplies[i];
        const double most = p6_number(reader, supply->rate, "max_qty_per_hr", 0);
        if (supply->kind != MATERIAL && most > 0 && whole_units(most) < supply->units) {
            tally_add(&crew->raised, supply->name, p6_position(supply->rate));
        }
        supply->units = MAX(supply->units, whole_units(most));
        const int room =
            WORKER_LIMIT - reader->outline.plan->workers.count - (crew->supply_count - i - 1);
        if (supply->kind == LABOUR &&
            (supply->units == 1 || supply->units <= MIN(HELPER_LIMIT, room))) {
            add_workers(crew, supply);
        } else if (supply->kind != MATERIAL ||
                   (supply->quantity > 0 && supply->quantity < DECIMAL_LIMIT - 1)) {
            add_thing(crew, supply);
        } else if (supply->quantity > 0) {
            import_omit(reader->outline.import, p6_position(supply->record),
                        "the quantities of '%.60s', which come to over 1,000,000", supply->name);
        }
    }
}

/* A role that is already the name of a member adds nothing. */
static void give_role(struct crew *crew, struct p6_record holder, struct names *trades)
{
    struct outline *outline = &crew->reader->outline;
    const int index = names_find(&crew->resources, p6_text(holder, "rsrc_id"));
    const char *name =
        p6_text(p6_find(crew->reader->file, P6_ROLES, p6_text(holder, "role_id")), "role_name");
    if (index < 0 || index >= crew->supply_count || !*name ||
        crew->supplies[index].first_worker < 0) {
        return;
    }
    if (!outline_find_member(outline, name) && outline->plan->trades.count < TRADE_LIMIT) {
        names_add(trades, name,
                  outline_add_member(outline, &outline->plan->trades, name, p6_position(holder)));
    }
    const struct supply *supply = &crew->supplies[index];
    for (int i = 0; names_find(trades, name) > 0 && i < supply->units; i++) {
        trade_set_speed(plan_change_member(&outline->plan->workers, supply->first_worker + i),
                        names_find(trades, name), DECIMAL_ONE);
    }
}

static void give_roles(struct crew *crew)
{
    struct names trades = {0};
    EACH_RECORD (record, crew->reader->file, P6_RSRC) {
        give_role(crew, record, &trades);
    }
    EACH_RECORD (record, crew->reader->file, P6_RSRCROLE) {
        give_role(crew, record, &trades);
    }
    names_free(&trades);
}

static void add_cost(struct crew *crew, struct task *task, double cost)
{
    if (cost < 0 || cost + (double)task->cost / DECIMAL_ONE > DECIMAL_LIMIT) {
        tally_add(&crew->dear, task->name, task->at);
    } else {
        task->cost += llround(cost * DECIMAL_ONE);
    }
}

/* The file does not say who of a trade did the work, so they take turns. */
static int next_on_record(const struct crew *crew, struct supply *supply)
{
    supply->next_worker = (supply->next_worker + 1) % supply->units;
    return crew->reader->outline.plan->workers.items[supply->first_worker + supply->next_worker]
        ->id;
}

static void add_people(struct crew *crew, struct task *task, struct supply *supply, int count,
                       int *helpers)
{
    if (task->staffing != STAFF_LISTED) {
        task->staffing = STAFF_LISTED;
        crew->reader->failed |=
            !outline_add_time(&crew->reader->outline, task, supply->member, task->amount);
        task->amount = (struct amount){0};
        task->progress.worker = task->progress.stage ? next_on_record(crew, supply) : 0;
        count--;
    }
    if (supply->units > 1) {
        if (*helpers + count > HELPER_LIMIT) {
            tally_add(&crew->crowded, task->name, task->at);
            count = HELPER_LIMIT - *helpers;
        }
        *helpers += count;
        for (int i = 0; task->progress.stage && i < count; i++) {
            task->progress.helpers.ids[task->progress.helpers.count++] =
                next_on_record(crew, supply);
        }
    }
    if (count) {
        PUSH(task->needs, task->need_count,
             (struct need){supply->member, (decimal)count * DECIMAL_ONE});
    }
}

static void add_use(struct crew *crew, struct task *task, const struct supply *supply,
                    decimal amount)
{
    struct plan *plan = crew->reader->outline.plan;
    if (!supply->member || amount <= 0) {
        return;
    }
    PUSH(task->needs, task->need_count, (struct need){supply->member, amount});
    if (supply->kind == MATERIAL) {
        plan_change_member(&plan->resources,
                           plan_member_index(plan, &plan->resources, supply->member))
            ->stock += amount;
    }
}

static void staff(struct crew *crew, int row)
{
    struct p6_reader *reader = crew->reader;
    const struct p6_activity *activity = &reader->activities[row];
    const struct p6_calendar *calendar = activity->calendar;
    struct task *task = plan_change_task(reader->outline.plan, row);
    int helpers = 0;
    task->staffing = STAFF_NOBODY;
    task->amount = p6_amount(reader, calendar, activity->length, false);
    for (int i = 0; i < crew->by_row[row].count; i++) {
        const struct assignment *assignment = &crew->by_row[row].items[i];
        struct supply *supply = &crew->supplies[assignment->supply];
        const int units = whole_units(assignment->units);
        const bool is_people = supply->first_worker >= 0;
        if (supply->kind != MATERIAL && activity->length &&
            fabs(assignment->units - units) > 0.01) {
            tally_add(&crew->partial, task->name, task->at);
        }
        if (is_people) {
            add_people(crew, task, supply, units, &helpers);
        } else {
            add_use(crew, task, supply,
                    supply->kind == MATERIAL ? llround(assignment->quantity * DECIMAL_ONE)
                                             : (decimal)units * DECIMAL_ONE);
        }
        if (!is_people || !reader->outline.plan->workers.items[supply->first_worker]->has_rate) {
            add_cost(crew, task, assignment->cost);
        }
    }
    if (calendar->is_like_site || !activity->length || task->progress.stage == STAGE_DONE) {
        return;
    }
    if (calendar->never_stops && task->staffing == STAFF_NOBODY) {
        const struct timebase base = plan_timebase(reader->outline.plan);
        const int64_t left = amount_ticks(task->progress.left, &base, WORKING_TIME);
        task->staffing = STAFF_ELAPSED;
        task->amount = p6_amount(reader, calendar, activity->length, true);
        task->progress.left =
            left ? p6_amount(reader, reader->site, left, true) : task->progress.left;
    } else {
        tally_add(&crew->other_calendars, task->name, task->at);
    }
}

static void report(const struct crew *crew)
{
    struct import *import = crew->reader->outline.import;
    if (crew->raised.count) {
        import_tell(import, "raised the units of %s to what one activity asks",
                    tally_label(&crew->raised).text);
    }
    if (crew->partial.count) {
        import_omit(import, crew->partial.at,
                    "parts of a unit, on %s; a task holds whole people, and pays them so",
                    tally_label(&crew->partial).text);
    }
    if (crew->late.count) {
        import_omit(import, crew->late.at, "the lags of assignments, on %s",
                    tally_label(&crew->late).text);
    }
    if (crew->crowded.count) {
        import_omit(import, crew->crowded.at, "helpers past the limit of %d, on %s", HELPER_LIMIT,
                    tally_label(&crew->crowded).text);
    }
    if (crew->other_rates.count) {
        import_omit(import, crew->other_rates.at, "later changes to the rates and units of %s",
                    tally_label(&crew->other_rates).text);
    }
    if (crew->other_calendars.count) {
        import_omit(import, crew->other_calendars.at,
                    "the own calendars of %s; the same number of days is worked on the site's",
                    tally_label(&crew->other_calendars).text);
    }
    if (crew->unused_calendars.count) {
        import_omit(import, crew->unused_calendars.at,
                    "the calendars of %s, which move none of their activities in P6 either",
                    tally_label(&crew->unused_calendars).text);
    }
    if (crew->dear.count) {
        import_omit(import, crew->dear.at,
                    "costs that are negative or bring a task over 1,000,000, on %s",
                    tally_label(&crew->dear).text);
    }
}

void p6_read_crew(struct p6_reader *reader)
{
    struct crew crew = {.reader = reader,
                        .supplies = NEW(struct supply, 0),
                        .by_row = NEW(struct assignments, reader->activity_count)};
    read_assignments(&crew);
    measure_demand(&crew);
    choose_rates(&crew);
    add_members(&crew);
    if (!reader->failed) {
        give_roles(&crew);
    }
    for (int row = 0; row < reader->activity_count; row++) {
        if (!reader->failed && reader->activities[row].record.table) {
            staff(&crew, row);
        }
        free(crew.by_row[row].items);
    }
    EACH_RECORD (expense, reader->file, P6_PROJCOST) {
        const int row = p6_row(reader, expense, "task_id");
        if (row >= 0 && !p6_is(expense, "delete_record_flag", "d")) {
            add_cost(&crew, plan_change_task(reader->outline.plan, row), cost_of(reader, expense));
        }
    }
    report(&crew);
    free(crew.by_row);
    free(crew.supplies);
    names_free(&crew.resources);
    names_free(&crew.roles);
}
