/* Runs a script on the rig, with and without the recorder, and says what happened to each op. */
#ifndef GESCOPE_TESTS_RANDOM_TRIAL_H
#define GESCOPE_TESTS_RANDOM_TRIAL_H

#include "analyzer/base/failure.h"
#include "tests/random/model.h"

typedef struct trial trial;

/* What really happened, with a cache and no recorder. */
typedef struct {
    bool stale[SCRIPT_MAX_OPS]; /* of the bytes that the op uses, RAM lacked some */
    bool overwrite;             /* a copy went under a dirty line */
} trial_truth;

/* What lint says. */
typedef struct {
    bool had_cache;
    bool stale[SCRIPT_MAX_OPS];
    bool noted[SCRIPT_MAX_OPS]; /* as stale, but only by a note */
    bool disturbed[SCRIPT_MAX_OPS];
    bool overwrite;
    unsigned accusations;
    bool repeats; /* a finding goes on in later frames */
} trial_verdict;

/* The two builds of the interpreter, and an existing folder to work in. */
trial *trial_open(const char *plain, const char *recorded, const char *folder, failure *why);
void trial_close(trial *bench);

/* The first also hands the script to the rig for the second. */
bool trial_find_truth(trial *bench, const model *rules, trial_truth *truth, failure *why);
bool trial_record(trial *bench, const model *rules, bool cache, bool lagging,
                  trial_verdict *verdict, failure *why);

#endif
