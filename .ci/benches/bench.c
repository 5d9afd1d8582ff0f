/* Compares a contender with long division, for each power of x below x^(2m). EXPONENTS lists those
 * of the modulus, from its degree m down. */
#include <string.h>

#include "../../contender/ffr_contender.h"

enum { MOST_WORDS = 32 };

static void flip(uint64_t *words, size_t bit) { words[bit / 64] ^= UINT64_C(1) << bit % 64; }

int main(void) {
    const size_t exponents[] = {EXPONENTS};
    const size_t degree = exponents[0], count = sizeof exponents / sizeof *exponents - 1;
    size_t taps[sizeof exponents / sizeof *exponents] = {0};
    for (size_t i = 0; i != count; i++) taps[i] = exponents[count - i];

    void *plan = ffr_contender_plan(degree, taps, count);
    if (!plan || ffr_contender_plan(degree + 1, taps, count)) return 1;
    taps[0] ^= 1;
    if (ffr_contender_plan(degree, taps, count ? count : 1)) return 1;

    /* The remainder of x^power. */
    uint64_t expected[MOST_WORDS] = {1};
    for (size_t power = 0; power < 2 * degree; power++) {
        uint64_t input[MOST_WORDS] = {0}, output[MOST_WORDS];
        memset(output, 0xff, sizeof output);
        flip(input, power);
        ffr_contender_reduce(plan, input, output);
        if (memcmp(output, expected, (degree + 63) / 64 * 8)) return 1;

        for (size_t i = MOST_WORDS; i--;) expected[i] = expected[i] << 1 | (i ? expected[i - 1] >> 63 : 0);
        if (expected[degree / 64] >> degree % 64 & 1)
            for (size_t i = 0; i <= count; i++) flip(expected, exponents[i]);
    }
    ffr_contender_free(plan);
    return 0;
}
