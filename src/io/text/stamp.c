#include "io/text/stamp.h"

#include <stdlib.h>
#include <time.h>

int64_t stamp_now(void)
{
    const char *fixed = getenv("SOURCE_DATE_EPOCH");
    char *end = NULL;
    const int64_t seconds = fixed ? strtoll(fixed, &end, 10) : -1;
    return end != fixed && seconds >= 0 && seconds <= UINT32_MAX ? seconds : (int64_t)time(NULL);
}
