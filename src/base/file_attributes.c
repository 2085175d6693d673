#include "base/file_attributes.h"

#include "base/memory.h"
#include "base/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>

#define ACL_ATTRIBUTE "system.posix_acl_access"
/* Linux's, for a value and for the list of names. */
enum { ATTRIBUTE_LIMIT = 1 << 16 };

/* These vouch for the old contents, and would be false of the new. */
static bool is_seal(const char *name)
{
    return string_equal(name, "security.ima") || string_equal(name, "security.evm") ||
           string_equal(name, "security.capability");
}

static bool copy_attribute(const char *path, const char *name, int descriptor)
{
    char *wanted = NEW(char, ATTRIBUTE_LIMIT);
    char *present = NEW(char, ATTRIBUTE_LIMIT);
    const ssize_t size = getxattr(path, name, wanted, ATTRIBUTE_LIMIT);
    /* A security label is often right already, where setting it would be refused. */
    const bool copied =
        size >= 0 && ((fgetxattr(descriptor, name, present, ATTRIBUTE_LIMIT) == size &&
                       memcmp(wanted, present, (size_t)size) == 0) ||
                      fsetxattr(descriptor, name, wanted, (size_t)size, 0) == 0);
    free(wanted);
    free(present);
    return copied;
}

static bool copy_extended(const char *path, int descriptor)
{
    /* A new file has its folder's default ACL, which may admit people whom the old one did not. */
    if (fgetxattr(descriptor, ACL_ATTRIBUTE, NULL, 0) >= 0 &&
        fremovexattr(descriptor, ACL_ATTRIBUTE) != 0) {
        return false;
    }
    char *names = NEW(char, ATTRIBUTE_LIMIT);
    const ssize_t length = listxattr(path, names, ATTRIBUTE_LIMIT);
    bool copied = length >= 0 || errno == ENOTSUP;
    for (ssize_t at = 0; copied && at < length; at += (ssize_t)strlen(names + at) + 1) {
        copied = is_seal(names + at) || copy_attribute(path, names + at, descriptor);
    }
    free(names);
    return copied;
}
#else
/* Other systems each have calls of their own, so nothing is known to have been copied. */
static bool copy_extended(const char *path, int descriptor)
{
    (void)path;
    (void)descriptor;
    return false;
}
#endif

bool file_attributes_copy(const char *path, const struct stat *status, int descriptor)
{
    struct stat own;
    if (fstat(descriptor, &own) != 0) {
        return false;
    }
    /* The mode comes last, so that the file is never open to the wrong group or ACL. */
    return ((own.st_uid == status->st_uid && own.st_gid == status->st_gid) ||
            fchown(descriptor, status->st_uid, status->st_gid) == 0) &&
           copy_extended(path, descriptor) &&
           (fchmod(descriptor, status->st_mode & 07777) == 0 || own.st_mode == status->st_mode);
}
