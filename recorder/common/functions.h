/*
 * Every function that the recorder hooks. This one table makes the hooks, the linker's --wrap list,
 * and the names and argument formats that the analyzer prints. Ids are part of the trace format:
 * add rows, and never renumber or reuse one.
 *
 * A row is X(id, name, role, arguments). The arguments are one letter each, in the order of the C
 * prototype, and a recorded call holds one word for each:
 *
 *   i  signed integer       x  bits, in hex         a  address             f  float
 *   c  colour, 0xAABBGGRR   p  primitive (GU_POINTS...)                    v  vertex type
 *   s  state (GU_BLEND...)  m  pixel or texture format (GU_PSM_5650...)
 *   l  list kind (GU_DIRECT...)                     k  comparison (GU_NEVER...)
 *
 * The header can be included from assembly, which sees the tables only.
 */
#ifndef GESCOPE_COMMON_FUNCTIONS_H
#define GESCOPE_COMMON_FUNCTIONS_H

/* clang-format off */

/* System calls: every program reaches these through its import stubs. */
#define GETRACE_SYSTEM_FUNCTIONS(X) \
    X(1, sceGeListEnQueue, ENQUEUE, "aaia") \
    X(2, sceGeListEnQueueHead, ENQUEUE, "aaia") \
    X(3, sceGeListUpdateStallAddr, STALL, "xa") \
    X(4, sceGeListDeQueue, GE, "x") \
    X(5, sceGeListSync, SYNC, "xi") \
    X(6, sceGeDrawSync, SYNC, "i") \
    X(7, sceGeBreak, GE, "ia") \
    X(8, sceGeContinue, GE, "") \
    X(9, sceGeSaveContext, GE, "a") \
    X(10, sceGeRestoreContext, GE, "a") \
    X(11, sceGeEdramSetAddrTranslation, GE, "i") \
    X(12, sceGeSetCallback, HANDLER, "a") \
    X(13, sceGeUnsetCallback, PLAIN, "i") \
    X(20, sceDisplaySetFrameBuf, FLIP, "aimi") \
    X(21, sceDisplaySetMode, PLAIN, "iii") \
    X(22, sceDisplayWaitVblank, VBLANK, "") \
    X(23, sceDisplayWaitVblankCB, VBLANK, "") \
    X(24, sceDisplayWaitVblankStart, VBLANK, "") \
    X(25, sceDisplayWaitVblankStartCB, VBLANK, "") \
    X(30, sceKernelDcacheWritebackAll, CACHE, "") \
    X(31, sceKernelDcacheWritebackInvalidateAll, CACHE, "") \
    X(32, sceKernelDcacheWritebackRange, CACHE, "ai") \
    X(33, sceKernelDcacheWritebackInvalidateRange, CACHE, "ai") \
    X(34, sceKernelDcacheInvalidateRange, CACHE, "ai") \
    X(40, sceDmacMemcpy, DMA, "aai") \
    X(41, sceDmacTryMemcpy, DMA, "aai") \
    X(45, sceKernelExitGame, EXIT, "")

/* The C library's allocator. C++'s new and delete go through it. */
#define GETRACE_HEAP_FUNCTIONS(X) \
    X(50, malloc, HEAP, "i") \
    X(51, calloc, HEAP, "ii") \
    X(52, realloc, HEAP, "ai") \
    X(53, memalign, HEAP, "ii") \
    X(54, free, HEAP, "a")

