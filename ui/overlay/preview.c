#include "ui/overlay/preview.h"

#include "base/file.h"
#include "base/utf8.h"
#include "io/formats.h"
#include "ui/app/dispatch.h"
#include "ui/model/recent.h"
#include "ui/overlay/picker.h"
#include "ui/overlay/prompt.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { PREVIEW_WIDTH = 110, NAME_WIDTH = 20, ROLE_WIDTH = 16 };

/* One of the sheet's columns, or else a setting. */
struct row {
    int column; /* or -1 */
    enum import_setting setting;
};

struct preview {
    struct overlay overlay;
    char *path;
    struct import_options options;
    struct import import;
    struct plan *plan; /* or NULL, for this `error` */
    struct error error;
    struct row *rows;
    int row_count;
    int cursor, first, first_remark;
};

static struct preview *preview_of(const struct app *app)
{
    struct overlay *overlay = app->overlay;
    while (overlay->below) {
        overlay = overlay->below;
    }
    return (struct preview *)overlay;
}

static bool is_offered(enum import_setting setting)
{
    return setting == IMPORT_SHEET || setting == IMPORT_PROJECT;
}

static bool applies(const struct preview *preview, enum import_setting setting)
{
    const struct import *import = &preview->import;
    if (*preview->options.values[setting].text) {
        return true;
    }
    if (is_offered(setting)) {
        return import->offered[setting].count > 1;
    }
    /* Only a sheet has a shape, a unit and decimals to doubt, and a workbook has no code page. */
    return setting == IMPORT_ENCODING ? !import->offered[IMPORT_SHEET].count
                                      : setting == IMPORT_START || import->column_count;
}

static void list_settings(struct preview *preview, bool offered)
{
    for (enum import_setting setting = 0; setting < IMPORT_SETTINGS; setting++) {
        if (is_offered(setting) == offered && applies(preview, setting)) {
            PUSH(preview->rows, preview->row_count, (struct row){-1, setting});
        }
    }
}

/* The sheet or the project comes first, since all else depends on it. */
static void list_rows(struct preview *preview)
{
    preview->row_count = 0;
    list_settings(preview, true);
    for (int column = 0; column < preview->import.column_count; column++) {
        PUSH(preview->rows, preview->row_count, (struct row){.column = column});
    }
    list_settings(preview, false);
}

/* The setting that a refusal names; or else a column that is not known, or the one at fault. */
static int row_in_doubt(const struct preview *preview)
{
    int unknown = -1;
    int at_fault = 0;
    for (int i = 0; i < preview->row_count; i++) {
        const struct row row = preview->rows[i];
        if (row.column >= 0) {
            const struct import_column *column = &preview->import.columns[row.column];
            unknown =
                unknown < 0 && column->role == COLUMN_UNKNOWN && *column->sample ? i : unknown;
            at_fault = !preview->plan && row.column < preview->error.at.column ? i : at_fault;
        } else if (!preview->plan &&
                   strstr(preview->error.message, import_choices(row.setting)->flag)) {
            return i;
        }
    }
    /* A choice of sheet or project must not be scrolled out of sight before it is seen. */
    const bool offers = preview->rows[0].column < 0 && is_offered(preview->rows[0].setting);
    return offers && preview->plan ? 0 : unknown >= 0 ? unknown : at_fault;
}

static void read_again(struct preview *preview)
{
    const int column_count = preview->import.column_count;
    const struct row row = preview->rows ? preview->rows[preview->cursor] : (struct row){0};
    plan_free(preview->plan);
    import_free(&preview->import);
    preview->import.options = preview->options;
    preview->plan = plan_import(preview->path, &preview->import, &preview->error);
    list_rows(preview);
    preview->cursor = MIN(preview->cursor, preview->row_count - 1);
    for (int i = 0; column_count != preview->import.column_count && i < preview->row_count; i++) {
        if (preview->rows[i].column == row.column && preview->rows[i].setting == row.setting) {
            preview->cursor = i;
        }
    }
    preview->first_remark = 0;
}

static void click_row(struct app *app, int row, int unused)
{
    (void)unused;
    preview_of(app)->cursor = row;
    dispatch_key(app, ' ');
}

