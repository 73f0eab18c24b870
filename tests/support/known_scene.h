/* A recording whose every pixel is known, for tests of the viewer and of what it asks. Each frame:
 *
 *   action 0  draw 0  sky          a blue sprite over (0, 0)-(200, 100), at depth 100
 *          1  draw 1  props/near   a red one over (10, 10)-(50, 50), at 200; the GE saw it green
 *          2  draw 2  props/near   a yellow one over (30, 30)-(70, 70), at 150
 *          3  draw 3  props        a 32x8 T8 texture at (100, 10); its first row is stale
 *          4  a transfer of 4x4 white pixels to (60, 80)
 *          5  draw 4               a square of two triangles over (300, 10)-(340, 50)
 *          6  draw 5               in 3D, one triangle in view and one lost to the guard band
 *          7 and on                `extra` random sprites, blended below y = 120 and never cleared
 */
#ifndef GESCOPE_TESTS_SUPPORT_KNOWN_SCENE_H
#define GESCOPE_TESTS_SUPPORT_KNOWN_SCENE_H

#include <stdint.h>

#define SCENE_BLUE 0x00ff0000U
#define SCENE_RED 0x000000ffU
#define SCENE_GREEN 0x0000ff00U
#define SCENE_YELLOW 0x0000ffffU

enum { SCENE_ACTIONS = 7, SCENE_DRAWS = 6 };

/* The texel at (x, y) is entry 32 y + x, whose red is that number. The device's picture has only
 * its first row, in which 3 pixels are far off and 2 slightly. */
void known_scene_write(const char *path, uint32_t frames, uint32_t extra);

#endif
