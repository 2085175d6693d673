/* Writing that changes a file's contents and nothing else, and loses nothing if it fails. */
#include "base/file.h"
#include "base/file_attributes.h"
#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LINK_HOP_LIMIT = 40, DRAFT_ATTEMPTS = 100 };

enum target_kind {
    TARGET_ABSENT,
    TARGET_FILE,
    TARGET_DESCRIPTOR, /* one of this process's */
    TARGET_STREAM,     /* a device, a pipe, or another process's descriptor */
};

/* What a path leads to. */
struct target {
    enum target_kind kind;
    char *path;
    struct stat status;
    int descriptor;
};

/* The N of /dev/fd/N, however its folder is spelt, or -1. */
static int descriptor_named(const char *path)
{
    static const char *const folders[] = {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"};
    const char *name = file_name(path);
    if (!*name || name[strspn(name, "0123456789")] || strlen(name) > 9) {
        return -1;
    }
    char *whole = file_whole_path(path);
    bool found = false;
    for (int i = 0; !found && i < COUNT(folders); i++) {
        char *own = file_whole_path(label_of("%s/%s", folders[i], name).text);
        found = string_equal(whole, own);
        free(own);
    }
    free(whole);
    return found ? (int)strtol(name, NULL, 10) : -1;
}

/* Such a link stands for an open file, and its text is only a description. */
static bool is_process_link(const struct stat *link)
{
    struct stat processes;
    return lstat("/proc/self", &processes) == 0 && link->st_dev == processes.st_dev;
}

static bool follow_link(struct target *target)
{
    char leads_to[PATH_MAX];
    const ssize_t length = readlink(target->path, leads_to, sizeof leads_to);
    if (length <= 0) {
        return false;
    }
    struct text path = {0};
    const size_t folder = *leads_to == '/' ? 0 : (size_t)(file_name(target->path) - target->path);
    text_add_bytes(&path, target->path, folder);
    text_add_bytes(&path, leads_to, (size_t)length);
    free(target->path);
    target->path = path.bytes;
    return true;
}

/* One link at a time: realpath would pass through a descriptor, and stop at a dangling link. */
static bool find_target(const char *path, struct target *target)
{
    *target = (struct target){.path = string_copy(path)};
    /* The system may forbid following a link, as it does a stranger's in /tmp. */
    if (stat(path, &target->status) != 0 && errno != ENOENT) {
        return false;
    }
    for (int hops = 0; hops <= LINK_HOP_LIMIT; hops++) {
        target->descriptor = descriptor_named(target->path);
        if (target->descriptor >= 0) {
            target->kind = TARGET_DESCRIPTOR;
            return true;
        }
        if (lstat(target->path, &target->status) != 0) {
            target->kind = TARGET_ABSENT;
            return errno == ENOENT;
        }
        if (!S_ISLNK(target->status.st_mode) || is_process_link(&target->status)) {
            target->kind = S_ISREG(target->status.st_mode) ? TARGET_FILE : TARGET_STREAM;
            return true;
        }
        if (!follow_link(target)) {
            return false;
        }
    }
    errno = ELOOP;
    return false;
}

/* A duplicate shares its position with whoever opened it, so `>` and `>>` keep their meaning. */
static int duplicate_inherited(int descriptor)
{
    /* One that closes on exec was not inherited, and is crewplan's own business. */
    if (fcntl(descriptor, F_GETFD) != 0 || (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return -1;
    }
    return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
}

static FILE *open_stream(const struct target *target)
{
    if (target->kind == TARGET_ABSENT || target->kind == TARGET_FILE) {
        return fopen(target->path, "we");
    }
    const int descriptor = target->kind == TARGET_DESCRIPTOR
                               ? duplicate_inherited(target->descriptor)
                               : open(target->path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (descriptor >= 0 && !stream) {
        memory_exhausted();
    }
    return stream;
}

FILE *file_open_stream(const char *path)
{
    struct target target;
    FILE *stream = find_target(path, &target) ? open_stream(&target) : NULL;
    const int cause = errno;
    free(target.path);
    errno = cause;
    return stream;
}

static bool write_stream(const struct target *target, const struct text *contents,
                         struct error *error)
{
    FILE *stream = open_stream(target);
    const bool written =
        stream && fwrite(text_string(contents), 1, contents->length, stream) == contents->length;
    int cause = written ? 0 : errno;
    if (stream && fclose(stream) != 0 && !cause) {
        cause = errno;
    }
    return !cause || fail(error, "cannot write: %s", strerror(cause));
}

static bool fail_harmlessly(struct error *error, int cause)
{
    return fail(error, "cannot write: %s; nothing was changed", strerror(cause));
}

/* Puts the bytes from `from` up to `to` at the same place in the file, and on the disk. */
static bool write_part(int descriptor, const char *bytes, size_t from, size_t to)
{
    while (from < to) {
        const ssize_t written = pwrite(descriptor, bytes + from, to - from, (off_t)from);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        from += (size_t)MAX(written, 0);
    }
    return fsync(descriptor) == 0;
}

/* The whole new contents, in a hidden file beside the target. */
struct draft {
    struct text path;
    bool can_replace; /* renaming it over the target would change the contents alone */
};

/* Returns 0, or the errno of the step that failed, and then leaves no file. */
static int write_draft(const struct target *target, const struct text *contents,
                       struct draft *draft)
{
    const bool fresh = target->kind == TARGET_ABSENT;
    int descriptor = -1;
    int attempt = 0;
    do {
        text_clear(&draft->path);
        text_addf(&draft->path, "%.*s.crewplan-%ld-%d.tmp",
                  (int)(file_name(target->path) - target->path), target->path, (long)getpid(),
                  attempt);
        descriptor = open(text_string(&draft->path), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                          fresh ? 0666 : 0600);
    } while (descriptor < 0 && errno == EEXIST && ++attempt < DRAFT_ATTEMPTS);
    if (descriptor < 0) {
        return errno;
    }
    draft->can_replace = fresh || (target->status.st_nlink == 1 &&
                                   file_attributes_copy(target->path, &target->status, descriptor));
    int cause = write_part(descriptor, contents->bytes, 0, contents->length) ? 0 : errno;
    if (close(descriptor) != 0 && !cause) {
        cause = errno;
    }
    if (cause) {
        unlink(text_string(&draft->path));
    }
    return cause;
}

enum overwriting { OVERWRITTEN, LEFT_AS_IT_WAS, DAMAGED };

/* Grows the file first and shortens it last, so that a failure in between can be undone. */
static enum overwriting overwrite(int descriptor, const struct text *contents, int *cause)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        *cause = errno;
        return LEFT_AS_IT_WAS;
    }
    const size_t overlap = MIN((size_t)status.st_size, contents->length);
    char *old = NEW(char, overlap + 1);
    const bool undoable = pread(descriptor, old, overlap, 0) == (ssize_t)overlap;
    const bool grown = write_part(descriptor, contents->bytes, overlap, contents->length);
    enum overwriting result = OVERWRITTEN;
    if (!grown || !write_part(descriptor, contents->bytes, 0, overlap)) {
        *cause = errno;
        const bool undone = ftruncate(descriptor, status.st_size) == 0 &&
                            (!grown || (undoable && write_part(descriptor, old, 0, overlap)));
        result = undone ? LEFT_AS_IT_WAS : DAMAGED;
    } else if (ftruncate(descriptor, (off_t)contents->length) != 0 || fsync(descriptor) != 0) {
        *cause = errno;
        result = DAMAGED;
    }
    free(old);
    return result;
}

/* This is not one step, so the draft stays on the disk until the file is whole again. */
static bool write_in_place(const struct target *target, const struct text *contents,
                           const char *draft, struct error *error)
{
    file_sync_folder(draft);
    const int mode = access(target->path, R_OK) == 0 ? O_RDWR : O_WRONLY;
    const int descriptor = open(target->path, mode | O_CLOEXEC);
    int cause = errno;
    enum overwriting result = LEFT_AS_IT_WAS;
    if (descriptor >= 0) {
        result = overwrite(descriptor, contents, &cause);
        close(descriptor);
    }
    if (result == DAMAGED) {
        return fail(error, "cannot write: %s; the file may be damaged, but %s has the new contents",
                    strerror(cause), draft);
    }
    unlink(draft);
    return result == OVERWRITTEN || fail_harmlessly(error, cause);
}

static bool publish(const struct target *target, const struct text *contents,
                    const struct draft *draft, struct error *error)
{
    const char *path = text_string(&draft->path);
    if (draft->can_replace && rename(path, target->path) == 0) {
        file_sync_folder(target->path);
        return true;
    }
    const int cause = errno;
    /* A file that is mounted by itself, as in a container, is busy. */
    if (!draft->can_replace || cause == EBUSY) {
        return write_in_place(target, contents, path, error);
    }
    unlink(path);
    return fail_harmlessly(error, cause);
}

static bool write_file(const struct target *target, const struct text *contents,
                       struct error *error)
{
    if (target->kind == TARGET_FILE && access(target->path, W_OK) != 0) {
        return fail_harmlessly(error, errno);
    }
    struct draft draft = {0};
    const int cause = write_draft(target, contents, &draft);
    const bool written =
        cause ? fail_harmlessly(error, cause) : publish(target, contents, &draft, error);
    text_free(&draft.path);
    return written;
}

bool file_write(const char *path, const struct text *contents, struct error *error)
{
    struct target target;
    const bool written = !find_target(path, &target) ? fail_harmlessly(error, errno)
                         : target.kind == TARGET_ABSENT || target.kind == TARGET_FILE
                             ? write_file(&target, contents, error)
                             : write_stream(&target, contents, error);
    free(target.path);
    return written;
}
