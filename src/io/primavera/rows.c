#include "io/primavera/rows.h"

#include "base/sort.h"
#include "io/outline/chosen.h"
#include "io/outline/tally.h"

#include <stdlib.h>
#include <string.h>

/* In a workbook, a WBS code begins with the project's id. */
static const char *project_of(struct p6_reader *reader, struct p6_record activity)
{
    const char *code = p6_text(activity, "wbs_id");
    return !reader->file->is_workbook || *p6_text(activity, "proj_id")
               ? p6_text(activity, "proj_id")
               : arena_text(&reader->outline.arena, code, strcspn(code, "."));
}

/* Gives the chosen project's id, or NULL. */
static const char *choose_project(struct p6_reader *reader)
{
    const struct p6_file *file = reader->file;
    struct names known = {0};
    struct candidate *candidates = NEW(struct candidate, 0);
    const char **ids = NEW(const char *, 0);
    int count = 0;
    int id_count = 0;
    EACH_RECORD (activity, file, P6_TASK) {
        const char *id = project_of(reader, activity);
        const struct p6_record project = p6_find(file, P6_PROJECT, id);
        const char *name = p6_text(project, "proj_short_name");
        if (names_find(&known, id) < 0) {
            names_add(&known, id, count);
            PUSH(candidates, count, (struct candidate){*name ? name : id, NULL, 0});
            PUSH(ids, id_count, id);
        }
        /* A baseline is a copy of a project, and is read only by name. */
        candidates[names_find(&known, id)].size += !*p6_text(project, "orig_proj_id");
    }
    EACH_RECORD (project, file, P6_PROJECT) {
        const char *id = p6_text(project, "proj_id");
        if (count && names_find(&known, id) < 0) {
            names_add(&known, id, count);
            PUSH(candidates, count,
                 (struct candidate){p6_text(project, "proj_short_name"), NULL, -1});
            PUSH(ids, id_count, id);
        }
    }
    static const enum p6_table_id details[] = {P6_TASKPRED, P6_TASKRSRC};
    for (int i = 0; i < COUNT(details); i++) {
        EACH_RECORD (record, file, details[i]) {
            const int index = names_find(&known, p6_text(record, "proj_id"));
            if (index >= 0 && index < count && candidates[index].size > 0) {
                candidates[index].size++;
            }
        }
    }
    EACH_RECORD (node, file, P6_PROJWBS) {
        const int index = names_find(&known, p6_text(node, "proj_id"));
        if (index >= 0 && index < count && p6_is(node, "proj_node_flag", "y")) {
            candidates[index].alias = p6_text(node, "wbs_name");
        }
    }
    const int chosen = count ? chosen_project(&reader->outline, candidates, count, "project") : -1;
    const char *id = chosen < 0 ? NULL : ids[chosen];
    if (!count) {
        p6_refuse(reader, (struct p6_record){0},
                  "the file has no activities; export a project that has");
    } else if (id) {
        const char *alias = candidates[chosen].alias;
        const char *name = alias && *alias ? alias : candidates[chosen].name;
        reader->project = p6_find(file, P6_PROJECT, id);
        plan_change_site(reader->outline.plan)->name =
            *name ? string_copy(outline_name(&reader->outline, name, p6_position(reader->project)))
                  : NULL;
    }
    reader->failed |= !id;
    names_free(&known);
    free(candidates);
    free(ids);
    return id;
}

/* Lists by row of PROJWBS, whose row 0 stands for the project. Each ends with 0. */
struct tree {
    struct p6_reader *reader;
    int *first_child, *next_child;
    int *first_activity, *next_activity; /* rows of TASK */
    bool *is_listed;
    int node_count;
};

static void add_row(struct p6_reader *reader, const char *name, int level, struct p6_record record,
                    bool is_activity)
{
    const char *key = is_activity ? p6_key(reader->file, P6_TASK, record) : "";
    if (*key && names_find(&reader->rows, key) >= 0) {
        p6_refuse(reader, record, "two activities have the id '%.40s'", key);
    }
    if (reader->failed || !outline_add(&reader->outline, name, level, p6_position(record))) {
        reader->failed = true;
        return;
    }
    if (*key) {
        names_add(&reader->rows, key, reader->activity_count);
    }
    PUSH(reader->activities, reader->activity_count,
         (struct p6_activity){.record = is_activity ? record : (struct p6_record){0}});
}

