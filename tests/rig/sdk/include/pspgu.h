/* The graphics library, with pspsdk's names. */
#ifndef RIG_SDK_PSPGU_H
#define RIG_SDK_PSPGU_H

#include <pspge.h>
#include <pspgu_constants.h>

int sceGuInit(void);
void sceGuTerm(void);
void *sceGuSetCallback(int which, void (*handler)(int));
int sceGuStart(int kind, void *list);
int sceGuCheckList(void);
int sceGuFinishId(unsigned int id);
void sceGuSignal(int behavior, int id);
void sceGuCallMode(int mode);
int sceGuCallList(const void *list);
int sceGuSendList(int end, const void *list, PspGeContext *context);
void *sceGuGetMemory(int size);
int sceGuSync(int what, int peek);
int sceGuBreak(int mode);
int sceGuContinue(void);
void sceGuSendCommandi(int op, int argument);
void sceGuSendCommandf(int op, float argument);

void sceGuDrawBufferList(int format, void *buffer, int stride);
void sceGuDrawBuffer(int format, void *buffer, int stride);
void sceGuDepthBuffer(void *buffer, int stride);
void sceGuDispBuffer(int width, int height, void *buffer, int stride);
int sceGuDisplay(int on);
void *sceGuSwapBuffers(void);
void guSwapBuffersBehaviour(int sync);
void *guGetStaticVramBuffer(unsigned int width, unsigned int height, unsigned int format);
void *guGetStaticVramTexture(unsigned int width, unsigned int height, unsigned int format);
void sceGuOffset(unsigned int x, unsigned int y);
void sceGuViewport(int center_x, int center_y, int width, int height);
void sceGuDepthRange(int near, int far);

void sceGuDrawArray(int primitive, int type, int count, const void *indices, const void *vertices);
void sceGuDrawArrayN(int primitive, int type, int count, int repeats, const void *indices,
                     const void *vertices);
void sceGuDrawBezier(int type, int u_count, int v_count, const void *indices, const void *vertices);
void sceGuDrawSpline(int type, int u_count, int v_count, int u_edges, int v_edges,
                     const void *indices, const void *vertices);
void sceGuBeginObject(int type, int count, const void *indices, const void *vertices);
int sceGuEndObject(void);
void sceGuCopyImage(int format, int from_x, int from_y, int width, int height, int from_stride,
                    void *from, int to_x, int to_y, int to_stride, void *to);

void sceGuEnable(int which);
void sceGuDisable(int which);
int sceGuGetStatus(int which);
int sceGuGetAllStatus(void);
void sceGuScissor(int x, int y, int width, int height);
void sceGuTexFunc(int function, int components);

int sceGuFinish(void);
void sceGuSetStatus(int which, int on);
void sceGuSetAllStatus(int bits);
void sceGuColor(unsigned int color);
void sceGuDepthOffset(unsigned int offset);
void sceGuTexImage(int level, int width, int height, int stride, const void *texels);
void sceGuTexMode(int format, int last_level, int palette_per_level, int swizzled);
void sceGuClearColor(unsigned int color);
void sceGuClearDepth(unsigned int depth);
void sceGuClearStencil(unsigned int stencil);
void sceGuClear(int flags);

void sceGuSetMatrix(int which, const ScePspFMatrix4 *matrix);
void sceGuBoneMatrix(unsigned int bone, const ScePspFMatrix4 *matrix);
void sceGuMorphWeight(int target, float weight);
void sceGuFrontFace(int order);
void sceGuShadeModel(int model);
void sceGuPatchDivide(unsigned int u, unsigned int v);
void sceGuPatchFrontFace(unsigned int order);
void sceGuPatchPrim(int primitive);
void sceGuLight(int light, int type, int components, const ScePspFVector3 *position);
void sceGuLightAtt(int light, float constant, float linear, float quadratic);
void sceGuLightSpot(int light, const ScePspFVector3 *direction, float exponent, float cutoff);
void sceGuLightColor(int light, int components, unsigned int color);
void sceGuLightMode(int mode);
void sceGuSpecular(float power);
void sceGuAmbient(unsigned int color);
void sceGuAmbientColor(unsigned int color);
void sceGuColorMaterial(int components);
void sceGuMaterial(int components, int color);
void sceGuModelColor(unsigned int emissive, unsigned int ambient, unsigned int diffuse,
                     unsigned int specular);

void sceGuTexFlush(void);
void sceGuTexSync(void);
void sceGuTexFilter(int minify, int magnify);
void sceGuTexWrap(int u, int v);
void sceGuTexEnvColor(unsigned int color);
void sceGuTexScale(float u, float v);
void sceGuTexOffset(float u, float v);
void sceGuTexSlope(float slope);
void sceGuTexLevelMode(unsigned int mode, float bias);
void sceGuTexMapMode(int mode, unsigned int u_light, unsigned int v_light);
void sceGuTexProjMapMode(int source);
void sceGuClutMode(unsigned int format, unsigned int shift, unsigned int mask, unsigned int start);
void sceGuClutLoad(int blocks, const void *palette);

void sceGuAlphaFunc(int test, int reference, int mask);
void sceGuStencilFunc(int test, int reference, int mask);
void sceGuStencilOp(int on_fail, int on_depth_fail, int on_pass);
void sceGuColorFunc(int test, unsigned int reference, unsigned int mask);
void sceGuDepthFunc(int test);
void sceGuDepthMask(int masked);
void sceGuBlendFunc(int equation, int source, int destination, unsigned int fixed_source,
                    unsigned int fixed_destination);
void sceGuLogicalOp(int operation);
void sceGuPixelMask(unsigned int mask);
void sceGuSetDither(const ScePspIMatrix4 *matrix);
void sceGuFog(float near, float far, unsigned int color);

#endif
