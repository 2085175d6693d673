#include "ui/recovery.h"

#include "base/clock.h"
#include "io/formats.h"
#include "ui/state.h"
#include "ui/term/terminal.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* Long enough for the edit's schedule to arrive, and for a burst of edits to count as one. */
#define DELAY 0.15

struct errand {
    struct plan *plan;
    struct text path;
};

static struct text copy_path(const char *note)
{
    struct text path = {0};
    text_addf(&path, "%s.yaml", note);
    return path;
}

static void work(struct runner *runner, void *asked)
{
    const struct errand *errand = asked;
    struct error error;
    if (!plan_save(errand->plan, text_string(&errand->path), &error)) {
        runner_answer(runner, COPY(&error, 1));
    }
}

static void free_errand(void *asked)
{
    struct errand *errand = asked;
    plan_free(errand->plan);
    text_free(&errand->path);
    free(errand);
}

static void remove_files(const char *note)
{
    struct text path = copy_path(note);
    unlink(text_string(&path));
    unlink(note);
    text_free(&path);
}

/* Waits for a write in hand, so that none can follow. */
static void let_go(struct recovery *recovery, bool keep)
{
    if (recovery->runner) {
        runner_free(recovery->runner);
    }
    if (recovery->note) {
        if (!keep) {
            remove_files(recovery->note);
        }
        close(recovery->lock);
        string_replace(&recovery->note, NULL);
    }
    *recovery = (struct recovery){0};
}

/* A large plan takes seconds to write, and keys must not wait. The runner wakes us when it ends. */
static void discard(struct recovery *recovery)
{
    if (!recovery->runner || !runner_is_busy(recovery->runner)) {
        let_go(recovery, false);
        return;
    }
    struct text path = copy_path(recovery->note);
    unlink(text_string(&path));
    text_free(&path);
    recovery->discarding = true;
}

/* The note is the file's stamp on one line, and then its whole path. */
static bool begin(struct recovery *recovery, const struct document *document, struct error *error)
{
    struct text note = {0};
    if (!state_path("unsaved/XXXXXX", &note)) {
        return fail(error, "neither XDG_STATE_HOME nor HOME is set");
    }
    state_make_folders(text_string(&note));
    recovery->lock = mkstemp(note.bytes);
    if (recovery->lock < 0) {
        fail(error, "cannot write in the state folder: %s", strerror(errno));
        text_free(&note);
        return false;
    }
    flock(recovery->lock, LOCK_EX);
    recovery->note = string_copy(text_string(&note));
    text_clear(&note);
    text_addf(&note, "%llu\n", (unsigned long long)document->stamp.value);
    if (document->path && *document->path != '/' && !strchr(document->path, ':')) {
        char *folder = getcwd(NULL, 0);
        text_addf(&note, "%s/", folder ? folder : ".");
        free(folder);
    }
    text_add(&note, document->path ? document->path : "");
    (void)!write(recovery->lock, note.bytes, note.length);
    text_free(&note);
    return true;
}

static bool has_unsaved_work(const struct document *document)
{
    return document_is_open(document) && history_is_modified(&document->history);
}

double recovery_tick(struct recovery *recovery, struct document *document, struct error *trouble)
{
    static const struct runner_job job = {work, free_errand, free};
    struct error *failure = recovery->runner ? runner_take(recovery->runner) : NULL;
    if (failure) {
        *trouble = *failure;
        free(failure);
    }
    if (recovery->discarding || !has_unsaved_work(document)) {
        discard(recovery);
    }
    if (recovery->discarding || !has_unsaved_work(document)) {
        return -1;
    }
    const double now = clock_seconds();
    const long serial = history_serial(&document->history) + 1;
    recovery->due = serial == recovery->serial ? 0
                    : recovery->due > 0        ? recovery->due
                                               : now + DELAY;
    if (recovery->due > now) {
        return recovery->due - now;
    }
    if (recovery->due > 0 && (recovery->note || begin(recovery, document, trouble))) {
        const struct errand errand = {plan_fork(document_snapshot(document)),
                                      copy_path(recovery->note)};
        recovery->runner =
            recovery->runner ? recovery->runner : runner_new(&job, terminal_wake_descriptor());
        runner_ask(recovery->runner, COPY(&errand, 1));
    }
    recovery->serial = serial;
    recovery->due = 0;
    return -1;
}

