/* math.h, and the arithmetic of stdlib.h. */
#include <math.h>
#include <stdlib.h>

static unsigned int random_state = 1;

void srand(unsigned int seed)
{
    random_state = seed;
}

int rand(void)
{
    random_state = random_state * 1664525u + 1013904223u;
    return (int)((random_state ^ random_state >> 15) & RAND_MAX);
}

int abs(int value)
{
    return value < 0 ? -value : value;
}

int atoi(const char *text)
{
    int sign = *text == '-' ? -1 : 1, value = 0;
    for (text += sign < 0; *text >= '0' && *text <= '9'; text++)
        value = value * 10 + (*text - '0');
    return sign * value;
}

float fabsf(float value)
{
    return __builtin_fabsf(value);
}

float floorf(float value)
{
    float whole = (float)(int)value;
    return whole > value ? whole - 1 : whole;
}

float sqrtf(float value)
{
    float root;
    __asm__("sqrt.s %0, %1" : "=f"(root) : "f"(value));
    return root;
}

/* Taylor's series, after folding the angle into the half turn around zero. */
float sinf(float angle)
{
    float half_turns = floorf(angle / M_PI + 0.5f);
    float x = angle - half_turns * M_PI, xx = x * x;
    float sine = x * (1 - xx / 6 * (1 - xx / 20 * (1 - xx / 42 * (1 - xx / 72 * (1 - xx / 110)))));
    return (int)half_turns % 2 ? -sine : sine;
}

float cosf(float angle)
{
    return angle == 0 ? 1 : sinf(angle + M_PI / 2);
}

float tanf(float angle)
{
    return sinf(angle) / cosf(angle);
}
