#include "base/file.h"

#include "base/random.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_read(const char *path, struct text *contents, struct error *error)
{
    const bool piped = strcmp(path, "-") == 0;
    FILE *file = piped ? stdin : fopen(path, "rbe");
    if (!file) {
        return fail(error, "cannot open: %s", strerror(errno));
    }
    char chunk[1 << 16];
    size_t length = 0;
    while (contents->length <= FILE_LIMIT && (length = fread(chunk, 1, sizeof chunk, file)) > 0) {
        text_add_bytes(contents, chunk, length);
    }
    const int cause = ferror(file) ? errno : 0;
    if (!piped) {
        fclose(file);
    }
    if (cause) {
        return fail(error, "cannot read: %s", strerror(cause));
    }
    return contents->length <= FILE_LIMIT || fail(error, "the file is over the limit of 64 MB");
}

bool file_sync(const char *path)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    const int cause = fsync(descriptor) == 0 ? 0 : errno;
    close(descriptor);
    errno = cause;
    return !cause;
}

static struct text folder_of(const char *path)
{
    struct text folder = {0};
    text_addf(&folder, "%.*s.", (int)(file_name(path) - path), path);
    return folder;
}

void file_sync_folder(const char *path)
{
    struct text folder = folder_of(path);
    file_sync(text_string(&folder));
    text_free(&folder);
}

char *file_whole_path(const char *path)
{
    struct text folder = folder_of(path);
    char *resolved = realpath(text_string(&folder), NULL);
    char *here = resolved || *path == '/' ? NULL : getcwd(NULL, 0);
    struct text whole = {0};
    if (resolved) {
        text_addf(&whole, "%s/%s", resolved[1] ? resolved : "", file_name(path));
    } else {
        text_addf(&whole, "%s%s%s", here ? here : "", here ? "/" : "", path);
    }
    free(here);
    free(resolved);
    text_free(&folder);
    return whole.bytes;
}

struct file_stamp file_stamp(const char *path)
{
    struct stat status;
    if (!path || stat(path, &status) != 0) {
        return (struct file_stamp){0};
    }
    const uint64_t facts[] = {(uint64_t)status.st_mtim.tv_sec, (uint64_t)status.st_mtim.tv_nsec,
                              (uint64_t)status.st_size, (uint64_t)status.st_ino};
    struct random mixer = {0};
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++) {
        mixer.state = random_next(&mixer) ^ facts[i];
    }
    return (struct file_stamp){random_next(&mixer) | 1U};
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool file_is_same(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *file_extension(const char *path)
{
    const char *dot = strrchr(file_name(path), '.');
    return dot ? dot + 1 : "";
}
