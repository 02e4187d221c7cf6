/* The C API as a host uses and misuses it. It runs beside the models.xlsx of tests/suite/c_api.rs, and prints only
 * what fails. */

#include <pthread.h>

#include "check.h"

static lp_handle solved(const char *sheet, int32_t status) {
    lp_handle model = lp_load_sheet("models.xlsx", sheet, NULL);
    CHECK(model > 0);
    CHECK(lp_solve(model) == status);
    return model;
}

static void the_numbers_that_hosts_write_out_never_change(void) {
    CHECK_NUMBERS(1, 1, LP_OPTIMAL, LP_INFEASIBLE, LP_UNBOUNDED, LP_FEASIBLE, LP_STOPPED, LP_RUNNING);
    CHECK_NUMBERS(-1, -1, LP_ERROR_HANDLE, LP_ERROR_ARGUMENT, LP_ERROR_IO, LP_ERROR_INPUT, LP_ERROR_UNSUPPORTED,
                  LP_ERROR_NO_ANSWER, LP_ERROR_NUMERICAL, LP_ERROR_INTERNAL, LP_ERROR_BUSY, LP_ERROR_MEMORY);
    CHECK_NUMBERS(1, 1, LP_OBJECTIVE, LP_ITERATIONS, LP_DEGENERATE, LP_UNBOUNDED_VARIABLE, LP_BOUND, LP_GAP, LP_NODES,
                  LP_INTEGERS_FIXED);
    CHECK_NUMBERS(1, 1, LP_CONTINUOUS, LP_INTEGER, LP_BINARY, LP_SEMI_CONTINUOUS, LP_SEMI_INTEGER);
    CHECK_NUMBERS(1, 1, LP_OPTION_GAP, LP_OPTION_TIME_LIMIT, LP_OPTION_NODE_LIMIT, LP_OPTION_PRESOLVE, LP_OPTION_CUTS,
                  LP_OPTION_ANALYSIS, LP_OPTION_INFINITY);
    CHECK_NUMBERS(1, 1, LP_MAXIMIZE, LP_MINIMIZE);
    CHECK_NUMBERS(1, 1, LP_BY_ROWS, LP_BY_COLUMNS);
    CHECK_NUMBERS(1, 1, LP_TEXT_VERDICT, LP_TEXT_SUMMARY, LP_TEXT_REPORT, LP_TEXT_JSON, LP_TEXT_CSV);
    CHECK_NUMBERS(1, 1, LP_GRID_SOLUTION, LP_GRID_SENSITIVITY, LP_GRID_VARIABLES, LP_GRID_CONSTRAINTS,
                  LP_GRID_REDUCED_COSTS, LP_GRID_SHADOW_PRICES);
    CHECK_NUMBERS(0, 1, LP_ROLE_PLAIN, LP_ROLE_TITLE, LP_ROLE_CAPTION, LP_ROLE_HEADINGS, LP_ROLE_TOTAL,
                  LP_ROLE_PARAGRAPH);
    CHECK_NUMBERS(0, 1, LP_CELL_EMPTY, LP_CELL_NUMBER, LP_CELL_TEXT);
    CHECK_NUMBERS(101, 1, LP_VALUE, LP_COST, LP_REDUCED_COST, LP_COST_LOWER, LP_COST_UPPER, LP_ENTERING_LOWER,
                  LP_ENTERING_UPPER, LP_ALTERNATE, LP_KIND, LP_LOWER_BOUND, LP_UPPER_BOUND);
    CHECK_NUMBERS(201, 1, LP_ACTIVITY, LP_RHS, LP_SLACK, LP_SHADOW_PRICE, LP_RHS_LOWER, LP_RHS_UPPER, LP_EXITING_LOWER,
                  LP_EXITING_UPPER, LP_ALTERNATE_CONSTRAINT);
}

