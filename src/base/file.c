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
    FILE *file = piped ? stdin : fopen(path, "rb");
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

static bool write_all(int descriptor, const struct text *contents)
{
    for (size_t done = 0; done < contents->length;) {
        const ssize_t written = write(descriptor, contents->bytes + done, contents->length - done);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

/* Closes the descriptor. Returns 0, or the errno of the first step that failed. */
static int write_and_close(int descriptor, const struct text *contents, bool durable)
{
    const bool written = write_all(descriptor, contents) && (!durable || fsync(descriptor) == 0);
    const int cause = written ? 0 : errno;
    return close(descriptor) != 0 && !cause ? errno : cause;
}

/* Makes the rename survive a power cut. Some file systems cannot, which is no failure. */
static void sync_folder(const char *path)
{
    struct text folder = {0};
    text_addf(&folder, "%.*s.", (int)(file_name(path) - path), path);
    const int descriptor = open(text_string(&folder), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
    text_free(&folder);
}

static int replace(const char *target, const struct stat *old, const struct text *contents)
{
    struct text temporary = {0};
    int descriptor = -1;
    int attempt = 0;
    do {
        text_clear(&temporary);
        text_addf(&temporary, "%.*s.crewplan-%ld-%d.tmp", (int)(file_name(target) - target), target,
                  (long)getpid(), attempt);
        descriptor = open(text_string(&temporary), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                          old ? 0600 : 0666);
    } while (descriptor < 0 && errno == EEXIST && ++attempt < 100);
    int cause = descriptor < 0 ? errno : 0;
    if (descriptor >= 0) {
        if (old) {
            /* Only root may give a file away; for others the group alone is worth a try. */
            if (fchown(descriptor, old->st_uid, old->st_gid) != 0) {
                (void)!fchown(descriptor, (uid_t)-1, old->st_gid);
            }
            fchmod(descriptor, old->st_mode & 07777);
        }
        cause = write_and_close(descriptor, contents, true);
        if (!cause && rename(text_string(&temporary), target) != 0) {
            cause = errno;
        }
        if (cause) {
            unlink(text_string(&temporary));
        } else {
            sync_folder(target);
        }
    }
    text_free(&temporary);
    return cause;
}

bool file_write(const char *path, const struct text *contents, struct error *error)
{
    struct stat old;
    int cause = 0;
    if (stat(path, &old) != 0) {
        cause = replace(path, NULL, contents);
    } else if (!S_ISREG(old.st_mode)) {
        /* A pipe or a device is written to, never replaced. */
        const int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        cause = descriptor < 0 ? errno : write_and_close(descriptor, contents, false);
    } else if (access(path, W_OK) != 0) {
        cause = errno;
    } else {
        char *target = realpath(path, NULL);
        cause = target ? replace(target, &old, contents) : errno;
        free(target);
    }
    return !cause || fail(error, "cannot write: %s; nothing was changed", strerror(cause));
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
