#include "io/plan/psplib.h"

#include "base/memory.h"
#include "plan/validate.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct scanner {
    const char *line, *at; /* the start of the line in hand, and the next character */
    int line_number;
    struct position token; /* of the last number */
    struct error *error;
    struct plan *plan;
    int jobs, renewable, nonrenewable;
    int *mode_counts; /* by job */
    long links;
};

static struct position here(const struct scanner *scanner)
{
    return (struct position){scanner->line_number, (int)(scanner->at - scanner->line) + 1};
}

static void skip_blanks(struct scanner *scanner)
{
    scanner->at += strspn(scanner->at, " \t\r");
}

static bool line_is_over(struct scanner *scanner)
{
    skip_blanks(scanner);
    return !*scanner->at || *scanner->at == '\n';
}

/* To the first word of the next line that has one. Rules of stars or dashes have none. */
static void next_line(struct scanner *scanner)
{
    char first = '\n';
    while (first == '\n') {
        scanner->at += strcspn(scanner->at, "\n");
        if (!*scanner->at) {
            return;
        }
        scanner->line = ++scanner->at;
        scanner->line_number++;
        skip_blanks(scanner);
        first = scanner->at[strspn(scanner->at, " \t\r*-")];
    }
}

/* Whether the line goes on with these letters, whatever their case and whatever lies between. */
static bool spells(const char *line, const char *letters)
{
    for (; *letters && *line && *line != '\n'; line++) {
        if (isalnum((unsigned char)*line) && tolower((unsigned char)*line) != *letters++) {
            return false;
        }
    }
    return !*letters;
}

static bool scan_number(struct scanner *scanner, const char *what, int most, int *number)
{
    const bool missing = line_is_over(scanner);
    const size_t length = strcspn(scanner->at, " \t\r\n");
    scanner->token = here(scanner);
    if (missing) {
        return fail_at(scanner->error, scanner->token, "the %s ends where %s should be",
                       *scanner->at ? "line" : "file", what);
    }
    const long value = strtol(scanner->at, NULL, 10);
    if (strspn(scanner->at, "0123456789") != length || value > most) {
        return fail_at(scanner->error, scanner->token,
                       "%s should be here, a whole number from 0 to %d, not '%.*s'", what, most,
                       (int)MIN(length, 40), scanner->at);
    }
    *number = (int)value;
    scanner->at += length;
    return true;
}

static bool expect_number(struct scanner *scanner, const char *what, int expected)
{
    int number = 0;
    return scan_number(scanner, label_of("%s %d", what, expected).text, DECIMAL_LIMIT, &number) &&
           (number == expected ||
            fail_at(scanner->error, scanner->token,
                    "%s %d should be here, not %d; list them in order", what, expected, number));
}

static bool end_line(struct scanner *scanner, const char *last)
{
    if (!line_is_over(scanner)) {
        return fail_at(scanner->error, here(scanner), "there is more on this line than %s", last);
    }
    next_line(scanner);
    return true;
}

/* Moves past the section's heading and the headings of its columns. */
static bool enter_section(struct scanner *scanner, const char *letters, const char *title)
{
    if (!spells(scanner->at, letters)) {
        return fail_at(scanner->error, here(scanner), "%s should be here, %s", title,
                       !*scanner->at ? "but the file ends"
                                     : "after the jobs and modes that the file has announced");
    }
    next_line(scanner);
    if (!isdigit((unsigned char)*scanner->at)) {
        next_line(scanner);
    }
    return true;
}

/* The number after the colon, if the line has this label. */
static bool scan_setting(struct scanner *scanner, const char *letters, const char *what, int most,
                         int *number)
{
    if (!spells(scanner->line, letters)) {
        return true;
    }
    scanner->at += strcspn(scanner->at, ":\n");
    scanner->at += *scanner->at == ':';
    return scan_number(scanner, what, most, number);
}

static bool scan_preamble(struct scanner *scanner)
{
    int projects = 1;
    int doubly = 0;
    for (; *scanner->at && !spells(scanner->at, "precedence"); next_line(scanner)) {
        if (!scan_setting(scanner, "jobs", "the number of jobs", TASK_LIMIT, &scanner->jobs) ||
            !scan_setting(scanner, "projects", "the number of projects", DECIMAL_LIMIT,
                          &projects) ||
            !scan_setting(scanner, "renewable", "the number of renewable resources", RESOURCE_LIMIT,
                          &scanner->renewable) ||
            !scan_setting(scanner, "nonrenewable", "the number of nonrenewable resources",
                          RESOURCE_LIMIT, &scanner->nonrenewable) ||
            !scan_setting(scanner, "doubly", "the number of doubly constrained resources",
                          RESOURCE_LIMIT, &doubly)) {
            return false;
        }
        if (doubly || projects > 1) {
            return fail_at(scanner->error, scanner->token, "%s",
                           doubly ? "a doubly constrained resource cannot be read; split it into a "
                                    "renewable and a nonrenewable one"
                                  : "only a file of one project can be read");
        }
    }
    if (*scanner->at && !scanner->jobs) {
        return fail_at(scanner->error, here(scanner),
                       "the number of jobs should come before this, as in 'jobs: 32'");
    }
    return true;
}

static void add_parts(struct scanner *scanner)
{
    struct plan *plan = scanner->plan;
    for (int i = 0; i < scanner->renewable + scanner->nonrenewable; i++) {
        const bool renews = i < scanner->renewable;
        plan_insert_member(
            plan, &plan->resources, i,
            label_of("%c%d", renews ? 'R' : 'N', i + 1 - (renews ? 0 : scanner->renewable)).text);
    }
    for (int job = 0; job < scanner->jobs; job++) {
        plan_insert_task(plan, job, label_of("T%d", job + 1).text);
    }
    scanner->mode_counts = NEW(int, scanner->jobs);
}

