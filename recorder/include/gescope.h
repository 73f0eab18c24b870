/*
 * Optional calls into the gescope recorder, for C and C++. A program is recorded without any of
 * them. The CMake and build.mak glue define GESCOPE; where it is not defined the calls compile to
 * nothing, so they can stay in a release build.
 */
#ifndef GESCOPE_H
#define GESCOPE_H

#ifdef __cplusplus
extern "C" {
#endif

#ifdef GESCOPE

/* Captures the next `frames` frames, or as many as gescope.ini says if 0. The capture starts at
 * once if nothing has been drawn yet, and otherwise when the current frame ends. */
void gescope_capture(unsigned frames);

/* Whether a capture is running. */
int gescope_is_capturing(void);

/* Names the draws up to the matching gescope_pop_group. Groups nest. */
void gescope_push_group(const char *name);
void gescope_pop_group(void);

/* Names a buffer in findings and in the viewer. The name is copied, and holds for later captures
 * too. Naming the same address again replaces the name; a size of 0 forgets it. */
void gescope_name_buffer(const void *address, unsigned size, const char *name);

/* Declares that the program writes this range only through its uncached alias, which an emulator
 * cannot see. A size of 0 withdraws the declaration at that address. */
void gescope_declare_uncached(const void *address, unsigned size);

#else

#define gescope_capture(frames) ((void)(frames))
#define gescope_is_capturing() 0
#define gescope_push_group(name) ((void)(name))
#define gescope_pop_group() ((void)0)
#define gescope_name_buffer(address, size, name) ((void)(address), (void)(size), (void)(name))
#define gescope_declare_uncached(address, size) ((void)(address), (void)(size))

#endif

#ifdef __cplusplus
}
#endif

#endif
