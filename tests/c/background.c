/* Starting, watching and stopping a solve, and the host's threads and floating-point environment. */

#define _GNU_SOURCE
#include <fenv.h>
#include <pthread.h>

#ifdef _WIN32
#include <float.h>
#else
#include <dirent.h>
#endif

#include "check.h"

#define EASY "max: 8a + 5b; 2a + b <= 1000; 3a + 4b <= 2400; all: a + b <= 700;"

/* A market split, which branching does not finish in a lifetime. */
static lp_handle endless(void) {
    enum { ROWS = 8, COLUMNS = 70 };
    double matrix[ROWS * COLUMNS], halves[ROWS] = {0};
    uint32_t seed = 1;
    lp_handle model = lp_new(LP_MINIMIZE);
    CHECK(lp_add_variables(model, COLUMNS, NULL, NULL, NULL) == 0);
    for (int32_t i = 0; i < COLUMNS; i++) CHECK(lp_set_kind(model, i, LP_BINARY) == 0);
    for (int32_t i = 0; i < COUNT(matrix); i++) {
        seed = seed * 1664525 + 1013904223;
        matrix[i] = (seed >> 16) % 100;
        halves[i / COLUMNS] += floor(matrix[i] / 2);
    }
    CHECK(lp_add_dense_rows(model, ROWS, matrix, LP_BY_ROWS, halves, halves) == 0);
    return model;
}

static void a_solve_in_the_background_ends_as_any_other(void) {
    lp_handle model = lp_load_text(EASY);
    CHECK(lp_wait(model, 0) == LP_ERROR_NO_ANSWER && lp_stop(model) == 0);
    CHECK(lp_start(model) == 0 && lp_wait(model, -1) == LP_OPTIMAL && lp_wait(model, 0) == LP_OPTIMAL);
    CHECK_FIELD(model, LP_RHS_UPPER, 1100, 2500, INFINITY);
    CHECK(lp_stop(model) == 0 && lp_set_rhs(model, 2, -1) == 0 && lp_wait(model, 0) == LP_ERROR_NO_ANSWER);
    CHECK(lp_start(model) == 0 && lp_wait(model, -1) == LP_INFEASIBLE);
    CHECK(lp_free(model) == 0 && lp_start(model) == LP_ERROR_HANDLE && lp_stop(model) == LP_ERROR_HANDLE);
}

static void a_running_solve_is_busy_shows_progress_and_stops(void) {
    char line[200];
    double pivots = 0;
    lp_handle model = endless();
    CHECK(lp_start(model) == 0);
    while (pivots == 0) {
        CHECK(lp_wait(model, 10) == LP_RUNNING && lp_get_progress(model, LP_ITERATIONS, &pivots, 1) == 1);
    }
    CHECK(lp_get_progress(model, LP_VALUE, &pivots, 1) == LP_ERROR_ARGUMENT);
    CHECK(lp_describe_progress(model, line, COUNT(line)) > 0 && (strstr(line, "pivot") || strstr(line, "node")));
    CHECK(lp_start(model) == LP_ERROR_BUSY && lp_solve(model) == LP_ERROR_BUSY);
    CHECK(lp_set_cost(model, 0, 1) == LP_ERROR_BUSY);
    CHECK(lp_stop(model) == 0 && lp_wait(model, -1) == LP_STOPPED);
    CHECK(lp_start(model) == 0 && lp_wait(model, 10) == LP_RUNNING && lp_free(model) == 0);
}

static void *solve_until_stopped(void *model) {
    CHECK(lp_solve(*(lp_handle *)model) == LP_STOPPED);
    return NULL;
}

static void another_thread_may_stop_a_solve_that_blocks(void) {
    double pivots = 0;
    pthread_t thread;
    lp_handle model = endless();
    CHECK(pthread_create(&thread, NULL, solve_until_stopped, &model) == 0);
    while (pivots == 0) CHECK(lp_get_progress(model, LP_ITERATIONS, &pivots, 1) == 1 && sched_yield() == 0);
    CHECK(lp_wait(model, 0) == LP_RUNNING && lp_wait(model, 10) == LP_RUNNING);
    CHECK(lp_stop(model) == 0 && lp_wait(model, -1) == LP_STOPPED);
    CHECK(pthread_join(thread, NULL) == 0 && lp_free(model) == 0);
}

static pthread_mutex_t reporting = PTHREAD_MUTEX_INITIALIZER;

static void *stop_while_reporting(void *model) {
    while (pthread_mutex_trylock(&reporting) != 0) {
        CHECK(lp_wait(*(lp_handle *)model, 0) == LP_INFEASIBLE && lp_stop(*(lp_handle *)model) == 0);
        sched_yield();
    }
    pthread_mutex_unlock(&reporting);
    return NULL;
}

