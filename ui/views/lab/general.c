#include "ui/views/lab/general.h"

#include "ui/actions/files.h"
#include "ui/actions/palette.h"
#include "ui/overlay/help.h"

static const struct action actions[] = {
    {":", "more", "Choose from every action", palette_open, NULL},
    {"? F1", "help", "Help", help_open, NULL},
    {"q Ctrl-C", "quit", "Quit", file_quit, NULL},
    {0},
};

const struct action_group lab_general_actions = {"Everywhere", actions};
