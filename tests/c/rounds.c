/* Memory that is still reachable is no leak to valgrind, but a host that runs for weeks would miss it all the same. */

#include <malloc.h>

#include "check.h"

enum { ROUNDS = 100000, WARM_UP = 2000, RARELY = 500 };

static long bytes_in_use(void) {
    struct mallinfo2 heap = mallinfo2();
    return (long)(heap.uordblks + heap.hblkhd);
}

/* A workbook with formulas, a solve in the background, a report and a failure. */
static void do_all_else(void) {
    lp_handle model = lp_load("bakery.xlsx");
    CHECK(lp_start(model) >= 0 && lp_wait(model, 600000) == LP_OPTIMAL);
    CHECK(lp_free(lp_make_grid(model, LP_GRID_SOLUTION)) == 0 && lp_free(model) == 0);
    CHECK(lp_load_text("max: x; c: x <= ;") == LP_ERROR_INPUT);
}

int main(void) {
    long before = 0;
    for (int round = -WARM_UP; round < ROUNDS; round++) {
        if (round == 0) before = bytes_in_use();
        lp_handle model = lp_load_text("max: 3x + 2y; c: x + y <= 4; d: x + 3y <= 6;");
        CHECK(lp_solve(model) == LP_OPTIMAL);
        CHECK_FIELD(model, LP_COST_LOWER, 2, -INFINITY);
        CHECK(lp_free(model) == 0);
        if (round % RARELY == 0) do_all_else();
    }
    /* A block may be rounded up. The smallest one, lost in each rare round, would come to four times this. */
    CHECK(bytes_in_use() - before < 8 * ROUNDS / RARELY);
    return 0;
}
