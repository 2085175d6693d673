#include "io/unread.h"

#include "base/memory.h"
#include "io/text/spelling.h"
#include "io/workbook/archive.h"

#include <string.h>

#define SAVE_AS_XLSX "open it in Excel or LibreOffice, and save it as .xlsx"
#define COPY_THE_TABLE "copy its table of tasks into a spreadsheet, and save that as .xlsx or .csv"
#define ASK_FOR_SOURCE                                                                             \
    "ask for the file that it was made from, as .xlsx, .csv, .xer or MS Project XML"
#define UNPACK "unpack it, and open the plan that is inside"

/* How a format shows itself. */
enum sign {
    BY_NAME_ALONE,
    FIRST_BYTES,
    STREAM, /* of a compound file, the container of Office before 2007 */
    ZIP_PART,
    MEDIA_TYPE, /* of an OpenDocument file */
    XML_ROOT,
    XML_ROOT_HOLDS,
    MPX_RECORD,
};

/* The first that fits is taken, so what may embed a format comes before it. */
static const struct unread {
    const char *extensions;
    enum sign sign;
    const char *marks; /* between bars */
    const char *name, *advice;
} unread[] = {
    {"", STREAM, "EncryptedPackage", "an encrypted workbook or document",
     "open it with its password, and save a copy without one"},
    {"mpp mpt", STREAM, "Props14|Props12|Props9|Props", "an MS Project file (.mpp)",
     "in MS Project or ProjectLibre, save it as XML"},
    {"doc", STREAM, "WordDocument", "a Word document (.doc)", COPY_THE_TABLE},
    {"ppt", STREAM, "PowerPoint Document", "a PowerPoint presentation (.ppt)", COPY_THE_TABLE},
    {"vsd", STREAM, "VisioDocument", "a Visio drawing (.vsd)", COPY_THE_TABLE},
    {"xls xlt", STREAM, "Workbook|Book", "an Excel 97-2003 workbook (.xls)", SAVE_AS_XLSX},
    {"xlsb", ZIP_PART, "xl/workbook.bin", "an Excel binary workbook (.xlsb)", SAVE_AS_XLSX},
    {"docx docm", ZIP_PART, "word/document.xml", "a Word document (.docx)", COPY_THE_TABLE},
    {"pptx", ZIP_PART, "ppt/presentation.xml", "a PowerPoint presentation (.pptx)", COPY_THE_TABLE},
    {"vsdx", ZIP_PART, "visio/document.xml", "a Visio drawing (.vsdx)", COPY_THE_TABLE},
    {"numbers", ZIP_PART, "Index/Document.iwa|Index.zip",
     "an Apple Numbers or Pages file (.numbers)", "in Numbers, export its table to Excel"},
    {"oplx", ZIP_PART, "__TOC.xml", "an OmniPlan file (.oplx)",
     "in OmniPlan, export it as MS Project XML"},
    {"ods ots", MEDIA_TYPE, "opendocument.spreadsheet", "an OpenDocument spreadsheet (.ods)",
     SAVE_AS_XLSX},
    {"odt odp", MEDIA_TYPE, "opendocument.", "an OpenDocument text or presentation",
     COPY_THE_TABLE},
    {"fods", XML_ROOT, "office:document", "a flat OpenDocument file (.fods)", SAVE_AS_XLSX},
    {"", XML_ROOT, "Workbook|ss:Workbook", "an Excel 2003 XML spreadsheet", SAVE_AS_XLSX},
    {"gnumeric", XML_ROOT, "gnm:Workbook", "a Gnumeric workbook", "in Gnumeric, save it as .xlsx"},
    {"pmxml", XML_ROOT, "APIBusinessObjects|BusinessObjects", "Primavera P6 XML (PMXML)",
     "in P6, export the project as XER"},
    {"planner mrproject", XML_ROOT_HOLDS, "mrproject-version", "a GNOME Planner file (.planner)",
     "open it in ProjectLibre, and save it as MS Project XML"},
    {"drawio", XML_ROOT, "mxfile|mxGraphModel", "a draw.io diagram", COPY_THE_TABLE},
    {"html htm", XML_ROOT, "html|HTML|table|TABLE", "a web page (HTML)", COPY_THE_TABLE},
    {"svg", XML_ROOT, "svg", "a picture (SVG)", ASK_FOR_SOURCE},
    {"mpx", MPX_RECORD, "ANSI|437|850|MAC", "an MS Project exchange file (.mpx)",
     "open it in MS Project or ProjectLibre, and save it as XML"},
    {"pod", FIRST_BYTES, "\xAC\xED", "a ProjectLibre file (.pod)",
     "in ProjectLibre, save it as MS Project XML"},
    {"pp", BY_NAME_ALONE, "", "an Asta Powerproject file (.pp)",
     "in Powerproject, export it as MS Project XML or XER"},
    {"", FIRST_BYTES, "SQLite format 3", "a database, as of Asta Powerproject (.pp) or Primavera",
     "in its program, export the project as MS Project XML or XER"},
    {"prx stx", BY_NAME_ALONE, "", "a Primavera P3 or SureTrak backup",
     "import it into P6, and export it as XER"},
    {"tjp", BY_NAME_ALONE, "", "a TaskJuggler project (.tjp)",
     "have TaskJuggler export it as MS Project XML"},
    {"gsheet", BY_NAME_ALONE, "", "a link to a Google sheet", "download the sheet as .xlsx"},
    {"pdf", FIRST_BYTES, "%PDF-", "a PDF document", ASK_FOR_SOURCE},
    {"rtf", FIRST_BYTES, "{\\rtf", "a rich text document (.rtf)", COPY_THE_TABLE},
    {"png jpg jpeg gif", FIRST_BYTES, "\x89PNG|\xFF\xD8\xFF|GIF87a|GIF89a", "a picture",
     ASK_FOR_SOURCE},
    {"gz 7z rar", FIRST_BYTES, "\x1F\x8B|7z\xBC\xAF|Rar!\x1A", "a compressed archive", UNPACK},
    {"", FIRST_BYTES, "version https://git-lfs", "a Git LFS pointer to a file",
     "fetch the file itself with 'git lfs pull'"},
    {"", FIRST_BYTES, "\xD0\xCF\x11\xE0", "an Office file in a binary format, such as .xls or .mpp",
     "open it in its program, and save it as .xlsx or as MS Project XML"},
};

