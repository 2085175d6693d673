#include "io/workbook/archive.h"

#include "base/memory.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

enum {
    UNPACKED_LIMIT = 256 << 20, /* of all parts together, whatever sizes the archive declares */
    TOKEN_LIMIT = 1 << 20, /* between two tags; expat scans an unfinished tag again and again */
    DEPTH_LIMIT = 64,
    CHUNK = 1 << 16,
};

struct archive {
    zip_t *zip;
    size_t unpacked;
};

struct parsing {
    XML_Parser parser;
    const char *part;
    struct part_handlers handlers;
    void *context;
    struct error *error;
    struct text text;
    size_t since_tag;
    int depth;
    enum part_step step;
};

bool archive_is_recognised(const struct text *bytes)
{
    return string_starts(text_string(bytes), "PK\3\4") ||
           string_starts(text_string(bytes), "PK\5\6");
}

struct archive *archive_open(const struct text *bytes, struct error *error)
{
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *source = zip_source_buffer_create(bytes->bytes, bytes->length, 0, &cause);
    zip_t *zip = source ? zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    zip_error_fini(&cause);
    if (!zip) {
        zip_source_free(source);
        fail(error, "this begins as a workbook or another ZIP archive, but is cut short or "
                    "damaged; copy or save it again");
        return NULL;
    }
    struct archive *archive = NEW(struct archive, 1);
    archive->zip = zip;
    return archive;
}

void archive_close(struct archive *archive)
{
    if (archive) {
        zip_discard(archive->zip);
        free(archive);
    }
}

/* Letter case does not count in a part's name, and some writers leave Windows' backslashes. */
static zip_int64_t locate(const struct archive *archive, const char *part)
{
    zip_int64_t index = zip_name_locate(archive->zip, part, ZIP_FL_NOCASE);
    if (index < 0) {
        char *other = string_copy(part);
        for (char *slash = strchr(other, '/'); slash; slash = strchr(slash, '/')) {
            *slash = '\\';
        }
        index = zip_name_locate(archive->zip, other, ZIP_FL_NOCASE);
        free(other);
    }
    return index;
}

bool archive_has(const struct archive *archive, const char *part)
{
    return locate(archive, part) >= 0;
}

struct label archive_peek(const struct archive *archive, const char *part)
{
    struct label first = {""};
    zip_file_t *file = zip_fopen(archive->zip, part, 0);
    if (file) {
        zip_fread(file, first.text, sizeof first.text - 1);
        zip_fclose(file);
    }
    return first;
}

static const char *without_prefix(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static void take_step(struct parsing *parsing, enum part_step step)
{
    text_clear(&parsing->text);
    parsing->since_tag = 0;
    if (step != PART_GO_ON) {
        parsing->step = step;
        XML_StopParser(parsing->parser, XML_FALSE);
    }
}

static enum part_step refuse(const struct parsing *parsing, const char *cause)
{
    fail(parsing->error,
         "the workbook is damaged in its part %.80s (%s); open it in a spreadsheet, and save it "
         "again",
         parsing->part, cause);
    return PART_FAILED;
}

static void open_element(void *context, const char *name, const char **attributes)
{
    struct parsing *parsing = context;
    if (parsing->step != PART_GO_ON) {
        return;
    }
    take_step(parsing,
              ++parsing->depth > DEPTH_LIMIT ? refuse(parsing, "nested too deeply")
              : parsing->handlers.open
                  ? parsing->handlers.open(parsing->context, without_prefix(name), attributes)
                  : PART_GO_ON);
}

static void close_element(void *context, const char *name)
{
    struct parsing *parsing = context;
    if (parsing->step != PART_GO_ON) {
        return;
    }
    parsing->depth--;
    take_step(parsing, parsing->handlers.close
                           ? parsing->handlers.close(parsing->context, without_prefix(name),
                                                     text_string(&parsing->text))
                           : PART_GO_ON);
}

static void take_text(void *context, const char *bytes, int length)
{
    text_add_bytes(&((struct parsing *)context)->text, bytes, (size_t)length);
}

/* Its entities could grow without end. */
static void refuse_doctype(void *context, const char *name, const char *system, const char *public,
                           int has_subset)
{
    (void)name;
    (void)system;
    (void)public;
    (void)has_subset;
    take_step(context, refuse(context, "it has a DOCTYPE"));
}

static enum part_step parse_chunks(struct archive *archive, zip_file_t *file,
                                   struct parsing *parsing)
{
    char chunk[CHUNK];
    for (;;) {
        const zip_int64_t length = zip_fread(file, chunk, sizeof chunk);
        if (length < 0) {
            return refuse(parsing, zip_file_strerror(file));
        }
        archive->unpacked += (size_t)length;
        parsing->since_tag += (size_t)length;
        if (archive->unpacked > UNPACKED_LIMIT) {
            fail(parsing->error, "the workbook unpacks to more than the limit of 256 MB; copy the "
                                 "table of tasks into a new one");
            return PART_FAILED;
        }
        if (parsing->since_tag > TOKEN_LIMIT) {
            return refuse(parsing, "a tag or a text is over 1 MB");
        }
        if (XML_Parse(parsing->parser, chunk, (int)length, !length) != XML_STATUS_OK) {
            return parsing->step != PART_GO_ON
                       ? parsing->step
                       : refuse(parsing, XML_ErrorString(XML_GetErrorCode(parsing->parser)));
        }
        if (!length) {
            return PART_ENOUGH;
        }
    }
}

bool archive_parse(struct archive *archive, const char *part, struct part_handlers handlers,
                   void *context, struct error *error)
{
    struct parsing parsing = {
        .part = part, .handlers = handlers, .context = context, .error = error};
    const zip_int64_t index = locate(archive, part);
    zip_file_t *file = index < 0 ? NULL : zip_fopen_index(archive->zip, (zip_uint64_t)index, 0);
    if (!file) {
        refuse(&parsing, index < 0 ? "it is missing" : zip_strerror(archive->zip));
        return false;
    }
    parsing.parser = XML_ParserCreate(NULL);
    if (!parsing.parser) {
        memory_exhausted();
    }
    XML_SetUserData(parsing.parser, &parsing);
    XML_SetElementHandler(parsing.parser, open_element, close_element);
    XML_SetCharacterDataHandler(parsing.parser, take_text);
    XML_SetStartDoctypeDeclHandler(parsing.parser, refuse_doctype);
    const bool parsed = parse_chunks(archive, file, &parsing) != PART_FAILED;
    XML_ParserFree(parsing.parser);
    text_free(&parsing.text);
    zip_fclose(file);
    return parsed;
}

const char *attribute_text(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2) {
        if (strcmp(without_prefix(*attributes), name) == 0 &&
            !string_starts(*attributes, "xmlns:")) {
            return attributes[1];
        }
    }
    return "";
}

bool attribute_is_true(const char **attributes, const char *name)
{
    const char *text = attribute_text(attributes, name);
    return string_equal(text, "1") || string_equal(text, "true");
}

int attribute_number(const char **attributes, const char *name, int most, int otherwise)
{
    const char *text = attribute_text(attributes, name);
    char *end = NULL;
    const long number = strtol(text, &end, 10);
    return *text && !*end && number >= 0 && number <= most ? (int)number : otherwise;
}
