#include "base/error.h"

#include "base/utf8.h"

#include <stdio.h>

bool fail(struct error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->task = 0;
    error->unproven = false;
    return fail_placed(error, (struct position){0, 0});
}

bool fail_at(struct error *error, struct position at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->task = 0;
    error->unproven = false;
    return fail_placed(error, at);
}

bool fail_within(struct error *error, const char *format, ...)
{
    struct text whole = {0};
    va_list arguments;
    va_start(arguments, format);
    text_addv(&whole, format, arguments);
    va_end(arguments);
    text_add(&whole, error->message);
    snprintf(error->message, sizeof error->message, "%s", text_string(&whole));
    text_free(&whole);
    return false;
}

bool fail_unknown(struct error *error, const char *kind, const struct suggestion *suggestion,
                  const char *advice)
{
    if (suggestion->best) {
        return fail(error, "unknown %s '%.300s'; did you mean '%s'?", kind, suggestion->word,
                    suggestion->best);
    }
    return fail(error, "unknown %s '%.300s'; %s", kind, suggestion->word, advice);
}

bool fail_placed(struct error *error, struct position at)
{
    error->at = at;
    return false;
}

void error_describe(const struct error *error, const char *file, struct text *out)
{
    utf8_add_printable(out, file);
    if (error->at.line) {
        text_addf(out, ":%d:%d", error->at.line, error->at.column);
    }
    text_add(out, ": ");
    utf8_add_printable(out, error->message);
}
