"""Desks and chairs from lists, solved again with more wood."""

from sheetlp import Model, Sense


def solve(model: Model) -> None:
    model.solve()
    desks, chairs = model.values
    print(f"profit {model.objective:.0f} from {desks:.0f} desks and {chairs:.0f} chairs")


with Model.new(Sense.MAXIMIZE) as plan:
    plan.add_variables([8, 5])
    plan.add_dense_rows([[2, 1], [3, 4]], upper=[1000, 2400])
    solve(plan)
    plan.set_rhs(1, 2500)
    solve(plan)
