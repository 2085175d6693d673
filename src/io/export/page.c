/* One HTML page with no script and nothing to fetch. Each section is a function in `sections`. */
#include "io/export/page.h"

#include "base/sort.h"
#include "chart/report.h"
#include "io/export/bars.h"
#include "io/export/page_payroll.h"
#include "io/export/svg.h"
#include "io/export/svg_risk.h"
#include "io/export/svg_usage.h"
#include "io/text/escape.h"
#include "plan/chance.h"
#include "plan/spoken.h"
#include "study/closures.h"
#include "study/gang.h"
#include "study/stints.h"

#include <stdlib.h>

/* How many lanes fit on a sheet of paper, under a heading and over the legend. */
enum { LANES_ON_A_PAGE = 32, LANES_UNDER_THE_TITLE = 26 };

static const char style[] =
    "@page{size:A4 landscape;margin:10mm}\n"
    "*{box-sizing:border-box;-webkit-print-color-adjust:exact;print-color-adjust:exact}\n"
    "body{font:13px/1.35 Helvetica,Arial,sans-serif;color:#1f2933;background:#fff;"
    "max-width:1082px;margin:0 auto;padding:16px}\n"
    "h1{font-size:24px;margin:0}\n"
    "h2{font-size:16px;margin:22px 0 6px;break-after:avoid}\n"
    "p{margin:4px 0}\n"
    "small,.faint,h2 span{color:#66727f;font-weight:normal;font-size:12px}\n"
    "nav a{margin-right:12px;color:#1565c0;display:inline-block}\n"
    "figure{margin:0;break-inside:avoid;overflow-x:auto}\n"
    "svg{display:block;width:100%;min-width:800px;height:auto}\n"
    "table{border-collapse:collapse;width:100%}\n"
    "th,td{text-align:left;vertical-align:top;padding:3px 12px 3px 0}\n"
    "td{overflow-wrap:anywhere}\n"
    "thead th{border-bottom:1px solid #66727f;font-size:12px}\n"
    "tbody{break-inside:avoid;border-bottom:1px solid #dde2e7}\n"
    "tbody th,.time{white-space:nowrap}\n"
    "tfoot{font-weight:bold;display:table-row-group}\n"
    ".number{text-align:right;white-space:nowrap}\n"
    ".costs,.waits{max-width:820px}\n"
    ".weeks{max-width:820px}.weeks .bar{width:24%;vertical-align:middle}"
    ".bar div{height:9px;background:#9ecae9}\n"
    ".roster{width:auto;margin-bottom:12px;break-inside:avoid}.scroll{overflow-x:auto}\n"
    ".roster td,.roster th+th{width:34px;min-width:34px;padding:2px 0;text-align:center}\n"
    ".roster th:first-child{width:130px;font-weight:normal}.roster tfoot{break-inside:avoid}\n"
    ".roster td{border:1px solid #dde2e7}.roster .monday{border-left:2px solid #66727f}\n"
    ".roster th[colspan]{text-align:left;padding-left:4px;white-space:nowrap}\n"
    ".full{background:#9ecae9}.short{background:#fde3b0;font-style:italic}"
    ".off{background:#eef1f4}\n"
    ".risk{break-inside:avoid}\n"
    ".risk div{display:flex;flex-wrap:wrap;gap:8px 24px;align-items:start}\n"
    ".risk table{width:340px}.risk svg{width:auto;min-width:0}\n"
    ".late{color:#c62828}\n"
    "@media screen and (min-width:800px),print{.sheet th{width:110px}.sheet .task{width:32%}"
    ".sheet .with{width:20%}.sheet .note{width:auto}}\n"
    "@media print{body{padding:0;max-width:none;font-size:12px}nav{display:none}"
    ".page{break-before:page}.page h2{margin-top:0}}\n";

struct page {
    const struct export *export;
    const struct outcome *outcome;
    const struct problem *problem;
    struct payroll payroll;
    struct risk *risk; /* or NULL */
    struct svg_chart chart;
    struct text *out;
};

