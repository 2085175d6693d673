#include "io/export/day_text.h"

#include "base/utf8.h"
#include "chart/agenda.h"
#include "chart/days.h"
#include "chart/table.h"

#include <ctype.h>

/* What a small phone shows without folding a line itself. */
enum { PHONE_WIDTH = 36, INDENT = 2 };

/* Adds nothing for no words. Lines after the first are indented, so none can pass for a heading. */
static void add_line(struct text *out, int indent, const char *before, const char *words,
                     const char *after)
{
    struct text line = {0};
    if (*words) {
        text_add(&line, before);
        utf8_add_printable(&line, words);
        text_add(&line, after);
    }
    for (const char *at = string_skip_blanks(text_string(&line)); *at; indent = INDENT) {
        const size_t length = agenda_wrap(at, PHONE_WIDTH - indent);
        text_repeat(out, " ", indent);
        text_add_bytes(out, at, length);
        text_end_line(out);
        at = string_skip_blanks(at + length);
    }
    text_free(&line);
}

static void add_entry(const struct agenda_entry *entry, struct text *out)
{
    if (isdigit((unsigned char)*entry->hours)) {
        add_line(out, 0, label_of("%s ", entry->hours).text, entry->what, "");
    } else {
        add_line(out, 0, "- ", entry->what,
                 *entry->hours ? label_of(", %s", entry->hours).text : "");
    }
    add_line(out, INDENT, "", entry->where, "");
    add_line(out, INDENT, "", entry->with, "");
    add_line(out, INDENT, "", entry->remark, "");
    add_line(out, INDENT, "Note: ", entry->note, "");
}

static bool opens_day(const struct agenda *agenda, int index)
{
    const struct agenda_entry *entry = &agenda->entries[index];
    return !agenda_is_one_day(agenda) && entry->kind != AGENDA_MISSED &&
           (!index || entry[-1].kind == AGENDA_MISSED || entry[-1].day != entry->day);
}

static void add_day_heading(const struct problem *problem, tick day, struct text *out)
{
    text_addf(out, "\n== %s ==\n", date_day_label(day_date(problem, day)).text);
    text_add(out, day_is_holiday(problem, day) ? "Holiday: the site is closed.\n" : "");
}

/* Of the days from `first` up to `end`, which have no entries. Unexplained, they look forgotten. */
static void add_holidays(const struct problem *problem, tick first, tick end, struct text *out)
{
    for (tick day = first; day < end; day++) {
        if (day_is_holiday(problem, day)) {
            add_day_heading(problem, day, out);
        }
    }
}

void day_text_write(const struct export *export, struct text *out)
{
    const struct problem *problem = export->outcome->problem;
    struct agenda agenda =
        agenda_make(export->outcome, export->worker, export_sheet_period(export));
    add_line(out, 0, "", export_title(export), "");
    if (export->worker != WHOLE_CREW) {
        add_line(out, 0, "For ", problem_resource_name(problem, export->worker), "");
    }
    add_line(out, 0, "", agenda_period_label(&agenda).text, "");
    add_line(out, 0, "", agenda_excuse(&agenda), "");
    tick next_day = agenda.first_day;
    for (int i = 0; i < agenda.count; i++) {
        const struct agenda_entry *entry = &agenda.entries[i];
        const bool new_day = opens_day(&agenda, i);
        if (new_day) {
            add_holidays(problem, next_day, entry->day, out);
            add_day_heading(problem, entry->day, out);
            next_day = entry->day + 1;
        }
        if (agenda_opens_row(&agenda, i)) {
            const bool goes_without_saying =
                entry->worker != NOBODY && entry->worker == export->worker && (new_day || !i);
            text_add(out, new_day ? "" : "\n");
            add_line(out, 0, "", goes_without_saying ? "" : agenda_heading(&agenda, entry, false),
                     ":");
        }
        add_entry(entry, out);
    }
    if (!agenda_is_one_day(&agenda)) {
        add_holidays(problem, next_day, agenda.last_day + 1, out);
    }
    agenda_free(&agenda);
}
