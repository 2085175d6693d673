#include "io/mermaid/statements.h"

#include "base/utf8.h"
#include "io/mermaid/date_format.h"
#include "plan/checks.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

struct parsing {
    struct chart *chart;
    const char *section;
    int first_of_weekend;
    int unnamed; /* bars without an id so far */
};

static char *keep_trimmed(struct chart *chart, const char *text, size_t length)
{
    char *trimmed = string_trimmed(text, length);
    char *kept = arena_text(&chart->outline.arena, trimmed, strlen(trimmed));
    free(trimmed);
    return kept;
}

const char *mermaid_plain_text(struct chart *chart, const char *text, size_t length)
{
    struct text plain = {0};
    for (const char *at = keep_trimmed(chart, text, length); *at; at++) {
        const size_t digits = *at == '#' ? strspn(at + 1, DIGITS) : 0;
        const long code =
            digits && digits < 6 && at[digits + 1] == ';' ? strtol(at + 1, NULL, 10) : 0;
        const size_t gap = strncasecmp(at, "<br", 3) == 0 ? 3 + strspn(at + 3, " /") : 0;
        if (code >= ' ' && code < 0xD800) {
            utf8_add(&plain, (int32_t)code);
            at += digits + 1;
        } else if (gap && at[gap] == '>') {
            text_add(&plain, "\n");
            at += gap;
        } else {
            text_add_bytes(&plain, at, 1);
        }
    }
    const char *kept = keep_trimmed(chart, text_string(&plain), plain.length);
    text_free(&plain);
    return kept;
}

bool mermaid_read_date(const struct chart *chart, const char *text, int64_t *time)
{
    double minutes = 0;
    if (chart->counts) {
        struct error unused;
        return isdigit((unsigned char)*text) && decimal_parse(text, time, &unused);
    }
    if (date_format_read(chart->date_format, text, chart->today, &minutes)) {
        *time = llround(minutes);
        return true;
    }
    /* Mermaid too falls back on whatever the browser takes for a date. */
    struct moment moment;
    struct error unused;
    const int order = import_chosen(chart->outline.import, IMPORT_DATES);
    if (date_format_read("YYYY-MM", text, chart->today, &minutes)) {
        *time = llround(minutes);
        return true;
    }
    if (!spelling_is_date(text) || !spelling_date(text, (enum date_order)order, &moment, &unused)) {
        return false;
    }
    *time = moment.value;
    return true;
}

/* What follows the keyword, or NULL if the statement is another. */
static const char *argument_of(const char *text, const char *keyword)
{
    const size_t length = strlen(keyword);
    return strncasecmp(text, keyword, length) == 0 &&
                   (!text[length] || strchr(" \t:", text[length]))
               ? text + length + strspn(text + length, " \t:")
               : NULL;
}

/* The colon between a bar's name and its fields: the last that is not in a time of day. */
static const char *find_colon(const char *text)
{
    const char *found = strchr(text, ':');
    for (const char *at = found; at; at = strchr(at + 1, ':')) {
        const bool in_time = at > text && isdigit((unsigned char)at[-1]) &&
                             strspn(at + 1, DIGITS) == 2 &&
                             !strchr("dhmswy-/", at[3] ? at[3] : ' ');
        found = in_time ? found : at;
    }
    return found;
}

static unsigned tag_named(const char *word)
{
    static const struct {
        const char *word;
        enum bar_tag tag;
    } tags[] = {{"done", TAG_DONE},
                {"active", TAG_ACTIVE},
                {"crit", TAG_CRITICAL},
                {"milestone", TAG_MILESTONE},
                {"vert", TAG_MILESTONE}};
    for (int i = 0; i < COUNT(tags); i++) {
        if (strcasecmp(word, tags[i].word) == 0) {
            return tags[i].tag;
        }
    }
    return 0;
}