static void draw_offer(const struct preview *preview, enum import_setting setting, bool here,
                       struct pen *pen)
{
    const struct pieces *offered = &preview->import.offered[setting];
    const int taken = preview->import.taken[setting];
    const char *given = preview->options.values[setting].text;
    const char *value = taken ? offered->items[taken - 1] : *given ? given : "automatic";
    pen_cell(pen, style_of(here ? SELECTED : ACCENT), value,
             CLAMP(utf8_width(value), ROLE_WIDTH - 2, 2 * ROLE_WIDTH), ALIGN_LEFT);
    for (int i = 0, shown = 0; i < offered->count && pen_room(pen) > 0; i++) {
        if (i + 1 != taken) {
            pen_put(pen, style_of(FAINT), shown++ ? " | " : "  or ");
            pen_put(pen, style_of(FAINT), offered->items[i]);
        }
    }
}

static void draw_row(const struct preview *preview, int index, struct pen pen)
{
    const struct row row = preview->rows[index];
    const bool here = index == preview->cursor;
    struct label name;
    const char *value = NULL;
    const char *detail = NULL;
    enum style_id style_id = PLAIN;
    if (row.column >= 0) {
        const struct import_column *column = &preview->import.columns[row.column];
        const bool unknown = column->role == COLUMN_UNKNOWN && *column->sample;
        name = *column->heading ? label_of("%.90s", column->heading)
                                : label_of("column %d", row.column + 1);
        value = unknown                         ? "? not known"
                : column->role <= COLUMN_IGNORE ? "left out"
                                                : column_role_name(column->role);
        style_id = unknown ? WARNING : column->role <= COLUMN_IGNORE ? FAINT : ACCENT;
        detail = column->sample;
    } else {
        const enum import_setting setting = row.setting;
        name = label_of("%s", import_choices(setting)->flag);
        value = preview->options.values[setting].text;
        style_id = *value ? ACCENT : FAINT;
        value = *value ? value : "automatic";
        detail = import_choices(setting)->help;
    }
    pen_cell(&pen, style_of(here ? STRONG : PLAIN), name.text, NAME_WIDTH - 1, ALIGN_LEFT);
    pen_put(&pen, style_of(PLAIN), " ");
    if (row.column < 0 && is_offered(row.setting)) {
        draw_offer(preview, row.setting, here, &pen);
        return;
    }
    pen_cell(&pen, style_of(here ? SELECTED : style_id), value, ROLE_WIDTH - 2, ALIGN_LEFT);
    pen_put(&pen, style_of(PLAIN), "  ");
    pen_put(&pen, style_of(FAINT), detail);
}

/* The refusal, then what is left out, then the rest. False past the last. */
static bool remark_at(const struct preview *preview, int index, struct text *text,
                      enum style_id *style_id)
{
    const struct import *import = &preview->import;
    text_clear(text);
    if (!preview->plan && index-- == 0) {
        *style_id = BAD;
        text_add(text,
                 preview->error.at.line ? label_of("Line %d: ", preview->error.at.line).text : "");
        text_add(text, preview->error.message);
        return true;
    }
    for (int kind = REMARK_LEFT_OUT; kind >= REMARK_READ; kind--) {
        for (int i = 0; i < import->remark_count; i++) {
            const struct remark *remark = &import->remarks[i];
            if ((int)remark->kind == kind && !remark->shown_by_columns && index-- == 0) {
                *style_id = kind == REMARK_LEFT_OUT ? WARNING : PLAIN;
                text_add(text, remark->at.line ? label_of("Line %d: ", remark->at.line).text : "");
                remark_describe(remark, text);
                if (!remark->cell) {
                    text->bytes[0] = (char)toupper((unsigned char)text->bytes[0]);
                }
                return true;
            }
        }
    }
    return false;
}

/* Gives the rows that the remarks take from `first` on, and draws as many as fit. */
static int draw_remarks(const struct preview *preview, int first, struct rect area)
{
    struct text text = {0};
    enum style_id style_id = PLAIN;
    int rows = 0;
    for (int i = first; remark_at(preview, i, &text, &style_id); i++) {
        const int height = wrapped_height(text_string(&text), area.width);
        draw_wrapped(rect_cut_top(&area, height), style_of(style_id), text_string(&text));
        rows += height;
    }
    text_free(&text);
    return rows;
}

