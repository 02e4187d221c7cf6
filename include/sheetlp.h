/*
 * sheetlp: a linear and integer optimizer for spreadsheets and legacy hosts. MIT licence.
 * Generated from src/ffi by build.rs: do not edit.
 *
 * - A negative result is an error, LP_ERROR_..., and lp_last_error has its message.
 * - Text is UTF-8 and ends in a NUL. Indices start at 0.
 * - The caller owns every buffer, which must have room for `capacity` items. A call fills at most that many and
 *   returns the full length, so `NULL, 0` asks for it. A text's length is in bytes and leaves out the NUL; a text is
 *   always terminated, and is cut between characters.
 * - Any thread may make any call. Calls on one handle take turns; calls on different handles run side by side.
 */

#ifndef SHEETLP_H
#define SHEETLP_H

#include <stdint.h>

#ifdef _WIN32
#define LP_CALL __stdcall
#else
#define LP_CALL
#endif

// Status: the best point was found, and verified against the model.
#define LP_OPTIMAL 1

// Status: no point satisfies the constraints.
#define LP_INFEASIBLE 2

// Status: the objective improves without limit.
#define LP_UNBOUNDED 3

// Status: stopped early, with a point that satisfies the constraints.
#define LP_FEASIBLE 4

// Status: stopped early, without such a point.
#define LP_STOPPED 5

// Error: the handle was never given out, or has been freed.
#define LP_ERROR_HANDLE -1

// Error: an argument is null, out of range or not UTF-8.
#define LP_ERROR_ARGUMENT -2

// Error: a file could not be read or written.
#define LP_ERROR_IO -3

// Error: the file does not hold a valid model.
#define LP_ERROR_INPUT -4

// Error: the model or the report holds something that cannot be handled or stored.
#define LP_ERROR_UNSUPPORTED -5

// Error: the last solve did not give what was asked for, or the model has changed since.
#define LP_ERROR_NO_ANSWER -6

// Error: no answer could be verified.
#define LP_ERROR_NUMERICAL -7

// Error: a fault in the library itself.
#define LP_ERROR_INTERNAL -8

// Field, one number: the objective.
#define LP_OBJECTIVE 1

// Field, one number: the simplex pivots of the last solve.
#define LP_ITERATIONS 2

// Field, one number: 1 if the optimum is degenerate, so that a price may hold in one direction only, or else 0.
#define LP_DEGENERATE 3

// Field, one number: after LP_UNBOUNDED, the index of a variable that can move without limit.
#define LP_UNBOUNDED_VARIABLE 4

// Field, one number: an objective that no point can beat.
#define LP_BOUND 5

// Field, one number: the distance from the objective to LP_BOUND, as a share of the objective.
#define LP_GAP 6

// Field, one number: the nodes of the branching tree that the last solve took.
#define LP_NODES 7

// Field, one number: 1 if prices and ranges are those of the linear model with its integers fixed, or else 0.
#define LP_INTEGERS_FIXED 8

// Field, by variable: its value.
#define LP_VALUE 101

// Field, by variable: its coefficient in the objective.
#define LP_COST 102

// Field, by variable: the change in the objective for one more unit of it.
#define LP_REDUCED_COST 103

// Field, by variable: the lowest cost at which the basis stays optimal.
#define LP_COST_LOWER 104

// Field, by variable: the highest cost at which the basis stays optimal.
#define LP_COST_UPPER 105

// Field, by variable: the member that enters the basis at LP_COST_LOWER.
#define LP_ENTERING_LOWER 106

// Field, by variable: the member that enters the basis at LP_COST_UPPER.
#define LP_ENTERING_UPPER 107

// Field, by variable: 1 if it is out of the basis, yet could move at no cost, or else 0.
#define LP_ALTERNATE 108

// Field, by variable: its kind, LP_CONTINUOUS and so on. An integer with the bounds 0 and 1 is LP_BINARY.
#define LP_KIND 109

// Field, by constraint: its left-hand side.
#define LP_ACTIVITY 201

// Field, by constraint: its right-hand side; of two sides, the one nearer to the activity.
#define LP_RHS 202

// Field, by constraint: the distance from the activity to LP_RHS, which is never negative.
#define LP_SLACK 203

// Field, by constraint: the change in the objective for one more unit of right-hand side.
#define LP_SHADOW_PRICE 204

// Field, by constraint: the lowest right-hand side at which the basis stays optimal.
#define LP_RHS_LOWER 205

// Field, by constraint: the highest right-hand side at which the basis stays optimal.
#define LP_RHS_UPPER 206

// Field, by constraint: the member that exits the basis at LP_RHS_LOWER.
#define LP_EXITING_LOWER 207

// Field, by constraint: the member that exits the basis at LP_RHS_UPPER.
#define LP_EXITING_UPPER 208

// Field, by constraint: 1 if it binds, yet could be left at no cost, or else 0.
#define LP_ALTERNATE_CONSTRAINT 209

// Kind: any value within the bounds.
#define LP_CONTINUOUS 1