static bool has_sheet(const struct page *page, int worker)
{
    return page->export->worker == WHOLE_CREW ? page->payroll.loads[worker].tasks > 0
                                              : page->export->worker == worker;
}

static void add_promise_and_cost(const struct page *page)
{
    const struct plan *plan = page->problem->plan;
    if (plan->site->finish_by.kind) {
        escape_between(page->out, "Promised for ", spoken_moment_label(plan->site->finish_by).text,
                       ": ");
        escape_between(page->out,
                       report_promise_is_missed(page->outcome) ? "<strong class=\"late\">"
                                                               : "<strong>",
                       report_promise_label(page->outcome).text, ".</strong> ");
    }
    if (plan_has_prices(plan)) {
        escape_between(page->out, "<strong>Cost ", cost_label(page->outcome->score.cost, plan).text,
                       ".</strong> ");
    }
}

static void add_summary(struct page *page)
{
    const struct problem *problem = page->problem;
    struct text *out = page->out;
    escape_between(out, "<header>\n<h1>", export_title(page->export), "</h1>\n<p>");
    if (problem->base.dated) {
        text_addf(out, "Start %s. ", spoken_moment_label(problem->plan->site->start).text);
    }
    escape_between(out, "<strong>Finish ", report_finish_label(page->outcome).text, ".</strong> ");
    if (page->export->worker == WHOLE_CREW) {
        add_promise_and_cost(page);
    }
    if (page->risk && plan_has_ranges(problem->plan)) {
        text_addf(out, "%d%% by %s. ", RISK_PROMISE, risk_promise_label(page->risk).text);
    }
    text_addf(out, "%s, %s.", label_count(problem->task_count, "task").text,
              label_count(problem->worker_count, "worker").text);
    if (problem->plan->site->now.kind) {
        text_addf(out, " As of %s.", spoken_moment_label(problem->plan->site->now).text);
    }
    if (page->outcome->score.late) {
        escape_between(out, " <strong class=\"late\">", report_late_label(page->outcome).text,
                       ".</strong>");
    }
    text_add(out, "</p>\n<nav>");
    for (int w = 0; page->export->worker == WHOLE_CREW && w < problem->worker_count; w++) {
        if (has_sheet(page, w)) {
            escape_between(out, label_of("<a href=\"#worker-%d\">", w + 1).text,
                           problem_resource_name(problem, w), "</a>");
        }
    }
    text_add(out, "</nav>\n</header>\n");
}

/* A long chart is several, so that each sheet of paper has its dates. Frees the lanes. */
static void add_figures(struct page *page, struct lane *lanes, int count, int most)
{
    for (int first = 0, shown = 0; first < count; first += shown) {
        const int figures = (count - first + most - 1) / most;
        shown = (count - first + figures - 1) / figures;
        shown -= shown > 1 && lanes[first + shown - 1].kind == LANE_GROUP;
        while (shown > 1 && first + shown < count && lanes[first + shown].tier) {
            shown--;
        }
        text_add(page->out, "<figure>\n");
        svg_add_lanes(&page->chart, lanes + first, shown, page->out);
        if (first + shown == count) {
            svg_add_legend(&page->chart, page->out);
        }
        text_add(page->out, "</figure>\n");
    }
    free(lanes);
}

static void add_crew_chart(struct page *page)
{
    if (page->export->worker == WHOLE_CREW && page->problem->resource_count) {
        int count = 0;
        struct lane *lanes = svg_resource_lanes(page->outcome, WHOLE_CREW, &count);
        text_add(page->out, "<section>\n<h2>Who does what</h2>\n");
        add_figures(page, lanes, count, LANES_UNDER_THE_TITLE);
        text_add(page->out, "</section>\n");
    }
}

