// The C++ header: who owns a handle, what a failure throws, and its batches and explanations.

#include <cassert>
#include <type_traits>

#include <sheetlp.hpp>

using sheetlp::Model;

static_assert(!std::is_copy_constructible<Model>::value, "a handle has one owner");

static void what_if_and_why() {
    Model model = Model::from_text("max: 10a + 5b; wood: 2a + b <= 100;");
    sheetlp::Batch batch = model.batch_from_text("case,rhs:wood\nmore,110\ntypo,x");
    batch.show("price:wood");
    assert(batch.solve() == LP_FINISHED && batch.verdict() == "Of 2: 1 optimal, 1 failed." && batch.warnings().empty());
    const sheetlp::Grid rows = batch.results();
    assert(rows[1][0].text == "more" && rows[1][2].number == 550 && rows[2][3].kind == LP_CELL_EMPTY);
    assert(rows[2][4].text.find("is not a number") != std::string::npos);
    batch = sheetlp::Batch::of_files({"models.xlsx", "bakery.xlsx"});
    assert(batch.solve() == LP_FINISHED && batch.results().size() == 5);
    sheetlp::Series sweep = model.sweep("rhs:wood=0..10", 1);
    assert(sweep.solve() == LP_FINISHED && sweep.results()[2][2].number == 50);

    assert(model.solve() == LP_OPTIMAL && model.explain()[0][0].text == "Why");
    assert(model.field(LP_OTHER_PLANS).size() == 2);
    model.set_rhs(0, -7);
    assert(model.solve() == LP_INFEASIBLE && model.conflict().size() == 3);
    const sheetlp::Limit cure = model.relaxation().at(0);
    assert(cure.is_constraint && cure.index == 0 && cure.is_upper && cure.change == 7);
}

int main() {
    what_if_and_why();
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
