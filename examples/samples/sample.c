/* Counts the words on standard input.
   A word is whatever isspace() leaves. */
#include <ctype.h>
#include <stdio.h>

#if __STDC_VERSION__ < 199901L
#error This isn't C99
#endif

#define REPORT(count) \
    printf("%s: %lu\n", #count, (count))

int main(void) {
    unsigned long words = 0UL;
    int before = ' ';
    for (int c; (c = getchar()) != EOF; before = c) {
        words += isspace(before) && !isspace(c); // "naïve" is one word
    }
    REPORT(words);
    return words > 1e+6 ? 0x1 : 0;
}
