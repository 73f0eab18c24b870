/* The rules about display lists, which follow each as sceGu writes it and as the GE runs it. list.c
 * has their table. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_LIST_H
#define GESCOPE_ANALYZER_LINT_RULES_LIST_H

#include "analyzer/lint/rule.h"

enum { LIST_WORD = 4, LIST_MAX_OPEN = 8 };

/* A buffer that a list lies in. The size is 0 where it is unknown. */
typedef struct {
    uint32_t address, size;
    lint_words name;
    uint64_t key;
} list_buffer;

/* A list between sceGuStart and sceGuFinish. */
typedef struct {
    list_buffer buffer;
    uint32_t start, end;
    ge_call *opener, *writer;
    lint_finding *overflow;
    bool overflowed;
} open_list;

/* The GE on its way through a list. */
typedef struct {
    list_buffer buffer;
    uint32_t next; /* the address after the latest command */
    uint32_t depth;
    ge_call *entries[GE_CALL_DEPTH + 1]; /* what sent the GE to each level of calls */
    bool ran_out;                        /* it has walked off the end of `buffer` */
    bool signalled; /* it has called a handler, which may write more of the list */
    bool derailed;  /* a finding explains whatever it does from here */
} list_walk;

typedef struct {
    open_list open[LIST_MAX_OPEN];
    size_t open_count;
    list_walk walk;
    bool overflowed; /* in this frame, by sceGu's own count */
    bool restarted;  /* an unfinished list blocks the queue, and a finding says so */
    ge_call *stuck_sync, *stuck_opener;
    lint_moment stuck_at;
    uint32_t stuck_list;
} list_state;

void list_follow_writing(lint_context *lint, void *family);
void list_check_broken(lint_context *lint, void *family);

/* Reports what the present command reads or writes where there is no memory. */
void list_check_pointers(lint_context *lint);

list_buffer list_buffer_around(lint_context *lint, uint32_t address);
bool list_is_finish(uint32_t function);

/* Forgets the innermost open list. */
void list_close(list_state *state);

/* The second says how far the list reaches, and may be called again as that grows. */
lint_finding *list_raise_overflow(lint_context *lint, const list_buffer *buffer, ge_call *blame);
void list_word_overflow(lint_finding *finding, const list_buffer *buffer, uint32_t end);

#endif
