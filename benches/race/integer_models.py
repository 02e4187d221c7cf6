"""Integer models of the shapes that people keep in sheets."""

from __future__ import annotations

import math
from itertools import combinations, permutations
from random import Random

from builder import Builder, ones


def packing(model: Builder, rng: Random, size: int) -> None:
    """Parcels go into the fewest of some identical vans."""
    weights = [rng.randint(18, 60) for _ in range(10 * size)]
    vans = [model.binary(1) for _ in range(5 * size)]
    loaded = [[model.binary() for _ in vans] for _ in weights]
    for parcel in loaded:
        model.equation(ones(parcel), 1)
    for van, load in zip(vans, zip(*loaded, strict=True), strict=True):
        model.row([*zip(load, weights, strict=True), (van, -100)], upper=0)


def coverage(model: Builder, rng: Random, size: int) -> None:
    """The cheapest stations that reach every district."""
    stations = [model.binary(rng.randint(10, 40)) for _ in range(100 * size)]
    for _ in range(60 * size):
        model.row(ones(rng.sample(stations, rng.randint(4, 12))), lower=1)


def allocation(model: Builder, rng: Random, size: int) -> None:
    """Jobs go to people with limited hours."""
    given = [[model.binary(rng.randint(10, 50)) for _ in range(30 * size)] for _ in range(3 + 2 * size)]
    for job in zip(*given, strict=True):
        model.equation(ones(job), 1)
    for person in given:
        hours = [rng.randint(5, 25) for _ in person]
        model.row(zip(person, hours, strict=True), upper=0.8 * sum(hours) // len(given))


def pipelines(model: Builder, rng: Random, size: int) -> None:
    """Links have a cost to build, and then one for what they carry."""
    demands = [rng.choice([0, 0, 5, 10, 20]) for _ in range(15 * size)]
    demands[0] = -sum(demands[1:])
    balances: list[list[tuple[int, float]]] = [[] for _ in demands]
    for start in range(len(demands)):
        for end in sorted({(start + 1) % len(demands), *rng.sample(range(len(demands)), 3)} - {start}):
            flow = model.variable(rng.randint(1, 5))
            model.row([(flow, 1), (model.binary(rng.randint(50, 200)), demands[0])], upper=0)
            balances[start].append((flow, -1))
            balances[end].append((flow, 1))
    for balance, demand in zip(balances, demands, strict=True):
        model.equation(balance, demand)


def projects(model: Builder, rng: Random, size: int) -> None:
    """The best projects within five yearly budgets."""
    costs = [[rng.randint(1, 100) for _ in range(5)] for _ in range(25 * size)]
    chosen = [model.binary(-(sum(cost) // 5 + rng.randint(1, 50))) for cost in costs]
    for year in zip(*costs, strict=True):
        model.row(zip(chosen, year, strict=True), upper=sum(year) // 3)


def workshop(model: Builder, rng: Random, size: int) -> None:
    """Jobs pass four machines, each in its own order, to be done soonest."""
    end, big = model.variable(1), 1000
    tasks: list[list[tuple[int, int]]] = [[] for _ in range(4)]
    for _ in range(3 + size):
        route = [(machine, model.variable(), rng.randint(2, 20)) for machine in rng.sample(range(4), 4)]
        for (machine, start, length), following in zip(route, [step[1] for step in route[1:]] + [end], strict=True):
            model.row([(following, 1), (start, -1)], lower=length)
            tasks[machine].append((start, length))
    for (first, first_length), (second, second_length) in (pair for on in tasks for pair in combinations(on, 2)):
        swapped = model.binary()
        model.row([(second, 1), (first, -1), (swapped, big)], lower=first_length)
        model.row([(first, 1), (second, -1), (swapped, -big)], lower=second_length - big)


def generators(model: Builder, rng: Random, size: int) -> None:
    """Power units are switched on and off over a day."""
    outputs: list[list[int]] = [[] for _ in range(24)]
    capacities = [rng.randint(50, 300) for _ in range(6 * size)]
    for capacity in capacities:
        price, idle, start_up = rng.randint(15, 40), rng.randint(100, 600), rng.randint(300, 2000)
        on, starts = [model.binary(idle) for _ in outputs], [model.binary(start_up) for _ in outputs]
        for hour, output in enumerate(outputs):
            output.append(model.variable(price))
            model.row([(output[-1], 1), (on[hour], -capacity)], upper=0)
            model.row([(output[-1], 1), (on[hour], -0.4 * capacity)], lower=0)
            model.row([(starts[hour], 1), (on[hour], -1), (on[hour - 1], 1)], lower=0)
            model.row([*ones(starts[hour - back] for back in range(3)), (on[hour], -1)], upper=0)
    for hour, output in enumerate(outputs):
        model.equation(ones(output), round(sum(capacities) * (0.55 - 0.3 * math.cos(hour * math.pi / 12))))


def cutting(model: Builder, rng: Random, size: int) -> None:
    """Rolls are cut to order, in some of many patterns."""
    widths = [rng.randint(110, 480) for _ in range(8 * size)]
    yields: list[list[tuple[int, float]]] = [[] for _ in widths]
    for number in range(15 * len(widths)):
        rolls, left = model.variable(1, whole=True), 1000
        for piece in dict.fromkeys([number % len(widths), *rng.sample(range(len(widths)), 6)]):
            if left >= widths[piece]:
                count = rng.randint(1, left // widths[piece])
                yields[piece].append((rolls, count))
                left -= count * widths[piece]
    for pieces in yields:
        model.row(pieces, lower=rng.randint(10, 90))


def shifts(model: Builder, rng: Random, size: int) -> None:
    """Staff get two weeks of shifts, with rest rules and wishes."""
    days = range(14)
    staff = [[[model.binary(rng.randint(0, 5)) for _ in range(3)] for _ in days] for _ in range(8 * size)]
    for person in staff:
        model.row(ones(shift for day in person for shift in day), 8, 10)
        for day in days:
            model.row(ones(person[day]), upper=1)
            model.row(ones([person[day - 1][2], *person[day][:2]]), upper=1)
            model.row(ones(shift for back in range(5) for shift in person[day - back]), upper=4)
    for day in days:
        for shift, need in enumerate([2, 2, 1]):
            model.row(ones(person[day][shift] for person in staff), lower=need * size)


def depots(model: Builder, rng: Random, size: int) -> None:
    """Five depots, each of limited size, serve towns whole."""
    towns = [(rng.random(), rng.random()) for _ in range(10 + 10 * size)]
    demands, opened = [rng.randint(1, 20) for _ in towns], [model.binary() for _ in towns]
    served = [[model.binary(round(100 * math.dist(town, depot))) for depot in towns] for town in towns]
    model.equation(ones(opened), 5)
    for town in served:
        model.equation(ones(town), 1)
    for depot, customers in zip(opened, zip(*served, strict=True), strict=True):
        model.row([*zip(customers, demands, strict=True), (depot, -(sum(demands) // 4))], upper=0)


def tour(model: Builder, rng: Random, size: int) -> None:
    """The shortest round trip, with Miller, Tucker and Zemlin's order variables."""
    towns = [(rng.random(), rng.random()) for _ in range(7 + 4 * size)]
    count = len(towns)
    legs = {(a, b): model.binary(round(100 * math.dist(towns[a], towns[b]))) for a, b in permutations(range(count), 2)}
    places = [model.variable(upper=count - 1) for _ in towns]
    for town in range(count):
        for end in (0, 1):
            model.equation(ones(leg for pair, leg in legs.items() if pair[end] == town), 1)
    for a, b in permutations(range(1, count), 2):
        model.row([(places[a], 1), (places[b], -1), (legs[a, b], count)], upper=count - 1)


def exams(model: Builder, rng: Random, size: int) -> None:
    """Exams go into the fewest sittings, with no student in two at once."""
    sittings = [model.binary(1) for _ in range(5 + size)]
    held = [[model.binary() for _ in sittings] for _ in range(6 + 8 * size)]
    for exam in held:
        model.equation(ones(exam), 1)
    for first, second in combinations(held, 2):
        if rng.random() < 0.35:
            for a, b, sitting in zip(first, second, sittings, strict=True):
                model.row([(a, 1), (b, 1), (sitting, -1)], upper=0)


SHAPES = [packing, coverage, allocation, pipelines, projects, workshop, generators, cutting, shifts, depots, tour, exams]
SIZES = [1, 2, 3]
