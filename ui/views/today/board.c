#include "ui/views/today/board.h"

#include "base/utf8.h"
#include "chart/days.h"
#include "chart/look_ahead.h"

#include <ctype.h>
#include <string.h>

enum { HOURS_WIDTH = 11, WIDEST_DAY = 34, DETAIL_LINES = 3 };

/* Everything is laid out twice: in an area of no height to find the cursor, and then to be seen. */
struct pass {
    struct app *app;
    const struct board *board;
    struct rect area;
    int heading_width, gap;
    int line;
    int cursor_top, cursor_bottom; /* the lines that must show */
};

static struct pen pen_at(const struct pass *pass, int line)
{
    return pen_in(pass->area, line - pass->board->first_line);
}

static enum style_id style_id_of(const struct agenda_entry *entry)
{
    static const enum style_id styles[] = {
        [AGENDA_MISSED] = BAD, [AGENDA_APPOINTMENT] = ACCENT, [AGENDA_CLOSURE] = WARNING,
        [AGENDA_WORK] = PLAIN, [AGENDA_AWAY] = WARNING,       [AGENDA_WAIT] = FAINT,
        [AGENDA_FREE] = FAINT};
    return entry->done ? FAINT : styles[entry->kind];
}

static void put_heading(const struct pass *pass, struct pen *pen, const struct agenda_entry *entry,
                        bool shown)
{
    const bool is_person = entry->worker != NOBODY;
    pen_cell(pen, style_of(is_person ? STRONG : style_id_of(entry)),
             shown ? agenda_heading(pass->board->agenda, entry, true) : "", pass->heading_width,
             ALIGN_LEFT);
    pen->x += pass->gap;
}

/* A name that is cut keeps its number, which tells "Kitchen 1" from "Kitchen 2". */
static void add_shortened(struct text *out, const char *name, int width)
{
    const char *last = strrchr(name, ' ');
    if (utf8_width(name) > width && last && isdigit((unsigned char)last[1]) &&
        width > 2 * utf8_width(last)) {
        utf8_add_fitted(out, name, width - utf8_width(last + 1), "…");
        text_add(out, last + 1);
    } else {
        text_add(out, name);
    }
}

static void put_what(struct pass *pass, struct pen *pen, int index, const char *name, int width)
{
    const struct agenda_entry *entry = &pass->board->agenda->entries[index];
    struct text words = {0};
    text_add(&words, entry->done ? "✓ " : "");
    add_shortened(&words, name, width - utf8_width(text_string(&words)));
    if (pen_room(pen)) {
        app_hot_spot(pass->app, (struct rect){pen->x, pen->y, width, 1}, pass->board->click, index,
                     0);
    }
    pen_cell(pen, style_of(index == pass->board->cursor ? SELECTED : style_id_of(entry)),
             text_string(&words), width, ALIGN_LEFT);
    pen->x += pass->gap;
    text_free(&words);
}

/* From the pen's column on, over as many lines as it takes. */
static void put_wrapped(struct pass *pass, struct pen pen, enum style_id style_id,
                        const char *words)
{
    const int width = MAX(pass->area.x + pass->area.width - pen.x, 1);
    for (int lines = 1; lines == 1 || *words; lines++) {
        const size_t length = lines < DETAIL_LINES ? agenda_wrap(words, width) : strlen(words);
        struct pen line = pen_at(pass, pass->line++);
        line.x = pen.x;
        pen_putf(&line, style_of(style_id), "%.*s", (int)length, words);
        words = string_skip_blanks(words + length);
    }
}

static void lay_entry(struct pass *pass, int index, int what_width)
{
    const struct agenda *agenda = pass->board->agenda;
    const struct agenda_entry *entry = &agenda->entries[index];
    const int top = pass->line;
    struct pen pen = pen_at(pass, top);
    put_heading(pass, &pen, entry, agenda_opens_row(agenda, index));
    if (entry->kind == AGENDA_FREE) {
        put_wrapped(pass, pen, index == pass->board->cursor ? SELECTED : FAINT, entry->what);
    } else {
        struct text details = {0};
        agenda_add_details(entry, &details);
        if (entry->kind != AGENDA_MISSED) {
            pen_cell(&pen, style_of(FAINT), entry->hours, HOURS_WIDTH, ALIGN_LEFT);
            pen.x += pass->gap;
        }
        put_what(pass, &pen, index, entry->what, what_width);
        pen.x++;
        put_wrapped(pass, pen, entry->kind == AGENDA_WORK && !entry->done ? PLAIN : FAINT,
                    text_string(&details));
        text_free(&details);
    }
    if (index == pass->board->cursor) {
        pass->cursor_top = top;
        pass->cursor_bottom = pass->line - 1;
    }
}

/* The first `count` entries, a line or so each. */
static void lay_list(struct pass *pass, int count)
{
    const struct agenda_entry *entries = pass->board->agenda->entries;
    int width = 0;
    for (int i = 0; i < count; i++) {
        if (entries[i].kind != AGENDA_FREE) {
            width = MAX(width, utf8_width(entries[i].what) + 2 * entries[i].done);
        }
    }
    width = MIN(width, (pass->area.width - pass->heading_width - HOURS_WIDTH) / 2);
    for (int i = 0; i < count; i++) {
        lay_entry(pass, i, width);
    }
}

