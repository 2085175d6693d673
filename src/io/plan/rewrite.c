#include "io/plan/rewrite.h"

#include "io/plan/tidy.h"
#include "io/plan/write_plan.h"
#include "io/text/source_lines.h"
#include "io/text/syntax.h"

#include <stdlib.h>
#include <string.h>

/* A text this large with no comment was not written by hand, and is quicker to write afresh. */
enum { HANDWRITTEN_LIMIT = 1 << 20 };

struct rewriter {
    struct source_lines lines;
    const struct plan *plan, *old_plan;
    struct arena *arena;
    struct text out;
    struct text homeless; /* comments whose entry has gone */
};

/* One value three times: as it is spelt in the text, and as crewplan would write it then and now.
 */
struct versions {
    struct stretch source;
    const struct node *old, *now;
};

static void copy_lines(struct rewriter *rewriter, int first, int last)
{
    for (int line = first; line <= last; line++) {
        source_add_line(&rewriter->lines, line, 0, &rewriter->out);
    }
}

/* Starts a line at a column, unless it is already there, after a dash. */
static void indent_to(struct text *out, int column)
{
    if (!out->length || out->bytes[out->length - 1] == '\n') {
        text_repeat(out, " ", column);
    }
}

/* An entry as crewplan writes it. `comment`, if not NULL, ends its first line. */
static void write_afresh(struct rewriter *rewriter, const struct node *node, int column, bool flow,
                         const char *comment)
{
    struct node copy = *node;
    struct text text = {0};
    copy.next = NULL;
    copy.compact |= flow;
    yaml_print(&(struct node){.kind = node->key ? NODE_MAP : NODE_LIST, .first = &copy}, &text);
    for (const char *line = text_string(&text); *line;
         line += strcspn(line, "\n") + 1, comment = NULL) {
        indent_to(&rewriter->out, column);
        text_addf(&rewriter->out, "%.*s%s%.*s\n", (int)strcspn(line, "\n"), line,
                  comment ? "  " : "", comment ? (int)strcspn(comment, "\r\n") : 0,
                  comment ? comment : "");
    }
    text_free(&text);
}

static void write_entry(struct rewriter *rewriter, struct versions entry, int depth);

static const struct node *find(const struct node *map, const char *key)
{
    return map && map->kind == NODE_MAP ? node_find(map, key) : NULL;
}

/* Writes the new keys that crewplan puts before `until`, or with NULL all that are left. */
static void write_new_keys(struct rewriter *rewriter, struct versions map, const struct node **next,
                           const struct node *until, int column)
{
    bool ahead = !until;
    for (const struct node *node = *next; node; node = node->next) {
        ahead |= node == until;
    }
    for (; ahead && *next && *next != until; *next = (*next)->next) {
        if (!find(map.source.node, (*next)->key) &&
            !node_equal(*next, find(map.old, (*next)->key))) {
            write_afresh(rewriter, *next, column, false, NULL);
        }
    }
}

static void write_map(struct rewriter *rewriter, struct versions map, int first, int depth)
{
    const int count = node_count(map.source.node);
    struct stretch *entries =
        source_entries(&rewriter->lines, map.source.node, first, map.source.last);
    const struct node *next = map.now->first;
    for (int i = 0; i < count; i++) {
        const char *key = entries[i].node->key;
        const struct versions entry = {entries[i], find(map.old, key), find(map.now, key)};
        if (!depth && !i) {
            /* Only the format number goes above the first key that was typed. */
            write_new_keys(rewriter, map, &next, next->next, entries[i].column);
        } else if (entry.now && i) {
            write_new_keys(rewriter, map, &next, entry.now, entries[i].column);
        }
        if (entry.old && !entry.now) {
            source_add_comments(&rewriter->lines, entries[i].lead, entries[i].last,
                                depth ? entries[i].column : 0,
                                depth && i ? &rewriter->out : &rewriter->homeless);
        } else {
            write_entry(rewriter, entry, depth + 1);
        }
    }
    write_new_keys(rewriter, map, &next, NULL, entries[0].column);
    free(entries);
}