/* Of which there are several. For one person or one room, the lane has said it all. */
static void add_usage(struct page *page)
{
    if (page->export->worker != WHOLE_CREW) {
        return;
    }
    struct usages usages = usages_measure(page->outcome);
    int *rows = NEW(int, usages.count);
    int count = 0;
    for (int i = 0; i < usages.count; i++) {
        if (usages.items[i].total > DECIMAL_ONE || usages.items[i].kind == USAGE_STOCK) {
            rows[count++] = i;
        }
    }
    text_add(page->out, count ? "<section>\n<h2>In use <span>dark, against what there is; the "
                                "figure is the most at once</span></h2>\n"
                              : "");
    for (int first = 0; first < count; first += LANES_ON_A_PAGE) {
        text_add(page->out, "<figure>\n");
        svg_add_usages(&page->chart, &usages, rows + first, MIN(count - first, LANES_ON_A_PAGE),
                       page->out);
        text_add(page->out, "</figure>\n");
    }
    text_add(page->out, count ? "</section>\n" : "");
    free(rows);
    usages_free(&usages);
}

/* These are left off one worker's page, who need not see what the others earn. */
static void add_payroll(struct page *page)
{
    if (page->export->worker == WHOLE_CREW) {
        page_add_costs(page->outcome, &page->payroll, page->out);
        page_add_weeks(page->outcome, &page->payroll, page->out);
        page_add_calendar(page->outcome, &page->payroll, page->out);
    }
}

static void add_risk(struct page *page)
{
    const struct risk *risk = page->risk;
    if (!risk) {
        return;
    }
    text_addf(page->out,
              "<section class=\"risk\">\n<h2>When it can be promised <span>from %d "
              "samples</span></h2>\n<div>\n<table>\n",
              risk->count);
    struct risk_dates dates = risk_dates(risk, page->outcome->score.finish);
    for (const struct risk_date *date = dates.items; date < dates.items + dates.count; date++) {
        text_addf(page->out, "<tbody><tr><th>%s</th><td>%s", date->name.text,
                  tick_label(date->at, &page->problem->base).text);
        escape_between(page->out, " <small>", text_string(&date->remark),
                       "</small></td></tr></tbody>\n");
    }
    risk_dates_free(&dates);
    text_add(page->out, "</table>\n<figure>\n");
    svg_add_histogram(risk, page->out);
    text_add(page->out, "</figure>\n</div>\n");
    struct pieces notes = risk_notes(risk);
    for (int i = 0; i < notes.count; i++) {
        escape_between(page->out, "<p>", notes.items[i], "</p>\n");
    }
    pieces_free(&notes);
    text_add(page->out, "</section>\n");
}

static void add_task_chart(struct page *page)
{
    int count = 0;
    struct lane *lanes = bars_task_lanes(page->export, &count);
    text_add(page->out, count ? "<section>\n<h2>Tasks</h2>\n" : "<section>\n");
    add_figures(page, lanes, count,
                page->problem->resource_count && page->export->worker == WHOLE_CREW
                    ? LANES_ON_A_PAGE
                    : LANES_UNDER_THE_TITLE);
    text_add(page->out, "</section>\n");
}

static void add_wait(const struct page *page, struct span span, const struct text *what)
{
    const struct timebase *base = &page->problem->base;
    text_addf(page->out, "<tbody><tr><td class=\"time\">%s</td><td class=\"time\">%s</td>",
              tick_label(span.start, base).text, tick_label(span.end, base).text);
    escape_between(page->out, "<td>", text_string(what), "</td></tr></tbody>\n");
}

/* Each by its start. An item is a closure's index, or for clock time the complement of a task's. */
static struct keyed *list_waits(const struct page *page, const struct closure *closures,
                                int closure_count, int *count)
{
    const int worker = page->export->worker;
    struct keyed *waits = NULL;
    *count = 0;
    for (int i = 0; i < closure_count; i++) {
        if (concerns_resource(page->outcome, closures[i].resource, worker)) {
            PUSH(waits, *count, (struct keyed){closures[i].span.start, closures[i].span.end, i});
        }
    }
    for (int t = 0; worker == WHOLE_CREW && t < page->problem->task_count; t++) {
        const struct slot *slot = &page->outcome->slots[t];
        if (gang_is_elapsed(page->problem, t) && slot->end > slot->start) {
            PUSH(waits, *count, (struct keyed){slot->start, slot->end, ~t});
        }
    }
    if (waits) {
        sort_keyed(waits, *count);
    }
    return waits;
}

