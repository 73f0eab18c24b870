/* sceGum's four matrix stacks and the transformations on them. */
#include <math.h>
#include <pspgu.h>
#include <pspgum.h>

enum { STACKS = GU_TEXTURE + 1, STACK_DEPTH = 32 };

static struct {
    ScePspFMatrix4 matrices[STACK_DEPTH];
    int top, changed;
} stacks[STACKS];
static int current;

static ScePspFMatrix4 *top_to_change(void)
{
    stacks[current].changed = 1;
    return &stacks[current].matrices[stacks[current].top];
}

void gumLoadIdentity(ScePspFMatrix4 *matrix)
{
    *matrix = (ScePspFMatrix4){.x.x = 1, .y.y = 1, .z.z = 1, .w.w = 1};
}

static ScePspFVector4 transform(const ScePspFMatrix4 *m, const ScePspFVector4 *v)
{
    return (ScePspFVector4){
        m->x.x * v->x + m->y.x * v->y + m->z.x * v->z + m->w.x * v->w,
        m->x.y * v->x + m->y.y * v->y + m->z.y * v->z + m->w.y * v->w,
        m->x.z * v->x + m->y.z * v->y + m->z.z * v->z + m->w.z * v->w,
        m->x.w * v->x + m->y.w * v->y + m->z.w * v->z + m->w.w * v->w,
    };
}

void gumMultMatrix(ScePspFMatrix4 *product, const ScePspFMatrix4 *left, const ScePspFMatrix4 *right)
{
    *product = (ScePspFMatrix4){transform(left, &right->x), transform(left, &right->y),
                                transform(left, &right->z), transform(left, &right->w)};
}

void sceGumMatrixMode(int mode)
{
    current = mode;
}

void sceGumPushMatrix(void)
{
    sceGumStoreMatrix(&stacks[current].matrices[stacks[current].top + 1]);
    stacks[current].top++;
}

void sceGumPopMatrix(void)
{
    stacks[current].top--;
    stacks[current].changed = 1;
}

void sceGumLoadIdentity(void)
{
    gumLoadIdentity(top_to_change());
}

void sceGumLoadMatrix(const ScePspFMatrix4 *matrix)
{
    *top_to_change() = *matrix;
}

void sceGumStoreMatrix(ScePspFMatrix4 *matrix)
{
    *matrix = stacks[current].matrices[stacks[current].top];
}

void sceGumMultMatrix(const ScePspFMatrix4 *matrix)
{
    ScePspFMatrix4 *top = top_to_change();
    gumMultMatrix(top, top, matrix);
}

void sceGumUpdateMatrix(void)
{
    for (int mode = 0; mode < STACKS; mode++) {
        if (stacks[mode].changed)
            sceGuSetMatrix(mode, &stacks[mode].matrices[stacks[mode].top]);
        stacks[mode].changed = 0;
    }
}

void sceGumTranslate(const ScePspFVector3 *offset)
{
    sceGumMultMatrix(
        &(ScePspFMatrix4){.x.x = 1, .y.y = 1, .z.z = 1, .w = {offset->x, offset->y, offset->z, 1}});
}

void sceGumScale(const ScePspFVector3 *factors)
{
    sceGumMultMatrix(
        &(ScePspFMatrix4){.x.x = factors->x, .y.y = factors->y, .z.z = factors->z, .w.w = 1});
}

/* Turns axis `from` towards axis `to`. */
static void rotate(int from, int to, float angle)
{
    ScePspFMatrix4 turn;
    gumLoadIdentity(&turn);
    float(*cells)[4] = (float(*)[4]) & turn;
    cells[from][from] = cells[to][to] = cosf(angle);
    cells[from][to] = sinf(angle);
    cells[to][from] = -cells[from][to];
    sceGumMultMatrix(&turn);
}

void sceGumRotateX(float angle)
{
    rotate(1, 2, angle);
}

void sceGumRotateY(float angle)
{
    rotate(2, 0, angle);
}

void sceGumRotateZ(float angle)
{
    rotate(0, 1, angle);
}

void sceGumRotateXYZ(const ScePspFVector3 *angles)
{
    sceGumRotateX(angles->x);
    sceGumRotateY(angles->y);
    sceGumRotateZ(angles->z);
}

void sceGumRotateZYX(const ScePspFVector3 *angles)
{
    sceGumRotateZ(angles->z);
    sceGumRotateY(angles->y);
    sceGumRotateX(angles->x);
}

static ScePspFVector3 unit(ScePspFVector3 v)
{
    float length = sqrtf(v.x * v.x + v.y * v.y + v.z * v.z);
    return length > 0 ? (ScePspFVector3){v.x / length, v.y / length, v.z / length} : v;
}

static ScePspFVector3 cross(ScePspFVector3 a, ScePspFVector3 b)
{
    return (ScePspFVector3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

void sceGumLookAt(ScePspFVector3 *eye, ScePspFVector3 *center, ScePspFVector3 *up)
{
    ScePspFVector3 z =
        unit((ScePspFVector3){eye->x - center->x, eye->y - center->y, eye->z - center->z});
    ScePspFVector3 x = unit(cross(*up, z)), y = cross(z, x);
    sceGumMultMatrix(&(ScePspFMatrix4){
        {x.x, y.x, z.x, 0}, {x.y, y.y, z.y, 0}, {x.z, y.z, z.z, 0}, {0, 0, 0, 1}});
    sceGumTranslate(&(ScePspFVector3){-eye->x, -eye->y, -eye->z});
}

void sceGumOrtho(float left, float right, float bottom, float top, float near, float far)
{
    sceGumMultMatrix(&(ScePspFMatrix4){
        .x.x = 2 / (right - left),
        .y.y = 2 / (top - bottom),
        .z.z = 2 / (near - far),
        .w = {(left + right) / (left - right), (bottom + top) / (bottom - top),
              (near + far) / (near - far), 1},
    });
}

void sceGumPerspective(float degrees, float aspect, float near, float far)
{
    float zoom = 1 / tanf(degrees * (GU_PI / 360));
    sceGumMultMatrix(&(ScePspFMatrix4){
        .x.x = zoom / aspect,
        .y.y = zoom,
        .z = {0, 0, (near + far) / (near - far), -1},
        .w.z = 2 * near * far / (near - far),
    });
}
