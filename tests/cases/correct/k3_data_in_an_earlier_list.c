/* K3: builds its own lists uncached, and draws vertices that the list before holds, as pspgl does.
 */
#include "tests/cases/shapes.h"

enum {
    VERTICES = 0x01,
    PRIM = 0x04,
    JUMP = 0x08,
    END = 0x0c,
    FINISH = 0x0f,
    BASE = 0x10,
    VERTEX_TYPE = 0x12
};
enum { HEAD = 2, DATA_WORDS = 3 * sizeof(struct flat_vertex) / 4 };

static unsigned *put(unsigned *list, unsigned op, unsigned argument)
{
    *list = op << 24 | (argument & 0xffffff);
    return list + 1;
}

static void send(const unsigned *start, unsigned *end)
{
    sceGeListEnQueue(start, put(put(end, FINISH, 0), END, 0), -1, NULL);
}

int main(void)
{
    case_init();
    unsigned *first = UNCACHED(memalign(64, 2048));
    unsigned *second = first + 256;
    sceKernelDcacheWritebackInvalidateAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuFinish();
        unsigned *data = first + HEAD;
        unsigned base = (unsigned)first >> 8 & 0xf0000;
        put(put(first, BASE, base), JUMP, (unsigned)(data + DATA_WORDS));
        make_triangles((struct flat_vertex *)data, 1, frame);
        send(first, data + DATA_WORDS);

        unsigned *next = put(put(second, VERTEX_TYPE, FLAT_TYPE), VERTICES, (unsigned)data);
        send(second, put(next, PRIM, GU_TRIANGLES << 16 | 3));
        sceGeDrawSync(0);
        sceDisplayWaitVblankStart();
        sceGuSwapBuffers();
    }
    return 0;
}
