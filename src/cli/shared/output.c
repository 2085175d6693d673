#include "cli/shared/output.h"

#include "base/file.h"
#include "io/text/syntax.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum exit_code output_error(const char *path, const struct error *error)
{
    struct text line = {0};
    error_describe(error, string_equal(path, "-") ? "<stdin>" : path, &line);
    fprintf(stderr, "%s\n", text_string(&line));
    text_free(&line);
    return EXIT_BAD;
}

void output_remark(const char *path, struct position at, const char *text)
{
    struct error remark;
    fail_at(&remark, at, "%s", text);
    output_error(path, &remark);
}

void output_warning(const char *path, const char *format, ...)
{
    struct text warning = {0};
    va_list arguments;
    text_add(&warning, "warning: ");
    va_start(arguments, format);
    text_addv(&warning, format, arguments);
    va_end(arguments);
    output_remark(string_equal(path, "-") ? "<stdout>" : path, (struct position){0, 0},
                  text_string(&warning));
    text_free(&warning);
}

void output_losses(const char *path, const struct plan *plan, enum lossy_kind kind)
{
    struct pieces losses = {0};
    losses_list(plan, kind, &losses);
    for (int i = 0; i < losses.count; i++) {
        output_warning(path, "this format cannot hold %s", losses.items[i]);
    }
    pieces_free(&losses);
}

enum exit_code output_text(struct text *text, const char *path)
{
    struct error error;
    bool written = false;
    if (path && strcmp(path, "-") != 0) {
        written = file_write(path, text, &error);
    } else if (strlen(text_string(text)) < text->length && isatty(STDOUT_FILENO)) {
        path = "<stdout>";
        fail(&error, "this format is not text, and would garble the terminal; name a file");
    } else {
        path = "<stdout>";
        written = (fwrite(text_string(text), 1, text->length, stdout) == text->length &&
                   fflush(stdout) == 0) ||
                  fail(&error, "cannot write: %s", strerror(errno));
    }
    text_free(text);
    return written ? EXIT_OK : output_error(path, &error);
}

enum exit_code output_json(const struct node *root, struct arena *arena, const char *path)
{
    struct text text = {0};
    json_print(root, &text);
    arena_free(arena);
    return output_text(&text, path);
}

int output_width(void)
{
    struct winsize size;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col >= 40 ? size.ws_col : 100;
}
