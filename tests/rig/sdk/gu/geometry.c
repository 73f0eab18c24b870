/* Matrices, patches, lights and materials. */
#include "tests/rig/sdk/gu/gu.h"

/* All but the projection matrix go without their fourth row. */
static void send_matrix(u32 index_op, u32 index, const ScePspFMatrix4 *matrix)
{
    const float *cells = &matrix->x.x;
    gu_send(index_op, index);
    for (int i = 0; i < 16; i++) {
        if (i % 4 < 3 || index_op == GE_PROJECTION_MATRIX_INDEX)
            gu_send_float(index_op + 1, cells[i]);
    }
}

void sceGuSetMatrix(int which, const ScePspFMatrix4 *matrix)
{
    static const u8 ops[] = {GE_PROJECTION_MATRIX_INDEX, GE_VIEW_MATRIX_INDEX,
                             GE_WORLD_MATRIX_INDEX, GE_TEXTURE_MATRIX_INDEX};
    send_matrix(ops[which], 0, matrix);
}

void sceGuBoneMatrix(unsigned int bone, const ScePspFMatrix4 *matrix)
{
    send_matrix(GE_BONE_MATRIX_INDEX, bone * 12, matrix);
}

void sceGuMorphWeight(int target, float weight)
{
    gu_send_float(GE_MORPH_WEIGHT_0 + target, weight);
}

void sceGuFrontFace(int order)
{
    gu_send(GE_FRONT_FACE, order == GU_CW);
}

void sceGuShadeModel(int model)
{
    gu_send(GE_SHADE_MODEL, model);
}

void sceGuPatchDivide(unsigned int u, unsigned int v)
{
    gu_send(GE_PATCH_DIVISION, v << 8 | u);
}

void sceGuPatchFrontFace(unsigned int order)
{
    gu_send(GE_PATCH_FACING, order);
}

void sceGuPatchPrim(int primitive)
{
    if (primitive == GU_POINTS || primitive == GU_LINE_STRIP || primitive == GU_TRIANGLE_STRIP)
        gu_send(GE_PATCH_PRIMITIVE, (GU_TRIANGLE_STRIP - primitive) / 2);
}

static void send_triple(u32 first_op, int light, ScePspFVector3 values)
{
    gu_send_float(first_op + light * 3, values.x);
    gu_send_float(first_op + light * 3 + 1, values.y);
    gu_send_float(first_op + light * 3 + 2, values.z);
}

void sceGuLight(int light, int type, int components, const ScePspFVector3 *position)
{
    send_triple(GE_LIGHT_POSITION_0, light, *position);
    u32 model = components == GU_POWERED_DIFFUSE ? 2 : components == GU_DIFFUSE_AND_SPECULAR;
    gu_send(GE_LIGHT_TYPE_0 + light, (type & 3) << 8 | model);
}

void sceGuLightAtt(int light, float constant, float linear, float quadratic)
{
    send_triple(GE_LIGHT_ATTENUATION_0, light, (ScePspFVector3){constant, linear, quadratic});
}

void sceGuLightSpot(int light, const ScePspFVector3 *direction, float exponent, float cutoff)
{
    gu_send_float(GE_LIGHT_SPOT_EXPONENT_0 + light, exponent);
    gu_send_float(GE_LIGHT_SPOT_CUTOFF_0 + light, cutoff);
    send_triple(GE_LIGHT_DIRECTION_0, light, *direction);
}

/* pspsdk ignores the two combinations that have both ambient and specular. */
void sceGuLightColor(int light, int components, unsigned int color)
{
    if (components > GU_DIFFUSE_AND_SPECULAR || components == (GU_AMBIENT | GU_SPECULAR))
        return;
    for (int i = 0; i < 3; i++) {
        if (components >> i & 1)
            gu_send(GE_LIGHT_COLOR_0 + light * 3 + i, color);
    }
}

void sceGuLightMode(int mode)
{
    gu_send(GE_LIGHT_MODE, mode);
}

void sceGuSpecular(float power)
{
    gu_send_float(GE_SPECULAR_POWER, power);
}

void sceGuAmbient(unsigned int color)
{
    gu_send(GE_AMBIENT_COLOR, color);
    gu_send(GE_AMBIENT_ALPHA, color >> 24);
}

void sceGuAmbientColor(unsigned int color)
{
    gu_send(GE_MATERIAL_AMBIENT, color);
    gu_send(GE_MATERIAL_ALPHA, color >> 24);
}

void sceGuColorMaterial(int components)
{
    gu_send(GE_COLOR_MATERIAL, components);
}

/* The colour is signed, as in pspsdk, so an alpha of 128 or more fills the unused bits. */
void sceGuMaterial(int components, int color)
{
    if (components & GU_AMBIENT) {
        gu_send(GE_MATERIAL_AMBIENT, color);
        gu_send(GE_MATERIAL_ALPHA, color >> 24);
    }
    if (components & GU_DIFFUSE)
        gu_send(GE_MATERIAL_DIFFUSE, color);
    if (components & GU_SPECULAR)
        gu_send(GE_MATERIAL_SPECULAR, color);
}

void sceGuModelColor(unsigned int emissive, unsigned int ambient, unsigned int diffuse,
                     unsigned int specular)
{
    gu_send(GE_MATERIAL_EMISSIVE, emissive);
    gu_send(GE_MATERIAL_DIFFUSE, diffuse);
    gu_send(GE_MATERIAL_AMBIENT, ambient);
    gu_send(GE_MATERIAL_SPECULAR, specular);
}
