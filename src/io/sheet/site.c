/* The tables beneath the tasks: the site's settings, and the crew. */
#include "io/sheet/reader.h"
#include "plan/field.h"
#include "plan/field_list.h"
#include "plan/validate.h"

#include <stdlib.h>
#include <string.h>

static bool read_number(const struct sheet_reader *reader, const char *text, decimal *number)
{
    struct length length;
    const enum decimal_mark mark = reader->mark ? reader->mark : MARK_POINT;
    if (!spelling_length(text, mark, DECIMAL_ONE, &length, reader->error)) {
        return false;
    }
    *number = length.amount.value;
    return (*number >= 0 && !length.amount.unit && !length.percent) ||
           fail(reader->error, "'%.40s' must be a plain number, 0 or more", text);
}

/* A spreadsheet respells a lone date when it saves the file. */
static bool read_moment(const struct sheet_reader *reader, const char *text, struct moment *moment)
{
    const struct timebase base = plan_timebase(reader->outline.plan);
    const enum date_order order = (enum date_order)import_chosen(reader->import, IMPORT_DATES);
    return base.dated ? spelling_date(text, order ? order : reader->order, moment, reader->error)
                      : moment_parse(text, &base, moment, reader->error);
}

static bool read_periods(const struct sheet_reader *reader, const char *text,
                         struct periods *periods)
{
    const struct timebase base = plan_timebase(reader->outline.plan);
    struct pieces entries = sheet_split(text, ",;");
    bool read = true;
    for (int i = 0; read && i < entries.count; i++) {
        struct period period = {0};
        if (strstr(entries.items[i], "..")) {
            read = period_parse(entries.items[i], &base, &period, reader->error);
        } else if ((read = read_moment(reader, entries.items[i], &period.from))) {
            period.to = period.from;
            read = period_check(period, &base, reader->error);
        }
        PUSH(periods->items, periods->count, period);
    }
    pieces_free(&entries);
    return read;
}

static bool read_resources(struct sheet_reader *reader, const char *text, struct position at)
{
    struct pieces entries = sheet_split(text, ",;");
    bool read = true;
    for (int i = 0; read && i < entries.count; i++) {
        char *name = list_name(entries.items[i], strlen(entries.items[i]));
        read =
            outline_add_member(&reader->outline, &reader->outline.plan->resources, name, at) != 0;
        free(name);
    }
    pieces_free(&entries);
    return read;
}

static bool read_setting(struct sheet_reader *reader, int row, const char *key)
{
    struct site *site = plan_change_site(reader->outline.plan);
    const char *text = sheet_text(&reader->sheet, row, 1);
    const struct position at = sheet_position(&reader->sheet, row, 1);
    if (spelling_among(key, "name unit currency")) {
        char **words = string_equal(key, "name")   ? &site->name
                       : string_equal(key, "unit") ? &site->unit
                                                   : &site->currency;
        string_replace(words, outline_name(&reader->outline, text, at));
    } else if (string_equal(key, "dayhours")) {
        return read_number(reader, text, &site->day_hours) &&
               day_hours_validate(site->day_hours, reader->error);
    } else if (string_equal(key, "start")) {
        return spelling_date(text, (enum date_order)import_chosen(reader->import, IMPORT_DATES),
                             &site->start, reader->error);
    } else if (string_equal(key, "now")) {
        return read_moment(reader, text, &site->now);
    } else if (string_equal(key, "week")) {
        return week_parse(text, &site->week, reader->error);
    } else if (string_equal(key, "holidays")) {
        return read_periods(reader, text, &site->holidays);
    } else if (spelling_among(key, "usualrange events")) {
        return (string_equal(key, "events") ? site_events_field : site_range_field)
            .set(reader->outline.plan, (struct target){0}, text, reader->error);
    } else if (string_equal(key, "resources")) {
        return read_resources(reader, text, at);
    } else {
        import_omit(reader->import, at, "the unknown setting '%.60s'",
                    sheet_text(&reader->sheet, row, 0));
    }
    return true;
}

bool sheet_read_settings(struct sheet_reader *reader)
{
    /* These give the other settings their meaning, wherever they stand. */
    static const char first_keys[] = "start unit dayhours";
    for (int pass = 0; pass < 2; pass++) {
        for (int row = reader->settings.header + 1; row < reader->settings.end; row++) {
            const struct label key = spelling_word(sheet_text(&reader->sheet, row, 0));
            if (spelling_among(key.text, first_keys) == (pass == 0) &&
                *sheet_text(&reader->sheet, row, 1) && !read_setting(reader, row, key.text)) {
                return fail_placed(reader->error, sheet_position(&reader->sheet, row, 1));
            }
        }
    }
    return true;
}

static bool add_column_workers(struct sheet_reader *reader)
{
    struct outline *outline = &reader->outline;
    for (int i = 0; i < reader->column_count; i++) {
        struct sheet_column *column = &reader->columns[i];
        if (column->heading.role != COLUMN_TIMES) {
            continue;
        }
        const struct position at = sheet_position(&reader->sheet, reader->header, i);
        char *name = string_trimmed(column->title + column->heading.from, column->heading.length);
        const struct label numbered = label_of("W%d", outline->plan->workers.count + 1);
        column->worker =
            outline_add_member(outline, &outline->plan->workers, *name ? name : numbered.text, at);
        free(name);
        if (!column->worker) {
            return false;
        }
    }
    return true;
}

static bool read_detail(struct sheet_reader *reader, int row, int column, struct member *worker)
{
    const char *title = sheet_text(&reader->sheet, reader->crew.header, column);
    const struct label key = spelling_word(title);
    const char *text = sheet_text(&reader->sheet, row, column);
    if (spelling_is_none(text) || spelling_among(key.text, "worker name resource id")) {
        return true;
    }
    if (spelling_among(key.text, "rate standardrate")) {
        worker->has_rate = true;
        return read_number(reader, text, &worker->rate);
    }
    if (string_equal(key.text, "week")) {
        return week_parse(text, &worker->week, reader->error);
    }
    if (string_equal(key.text, "away")) {
        return read_periods(reader, text, &worker->away);
    }
    if (string_equal(key.text, "out")) {
        worker->out = spelling_is_yes(text);
    } else {
        import_omit(reader->import, sheet_position(&reader->sheet, row, column),
                    "'%.60s' of the worker '%s'", title, worker->name);
    }
    return true;
}

bool sheet_read_crew(struct sheet_reader *reader)
{
    const struct sheet *sheet = &reader->sheet;
    struct outline *outline = &reader->outline;
    struct members *workers = &outline->plan->workers;
    if (!add_column_workers(reader)) {
        return false;
    }
    int names = 0;
    while (reader->crew.end && names < sheet->rows[reader->crew.header].extent &&
           !spelling_among(spelling_word(sheet_text(sheet, reader->crew.header, names)).text,
                           "worker name resource")) {
        names++;
    }
    for (int row = reader->crew.header + 1; row < reader->crew.end; row++) {
        const char *name = sheet_text(sheet, row, names);
        const struct position at = sheet_position(sheet, row, names);
        const int index =
            plan_member_index(outline->plan, workers, outline_find_member(outline, name));
        if (index < 0 && !outline_add_member(outline, workers, name, at)) {
            return false;
        }
        struct member *worker = plan_change_member(workers, index < 0 ? workers->count - 1 : index);
        for (int column = 0; column < sheet->rows[row].extent; column++) {
            if (!read_detail(reader, row, column, worker)) {
                return fail_placed(reader->error, sheet_position(sheet, row, column));
            }
        }
    }
    return true;
}