/* The outline refuses to grow deep, which ends this recursion. */
static void add_branch(const struct tree *tree, int node, int level)
{
    struct p6_reader *reader = tree->reader;
    for (int row = tree->first_activity[node]; row; row = tree->next_activity[row]) {
        const struct p6_record record = {&reader->file->tables[P6_TASK], row};
        add_row(reader, p6_text(record, "task_name task_code"), level, record, true);
    }
    for (int row = tree->first_child[node]; row && !reader->failed; row = tree->next_child[row]) {
        const struct p6_record record = {&reader->file->tables[P6_PROJWBS], row};
        add_row(reader, p6_text(record, "wbs_name wbs_short_name"), level, record, false);
        add_branch(tree, row, level + 1);
    }
}

static int node_named(const struct p6_file *file, struct p6_record record, const char *field)
{
    const struct p6_record node = p6_find(file, P6_PROJWBS, p6_text(record, field));
    return p6_is(node, "proj_node_flag", "y") ? 0 : node.row;
}

/* Only the nodes that have an activity beneath them, in P6's order. */
static void link_nodes(struct tree *tree, int node_count)
{
    const struct p6_file *file = tree->reader->file;
    struct keyed *order = NEW(struct keyed, node_count);
    int count = 0;
    for (int leaf = 1; leaf < node_count; leaf++) {
        for (int row = tree->first_activity[leaf] ? leaf : 0; row && !tree->is_listed[row];) {
            const struct p6_record node = {&file->tables[P6_PROJWBS], row};
            tree->is_listed[row] = true;
            order[count++] =
                (struct keyed){(int64_t)p6_number(tree->reader, node, "seq_num", 0), 0, row};
            row = node_named(file, node, "parent_wbs_id");
        }
    }
    sort_keyed(order, count);
    for (int i = count - 1; i >= 0; i--) {
        const struct p6_record node = {&file->tables[P6_PROJWBS], order[i].item};
        const int parent = node_named(file, node, "parent_wbs_id");
        tree->next_child[node.row] = tree->first_child[parent];
        tree->first_child[parent] = node.row;
    }
    free(order);
    tree->node_count = count;
}

/* Gives how many there are. */
static int list_activities(struct tree *tree, const char *project)
{
    struct p6_reader *reader = tree->reader;
    const struct p6_table *table = &reader->file->tables[P6_TASK];
    struct tally spanning = {0};
    int count = 0;
    for (struct p6_record record = {table, table->sheet.row_count - 1}; record.row >= table->first;
         record.row--) {
        if (!string_equal(project_of(reader, record), project) ||
            p6_is(record, "delete_record_flag", "d")) {
            continue;
        }
        if (p6_is(record, "task_type", "ttloe ttwbs tthammock levelofeffort wbssummary")) {
            tally_add(&spanning, p6_text(record, "task_name"), p6_position(record));
            continue;
        }
        const int node = node_named(reader->file, record, "wbs_id");
        tree->next_activity[record.row] = tree->first_activity[node];
        tree->first_activity[node] = record.row;
        count++;
    }
    if (spanning.count) {
        import_omit(reader->outline.import, spanning.at,
                    "levels of effort and WBS summaries, which only span other work, with their "
                    "links and resources: %s",
                    tally_label(&spanning).text);
    }
    return count;
}

void p6_read_rows(struct p6_reader *reader)
{
    const char *project = choose_project(reader);
    if (!project) {
        return;
    }
    const int nodes = reader->file->tables[P6_PROJWBS].sheet.row_count + 1;
    struct tree tree = {.reader = reader,
                        .first_child = NEW(int, nodes),
                        .next_child = NEW(int, nodes),
                        .first_activity = NEW(int, nodes),
                        .next_activity = NEW(int, reader->file->tables[P6_TASK].sheet.row_count),
                        .is_listed = NEW(bool, nodes)};
    const int count = list_activities(&tree, project);
    if (!count) {
        p6_refuse(reader, reader->project,
                  "the project '%.60s' has no activities; choose another with --project",
                  p6_text(reader->project, "proj_short_name"));
    }
    link_nodes(&tree, nodes);
    add_branch(&tree, 0, 1);
    if (reader->activity_count != count + tree.node_count) {
        p6_refuse(reader, reader->project,
                  "a part of the WBS lies within itself; export the file again");
    }
    free(tree.first_child);
    free(tree.next_child);
    free(tree.first_activity);
    free(tree.next_activity);
    free(tree.is_listed);
}
