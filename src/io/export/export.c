#include "io/export/export.h"

#include "base/memory.h"
#include "chart/days.h"
#include "io/text/escape.h"
#include "schedule/place.h"

const char *export_title(const struct export *export)
{
    const char *name = export->outcome->problem->plan->site->name;
    return name ? name : export->title ? export->title : "Plan";
}

void export_warn(const struct export *export, const char *warning)
{
    if (export->warnings) {
        PUSH(export->warnings->items, export->warnings->count, string_copy(warning));
    }
}

bool export_covers(const struct export *export, struct span span)
{
    const struct span *period = export->period;
    return !period ||
           (span.start < period->end && (span.end > period->start || span.start >= period->start));
}

bool export_includes(const struct export *export, int task)
{
    const struct slot *slot = &export->outcome->slots[task];
    return concerns_holder(export->outcome, task, export->worker) &&
           export_covers(export, (struct span){slot->start, slot->end});
}

bool export_mentions(const struct export *export, int task)
{
    const struct outcome *outcome = export->outcome;
    return export_includes(export, task) ||
           (concerns_is_appointment(outcome, task) &&
            export_covers(export, slot_span(outcome->slots[task])) &&
            concerns_worker(outcome, task, export->worker));
}

struct span export_sheet_period(const struct export *export)
{
    const struct problem *problem = export->outcome->problem;
    if (export->period) {
        return *export->period;
    }
    const bool has_past = problem->base.dated && problem->plan->site->now.kind;
    return (struct span){export->drops_past && has_past ? day_today(problem) * DAY : TICK_ALWAYS,
                         TICK_NEVER};
}

void export_open_page(struct text *out, const char *title, const char *style)
{
    escape_between(
        out,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
        title, "</title>\n");
    text_addf(out, "<style>\n%s</style>\n</head>\n<body>\n", style);
}
