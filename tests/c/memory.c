/* Work that does not fit in memory gives a code, and the host goes on. */

#define _GNU_SOURCE
#ifdef _WIN32
#include <windows.h>
#else
#include <sys/resource.h>
#endif

#include "check.h"
#include "large_files.h"

#define MB ((size_t)1 << 20)

#if defined _WIN64
/* Its address space cannot be used up, so the library is told a limit. */
static void leave_only(size_t megabytes) { CHECK(lp_set_memory_limit((int32_t)megabytes) == 0); }
#elif defined _WIN32
/* Takes all other address space, as a host with large workbooks does. */
static void leave_only(size_t megabytes) {
    static void *taken[4096];
    static int count;
    for (; count > 0; count--) {
        if (taken[count - 1]) VirtualFree(taken[count - 1], 0, MEM_RELEASE);
    }
    while (count < COUNT(taken) && (taken[count] = VirtualAlloc(NULL, MB, MEM_RESERVE, PAGE_NOACCESS))) count++;
    /* The lowest addresses are those that Wine reports as Windows does. */
    for (size_t i = 0; i < megabytes; i++) {
        CHECK(VirtualFree(taken[i], 0, MEM_RELEASE));
        taken[i] = NULL;
    }
}
#else
static void leave_only(size_t megabytes) {
    struct rlimit limit;
    CHECK(getrlimit(RLIMIT_AS, &limit) == 0);
    limit.rlim_cur = megabytes * MB;
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}
#endif

static int successes, refusals;

/* Whether a call succeeded. It may fail only for want of memory. */
static int fits(int32_t result) {
    CHECK(result >= 0 || (result == LP_ERROR_MEMORY && last_error_has("not enough memory")));
    *(result >= 0 ? &successes : &refusals) += 1;
    return result >= 0;
}

static void a_small_model_is_solved(void) {
    lp_handle model = lp_load_text("max: 8a + 5b; 2a + b <= 100; b <= 30;");
    CHECK(lp_solve(model) == LP_OPTIMAL);
    CHECK_FIELD(model, LP_OBJECTIVE, 430);
    CHECK(lp_free(model) == 0);
}

/* Loads a file, and as far as each step fits, solves it and reports. The solve need not end. */
static void try_file(const char *path) {
    lp_handle model = lp_load(path);
    if (fits(model)) {
        int32_t variables = lp_get_variable_count(model);
        CHECK(lp_set_option(model, LP_OPTION_TIME_LIMIT, 1) == 0);
        if (fits(lp_solve(model))) fits(lp_get_text(model, LP_TEXT_CSV, NULL, 0));
        CHECK(lp_get_variable_count(model) == variables && lp_free(model) == 0);
    }
    a_small_model_is_solved();
}

static void a_refused_addition_leaves_the_model_and_its_answer(void) {
    lp_handle model = lp_load_text("max: a; a <= 4;");
    CHECK(lp_solve(model) == LP_OPTIMAL);
    CHECK(!fits(lp_add_variables(model, 16000000, NULL, NULL, NULL)));
    CHECK(!fits(lp_add_variables(model, 5000000, NULL, NULL, NULL)));
    CHECK(!fits(lp_add_variables(model, INT32_MAX, NULL, NULL, NULL)));
    CHECK(lp_get_variable_count(model) == 1);
    CHECK_FIELD(model, LP_OBJECTIVE, 4);
    a_small_model_is_solved();

    int32_t count = 1;
    while (fits(lp_add_variables(model, 100000, NULL, NULL, NULL))) count += 100000;
    CHECK(count > 1000000 && lp_get_variable_count(model) == count && !fits(lp_solve(model)));
    CHECK(lp_start(model) == 0 && !fits(lp_wait(model, -1)) && lp_free(model) == 0);
    a_small_model_is_solved();
}

static void the_largest_files_give_an_answer_or_a_code(void) {
    write_mps("wide.mps", 2500000);
    try_file("wide.mps");
    write_balance("balance.xlsx", 150000);
    try_file("balance.xlsx");
}

static void the_memory_may_end_at_any_step(void) {
    const char *paths[] = {"wide.mps", "chain.lp", "table.csv", "balance.xlsx"};
    write_mps(paths[0], 100000);
    write_lp(paths[1], 50000);
    write_csv(paths[2], 50000);
    write_balance(paths[3], 30000);
    successes = refusals = 0;
    for (size_t megabytes = 80; megabytes < 400; megabytes += megabytes / 3) {
        leave_only(megabytes);
        for (int32_t i = 0; i < COUNT(paths); i++) try_file(paths[i]);
    }
    CHECK(successes > 0 && refusals > 0);
}

static void a_limit_of_the_host_holds_until_it_is_lifted(void) {
    lp_handle model = lp_new(LP_MINIMIZE);
    CHECK(lp_set_memory_limit(-1) == LP_ERROR_ARGUMENT && lp_set_memory_limit(20) == 0);
    CHECK(!fits(lp_add_variables(model, 500000, NULL, NULL, NULL)) && last_error_has("limit of 20 MB"));
    a_small_model_is_solved();
    CHECK(lp_set_memory_limit(0) == 0 && lp_add_variables(model, 500000, NULL, NULL, NULL) == 0);
    CHECK(lp_free(model) == 0);
}

/* A market split with slacks: points are plenty, and the proof takes a lifetime. */
static void a_search_that_fills_the_memory_ends_with_its_best_answer(void) {
    enum { ROWS = 6, ITEMS = 60, COLUMNS = ITEMS + 2 * ROWS };
    double matrix[ROWS][COLUMNS] = {{0}}, halves[ROWS] = {0}, objective, bound;
    char verdict[200];
    uint32_t seed = 1;
    lp_handle model = lp_new(LP_MINIMIZE);
    CHECK(lp_add_variables(model, COLUMNS, NULL, NULL, NULL) == 0);
    for (int32_t i = 0; i < COLUMNS; i++) {
        CHECK((i < ITEMS ? lp_set_kind(model, i, LP_BINARY) : lp_set_cost(model, i, 1)) == 0);
    }
    for (int row = 0; row < ROWS; row++) {
        for (int item = 0; item < ITEMS; item++) {
            seed = seed * 1664525 + 1013904223;
            halves[row] += (matrix[row][item] = (seed >> 8) % 10000) / 2;
        }
        matrix[row][ITEMS + 2 * row] = 1;
        matrix[row][ITEMS + 2 * row + 1] = -1;
    }
    CHECK(lp_add_dense_rows(model, ROWS, matrix[0], LP_BY_ROWS, halves, halves) == 0);
    CHECK(lp_set_memory_limit(4) == 0 && lp_solve(model) == LP_FEASIBLE && lp_set_memory_limit(0) == 0);
    CHECK(lp_get_text(model, LP_TEXT_VERDICT, verdict, COUNT(verdict)) > 0 && strstr(verdict, "memory is full"));
    CHECK(lp_get_analysis(model, LP_OBJECTIVE, &objective, 1) == 1 && lp_get_analysis(model, LP_BOUND, &bound, 1) == 1);
    CHECK(0 <= bound && bound < objective && lp_free(model) == 0);
}

int main(void) {
    leave_only(400);
    a_search_that_fills_the_memory_ends_with_its_best_answer();
    a_limit_of_the_host_holds_until_it_is_lifted();
    leave_only(400);
    a_refused_addition_leaves_the_model_and_its_answer();
    the_largest_files_give_an_answer_or_a_code();
    the_memory_may_end_at_any_step();
    return 0;
}
