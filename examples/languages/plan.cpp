// Desks and chairs, solved again with more wood. CMakeLists.txt builds it.

#include <iostream>

#include <sheetlp.hpp>

static void solve(sheetlp::Model &model) {
    model.solve();
    auto values = model.field(LP_VALUE);
    std::cout << "profit " << model.objective() << " from " << values[0] << ' ' << model.variable_name(0) << " and "
              << values[1] << ' ' << model.variable_name(1) << '\n';
}

int main() try {
    auto model = sheetlp::Model::maximize();
    auto desks = model.add_variable("desks", 8), chairs = model.add_variable("chairs", 5);
    model.add_constraint("labour", {{desks, 2}, {chairs, 1}}, -HUGE_VAL, 1000);
    auto wood = model.add_constraint("wood", {{desks, 3}, {chairs, 4}}, -HUGE_VAL, 2400);
    solve(model);
    model.set_rhs(wood, 2500);
    solve(model);
} catch (const sheetlp::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