struct evidence {
    const struct text *bytes;
    const struct archive *archive;
    const char *root; /* what follows the first < of an element */
};

/* A compound file lists its streams in entries of 128 bytes, which begin with a name in UTF-16. */
static bool has_stream(const struct text *bytes, const char *name)
{
    enum { ENTRY = 128 };
    if (!string_starts(text_string(bytes), "\xD0\xCF\x11\xE0")) {
        return false;
    }
    char wide[ENTRY] = {0};
    const size_t length = strlen(name);
    for (size_t i = 0; i < length; i++) {
        wide[2 * i] = name[i];
    }
    for (size_t at = ENTRY; at + ENTRY <= bytes->length; at += ENTRY) {
        if (memcmp(bytes->bytes + at, wide, 2 * (length + 1)) == 0) {
            return true;
        }
    }
    return false;
}

static bool holds_before(const char *text, const char *end, const char *mark)
{
    const char *found = strstr(text, mark);
    return found && found < text + strcspn(text, end);
}

static bool shows(const struct evidence *file, enum sign sign, const char *mark)
{
    switch (sign) {
    case FIRST_BYTES:
        return file->bytes && string_starts(text_string(file->bytes), mark);
    case STREAM:
        return file->bytes && has_stream(file->bytes, mark);
    case ZIP_PART:
        return file->archive && archive_has(file->archive, mark);
    case MEDIA_TYPE:
        return file->archive && strstr(archive_peek(file->archive, "mimetype").text, mark);
    case XML_ROOT:
        return file->root && string_starts(file->root, mark) &&
               strchr(" \t\n/>", file->root[strlen(mark)]);
    case XML_ROOT_HOLDS:
        return file->root && holds_before(file->root, ">", mark);
    case MPX_RECORD:
        return file->bytes &&
               (string_starts(text_string(file->bytes), "MPX,") ||
                string_starts(text_string(file->bytes), "MPX;")) &&
               holds_before(text_string(file->bytes), "\r\n", mark);
    case BY_NAME_ALONE:
        break;
    }
    return false;
}

static bool refuse(const struct unread *format, struct error *error)
{
    return fail(error, "this is %s, which crewplan does not read; %s", format->name,
                format->advice);
}

static bool check(const struct evidence *file, struct error *error)
{
    for (int i = 0; i < COUNT(unread); i++) {
        for (const char *mark = unread[i].marks; *mark;) {
            const size_t length = strcspn(mark, "|");
            struct label one = {""};
            memcpy(one.text, mark, length);
            if (shows(file, unread[i].sign, one.text)) {
                return refuse(&unread[i], error);
            }
            mark += length + (mark[length] == '|');
        }
    }
    return true;
}

bool unread_check_bytes(const struct text *bytes, struct error *error)
{
    struct archive *archive = archive_is_recognised(bytes) ? archive_open(bytes, error) : NULL;
    const bool passed = check(&(struct evidence){.bytes = bytes, .archive = archive}, error);
    archive_close(archive);
    return passed;
}

bool unread_check_text(const char *text, struct error *error)
{
    text += strspn(text, " \t\n");
    while (string_starts(text, "<?") || string_starts(text, "<!")) {
        const char *end = strstr(text, string_starts(text, "<!--") ? "-->" : ">");
        if (!end) {
            return true;
        }
        text = strchr(end, '>') + 1;
        text += strspn(text, " \t\n");
    }
    return *text != '<' || check(&(struct evidence){.root = text + 1}, error);
}

bool unread_check_extension(const char *extension, struct error *error)
{
    for (int i = 0; i < COUNT(unread); i++) {
        if (spelling_among(spelling_word(extension).text, unread[i].extensions)) {
            return refuse(&unread[i], error);
        }
    }
    return true;
}
