/* Explanations and sweeps. */

#include "check.h"

int main(void) {
    double cells[24];
    lp_handle grid, model = lp_load_text(",desks,chairs,,\nMax,8,5,,\nwood,2,1,<=,30\nUpper,,30,,\n");
    CHECK_NUMBERS(10, 1, LP_CONFLICT, LP_CONFLICT_MINIMAL, LP_RELAXATION, LP_RELAXATION_SMALLEST, LP_OTHER_PLANS,
                  LP_OPTIMA_COMPLETE);
    CHECK_NUMBERS(113, 1, LP_DIRECTION, LP_OPTIMAL_LOWER, LP_OPTIMAL_UPPER);
    CHECK_NUMBERS(210, 1, LP_PRICE_BELOW, LP_PRICE_ABOVE);
    CHECK_NUMBERS(8, 1, LP_OPTION_EXPLAIN_LIMIT, LP_OPTION_ALTERNATES, LP_OPTION_ONE_SIDED);
    CHECK(lp_set_option(model, LP_OPTION_ONE_SIDED, 1) == 0 && lp_set_option(model, LP_OPTION_ALTERNATES, 5) == 0);
    CHECK(lp_solve(model) == LP_OPTIMAL);
    CHECK_FIELD(model, LP_PRICE_BELOW, 5);
    CHECK_FIELD(model, LP_PRICE_ABOVE, 4);
    CHECK(lp_get_analysis(model, LP_OTHER_PLANS, NULL, 0) == 0);
    CHECK(lp_get_analysis(model, LP_CONFLICT, NULL, 0) == LP_ERROR_NO_ANSWER);

    grid = lp_sweep(model, "rhs:wood=0..200", 0, "sweep.html");
    CHECK(lp_grid_width(grid) == 8 && lp_grid_numbers(grid, cells, 24) == 24);
    CHECK(cells[17] == 30 && cells[20] == 830 && lp_free(grid) == 0);
    CHECK(lp_sweep(model, "rhs:steel=0..1", 0, NULL) == LP_ERROR_ARGUMENT);

    CHECK(lp_set_cost(model, 0, 10) == 0 && lp_solve(model) == LP_OPTIMAL);
    CHECK_FIELD(model, LP_OPTIMAL_LOWER, 0, 0);
    CHECK_FIELD(model, LP_OPTIMAL_UPPER, 15, 30);

    CHECK(lp_set_option(model, LP_OPTION_ALTERNATES, 0) == 0 && lp_solve(model) == LP_OPTIMAL);
    CHECK(lp_get_analysis(model, LP_OTHER_PLANS, NULL, 0) == LP_ERROR_NO_ANSWER);
    CHECK(lp_set_option(model, LP_OPTION_ALTERNATES, 5) == 0 && lp_start_explaining(model) == 0);
    CHECK(lp_wait(model, -1) == LP_OPTIMAL && lp_get_analysis(model, LP_OTHER_PLANS, NULL, 0) == 2);
    CHECK(lp_set_rhs(model, 0, 1) == 0 && lp_start_explaining(model) == LP_ERROR_NO_ANSWER);

    CHECK(lp_set_rhs(model, 0, -7) == 0 && lp_solve(model) == LP_INFEASIBLE);
    CHECK_FIELD(model, LP_CONFLICT, 2, 1, 0, -1, 1, -1);
    CHECK_FIELD(model, LP_CONFLICT_MINIMAL, 1);
    CHECK_FIELD(model, LP_RELAXATION, 2, 7);

    CHECK(lp_set_rhs(model, 0, 1e30) == 0 && lp_solve(model) == LP_UNBOUNDED);
    CHECK_FIELD(model, LP_DIRECTION, 1, 0);
    CHECK(lp_free(model) == 0);
    return 0;
}
