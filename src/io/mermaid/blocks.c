#include "io/mermaid/blocks.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum place { OPENING, FRONT_MATTER, CHART, ELSEWHERE };

struct search {
    struct blocks blocks;
    enum place place;
    const char *awaited; /* what ends the directive or description in hand, or NULL */
    struct statement title;
};

static struct statement trimmed(struct statement line, size_t from, size_t to)
{
    while (from < to && strchr(" \t", line.text[from])) {
        from++;
    }
    while (from < to && strchr(" \t", line.text[to - 1])) {
        to--;
    }
    return (struct statement){
        line.text + from, to - from, {line.at.line, line.at.column + (int)from}};
}

static bool begins(struct statement line, const char *word)
{
    return line.length >= strlen(word) && strncasecmp(line.text, word, strlen(word)) == 0;
}

static bool is_only(struct statement line, const char *word)
{
    return line.length == strlen(word) && begins(line, word);
}

/* Its offset, or the length of the line. */
static size_t find(struct statement line, const char *part)
{
    const size_t length = strlen(part);
    for (size_t at = 0; at + length <= line.length; at++) {
        if (memcmp(line.text + at, part, length) == 0) {
            return at;
        }
    }
    return line.length;
}

static bool is_fence(struct statement line)
{
    return begins(line, "```") || begins(line, "~~~") || begins(line, ":::") ||
           begins(line, "</") || (begins(line, "<") && find(line, "mermaid") < line.length);
}

static void take_front_matter(struct search *search, struct statement line)
{
    if (is_only(line, "---")) {
        search->place = OPENING;
    } else if (begins(line, "title:") && !search->title.length) {
        line = trimmed(line, strlen("title:"), line.length);
        const bool quoted = line.length > 1 && strchr("'\"", *line.text) &&
                            line.text[line.length - 1] == *line.text;
        search->title = trimmed(line, quoted, line.length - quoted);
    }
}

static void take_statement(struct search *search, struct statement line)
{
    struct blocks *blocks = &search->blocks;
    if (search->place == CHART) {
        struct block *block = &blocks->items[blocks->count - 1];
        /* Only the first, since a task's name may begin with the word. */
        if (begins(line, "title ") &&
            (!block->title.length || block->title.at.line < block->at.line) &&
            !(find(line, " :") < line.length && find(line, ",") < line.length)) {
            block->title = trimmed(line, strlen("title"), line.length);
        } else {
            PUSH(block->statements, block->count, line);
        }
    } else if (is_only(line, "---")) {
        search->place = FRONT_MATTER;
    } else if (is_only(line, "gantt")) {
        PUSH(blocks->items, blocks->count, (struct block){.at = line.at, .title = search->title});
        search->place = CHART;
    } else {
        search->place = ELSEWHERE;
    }
}

static void take_line(struct search *search, struct statement line)
{
    if (is_fence(line)) {
        *search = (struct search){.blocks = search->blocks, .place = OPENING};
        return;
    }
    if (search->place == FRONT_MATTER) {
        take_front_matter(search, line);
        return;
    }
    if (!search->awaited && begins(line, "%%{")) {
        search->awaited = "}%%";
    } else if (!search->awaited && begins(line, "accDescr") && find(line, "{") < find(line, ":")) {
        search->awaited = "}";
    }
    if (search->awaited) {
        search->awaited = find(line, search->awaited) < line.length ? NULL : search->awaited;
        return;
    }
    line = trimmed(line, 0, find(line, "%%"));
    if (line.length && line.text[line.length - 1] == ';' && find(line, "#") == line.length) {
        line = trimmed(line, 0, line.length - 1);
    }
    if (line.length && search->place != ELSEWHERE) {
        take_statement(search, line);
    }
}

/* A chart that is copied from a web page is indented with no-break spaces. */
static char *with_plain_blanks(const char *text)
{
    static const char no_break[] = "\xC2\xA0";
    char *copy = string_copy(text);
    char *kept = copy;
    for (; *text; text++) {
        const bool is_blank = *text == *no_break && text[1] == no_break[1];
        text += is_blank;
        *kept++ = (char)(is_blank ? ' ' : *text);
    }
    *kept = '\0';
    return copy;
}

struct blocks blocks_find(const char *text)
{
    struct search search = {.blocks.text = with_plain_blanks(text), .place = OPENING};
    text = search.blocks.text;
    for (int number = 1; *text; number++) {
        const size_t length = strcspn(text, "\n");
        take_line(&search, trimmed((struct statement){text, length, {number, 1}}, 0, length));
        text += length + (text[length] == '\n');
    }
    return search.blocks;
}

void blocks_free(struct blocks *blocks)
{
    for (int i = 0; i < blocks->count; i++) {
        free(blocks->items[i].statements);
    }
    free(blocks->items);
    free(blocks->text);
    *blocks = (struct blocks){0};
}