/* Where a task or a resource stood in the old plan, or -1. Reading gives the same ids again. */
static int old_place(const struct rewriter *rewriter, const char *list, int index)
{
    const struct plan *now = rewriter->plan;
    const struct plan *old = rewriter->old_plan;
    if (string_equal(list, "tasks")) {
        return plan_task_index(old, now->tasks[index]->id);
    }
    return plan_member_index(old, &old->resources, now->resources.items[index]->id);
}

/* An entry of the text's `workers`, which stands for any number of them. */
struct typed_entry {
    struct stretch source;
    const struct node *old;
    int first, count; /* in the old plan */
    bool is_counted, is_written;
};

static struct typed_entry *typed_workers(struct rewriter *rewriter, struct stretch list)
{
    const int count = node_count(list.node);
    struct stretch *stretches =
        source_entries(&rewriter->lines, list.node, list.first + 1, list.last);
    struct typed_entry *entries = NEW(struct typed_entry, count);
    struct node *olds = node_add(rewriter->arena, NULL, NULL, NODE_LIST);
    for (int i = 0, first = 0; i < count; first += entries[i++].count) {
        const struct node *typed = find(stretches[i].node, "count");
        const bool counted = typed && node_is_scalar(typed);
        decimal number = DECIMAL_ONE;
        struct error unused;
        if (counted) {
            decimal_parse(typed->text, &number, &unused);
        }
        entries[i] = (struct typed_entry){stretches[i], NULL, first, (int)(number / DECIMAL_ONE),
                                          counted,      false};
        if (entries[i].count) {
            schema_write_workers(rewriter->old_plan, first, counted ? entries[i].count : 0,
                                 rewriter->arena, olds);
            entries[i].old = olds->last;
        }
    }
    free(stretches);
    return entries;
}

static struct typed_entry *entry_of_worker(struct typed_entry *entries, int count, int old_index)
{
    for (int i = 0; i < count; i++) {
        if (old_index >= entries[i].first && old_index < entries[i].first + entries[i].count) {
            return entries[i].is_written ? NULL : &entries[i];
        }
    }
    return NULL;
}

static struct typed_entry *entry_of_trade(struct typed_entry *entries, int count, const char *name)
{
    for (int i = 0; i < count; i++) {
        if (entries[i].is_counted && !entries[i].is_written &&
            string_equal(find(entries[i].source.node, "name")->text, name)) {
            return &entries[i];
        }
    }
    return NULL;
}

static void write_worker(struct rewriter *rewriter, struct typed_entry *entry,
                         const struct node *now, int column)
{
    if (!entry) {
        write_afresh(rewriter, now, column, false, NULL);
        return;
    }
    /* A trade that had nobody and still has nobody keeps the rates that were typed for it. */
    const bool still_vacant = !entry->old && string_equal(find(now, "count")->text, "0");
    write_entry(rewriter, (struct versions){entry->source, still_vacant ? now : entry->old, now},
                2);
    entry->is_written = true;
}

/* Workers who were typed one by one stay so, and a counted entry stays with the first of its own.
 */
