/* Solves a workbook, prints its values, and writes the analysis as a Lotus worksheet. */

#include <stdio.h>
#include <stdlib.h>

#include "sheetlp.h"

static int32_t checked(int32_t result) {
    if (result < 0) {
        char message[1000];
        lp_last_error(message, sizeof message);
        fprintf(stderr, "%s\n", message);
        exit(1);
    }
    return result;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: %s MODEL REPORT.wks\n", argv[0]);
        return 2;
    }
    lp_handle model = checked(lp_load(argv[1]));
    checked(lp_solve(model));

    /* Without a point, this fails and says why. */
    int32_t count = checked(lp_get_analysis(model, LP_VALUE, NULL, 0));
    double *values = calloc((size_t)count, sizeof *values);
    checked(lp_get_analysis(model, LP_VALUE, values, count));
    for (int32_t i = 0; i < count; i++) {
        char name[100];
        checked(lp_get_variable_name(model, i, name, sizeof name));
        printf("%s: %g\n", name, values[i]);
    }
    free(values);

    checked(lp_write_wks(model, argv[2]));
    checked(lp_free(model));
    return 0;
}
