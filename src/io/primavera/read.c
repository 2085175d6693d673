#include "io/primavera/read.h"

#include "io/outline/chosen.h"
#include "io/outline/finish.h"
#include "io/primavera/activities.h"
#include "io/primavera/calendars.h"
#include "io/primavera/crew.h"
#include "io/primavera/links.h"
#include "io/primavera/rows.h"
#include "io/primavera/workbook.h"

#include <stdlib.h>
#include <string.h>

static void take_earlier(struct moment *earliest, struct moment moment)
{
    if (moment.kind && (!earliest->kind || moment.value < earliest->value)) {
        *earliest = moment;
    }
}

static void take_later(struct moment *latest, struct moment moment)
{
    if (moment.kind && (!latest->kind || moment.value > latest->value)) {
        *latest = moment;
    }
}

static void read_dates(struct p6_reader *reader)
{
    struct outline *outline = &reader->outline;
    struct site *site = plan_change_site(outline->plan);
    struct moment start = p6_moment(reader, reader->project, "plan_start_date");
    struct moment last = start;
    bool under_way = false;
    for (int row = 0; row < reader->activity_count; row++) {
        under_way |=
            *p6_text(reader->activities[row].record, "act_start_date act_end_date") != '\0';
    }
    for (int row = 0; row < reader->activity_count; row++) {
        const struct p6_record record = reader->activities[row].record;
        struct outline_row *dates = &outline->rows[row];
        /* Once the work has begun, the baseline no longer says when the rest is to be. */
        dates->start =
            p6_moment(reader, record, under_way ? P6_START : P6_START " base_start_date");
        dates->finish =
            p6_moment(reader, record, under_way ? P6_FINISH : P6_FINISH " base_end_date");
        /* A workbook seldom has the constraints that explain its dates. */
        dates->floats = !reader->file->is_workbook;
        take_earlier(&start, dates->start);
        take_later(&last, dates->finish);
    }
    site->start = chosen_start(outline, start);
    site->unit = string_copy("days");
    string_replace(&site->currency, reader->file->currency.text);
    reader->last_day = date_day_of(last.kind ? last.value : site->start.value + DATED_LIMIT);
    if (!site->start.kind) {
        p6_refuse(reader, reader->project, "the project has no dates; give --start DATE");
    }
}

static void fill_in_workbook(struct p6_reader *reader)
{
    if (reader->file->is_workbook) {
        p6_infer_time(reader);
        p6_name_groups(reader);
    }
}

static void read_data_date(struct p6_reader *reader)
{
    struct plan *plan = reader->outline.plan;
    struct site *site = plan_change_site(plan);
    const struct moment stated = p6_moment(reader, reader->project, "last_recalc_date");
    struct moment now = stated;
    bool under_way = false;
    for (int row = 0; row < reader->activity_count; row++) {
        const struct progress *progress = &plan->tasks[row]->progress;
        under_way |= progress->stage != STAGE_WAITING;
        if (progress->stage == STAGE_STARTED || !stated.kind) {
            take_later(&now, progress->end.kind ? progress->end : progress->start);
        }
    }
    if (now.kind && (under_way || now.value > site->start.value)) {
        site->now = now;
        import_tell(reader->outline.import, "the work that is left goes on from %s, %s",
                    moment_label(now).text,
                    !stated.kind                ? "the last actual date"
                    : now.value == stated.value ? "the data date"
                                                : "an actual start after the data date");
    }
    site->finish_by = p6_moment(reader, reader->project, "plan_end_date");
}

static void read_baseline(struct p6_reader *reader)
{
    struct plan *plan = reader->outline.plan;
    struct bookings *bookings = bookings_new(reader->activity_count);
    for (int row = 0; row < reader->activity_count; row++) {
        const struct p6_record record = reader->activities[row].record;
        const struct task *task = plan->tasks[row];
        const struct member *lead =
            task->time_count ? plan_member(plan, task->times[0].worker) : NULL;
        const struct booking booking = {
            .task = task->id,
            .worker = lead && !lead->is_trade ? lead->id : 0,
            .start = p6_moment(reader, record, "base_start_date base_end_date"),
            .end = p6_moment(reader, record, "base_end_date base_start_date")};
        if (booking.start.kind && booking.start.value <= booking.end.value &&
            llabs(booking.start.value - plan->site->start.value) < DATED_LIMIT &&
            llabs(booking.end.value - plan->site->start.value) < DATED_LIMIT) {
            bookings->items[bookings->count++] = booking;
        }
    }
    bookings_replace(&plan->baseline, bookings);
    if (!bookings->count) {
        bookings_replace(&plan->baseline, NULL);
    }
}

