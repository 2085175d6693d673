#include "io/primavera/links.h"

#include "io/outline/tally.h"
#include "io/primavera/activities.h"

#include <string.h>

struct linking {
    struct p6_reader *reader;
    struct p6_record options;
    struct tally external, untyped, out_of_sequence;
};

static bool type_named(const char *word, enum link_type *type)
{
    word += string_starts(word, "PR_") ? strlen("PR_") : 0;
    for (*type = LINK_FS; *type <= LINK_SF; ++*type) {
        if (string_starts(word, link_type_name(*type))) {
            return true;
        }
    }
    *type = LINK_FS;
    return !*word;
}

/* The project's options say whose calendar counts a lag; usually the predecessor's. */
static struct length lag_of(const struct linking *linking, int from, int to, int64_t minutes)
{
    static const char option[] = "sched_calendar_on_relationship_lag";
    static const struct p6_calendar clock = {.day_length = DAY, .never_stops = true};
    const struct p6_reader *reader = linking->reader;
    const struct p6_calendar *calendar =
        p6_is(linking->options, option, "rcal24hour")        ? &clock
        : p6_is(linking->options, option, "rcalprojdefault") ? reader->site
        : p6_is(linking->options, option, "rcalsuccessor")   ? reader->activities[to].calendar
                                                             : reader->activities[from].calendar;
    const bool elapsed = calendar->never_stops && !calendar->is_like_site && minutes > 0;
    return (struct length){p6_amount(reader, calendar, minutes, elapsed), .elapsed = elapsed};
}

static void add_link(struct linking *linking, const char *predecessor, int to, enum link_type type,
                     int64_t minutes)
{
    struct p6_reader *reader = linking->reader;
    const int from = names_find(&reader->rows, predecessor);
    if (from >= 0) {
        const struct task *const *tasks = reader->outline.plan->tasks;
        const enum stage needed = link_from_finish(type) ? STAGE_DONE : STAGE_STARTED;
        if (tasks[to]->progress.stage == STAGE_STARTED && tasks[from]->progress.stage < needed) {
            tally_add(&linking->out_of_sequence, tasks[to]->name, tasks[to]->at);
        }
        const struct length lag = lag_of(linking, from, to, minutes);
        reader->failed = reader->failed ||
                         !outline_link(&reader->outline, from, to, type, minutes ? &lag : NULL);
        return;
    }
    struct task *task = plan_change_task(reader->outline.plan, to);
    const struct moment start = reader->outline.rows[to].start;
    if (!p6_is(p6_find(reader->file, P6_TASK, predecessor), "task_type",
               "ttloe ttwbs tthammock levelofeffort wbssummary")) {
        tally_add(&linking->external, task->name, task->at);
    }
    if (!task->progress.stage && start.kind && start.value > task->not_before.value) {
        task->not_before = start;
    }
}

/* A workbook without its sheet of relationships may list them, as "A10, A20" or "A10: SS 2". */
static void read_listed(struct linking *linking, int row)
{
    struct p6_reader *reader = linking->reader;
    const struct p6_record record = reader->activities[row].record;
    struct pieces pieces = pieces_split(p6_text(record, "pred_details pred_list"), ',');
    for (int i = 0; !reader->failed && i < pieces.count; i++) {
        char *colon = strrchr(pieces.items[i], ':');
        const char *detail = colon ? string_skip_blanks(colon + 1) : "";
        enum link_type type;
        struct length lag = {0};
        struct error error;
        if (!type_named(detail, &type) ||
            (strlen(detail) > 2 &&
             !spelling_length(string_skip_blanks(detail + 2), MARK_POINT, 0, &lag, &error))) {
            p6_refuse(reader, record, "a predecessor is written as 'A10: FS 2', not '%.40s'",
                      pieces.items[i]);
        } else if (colon) {
            *colon = '\0';
        } else {
            tally_add(&linking->untyped, reader->outline.plan->tasks[row]->name,
                      p6_position(record));
        }
        const struct timebase base = plan_timebase(reader->outline.plan);
        add_link(linking, pieces.items[i], row, type,
                 lag.amount.unit
                     ? amount_ticks(lag.amount, &base, WORKING_TIME)
                     : (int64_t)(lag.amount.value * reader->minutes_per_unit / DECIMAL_ONE));
    }
    pieces_free(&pieces);
}

void p6_read_links(struct p6_reader *reader)
{
    const struct p6_file *file = reader->file;
    struct import *import = reader->outline.import;
    struct linking linking = {
        .reader = reader,
        .options = p6_find(file, P6_SCHEDOPTIONS, p6_text(reader->project, "proj_id"))};
    bool tabled = false;
    EACH_RECORD (record, file, P6_TASKPRED) {
        const int to = p6_row(reader, record, "task_id");
        enum link_type type;
        tabled = true;
        if (to < 0 || p6_is(record, "delete_record_flag", "d")) {
            continue;
        }
        if (!type_named(p6_text(record, "pred_type"), &type)) {
            p6_refuse(reader, record, "pred_type is FS, SS, FF or SF, not '%.40s'",
                      p6_text(record, "pred_type"));
        }
        add_link(&linking, p6_text(record, "pred_task_id"), to, type,
                 p6_minutes(reader, record, "lag_hr_cnt"));
    }
    for (int row = 0; !tabled && row < reader->activity_count; row++) {
        read_listed(&linking, row);
    }
    if (linking.external.count) {
        import_omit(
            import, linking.external.at,
            "links from outside the project into %s; the file's start is kept as not_before",
            tally_label(&linking.external).text);
    }
    if (linking.untyped.count) {
        import_omit(
            import, linking.untyped.at,
            "the types and lags of the links, all read as FS; export Activity Relationships too");
    }
    if (linking.out_of_sequence.count && !p6_is(linking.options, "sched_progress_override", "y")) {
        import_omit(import, linking.out_of_sequence.at,
                    "retained logic: the rest of %s, begun out of sequence, does not wait for its "
                    "predecessors",
                    tally_label(&linking.out_of_sequence).text);
    }
}