static bool read_bar(struct parsing *parsing, const char *text, struct position at)
{
    enum { MOST_FIELDS = 3 };
    struct chart *chart = parsing->chart;
    struct error *error = chart->outline.error;
    const char *colon = find_colon(text);
    if (!colon) {
        return fail_at(error, at,
                       "'%.60s' is neither a setting nor a task; write a task as "
                       "'Name : id, 2027-03-01, 3d'",
                       text);
    }
    struct bar bar = {.name = mermaid_plain_text(chart, text, (size_t)(colon - text)),
                      .section = parsing->section,
                      .at = at};
    struct pieces pieces =
        pieces_split(keep_trimmed(chart, colon + 1, strcspn(colon + 1, "#;")), ',');
    const char *fields[MOST_FIELDS] = {NULL};
    int count = 0;
    for (int i = 0; i < pieces.count; i++) {
        const unsigned tag = tag_named(pieces.items[i]);
        bar.tags |= tag;
        if (!tag && count++ < MOST_FIELDS) {
            fields[count - 1] = keep_trimmed(chart, pieces.items[i], strlen(pieces.items[i]));
        }
    }
    pieces_free(&pieces);
    if (count > MOST_FIELDS || (!count && !(bar.tags & TAG_MILESTONE))) {
        return fail_at(error, at,
                       "'%.60s' has %d fields besides its tags; it may have an id, a start, and "
                       "must have an end or a length",
                       bar.name, count);
    }
    bar.edges[BAR_END].text = count ? fields[count - 1] : "0d";
    bar.edges[BAR_START].text = count > 1 ? fields[count - 2] : NULL;
    if (count == MOST_FIELDS) {
        bar.id = fields[0];
    } else {
        const struct label id = label_of("task%d", ++parsing->unnamed);
        bar.id = keep_trimmed(chart, id.text, strlen(id.text));
    }
    /* An id where the start belongs is a common slip, with only one meaning. */
    const char *start = bar.edges[BAR_START].text;
    if (count == 2 && isalpha((unsigned char)*start) && !strpbrk(start, " \t/") &&
        !mermaid_read_date(chart, start, &(int64_t){0})) {
        bar.id = start;
        bar.edges[BAR_START].text = NULL;
    }
    PUSH(chart->bars, chart->bar_count, bar);
    return count_validate(chart->bar_count, TASK_LIMIT, "tasks", error) || fail_placed(error, at);
}

/* A setting that is not about the look of the chart is read before the bars. */
static bool is_setting(const char *text)
{
    static const char *const keywords[] = {
        "dateFormat", "inclusiveEndDates", "excludes",       "includes",    "weekend",
        "weekday",    "axisFormat",        "tickInterval",   "topAxis",     "todayMarker",
        "accTitle",   "accDescr",          "accDescription", "displayMode", "click"};
    for (int i = 0; i < COUNT(keywords); i++) {
        if (argument_of(text, keywords[i])) {
            /* "Weekend shift : a, 2027-03-06, 2d" is a task. */
            const char *colon = strchr(text, ':');
            return !isupper((unsigned char)*text) || !colon || !strchr(colon, ',');
        }
    }
    return (*text == '#' || *text == '%') && !strchr(text, ':');
}

static void read_format(struct parsing *parsing, const char *text)
{
    struct chart *chart = parsing->chart;
    const char *format = argument_of(text, "dateFormat");
    const char *weekend = argument_of(text, "weekend");
    if (format && *format) {
        chart->date_format = keep_trimmed(chart, format, strcspn(format, "#;"));
    }
    if (weekend && date_weekday_named(weekend, strlen(weekend)) >= 0) {
        parsing->first_of_weekend = date_weekday_named(weekend, strlen(weekend));
    }
    chart->inclusive_ends |= argument_of(text, "inclusiveEndDates") != NULL;
}

static void read_days(const struct parsing *parsing, const char *list, bool worked,
                      struct position at)
{
    static const struct day_hours hours[] = {{0}, {1, {{0, DAY}}}};
    struct chart *chart = parsing->chart;
    struct day_hours *days = chart->clock.week.days;
    for (list += strspn(list, ", \t"); *list && *list != '#'; list += strspn(list, ", \t")) {
        const size_t length = strcspn(list, ", \t");
        const struct label word = label_copy(list, length);
        const int weekday = date_weekday_named(list, length);
        int64_t time = 0;
        list += length;
        if (!worked && strcasecmp(word.text, "weekends") == 0) {
            days[parsing->first_of_weekend] = hours[false];
            days[(parsing->first_of_weekend + 1) % WEEK_DAYS] = hours[false];
        } else if (!worked && weekday >= 0) {
            days[weekday] = hours[false];
        } else if (mermaid_read_date(chart, word.text, &time)) {
            workdays_change(&chart->clock, date_day_of(time), &hours[worked]);
        } else {
            import_omit(chart->outline.import, at, "'%s' under %s, which Mermaid ignores as well",
                        word.text, worked ? "includes" : "excludes");
        }
    }
}