/* One more row makes it plainly infeasible, but to find the least change that would mend it is the market split. */
static void a_stop_reaches_the_solves_of_a_report(void) {
    const int32_t starts[] = {0, 1}, last[] = {70};
    const double one[] = {1}, two[] = {2};
    pthread_t thread;
    lp_handle model = endless();
    CHECK(lp_add_variables(model, 1, NULL, NULL, one) == last[0]);
    CHECK(lp_add_sparse_rows(model, 1, starts, last, one, two, NULL) > 0);
    CHECK(lp_set_option(model, LP_OPTION_EXPLAIN_LIMIT, 1e9) == 0 && lp_solve(model) == LP_INFEASIBLE);
    CHECK(pthread_mutex_lock(&reporting) == 0 && pthread_create(&thread, NULL, stop_while_reporting, &model) == 0);
    CHECK(lp_write_wks(model, "stopped.wks") == 0);
    CHECK(pthread_mutex_unlock(&reporting) == 0 && pthread_join(thread, NULL) == 0);
    /* What a host shows after a stop does not start the search again. */
    CHECK(lp_get_text(model, LP_TEXT_ADVICE, NULL, 0) > 0 && lp_free(model) == 0);
}

static void *start_and_stop(void *shared) {
    lp_handle model = *(lp_handle *)shared;
    for (int round = 0; round < 3; round++) {
        int32_t started = lp_start(model);
        CHECK((started == 0 || started == LP_ERROR_BUSY) && lp_stop(model) == 0);
        int32_t status = lp_wait(model, 1);
        CHECK(status == LP_RUNNING || status == LP_STOPPED);
    }
    return NULL;
}

static void eight_threads_may_race_to_start_and_stop_one_model(void) {
    pthread_t threads[8];
    lp_handle model = endless();
    for (int32_t i = 0; i < COUNT(threads); i++) CHECK(pthread_create(&threads[i], NULL, start_and_stop, &model) == 0);
    for (int32_t i = 0; i < COUNT(threads); i++) CHECK(pthread_join(threads[i], NULL) == 0);
    CHECK(lp_free(model) == 0);
}

#ifdef _WIN32
static void unmask_traps(void) { _controlfp(0, _EM_INVALID | _EM_ZERODIVIDE | _EM_OVERFLOW); }
static unsigned traps(void) { return _controlfp(0, 0); }
#else
static void unmask_traps(void) { feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW); }
static unsigned traps(void) { return (unsigned)fegetexcept(); }
#endif

static void a_host_that_traps_and_rounds_up_gets_the_same_answer_and_keeps_its_ways(void) {
    /* Comparing a NaN raises the invalid flag. */
    const double bad[] = {NAN};
    double usual[2], found[2];
    fenv_t own;
    lp_handle first = lp_load_text(EASY);
    CHECK(lp_solve(first) == LP_OPTIMAL && lp_get_analysis(first, LP_COST_UPPER, usual, 2) == 2);
    CHECK(fegetenv(&own) == 0 && feclearexcept(FE_ALL_EXCEPT) == 0 && fesetround(FE_UPWARD) == 0);
    unmask_traps();
    unsigned unmasked = traps();
    lp_handle second = lp_load_text(EASY), huge = lp_load_text("max: 1e999 a; a <= 1;");
    CHECK(huge == LP_ERROR_INPUT && lp_add_variables(second, 1, bad, NULL, NULL) == LP_ERROR_ARGUMENT);
    CHECK(lp_start(second) == 0 && lp_wait(second, -1) == LP_OPTIMAL);
    CHECK(lp_get_analysis(second, LP_COST_UPPER, found, 2) == 2 && lp_write_xlsx(second, "traps.xlsx") == 0);
    CHECK(traps() == unmasked && fegetround() == FE_UPWARD && fetestexcept(FE_ALL_EXCEPT) == 0);
    CHECK(fesetenv(&own) == 0 && memcmp(usual, found, sizeof found) == 0);
    CHECK(lp_free(first) == 0 && lp_free(second) == 0);
}

#ifndef _WIN32
static int count_threads(void) {
    int count = 0;
    DIR *tasks = opendir("/proc/self/task");
    CHECK(tasks != NULL);
    for (struct dirent *entry; (entry = readdir(tasks));) count += entry->d_name[0] != '.';
    closedir(tasks);
    return count;
}

/* The kernel may list a thread for a moment after it was joined. */
static void no_thread_is_left(void) {
    const struct timespec pause = {0, 10000000};
    for (int tries = 0; tries < 1000 && count_threads() > 1; tries++) nanosleep(&pause, NULL);
    CHECK(count_threads() == 1);
}
#endif

int main(void) {
    a_solve_in_the_background_ends_as_any_other();
    a_running_solve_is_busy_shows_progress_and_stops();
    another_thread_may_stop_a_solve_that_blocks();
    a_stop_reaches_the_solves_of_a_report();
    eight_threads_may_race_to_start_and_stop_one_model();
    a_host_that_traps_and_rounds_up_gets_the_same_answer_and_keeps_its_ways();
#ifndef _WIN32
    no_thread_is_left();
#endif
    return 0;
}
