/* compare-pictures PICTURE.png REFERENCE.png
 *
 * Prints the pixels compared, those that differ, those with a channel off by more than 8, and the
 * sum of the squared differences. Only RGB counts, and only where the reference has some alpha. */
#include "analyzer/base/image.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { NEAR_ENOUGH = 8 };

static void print_differences(const image *picture, const image *reference)
{
    uint64_t compared = 0;
    uint64_t off = 0;
    uint64_t far_off = 0;
    uint64_t squares = 0;
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        if (reference->pixels[i] >> 24 == 0)
            continue;
        int worst = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int difference = abs((int)(picture->pixels[i] >> shift & 0xFF) -
                                 (int)(reference->pixels[i] >> shift & 0xFF));
            squares += (uint64_t)(difference * difference);
            worst = difference > worst ? difference : worst;
        }
        compared++;
        off += worst > 0;
        far_off += worst > NEAR_ENOUGH;
    }
    printf("%" PRIu64 "\t%" PRIu64 "\t%" PRIu64 "\t%" PRIu64 "\n", compared, off, far_off, squares);
}

int main(int argc, char **argv)
{
    image picture = {0};
    image reference = {0};
    failure why = {"usage: compare-pictures PICTURE.png REFERENCE.png"};
    bool comparable = argc == 3 && image_read_png(&picture, argv[1], &why) &&
                      image_read_png(&reference, argv[2], &why);
    if (comparable && (picture.width != reference.width || picture.height != reference.height))
        comparable = failure_set(&why, "%s and %s differ in size", argv[1], argv[2]);
    if (comparable)
        print_differences(&picture, &reference);
    else
        fprintf(stderr, "%s\n", why.message);
    image_free(&picture);
    image_free(&reference);
    return comparable ? 0 : 2;
}