void recovery_end(struct recovery *recovery, struct document *document, bool keep)
{
    struct error lost;
    if (recovery->discarding) {
        let_go(recovery, false);
    }
    keep =
        keep && has_unsaved_work(document) && (recovery->note || begin(recovery, document, &lost));
    if (keep) {
        struct text path = copy_path(recovery->note);
        if (recovery->runner) {
            runner_free(recovery->runner);
            recovery->runner = NULL;
        }
        plan_save(document_snapshot(document), text_string(&path), &lost);
        text_free(&path);
    }
    let_go(recovery, keep);
}

/* False if its planner is still running, or ended before it had written anything. */
static bool take_remnant(struct remnant *remnant, const char *note)
{
    struct text copy = copy_path(note);
    struct text contents = {0};
    struct error unreadable;
    struct stat status;
    *remnant = (struct remnant){.lock = open(note, O_RDONLY | O_CLOEXEC)};
    const bool abandoned = remnant->lock >= 0 && flock(remnant->lock, LOCK_EX | LOCK_NB) == 0;
    const bool whole = abandoned && stat(text_string(&copy), &status) == 0 &&
                       file_read(note, &contents, &unreadable);
    if (whole) {
        char *rest = NULL;
        remnant->note = string_copy(note);
        remnant->stamp.value = strtoull(text_string(&contents), &rest, 10);
        string_replace(&remnant->path, rest + (*rest == '\n'));
        remnant->written = date_now() - (time(NULL) / 60 - status.st_mtime / 60);
    } else if (remnant->lock >= 0) {
        close(remnant->lock);
    }
    text_free(&contents);
    text_free(&copy);
    return whole;
}

bool remnant_is_of(const struct remnant *remnant, const char *path)
{
    return path && remnant->path &&
           (string_equal(path, remnant->path) || file_is_same(path, remnant->path));
}

static int64_t rank_of(const struct remnant *remnant, const char *path)
{
    return remnant->written + (remnant_is_of(remnant, path) ? INT32_MAX : 0);
}

bool remnant_find(struct remnant *remnant, const char *path)
{
    struct text folder = {0};
    struct text note = {0};
    DIR *listing = state_path("unsaved", &folder) ? opendir(text_string(&folder)) : NULL;
    struct remnant best = {.note = NULL, .path = NULL};
    for (const struct dirent *entry = NULL; listing && (entry = readdir(listing));) {
        struct remnant found;
        text_clear(&note);
        text_addf(&note, "%s/%s", text_string(&folder), entry->d_name);
        if (strchr(entry->d_name, '.') || !take_remnant(&found, text_string(&note))) {
            continue;
        }
        if (!best.note || rank_of(&found, path) > rank_of(&best, path)) {
            remnant_leave(&best);
            best = found;
        } else {
            remnant_leave(&found);
        }
    }
    if (listing) {
        closedir(listing);
    }
    text_free(&folder);
    text_free(&note);
    *remnant = best;
    return best.note != NULL;
}

struct plan *remnant_read(const struct remnant *remnant, struct error *error)
{
    struct text path = copy_path(remnant->note);
    struct plan *plan = plan_load(text_string(&path), error);
    if (!plan) {
        fail_within(error, "%s: ", text_string(&path));
    }
    text_free(&path);
    return plan;
}

void remnant_adopt(struct remnant *remnant, struct recovery *recovery, struct document *document)
{
    let_go(recovery, false);
    history_mark_unsaved(&document->history);
    document->stamp = document->seen = remnant->stamp;
    *recovery = (struct recovery){.note = remnant->note, .lock = remnant->lock};
    remnant->note = NULL;
    remnant_leave(remnant);
}

void remnant_discard(struct remnant *remnant)
{
    remove_files(remnant->note);
    remnant_leave(remnant);
}

void remnant_leave(struct remnant *remnant)
{
    if (remnant->note) {
        close(remnant->lock);
    }
    free(remnant->note);
    free(remnant->path);
    *remnant = (struct remnant){0};
}