static void write_workers(struct rewriter *rewriter, struct stretch list)
{
    const struct plan *plan = rewriter->plan;
    const struct plan *old = rewriter->old_plan;
    const int count = node_count(list.node);
    struct typed_entry *entries = typed_workers(rewriter, list);
    struct node *written = node_add(rewriter->arena, NULL, NULL, NODE_LIST);
    struct node *vacant = node_add(rewriter->arena, NULL, NULL, NODE_LIST);
    for (int i = 0; i < plan->workers.count;) {
        struct typed_entry *entry = entry_of_worker(
            entries, count, plan_member_index(old, &old->workers, plan->workers.items[i]->id));
        i += schema_write_workers(plan, i, entry && !entry->is_counted ? 0 : WORKER_LIMIT,
                                  rewriter->arena, written);
        if (!entry && find(written->last, "count")) {
            entry = entry_of_trade(entries, count, find(written->last, "name")->text);
        }
        write_worker(rewriter, entry, written->last, entries[0].source.column);
    }
    schema_write_vacant_trades(plan, rewriter->arena, vacant);
    EACH_CHILD (now, vacant) {
        write_worker(rewriter, entry_of_trade(entries, count, find(now, "name")->text), now,
                     entries[0].source.column);
    }
    for (int i = 0; i < count; i++) {
        if (!entries[i].is_written) {
            source_add_comments(&rewriter->lines, entries[i].source.lead,
                                source_attached(&rewriter->lines, entries[i].source) - 1, 0,
                                &rewriter->homeless);
        }
    }
    free(entries);
}

static void write_parts(struct rewriter *rewriter, struct versions list)
{
    const int count = node_count(list.source.node);
    struct stretch *entries =
        source_entries(&rewriter->lines, list.source.node, list.source.first + 1, list.source.last);
    const struct node **olds = NULL;
    int index = 0;
    EACH_CHILD (old, list.old) {
        PUSH(olds, index, old);
    }
    index = 0;
    EACH_CHILD (now, list.now) {
        const int place = old_place(rewriter, list.now->key, index++);
        if (place >= 0 && olds) {
            write_entry(rewriter, (struct versions){entries[place], olds[place], now}, 2);
            olds[place] = NULL;
        } else {
            write_afresh(rewriter, now, entries[0].column, false, NULL);
        }
    }
    for (int i = 0; olds && i < count; i++) {
        if (olds[i]) {
            source_add_comments(&rewriter->lines, entries[i].lead,
                                source_attached(&rewriter->lines, entries[i]) - 1, 0,
                                &rewriter->homeless);
        }
    }
    free(olds);
    free(entries);
}

static bool is_block(struct versions entry, enum node_kind kind)
{
    const struct node *source = entry.source.node;
    return source->kind == kind && source->first && !source->compact && entry.old &&
           entry.old->kind == kind && entry.now->kind == kind && entry.now->first;
}

static void write_entry(struct rewriter *rewriter, struct versions entry, int depth)
{
    const struct stretch source = entry.source;
    const struct source_lines *lines = &rewriter->lines;
    const char *key = source.node->key;
    const bool after_dash =
        rewriter->out.length && rewriter->out.bytes[rewriter->out.length - 1] != '\n';
    const bool unchanged = !entry.now || node_equal(entry.old, entry.now);
    const bool has_parts =
        depth == 1 && (string_equal(key, "tasks") || string_equal(key, "workers") ||
                       string_equal(key, "resources"));
    if (after_dash) {
        source_add_comments(lines, source.lead, source.first - 1, 0, &rewriter->homeless);
    } else {
        copy_lines(rewriter, source.lead, source.first - 1);
    }
    if (!unchanged && !key && is_block(entry, NODE_MAP) && source.node->at.line == source.first) {
        text_add_bytes(&rewriter->out, lines->starts[source.first],
                       (size_t)source.node->at.column - 1);
        write_map(rewriter, entry, source.first, depth);
    } else if (unchanged || is_block(entry, NODE_MAP) ||
               (has_parts && is_block(entry, NODE_LIST))) {
        indent_to(&rewriter->out, source.column);
        source_add_line(lines, source.first, source.column, &rewriter->out);
        if (unchanged) {
            copy_lines(rewriter, source.first + 1, source.last);
        } else if (has_parts && string_equal(key, "workers")) {
            write_workers(rewriter, source);
        } else if (has_parts) {
            write_parts(rewriter, entry);
        } else {
            write_map(rewriter, entry, source.first + 1, depth);
        }
    } else {
        source_add_comments(lines, source.first + 1, source.last, after_dash ? 0 : source.column,
                            after_dash ? &rewriter->homeless : &rewriter->out);
        write_afresh(rewriter, entry.now, source.column, source.node->compact && !has_parts,
                     source_comment(lines, source.first));
    }
}

