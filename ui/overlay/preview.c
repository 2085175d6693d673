#include "ui/overlay/preview.h"

#include "base/file.h"
#include "io/formats.h"
#include "ui/app/dispatch.h"
#include "ui/model/recent.h"
#include "ui/overlay/picker.h"
#include "ui/overlay/prompt.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { PREVIEW_WIDTH = 110, NAME_WIDTH = 20, ROLE_WIDTH = 16 };

/* Its rows are the sheet's columns, and then the settings. */
struct preview {
    struct overlay overlay;
    char *path;
    struct import_options options;
    struct import import;
    struct plan *plan; /* or NULL, for this `error` */
    struct error error;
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

/* Only a sheet has a shape, a unit and decimals to doubt. */
static int first_setting(const struct preview *preview)
{
    return preview->import.column_count ? 0 : IMPORT_START;
}

static int row_count(const struct preview *preview)
{
    return preview->import.column_count + IMPORT_SETTINGS - first_setting(preview);
}

static enum import_setting setting_at(const struct preview *preview, int row)
{
    return (enum import_setting)(row - preview->import.column_count + first_setting(preview));
}

/* The row that a refusal is about: the setting that it names, or else its column. */
static int row_at_fault(const struct preview *preview)
{
    for (int row = preview->import.column_count; row < row_count(preview); row++) {
        if (strstr(preview->error.message, import_choices(setting_at(preview, row))->flag)) {
            return row;
        }
    }
    return CLAMP(preview->error.at.column - 1, 0, MAX(preview->import.column_count - 1, 0));
}

static void read_again(struct preview *preview)
{
    plan_free(preview->plan);
    import_free(&preview->import);
    preview->import.options = preview->options;
    preview->plan = plan_import(preview->path, &preview->import, &preview->error);
    preview->cursor = MIN(preview->cursor, row_count(preview) - 1);
    preview->first_remark = 0;
}

static void click_row(struct app *app, int row, int unused)
{
    (void)unused;
    preview_of(app)->cursor = row;
    dispatch_key(app, ' ');
}

static void draw_row(const struct preview *preview, int row, struct pen pen)
{
    const bool here = row == preview->cursor;
    struct label name;
    const char *value = NULL;
    const char *detail = NULL;
    enum style_id style_id = PLAIN;
    if (row < preview->import.column_count) {
        const struct import_column *column = &preview->import.columns[row];
        const bool unknown = column->role == COLUMN_UNKNOWN && *column->sample;
        name =
            *column->heading ? label_of("%.90s", column->heading) : label_of("column %d", row + 1);
        value = unknown                         ? "? not known"
                : column->role <= COLUMN_IGNORE ? "left out"
                                                : column_role_name(column->role);
        style_id = unknown ? WARNING : column->role <= COLUMN_IGNORE ? FAINT : ACCENT;
        detail = column->sample;
    } else {
        const enum import_setting setting = setting_at(preview, row);
        name = label_of("%s", import_choices(setting)->flag);
        value = preview->options.values[setting].text;
        style_id = *value ? ACCENT : FAINT;
        value = *value ? value : "automatic";
        detail = import_choices(setting)->help;
    }
    pen_cell(&pen, style_of(here ? STRONG : PLAIN), name.text, NAME_WIDTH - 1, ALIGN_LEFT);
    pen_put(&pen, style_of(PLAIN), " ");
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
                text->bytes[0] = (char)toupper((unsigned char)text->bytes[0]);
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
    const int count = row_count(preview);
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
    import_set_column(&preview->options, label_of("#%d", preview->cursor + 1).text,
                      (enum column_role)role);
    read_again(preview);
}

static bool accept_setting(struct app *app, struct subject subject, const char *typed,
                           struct error *error)
{
    (void)subject;
    struct preview *preview = preview_of(app);
    const bool accepted =
        import_set(&preview->options, setting_at(preview, preview->cursor), typed, error);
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
    const enum import_setting setting = setting_at(preview, preview->cursor);
    const struct import_choices *choices = import_choices(setting);
    const struct subject subject = {.thing = choices};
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
        preview->cursor = CLAMP(preview->cursor + movement, 0, row_count(preview) - 1);
    } else if (key == PRESS_ENTER && preview->plan) {
        take_plan(app, preview);
    } else if ((key == ' ' || key == PRESS_ENTER) &&
               preview->cursor < preview->import.column_count) {
        change_column(app, &preview->import.columns[preview->cursor]);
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
    preview->cursor = preview->plan ? 0 : row_at_fault(preview);
    for (int i = preview->import.column_count - 1;
         i >= 0 && preview->cursor < preview->import.column_count; i--) {
        const struct import_column *column = &preview->import.columns[i];
        preview->cursor = column->role == COLUMN_UNKNOWN && *column->sample ? i : preview->cursor;
    }
    app_push(app, &preview->overlay);
}
