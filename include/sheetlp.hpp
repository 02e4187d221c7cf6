// sheetlp for C++11 and later: a handle that frees itself, and failures as exceptions. MIT licence.
// sheetlp.h says what each call does. Any of them can be made here too, as in check(lp_load_start(model.get(), path)).

#ifndef SHEETLP_HPP
#define SHEETLP_HPP

#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "sheetlp.h"

namespace sheetlp {

// A call failed. The message is for the user.
class Error : public std::runtime_error {
public:
    Error(int32_t code, const std::string &message) : std::runtime_error(message), code_(code) {}

    // LP_ERROR_INPUT and so on.
    int32_t code() const noexcept { return code_; }

private:
    int32_t code_;
};

inline int32_t check(int32_t result);

namespace detail {

// Asks a call for its length, and then for its items.
template <typename Item, typename Call>
std::vector<Item> items(Call call) {
    std::vector<Item> found(static_cast<std::size_t>(check(call(nullptr, 0))) + 1);
    check(call(found.data(), static_cast<int32_t>(found.size())));
    found.pop_back();
    return found;
}

template <typename Call>
std::string text(Call call) {
    std::vector<char> letters = items<char>(call);
    return std::string(letters.begin(), letters.end());
}

}  // namespace detail

// Gives back a result that is no error, and throws one that is.
inline int32_t check(int32_t result) {
    if (result < 0) throw Error(result, detail::text(lp_last_error));
    return result;
}

inline std::string version() { return detail::text(lp_version); }

// A variable's index, and its coefficient.
using Term = std::pair<int32_t, double>;

// A cell of a grid.
struct Cell {
    // LP_CELL_EMPTY, LP_CELL_NUMBER or LP_CELL_TEXT.
    int32_t kind;
    double number;
    std::string text;
};

// Rows of one length.
using Grid = std::vector<std::vector<Cell>>;

// One side of a constraint, or one bound of a variable.
struct Limit {
    bool is_constraint;
    int32_t index;
    bool is_upper;
    // In a relaxation, what to add to it.
    double change;
};

namespace detail {

// Owns a handle. It can be moved, and not copied.
class Handle {
public:
    // Takes over what a call returned: a handle, or an error to throw.
    explicit Handle(lp_handle handle) : handle_(check(handle)) {}
    Handle(Handle &&other) noexcept : handle_(other.handle_) { other.handle_ = 0; }
    Handle &operator=(Handle &&other) noexcept {
        Handle taken(std::move(other));
        std::swap(handle_, taken.handle_);
        return *this;
    }
    ~Handle() {
        if (handle_ > 0) lp_free(handle_);
    }

    lp_handle get() const noexcept { return handle_; }

protected:
    lp_handle handle_;
};

// What a model, a batch and a sweep have in common.
class Solvable : public Handle {
public:
    explicit Solvable(lp_handle handle) : Handle(handle) {}

    void set_option(int32_t option, double value) { check(lp_set_option(handle_, option, value)); }

    int32_t solve() { return check(lp_solve(handle_)); }
    void start() { check(lp_start(handle_)); }
    int32_t wait(int32_t milliseconds = -1) { return check(lp_wait(handle_, milliseconds)); }
    void stop() { check(lp_stop(handle_)); }

    std::string warnings() const {
        return detail::text([&](char *to, int32_t room) { return lp_get_warnings(handle_, to, room); });
    }

    Grid grid(int32_t part) const {
        const Handle made(lp_make_grid(handle_, part));
        const lp_handle cells = made.get();
        auto kinds = items<int32_t>([&](int32_t *to, int32_t room) { return lp_grid_kinds(cells, to, room); });
        auto numbers = items<double>([&](double *to, int32_t room) { return lp_grid_numbers(cells, to, room); });
        auto texts = detail::text([&](char *to, int32_t room) { return lp_grid_texts(cells, to, room); }) + '\n';
        const auto width = static_cast<std::size_t>(check(lp_grid_width(cells)));
        Grid rows;
        for (std::size_t at = 0, from = 0; at < kinds.size(); at++) {
            const std::size_t end = texts.find('\n', from);
            if (at % width == 0) rows.emplace_back();
            rows.back().push_back(Cell{kinds[at], numbers[at], texts.substr(from, end - from)});
            from = end + 1;
        }
        return rows;
    }

protected:
    template <typename Call>
    std::string text_of(Call call, int32_t number) const {
        return detail::text([&](char *to, int32_t room) { return call(handle_, number, to, room); });
    }
};

}  // namespace detail

// Owns a batch or a sweep. solve() runs it, and gives LP_FINISHED or LP_STOPPED.
class Series : public detail::Solvable {
public:
    explicit Series(lp_handle handle) : Solvable(handle) {}

