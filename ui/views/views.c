#include "ui/views/views.h"

#define ADDRESS(name, key, help) &name##_view,
static const struct view *const views[] = {TABS(ADDRESS) & start_view};

int view_count(void)
{
    return COUNT(views);
}

int view_tab_count(void)
{
    return COUNT(views) - 1;
}

const struct view *view_at(int index)
{
    return views[index];
}

int view_index(const struct view *view)
{
    int index = 0;
    while (index < COUNT(views) - 1 && views[index] != view) {
        index++;
    }
    return index;
}
