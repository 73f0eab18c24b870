/* pspsdk's basic types. */
#ifndef RIG_SDK_PSPTYPES_H
#define RIG_SDK_PSPTYPES_H

#include <stddef.h>
#include <stdint.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef int8_t s8;
typedef int16_t s16;
typedef int32_t s32;
typedef int64_t s64;

typedef int SceUID;
typedef int SceMode;
typedef unsigned int SceSize;
typedef unsigned int SceUInt;
typedef int64_t SceOff;
typedef int64_t SceInt64;

typedef struct ScePspFVector3 {
    float x, y, z;
} ScePspFVector3;

typedef struct __attribute__((aligned(16))) ScePspFVector4 {
    float x, y, z, w;
} ScePspFVector4;

typedef struct __attribute__((aligned(16))) ScePspIVector4 {
    int x, y, z, w;
} ScePspIVector4;

typedef struct ScePspFMatrix4 {
    ScePspFVector4 x, y, z, w;
} ScePspFMatrix4;

typedef struct ScePspIMatrix4 {
    ScePspIVector4 x, y, z, w;
} ScePspIMatrix4;

#endif
