/*
 * A correct program that uses much of the GE, to explore in the viewer: a paletted texture that
 * is copied to VRAM, a called list, a Bézier patch, skinning, morphing, indices, two lights, a
 * render target, and a mirrored pass under a blended floor.
 */
#include <gescope.h>
#include <math.h>
#include <pspdisplay.h>
#include <pspgu.h>
#include <pspgum.h>
#include <pspkernel.h>

PSP_MODULE_INFO("gallery", PSP_MODULE_USER, 1, 0);

enum { WIDTH = 480, HEIGHT = 272, STRIDE = 512, FRAMES = 120 };
enum { PATTERN = 64, MONITOR = 128, RINGS = 9, SIDES = 10, TUBE_INDICES = (RINGS - 1) * SIDES * 6 };
enum { TEXTURED = GU_TEXTURE_32BITF | GU_VERTEX_32BITF, LIT = GU_NORMAL_32BITF | GU_VERTEX_32BITF };

struct textured {
    float u, v, x, y, z;
};

struct lit {
    ScePspFVector3 normal, position;
};

struct skinned {
    float weights[2];
    struct lit rest;
};

static unsigned int __attribute__((aligned(64))) list[8192], floor_list[256], palette[16];
static unsigned char __attribute__((aligned(64))) pattern[PATTERN * PATTERN / 2];
static struct lit vase[RINGS * SIDES][2];
static struct skinned horn[RINGS * SIDES];
static unsigned short tube[TUBE_INDICES];
static void *draw_buffer, *monitor_buffer, *pattern_in_vram;

/* Diamonds, as 4-bit indices into a palette that runs from teal to gold. */
static void make_pattern(void)
{
    for (int i = 0; i < 16; i++)
        palette[i] = GU_RGBA(20 + i * 15, 70 + i * 9, 110 - i * 2, 255);
    for (int i = 0; i < PATTERN * PATTERN; i++) {
        float distance =
            fabsf((float)(i % PATTERN) - 31.5f) + fabsf((float)(i / PATTERN % PATTERN) - 31.5f);
        pattern[i / 2] |= (int)(7.9f + 7.9f * cosf(distance * GU_PI / 16)) << i % 2 * 4;
    }
}

static struct lit on_tube(int ring, int side, float radius, float flare)
{
    float angle = (float)side * (2 * GU_PI / SIDES), x = sinf(angle), z = cosf(angle);
    return (struct lit){{x, -flare, z}, {x * radius, (float)ring / 4, z * radius}};
}

static void make_meshes(void)
{
    for (int i = 0; i < RINGS * SIDES; i++) {
        int ring = i / SIDES, side = i % SIDES;
        float up = (float)ring / (RINGS - 1);
        vase[i][0] = on_tube(ring, side, 0.45f + 0.28f * sinf(6 * up), 0.8f * cosf(6 * up));
        vase[i][1] = on_tube(ring, side, 0.7f - 0.5f * sinf(3 * up), -0.7f * cosf(3 * up));
        horn[i] = (struct skinned){{1 - up, up}, on_tube(ring, side, 0.42f - 0.4f * up, -0.2f)};
    }
    for (int i = 0; i < TUBE_INDICES; i++) {
        static const unsigned char across[] = {0, 1, 1, 0, 1, 0}, up[] = {0, 0, 1, 0, 1, 1};
        tube[i] = (i / 6 / SIDES + up[i % 6]) * SIDES + (i / 6 + across[i % 6]) % SIDES;
    }
}

static void use_pattern(void)
{
    sceGuEnable(GU_TEXTURE_2D);
    sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);
    sceGuClutLoad(2, palette);
    sceGuTexMode(GU_PSM_T4, 0, 0, GU_FALSE);
    sceGuTexImage(0, PATTERN, PATTERN, PATTERN, pattern_in_vram);
}

