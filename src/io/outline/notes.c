#include "io/outline/notes.h"

#include <stdlib.h>
#include <string.h>

void note_add(struct task *task, const char *heading, const char *text)
{
    char *trimmed = string_trimmed(text, strlen(text));
    if (*trimmed) {
        struct text note = {0};
        text_add(&note, task->note ? task->note : "");
        text_separate(&note, "\n");
        text_addf(&note, "%s%s%s", heading ? heading : "", heading ? ": " : "", trimmed);
        string_replace(&task->note, text_string(&note));
        text_free(&note);
    }
    free(trimmed);
}