/* libpspgu and libpspgum: what emits commands, or decides what later calls emit. */
#define GETRACE_GU_FUNCTIONS(X) \
    X(64, sceGuInit, GU, "") \
    X(65, sceGuTerm, GU, "") \
    X(66, sceGuStart, GU, "la") \
    X(67, sceGuFinish, GU, "") \
    X(68, sceGuFinishId, GU, "i") \
    X(69, sceGuSync, GU, "ii") \
    X(70, sceGuCallList, GU, "a") \
    X(71, sceGuCallMode, GU, "i") \
    X(72, sceGuSendList, GU, "iaa") \
    X(73, sceGuGetMemory, GU, "i") \
    X(74, sceGuSignal, GU, "ii") \
    X(75, sceGuSendCommandi, GU, "xx") \
    X(76, sceGuSendCommandf, GU, "xf") \
    X(77, sceGuSwapBuffers, GU, "") \
    X(78, sceGuDisplay, GU, "i") \
    X(79, sceGuDispBuffer, GU, "iiai") \
    X(80, sceGuDrawBuffer, GU, "mai") \
    X(81, sceGuDrawBufferList, GU, "mai") \
    X(82, sceGuDepthBuffer, GU, "ai") \
    X(83, sceGuDrawArray, GU, "pviaa") \
    X(84, sceGuDrawArrayN, GU, "pviiaa") \
    X(85, sceGuDrawBezier, GU, "viiaa") \
    X(86, sceGuDrawSpline, GU, "viiiiaa") \
    X(87, sceGuBeginObject, GU, "viaa") \
    X(88, sceGuEndObject, GU, "") \
    X(89, sceGuClear, GU, "x") \
    X(90, sceGuClearColor, GU, "c") \
    X(91, sceGuClearDepth, GU, "i") \
    X(92, sceGuClearStencil, GU, "i") \
    X(93, sceGuCopyImage, GU, "miiiiiaiiia") \
    X(94, sceGuEnable, GU, "s") \
    X(95, sceGuDisable, GU, "s") \
    X(96, sceGuSetStatus, GU, "si") \
    X(97, sceGuSetAllStatus, GU, "x") \
    X(98, sceGuDepthFunc, GU, "k") \
    X(99, sceGuDepthMask, GU, "i") \
    X(100, sceGuDepthOffset, GU, "i") \
    X(101, sceGuDepthRange, GU, "ii") \
    X(102, sceGuFog, GU, "ffc") \
    X(103, sceGuLight, GU, "iixa") \
    X(104, sceGuLightAtt, GU, "ifff") \
    X(105, sceGuLightColor, GU, "ixc") \
    X(106, sceGuLightMode, GU, "i") \
    X(107, sceGuLightSpot, GU, "iaff") \
    X(108, sceGuPixelMask, GU, "x") \
    X(109, sceGuColor, GU, "c") \
    X(110, sceGuColorFunc, GU, "kcx") \
    X(111, sceGuColorMaterial, GU, "x") \
    X(112, sceGuAlphaFunc, GU, "kix") \
    X(113, sceGuAmbient, GU, "c") \
    X(114, sceGuAmbientColor, GU, "c") \
    X(115, sceGuBlendFunc, GU, "iiicc") \
    X(116, sceGuMaterial, GU, "xc") \
    X(117, sceGuModelColor, GU, "cccc") \
    X(118, sceGuStencilFunc, GU, "kix") \
    X(119, sceGuStencilOp, GU, "iii") \
    X(120, sceGuSpecular, GU, "f") \
    X(121, sceGuFrontFace, GU, "i") \
    X(122, sceGuLogicalOp, GU, "i") \
    X(123, sceGuSetDither, GU, "a") \
    X(124, sceGuShadeModel, GU, "i") \
    X(125, sceGuTexEnvColor, GU, "c") \
    X(126, sceGuTexFilter, GU, "ii") \
    X(127, sceGuTexFlush, GU, "") \
    X(128, sceGuTexFunc, GU, "ii") \
    X(129, sceGuTexImage, GU, "iiiia") \
    X(130, sceGuTexLevelMode, GU, "if") \
    X(131, sceGuTexMapMode, GU, "iii") \
    X(132, sceGuTexMode, GU, "miii") \
    X(133, sceGuTexOffset, GU, "ff") \
    X(134, sceGuTexProjMapMode, GU, "i") \
    X(135, sceGuTexScale, GU, "ff") \
    X(136, sceGuTexSlope, GU, "f") \
    X(137, sceGuTexSync, GU, "") \
    X(138, sceGuTexWrap, GU, "ii") \
    X(139, sceGuClutLoad, GU, "ia") \
    X(140, sceGuClutMode, GU, "mixi") \
    X(141, sceGuOffset, GU, "ii") \
    X(142, sceGuScissor, GU, "iiii") \
    X(143, sceGuViewport, GU, "iiii") \
    X(144, sceGuPatchDivide, GU, "ii") \
    X(145, sceGuPatchFrontFace, GU, "i") \
    X(146, sceGuPatchPrim, GU, "p") \
    X(147, sceGuSetMatrix, GU, "ia") \
    X(148, sceGuBoneMatrix, GU, "ia") \
    X(149, sceGuMorphWeight, GU, "if") \
    X(150, sceGuSetCallback, HANDLER, "ia") \
    X(160, sceGumDrawArray, GU, "pviaa") \
    X(161, sceGumDrawArrayN, GU, "pviiaa") \
    X(162, sceGumDrawBezier, GU, "viiaa") \
    X(163, sceGumDrawSpline, GU, "viiiiaa") \
    X(164, sceGumUpdateMatrix, GU, "")

/* clang-format on */

#define GETRACE_FUNCTIONS(X) \
    GETRACE_SYSTEM_FUNCTIONS(X) GETRACE_HEAP_FUNCTIONS(X) GETRACE_GU_FUNCTIONS(X)

#ifndef __ASSEMBLER__

#include <stddef.h>
#include <stdint.h>

enum { GETRACE_MAX_ARGUMENTS = 11 }; /* sceGuCopyImage */

typedef enum {
    GETRACE_FN_NONE,
#define GETRACE_FUNCTION_ID(id, name, role, arguments) GETRACE_FN_##name = (id),
    GETRACE_FUNCTIONS(GETRACE_FUNCTION_ID)
#undef GETRACE_FUNCTION_ID
} getrace_function;

/* What a function means to a capture. */
typedef enum {
    GETRACE_ROLE_PLAIN,   /* only the call itself is of interest */
    GETRACE_ROLE_ENQUEUE, /* gives the GE a list */
    GETRACE_ROLE_STALL,   /* releases more of a list */
    GETRACE_ROLE_SYNC,    /* waits for the GE, or asks how far it is */
    GETRACE_ROLE_GE,      /* changes the GE's queue or state in another way */
    GETRACE_ROLE_FLIP,
    GETRACE_ROLE_VBLANK,
    GETRACE_ROLE_CACHE,
    GETRACE_ROLE_DMA,
    GETRACE_ROLE_EXIT,
    GETRACE_ROLE_HEAP,
    GETRACE_ROLE_GU,
    GETRACE_ROLE_HANDLER, /* sets what the GE calls at a signal or at a list's end */
} getrace_role;

typedef struct {
    const char *name;
    const char *arguments;
    getrace_function id;
    getrace_role role;
} getrace_function_info;

/* The row of a function, or NULL for an id that a later recorder added. */
static inline const getrace_function_info *getrace_function_find(uint32_t id)
{
#define GETRACE_FUNCTION_ROW(id, name, role, arguments) \
    [id] = {#name, arguments, GETRACE_FN_##name, GETRACE_ROLE_##role},
    static const getrace_function_info rows[] = {GETRACE_FUNCTIONS(GETRACE_FUNCTION_ROW)};
#undef GETRACE_FUNCTION_ROW
    return id < sizeof rows / sizeof rows[0] && rows[id].name ? &rows[id] : NULL;
}

#endif
#endif
