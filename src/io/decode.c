#include "io/decode.h"

#include "base/utf8.h"

#include <string.h>

struct position decode_position(const char *text, size_t offset)
{
    struct position at = {1, 1};
    for (size_t i = 0; i < offset && text[i]; i++) {
        if (text[i] == '\n') {
            at = (struct position){at.line + 1, 1};
        } else {
            at.column += (text[i] & 0xC0) != 0x80;
        }
    }
    return at;
}

bool decode_text(struct text *contents, struct error *error)
{
    static const char mark[] = "\xEF\xBB\xBF";
    if (string_starts(text_string(contents), mark)) {
        contents->length -= strlen(mark);
        memmove(contents->bytes, contents->bytes + strlen(mark), contents->length + 1);
    }
    const char *first = text_string(contents);
    for (const char *at = first; at < first + contents->length;) {
        const char *character = at;
        if ((unsigned char)(*at - 1) < 0x7F) {
            at++;
        } else if (utf8_next(&at) <= 0) {
            return fail_at(error, decode_position(first, (size_t)(character - first)),
                           "this is not UTF-8 text; save the file as UTF-8");
        }
    }
    return true;
}
