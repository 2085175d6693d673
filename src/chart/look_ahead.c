#include "chart/look_ahead.h"

#include "base/sort.h"
#include "chart/days.h"

#include <stdlib.h>

bool look_ahead_is_open(const struct agenda *agenda, tick day)
{
    return day >= agenda->first_day && day <= agenda->last_day &&
           day_is_open(agenda->outcome->problem, day);
}

static void choose_columns(struct look_ahead *look_ahead, const struct agenda *agenda)
{
    for (int weekday = 0; weekday < WEEK_DAYS; weekday++) {
        bool used = false;
        for (int w = 0; !used && w < look_ahead->week_count; w++) {
            const struct week_table *week = &look_ahead->weeks[w];
            used = look_ahead_is_open(agenda, week->monday + weekday);
            for (int r = 0; r < week->row_count; r++) {
                used |= week->rows[r].cells[weekday].count > 0;
            }
        }
        if (used) {
            look_ahead->weekdays[look_ahead->column_count++] = weekday;
        }
    }
}

/* Takes the run of entries that share a week, and returns its length. */
static int add_week(struct look_ahead *look_ahead, const struct agenda *agenda,
                    const struct keyed *order, int count)
{
    struct week_table week = {.monday = order->key};
    int taken = 0;
    for (; taken < count && order[taken].key == week.monday; taken++) {
        const struct agenda_entry *entry = &agenda->entries[order[taken].item];
        if (!taken || order[taken].tie != order[taken - 1].tie) {
            PUSH(week.rows, week.row_count, (struct week_row){.sample = entry});
        }
        struct week_row *row = &week.rows[week.row_count - 1];
        struct week_cell *cell = &row->cells[entry->day - week.monday];
        cell->first = cell->count ? cell->first : order[taken].item;
        cell->count++;
        row->height = MAX(row->height, cell->count);
    }
    PUSH(look_ahead->weeks, look_ahead->week_count, week);
    return taken;
}

struct look_ahead look_ahead_make(const struct agenda *agenda)
{
    struct look_ahead look_ahead = {0};
    struct keyed *order = NEW(struct keyed, agenda->count);
    int count = 0;
    for (int i = 0; i < agenda->count; i++) {
        const struct agenda_entry *entry = &agenda->entries[i];
        if (entry->kind != AGENDA_MISSED) {
            const tick monday = entry->day - day_weekday(agenda->outcome->problem, entry->day);
            order[count++] = (struct keyed){monday, entry->row, i};
        }
    }
    sort_keyed(order, count);
    for (int at = 0; at < count;) {
        at += add_week(&look_ahead, agenda, order + at, count - at);
    }
    free(order);
    choose_columns(&look_ahead, agenda);
    return look_ahead;
}

void look_ahead_free(struct look_ahead *look_ahead)
{
    for (int w = 0; w < look_ahead->week_count; w++) {
        free(look_ahead->weeks[w].rows);
    }
    free(look_ahead->weeks);
}
