/* Splits a text file of unknown encoding and line ending into lines of UTF-8. */
#ifndef GESCOPE_RECORDER_LINES_H
#define GESCOPE_RECORDER_LINES_H

#include <stdbool.h>
#include <stdint.h>

enum { LINES_MAX_LENGTH = 320 };

typedef struct {
    const uint8_t *next, *end;
    enum { LINES_UTF8, LINES_UTF16_LE, LINES_UTF16_BE } encoding;
    uint32_t number; /* of the line in `text`, from 1 */
    uint32_t length;
    bool too_long; /* `text` holds only the start of the line */
    char text[LINES_MAX_LENGTH + 1];
} lines;

void lines_open(lines *reader, const uint8_t *bytes, uint32_t size);

/* Reads the next line. Every kind of space becomes ' ', and typographic quotes become '"'. */
bool lines_next(lines *reader);

#endif
