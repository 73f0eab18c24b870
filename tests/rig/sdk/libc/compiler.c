/* What the compiler calls in place of an instruction. Debian's libgcc has another ABI. */
int __clzsi2(unsigned int value);

int __clzsi2(unsigned int value)
{
    int zeros = 32;
    for (; value; value >>= 1)
        zeros--;
    return zeros;
}
