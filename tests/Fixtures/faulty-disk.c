/* Preloaded into a process, this numbers its writes, syncs and renames under the folder $FAULTY_FOLDER, and lists them
   in $FAULTY_LOG. The one numbered $FAULTY_STEP fails with EDQUOT or, if $FAULTY_KILL is 1, kills the process: a write
   after half its bytes. With $FAULTY_STEP "sync", every sync fails. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define REAL(function) ((__typeof__(&function))dlsym(RTLD_NEXT, #function))

static int steps;

static int is_due(const char *kind, const char *path)
{
    const char *folder = getenv("FAULTY_FOLDER");
    if (strncmp(path, folder, strlen(folder)) != 0)
        return 0;
    FILE *log = fopen(getenv("FAULTY_LOG"), "a");
    fprintf(log, "%s %s\n", kind, path + strlen(folder));
    fclose(log);
    const char *step = getenv("FAULTY_STEP");
    return __atomic_add_fetch(&steps, 1, __ATOMIC_SEQ_CST) == atoi(step) || strcmp(step, kind) == 0;
}

static int is_due_on(const char *kind, int descriptor)
{
    char link[64];
    char path[PATH_MAX] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    return readlink(link, path, sizeof path - 1) > 0 && is_due(kind, path);
}

static int fail(void)
{
    if (atoi(getenv("FAULTY_KILL")))
        kill(getpid(), SIGKILL);
    errno = EDQUOT;
    return -1;
}

ssize_t pwrite64(int descriptor, const void *bytes, size_t count, off64_t offset)
{
    if (!is_due_on("write", descriptor))
        return REAL(pwrite64)(descriptor, bytes, count, offset);
    REAL(pwrite64)(descriptor, bytes, count / 2, offset);
    return fail();
}

int fsync(int descriptor)
{
    return is_due_on("sync", descriptor) ? fail() : REAL(fsync)(descriptor);
}

int rename(const char *from, const char *to)
{
    return is_due("rename", to) ? fail() : REAL(rename)(from, to);
}