/* What is on nobody's sheet, though it decides where people can work. */
static void add_waits(struct page *page)
{
    int closure_count = 0;
    int count = 0;
    struct closure *closures = closures_list(page->outcome, &closure_count);
    struct keyed *waits = list_waits(page, closures, closure_count, &count);
    text_add(page->out,
             count ? "<section>\n<h2>Waiting and closures <span>through nights and days off</span>"
                     "</h2>\n<table class=\"waits\">\n<thead><tr><th>From</th><th>Until</th>"
                     "<th>What</th></tr></thead>\n"
                   : "");
    for (int i = 0; i < count; i++) {
        struct text what = {0};
        if (waits[i].item < 0) {
            text_add(&what, problem_task_name(page->problem, ~waits[i].item));
            gang_add_things(page->outcome, ~waits[i].item, &what);
        } else {
            const struct closure *closure = &closures[waits[i].item];
            text_addf(&what, "Keep out of %s, after %s",
                      problem_resource_name(page->problem, closure->resource),
                      problem_task_name(page->problem, closure->task));
        }
        add_wait(page, (struct span){waits[i].key, waits[i].tie}, &what);
        text_free(&what);
    }
    text_add(page->out, count ? "</table>\n</section>\n" : "");
    free(waits);
    free(closures);
}

/* What concerns one worker of each task on each day, from `key` to `tie`, in order. */
static struct keyed *list_spells(const struct page *page, int worker, int *count)
{
    const struct outcome *outcome = page->outcome;
    const tick from = export_sheet_period(page->export).start;
    struct keyed *spells = NULL;
    *count = 0;
    for (int t = 0; t < page->problem->task_count; t++) {
        if (!concerns_holder(outcome, t, worker) &&
            !(concerns_is_appointment(outcome, t) && concerns_worker(outcome, t, worker))) {
            continue;
        }
        struct span spell = {outcome->slots[t].start, outcome->slots[t].start};
        /* A task that has none is listed at its start. */
        stint_next_spell(outcome, t, &spell);
        do {
            if (spell.start >= from) {
                PUSH(spells, *count, (struct keyed){spell.start, spell.end, t});
            }
        } while (stint_next_spell(outcome, t, &spell));
    }
    if (spells) {
        sort_keyed(spells, *count);
    }
    return spells;
}

static void add_spell(const struct page *page, int worker, struct keyed spell, bool opens_day)
{
    const struct timebase *base = &page->problem->base;
    const struct task *task = page->problem->plan->tasks[spell.item];
    const struct slot slot = page->outcome->slots[spell.item];
    const tick midnight = date_day_of(spell.key) * DAY;
    const bool continued = base->dated ? slot.start < midnight : slot.start < spell.key;
    struct text *out = page->out;
    struct text name = {0};
    struct text with = {0};
    /* An appointment that they are not on themselves is only for them to know of. */
    const bool is_own = concerns_holder(page->outcome, spell.item, worker);
    if (base->dated) {
        const struct label start = date_time_label((int)(spell.key - midnight));
        const struct label hours =
            is_own || spell.tie > spell.key
                ? label_of("%s–%s", start.text, date_time_label((int)(spell.tie - midnight)).text)
            : spell.key > midnight ? start
                                   : label_of("any time");
        text_addf(out, "<tr><th>%s</th><td class=\"time\">%s</td>",
                  opens_day ? date_day_label(date_day_of(base->origin + midnight)).text : "",
                  hours.text);
    } else {
        text_addf(out, "<tr><th>%s</th><td class=\"time\">%s</td>", decimal_label(spell.key).text,
                  decimal_label(spell.tie).text);
    }
    gang_add_task_name(page->outcome, spell.item, &name);
    escape_between(out, is_own ? "<td>" : "<td><i>", text_string(&name),
                   is_own ? "" : "</i> <small>by others</small>");
    text_add(out, task->progress.stage == STAGE_DONE              ? " <small>done</small></td>"
                  : task_is_contingent(page->problem->plan, task) ? " <small>if needed</small></td>"
                  : continued                                     ? " <small>continued</small></td>"
                                                                  : "</td>");
    gang_add_people(page->outcome, spell.item, worker, &with);
    gang_add_things(page->outcome, spell.item, &with);
    escape_between(out, "<td>", text_string(&with), "</td>");
    escape_between(out, "<td class=\"faint\">", continued ? "" : task->note, "</td></tr>\n");
    text_free(&name);
    text_free(&with);
}

