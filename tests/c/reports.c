/* The answer as text, as files and as grids of cells. */

#include "check.h"

static lp_handle solved(const char *text, int32_t status) {
    lp_handle model = lp_load_text(text);
    CHECK(lp_solve(model) == status);
    return model;
}

static lp_handle products(void) {
    return solved("max: 8a + 5b; labour: 2a + b <= 1000; wood: 3a + 4b <= 2400; all: a + b <= 700;", LP_OPTIMAL);
}

static int text_has(lp_handle model, int32_t which, const char *part) {
    char text[5000];
    return lp_get_text(model, which, text, COUNT(text)) > 0 && strstr(text, part) != NULL;
}

static int file_starts(const char *path, const char *start) {
    char found[8] = "";
    FILE *file = fopen(path, "rb");
    return file && fread(found, strlen(start), 1, file) == 1 && fclose(file) == 0 && strcmp(found, start) == 0;
}

static void each_text_is_given_with_or_without_the_analysis(void) {
    lp_handle model = products();
    CHECK(text_has(model, LP_TEXT_VERDICT, "Optimal") && text_has(model, LP_TEXT_VERDICT, "\nObjective: 4360"));
    CHECK(text_has(model, LP_TEXT_SUMMARY, "labour") && text_has(model, LP_TEXT_REPORT, "Shadow price"));
    CHECK(text_has(model, LP_TEXT_JSON, "\"shadow_price\"") && text_has(model, LP_TEXT_CSV, "wood,"));
    CHECK(lp_get_text(model, 0, NULL, 0) == LP_ERROR_ARGUMENT);
    CHECK(lp_set_option(model, LP_OPTION_ANALYSIS, 0) == 0);
    CHECK(text_has(model, LP_TEXT_REPORT, "labour") && !text_has(model, LP_TEXT_REPORT, "Shadow price"));
    CHECK(lp_free(model) == 0);
}

static void each_writer_writes_its_format(void) {
    const uint16_t path[] = {0x416, '.', 'm', 'p', 's', 0};
    lp_handle model = products();
    CHECK(lp_write_xlsx(model, "report.bin") == 0 && file_starts("report.bin", "PK"));
    CHECK(lp_write_report(model, "report.json") == 0 && file_starts("report.json", "{"));
    CHECK(lp_write_report(model, "report.pdf") == LP_ERROR_ARGUMENT && last_error_has(".xlsx"));
    CHECK(lp_write_model_w(model, path, NULL, NULL, 0) >= 0);
    lp_handle copy = lp_load("\xD0\x96.mps");
    CHECK(lp_get_constraint_count(copy) == 3 && lp_solve(copy) == LP_OPTIMAL);
    CHECK(lp_write_xlsx_w(copy, path) == LP_ERROR_ARGUMENT && lp_write_wks_w(copy, path) == LP_ERROR_ARGUMENT);
    CHECK(lp_free(model) == 0 && lp_free(copy) == 0);
}

static void a_grid_is_a_full_rectangle_that_outlives_its_model(void) {
    int32_t roles[8], kinds[40];
    double numbers[40];
    char texts[500];
    lp_handle model = products(), grid = lp_make_grid(model, LP_GRID_SHADOW_PRICES);
    CHECK(lp_solve(grid) == LP_ERROR_HANDLE && lp_grid_width(model) == LP_ERROR_HANDLE && lp_free(model) == 0);

    int32_t width = lp_grid_width(grid), breaks = 0;
    CHECK(lp_grid_roles(grid, roles, COUNT(roles)) == 4 && roles[0] == LP_ROLE_HEADINGS && roles[1] == LP_ROLE_PLAIN);
    CHECK(lp_grid_kinds(grid, kinds, COUNT(kinds)) == 4 * width);
    CHECK(lp_grid_numbers(grid, numbers, COUNT(numbers)) == 4 * width);
    CHECK(kinds[width] == LP_CELL_TEXT && kinds[width + 1] == LP_CELL_NUMBER && numbers[width + 1] == 3.4);
    CHECK(kinds[3 * width + 4] == LP_CELL_TEXT && kinds[4 * width - 1] == LP_CELL_EMPTY);
    CHECK(lp_grid_texts(grid, texts, COUNT(texts)) == lp_grid_texts_w(grid, NULL, 0));
    CHECK(strstr(texts, "Constraint\nShadow price\n") == texts && strstr(texts, "\nno limit\n"));
    for (const char *at = texts; *at; at++) breaks += *at == '\n';
    CHECK(breaks == 4 * width - 1);
    CHECK(lp_free(grid) == 0 && lp_grid_width(grid) == LP_ERROR_HANDLE);
}

static void without_a_point_only_the_outcome_is_laid_out(void) {
    char texts[1000];
    lp_handle model = solved("max: a; low: a + b >= 2; high: a + b <= 1;", LP_INFEASIBLE);
    lp_handle grid = lp_make_grid(model, LP_GRID_SOLUTION);
    CHECK(lp_grid_texts(grid, texts, COUNT(texts)) > 0 && strstr(texts, "Infeasible"));
    for (int32_t part = LP_GRID_SENSITIVITY; part <= LP_GRID_SHADOW_PRICES; part++) {
        CHECK(lp_make_grid(model, part) == LP_ERROR_NO_ANSWER);
    }
    CHECK(lp_make_grid(model, 0) == LP_ERROR_ARGUMENT);
    CHECK(lp_free(grid) == 0 && lp_free(model) == 0);
}

int main(void) {
    each_text_is_given_with_or_without_the_analysis();
    each_writer_writes_its_format();
    a_grid_is_a_full_rectangle_that_outlives_its_model();
    without_a_point_only_the_outcome_is_laid_out();
    return 0;
}
