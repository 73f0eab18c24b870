/* A draw's primitives as polygons in any space, for overlays and for the mesh view. */
#ifndef GESCOPE_ANALYZER_INSPECT_FACES_H
#define GESCOPE_ANALYZER_INSPECT_FACES_H

#include "analyzer/inspect/session.h"

enum { INSPECT_MAX_CORNERS = 4, INSPECT_MAX_FACES = 1 << 18 };

typedef enum {
    INSPECT_MODEL,
    INSPECT_WORLD,
    INSPECT_VIEW,
    INSPECT_SCREEN, /* pixels and depth, cut off where they pass behind the eye */
    INSPECT_TEXELS, /* of level 0; a face is moved onto the texture where that repeats */
    INSPECT_SPACES,
} inspect_space;

typedef enum {
    INSPECT_FACE_DRAWN,
    INSPECT_FACE_HARMLESS, /* back-facing, empty or out of sight */
    INSPECT_FACE_LOST,     /* to the guard band, the depth range or a bad number */
    INSPECT_FACE_FATES,
} inspect_face_fate;

/* A point, a line, a triangle or a quadrilateral. */
typedef struct {
    float corners[INSPECT_MAX_CORNERS][3];
    uint32_t color;
    uint8_t count;
    uint8_t fate;
} inspect_face;

typedef struct {
    ARRAY(inspect_face) list;
    size_t fates[INSPECT_FACE_FATES];
    bool flat; /* in the screen's coordinates, with y down, whichever space was asked for */
} inspect_faces;

/* For the displayed picture: on the screen, of all draws into its buffer; in the other spaces but
 * texels, of all 3D draws. */
inspect_faces inspect_faces_of(inspect_session *session, uint32_t action, inspect_space space);
void inspect_faces_free(inspect_faces *faces);

/* The silhouette of the drawn faces in x and y, as lines and points. */
inspect_faces inspect_silhouette(const inspect_faces *faces);

#endif
