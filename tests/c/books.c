/* Models read from a host's live cells. */

#include "check.h"

enum { E = LP_CELL_EMPTY, N = LP_CELL_NUMBER, T = LP_CELL_TEXT };
#define TEXTS(literal) literal, (int32_t)sizeof literal - 1

/* B2:F5 of the second sheet is a table, and B7:D9 has decision cells and formulas that are not calculated yet. */
static lp_handle filled(int32_t notation) {
    const int32_t kinds[] = {E, T, T, E, E, T, N, N, E, E, T, N, N, T, N, T, N, N, T, N};
    const double numbers[] = {0, 0, 0, 0, 0, 0, 8, 5, 0, 0, 0, 2, 1, 0, 1000, 0, 3, 4, 0, 2400};
    lp_handle book = lp_book_new("plan.xlsx", notation);
    CHECK(lp_book_add_sheet(book, "Notes") == 0 && lp_book_add_sheet(book, "Bob's plan") == 1);
    CHECK(lp_book_set_values(book, 1, 1, 1, 4, 5, kinds, numbers,
                             TEXTS("\0a\0b\0\0\0Max\0\0\0\0\0labour\0\0\0=<\0\0wood\0\0\0<=\0")) == 0);
    CHECK(lp_book_set_formulas(book, 1, 3, 4, 1, 1, TEXTS("=<")) == 0);
    if (notation == LP_NOTATION_EXCEL) {
        CHECK(lp_book_set_formulas(book, 1, 6, 1, 2, 1, TEXTS("=SUMPRODUCT(C3:D3,'Bob''s plan'!C7:D7)\0"
                                                              "=MMULT(C4:D5,TRANSPOSE(made))")) == 0);
        CHECK(lp_book_define_name(book, -1, "made", "='Bob''s plan'!$C$7:$D$7", 0, 0) == 0);
    } else {
        CHECK(lp_book_set_formulas(book, 1, 6, 1, 2, 1, TEXTS("=SUMPRODUCT(C3:D3;$'Bob''s plan'.C7:D7)\0"
                                                              "=MMULT(C4:D5;TRANSPOSE(made))")) == 0);
        CHECK(lp_book_define_name(book, -1, "made", "$'Bob''s plan'.$C$7:$D$7", 0, 0) == 0);
    }
    CHECK(lp_book_set_array(book, 1, 7, 1, 2, 1) == 0);
    return book;
}

static void check_products(lp_handle model) {
    CHECK(lp_solve(model) == LP_OPTIMAL);
    CHECK_FIELD(model, LP_VALUE, 320, 360);
    CHECK_FIELD(model, LP_SHADOW_PRICE, 3.4, 0.4);
    CHECK(lp_save_as(model, "copy.xlsx", 0) < 0 && lp_free(model) == 0);
}

static void every_kind_of_model_is_read_in_both_notations(void) {
    const char *solver[][2] = {{"solver_adj", "=made"}, {"solver_opt", "=$B$7"},       {"solver_typ", "=1"},
                               {"solver_num", "=1"},    {"solver_lhs1", "=$B$8:$B$9"}, {"solver_rel1", "=1"},
                               {"solver_rhs1", "=0"},   {"SOLVER_RHS1", "=$F$4:$F$5"}};
    for (int32_t notation = LP_NOTATION_EXCEL; notation <= LP_NOTATION_LIBREOFFICE; notation++) {
        lp_handle book = filled(notation), table = lp_book_load(book, NULL, "'Bob''s plan'!B2:F5");
        CHECK(lp_get_analysis(table, LP_DECISION_CELLS, NULL, 0) == 0);
        CHECK(lp_get_analysis(table, LP_OBJECTIVE_CELL, NULL, 0) == 0);
        check_products(table);
        check_products(lp_book_load_cells(book, "Bob's plan", LP_MAXIMIZE, "B7", 0, "C7:D7", "B8:B9<=F4:F5", 0));
        check_products(lp_book_load_ranges(book, "Bob's plan", LP_MAXIMIZE, "C3:D3", "C4:D5", "E4:E5", "F4:F5", "", 0));

        for (int32_t i = 0; i < COUNT(solver); i++) {
            CHECK(lp_book_define_name(book, 1, solver[i][0], solver[i][1], 0, 0) == 0);
        }
        lp_handle saved = lp_book_load(book, NULL, NULL);
        CHECK(lp_free(book) == 0);
        CHECK_FIELD(saved, LP_OBJECTIVE_CELL, 1, 6, 1);
        CHECK_FIELD(saved, LP_DECISION_CELLS, 1, 6, 2, 1, 6, 3);
        check_products(saved);
    }
}

static lp_handle load_stated(lp_handle book) {
    return lp_book_load_cells(book, "Bob's plan", LP_MAXIMIZE, "B7", 0, "C7:D7", "B8:B9<=F4:F5", 0);
}