static void draw(struct app *app, struct overlay *overlay, struct rect area)
{
    struct preview *preview = (struct preview *)overlay;
    const int width = MIN(PREVIEW_WIDTH, area.width - 4);
    const int count = preview->row_count;
    const int remark_rows = draw_remarks(preview, 0, (struct rect){.width = width});
    struct text title = {0};
    text_addf(&title, "Import %s", file_name(preview->path));
    draw_clear(area);
    struct rect inside = draw_box(area, width, count + 2 + remark_rows, text_string(&title));
    text_free(&title);
    struct rect foot = rect_cut_bottom(
        &inside, 1 + MIN(remark_rows, MAX(inside.height - count - 2, inside.height * 2 / 5)));
    const struct rect rule = rect_cut_top(&foot, 1);
    const bool more = draw_remarks(preview, preview->first_remark, foot) > foot.height;
    draw_rule(rule, more ? "PgDn for more" : preview->first_remark ? "PgUp to go back" : NULL);
    struct pen pen = pen_in(rect_cut_top(&inside, 1), 0);
    pen_cell(&pen, style_of(FAINT), preview->import.column_count ? "Column" : "Option", NAME_WIDTH,
             ALIGN_LEFT);
    pen_cell(&pen, style_of(FAINT), "Read as", ROLE_WIDTH, ALIGN_LEFT);
    pen_put(&pen, style_of(FAINT), preview->import.column_count ? "First values" : "");
    preview->first = scroll_to_show(preview->first, preview->cursor, inside.height, count);
    if (preview->first + inside.height < count) {
        pen_cell(&pen, style_of(FAINT),
                 label_of("↓ %d more", count - preview->first - inside.height).text, pen_room(&pen),
                 ALIGN_RIGHT);
    }
    for (int row = preview->first; row < count && inside.height; row++) {
        const struct rect line = rect_cut_top(&inside, 1);
        draw_row(preview, row, pen_in(line, 0));
        app_hot_spot(app, line, click_row, row, 0);
    }
}

static void choose_role(struct app *app, struct subject subject, int role)
{
    (void)subject;
    struct preview *preview = preview_of(app);
    import_set_column(&preview->options,
                      label_of("#%d", preview->rows[preview->cursor].column + 1).text,
                      (enum column_role)role);
    read_again(preview);
}

static bool accept_setting(struct app *app, struct subject subject, const char *typed,
                           struct error *error)
{
    (void)subject;
    struct preview *preview = preview_of(app);
    const bool accepted =
        import_set(&preview->options, preview->rows[preview->cursor].setting, typed, error);
    if (accepted) {
        read_again(preview);
    }
    return accepted;
}

static void choose_word(struct app *app, struct subject subject, int index)
{
    const struct import_choices *choices = subject.thing;
    struct error unused;
    accept_setting(app, subject, index < 0 ? "" : choices->words[index], &unused);
}

static void choose_offered(struct app *app, struct subject subject, int index)
{
    struct preview *preview = preview_of(app);
    const enum import_setting setting = preview->rows[preview->cursor].setting;
    /* What was said of one sheet's columns does not hold for another's. */
    if (index + 1 != preview->import.taken[setting]) {
        struct import_options settings = {0};
        memcpy(settings.values, preview->options.values, sizeof settings.values);
        import_options_free(&preview->options);
        preview->options = settings;
    }
    struct error unused;
    accept_setting(app, subject, preview->import.offered[setting].items[index], &unused);
}

static void change_offered(struct app *app, const struct import *import,
                           enum import_setting setting)
{
    struct picker *picker =
        picker_open(app, import_choices(setting)->help, choose_offered, (struct subject){0});
    for (int i = 0; i < import->offered[setting].count; i++) {
        picker_add(picker, i, import->offered[setting].items[i],
                   i + 1 == import->taken[setting] ? "being read" : "", PLAIN);
    }
    picker_select(picker, MAX(import->taken[setting] - 1, 0));
}

