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

// Owns a model. It can be moved, and not copied.
class Model {
public:
    static Model maximize() { return Model(lp_new(LP_MAXIMIZE)); }
    static Model minimize() { return Model(lp_new(LP_MINIMIZE)); }
    static Model from_text(const std::string &text) { return Model(lp_load_text(text.c_str())); }
    static Model load(const std::string &path, const std::string &sheet = "", const std::string &range = "") {
        return Model(lp_load_sheet(path.c_str(), sheet.c_str(), range.c_str()));
    }

    // Takes over what a call returned: a handle, or an error to throw.
    explicit Model(lp_handle handle) : handle_(check(handle)) {}
    Model(Model &&other) noexcept : handle_(other.handle_) { other.handle_ = 0; }
    Model &operator=(Model other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~Model() {
        if (handle_ > 0) lp_free(handle_);
    }

    lp_handle get() const noexcept { return handle_; }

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
    void set_option(int32_t option, double value) { check(lp_set_option(handle_, option, value)); }

    int32_t solve() { return check(lp_solve(handle_)); }
    void start() { check(lp_start(handle_)); }
    int32_t wait(int32_t milliseconds = -1) { return check(lp_wait(handle_, milliseconds)); }
    void stop() { check(lp_stop(handle_)); }

    std::vector<double> field(int32_t which) const {
        return detail::items<double>([&](double *to, int32_t room) { return lp_get_analysis(handle_, which, to, room); });
    }
    double objective() const { return field(LP_OBJECTIVE).at(0); }

    std::string variable_name(int32_t index) const { return text_of(lp_get_variable_name, index); }
    std::string constraint_name(int32_t index) const { return text_of(lp_get_constraint_name, index); }
    std::string text(int32_t which = LP_TEXT_SUMMARY) const { return text_of(lp_get_text, which); }
    void write_report(const std::string &path) const { check(lp_write_report(handle_, path.c_str())); }

private:
    template <typename Call>
    std::string text_of(Call call, int32_t number) const {
        return detail::text([&](char *to, int32_t room) { return call(handle_, number, to, room); });
    }

    lp_handle handle_;
};

}  // namespace sheetlp

#endif
