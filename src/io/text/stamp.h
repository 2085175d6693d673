#ifndef CREWPLAN_IO_TEXT_STAMP_H
#define CREWPLAN_IO_TEXT_STAMP_H

#include <stdint.h>

/* The time of writing, which SOURCE_DATE_EPOCH fixes for those who want the same file twice. */
int64_t stamp_now(void);

#endif
