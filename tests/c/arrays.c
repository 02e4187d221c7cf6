/* Models built from arrays and text, and changed between solves. */

#include "check.h"

static const double COSTS[] = {8, 5}, LIMITS[] = {1000, 2400, 700};
static const double BY_ROWS[] = {2, 1, 3, 4, 1, 0}, BY_COLUMNS[] = {2, 3, 1, 1, 4, 0};
static const int32_t STARTS[] = {0, 2, 4, 5}, INDICES[] = {0, 1, 0, 1, 0};

static lp_handle with_variables(void) {
    lp_handle model = lp_new(LP_MAXIMIZE);
    CHECK(lp_add_variables(model, 2, COSTS, NULL, NULL) == 0);
    return model;
}

static lp_handle products(void) {
    lp_handle model = with_variables();
    CHECK(lp_add_dense_rows(model, 3, BY_ROWS, LP_BY_ROWS, NULL, LIMITS) == 0);
    return model;
}

static void every_way_of_building_gives_the_same_model(void) {
    const int32_t rows[] = {0, 1, 2};
    lp_handle models[] = {
        products(), with_variables(), with_variables(), lp_new(LP_MAXIMIZE),
        lp_load_text("max: 8a + 5b; 2a + b <= 1000; 3a + 4b <= 2400; limit: a <= 700;"),
        lp_load_text(",a,b\nMax,8,5\nr,2,1,<=,1000\ns,3,4,<=,2400\nt,1,,<=,700\n"),
    };
    CHECK(lp_add_dense_rows(models[1], 3, BY_COLUMNS, LP_BY_COLUMNS, NULL, LIMITS) == 0);
    CHECK(lp_add_sparse_rows(models[2], 3, STARTS, INDICES, BY_ROWS, NULL, LIMITS) == 0);
    CHECK(lp_add_dense_rows(models[3], 3, NULL, LP_BY_ROWS, NULL, LIMITS) == 0);
    CHECK(lp_add_column(models[3], 8, 0, 1e30, rows, BY_COLUMNS, 3) == 0);
    CHECK(lp_add_column(models[3], 5, 0, 1e30, rows, BY_COLUMNS + 3, 2) == 1);
    for (int32_t i = 0; i < COUNT(models); i++) {
        CHECK(lp_solve(models[i]) == LP_OPTIMAL);
        CHECK_FIELD(models[i], LP_VALUE, 320, 360);
        CHECK_FIELD(models[i], LP_ACTIVITY, 1000, 2400, 320);
        CHECK_FIELD(models[i], LP_LOWER_BOUND, 0, 0);
        CHECK_FIELD(models[i], LP_UPPER_BOUND, INFINITY, INFINITY);
        CHECK(lp_free(models[i]) == 0);
    }
}

static void check_change(lp_handle model, int32_t result, double objective) {
    CHECK(result >= 0 && lp_get_analysis(model, LP_VALUE, NULL, 0) == LP_ERROR_NO_ANSWER);
    CHECK(lp_solve(model) == LP_OPTIMAL);
    CHECK_FIELD(model, LP_OBJECTIVE, objective);
}

static void a_change_drops_the_answer_and_the_next_solve_is_warm(void) {
    lp_handle model = products();
    CHECK(lp_solve(model) == LP_OPTIMAL);
    check_change(model, lp_set_rhs(model, 0, 1010), 4394);
    CHECK_FIELD(model, LP_ITERATIONS, 0);
    check_change(model, lp_set_sides(model, 0, 100, 1000), 4360);
    check_change(model, lp_set_constant(model, 40), 4400);
    check_change(model, lp_set_cost(model, 0, 20), 10040);
    check_change(model, lp_set_coefficient(model, 0, 0, 4), 5040);
    check_change(model, lp_set_coefficient(model, 2, 1, 7), 5040);
    check_change(model, lp_set_bounds(model, 0, 0, 0), 540);
    check_change(model, lp_set_coefficient(model, 2, 1, 0), 3040);
    check_change(model, lp_set_sense(model, LP_MINIMIZE), 540);
    CHECK(lp_free(model) == 0);
}

