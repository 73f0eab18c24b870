/* What the fuzz targets share. Each target is one NAME_fuzzer.c with libFuzzer's entry point. */
#ifndef GESCOPE_TESTS_FUZZ_FUZZ_H
#define GESCOPE_TESTS_FUZZ_FUZZ_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Opens the bytes as a recording and, if that works, puts it through the replay, the renderer, lint
 * and its reports, dump and convert. */
void fuzz_recording(const void *bytes, size_t size);

/* The list target's input is a list and the data that it may point at, loaded here and in VRAM. */
enum { FUZZ_LIST_ADDRESS = 0x08900000, FUZZ_LIST_DATA_OFFSET = 2048 };

#endif
