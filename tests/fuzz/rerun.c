/* Runs a fuzz target on the files that are named, with no libFuzzer. */
#include "analyzer/base/input.h"
#include "analyzer/base/limits.h"
#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        failure why;
        size_t size = 0;
        uint8_t *bytes = input_read(argv[i], LIMIT_UNPACKED_SIZE, &size, &why);
        if (!bytes) {
            fprintf(stderr, "%s\n", why.message);
            return EXIT_FAILURE;
        }
        LLVMFuzzerTestOneInput(bytes, size);
        free(bytes);
    }
    return argc > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