static void arrays_that_are_refused_add_nothing(void) {
    const double bad_last[] = {1, NAN}, bad_matrix[] = {1, 1, 1, INFINITY};
    const int32_t falling[] = {0, 2, 1}, negative[] = {-1, 0, 1}, beyond[] = {0, 1, 0, 2};
    lp_handle model = products();
    CHECK(lp_solve(model) == LP_OPTIMAL);
    const int32_t results[] = {
        lp_new(0),
        lp_load_text(NULL),
        lp_set_sense(model, 3),
        lp_add_variables(model, -1, NULL, NULL, NULL),
        lp_add_variables(model, 2, bad_last, NULL, NULL),
        lp_add_variables(model, 2, NULL, NULL, bad_last),
        lp_add_column(model, 1, 0, 1, NULL, COSTS, 2),
        lp_add_dense_rows(model, 2, NULL, LP_BY_ROWS, NULL, LIMITS),
        lp_add_dense_rows(model, 2, BY_ROWS, 0, NULL, LIMITS),
        lp_add_dense_rows(model, 2, bad_matrix, LP_BY_ROWS, NULL, LIMITS),
        lp_add_dense_rows(model, 2, BY_ROWS, LP_BY_ROWS, bad_last, NULL),
        lp_add_sparse_rows(model, 2, NULL, INDICES, BY_ROWS, NULL, LIMITS),
        lp_add_sparse_rows(model, 2, falling, INDICES, BY_ROWS, NULL, LIMITS),
        lp_add_sparse_rows(model, 2, negative, INDICES, BY_ROWS, NULL, LIMITS),
        lp_add_sparse_rows(model, 2, STARTS, beyond, BY_ROWS, NULL, LIMITS),
        lp_set_coefficient(model, 3, 0, 1),
        lp_set_coefficient(model, 0, 0, NAN),
        lp_set_variable_name(model, 2, "c"),
        lp_set_constraint_name(model, 0, NULL),
        lp_set_option(model, LP_OPTION_INFINITY, 0),
    };
    CHECK(numbered_from(LP_ERROR_ARGUMENT, 0, results, COUNT(results)));
    CHECK(lp_get_variable_count(model) == 2 && lp_get_constraint_count(model) == 3);
    CHECK_FIELD(model, LP_OBJECTIVE, 4360);
    CHECK(lp_load_text("max: 8a;\nc: 2a + <= ;") == LP_ERROR_INPUT && last_error_has("text:2"));
    CHECK(lp_free(model) == 0);
}

static void infinity_may_have_a_finite_stand_in(void) {
    lp_handle model = products();
    CHECK(lp_set_option(model, LP_OPTION_INFINITY, 1e30) == 0 && lp_set_bounds(model, 0, -INFINITY, 5) == 0);
    CHECK_FIELD(model, LP_LOWER_BOUND, -1e30, 0);
    CHECK_FIELD(model, LP_UPPER_BOUND, 5, 1e30);
    CHECK(lp_free(model) == 0);
}

static void utf16_is_cut_between_characters_and_checked(void) {
    const uint16_t chair[] = {'a', 0xD83E, 0xDE91, 0}, half[] = {0xD83E, 'a', 0};
    uint16_t wide[] = {7, 7, 7, 7, 7};
    char narrow[20];
    lp_handle model = products();
    CHECK(lp_solve(model) == LP_OPTIMAL && lp_set_variable_name_w(model, 0, chair) == 0);
    CHECK_FIELD(model, LP_OBJECTIVE, 4360);
    CHECK(lp_get_variable_name(model, 0, narrow, COUNT(narrow)) == 5 && strcmp(narrow, "a\xF0\x9F\xAA\x91") == 0);
    CHECK(lp_get_variable_name_w(model, 0, wide, 3) == 3 && wide[0] == 'a' && wide[1] == 0 && wide[2] == 7);
    CHECK(lp_get_variable_name_w(model, 0, wide, 4) == 3 && memcmp(wide, chair, sizeof chair) == 0 && wide[4] == 7);
    CHECK(lp_set_constraint_name(model, 1, "Holz") == 0 && lp_get_constraint_name_w(model, 1, NULL, 0) == 4);
    CHECK(lp_load_w(half) == LP_ERROR_ARGUMENT && last_error_has("UTF-16"));
    CHECK(lp_last_error_w(wide, COUNT(wide)) > 4 && wide[0] == 't' && wide[4] == 0);
    CHECK(lp_version(narrow, COUNT(narrow)) == lp_version_w(NULL, 0) && strchr(narrow, '.'));
    CHECK(lp_free(model) == 0);
}

int main(void) {
    every_way_of_building_gives_the_same_model();
    a_change_drops_the_answer_and_the_next_solve_is_warm();
    arrays_that_are_refused_add_nothing();
    infinity_may_have_a_finite_stand_in();
    utf16_is_cut_between_characters_and_checked();
    return 0;
}
