#include "ui/overlay/overlay.h"

int overlay_movement(const struct event *event, int page)
{
    if (event->kind != EVENT_KEY) {
        return event->turn;
    }
    const int key = event->key;
    return key_is_among(key, "↓ Tab Ctrl-N") - key_is_among(key, "↑ Shift-Tab Ctrl-P") +
           page * ((key == PRESS_PAGE_DOWN) - (key == PRESS_PAGE_UP));
}

bool overlay_is_dismissed(const struct event *event)
{
    return event->kind == EVENT_KEY && key_is_among(event->key, "Esc Ctrl-C");
}
