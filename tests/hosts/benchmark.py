"""Times the engines of Tools > Solver on a transport sheet, inside LibreOffice: benchmark.py [SIZE]

It uses dist/sheetlp.oxt. Run it with the Python that tests/hosts/run leaves in target/hosts/python/bin.
"""

import math
import sys
import time
from statistics import median

from office import ENGINE, started, transport

ROUNDS = {ENGINE: 9, "com.sun.star.comp.Calc.CoinMPSolver": 3, "com.sun.star.comp.Calc.LpsolveSolver": 3}


def main(size: int) -> None:
    seconds, optima = {}, []
    with started() as office:
        document = office.open()
        question = transport(document, size)
        for name, rounds in ROUNDS.items():
            used, elapsed = [], []
            for _ in range(rounds):
                engine = office.engine(name, document, question)
                before, start = office.processor_seconds(), time.perf_counter()
                engine.solve()
                elapsed.append(time.perf_counter() - start)
                used.append(office.processor_seconds() - before)
                optima.append(engine.ResultValue if engine.Success else math.nan)
            seconds[name] = median(used)
            print(
                f"{name:40} processor {median(used):7.3f} s, elapsed {median(elapsed):7.3f} s, optimum {optima[-1]:g}"
            )
    if not all(math.isclose(optimum, optima[0]) for optimum in optima):
        sys.exit("The engines do not agree.")
    ours = seconds.pop(ENGINE)
    print(
        f"{size} by {size}: {min(seconds.values()) / ours:.0f} times as fast as the faster built-in engine, by processor time"
    )


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 60)