static void a_cell_may_change_between_loads_and_a_fault_names_it(void) {
    const int32_t error = LP_CELL_ERROR, truth = LP_CELL_BOOLEAN;
    const double one = 1;
    lp_handle book = filled(LP_NOTATION_EXCEL);
    CHECK(lp_book_set_values(book, 1, 4, 5, 1, 1, &error, &one, TEXTS("#N/A")) == 0);
    CHECK(load_stated(book) == LP_ERROR_INPUT && last_error_has("plan.xlsx, 'Bob''s plan'!F5 has the error value #N/A"));
    CHECK(lp_book_set_values(book, 1, 4, 5, 1, 1, &truth, &one, NULL, 0) == 0);
    CHECK(lp_book_set_formulas(book, 1, 6, 1, 1, 1, TEXTS("=IF(F5,C7*D7,C7)")) == 0);
    CHECK(load_stated(book) == LP_ERROR_INPUT && last_error_has("!B7 is not linear"));
    CHECK(lp_book_set_formulas(book, 1, 6, 1, 1, 1, TEXTS("=OWNFUNCTION(C7)")) == 0);
    CHECK(load_stated(book) == LP_ERROR_UNSUPPORTED && lp_free(book) == 0);
}

static void a_named_table_is_referred_to_by_its_columns(void) {
    lp_handle book = filled(LP_NOTATION_EXCEL);
    CHECK(lp_book_add_table(book, 1, 1, 2, 4, 2, "Uses", 1, 0) == 0);
    lp_handle model = lp_book_load_cells(book, "Bob's plan", LP_MAXIMIZE, "B7", 0, "C7:D7", "C7:D7<=SUM(Uses[b])", 0);
    CHECK(lp_solve(model) == LP_OPTIMAL);
    CHECK_FIELD(model, LP_VALUE, 10, 10);
    CHECK(lp_free(model) == 0 && lp_free(book) == 0);
}

static void cells_that_make_no_sense_are_refused(void) {
    const int32_t kinds[] = {T, T}, unknown[] = {T, 9};
    const double numbers[] = {0, 0};
    lp_handle book = filled(LP_NOTATION_EXCEL), empty = lp_book_new(NULL, LP_NOTATION_EXCEL);
    const int32_t results[] = {
        lp_book_new("", 0),
        lp_book_add_sheet(book, NULL),
        lp_book_add_sheet(book, "Notes"),
        lp_book_set_values(book, 2, 1, 2, 1, 2, kinds, numbers, NULL, 0),
        lp_book_set_values(book, 1, -1, 2, 1, 2, kinds, numbers, NULL, 0),
        lp_book_set_values(book, 1, 1, 16383, 1, 2, kinds, numbers, NULL, 0),
        lp_book_set_values(book, 1, INT32_MAX, 2, INT32_MAX, 2, kinds, numbers, NULL, 0),
        lp_book_set_values(book, 1, 1, 2, 0, 2, kinds, numbers, NULL, 0),
        lp_book_set_values(book, 1, 1, 2, 1, 2, NULL, numbers, NULL, 0),
        lp_book_set_values(book, 1, 1, 2, 1, 2, kinds, numbers, NULL, 3),
        lp_book_set_values(book, 1, 1, 2, 1, 2, kinds, numbers, TEXTS("one")),
        lp_book_set_values(book, 1, 1, 2, 1, 2, unknown, numbers, NULL, 0),
        lp_book_set_formulas(book, 1, 1, 2, 1, 2, TEXTS("=1\0=2\0=3")),
        lp_book_set_array(book, 1, 0, 0, 1048576, 16384),
        lp_book_add_table(book, 1, 0, 0, 1, 1, "Bare", 1, 0),
        lp_book_define_name(book, -2, "x", "=1", 0, 0),
        lp_book_load(book, "Absent", NULL),
    };
    CHECK(numbered_from(LP_ERROR_ARGUMENT, 0, results, COUNT(results)));
    check_products(lp_book_load(book, "Bob's plan", "B2:F5"));
    CHECK(lp_book_load(empty, NULL, NULL) == LP_ERROR_INPUT && lp_solve(book) == LP_ERROR_HANDLE);
    CHECK(lp_free(book) == 0 && lp_free(empty) == 0 && lp_book_add_sheet(book, "Late") == LP_ERROR_HANDLE);
}

int main(void) {
    CHECK_NUMBERS(3, 1, LP_CELL_BOOLEAN, LP_CELL_ERROR);
    CHECK_NUMBERS(1, 1, LP_NOTATION_EXCEL, LP_NOTATION_LIBREOFFICE);
    CHECK(LP_OBJECTIVE_CELL == 9 && LP_DECISION_CELLS == 112);
    every_kind_of_model_is_read_in_both_notations();
    a_cell_may_change_between_loads_and_a_fault_names_it();
    a_named_table_is_referred_to_by_its_columns();
    cells_that_make_no_sense_are_refused();
    return 0;
}