static void change_column(struct app *app, const struct import_column *column)
{
    const struct label title = *column->heading
                                   ? label_of("What does '%.40s' hold?", column->heading)
                                   : label_of("What does it hold?");
    struct picker *picker = picker_open(app, title.text, choose_role, (struct subject){0});
    for (int i = COLUMN_IGNORE; i < COLUMN_ROLES; i++) {
        const enum column_role role = (enum column_role)i;
        if (column_role_name(role)) {
            picker_add(picker, i, column_role_name(role), column_role_help(role), PLAIN);
        }
    }
    picker_select(picker, (int)column->role);
}

static void change_setting(struct app *app, const struct preview *preview)
{
    static const struct prompt_kind kind = {.accept = accept_setting};
    const enum import_setting setting = preview->rows[preview->cursor].setting;
    const struct import_choices *choices = import_choices(setting);
    const struct subject subject = {.thing = choices};
    if (preview->import.offered[setting].count) {
        change_offered(app, &preview->import, setting);
        return;
    }
    if (!choices->words[0]) {
        prompt_open(app, &kind, subject,
                    (struct prompt_words){choices->title, choices->help,
                                          preview->options.values[setting].text, false});
        return;
    }
    struct picker *picker = picker_open(app, choices->title, choose_word, subject);
    for (int i = 0; choices->words[i]; i++) {
        picker_add(picker, i, choices->words[i], choices->meanings[i] ? choices->meanings[i] : "",
                   PLAIN);
    }
    picker_add(picker, -1, "automatic", "as the file shows", PLAIN);
}

static void take_plan(struct app *app, struct preview *preview)
{
    const int count = preview->plan->task_count;
    app_close(app, &preview->overlay);
    app_open(app, preview->plan, preview->path);
    preview->plan = NULL;
    recent_add(preview->path);
    app_say(app, GOOD, "Imported %s. Ctrl-S saves a plan file, and leaves %s as it is.",
            label_count(count, "task").text, file_name(preview->path));
}

static void handle(struct app *app, struct overlay *overlay, const struct event *event)
{
    struct preview *preview = (struct preview *)overlay;
    const int key = event->kind == EVENT_KEY ? event->key : 0;
    const int movement = overlay_movement(event, 1) + (key == 'j') - (key == 'k');
    if (overlay_is_dismissed(event) || key == 'q') {
        app_close(app, overlay);
    } else if (key == PRESS_PAGE_DOWN || key == PRESS_PAGE_UP) {
        struct text text = {0};
        enum style_id style_id;
        const int next = preview->first_remark + (key == PRESS_PAGE_DOWN ? 1 : -1);
        preview->first_remark =
            next >= 0 && remark_at(preview, next, &text, &style_id) ? next : preview->first_remark;
        text_free(&text);
    } else if (movement) {
        preview->cursor = CLAMP(preview->cursor + movement, 0, preview->row_count - 1);
    } else if (key == PRESS_ENTER && preview->plan) {
        take_plan(app, preview);
    } else if ((key == ' ' || key == PRESS_ENTER) && preview->rows[preview->cursor].column >= 0) {
        change_column(app, &preview->import.columns[preview->rows[preview->cursor].column]);
    } else if (key == ' ' || key == PRESS_ENTER) {
        change_setting(app, preview);
    } else if (key == 'r') {
        read_again(preview);
    }
}

static const char *bar(const struct overlay *overlay)
{
    return ((const struct preview *)overlay)->plan
               ? "Enter import|↑↓ choose|Space change|r read again|Esc cancel"
               : "↑↓ choose|Space change|r read again|Esc cancel";
}

static void release(struct overlay *overlay)
{
    struct preview *preview = (struct preview *)overlay;
    plan_free(preview->plan);
    import_free(&preview->import);
    import_options_free(&preview->options);
    free(preview->rows);
    free(preview->path);
}

void preview_open(struct app *app, const char *path, const struct import_options *options)
{
    static const struct overlay_kind kind = {draw, handle, bar, release};
    struct preview *preview = NEW(struct preview, 1);
    preview->overlay.kind = &kind;
    preview->path = string_copy(path);
    memcpy(preview->options.values, options->values, sizeof options->values);
    for (int i = 0; i < options->column_count; i++) {
        import_set_column(&preview->options, options->columns[i].column, options->columns[i].role);
    }
    read_again(preview);
    preview->cursor = row_in_doubt(preview);
    app_push(app, &preview->overlay);
}
