/* Runs the recorder's test programs on the rig, each with a Memory Stick of its own. */
#ifndef GESCOPE_TESTS_RECORDER_SESSION_H
#define GESCOPE_TESTS_RECORDER_SESSION_H

#include "tests/rig/rig.h"

#include <limits.h>

typedef struct {
    rig_hardware hardware;
    rig_options options;
    bool plain; /* run the build that has no recorder */

    char root[PATH_MAX];
    char path[2 * PATH_MAX]; /* the last result of session_path */
    rig_result result;
    image screen;  /* when the program ended */
    char *console; /* what it printed */
} session;

/* A machine with a cache and 4 MiB of user RAM, and an empty stick. */
void session_open(session *run);
void session_close(session *run);

/* Where a file of the stick is on the host. */
const char *session_path(session *run, const char *name);
void session_write(session *run, const char *name, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* 0 if there is no such file. */
uint64_t session_size(session *run, const char *name);

/* Runs tests/recorder/programs/`program`.c with `number` as its argument. */
void session_run(session *run, const char *program, int number);

enum { SESSION_MAX_HOOKS = 32, SESSION_NAME_SIZE = 40 };

/* The instructions that the recorder adds to one kind of call while it is idle. */
typedef struct {
    char name[SESSION_NAME_SIZE];
    double mean;
    long slowest;
} session_hook_cost;

size_t session_idle_costs(session_hook_cost costs[SESSION_MAX_HOOKS]);

/* What linking the recorder adds to a program with default settings on a PSP, in bytes. */
uint32_t session_added_memory(uint32_t ram_kib);
uint64_t session_added_code(void);

#endif