/* With no import options, as it will be read next time. */
static struct plan *read_back(const struct text *text, struct arena *arena, struct node **root)
{
    struct error error;
    struct import import = {0};
    *root = yaml_parse(text, arena, &error);
    struct plan *plan = *root ? tidy_read(*root, arena, &import, &error) : NULL;
    import_free(&import);
    return plan;
}

/* Whether the text reads as this plan. Nothing clever is trusted without it. */
static bool reads_as(const struct text *text, const struct node *wanted)
{
    struct arena arena = {0};
    struct node *root = NULL;
    struct plan *plan = read_back(text, &arena, &root);
    const bool equal = plan && node_equal(schema_write(plan, &arena), wanted);
    plan_free(plan);
    arena_free(&arena);
    return equal;
}

/* The old plan, under the format number that its text gives, which may not be the right one. */
static const struct node *as_numbered(const struct plan *old_plan, const struct node *root,
                                      struct arena *arena)
{
    struct node *old = schema_write(old_plan, arena);
    const struct node *typed = find(root, old->first->key);
    old->first->text = typed && node_is_scalar(typed) ? typed->text : "1";
    return old;
}

static void rewrite(const struct plan *plan, const struct node *now, struct arena *arena,
                    struct text *out)
{
    struct text source = {0};
    struct node *root = NULL;
    text_add(&source, plan->source->text);
    struct plan *old_plan = read_back(&source, arena, &root);
    struct rewriter rewriter = {
        source_lines_of(text_string(&source)), plan, old_plan, arena, {0}, {0}};
    struct text whole = {0};
    if (old_plan && !root->compact) {
        struct stretch *entries = source_entries(&rewriter.lines, root, 1, rewriter.lines.count);
        const int end = entries[node_count(root) - 1].last;
        copy_lines(&rewriter, 1, entries[0].first - 1);
        const size_t top = rewriter.out.length;
        write_map(&rewriter,
                  (struct versions){{root, 1, 1, end, 0}, as_numbered(old_plan, root, arena), now},
                  entries[0].first, 0);
        copy_lines(&rewriter, end + 1, rewriter.lines.count);
        text_add_bytes(&whole, text_string(&rewriter.out), top);
        text_add(&whole, text_string(&rewriter.homeless));
        text_add(&whole, text_string(&rewriter.out) + top);
        free(entries);
    }
    if (whole.length && reads_as(&whole, now)) {
        text_add(out, text_string(&whole));
    } else {
        source_add_comments(&rewriter.lines, 1, rewriter.lines.count, 0, out);
        yaml_print(now, out);
    }
    text_free(&whole);
    text_free(&rewriter.out);
    text_free(&rewriter.homeless);
    text_free(&source);
    free(rewriter.lines.starts);
    plan_free(old_plan);
}

void rewrite_yaml(const struct plan *plan, struct text *out)
{
    struct arena arena = {0};
    struct text plain = {0};
    struct text *written = plan->source && plan->source->had_crlf ? &plain : out;
    const struct node *now = schema_write(plan, &arena);
    if (plan->source &&
        (strlen(plan->source->text) < HANDWRITTEN_LIMIT || strchr(plan->source->text, '#'))) {
        rewrite(plan, now, &arena, written);
    } else {
        yaml_print(now, written);
    }
    for (const char *line = text_string(&plain); *line;) {
        const size_t length = strcspn(line, "\n");
        text_add_bytes(out, line, length);
        text_add(out, "\r\n");
        line += length + (line[length] != '\0');
    }
    text_free(&plain);
    arena_free(&arena);
}
