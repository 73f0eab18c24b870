/* Commands that make the GE read vertices or copy pixels. */
#include "tests/rig/sdk/gu/gu.h"

/* What is zero is not sent, and the GE goes on with what it has. */
static void send_arrays(int type, const void *indices, const void *vertices)
{
    if (type)
        gu_send(GE_VERTEX_TYPE, type);
    if (indices)
        gu_send_address(GE_INDEX_ADDRESS, indices);
    if (vertices)
        gu_send_address(GE_VERTEX_ADDRESS, vertices);
}

static void draw(u32 op, u32 argument, int repeats, int type, const void *indices,
                 const void *vertices)
{
    send_arrays(type, indices, vertices);
    while (repeats-- > 0)
        gu_send(op, argument);
    gu_release();
}

void sceGuDrawArray(int primitive, int type, int count, const void *indices, const void *vertices)
{
    draw(GE_PRIM, primitive << 16 | count, 1, type, indices, vertices);
}

void sceGuDrawArrayN(int primitive, int type, int count, int repeats, const void *indices,
                     const void *vertices)
{
    draw(GE_PRIM, primitive << 16 | count, repeats, type, indices, vertices);
}

void sceGuDrawBezier(int type, int u_count, int v_count, const void *indices, const void *vertices)
{
    draw(GE_BEZIER, v_count << 8 | u_count, 1, type, indices, vertices);
}

void sceGuDrawSpline(int type, int u_count, int v_count, int u_edges, int v_edges,
                     const void *indices, const void *vertices)
{
    draw(GE_SPLINE, v_edges << 18 | u_edges << 16 | v_count << 8 | u_count, 1, type, indices,
         vertices);
}

void sceGuBeginObject(int type, int count, const void *indices, const void *vertices)
{
    send_arrays(type, indices, vertices);
    gu_send(GE_BOUNDING_BOX, count);
    gu.objects[gu.object_count++] = gu_list->current;
    gu_send_address(GE_BOX_JUMP, NULL);
}

int sceGuEndObject(void)
{
    u32 *jump = gu.objects[--gu.object_count];
    jump[0] = ge_word(GE_BASE, gu_top_bits(gu_list->current));
    jump[1] = ge_word(GE_BOX_JUMP, (u32)gu_list->current);
    gu_release();
    return gu.object_count;
}

void sceGuCopyImage(int format, int from_x, int from_y, int width, int height, int from_stride,
                    void *from, int to_x, int to_y, int to_stride, void *to)
{
    gu_send_buffer(GE_TRANSFER_SOURCE, (u32)from, from_stride);
    gu_send(GE_TRANSFER_SOURCE_POSITION, gu_point(from_x, from_y));
    gu_send_buffer(GE_TRANSFER_DESTINATION, (u32)to, to_stride);
    gu_send(GE_TRANSFER_DESTINATION_POSITION, gu_point(to_x, to_y));
    gu_send(GE_TRANSFER_SIZE, gu_point(width - 1, height - 1));
    gu_send(GE_TRANSFER_START, format == GU_PSM_8888);
}