static void record_floor(void)
{
    static const struct textured corners[] = {
        {0, 0, -6, 0, 5}, {6, 0, 6, 0, 5}, {0, 4, -6, 0, -3}, {6, 4, 6, 0, -3}};
    sceGuStart(GU_CALL, floor_list);
    use_pattern();
    sceGuEnable(GU_BLEND);
    sceGuBlendFunc(GU_ADD, GU_FIX, GU_FIX, 0x383838, 0x585858);
    sceGuDrawArray(GU_TRIANGLE_STRIP, TEXTURED, 4, NULL, corners);
    sceGuDisable(GU_BLEND);
    sceGuFinish();
}

static void place(float x, float y, float z, float mirror)
{
    sceGumLoadIdentity();
    sceGumScale(&(ScePspFVector3){1, mirror, 1});
    sceGumTranslate(&(ScePspFVector3){x, y, z});
}

static void draw_vase(float time, unsigned int color)
{
    sceGuDisable(GU_TEXTURE_2D);
    sceGuEnable(GU_LIGHTING);
    sceGuColor(color);
    sceGuMorphWeight(0, 0.5f + 0.5f * cosf(2 * time));
    sceGuMorphWeight(1, 0.5f - 0.5f * cosf(2 * time));
    sceGumDrawArray(GU_TRIANGLES, LIT | GU_VERTICES(2) | GU_INDEX_16BIT, TUBE_INDICES, tube, vase);
}

static void draw_horn(float time)
{
    for (int i = 0; i < 2; i++) {
        ScePspFMatrix4 bone;
        sceGumPushMatrix();
        sceGumLoadIdentity();
        sceGumRotateZ((float)i * 0.5f * cosf(3 * time));
        sceGumStoreMatrix(&bone);
        sceGumPopMatrix();
        sceGuBoneMatrix(i, &bone);
    }
    sceGuColor(0xff70d080);
    sceGumDrawArray(GU_TRIANGLES, LIT | GU_WEIGHT_32BITF | GU_WEIGHTS(2) | GU_INDEX_16BIT,
                    TUBE_INDICES, tube, horn);
}

static void draw_banner(float time)
{
    struct textured *points = sceGuGetMemory(16 * sizeof *points);
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            float u = (float)column / 3, v = (float)row / 3, wave = sinf(3 * time + 5 * u);
            points[row * 4 + column] =
                (struct textured){2 * u, 2 * v, 2 * u, 2 * v + 0.3f * wave, wave / 2};
        }
    }
    use_pattern();
    sceGuDisable(GU_LIGHTING);
    sceGuColor(0xffffffff);
    sceGumDrawBezier(TEXTURED, 4, 4, NULL, points);
}

static void draw_monitor(void)
{
    static const struct textured corners[] = {
        {0, 1, -1, 0, 0}, {1, 1, 1, 0, 0}, {0, 0, -1, 2, 0}, {1, 0, 1, 2, 0}};
    sceGuTexMode(GU_PSM_8888, 0, 0, GU_FALSE);
    sceGuTexImage(0, MONITOR, MONITOR, MONITOR,
                  (char *)sceGeEdramGetAddr() + (size_t)monitor_buffer);
    sceGumRotateY(-0.5f);
    sceGumDrawArray(GU_TRIANGLE_STRIP, TEXTURED, 4, NULL, corners);
}

static void draw_exhibits(float time, float mirror)
{
    gescope_push_group(mirror < 0 ? "reflections" : "exhibits");
    place(-0.8f, 0, 1, mirror);
    draw_vase(time, 0xff4060e0);
    place(1.2f, 0, 1.2f, mirror);
    draw_horn(time);
    place(-4.3f, 0.4f, -0.5f, mirror);
    draw_banner(time);
    place(3.2f, 0.3f, -0.5f, mirror);
    draw_monitor();
    gescope_pop_group();
}

