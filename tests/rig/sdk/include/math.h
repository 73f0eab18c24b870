/* Single-precision mathematics. The PSP's FPU has no doubles, and this library none either. */
#ifndef RIG_SDK_MATH_H
#define RIG_SDK_MATH_H

#define M_PI 3.14159265358979f
#define NAN __builtin_nanf("")
#define INFINITY __builtin_inff()

float sinf(float angle);
float cosf(float angle);
float tanf(float angle);
float sqrtf(float value);
float fabsf(float value);
float floorf(float value);

#endif
