#include "io/text/decode.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <iconv.h>
#include <string.h>
#include <strings.h>

#define UTF8_MARK "\xEF\xBB\xBF"

static const struct position top = {1, 1};

struct position decode_position(const char *text, size_t offset)
{
    struct position at = top;
    for (size_t i = 0; i < offset && text[i]; i++) {
        if (text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n')) {
            at = (struct position){at.line + 1, 1};
        } else {
            at.column += (text[i] & 0xC0) != 0x80;
        }
    }
    return at;
}

static bool begins(const struct text *contents, const char *bytes, size_t length)
{
    return contents->length >= length && memcmp(contents->bytes, bytes, length) == 0;
}

/* What a byte-order mark says, or the zero bytes that UTF-16 puts beside each ASCII letter. */
static const char *marked_encoding(const struct text *contents)
{
    static const struct {
        const char *mark, *encoding;
        size_t length;
    } marks[] = {{UTF8_MARK, "UTF-8", 3},
                 {"\xFF\xFE\0\0", "UTF-32LE", 4},
                 {"\0\0\xFE\xFF", "UTF-32BE", 4},
                 {"\xFF\xFE", "UTF-16LE", 2},
                 {"\xFE\xFF", "UTF-16BE", 2}};
    for (int i = 0; i < COUNT(marks); i++) {
        if (begins(contents, marks[i].mark, marks[i].length)) {
            return marks[i].encoding;
        }
    }
    const size_t seen = MIN(contents->length, 1024);
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < seen; i++) {
        zeros[i % 2] += !contents->bytes[i];
    }
    if (MAX(zeros[0], zeros[1]) <= MAX(seen / 8, 4 * MIN(zeros[0], zeros[1]) + 1)) {
        return NULL;
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* From <?xml encoding="..."?>. Unicode is known by its bytes, whatever is declared. */
static struct label declared_encoding(const char *text)
{
    const struct label line = label_of("%.*s", (int)MIN(strcspn(text, ">"), 90), text);
    const char *name = string_starts(text, "<?xml") ? strstr(line.text, "encoding") : NULL;
    name = name ? strpbrk(name, "\"'") : NULL;
    return name && !string_starts_folded(name + 1, "UTF")
               ? label_of("%.*s", (int)strcspn(name + 1, "\"'"), name + 1)
               : (struct label){""};
}

/* With no source, gives what the converter has held back. */
static void convert_chunk(iconv_t converter, char **source, size_t *left, struct text *converted)
{
    char chunk[1 << 14];
    char *target = chunk;
    size_t room = sizeof chunk;
    iconv(converter, source, left, &target, &room);
    text_add_bytes(converted, chunk, sizeof chunk - room);
}

static bool convert(struct text *contents, const char *encoding, struct error *error)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return fail_at(error, top, "unknown encoding '%s'; give --encoding a name from 'iconv -l'",
                       encoding);
    }
    struct text converted = {0};
    char *source = contents->bytes;
    size_t left = contents->length;
    for (size_t before = left + 1; left && left < before;) {
        before = left;
        convert_chunk(converter, &source, &left, &converted);
    }
    /* Hebrew and Vietnamese code pages hold each letter back, in case an accent follows. */
    convert_chunk(converter, NULL, NULL, &converted);
    iconv_close(converter);
    text_free(contents);
    *contents = converted;
    return !left || fail_at(error, decode_position(text_string(contents), contents->length),
                            "this is not %s text; save the file as UTF-8, or name its encoding "
                            "with --encoding",
                            encoding);
}

struct survey {
    const char *first_bad; /* or NULL */
    size_t bad, good;      /* characters beyond ASCII */
    size_t longest_run;    /* of bad bytes */
};

static struct survey survey_utf8(const struct text *contents)
{
    struct survey survey = {0};
    const char *at = text_string(contents);
    size_t run = 0;
    for (const char *end = at + contents->length; at < end;) {
        const char *character = at;
        if ((unsigned char)*at < 0x80) {
            at++;
            run = 0;
        } else if (utf8_next(&at) != UTF8_INVALID) {
            survey.good++;
        } else {
            survey.first_bad = survey.bad++ ? survey.first_bad : character;
            run++;
            survey.longest_run = MAX(survey.longest_run, run);
        }
    }
    return survey;
}

static bool make_utf8(struct text *contents, struct import *import, struct error *error)
{
    const char *chosen = import->options.values[IMPORT_ENCODING].text;
    const char *marked = marked_encoding(contents);
    const struct label declared = declared_encoding(text_string(contents));
    struct survey survey = survey_utf8(contents);
    const char *encoding = marked ? marked : *chosen ? chosen : NULL;
    if (!encoding && survey.bad && *declared.text) {
        encoding = declared.text;
    }
    /* Western text has an accent here and there. Whole words of them are another script. */
    if (!encoding && survey.bad && !survey.good && survey.longest_run <= 3) {
        encoding = "WINDOWS-1252";
        import_tell(import, "read as Windows-1252 text; if accents look wrong, name the code page "
                            "with --encoding");
    }
    if (encoding && strcasecmp(encoding, "UTF-8") != 0) {
        if (!convert(contents, encoding, error)) {
            return false;
        }
        survey = survey_utf8(contents);
    }
    const char *text = text_string(contents);
    return !survey.bad ||
           fail_at(error, decode_position(text, (size_t)(survey.first_bad - text)),
                   "this is not UTF-8 text; save the file as UTF-8, or name its code page with "
                   "--encoding, as in --encoding CP1251");
}

static void plain_line_ends(struct text *contents)
{
    const char *at = text_string(contents);
    while (string_starts(at, UTF8_MARK)) {
        at += strlen(UTF8_MARK);
    }
    size_t kept = 0;
    /* DOS programs end a file with Ctrl-Z. */
    for (; *at && (*at != '\x1A' || at[1]); at++) {
        if (*at != '\r') {
            contents->bytes[kept++] = *at;
        } else if (at[1] != '\n') {
            contents->bytes[kept++] = '\n';
        }
    }
    if (contents->length) {
        contents->bytes[kept] = '\0';
    }
    contents->length = kept;
}

bool decode_import(struct text *contents, struct import *import, struct error *error)
{
    if (!make_utf8(contents, import, error)) {
        return false;
    }
    const char *text = text_string(contents);
    if (strlen(text) < contents->length) {
        return fail_at(error, decode_position(text, strlen(text)),
                       "there is a zero byte here, so this is not text; save the file as UTF-8");
    }
    import->had_crlf = strstr(text, "\r\n") != NULL;
    plain_line_ends(contents);
    return true;
}

bool decode_text(struct text *contents, struct error *error)
{
    struct import import = {0};
    const bool decoded = decode_import(contents, &import, error);
    import_free(&import);
    return decoded;
}
