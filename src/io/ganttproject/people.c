#include "io/ganttproject/people.h"

#include "io/outline/tally.h"
#include "plan/trades.h"

#include <math.h>
#include <stdlib.h>

struct people {
    struct gan_reader *reader;
    struct names workers; /* by the file's id, to an index */
    struct names roles;   /* by the file's id, to an index of `role_names` */
    const char **role_names;
    int role_count;
};

static void add_role(struct people *people, const char *id, const char *name)
{
    if (*name && names_find(&people->roles, id) < 0) {
        names_add(&people->roles, id, people->role_count);
        PUSH(people->role_names, people->role_count, name);
    }
}

static void list_roles(struct people *people)
{
    /* The file names these only by their number. */
    static const char *const built_in[][2] = {
        {"Default:1", "Project manager"},
        {"SoftwareDevelopment:2", "Developer"},
        {"SoftwareDevelopment:3", "Doc writer"},
        {"SoftwareDevelopment:4", "Tester"},
        {"SoftwareDevelopment:5", "Graphic designer"},
        {"SoftwareDevelopment:6", "Doc translator"},
        {"SoftwareDevelopment:7", "Packager"},
        {"SoftwareDevelopment:8", "Analysis"},
        {"SoftwareDevelopment:9", "Web designer"},
    };
    EACH_ELEMENT (set, people->reader->project, "roles") {
        EACH_ELEMENT (role, set, "role") {
            add_role(people, xml_text(role, "@id"), xml_text(role, "@name"));
        }
    }
    for (int i = 0; i < COUNT(built_in); i++) {
        add_role(people, built_in[i][0], built_in[i][1]);
    }
}

/* A role that a worker is named after adds nothing. */
static void give_role(const struct people *people, int worker, const struct node *node)
{
    struct outline *outline = &people->reader->outline;
    const int role = names_find(&people->roles, xml_text(node, "@function"));
    if (role < 0 || people->reader->failed) {
        return;
    }
    int trade = outline_find_member(outline, people->role_names[role]);
    if (!trade) {
        trade =
            outline_add_member(outline, &outline->plan->trades, people->role_names[role], node->at);
        people->reader->failed = !trade;
    }
    if (trade && plan_member(outline->plan, trade)->is_trade) {
        trade_set_speed(plan_change_member(&outline->plan->workers, worker), trade, DECIMAL_ONE);
    }
}

static void read_resources(struct people *people)
{
    struct gan_reader *reader = people->reader;
    struct outline *outline = &reader->outline;
    struct members *workers = &outline->plan->workers;
    const struct node *resources = xml_child(reader->project, "resources");
    struct tally with_details = {0};
    EACH_ELEMENT (node, resources, "resource") {
        const char *id = xml_text(node, "@id");
        reader->failed =
            reader->failed ||
            (names_find(&people->workers, id) >= 0 &&
             !fail_at(outline->error, node->at, "two resources have the id '%.40s'", id)) ||
            !outline_add_member(outline, workers, xml_text(node, "@name"), node->at);
        if (reader->failed) {
            return;
        }
        names_add(&people->workers, id, workers->count - 1);
        struct member *worker = plan_change_member(workers, workers->count - 1);
        worker->rate = llround(
            gan_number(reader, xml_child(node, "rate"), "@value", 0, DECIMAL_LIMIT) * DECIMAL_ONE);
        worker->has_rate = worker->rate > 0;
        if (*xml_text(node, "@contacts") || *xml_text(node, "@phone") ||
            xml_child(node, "custom-property")) {
            tally_add(&with_details, worker->name, node->at);
        }
    }
    int worker = 0;
    EACH_ELEMENT (node, resources, "resource") {
        give_role(people, worker++, node);
    }
    if (with_details.count) {
        import_omit(outline->import, with_details.at, "the contact details and own columns of %s",
                    tally_label(&with_details).text);
    }
}

static void read_vacations(const struct people *people)
{
    struct gan_reader *reader = people->reader;
    struct plan *plan = reader->outline.plan;
    const int64_t origin = plan->site->start.value;
    EACH_ELEMENT (node, xml_child(reader->project, "vacations"), "vacation") {
        const int worker = names_find(&people->workers, xml_text(node, "@resourceid"));
        struct period away = {gan_date(reader, node, "@start"), gan_date(reader, node, "@end")};
        /* The end is the day on which they are back. */
        away.to = moment_of_day(date_day_of(MAX(away.to.value - DAY, away.from.value)));
        away.from.value = MAX(away.from.value, origin - DATED_LIMIT + DAY);
        away.to.value = MIN(away.to.value, origin + DATED_LIMIT - DAY);
        if (worker >= 0 && away.from.kind && away.from.value <= away.to.value) {
            struct periods *periods = &plan_change_member(&plan->workers, worker)->away;
            PUSH(periods->items, periods->count, away);
        }
    }
}

static void join_crew(struct gan_task *task, int worker, bool leads)
{
    for (int i = 0; i < task->crew_count; i++) {
        if (task->crew[i] == worker) {
            return;
        }
    }
    PUSH(task->crew, task->crew_count, worker);
    if (leads) {
        memory_move_item(task->crew, sizeof *task->crew, task->crew_count - 1, 0);
    }
}

static void read_allocations(const struct people *people)
{
    struct gan_reader *reader = people->reader;
    const struct outline *outline = &reader->outline;
    struct tally on_summary = {0};
    struct tally idle = {0};
    struct tally partial = {0};
    EACH_ELEMENT (node, xml_child(reader->project, "allocations"), "allocation") {
        const int row = names_find(&reader->rows, xml_text(node, "@task-id"));
        const int worker = names_find(&people->workers, xml_text(node, "@resource-id"));
        const double load =
            *xml_text(node, "@load") ? gan_number(reader, node, "@load", 0, DECIMAL_LIMIT) : 100;
        if (row < 0 || worker < 0) {
            continue;
        }
        const char *name = outline->plan->tasks[row]->name;
        give_role(people, worker, node);
        if (outline_is_summary(outline, row)) {
            tally_add(&on_summary, name, node->at);
        } else if (load == 0) {
            tally_add(&idle, name, node->at);
        } else {
            join_crew(&reader->tasks[row], outline->plan->workers.items[worker]->id,
                      gan_flag(node, "@responsible"));
            if (load != 100 && reader->tasks[row].days) {
                tally_add(&partial, name, node->at);
            }
        }
    }
    if (on_summary.count) {
        import_omit(outline->import, on_summary.at, "assignments to summaries, on %s",
                    tally_label(&on_summary).text);
    }
    if (idle.count) {
        import_omit(outline->import, idle.at, "assignments with a load of 0, on %s",
                    tally_label(&idle).text);
    }
    if (partial.count) {
        import_omit(
            outline->import, partial.at,
            "loads other than 100%%, on %s; a task holds its people fully, and pays them so",
            tally_label(&partial).text);
    }
}

void gan_read_people(struct gan_reader *reader)
{
    struct people people = {.reader = reader};
    list_roles(&people);
    read_resources(&people);
    read_vacations(&people);
    read_allocations(&people);
    names_free(&people.workers);
    names_free(&people.roles);
    free(people.role_names);
}
