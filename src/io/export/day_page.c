#include "io/export/day_page.h"

#include "chart/days.h"
#include "chart/look_ahead.h"
#include "io/text/escape.h"
#include "plan/spoken.h"

/* Site printers are black and white, so colour is never the only signal. */
#define STYLE                                                                                      \
    "*{box-sizing:border-box;-webkit-print-color-adjust:exact;print-color-adjust:exact}\n"         \
    "body{font:14px/1.3 Helvetica,Arial,sans-serif;color:#1f2933;background:#fff;"                 \
    "max-width:1082px;margin:0 auto;padding:16px;overflow-wrap:anywhere}\n"                        \
    "h1{font-size:24px;margin:0}p{margin:3px 0 10px}\n"                                            \
    "small{color:#52606d;font-size:12px}\n"                                                        \
    "table{border-collapse:collapse;width:100%}\n"                                                 \
    "th,td{text-align:left;vertical-align:top;padding:4px 6px}\n"                                  \
    "thead th{border-bottom:2px solid #1f2933;font-size:12px}\n"                                   \
    ".missed{border:2px solid #c62828;padding:5px 8px}.missed strong{color:#c62828}\n"             \
    ".expected{background:#e3f0fa}.closure{background:#fdebdc}\n"                                  \
    ".quiet{color:#66727f}\n"                                                                      \
    "@media print{body{padding:0;max-width:none}}\n"

static const char day_style[] =
    "@page{size:A4;margin:12mm}\n" STYLE
    "tbody{break-inside:avoid;border-bottom:1px solid #9aa5b1}\n"
    "tbody th{width:17%}.time{white-space:nowrap;width:1%}th,td{overflow-wrap:break-word}\n"
    "td small{display:block;overflow-wrap:anywhere}\n";

static const char weeks_style[] =
    "@page{size:A4 landscape;margin:10mm}\n" STYLE
    ".week{overflow-x:auto;margin-bottom:14px;break-inside:avoid}\n"
    ".week:first-of-type{break-inside:auto}tr{break-inside:avoid}\n"
    "table{table-layout:fixed;min-width:760px;font-size:12px;line-height:1.2}\n"
    "th,td{border:1px solid #9aa5b1;padding:2px 5px}tr>:first-child{width:96px}\n"
    "td small{font-size:10px}td div+div{margin-top:2px}.off{background:#eef1f4;color:#66727f}\n";

static const char *class_of(const struct agenda_entry *entry)
{
    return entry->kind == AGENDA_APPOINTMENT ? " class=\"expected\""
           : entry->kind == AGENDA_CLOSURE   ? " class=\"closure\""
           : entry->kind >= AGENDA_WAIT      ? " class=\"quiet\""
                                             : "";
}

static void add_what(const struct agenda_entry *entry, struct text *out)
{
    const bool is_job = entry->kind < AGENDA_AWAY && !entry->done;
    escape_between(out, is_job ? "<b>" : "<i>", entry->what, is_job ? "</b>" : "</i>");
}

static void add_head(const struct export *export, const struct agenda *agenda, struct text *out)
{
    const struct problem *problem = export->outcome->problem;
    struct text heading = {0};
    struct text title = {0};
    if (export->worker != WHOLE_CREW) {
        text_addf(&heading, "%s: ", problem_resource_name(problem, export->worker));
    }
    text_add(&heading, agenda_period_label(agenda).text);
    text_addf(&title, "%s, %s", export_title(export), text_string(&heading));
    export_open_page(out, text_string(&title), agenda_is_one_day(agenda) ? day_style : weeks_style);
    escape_between(out, "<h1>", text_string(&heading), "</h1>\n");
    escape_between(out, "<p>", export_title(export), "");
    if (problem->plan->site->now.kind) {
        text_addf(out, " <small>as of %s</small>",
                  spoken_moment_label(problem->plan->site->now).text);
    }
    text_add(out, "</p>\n");
    if (*agenda_excuse(agenda)) {
        escape_between(out, "<p><b>", agenda_excuse(agenda), "</b></p>\n");
    }
    text_free(&heading);
    text_free(&title);
}

/* Returns how many there are. */
static int add_missed(const struct agenda *agenda, struct text *out)
{
    int count = 0;
    for (; count < agenda->count && agenda->entries[count].kind == AGENDA_MISSED; count++) {
        const struct agenda_entry *entry = &agenda->entries[count];
        escape_between(out, "<p class=\"missed\"><strong>Missed: ", entry->what, "</strong> ");
        escape_between(out, "", entry->with, "; ");
        escape_between(out, "", entry->remark, "</p>\n");
    }
    return count;
}

