/* The rig as a library: one machine serves many runs, and none leaves a trace in the next. */
#include "analyzer/base/text.h"
#include "tests/rig/rig.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <xxhash.h>

enum { RAM_START = 0x08800000, RAM_KIB = 1024 };

static rig *open_probe(void)
{
    const char *build = getenv("BUILD");
    char *path = text_format("%s/psp/tests/rig/programs/probe.plain.prx", build ? build : "build");
    failure why;
    rig *machine = rig_open(path, &(rig_hardware){.cache = true, .ram_kib = RAM_KIB}, &why);
    free(path);
    assert_non_null(machine);
    return machine;
}

static uint64_t digest_of_run(rig *machine, const char *probe, rig_outcome outcome)
{
    rig_result result = rig_run(machine, &(rig_options){.argument = probe});
    assert_int_equal(result.outcome, outcome);
    return XXH64(rig_memory(machine, RAM_START, RAM_KIB << 10), RAM_KIB << 10, result.instructions);
}

TEST(a_run_is_the_same_after_any_other)
{
    static const struct {
        const char *probe;
        rig_outcome outcome;
    } others[] = {{"cache", RIG_EXITED},
                  {"threads", RIG_EXITED},
                  {"hang", RIG_HUNG},
                  {"spin", RIG_HUNG},
                  {"fault", RIG_FAULTED}};
    rig *machine = open_probe();
    uint64_t first = digest_of_run(machine, "ge", RIG_EXITED);
    for (size_t i = 0; i < sizeof others / sizeof others[0]; i++) {
        assert_int_not_equal(digest_of_run(machine, others[i].probe, others[i].outcome), first);
        assert_int_equal(digest_of_run(machine, "ge", RIG_EXITED), first);
    }
    rig_close(machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_run_is_the_same_after_any_other)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
