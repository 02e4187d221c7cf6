// The C++ header: who owns a handle, and what a failure throws.

#include <cassert>
#include <type_traits>

#include <sheetlp.hpp>

using sheetlp::Model;

static_assert(!std::is_copy_constructible<Model>::value, "a handle has one owner");

int main() {
    lp_handle first, second;
    {
        Model model = Model::from_text("max: 8a + 5b; wood: 2a + b <= 100; b <= 30;"), other = Model::minimize();
        first = model.get();
        second = other.get();
        other = std::move(model);
        assert(other.get() == first && lp_solve(second) == LP_ERROR_HANDLE);
        other.start();
        assert(other.wait() == LP_OPTIMAL && other.objective() == 430 && other.constraint_name(0) == "wood");
        assert(other.text(LP_TEXT_VERDICT).find("430") != std::string::npos && !sheetlp::version().empty());
    }
    assert(lp_solve(first) == LP_ERROR_HANDLE);
    try {
        Model::load("absent.xlsx");
    } catch (const sheetlp::Error &error) {
        assert(error.code() == LP_ERROR_IO && std::string(error.what()) == "absent.xlsx does not exist.");
        return 0;
    }
    return 1;
}
