#include "io/text/source_lines.h"

#include <string.h>

struct source_lines source_lines_of(const char *text)
{
    struct source_lines lines = {0};
    int count = 0;
    PUSH(lines.starts, count, text);
    for (; *text; text += strcspn(text, "\n"), text += *text != '\0') {
        lines.count = PUSH(lines.starts, count, text);
    }
    PUSH(lines.starts, count, text);
    return lines;
}

static char first_character(const struct source_lines *lines, int line)
{
    return *string_skip_blanks(lines->starts[line]);
}

static bool has_content(const struct source_lines *lines, int line)
{
    return !strchr("#\r\n", first_character(lines, line));
}

struct stretch *source_entries(const struct source_lines *lines, const struct node *parent,
                               int first, int last)
{
    struct stretch *entries = NEW(struct stretch, node_count(parent));
    int count = 0;
    EACH_CHILD (child, parent) {
        struct stretch entry = {child, 0, child->key_at.line, 0, child->key_at.column - 1};
        if (parent->kind == NODE_LIST) {
            for (entry.first = MIN(child->at.line, last);
                 entry.first > first && first_character(lines, entry.first) != '-';) {
                entry.first--;
            }
            entry.column = (int)strspn(lines->starts[entry.first], " ");
        }
        entries[count++] = entry;
    }
    for (int i = 0; i < count; i++) {
        struct stretch *entry = &entries[i];
        entry->lead = MIN(i ? entries[i - 1].last + 1 : first, entry->first);
        entry->last = MAX(i + 1 < count ? entries[i + 1].first - 1 : last, entry->first);
        while (entry->last > entry->first && !has_content(lines, entry->last)) {
            entry->last--;
        }
    }
    return entries;
}

static void add_rest(const char *from, struct text *out)
{
    text_add_bytes(out, from, strcspn(from, "\r\n"));
    text_add(out, "\n");
}

void source_add_line(const struct source_lines *lines, int line, int column, struct text *out)
{
    add_rest(lines->starts[line] + MIN((size_t)column, strcspn(lines->starts[line], "\r\n")), out);
}

const char *source_comment(const struct source_lines *lines, int line)
{
    int quote = 0;
    int previous = '-'; /* the last that was not a blank */
    for (const char *at = lines->starts[line]; at < lines->starts[line + 1]; at++) {
        if (quote) {
            const bool escape = quote == '"' && *at == '\\' && at[1];
            quote = *at == quote ? '\0' : quote;
            at += escape;
        } else if (*at == '#' && (at == lines->starts[line] || strchr(" \t", at[-1]))) {
            return at;
        } else if (strchr("'\"", *at) && strchr("-:[{,'", previous)) {
            quote = (unsigned char)*at;
        }
        previous = strchr(" \t", *at) ? previous : (unsigned char)*at;
    }
    return NULL;
}

void source_add_comments(const struct source_lines *lines, int first, int last, int indent,
                         struct text *out)
{
    for (int line = first; line <= last; line++) {
        const char *comment = source_comment(lines, line);
        if (comment) {
            text_repeat(out, " ", indent);
            add_rest(comment, out);
        }
    }
}

int source_attached(const struct source_lines *lines, struct stretch entry)
{
    int line = entry.first;
    while (line > entry.lead && first_character(lines, line - 1) == '#') {
        line--;
    }
    return line;
}
