#include "io/project/read_resources.h"

#include "io/project/read_calendars.h"
#include "plan/trades.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* More units than this are a pool, not people to be told apart. */
enum { TEAM_LIMIT = 50 };

const struct mspdi_resource *mspdi_assigned(const struct mspdi_reader *reader,
                                            const struct node *assignment)
{
    const int index = names_find(&reader->resource_uids, xml_text(assignment, "ResourceUID"));
    return index < 0 ? NULL : &reader->resources[index];
}

double mspdi_units(struct mspdi_reader *reader, const struct node *assignment)
{
    const double units = mspdi_number(reader, assignment, "Units", 1);
    /* A material that is used at so much a day has its whole quantity as hours of work. */
    if (mspdi_assigned(reader, assignment)->kind == KIND_MATERIAL &&
        (!mspdi_flag(assignment, "HasFixedRateUnits", true) ||
         mspdi_code(reader, assignment, "RateScale", 0))) {
        const double work = mspdi_work(reader, assignment, "Work");
        return work > 0 ? work / HOUR : MAX(units, 0);
    }
    return MAX(units, 0);
}

int mspdi_heads(double units)
{
    const double rounding = 0.005;
    return (int)CLAMP(ceil(units - rounding), 1, CAPACITY_LIMIT);
}

/* Takes the rates of table A that are in force when the work that is left begins. */
static void read_rates(struct mspdi_reader *reader, struct mspdi_resource *resource)
{
    const struct moment status = mspdi_instant(reader, reader->project, "StatusDate");
    const struct moment finish = mspdi_instant(reader, reader->project, "FinishDate");
    const int64_t start = reader->outline.plan->site->start.value;
    const int64_t today = (date_day_of(status.kind ? MAX(status.value, start) : start) + 1) * DAY;
    const struct node *current = resource->node;
    int64_t since = INT64_MIN;
    int periods = 0;
    EACH_ELEMENT (rate, xml_child(resource->node, "Rates"), "Rate") {
        const struct moment from = mspdi_instant(reader, rate, "RatesFrom");
        if (mspdi_code(reader, rate, "RateTable", 0) != 0) {
            continue;
        }
        if (from.value < today && from.value >= since) {
            current = rate;
            since = from.value;
        }
        periods += from.value >= start + DAY && (!finish.kind || from.value < finish.value);
    }
    resource->rate = mspdi_number(reader, current, "StandardRate", 0);
    resource->per_use = mspdi_number(reader, current, "CostPerUse", 0) / HUNDREDTHS;
    if (periods) {
        import_omit(reader->import, resource->node->at,
                    "that the rate of '%s' changes during the job; it is %g throughout",
                    resource->name, resource->rate);
    }
}

static void list_resource(struct mspdi_reader *reader, const struct node *node)
{
    const char *uid = xml_text(node, "UID");
    const int type = mspdi_code(reader, node, "Type", RESOURCE_WORK);
    struct mspdi_resource resource = {.node = node, .name = xml_text(node, "Name")};
    if (reader->failed || !*resource.name || mspdi_flag(node, "IsNull", false)) {
        return;
    }
    if (names_find(&reader->resource_uids, uid) >= 0) {
        mspdi_refuse(reader, node, "two resources have the UID '%.40s'", uid);
        return;
    }
    if (type > RESOURCE_WORK || mspdi_flag(node, "IsCostResource", false)) {
        resource.kind = KIND_COST;
    } else if (type != RESOURCE_WORK) {
        resource.kind = KIND_MATERIAL;
    } else if (string_equal(xml_text(node, "Group"), MSPDI_EQUIPMENT)) {
        resource.kind = KIND_EQUIPMENT;
    }
    read_rates(reader, &resource);
    names_add(&reader->resource_uids, uid, reader->resource_count);
    PUSH(reader->resources, reader->resource_count, resource);
}

/* The number that a line of the notes gives after these words, or -1. */
static decimal noted_number(const struct node *node, const char *words)
{
    const char *notes = xml_text(node, "Notes");
    const char *cursor = string_starts(notes, words) ? notes + strlen(words) : "";
    decimal number = 0;
    return *cursor && decimal_scan(&cursor, &number, &(struct error){0}) ? number : -1;
}

