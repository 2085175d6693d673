#include "verify/faults.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdlib.h>

void faults_add(struct faults *faults, const char *format, ...)
{
    struct text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_addv(&text, format, arguments);
    va_end(arguments);
    PUSH(faults->items, faults->count, text.bytes);
}

void faults_free(struct faults *faults)
{
    for (int i = 0; i < faults->count; i++) {
        free(faults->items[i]);
    }
    free(faults->items);
    *faults = (struct faults){0};
}
