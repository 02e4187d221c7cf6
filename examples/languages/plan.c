/* Desks and chairs from arrays, solved again with more wood.
 *     cc plan.c $(pkg-config --cflags --libs sheetlp) */

#include <stdio.h>
#include <stdlib.h>

#include <sheetlp.h>

static int32_t checked(int32_t result) {
    if (result < 0) {
        char message[1000];
        lp_last_error(message, sizeof message);
        fprintf(stderr, "%s\n", message);
        exit(1);
    }
    return result;
}

static void solve(lp_handle model) {
    double profit, values[2];
    checked(lp_solve(model));
    checked(lp_get_analysis(model, LP_OBJECTIVE, &profit, 1));
    checked(lp_get_analysis(model, LP_VALUE, values, 2));
    printf("profit %.0f from %.0f desks and %.0f chairs\n", profit, values[0], values[1]);
}

int main(void) {
    const double profits[] = {8, 5}, uses[2][2] = {{2, 1}, {3, 4}}, limits[] = {1000, 2400};
    lp_handle model = checked(lp_new(LP_MAXIMIZE));
    checked(lp_add_variables(model, 2, profits, NULL, NULL));
    checked(lp_add_dense_rows(model, 2, (const double *)uses, LP_BY_ROWS, NULL, limits));
    solve(model);
    checked(lp_set_rhs(model, 1, 2500));
    solve(model);
    return lp_free(model);
}