static struct member *add_member(struct mspdi_reader *reader, struct members *members,
                                 const char *name, const struct node *node)
{
    if (reader->failed || !outline_add_member(&reader->outline, members, name, node->at)) {
        reader->failed = true;
        return NULL;
    }
    return plan_change_member(members, members->count - 1);
}

static void add_thing(struct mspdi_reader *reader, struct mspdi_resource *resource,
                      struct member rules)
{
    struct member *thing =
        add_member(reader, &reader->outline.plan->resources, resource->name, resource->node);
    if (thing) {
        resource->id = thing->id;
        thing->capacity = rules.capacity;
        thing->people = rules.people;
        thing->has_stock = rules.has_stock;
        thing->stock = rules.stock;
    }
}

static void add_material(struct mspdi_reader *reader, struct mspdi_resource *resource)
{
    const decimal noted = noted_number(resource->node, MSPDI_STOCK_NOTE);
    if (resource->total_units > DECIMAL_LIMIT ||
        reader->outline.plan->resources.count == RESOURCE_LIMIT) {
        import_omit(reader->import, resource->node->at,
                    "the quantities of '%s', which are over a limit; their cost is kept",
                    resource->name);
        return;
    }
    const decimal used = llround(resource->total_units * DECIMAL_ONE);
    if (noted < 0 && used) {
        import_tell(reader->import, "the stock of '%s' is what its tasks use, %s", resource->name,
                    decimal_label(used).text);
    }
    add_thing(reader, resource,
              (struct member){.has_stock = true, .stock = noted < 0 ? used : noted});
}

/* The time before each period of availability is leave. */
static void read_availability(struct mspdi_reader *reader, const struct mspdi_resource *resource,
                              struct member *worker, bool remarks)
{
    const struct node *periods = xml_child(resource->node, "AvailabilityPeriods");
    const struct node *first = xml_child(periods, "AvailabilityPeriod");
    const int64_t origin = date_day_of(reader->base.origin);
    const int64_t horizon = origin + DATED_LIMIT / DAY;
    int64_t day = origin;
    bool varies = false;
    for (const struct node *period = first ? first : resource->node; period;
         period = first ? xml_next(period->next, "AvailabilityPeriod") : NULL) {
        const struct moment from = mspdi_instant(reader, period, "AvailableFrom");
        const struct moment to = mspdi_instant(reader, period, "AvailableTo");
        const double units = mspdi_number(reader, period, "AvailableUnits", resource->units);
        const int64_t back = MIN(date_day_of(from.value), horizon);
        if (units <= 0 && first) {
            continue;
        }
        if (from.kind && back > day) {
            PUSH(worker->away.items, worker->away.count,
                 (struct period){{MOMENT_DATE, UNIT_PLAIN, day * DAY},
                                 {MOMENT_DATE, UNIT_PLAIN, (back - 1) * DAY}});
        }
        varies |= units != resource->units;
        day = MAX(day, to.kind ? date_day_of(to.value) + 1 : horizon);
    }
    /* MS Project spells "always" as until 2049 or later. */
    if (remarks && day < horizon && date_from_days(day).year < 2049) {
        import_omit(reader->import, resource->node->at,
                    "that '%s' is not available from %s on; book leave if the job runs so long",
                    resource->name, date_iso_label(day).text);
    }
    if (remarks && varies) {
        import_omit(reader->import, resource->node->at,
                    "that the units of '%s' change with time; they are %g throughout",
                    resource->name, resource->units);
    }
}

