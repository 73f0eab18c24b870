/*
 * gescope.ini: what to capture and where to put it. The file is typed in Notepad, so the reader
 * takes UTF-8 and UTF-16, any line ending, any letter case and stray spaces. It uses no C library
 * and no system call, and builds on the host too.
 */
#ifndef GESCOPE_RECORDER_SETTINGS_H
#define GESCOPE_RECORDER_SETTINGS_H

#include <stdint.h>

enum {
    SETTINGS_PATH_SIZE = 256,
    SETTINGS_MAX_UNCACHED = 16,
    SETTINGS_MIN_BUFFER = 16 << 10,
    SETTINGS_MAX_BUFFER = 16 << 20,
    SETTINGS_DEFAULT_FRAMES = 3,
};

/* As first_frame: wait for the buttons or for gescope_capture. As frames: until the program ends.
 */
#define SETTINGS_NEVER UINT32_MAX

typedef enum { SETTINGS_DEPTH_AUTO, SETTINGS_DEPTH_NORMAL, SETTINGS_DEPTH_DEEP } settings_depth;

/* Physical addresses; `end` is past the last byte. */
typedef struct {
    uint32_t start, end;
} settings_range;

typedef struct {
    uint32_t first_frame;
    uint32_t frames;
    uint32_t buffer_size; /* 0 leaves it to the recorder */
    uint32_t buttons;     /* PSP_CTRL_* bits that must all be held; 0 for none */
    settings_depth depth;
    settings_range deep_range;
    uint32_t uncached_count;
    settings_range uncached[SETTINGS_MAX_UNCACHED];
    char output[SETTINGS_PATH_SIZE]; /* UTF-8, with forward slashes; empty for the default */
} settings;

/* Hears of each line that was ignored. Lines count from 1. */
typedef void settings_complaint(void *context, uint32_t line, const char *problem);

/* The settings of a program that has no gescope.ini. */
void settings_init(settings *out);

/* Applies a file's bytes. A bad line changes nothing, and the other lines still count. */
void settings_parse(settings *out, const uint8_t *bytes, uint32_t size,
                    settings_complaint *complain, void *context);

#endif