static void begin_target(void *buffer, int stride, int width, int height, float distance,
                         unsigned int color)
{
    sceGuDrawBufferList(GU_PSM_8888, buffer, stride);
    sceGuOffset(2048 - width / 2, 2048 - height / 2);
    sceGuViewport(2048, 2048, width, height);
    sceGuScissor(0, 0, width, height);
    sceGuClearColor(color);
    sceGuClearDepth(0);
    sceGuClear(GU_COLOR_BUFFER_BIT | GU_DEPTH_BUFFER_BIT);
    sceGumMatrixMode(GU_PROJECTION);
    sceGumLoadIdentity();
    sceGumPerspective(40, (float)width / (float)height, 1, 50);
    sceGumMatrixMode(GU_VIEW);
    sceGumLoadIdentity();
    sceGumLookAt(&(ScePspFVector3){0, 1.9f, distance}, &(ScePspFVector3){0, 0.8f, 0},
                 &(ScePspFVector3){0, 1, 0});
    sceGumMatrixMode(GU_MODEL);
    sceGumLoadIdentity();
}

static void draw_frame(float time)
{
    sceGuStart(GU_DIRECT, list);
    gescope_push_group("monitor");
    begin_target(monitor_buffer, MONITOR, MONITOR, MONITOR, 4, 0xff905838);
    draw_vase(time + GU_PI / 2, 0xff60d0f0);
    sceGuTexSync();
    gescope_pop_group();

    begin_target(draw_buffer, STRIDE, WIDTH, HEIGHT, 8, 0xff281814);
    draw_exhibits(time, -1);
    sceGumLoadIdentity();
    sceGumUpdateMatrix();
    sceGuCallList(floor_list);
    draw_exhibits(time, 1);

    sceGuFinish();
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    sceDisplayWaitVblankStart();
    draw_buffer = sceGuSwapBuffers();
}

static void set_up_lights(void)
{
    sceGuAmbient(0xff403030);
    sceGuSpecular(24);
    sceGuLight(0, GU_DIRECTIONAL, GU_DIFFUSE_AND_SPECULAR, &(ScePspFVector3){-0.6f, 0.5f, 0.7f});
    sceGuLightColor(0, GU_DIFFUSE_AND_SPECULAR, 0xffa0b4c0);
    sceGuLight(1, GU_POINTLIGHT, GU_DIFFUSE, &(ScePspFVector3){4, 1, 1});
    sceGuLightColor(1, GU_DIFFUSE, 0xffffa060);
    sceGuLightAtt(1, 1, 0.1f, 0);
    sceGuEnable(GU_LIGHT0);
    sceGuEnable(GU_LIGHT1);
}

static void start_graphics(void)
{
    sceGuInit();
    sceGuStart(GU_DIRECT, list);
    draw_buffer = guGetStaticVramBuffer(STRIDE, HEIGHT, GU_PSM_8888);
    sceGuDrawBuffer(GU_PSM_8888, draw_buffer, STRIDE);
    sceGuDispBuffer(WIDTH, HEIGHT, guGetStaticVramBuffer(STRIDE, HEIGHT, GU_PSM_8888), STRIDE);
    sceGuDepthBuffer(guGetStaticVramBuffer(STRIDE, HEIGHT, GU_PSM_4444), STRIDE);
    monitor_buffer = guGetStaticVramBuffer(MONITOR, MONITOR, GU_PSM_8888);
    pattern_in_vram = guGetStaticVramTexture(PATTERN, PATTERN, GU_PSM_T4);
    /* Eight 4-bit texels travel as one 32-bit pixel. */
    sceGuCopyImage(GU_PSM_8888, 0, 0, PATTERN, PATTERN / 8, PATTERN, pattern, 0, 0, PATTERN,
                   pattern_in_vram);
    sceGuTexSync();

    sceGuDepthRange(65535, 0);
    sceGuDepthFunc(GU_GEQUAL);
    sceGuEnable(GU_DEPTH_TEST);
    sceGuEnable(GU_SCISSOR_TEST);
    sceGuEnable(GU_CLIP_PLANES);
    sceGuShadeModel(GU_SMOOTH);
    sceGuTexFilter(GU_LINEAR, GU_LINEAR);
    set_up_lights();
    sceGuFinish();
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    sceGuDisplay(GU_TRUE);
}

int main(void)
{
    make_pattern();
    make_meshes();
    sceKernelDcacheWritebackAll();
    start_graphics();
    record_floor();
    for (int frame = 0; frame < FRAMES; frame++)
        draw_frame((float)frame / 60);
    sceGuTerm();
    return 0;
}