static void add_worker(struct mspdi_reader *reader, struct mspdi_resource *resource,
                       const char *name)
{
    struct plan *plan = reader->outline.plan;
    struct member *worker = add_member(reader, &plan->workers, name, resource->node);
    const struct amount thousand = {DECIMAL_ONE * DECIMAL_ONE, UNIT_PLAIN};
    const double rate =
        resource->rate * (double)amount_ticks(thousand, &reader->base, WORKING_TIME) / HOUR;
    if (!worker) {
        return;
    }
    const bool is_first = plan->workers.count - 1 == resource->first_worker;
    if (rate >= 0 && rate <= (double)DECIMAL_LIMIT * DECIMAL_ONE) {
        worker->rate = llround(rate);
        worker->has_rate = worker->rate > 0;
    } else if (is_first) {
        import_omit(reader->import, resource->node->at,
                    "the rate of '%s', which is not from 0 to 1,000,000", resource->name);
    }
    if (resource->id) {
        trade_set_speed(worker, resource->id, DECIMAL_ONE);
    } else {
        resource->id = worker->id;
    }
    mspdi_read_worker_calendar(reader, xml_text(resource->node, "CalendarUID"), worker);
    read_availability(reader, resource, worker, is_first);
}

static void add_team(struct mspdi_reader *reader, struct mspdi_resource *resource)
{
    const struct member *trade =
        add_member(reader, &reader->outline.plan->trades, resource->name, resource->node);
    struct text name = {0};
    resource->id = trade ? trade->id : 0;
    for (int number = 1; trade && number <= resource->heads; number++) {
        text_clear(&name);
        trade_add_numbered(&name, trade->name, number);
        add_worker(reader, resource, text_string(&name));
    }
    text_free(&name);
}

/* `later` resources follow this one, and each may need a worker's place. */
static void add_work_resource(struct mspdi_reader *reader, struct mspdi_resource *resource,
                              int later)
{
    const struct plan *plan = reader->outline.plan;
    const decimal people = noted_number(resource->node, MSPDI_PEOPLE_NOTE) / DECIMAL_ONE;
    resource->units = mspdi_number(reader, resource->node, "MaxUnits", 1);
    const int given = mspdi_heads(floor(resource->units));
    const int used = mspdi_heads(resource->peak_units);
    resource->heads = MAX(given, used);
    resource->first_worker = plan->workers.count;
    if (used > given && people <= 0) {
        import_tell(reader->import, "'%s' counts as %d, which one task needs, though it has %g%%",
                    resource->name, used, 100 * resource->units);
    } else if (resource->units > 0 && resource->units != given) {
        import_omit(reader->import, resource->node->at, "the %g%% of '%s', which counts as %d",
                    100 * resource->units, resource->name, given);
    }
    if (resource->kind == KIND_PEOPLE && resource->heads > 1 &&
        (resource->heads > TEAM_LIMIT || used > HELPER_LIMIT ||
         plan->workers.count + resource->heads + later > WORKER_LIMIT)) {
        import_tell(reader->import, "'%s' is a resource of %d units, on the site's calendar",
                    resource->name, resource->heads);
        resource->kind = KIND_EQUIPMENT;
    }
    if (resource->kind == KIND_EQUIPMENT) {
        add_thing(reader, resource,
                  people > 0
                      ? (struct member){.people = given}
                      : (struct member){.capacity = resource->heads > 1 ? resource->heads : 0});
    } else if (resource->heads > 1) {
        add_team(reader, resource);
    } else {
        add_worker(reader, resource, resource->name);
    }
}

void mspdi_read_resources(struct mspdi_reader *reader)
{
    EACH_ELEMENT (node, xml_child(reader->project, "Resources"), "Resource") {
        list_resource(reader, node);
    }
    EACH_ELEMENT (node, xml_child(reader->project, "Assignments"), "Assignment") {
        const int index = names_find(&reader->resource_uids, xml_text(node, "ResourceUID"));
        if (index >= 0) {
            struct mspdi_resource *resource = &reader->resources[index];
            const double units = mspdi_units(reader, node);
            resource->peak_units = MAX(resource->peak_units, units);
            resource->total_units += round(units * DECIMAL_ONE) / DECIMAL_ONE;
        }
    }
    for (int i = 0; !reader->failed && i < reader->resource_count; i++) {
        struct mspdi_resource *resource = &reader->resources[i];
        if (resource->kind == KIND_MATERIAL) {
            add_material(reader, resource);
        } else if (resource->kind != KIND_COST) {
            add_work_resource(reader, resource, reader->resource_count - 1 - i);
        }
    }
}
