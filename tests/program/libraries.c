/* Functions with the names and the habits of pspgl's and SDL's. */
#include "tests/program/subject.h"

#include <pspge.h>

#define APART __attribute__((noipa))

void __pspgl_submit(int tag, void *pointer);
void StartDrawing(int tag, void *pointer);
void SDL_Init(void);

static volatile int context;

APART void *opaque(void *pointer)
{
    return pointer;
}

APART void __pspgl_submit(int tag, void *pointer)
{
    sceGeListUpdateStallAddr(tag, pointer);
    context++;
}

APART static void flush(int tag, void *pointer)
{
    __pspgl_submit(tag, pointer);
    context++;
}

APART void glEnd(int tag, void *pointer)
{
    flush(tag, pointer);
    context++;
}

APART void glutMainLoop(void (*display)(void))
{
    SDL_Init();
    display();
    __asm__ volatile("");
}

APART void SDL_Init(void)
{
    context = 0;
}

APART void StartDrawing(int tag, void *pointer)
{
    sceGeListUpdateStallAddr(tag, pointer);
    context++;
}

APART void SDL_RenderPresent(int tag, void *pointer)
{
    StartDrawing(tag, pointer);
    context++;
}
