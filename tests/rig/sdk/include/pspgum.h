/* Matrix stacks that are sent to the GE at the next draw. */
#ifndef RIG_SDK_PSPGUM_H
#define RIG_SDK_PSPGUM_H

#include <psptypes.h>

void sceGumMatrixMode(int mode);
void sceGumPushMatrix(void);
void sceGumPopMatrix(void);
void sceGumLoadIdentity(void);
void sceGumLoadMatrix(const ScePspFMatrix4 *matrix);
void sceGumStoreMatrix(ScePspFMatrix4 *matrix);
void sceGumMultMatrix(const ScePspFMatrix4 *matrix);
void sceGumUpdateMatrix(void);

void sceGumTranslate(const ScePspFVector3 *offset);
void sceGumScale(const ScePspFVector3 *factors);
void sceGumRotateX(float angle);
void sceGumRotateY(float angle);
void sceGumRotateZ(float angle);
void sceGumRotateXYZ(const ScePspFVector3 *angles);
void sceGumRotateZYX(const ScePspFVector3 *angles);
void sceGumLookAt(ScePspFVector3 *eye, ScePspFVector3 *center, ScePspFVector3 *up);
void sceGumOrtho(float left, float right, float bottom, float top, float near, float far);
void sceGumPerspective(float degrees, float aspect, float near, float far);

void sceGumDrawArray(int primitive, int type, int count, const void *indices, const void *vertices);
void sceGumDrawArrayN(int primitive, int type, int count, int repeats, const void *indices,
                      const void *vertices);
void sceGumDrawBezier(int type, int u_count, int v_count, const void *indices,
                      const void *vertices);
void sceGumDrawSpline(int type, int u_count, int v_count, int u_edges, int v_edges,
                      const void *indices, const void *vertices);

void gumLoadIdentity(ScePspFMatrix4 *matrix);
void gumMultMatrix(ScePspFMatrix4 *product, const ScePspFMatrix4 *left,
                   const ScePspFMatrix4 *right);

#endif
