/* The dates or numbers over a chart, and the lines that run down from them. */
#include "io/export/svg_ruler.h"

#include "io/export/svg_parts.h"

#include <string.h>

enum step { STEP_HOUR, STEP_DAY, STEP_WEEK, STEP_MONTH, STEP_YEAR };

static enum step fine_step(const struct axis *axis)
{
    const double day = axis->scale * COLUMN;
    const double week = day * axis->days_before[WEEK_DAYS];
    return day * HOUR / axis->shown_before[DAY] >= 18 ? STEP_HOUR
           : day >= 15                                ? STEP_DAY
           : week >= 18                               ? STEP_WEEK
           : week >= 6                                ? STEP_MONTH
                                                      : STEP_YEAR;
}

/* Columns with the same label belong to the same step. */
static struct label date_mark(const struct axis *axis, enum step step, bool coarse, tick at)
{
    const int64_t day = date_day_of(axis->base.origin + at);
    const struct date date = date_from_days(step == STEP_WEEK ? day - date_weekday(day) : day);
    switch (step) {
    case STEP_HOUR:
        return label_of("%02d", date_time_of(at) / HOUR);
    case STEP_DAY:
        if (coarse || axis->scale * COLUMN >= 40) {
            return coarse ? date_day_label(day)
                          : label_of("%s %d", date_weekday_name(date_weekday(day)).text, date.day);
        }
        return axis->scale * COLUMN >= 28
                   ? label_of("%.1s %d", date_weekday_name(date_weekday(day)).text, date.day)
                   : label_of("%d", date.day);
    case STEP_WEEK:
        return label_of("%d", date.day);
    case STEP_MONTH:
        return coarse ? label_of("%s %d", date_month_name(date.month).text, date.year)
                      : date_month_name(date.month);
    case STEP_YEAR:
        break;
    }
    return label_of("%d", date.year);
}

/* Goes from the right, so that each label knows how much room it has. */
static void add_date_row(const struct svg_chart *chart, enum step step, bool coarse, int height,
                         struct text *out)
{
    const struct gantt *gantt = &chart->gantt;
    const int y = coarse ? 0 : RULER / 2 - 2;
    struct label label = {""};
    int opening = gantt->width;
    int next = gantt->width;
    for (int column = gantt->width - 1; column >= -1; column--) {
        if (column >= 0 && axis_is_break(&chart->axis, gantt->middles[column])) {
            continue;
        }
        const struct label mark =
            column < 0 ? (struct label){""}
                       : date_mark(&chart->axis, step, coarse, gantt->middles[column]);
        if (*label.text && !string_equal(mark.text, label.text)) {
            const struct box room = {chart->margin + opening * COLUMN + 2, y, WIDTH, ROW};
            svg_add_box(
                out, (struct box){room.x - 2, y + 4, 1, coarse ? RULER / 2 : height - y - 4}, GRID);
            if ((next - opening) * COLUMN >= (int)strlen(label.text) * LETTER) {
                svg_add_words(out, room, coarse ? " font-weight=\"bold\"" : " font-size=\"10\"",
                              label.text);
            }
            next = opening;
        }
        label = mark;
        opening = column;
    }
}

static void add_number_row(const struct svg_chart *chart, int height, struct text *out)
{
    const struct gantt *gantt = &chart->gantt;
    const tick last = gantt->middles[gantt->width - 1];
    const tick first = gantt->first > 0 ? gantt->middles[0] : 0;
    tick step = 1;
    for (int i = 0; (last - first) / step > 14; i++) {
        step = i % 3 == 1 ? step / 2 * 5 : step * 2;
    }
    for (tick at = (first + step - 1) / step * step; at <= last; at += step) {
        const int x = chart->margin + (int)(axis_column(&chart->axis, at) - gantt->first) * COLUMN;
        const struct label label = decimal_label(at);
        svg_add_box(out, (struct box){x, RULER / 2, 1, height - RULER / 2}, GRID);
        if (x + 2 + (int)strlen(label.text) * LETTER <= WIDTH) {
            svg_add_words(out, (struct box){x + 2, RULER / 2 - 2, WIDTH, ROW}, "", label.text);
        }
    }
}

void svg_add_ruler(const struct svg_chart *chart, int height, struct text *out)
{
    if (chart->axis.base.dated) {
        const enum step step = fine_step(&chart->axis);
        add_date_row(chart, step, false, height, out);
        if (step != STEP_YEAR) {
            add_date_row(chart,
                         step == STEP_HOUR    ? STEP_DAY
                         : step == STEP_MONTH ? STEP_YEAR
                                              : STEP_MONTH,
                         true, height, out);
        }
    } else {
        add_number_row(chart, height, out);
    }
}