static void every_field_of_an_optimum_is_given(void) {
    lp_handle model = lp_load("models.xlsx");
    double pivots = 0;
    CHECK(lp_get_variable_count(model) == 2 && lp_get_constraint_count(model) == 4);
    CHECK(lp_solve(model) == LP_OPTIMAL);
    CHECK_FIELD(model, LP_OBJECTIVE, 4360);
    CHECK_FIELD(model, LP_DEGENERATE, 0);
    CHECK_FIELD(model, LP_BOUND, 4360);
    CHECK_FIELD(model, LP_GAP, 0);
    CHECK_FIELD(model, LP_NODES, 0);
    CHECK_FIELD(model, LP_INTEGERS_FIXED, 0);
    CHECK_FIELD(model, LP_KIND, LP_CONTINUOUS, LP_CONTINUOUS);
    CHECK(lp_get_analysis(model, LP_ITERATIONS, &pivots, 1) == 1 && pivots > 0);
    CHECK_FIELD(model, LP_VALUE, 320, 360);
    CHECK_FIELD(model, LP_COST, 8, 5);
    CHECK_FIELD(model, LP_REDUCED_COST, 0, 0);
    CHECK_FIELD(model, LP_COST_LOWER, 3.75, 4);
    CHECK_FIELD(model, LP_COST_UPPER, 10, 32.0 / 3);
    CHECK_FIELD(model, LP_ENTERING_LOWER, 2, 3);
    CHECK_FIELD(model, LP_ENTERING_UPPER, 3, 2);
    CHECK_FIELD(model, LP_ALTERNATE, 0, 0);
    CHECK_FIELD(model, LP_ACTIVITY, 1000, 2400, 680, -40);
    CHECK_FIELD(model, LP_RHS, 1000, 2400, 700, 350);
    CHECK_FIELD(model, LP_SLACK, 0, 0, 20, 390);
    CHECK_FIELD(model, LP_SHADOW_PRICE, 3.4, 0.4, 0, 0);
    CHECK_FIELD(model, LP_RHS_LOWER, 600, 1750, 680, -40);
    CHECK_FIELD(model, LP_RHS_UPPER, 1100, 2500, INFINITY, INFINITY);
    CHECK_FIELD(model, LP_EXITING_LOWER, 0, 5, 4, 5);
    CHECK_FIELD(model, LP_EXITING_UPPER, 4, 4, -1, -1);
    CHECK_FIELD(model, LP_ALTERNATE_CONSTRAINT, 0, 0, 0, 0);
    CHECK(lp_free(model) == 0);
}

static void kinds_sets_and_starts_are_obeyed(void) {
    const int32_t both[] = {0, 1};
    const double starts[][2] = {{5, 0}, {0, 8}};
    double nodes = -1;
    lp_handle model = solved("Products", LP_OPTIMAL);
    CHECK(lp_set_bounds(model, 0, 0, 300.5) == 0 && lp_set_kind(model, 0, LP_INTEGER) == 0);
    CHECK(lp_get_analysis(model, LP_VALUE, NULL, 0) == LP_ERROR_NO_ANSWER);
    CHECK(lp_set_option(model, LP_OPTION_GAP, 0) == 0 && lp_set_option(model, LP_OPTION_CUTS, 0) == 0);
    CHECK(lp_solve(model) == LP_OPTIMAL);
    CHECK_FIELD(model, LP_VALUE, 300, 375);
    CHECK_FIELD(model, LP_BOUND, 4275);
    CHECK_FIELD(model, LP_GAP, 0);
    CHECK_FIELD(model, LP_INTEGERS_FIXED, 1);
    CHECK_FIELD(model, LP_SHADOW_PRICE, 0, 1.25, 0, 0);
    CHECK(lp_get_analysis(model, LP_NODES, &nodes, 1) == 1 && nodes >= 0);

    CHECK(lp_set_kind(model, 1, LP_SEMI_CONTINUOUS) == 0 && lp_set_bounds(model, 1, 500, 1e30) == 0);
    CHECK(lp_solve(model) == LP_OPTIMAL);
    CHECK_FIELD(model, LP_VALUE, 133, 500.25);
    CHECK(lp_add_ordered_set(model, "either", 1, both, COUNT(both)) == 0 && lp_solve(model) == LP_OPTIMAL);
    CHECK_FIELD(model, LP_VALUE, 0, 600);

    CHECK(lp_set_kind(model, 1, LP_BINARY) == 0);
    CHECK_FIELD(model, LP_KIND, LP_INTEGER, LP_BINARY);

    /* Both starts are optimal, so each is kept. */
    CHECK(lp_set_bounds(model, 0, 0, 5) == 0 && lp_set_bounds(model, 1, 0, 8) == 0);
    CHECK(lp_set_option(model, LP_OPTION_NODE_LIMIT, INFINITY) == 0 && lp_set_start(model, NULL, NULL, 0) == 0);
    for (int32_t i = 0; i < COUNT(starts); i++) {
        CHECK(lp_set_start(model, both, starts[i], COUNT(both)) == 0 && lp_solve(model) == LP_OPTIMAL);
        CHECK_FIELD(model, LP_VALUE, starts[i][0], starts[i][1]);
    }
    CHECK(lp_free(model) == 0);
}

