/* What the C tests share. Each prints only what fails. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sheetlp.h"

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define COUNT(array) ((int32_t)(sizeof(array) / sizeof((array)[0])))
#define CHECK_FIELD(model, field, ...) \
    CHECK(field_is(model, field, (double[]){__VA_ARGS__}, COUNT(((double[]){__VA_ARGS__}))))

static inline void check(int holds, const char *condition, const char *file, int line) {
    char message[500];
    if (holds) return;
    lp_last_error(message, COUNT(message));
    fprintf(stderr, "%s:%d: %s\nlast error: %s\n", file, line, condition, message);
    exit(1);
}

static inline int field_is(lp_handle model, int32_t field, const double *wanted, int32_t count) {
    double found[8];
    if (lp_get_analysis(model, field, found, COUNT(found)) != count) return 0;
    for (int32_t i = 0; i < count; i++) {
        if (!(found[i] == wanted[i] || fabs(found[i] - wanted[i]) < 1e-9)) return 0;
    }
    return 1;
}

static inline int last_error_has(const char *part) {
    char message[500];
    return lp_last_error(message, COUNT(message)) > 0 && strstr(message, part) != NULL;
}

#define CHECK_NUMBERS(first, step, ...) \
    CHECK(numbered_from(first, step, (int32_t[]){__VA_ARGS__}, COUNT(((int32_t[]){__VA_ARGS__}))))

static inline int numbered_from(int32_t first, int32_t step, const int32_t *codes, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        if (codes[i] != first + i * step) return 0;
    }
    return 1;
}