static void read_address(struct chart *chart, const char *click)
{
    const int bar = names_find(&chart->ids, keep_trimmed(chart, click, strcspn(click, " \t")));
    const char *address = strstr(click, "href");
    address = address ? strchr(address, '"') : NULL;
    if (bar >= 0 && address) {
        chart->bars[bar].address = keep_trimmed(chart, address + 1, strcspn(address + 1, "\""));
    }
}

/* Seconds since 1970 that would all fall in its first days are a way to draw plain numbers. */
static bool only_counts(const struct chart *chart)
{
    enum { LONGEST_COUNT = 6 };
    bool counts = spelling_among(chart->date_format, "X x s ss S SSS");
    for (int i = 0; counts && i < chart->bar_count; i++) {
        const char *start = chart->bars[i].edges[BAR_START].text;
        counts = !start || (strspn(start, DIGITS) <= LONGEST_COUNT && !spelling_is_date(start));
    }
    return counts;
}

static bool read_bars(struct parsing *parsing, const struct block *block, const char **texts)
{
    struct chart *chart = parsing->chart;
    for (int i = 0; i < block->count; i++) {
        const char *section = argument_of(texts[i], "section");
        if (section) {
            parsing->section =
                *section ? mermaid_plain_text(chart, section, strlen(section)) : NULL;
        } else if (!is_setting(texts[i]) && !read_bar(parsing, texts[i], block->statements[i].at)) {
            return false;
        }
    }
    /* Of two bars with one id, it names the later. */
    for (int i = chart->bar_count - 1; i >= 0; i--) {
        if (names_find(&chart->ids, chart->bars[i].id) < 0) {
            names_add(&chart->ids, chart->bars[i].id, i);
        }
    }
    chart->counts = only_counts(chart);
    return chart->bar_count || fail_at(chart->outline.error, block->at, "the chart has no tasks");
}

static bool read_calendar(const struct parsing *parsing, const struct block *block,
                          const char **texts)
{
    struct chart *chart = parsing->chart;
    for (int day = 0; day < WEEK_DAYS; day++) {
        hours_add_shift(&chart->clock.week.days[day], 0, DAY);
    }
    /* What is included wins, wherever it is written. */
    for (int worked = 0; !chart->counts && worked <= 1; worked++) {
        for (int i = 0; i < block->count; i++) {
            const char *list = argument_of(texts[i], worked ? "includes" : "excludes");
            if (list && is_setting(texts[i])) {
                read_days(parsing, list, worked, block->statements[i].at);
            }
        }
    }
    workdays_settle(&chart->clock);
    return week_is_given(&chart->clock.week) ||
           fail_at(chart->outline.error, block->at, "the chart excludes every day of the week");
}

bool mermaid_read_statements(struct chart *chart, const struct block *block)
{
    enum { SATURDAY = 5 };
    struct parsing parsing = {.chart = chart, .first_of_weekend = SATURDAY};
    const char **texts = NEW(const char *, block->count);
    chart->date_format = "YYYY-MM-DD";
    for (int i = 0; i < block->count; i++) {
        texts[i] = keep_trimmed(chart, block->statements[i].text, block->statements[i].length);
        if (is_setting(texts[i])) {
            read_format(&parsing, texts[i]);
        }
    }
    const bool read = read_bars(&parsing, block, texts) && read_calendar(&parsing, block, texts);
    for (int i = 0; read && i < block->count; i++) {
        if (argument_of(texts[i], "click")) {
            read_address(chart, argument_of(texts[i], "click"));
        }
    }
    free(texts);
    return read;
}