static void a_limit_holds_until_it_is_lifted(void) {
    lp_handle model = lp_load("models.xlsx");
    CHECK(lp_set_option(model, LP_OPTION_PRESOLVE, 0) == 0 && lp_set_option(model, LP_OPTION_TIME_LIMIT, 0) == 0);
    int32_t status = lp_solve(model);
    CHECK(status == LP_FEASIBLE || status == LP_STOPPED);
    CHECK(lp_set_option(model, LP_OPTION_TIME_LIMIT, 1e30) == 0 && lp_solve(model) == LP_OPTIMAL);
    CHECK(lp_free(model) == 0);
}

static void a_senseless_change_is_refused_and_keeps_the_answer(void) {
    const int32_t both[] = {0, 1}, twice[] = {1, 1}, beyond[] = {0, 2}, negative[] = {-1};
    const double values[] = {1, NAN};
    lp_handle model = solved("Products", LP_OPTIMAL);
    const int32_t results[] = {
        lp_set_option(model, 0, 1),
        lp_set_option(model, LP_OPTION_GAP, -1),
        lp_set_option(model, LP_OPTION_TIME_LIMIT, NAN),
        lp_set_option(model, LP_OPTION_NODE_LIMIT, 1.5),
        lp_set_option(model, LP_OPTION_CUTS, 2),
        lp_set_kind(model, 0, 0),
        lp_set_kind(model, 2, LP_BINARY),
        lp_set_bounds(model, 0, NAN, 1),
        lp_add_ordered_set(model, NULL, 3, both, 2),
        lp_add_ordered_set(model, NULL, 1, twice, 2),
        lp_add_ordered_set(model, NULL, 1, beyond, 2),
        lp_add_ordered_set(model, NULL, 1, NULL, 2),
        lp_add_ordered_set(model, NULL, 1, both, 0),
        lp_set_start(model, both, values, 2),
        lp_set_start(model, both, values, -1),
        lp_set_start(model, negative, values, 1),
        lp_set_start(model, both, NULL, 1),
    };
    CHECK(numbered_from(LP_ERROR_ARGUMENT, 0, results, COUNT(results)));
    CHECK(lp_load_start(model, "missing.csv") == LP_ERROR_IO && lp_load_start(model, "models.xlsx") == LP_ERROR_INPUT);
    CHECK_FIELD(model, LP_OBJECTIVE, 4360);
    CHECK(lp_free(model) == 0);
}

static void a_report_is_written_but_never_over_the_model(void) {
    const unsigned char release_1a[] = {0, 0, 2, 0, 4, 4};
    unsigned char start[6];
    lp_handle model = solved("Products", LP_OPTIMAL);
    CHECK(lp_write_wks(model, "report.wks") == 0);
    FILE *report = fopen("report.wks", "rb");
    CHECK(report && fread(start, sizeof start, 1, report) == 1 && memcmp(start, release_1a, sizeof start) == 0);
    fclose(report);
    CHECK(lp_write_wks(model, "./models.xlsx") == LP_ERROR_ARGUMENT);
    CHECK(lp_write_wks(model, "missing/report.wks") == LP_ERROR_IO && last_error_has("missing/report.wks"));
    CHECK(lp_write_wks(model, NULL) == LP_ERROR_ARGUMENT);
    CHECK(lp_free(model) == 0);
}

