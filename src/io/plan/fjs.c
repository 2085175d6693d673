#include "io/plan/fjs.h"

#include "base/memory.h"
#include "plan/validate.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct scanner {
    const char *at;
    struct position position, token; /* of the next character, and of the last number */
    struct error *error;
    int workers;
    long times;
    struct position zero_at, top_at; /* where worker 0, and the highest number, were seen */
};

static void skip_space(struct scanner *scanner)
{
    for (; isspace((unsigned char)*scanner->at); scanner->at++) {
        const bool line_ends = *scanner->at == '\n';
        scanner->position.line += line_ends;
        scanner->position.column = line_ends ? 1 : scanner->position.column + 1;
    }
}

static bool scan_number(struct scanner *scanner, const char *what, decimal *value)
{
    skip_space(scanner);
    scanner->token = scanner->position;
    const size_t length = strcspn(scanner->at, " \t\r\n");
    if (!length) {
        return fail_at(scanner->error, scanner->token, "the file ends where %s should be", what);
    }
    const char *end = scanner->at;
    if (isdigit((unsigned char)*end) && !decimal_scan(&end, value, scanner->error)) {
        return fail_placed(scanner->error, scanner->token);
    }
    if (end != scanner->at + length) {
        return fail_at(scanner->error, scanner->token, "%s should be here, 0 or more, not '%.*s'",
                       what, (int)MIN(length, 40), scanner->at);
    }
    scanner->at += length;
    scanner->position.column += (int)length;
    return true;
}

static bool scan_count(struct scanner *scanner, const char *what, int most, int *count)
{
    decimal value = 0;
    if (!scan_number(scanner, what, &value)) {
        return false;
    }
    *count = (int)(value / DECIMAL_ONE);
    return (value % DECIMAL_ONE == 0 && *count <= most) ||
           fail_at(scanner->error, scanner->token,
                   "%s must be a whole number up to the limit of %d, not %s", what, most,
                   decimal_label(value).text);
}

/* Leaves the file's own worker numbers in the times. */
static bool scan_task(struct scanner *scanner, struct task *task)
{
    int count = 0;
    if (!scan_count(scanner, "the number of able workers", scanner->workers, &count)) {
        return false;
    }
    task->at = scanner->token;
    task->times = NEW(struct worker_time, count);
    scanner->times += count;
    if (!count_validate(scanner->times, TIME_LIMIT, "times", scanner->error)) {
        return fail_placed(scanner->error, task->at);
    }
    bool listed[WORKER_LIMIT + 1] = {false};
    while (task->time_count < count) {
        int worker = 0;
        decimal time = 0;
        if (!scan_count(scanner, "a worker's number", scanner->workers, &worker)) {
            return false;
        }
        if (listed[worker]) {
            return fail_at(scanner->error, scanner->token, "worker %d is listed twice for one task",
                           worker);
        }
        listed[worker] = true;
        scanner->zero_at = worker == 0 ? scanner->token : scanner->zero_at;
        scanner->top_at = worker == scanner->workers ? scanner->token : scanner->top_at;
        if (!scan_number(scanner, "a time", &time)) {
            return false;
        }
        task->times[task->time_count++] = (struct worker_time){worker, {(int32_t)time, UNIT_PLAIN}};
    }
    return true;
}

static bool scan_chains(struct scanner *scanner, struct plan *plan)
{
    int chains = 0;
    if (!scan_count(scanner, "the number of chains", TASK_LIMIT, &chains) ||
        !scan_count(scanner, "the number of workers", WORKER_LIMIT, &scanner->workers)) {
        return false;
    }
    scanner->at += strcspn(scanner->at, "\r\n");
    for (int chain = 0; chain < chains; chain++) {
        int length = 0;
        if (!scan_count(scanner, "the number of tasks in a chain", TASK_LIMIT, &length) ||
            !count_validate(plan->task_count + length, TASK_LIMIT, "tasks", scanner->error)) {
            return fail_placed(scanner->error, scanner->token);
        }
        for (int i = 0; i < length; i++) {
            const int index = plan->task_count;
            struct task *task = plan_insert_task(plan, index, label_of("T%d", index + 1).text);
            if (i) {
                PUSH(task->links, task->link_count,
                     (struct link){.task = plan->tasks[index - 1]->id});
            }
            if (!scan_task(scanner, task)) {
                return false;
            }
        }
    }
    skip_space(scanner);
    if (*scanner->at) {
        return fail_at(scanner->error, scanner->position,
                       "there is more here than the %s of the first line",
                       label_count(chains, "chain").text);
    }
    return !scanner->zero_at.line || !scanner->top_at.line ||
           fail_at(scanner->error, scanner->top_at,
                   "there is no worker %d when %d workers count from 0", scanner->workers,
                   scanner->workers);
}

struct plan *fjs_read(const struct text *text, struct error *error)
{
    struct scanner scanner = {.at = text_string(text), .position = {1, 1}, .error = error};
    struct plan *plan = plan_new();
    if (!scan_chains(&scanner, plan)) {
        plan_free(plan);
        return NULL;
    }
    for (int w = 0; w < scanner.workers; w++) {
        plan_insert_member(plan, &plan->workers, w, label_of("W%d", w + 1).text);
    }
    const int lowest = scanner.zero_at.line ? 0 : 1;
    for (int t = 0; t < plan->task_count; t++) {
        struct task *task = plan_change_task(plan, t);
        for (int i = 0; i < task->time_count; i++) {
            task->times[i].worker = plan->workers.items[task->times[i].worker - lowest]->id;
        }
    }
    return plan;
}
