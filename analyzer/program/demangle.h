/* Turns a linker's name back into the one in the source. */
#ifndef GESCOPE_ANALYZER_PROGRAM_DEMANGLE_H
#define GESCOPE_ANALYZER_PROGRAM_DEMANGLE_H

/* A new string. `vertices.3` and `draw.part.0` lose their tails, and C++ and Rust names give their
 * scopes without parameters: `Mesh::draw`. Templates and operators stay as they are. */
char *demangle(const char *name);

#endif