static int day_width(const struct pass *pass, const struct look_ahead *look_ahead)
{
    const int room = pass->area.width - pass->heading_width;
    return MIN(room / MAX(look_ahead->column_count, 1), WIDEST_DAY) - pass->gap;
}

static bool has_day(const struct agenda *agenda, tick day)
{
    return day >= agenda->first_day && day <= agenda->last_day;
}

static void put_dates(const struct pass *pass, const struct look_ahead *look_ahead, tick monday,
                      int line)
{
    const struct agenda *agenda = pass->board->agenda;
    const struct style style = style_with(style_of(STRONG), UNDERLINE);
    struct pen pen = pen_at(pass, line);
    pen_repeat(&pen, style, " ", pass->area.width);
    pen.x = pass->area.x + pass->heading_width + pass->gap;
    for (int c = 0; c < look_ahead->column_count; c++) {
        const tick day = monday + look_ahead->weekdays[c];
        const int width = day_width(pass, look_ahead);
        struct label date = date_day_label(day_date(agenda->outcome->problem, day));
        /* The month gives way first. */
        date.text[utf8_wrap(date.text, width)] = '\0';
        pen_cell(&pen, style, has_day(agenda, day) ? date.text : "", width, ALIGN_LEFT);
        pen.x += pass->gap;
    }
}

/* Without the way, for which a cell has no room. */
static const char *bare_name(const struct agenda *agenda, const struct agenda_entry *entry)
{
    return entry->task < 0 || entry->kind == AGENDA_CLOSURE
               ? entry->what
               : problem_task_name(agenda->outcome->problem, entry->task);
}

static void lay_tier(struct pass *pass, const struct look_ahead *look_ahead, tick monday,
                     const struct week_row *row, int tier)
{
    const struct agenda *agenda = pass->board->agenda;
    const int width = day_width(pass, look_ahead);
    struct pen pen = pen_at(pass, pass->line);
    put_heading(pass, &pen, row->sample, !tier);
    for (int c = 0; c < look_ahead->column_count; c++) {
        const struct week_cell cell = row->cells[look_ahead->weekdays[c]];
        const int index = cell.first + tier;
        if (tier >= cell.count) {
            const tick day = monday + look_ahead->weekdays[c];
            const char *mark = look_ahead_is_open(agenda, day) ? "·" : "closed";
            pen_cell(&pen, style_of(FAINT), !tier && has_day(agenda, day) ? mark : "", width,
                     ALIGN_LEFT);
            pen.x += pass->gap;
            continue;
        }
        put_what(pass, &pen, index, bare_name(agenda, &agenda->entries[index]), width);
        if (index == pass->board->cursor) {
            /* The dates take the top line. */
            pass->cursor_top = pass->line - 1;
            pass->cursor_bottom = pass->line;
        }
    }
    pass->line++;
}

static void lay_weeks(struct pass *pass, const struct look_ahead *look_ahead)
{
    for (int w = 0; w < look_ahead->week_count; w++) {
        const struct week_table *week = &look_ahead->weeks[w];
        const int top = pass->line++;
        for (int r = 0; r < week->row_count; r++) {
            for (int tier = 0; tier < week->rows[r].height; tier++) {
                lay_tier(pass, look_ahead, week->monday, &week->rows[r], tier);
            }
        }
        /* They stay in view for as long as any of their week does. */
        put_dates(pass, look_ahead, week->monday,
                  CLAMP(pass->board->first_line, top, pass->line - 1));
        pass->line += w + 1 < look_ahead->week_count;
    }
}

static struct pass lay(struct app *app, const struct board *board,
                       const struct look_ahead *look_ahead, struct rect area)
{
    const struct agenda *agenda = board->agenda;
    struct pass pass = {.app = app, .board = board, .area = area, .gap = area.width >= 96 ? 2 : 1};
    int listed = 0;
    for (int i = 0; i < agenda->count; i++) {
        const int width = utf8_width(agenda_heading(agenda, &agenda->entries[i], true));
        pass.heading_width = CLAMP(width, pass.heading_width, area.width / 5);
        listed += agenda_is_one_day(agenda) || agenda->entries[i].kind == AGENDA_MISSED;
    }
    lay_list(&pass, listed);
    lay_weeks(&pass, look_ahead);
    return pass;
}

bool board_draw(struct app *app, struct board *board, struct rect area)
{
    struct look_ahead look_ahead =
        agenda_is_one_day(board->agenda) ? (struct look_ahead){0} : look_ahead_make(board->agenda);
    const struct pass measured =
        lay(app, board, &look_ahead, (struct rect){area.x, area.y, area.width, 0});
    board->first_line =
        scroll_to_show(board->first_line, measured.cursor_top, area.height, measured.line);
    board->first_line =
        scroll_to_show(board->first_line, measured.cursor_bottom, area.height, measured.line);
    lay(app, board, &look_ahead, area);
    look_ahead_free(&look_ahead);
    return board->first_line + area.height < measured.line;
}