// Kind: a whole number within the bounds.
#define LP_INTEGER 2

// Kind: 0 or 1. Setting it also sets the bounds.
#define LP_BINARY 3

// Kind: zero, or any value within the bounds.
#define LP_SEMI_CONTINUOUS 4

// Kind: zero, or a whole number within the bounds.
#define LP_SEMI_INTEGER 5

// Option: the relative gap at which an integer answer counts as optimal; 1e-6 at first.
#define LP_OPTION_GAP 1

// Option: the most seconds that a solve may take. 1e30 is no limit, as at first.
#define LP_OPTION_TIME_LIMIT 2

// Option: the most nodes that a solve may take. 1e30 is no limit, as at first.
#define LP_OPTION_NODE_LIMIT 3

// Option: 1, as at first, to simplify the model before it is solved, or 0.
#define LP_OPTION_PRESOLVE 4

// Option: 1, as at first, to add cutting planes to an integer model, or 0.
#define LP_OPTION_CUTS 5

// An open model. A valid one is positive, and is never given out again once freed.
typedef int32_t lp_handle;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Reads the model in a file, whose kind is told from its content. Returns a handle.
lp_handle LP_CALL lp_load(const char *path);

// Like lp_load, from a given sheet and a range such as "A1:F9" or a defined name. Either may be NULL or empty.
lp_handle LP_CALL lp_load_sheet(const char *path, const char *sheet, const char *range);

// Gives what the reader assumed or passed over, a line for each. Returns the length, which is 0 if there was nothing.
int32_t LP_CALL lp_get_warnings(lp_handle model, char *text, int32_t capacity);

// Returns the number of variables.
int32_t LP_CALL lp_get_variable_count(lp_handle model);

// Returns the number of constraints.
int32_t LP_CALL lp_get_constraint_count(lp_handle model);

// Gives the name of a variable. Returns its length.
int32_t LP_CALL lp_get_variable_name(lp_handle model, int32_t index, char *text, int32_t capacity);

// Gives the name of a constraint. Returns its length.
int32_t LP_CALL lp_get_constraint_name(lp_handle model, int32_t index, char *text, int32_t capacity);

// Sets which values a variable may take: LP_INTEGER, LP_BINARY and so on. Returns 0.
int32_t LP_CALL lp_set_kind(lp_handle model, int32_t index, int32_t kind);

// Sets both bounds of a variable. One of 1e30 or more in size is infinite. Returns 0.
int32_t LP_CALL lp_set_bounds(lp_handle model, int32_t index, double lower, double upper);

// Adds a special ordered set of `count` variables. With the kind 1, at most one of them may differ from zero; with 2,
// at most two, which must be neighbours in the order given. The name may be NULL or empty. Returns 0.
int32_t LP_CALL lp_add_ordered_set(lp_handle model, const char *name, int32_t kind, const int32_t *indices, int32_t count);

// Gives values of `count` variables, which an integer solve tries to complete to its first point. Each solve that
// finds a point makes that the start, and a count of 0 forgets it. Returns 0.
int32_t LP_CALL lp_set_start(lp_handle model, const int32_t *indices, const double *values, int32_t count);

// Like lp_set_start, from a JSON or CSV report, or from a file of name,value lines. Returns 0.
int32_t LP_CALL lp_load_start(lp_handle model, const char *path);

// Sets an option for every later solve of this model: LP_OPTION_GAP and so on. Returns 0.
int32_t LP_CALL lp_set_option(lp_handle model, int32_t option, double value);

// Solves the model. Returns a status: LP_OPTIMAL, LP_INFEASIBLE and so on.
int32_t LP_CALL lp_solve(lp_handle model);

// Gives one field of the answer: LP_OBJECTIVE, LP_VALUE and so on. Returns how many numbers it has.
//
// A field that the last solve did not give is LP_ERROR_NO_ANSWER. An infinite end is IEEE infinity. An entering or
// exiting member is a variable's index, the count of variables plus a constraint's index, or -1 for none.
int32_t LP_CALL lp_get_analysis(lp_handle model, int32_t field, double *values, int32_t capacity);

// Writes the answer and its analysis as a Lotus 1-2-3 worksheet, but never over the model's own file. Returns 0.
int32_t LP_CALL lp_write_wks(lp_handle model, const char *path);

// Writes the model itself, but never over its own file. `format` is "mps", "cplex", "lp_solve", "lp261", "csv" or
// "xlsx"; if it is NULL or empty, the extension decides.
//
// Gives what had to be restated for the format, a line for each. Returns the length, which is 0 if there was nothing.
int32_t LP_CALL lp_write_model(lp_handle model, const char *path, const char *format, char *notes, int32_t capacity);

// Closes the handle and frees the model. Returns 0.
int32_t LP_CALL lp_free(lp_handle model);

// Gives the message of this thread's last failure. Returns its length.
int32_t LP_CALL lp_last_error(char *text, int32_t capacity);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SHEETLP_H */