static void a_model_is_written_in_another_format(void) {
    char notes[500];
    lp_handle model = solved("Products", LP_OPTIMAL);
    double objective;
    CHECK(lp_get_analysis(model, LP_OBJECTIVE, &objective, 1) == 1);
    CHECK(lp_write_model(model, "copy.mps", NULL, notes, COUNT(notes)) > 0 && strstr(notes, "OBJSENSE") != NULL);
    CHECK(lp_write_model(model, "copy.txt", "lp_solve", NULL, 0) >= 0);
    CHECK(lp_write_model(model, "copy.txt", "", NULL, 0) == LP_ERROR_ARGUMENT && last_error_has(".mps"));
    CHECK(lp_write_model(model, "models.xlsx", NULL, NULL, 0) == LP_ERROR_ARGUMENT);
    lp_handle copy = lp_load("copy.txt");
    CHECK(lp_solve(copy) == LP_OPTIMAL);
    CHECK_FIELD(copy, LP_OBJECTIVE, objective);
    CHECK(lp_free(copy) == 0 && lp_free(model) == 0);
}

static void a_field_that_was_not_given_is_an_error(void) {
    double value = 7;
    lp_handle unsolved = lp_load_sheet("models.xlsx", "", "Products!A1:E6");
    lp_handle impossible = solved("Impossible", LP_INFEASIBLE), endless = solved("Endless", LP_UNBOUNDED);
    CHECK(lp_get_analysis(unsolved, LP_VALUE, &value, 1) == LP_ERROR_NO_ANSWER);
    CHECK(lp_write_wks(unsolved, "early.wks") == LP_ERROR_NO_ANSWER);
    CHECK(lp_get_analysis(impossible, LP_OBJECTIVE, &value, 1) == LP_ERROR_NO_ANSWER && last_error_has("infeasible"));
    CHECK(lp_get_analysis(endless, LP_COST_UPPER, &value, 1) == LP_ERROR_NO_ANSWER);
    CHECK(lp_get_analysis(endless, 0, &value, 1) == LP_ERROR_ARGUMENT);
    CHECK(value == 7);
    CHECK_FIELD(endless, LP_UNBOUNDED_VARIABLE, 1);
    CHECK(lp_free(unsolved) == 0 && lp_free(impossible) == 0 && lp_free(endless) == 0);
}

static void a_short_buffer_is_filled_no_further_than_it_goes(void) {
    double values[] = {7, 7};
    char text[] = "#########";
    lp_handle model = solved("Products", LP_OPTIMAL);
    CHECK(lp_get_analysis(model, LP_SLACK, NULL, 0) == 4);
    CHECK(lp_get_analysis(model, LP_ACTIVITY, values, 1) == 4 && values[0] == 1000 && values[1] == 7);
    CHECK(lp_get_analysis(model, LP_VALUE, NULL, 2) == LP_ERROR_ARGUMENT);
    CHECK(lp_get_analysis(model, LP_VALUE, values, -1) == LP_ERROR_ARGUMENT);

    /* The third character of this name takes two bytes. */
    CHECK(lp_get_variable_name(model, 1, text, 0) == 7 && text[0] == '#');
    CHECK(lp_get_variable_name(model, 1, text, 1) == 7 && strcmp(text, "") == 0 && text[1] == '#');
    CHECK(lp_get_variable_name(model, 1, text, 4) == 7 && strcmp(text, "St") == 0 && text[4] == '#');
    CHECK(lp_get_variable_name(model, 1, text, 8) == 7 && strcmp(text, "St\xC3\xBChle") == 0 && text[8] == '#');
    CHECK(lp_get_constraint_name(model, 3, text, COUNT(text)) == 3 && strcmp(text, "mix") == 0);
    CHECK(lp_get_constraint_name(model, 4, text, COUNT(text)) == LP_ERROR_ARGUMENT);
    CHECK(lp_get_variable_name(model, -1, text, COUNT(text)) == LP_ERROR_ARGUMENT);
    CHECK(lp_free(model) == 0);
}

