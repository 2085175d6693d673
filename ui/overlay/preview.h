#ifndef CREWPLAN_UI_OVERLAY_PREVIEW_H
#define CREWPLAN_UI_OVERLAY_PREVIEW_H

#include "io/text/import.h"
#include "ui/app/app.h"

/* Shows how a file would be imported, lets that be changed, and then opens it. */
void preview_open(struct app *app, const char *path, const struct import_options *options);

#endif
