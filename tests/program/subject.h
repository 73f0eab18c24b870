/* What the subject program and the test that runs it agree on.
 *
 * The subject calls sceGeListUpdateStallAddr in many ways, and the test stops it there. The first
 * argument names the case and the line that deserves the blame, and the second is a pointer. */
#ifndef GESCOPE_TESTS_PROGRAM_SUBJECT_H
#define GESCOPE_TESTS_PROGRAM_SUBJECT_H

enum subject_case {
    CASE_FINGERPRINT,
    CASE_GLOBAL,
    CASE_NESTED,
    CASE_STATIC,
    CASE_LOCAL,
    CASE_POINTER,
    CASE_GLOBAL_POINTER,
    CASE_UNTYPED,
    CASE_INLINED,
    CASE_ALLOCA,
    CASE_HUGE_FRAME,
    CASE_THROUGH_GL,
    CASE_THROUGH_SDL,
    CASE_CALLBACK,
    CASE_COUNT,
};

enum { CASE_SHIFT = 16 };

#define HERE(name) ((name) << CASE_SHIFT | __LINE__)

/* Stand-ins for libraries, in libraries.c. */
void glEnd(int tag, void *pointer);
void SDL_RenderPresent(int tag, void *pointer);
void glutMainLoop(void (*display)(void));
void *opaque(void *pointer);

#endif