static void add_line(const struct agenda_entry *entry, struct text *out)
{
    if (entry->kind == AGENDA_FREE) {
        escape_between(out, "<td colspan=\"4\">", entry->what, "</td></tr>\n");
        return;
    }
    escape_between(out, "<td class=\"time\">", entry->hours, "</td><td>");
    add_what(entry, out);
    if (*entry->remark) {
        escape_between(out, " <small>", entry->remark, "</small>");
    }
    if (*entry->note) {
        escape_between(out, " <small>Note: ", entry->note, "</small>");
    }
    escape_between(out, "</td><td>", entry->where, "</td>");
    escape_between(out, "<td>", entry->with, "</td></tr>\n");
}

static void add_day(const struct agenda *agenda, int first, struct text *out)
{
    if (first == agenda->count) {
        return;
    }
    text_add(out, "<table>\n<thead><tr><th>Who</th><th>When</th><th>What</th><th>Where, using</th>"
                  "<th></th></tr></thead>\n");
    for (int end = first; first < agenda->count; first = end) {
        const struct agenda_entry *entry = &agenda->entries[first];
        do {
            end++;
        } while (end < agenda->count && !agenda_opens_row(agenda, end));
        text_addf(out, "<tbody%s>\n<tr><th rowspan=\"%d\">", class_of(entry), end - first);
        escape_between(out, "", agenda_heading(agenda, entry, false), "</th>");
        for (int i = first; i < end; i++) {
            text_add(out, i > first ? "<tr>" : "");
            add_line(&agenda->entries[i], out);
        }
        text_add(out, "</tbody>\n");
    }
    text_add(out, "</table>\n");
}

static void add_cell(const struct agenda *agenda, struct week_cell cell, tick day, struct text *out)
{
    text_add(out, cell.count || look_ahead_is_open(agenda, day) ? "<td>" : "<td class=\"off\">");
    for (int i = cell.first; i < cell.first + cell.count; i++) {
        const struct agenda_entry *entry = &agenda->entries[i];
        struct text details = {0};
        text_add(&details, entry->hours);
        agenda_add_details(entry, &details);
        /* The crew's table has no room for notes. */
        if (*entry->note && agenda->worker != WHOLE_CREW) {
            text_addf(&details, " · Note: %s", entry->note);
        }
        text_add(out, "<div>");
        add_what(entry, out);
        escape_between(out, " <small>", text_string(&details), "</small></div>");
        text_free(&details);
    }
    text_add(out, "</td>");
}

static void add_week(const struct agenda *agenda, const struct look_ahead *look_ahead,
                     const struct week_table *week, struct text *out)
{
    text_add(out, "<section class=\"week\"><table>\n<thead><tr><th></th>");
    for (int c = 0; c < look_ahead->column_count; c++) {
        const tick day = week->monday + look_ahead->weekdays[c];
        const bool is_shown = day >= agenda->first_day && day <= agenda->last_day;
        const bool is_open = look_ahead_is_open(agenda, day);
        text_addf(out, "<th%s>%s%s</th>", is_open ? "" : " class=\"off\"",
                  is_shown ? date_day_label(day_date(agenda->outcome->problem, day)).text : "",
                  is_shown && !is_open ? ", closed" : "");
    }
    text_add(out, "</tr></thead>\n<tbody>\n");
    for (const struct week_row *row = week->rows; row < week->rows + week->row_count; row++) {
        text_addf(out, "<tr%s>", class_of(row->sample));
        escape_between(out, "<th>", agenda_heading(agenda, row->sample, false), "</th>");
        for (int c = 0; c < look_ahead->column_count; c++) {
            const int weekday = look_ahead->weekdays[c];
            add_cell(agenda, row->cells[weekday], week->monday + weekday, out);
        }
        text_add(out, "</tr>\n");
    }
    text_add(out, "</tbody>\n</table></section>\n");
}

void day_page_write(const struct export *export, struct text *out)
{
    struct agenda agenda =
        agenda_make(export->outcome, export->worker, export_sheet_period(export));
    add_head(export, &agenda, out);
    const int missed = add_missed(&agenda, out);
    if (agenda_is_one_day(&agenda)) {
        add_day(&agenda, missed, out);
    } else {
        struct look_ahead look_ahead = look_ahead_make(&agenda);
        for (int w = 0; w < look_ahead.week_count; w++) {
            add_week(&agenda, &look_ahead, &look_ahead.weeks[w], out);
        }
        look_ahead_free(&look_ahead);
    }
    text_add(out, "</body>\n</html>\n");
    agenda_free(&agenda);
}