static void a_load_says_what_it_passed_over_or_why_it_failed(void) {
    char warnings[500];
    lp_handle guessed = lp_load("models.xlsx"), chosen = solved("Products", LP_OPTIMAL);
    CHECK(lp_get_warnings(guessed, warnings, COUNT(warnings)) > 0 && strstr(warnings, "Endless"));
    CHECK(lp_get_warnings(chosen, NULL, 0) == 0);
    CHECK(lp_load(NULL) == LP_ERROR_ARGUMENT && lp_load("") == LP_ERROR_ARGUMENT);
    CHECK(lp_load("caf\xE9.xlsx") == LP_ERROR_ARGUMENT && last_error_has("UTF-8"));
    CHECK(lp_load_sheet("models.xlsx", "Products", "H20:K30") == LP_ERROR_INPUT);
    CHECK(lp_load("absent.xlsx") == LP_ERROR_IO);
    CHECK(lp_free(guessed) == 0 && lp_free(chosen) == 0);
    CHECK(last_error_has("absent.xlsx"));
}

static void a_stale_handle_is_an_error_and_is_not_given_out_again(void) {
    lp_handle freed = solved("Products", LP_OPTIMAL);
    CHECK(lp_free(freed) == 0);
    lp_handle fresh = solved("Products", LP_OPTIMAL);
    const lp_handle bad[] = {freed, 0, -1, INT32_MAX, INT32_MIN};
    for (int32_t i = 0; i < COUNT(bad); i++) {
        CHECK(lp_solve(bad[i]) == LP_ERROR_HANDLE && lp_free(bad[i]) == LP_ERROR_HANDLE);
        CHECK(lp_get_analysis(bad[i], LP_VALUE, NULL, 0) == LP_ERROR_HANDLE);
        CHECK(lp_write_wks(bad[i], "stale.wks") == LP_ERROR_HANDLE);
    }
    CHECK(lp_free(fresh) == 0);
}

static void *use_own_and_shared_models(void *shared_model) {
    lp_handle shared = *(lp_handle *)shared_model;
    char number[16];
    CHECK(lp_last_error(NULL, 0) == 0);
    for (int round = 0; round < 3; round++) {
        lp_handle own = solved("Products", LP_OPTIMAL);
        CHECK_FIELD(own, LP_COST_LOWER, 3.75, 4);
        CHECK(lp_free(own) == 0 && lp_free(own) == LP_ERROR_HANDLE);
        CHECK(lp_solve(shared) == LP_OPTIMAL);
        CHECK_FIELD(shared, LP_RHS_LOWER, 600, 1750, 680, -40);
        snprintf(number, sizeof number, "%d is", (int)own);
        CHECK(last_error_has(number));
    }
    return NULL;
}

static void threads_with_small_stacks_share_models_but_not_errors(void) {
    lp_handle shared = solved("Products", LP_OPTIMAL);
    pthread_t threads[8];
    pthread_attr_t small_stack;
    CHECK(pthread_attr_init(&small_stack) == 0 && pthread_attr_setstacksize(&small_stack, 1 << 20) == 0);
    for (int32_t i = 0; i < COUNT(threads); i++) {
        CHECK(pthread_create(&threads[i], &small_stack, use_own_and_shared_models, &shared) == 0);
    }
    for (int32_t i = 0; i < COUNT(threads); i++) CHECK(pthread_join(threads[i], NULL) == 0);
    pthread_attr_destroy(&small_stack);
    CHECK(lp_free(shared) == 0);
}

int main(void) {
    the_numbers_that_hosts_write_out_never_change();
    every_field_of_an_optimum_is_given();
    kinds_sets_and_starts_are_obeyed();
    a_limit_holds_until_it_is_lifted();
    a_senseless_change_is_refused_and_keeps_the_answer();
    a_report_is_written_but_never_over_the_model();
    a_model_is_written_in_another_format();
    a_field_that_was_not_given_is_an_error();
    a_short_buffer_is_filled_no_further_than_it_goes();
    a_load_says_what_it_passed_over_or_why_it_failed();
    a_stale_handle_is_an_error_and_is_not_given_out_again();
    threads_with_small_stacks_share_models_but_not_errors();
    return 0;
}
