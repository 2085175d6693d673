#ifndef CREWPLAN_UI_MODEL_RECENT_H
#define CREWPLAN_UI_MODEL_RECENT_H

#include "base/text.h"

/* The plans opened or saved lately, kept in the XDG state folder. A failure is not worth telling.
 */

/* Those that still exist, newest first. */
struct pieces recent_list(void);
void recent_add(const char *path);

#endif
