/* Draws that first send the matrices that changed. */
#include <pspgu.h>
#include <pspgum.h>

void sceGumDrawArray(int primitive, int type, int count, const void *indices, const void *vertices)
{
    sceGumUpdateMatrix();
    sceGuDrawArray(primitive, type, count, indices, vertices);
}

void sceGumDrawArrayN(int primitive, int type, int count, int repeats, const void *indices,
                      const void *vertices)
{
    sceGumUpdateMatrix();
    sceGuDrawArrayN(primitive, type, count, repeats, indices, vertices);
}

void sceGumDrawBezier(int type, int u_count, int v_count, const void *indices, const void *vertices)
{
    sceGumUpdateMatrix();
    sceGuDrawBezier(type, u_count, v_count, indices, vertices);
}

void sceGumDrawSpline(int type, int u_count, int v_count, int u_edges, int v_edges,
                      const void *indices, const void *vertices)
{
    sceGumUpdateMatrix();
    sceGuDrawSpline(type, u_count, v_count, u_edges, v_edges, indices, vertices);
}