static void add_worker_sheet(const struct page *page, int worker)
{
    const struct member *member = page->problem->plan->workers.items[worker];
    const bool dated = page->problem->base.dated;
    struct text *out = page->out;
    text_addf(out, "<section class=\"page\" id=\"worker-%d\">\n", worker + 1);
    escape_between(out, "<h2>", member->name, " <span>");
    escape_between(out, "", export_title(page->export), "");
    text_addf(out, ": %s, %s", label_count(page->payroll.loads[worker].tasks, "task").text,
              report_hours_label(page->payroll.loads[worker].work, &page->problem->base).text);
    for (int i = 0; i < member->away.count; i++) {
        text_addf(out, "%s%s", i ? ", " : ". Away ",
                  spoken_period_label(member->away.items[i]).text);
    }
    for (int i = 0; i < member->extra.count; i++) {
        text_addf(out, "%s%s", i ? ", " : ". Also in ",
                  spoken_period_label(member->extra.items[i]).text);
    }
    text_addf(out,
              "</span></h2>\n<table class=\"sheet\">\n<thead><tr><th>%s</th><th>%s</th>"
              "<th class=\"task\">Task</th><th class=\"with\">With, where</th>"
              "<th class=\"note\">Note</th></tr></thead>\n",
              dated ? "Day" : "From", dated ? "Hours" : "To");
    int count = 0;
    struct keyed *spells = list_spells(page, worker, &count);
    for (int i = 0; i < count; i++) {
        const bool opens_day =
            !i || !dated || date_day_of(spells[i].key) != date_day_of(spells[i - 1].key);
        text_add(out, !opens_day ? "" : i ? "</tbody>\n<tbody>\n" : "<tbody>\n");
        add_spell(page, worker, spells[i], opens_day);
    }
    text_add(out, count ? "</tbody>\n</table>\n</section>\n" : "</table>\n</section>\n");
    free(spells);
}

static void add_worker_sheets(struct page *page)
{
    for (int w = 0; w < page->problem->worker_count; w++) {
        if (has_sheet(page, w)) {
            add_worker_sheet(page, w);
        }
    }
}

/* Fewer for a large plan, since the planner waits for its page. */
static int page_samples(const struct problem *problem)
{
    enum { PLACEMENTS = 5000000 };
    return MIN(RISK_SAMPLES, PLACEMENTS / MAX(problem->task_count, 1));
}

bool export_page(const struct export *export, struct text *out, struct error *error)
{
    static void (*const sections[])(struct page *) = {add_summary, add_crew_chart,   add_usage,
                                                      add_payroll, add_risk,         add_task_chart,
                                                      add_waits,   add_worker_sheets};
    const struct request request = request_standard();
    const bool uncertain =
        export->worker == WHOLE_CREW && risk_applies(export->outcome->problem->plan);
    struct page page = {.export = export,
                        .outcome = export->outcome,
                        .problem = export->outcome->problem,
                        .payroll = payroll_measure(export->outcome),
                        .risk = uncertain ? risk_measure(export->outcome,
                                                         page_samples(export->outcome->problem),
                                                         &request, error)
                                          : NULL,
                        .out = out};
    svg_begin(&page.chart, export);
    export_open_page(out, export_title(export), style);
    for (int i = 0; i < COUNT(sections); i++) {
        sections[i](&page);
    }
    text_add(out, "</body>\n</html>\n");
    svg_end(&page.chart);
    payroll_free(&page.payroll);
    risk_free(page.risk);
    return true;
}