static bool scan_successors(struct scanner *scanner, int job)
{
    struct plan *plan = scanner->plan;
    int count = 0;
    if (!expect_number(scanner, "job", job + 1)) {
        return false;
    }
    plan_change_task(plan, job)->at = scanner->token;
    if (!scan_number(scanner, "the number of modes", WAY_LIMIT, &scanner->mode_counts[job])) {
        return false;
    }
    if (!scanner->mode_counts[job]) {
        return fail_at(scanner->error, scanner->token, "job %d needs at least one mode", job + 1);
    }
    if (!scan_number(scanner, "the number of successors", scanner->jobs, &count) ||
        !count_validate(scanner->links += count, LINK_LIMIT, "links", scanner->error)) {
        return fail_placed(scanner->error, scanner->token);
    }
    for (int i = 0; i < count; i++) {
        int successor = 0;
        if (!scan_number(scanner, "a successor", DECIMAL_LIMIT, &successor)) {
            return false;
        }
        if (!successor || successor > scanner->jobs) {
            return fail_at(scanner->error, scanner->token, "there is no job %d among %s", successor,
                           label_count(scanner->jobs, "job").text);
        }
        struct task *later = plan_change_task(plan, successor - 1);
        PUSH(later->links, later->link_count, (struct link){.task = plan->tasks[job]->id});
    }
    return end_line(scanner, label_count(count, "successor").text);
}

static bool scan_demands(struct scanner *scanner, struct amount *duration, struct need **needs,
                         int *need_count)
{
    const struct members *resources = &scanner->plan->resources;
    int number = 0;
    if (!scan_number(scanner, "a duration", DECIMAL_LIMIT, &number)) {
        return false;
    }
    *duration = (struct amount){number * DECIMAL_ONE, UNIT_PLAIN};
    for (int i = 0; i < resources->count; i++) {
        if (!scan_number(scanner, label_of("the demand for %s", resources->items[i]->name).text,
                         DECIMAL_LIMIT, &number)) {
            return false;
        }
        if (number) {
            PUSH(*needs, *need_count,
                 (struct need){resources->items[i]->id, (decimal)number * DECIMAL_ONE});
        }
    }
    return end_line(
        scanner, label_of("a duration and %s", label_count(resources->count, "demand").text).text);
}

static bool scan_modes(struct scanner *scanner, int job)
{
    struct task *task = plan_change_task(scanner->plan, job);
    bool read = expect_number(scanner, "job", job + 1);
    if (scanner->mode_counts[job] == 1) {
        task->staffing = STAFF_NOBODY;
        return read && expect_number(scanner, "mode", 1) &&
               scan_demands(scanner, &task->amount, &task->needs, &task->need_count);
    }
    for (int mode = 1; read && mode <= scanner->mode_counts[job]; mode++) {
        PUSH(task->ways, task->way_count,
             (struct way){.name = string_copy(label_of("Mode %d", mode).text),
                          .staffing = STAFF_NOBODY});
        struct way *way = &task->ways[mode - 1];
        read = expect_number(scanner, "mode", mode) &&
               scan_demands(scanner, &way->amount, &way->needs, &way->need_count);
    }
    return read;
}

static bool scan_limits(struct scanner *scanner)
{
    struct members *resources = &scanner->plan->resources;
    for (int i = 0; i < resources->count; i++) {
        struct member *resource = plan_change_member(resources, i);
        const bool renews = i < scanner->renewable;
        int limit = 0;
        if (!scan_number(scanner, label_of("the availability of %s", resource->name).text,
                         renews ? CAPACITY_LIMIT : DECIMAL_LIMIT, &limit)) {
            return false;
        }
        /* There is no capacity of 0, but an empty stock rules out the same modes. */
        resource->has_stock = !renews || !limit;
        resource->stock = renews ? 0 : (decimal)limit * DECIMAL_ONE;
        resource->capacity = renews ? limit : 0;
    }
    return end_line(scanner, label_count(resources->count, "limit").text);
}

static bool scan_project(struct scanner *scanner)
{
    if (!scan_preamble(scanner) || !enter_section(scanner, "precedence", "PRECEDENCE RELATIONS")) {
        return false;
    }
    add_parts(scanner);
    bool read = true;
    for (int job = 0; read && job < scanner->jobs; job++) {
        read = scan_successors(scanner, job);
    }
    read = read && enter_section(scanner, "requests", "REQUESTS/DURATIONS");
    for (int job = 0; read && job < scanner->jobs; job++) {
        read = scan_modes(scanner, job);
    }
    return read && (!scanner->plan->resources.count ||
                    (enter_section(scanner, "resourceavail", "RESOURCE AVAILABILITIES") &&
                     scan_limits(scanner)));
}

struct plan *psplib_read(const struct text *text, struct error *error)
{
    struct scanner scanner = {.line = text_string(text),
                              .at = text_string(text),
                              .line_number = 1,
                              .error = error,
                              .plan = plan_new()};
    if (!scan_project(&scanner) || !plan_validate(scanner.plan, error)) {
        fail_placed(error, error->at.line ? error->at : here(&scanner));
        plan_free(scanner.plan);
        scanner.plan = NULL;
    }
    free(scanner.mode_counts);
    return scanner.plan;
}

bool psplib_is_recognised(const char *text)
{
    return strstr(text, "\nPRECEDENCE RELATIONS") && strstr(text, "\nREQUESTS/DURATIONS");
}