static void report_unread(struct p6_reader *reader)
{
    static const struct {
        enum p6_table_id table;
        const char *words;
    } unread[] = {{P6_TASKACTV, "activity codes"},
                  {P6_UDFVALUE, "user-defined fields"},
                  {P6_WBSMEMO, "notes on the WBS"}};
    const char *project = p6_text(reader->project, "proj_id");
    for (int i = 0; *project && i < COUNT(unread); i++) {
        EACH_RECORD (record, reader->file, unread[i].table) {
            if (string_equal(p6_text(record, "proj_id"), project)) {
                import_omit(reader->outline.import, p6_position(record), "the %s", unread[i].words);
                break;
            }
        }
    }
    const struct p6_table *tasks = &reader->file->tables[P6_TASK];
    if (names_find(&tasks->fields, "base_cost") >= 0 ||
        names_find(&tasks->fields, "total_cost") >= 0 ||
        names_find(&tasks->fields, "target_cost") >= 0) {
        import_omit(reader->outline.import, (struct position){1, 1},
                    "the activities' total costs; only those of expenses and assignments are read");
    }
    if (*p6_text(reader->project, "sum_base_proj_id")) {
        import_omit(reader->outline.import, p6_position(reader->project), "the project's baseline");
    }
    if (reader->file->is_cut_short) {
        import_tell(reader->outline.import,
                    "the file lacks its last line, %%E, so links and assignments may be cut off");
    }
}

static struct plan *read_file(struct p6_file *file, bool parsed, struct import *import,
                              struct error *error)
{
    static void (*const steps[])(struct p6_reader *) = {
        p6_read_rows,   read_dates,   fill_in_workbook, p6_read_calendars, p6_read_activities,
        read_data_date, p6_read_crew, p6_read_links,    read_baseline,     report_unread};
    const int calendar_count = file->tables[P6_CALENDAR].sheet.row_count + 1;
    struct p6_reader reader = {.file = file,
                               .outline = outline_begin(import, error),
                               .calendars = NEW(struct p6_calendar, calendar_count),
                               .minutes_per_unit = HOUR,
                               .order = (enum date_order)import_chosen(import, IMPORT_DATES),
                               .failed = !parsed};
    if (parsed) {
        import_tell(import, "read as Primavera's %s", file->is_workbook ? "workbook" : ".xer");
        reader.order =
            reader.order || !file->is_workbook ? reader.order : p6_infer_date_order(file);
    }
    for (int i = 0; !reader.failed && i < COUNT(steps); i++) {
        steps[i](&reader);
    }
    for (int i = 0; i < calendar_count; i++) {
        workdays_free(&reader.calendars[i].days);
    }
    free(reader.calendars);
    free(reader.activities);
    names_free(&reader.rows);
    p6_file_free(file);
    return outline_finish(&reader.outline, !reader.failed);
}

bool xer_is_recognised(const char *text)
{
    return string_starts(text + strspn(text, " \t\n"), "ERMHDR\t");
}

void xer_clean_bytes(struct text *bytes)
{
    static const char mark[] = "\xEF\xBB\xBF";
    const bool is_xer = xer_is_recognised(text_string(bytes));
    bool is_unread = false;
    for (size_t i = 0; is_xer && i < bytes->length; i++) {
        char *at = bytes->bytes + i;
        if (*at == '\n' && string_starts(at, "\n%T")) {
            is_unread = p6_table_at(at + strlen("\n%T")) == P6_TABLES;
        } else if (!*at || (is_unread && (unsigned char)*at >= 0x80)) {
            *at = ' ';
        } else if (*at == *mark && string_starts(at, mark)) {
            memset(at, ' ', strlen(mark));
        }
    }
}

struct plan *xer_read(const struct text *text, struct import *import, struct error *error)
{
    struct p6_file file = {0};
    const bool parsed = p6_parse_xer(text_string(text), &file, error);
    return read_file(&file, parsed, import, error);
}

bool p6_workbook_is_recognised(struct workbook *book)
{
    const int index = workbook_find_sheet(book, p6_table_name(P6_TASK));
    struct cell_grid grid = {0};
    struct error unused;
    bool recognised = false;
    if (index >= 0 && workbook_read_grid(book, index, 1, &grid, &unused)) {
        for (int column = 0; grid.row_count && column < grid.width; column++) {
            recognised |= string_equal(cell_grid_text(&grid, 0, column), "task_code");
        }
    }
    cell_grid_free(&grid);
    return recognised;
}

static enum date_order stated_order(struct workbook *book)
{
    static const char setting[] = "DateFormat=";
    const int index = workbook_find_sheet(book, "USERDATA");
    struct sheet sheet = {0};
    struct error unused;
    enum date_order order = ORDER_UNKNOWN;
    if (index >= 0 && workbook_read_sheet(book, index, &sheet, &unused) && sheet.row_count) {
        const char *format = strstr(sheet_text(&sheet, sheet.row_count - 1, 0), setting);
        const int first = format ? format[strlen(setting)] : 0;
        order = first == 'd'                   ? ORDER_DAY_FIRST
                : first == 'm' || first == 'M' ? ORDER_MONTH_FIRST
                                               : order;
    }
    sheet_free(&sheet);
    return order;
}

struct plan *p6_workbook_read(struct workbook *book, struct import *import, struct error *error)
{
    struct p6_file file = {.is_workbook = true, .stated_order = stated_order(book)};
    bool parsed = true;
    for (int id = P6_TASK; parsed && id <= P6_PROJCOST; id++) {
        const int index = workbook_find_sheet(book, p6_table_name((enum p6_table_id)id));
        parsed = index < 0 || workbook_read_sheet(book, index, &file.tables[id].sheet, error);
        /* Beneath the names of the fields is a row of headings for people. */
        file.tables[id].first = 2;
    }
    p6_index(&file);
    return read_file(&file, parsed, import, error);
}
