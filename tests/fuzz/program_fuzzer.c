/* ELF, PRX and PBP files: every query, then injection. */
#include "tests/fuzz/fuzz.h"
#include "tests/program/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    exercise_program(data, size);
    return 0;
}
