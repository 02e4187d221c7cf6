"""Linear models of the shapes that people keep in sheets. The non-zeros grow about in step with `size`."""

from __future__ import annotations

import math
from random import Random

from builder import Builder, ones


def shipping(model: Builder, rng: Random, size: int) -> None:
    """Plants supply customers at a cost by distance."""
    side = round(20 * math.sqrt(size))
    plants, customers = ([(rng.random(), rng.random()) for _ in range(count)] for count in (side, 2 * side))
    sent = [[model.variable(round(100 * math.dist(plant, customer), 2)) for customer in customers] for plant in plants]
    for row in sent:
        model.row(ones(row), upper=rng.randint(100, 140))
    for column in zip(*sent, strict=True):
        model.row(ones(column), lower=rng.randint(20, 80))


def inventory(model: Builder, rng: Random, size: int) -> None:
    """Products share machines over two years, with stock and overtime."""
    months, machines = range(24), 3 + size // 2
    loads: dict[tuple[int, int], list[tuple[int, float]]] = {}
    for _ in range(8 * size):
        hours = {machine: round(rng.uniform(0.5, 3), 1) for machine in rng.sample(range(machines), 2)}
        before: list[tuple[int, float]] = []
        for month in months:
            made, stock = model.variable(rng.randint(10, 14)), model.variable(round(rng.uniform(0.2, 1), 2), 300)
            model.equation([*before, (made, 1), (stock, -1)], round(rng.randint(30, 70) * (1.3 + math.sin(month / 2))))
            before = [(stock, 1)]
            for machine, hour in hours.items():
                loads.setdefault((machine, month), []).append((made, hour))
    for load in loads.values():
        model.row([*load, (model.variable(9), -1)], upper=70 * sum(hour for _, hour in load))


def feed_mix(model: Builder, rng: Random, size: int) -> None:
    """One recipe from many ingredients, within limits on thirty nutrients."""
    shares = [model.variable(round(rng.uniform(1, 9), 2), 0.1) for _ in range(60 * size)]
    model.equation(ones(shares), 1)
    for _ in range(30):
        unit = 10 ** rng.randint(-2, 2)
        model.row([(share, round(rng.random() ** 2, 3) * unit) for share in shares], 0.34 * unit, 0.38 * unit)


def curve_fit(model: Builder, rng: Random, size: int) -> None:
    """A regression with the least absolute error."""
    weights = [model.variable(lower=-math.inf) for _ in range(12)]
    for _ in range(80 * size):
        point = [round(rng.gauss(0, 1), 3) for _ in weights]
        errors = [(model.variable(1), 1), (model.variable(1), -1)]
        model.equation([*zip(weights, point, strict=True), *errors], round(sum(point) + rng.gauss(0, 2), 3))


def freight(model: Builder, rng: Random, size: int) -> None:
    """Six goods share the links of a road network."""
    towns = 20 * size
    links = [(town, (town + step) % towns) for town in range(towns) for step in (1, -1, rng.randint(2, 15))]
    costs = [rng.randint(1, 20) for _ in links]
    flows = [[model.variable(cost) for cost in costs] for _ in range(6)]
    for link in zip(*flows, strict=True):
        model.row(ones(link), upper=rng.randint(20, 60))
    for good in flows:
        balances: list[list[tuple[int, float]]] = [[(model.variable(200), 1)] for _ in range(towns)]
        for (start, end), flow in zip(links, good, strict=True):
            balances[start].append((flow, -1))
            balances[end].append((flow, 1))
        for balance in balances:
            model.row(balance, lower=-90 if rng.random() < 0.1 else rng.randint(0, 9))


def cash_flow(model: Builder, rng: Random, size: int) -> None:
    """Bonds are bought so that their payments meet each month's liabilities."""
    months = 120
    incomes: list[list[tuple[int, float]]] = [[] for _ in range(months)]
    for _ in range(100 * size):
        end, coupon = rng.randrange(months), round(rng.uniform(0.5, 3), 2)
        bond = model.variable(round(100 - 0.25 * end + coupon * end / 7 + rng.random(), 2), 40)
        incomes[end].append((bond, 100 + coupon))
        for month in range(end - 6, -1, -6):
            incomes[month].append((bond, coupon))
    kept = [model.variable(1)] + [model.variable() for _ in range(months)]
    for month, income in enumerate(incomes):
        model.equation([*income, (kept[month], 1.001), (kept[month + 1], -1)], rng.randint(500, 3000) * size)


def product_mix(model: Builder, rng: Random, size: int) -> None:
    """The most profit from scarce resources, each product using a few."""
    uses: list[list[tuple[int, float]]] = [[] for _ in range(25 * size)]
    for _ in range(100 * size):
        needs = {resource: rng.randint(1, 9) for resource in rng.sample(range(len(uses)), 5)}
        product = model.variable(-round(sum(needs.values()) * rng.uniform(0.8, 1.2), 2))
        for resource, amount in needs.items():
            uses[resource].append((product, amount))
    for use in uses:
        model.row(use, upper=rng.randint(200, 900))


SHAPES = [shipping, inventory, feed_mix, curve_fit, freight, cash_flow, product_mix]
SIZES = [1, 4, 10, 40]