    void write_to(const std::string &path) { check(lp_add_output(handle_, path.c_str())); }
    std::string verdict() const { return text_of(lp_get_text, LP_TEXT_VERDICT); }
    // With its headings first.
    Grid results() const { return grid(LP_GRID_RESULTS); }
};

class Batch : public Series {
public:
    static Batch of_files(const std::vector<std::string> &paths, const std::string &sheet = "",
                          const std::string &range = "") {
        std::string lines;
        for (const std::string &path : paths) lines += path + '\n';
        return Batch(lp_batch_files(lines.c_str(), sheet.c_str(), range.c_str()));
    }

    explicit Batch(lp_handle handle) : Series(handle) {}

    // Adds a column such as "value:desks" or "price:*".
    void show(const std::string &figure) { check(lp_batch_show(handle_, figure.c_str())); }
};

// Owns a model. It can be moved, and not copied.
class Model : public detail::Solvable {
public:
    static Model maximize() { return Model(lp_new(LP_MAXIMIZE)); }
    static Model minimize() { return Model(lp_new(LP_MINIMIZE)); }
    static Model from_text(const std::string &text) { return Model(lp_load_text(text.c_str())); }
    static Model load(const std::string &path, const std::string &sheet = "", const std::string &range = "") {
        return Model(lp_load_sheet(path.c_str(), sheet.c_str(), range.c_str()));
    }

    // Takes over what a call returned: a handle, or an error to throw.
    explicit Model(lp_handle handle) : Solvable(handle) {}

    int32_t add_variable(const std::string &name, double cost, double lower = 0, double upper = HUGE_VAL) {
        int32_t index = check(lp_add_variables(handle_, 1, &cost, &lower, &upper));
        if (!name.empty()) check(lp_set_variable_name(handle_, index, name.c_str()));
        return index;
    }

    // Adds lower <= the sum of the terms <= upper.
    int32_t add_constraint(const std::string &name, const std::vector<Term> &terms, double lower, double upper) {
        std::vector<int32_t> indices;
        std::vector<double> values;
        for (const Term &term : terms) {
            indices.push_back(term.first);
            values.push_back(term.second);
        }
        const int32_t starts[] = {0, static_cast<int32_t>(terms.size())};
        int32_t index = check(lp_add_sparse_rows(handle_, 1, starts, indices.data(), values.data(), &lower, &upper));
        if (!name.empty()) check(lp_set_constraint_name(handle_, index, name.c_str()));
        return index;
    }

    void set_cost(int32_t index, double cost) { check(lp_set_cost(handle_, index, cost)); }
    void set_bounds(int32_t index, double lower, double upper) { check(lp_set_bounds(handle_, index, lower, upper)); }
    void set_kind(int32_t index, int32_t kind) { check(lp_set_kind(handle_, index, kind)); }
    void set_rhs(int32_t index, double rhs) { check(lp_set_rhs(handle_, index, rhs)); }

    std::vector<double> field(int32_t which) const {
        return detail::items<double>([&](double *to, int32_t room) { return lp_get_analysis(handle_, which, to, room); });
    }
    double objective() const { return field(LP_OBJECTIVE).at(0); }

    std::string variable_name(int32_t index) const { return text_of(lp_get_variable_name, index); }
    std::string constraint_name(int32_t index) const { return text_of(lp_get_constraint_name, index); }
    std::string text(int32_t which = LP_TEXT_SUMMARY) const { return text_of(lp_get_text, which); }
    void write_report(const std::string &path) const { check(lp_write_report(handle_, path.c_str())); }

    std::vector<Limit> conflict() const { return limits(LP_CONFLICT); }
    std::vector<Limit> relaxation() const { return limits(LP_RELAXATION); }

    // The sheet that explains the last answer. An optimum gets other plans and one-sided prices, by their options.
    Grid explain(int32_t alternates = 5) {
        set_option(LP_OPTION_ALTERNATES, alternates);
        set_option(LP_OPTION_ONE_SIDED, 1);
        check(lp_start_explaining(handle_));
        wait();
        return grid(LP_GRID_EXPLANATION);
    }

    // These three are yet to be run. With no path, the scenarios are in the model's own workbook.
    Batch batch(const std::string &path, const std::string &cells = "") const {
        return Batch(lp_batch_new(handle_, path.c_str(), cells.c_str()));
    }
    Batch batch_from_text(const std::string &table) const { return Batch(lp_batch_from_text(handle_, table.c_str())); }
    Series sweep(const std::string &axes, int32_t steps = 0) const {
        return Series(lp_sweep_new(handle_, axes.c_str(), steps));
    }

private:
    std::vector<Limit> limits(int32_t which) const {
        const std::vector<double> pairs = field(which);
        const int32_t width = check(lp_get_variable_count(handle_));
        std::vector<Limit> found;
        for (std::size_t at = 0; at < pairs.size(); at += 2) {
            const auto member = static_cast<int32_t>(pairs[at]);
            const double change = which == LP_RELAXATION ? pairs[at + 1] : 0;
            const bool is_constraint = member >= width;
            found.push_back(Limit{is_constraint, is_constraint ? member - width : member, pairs[at + 1] > 0, change});
        }
        return found;
    }
};

}  // namespace sheetlp

#endif
