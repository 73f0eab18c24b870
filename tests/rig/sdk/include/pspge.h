/* The GE's driver: the queue of display lists. */
#ifndef RIG_SDK_PSPGE_H
#define RIG_SDK_PSPGE_H

#include <psptypes.h>

typedef struct PspGeContext {
    unsigned int context[512];
} PspGeContext;

typedef void (*PspGeCallback)(int id, void *argument);

typedef struct PspGeCallbackData {
    PspGeCallback signal_func;
    void *signal_arg;
    PspGeCallback finish_func;
    void *finish_arg;
} PspGeCallbackData;

typedef struct PspGeListArgs {
    unsigned int size;
    PspGeContext *context;
    u32 numStacks;
    void *stacks;
} PspGeListArgs;

typedef struct PspGeBreakParam {
    unsigned int buf[4];
} PspGeBreakParam;

enum PspGeListState {
    PSP_GE_LIST_DONE,
    PSP_GE_LIST_QUEUED,
    PSP_GE_LIST_DRAWING_DONE,
    PSP_GE_LIST_STALL_REACHED,
    PSP_GE_LIST_CANCEL_DONE
};

unsigned int sceGeEdramGetSize(void);
void *sceGeEdramGetAddr(void);
int sceGeEdramSetAddrTranslation(int width);
unsigned int sceGeGetCmd(int command);
int sceGeGetMtx(int type, void *matrix);
int sceGeSaveContext(PspGeContext *context);
int sceGeRestoreContext(const PspGeContext *context);
int sceGeListEnQueue(const void *list, void *stall, int callback, PspGeListArgs *arguments);
int sceGeListEnQueueHead(const void *list, void *stall, int callback, PspGeListArgs *arguments);
int sceGeListDeQueue(int list);
int sceGeListUpdateStallAddr(int list, void *stall);
int sceGeListSync(int list, int peek);
int sceGeDrawSync(int peek);
int sceGeBreak(int reset, PspGeBreakParam *parameters);
int sceGeContinue(void);
int sceGeSetCallback(PspGeCallbackData *callbacks);
int sceGeUnsetCallback(int callback);

#endif
