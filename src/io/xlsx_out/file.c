#include "io/xlsx_out/file.h"

#include "base/file.h"
#include "base/memory.h"
#include "io/text/escape.h"
#include "io/text/stamp.h"

#include <errno.h>
#include <expat.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zip.h>

static void release(struct xlsx_file *file)
{
    text_free(&file->folder);
    text_free(&file->path);
    free(file->formats);
}

static const char *temporary_root(void)
{
    const char *named = getenv("TMPDIR");
    return named && *named ? named : "/tmp";
}

static bool fail_in_folder(struct error *error, const char *cause)
{
    return fail(error, "cannot build the workbook in %s: %s; set TMPDIR to another folder",
                temporary_root(), cause);
}

bool xlsx_begin(struct xlsx_file *file, const char *title, struct error *error)
{
    *file = (struct xlsx_file){0};
    /* The library opens its file by name, so the name is in a folder that only we can enter. */
    text_addf(&file->folder, "%s/crewplan-XXXXXX", temporary_root());
    if (!mkdtemp(file->folder.bytes)) {
        fail_in_folder(error, strerror(errno));
        release(file);
        return false;
    }
    text_addf(&file->path, "%s/book.xlsx", file->folder.bytes);
    file->book =
        workbook_new_opt(file->path.bytes, &(lxw_workbook_options){.tmpdir = file->folder.bytes});
    if (!file->book) {
        memory_exhausted();
    }
    struct text safe = {0};
    escape_workbook_text(&safe, title ? title : "");
    /* The library takes a time of 0 for the present. */
    const int64_t stamp = stamp_now();
    workbook_set_properties(
        file->book, &(lxw_doc_properties){.title = safe.bytes, .created = (time_t)MAX(stamp, 1)});
    text_free(&safe);
    return true;
}

static bool part_is_whole(zip_t *archive, zip_uint64_t index)
{
    zip_file_t *part = zip_fopen_index(archive, index, 0);
    if (!part) {
        return false;
    }
    XML_Parser parser = XML_ParserCreate(NULL);
    if (!parser) {
        memory_exhausted();
    }
    char block[1 << 14];
    bool whole = true;
    for (zip_int64_t size = 1; whole && size;) {
        size = zip_fread(part, block, sizeof block);
        whole = size >= 0 && XML_Parse(parser, block, (int)size, !size) == XML_STATUS_OK;
    }
    XML_ParserFree(parser);
    zip_fclose(part);
    return whole;
}

/* The library spools each part to disk unchecked, and on a full one packs what there was room for.
 */
static bool is_whole(const char *path)
{
    zip_t *archive = zip_open(path, ZIP_RDONLY, NULL);
    if (!archive) {
        return false;
    }
    bool whole = true;
    for (zip_int64_t i = 0; whole && i < zip_get_num_entries(archive, 0); i++) {
        whole = part_is_whole(archive, (zip_uint64_t)i);
    }
    zip_discard(archive);
    return whole;
}

bool xlsx_end(struct xlsx_file *file, struct text *out, struct error *error)
{
    const bool packed = workbook_close(file->book) == LXW_NO_ERROR && is_whole(file->path.bytes);
    const bool read = packed ? file_read(file->path.bytes, out, error)
                             : fail_in_folder(error, "there is no room for it");
    unlink(file->path.bytes);
    rmdir(file->folder.bytes);
    release(file);
    return read;
}
