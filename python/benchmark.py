"""Times the Python package. `docs/benchmark.md` has the commands and the figures."""

import argparse
import json
import multiprocessing
import resource
import signal
import statistics
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from multiprocessing.connection import Connection
from typing import Any

import unibranch

CALLS = 2000
KUO = "(y^2 - x^3)^2 - x^7"


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def sage_ring(field: str) -> Any:
    """The polynomials in x and y over Q or GF(p)."""
    sage = import_module("sage.all__sagemath_schemes")
    return sage.PolynomialRing(sage.QQ if field == "Q" else sage.GF(int(field[3:-1])), "x, y")


def small_calls() -> dict[str, Callable[[], object]]:
    calls: dict[str, Callable[[], object]] = {
        "`prove`, a cusp": partial(unibranch.prove, "y^2 - x^3"),
        "`prove`, Kuo's curve over GF(2)": partial(unibranch.prove, KUO, field=2),
        "`prove`, Kuo's curve over Q with `type`": partial(unibranch.prove, KUO, type=True),
        "`singularities`, a nodal cubic": partial(unibranch.singularities, "y^2 - x^2 - x^3"),
    }
    rings = {
        "sage": lambda: sage_ring("Q").gens(),
        "sympy": lambda: import_module("sympy").symbols("x y"),
        "flint": lambda: import_module("flint").fmpq_mpoly_ctx.get(("x", "y")).gens(),
    }
    for system in filter(find_spec, rings):
        x, y = rings[system]()
        calls[f"`prove`, a cusp from `{system}`"] = partial(unibranch.prove, y**2 - x**3)
    return calls


def time_calls() -> None:
    print("| Call | Median, ms |\n|---|--:|")
    for name, call in small_calls().items():
        print(f"| {name} | {1e3 * statistics.median(seconds(call) for _ in range(CALLS)):.2f} |", flush=True)

    def pool(threads: int) -> None:
        with ThreadPoolExecutor(threads) as executor:
            list(executor.map(partial(unibranch.branches, terms=100), [KUO + " - x^8"] * 100))

    cores = multiprocessing.cpu_count()
    one, many = (min(seconds(partial(pool, threads)) for _ in range(3)) for threads in (1, cores))
    print(f"\n100 calls of `branches` take {one:.2f} s in one thread, and {many:.2f} s in {cores}.")


def report(work: Callable[[], object], limit: int, pipe: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))
    start = time.process_time()
    answer = work()
    pipe.send((answer, time.process_time() - start))


def in_child(work: Callable[[], object], limit: int) -> tuple[object, float]:
    """The answer and its processor time in a forked process, which is ended at the limit."""
    ours, theirs = multiprocessing.Pipe()
    child = multiprocessing.get_context("fork").Process(target=report, args=(work, limit, theirs))
    child.start()
    theirs.close()
    try:
        answer, spent = ours.recv()
        return answer, spent
    except EOFError:
        child.join()
        return "late" if child.exitcode == -signal.SIGKILL else "failed", limit
    finally:
        child.kill()
        child.join()


def race(limit: int) -> None:
    curve_of = import_module("sage.all__sagemath_schemes").Curve
    sides: list[Callable[[Any], object]] = [
        lambda curve: unibranch.singularities(curve).genus,
        lambda curve: int(curve.genus()),
    ]
    print("| Curve | Degree | Ours, ms | Sage, ms | Ratio |\n|---|--:|--:|--:|--:|")
    ratios, unfinished = [], 0
    for row in map(json.loads, sys.stdin):
        ring, genus = sage_ring(row["field"]), row["expect"]["genus"]
        # What either side loads for its first curve over a field is not timed.
        for side in sides:
            side(curve_of(ring("y^2 - x^3")))
        f = ring(row["ideal"][0])
        (found, ours), (answer, theirs) = (in_child(partial(side, curve_of(f)), limit) for side in sides)
        if found != genus:
            sys.exit(f"{row['id']}: the genus is {genus}, not {found}")
        if answer == genus:
            ratios.append(theirs / ours)
            cells = f"{1e3 * theirs:.0f} | {theirs / ours:.1f}"
        else:
            unfinished += 1
            cells = f"{answer if isinstance(answer, str) else 'wrong'} |"
        print(f"| {row['id']} | {f.degree()} | {1e3 * ours:.1f} | {cells} |", flush=True)
    print(f"\nSage has the genus of {len(ratios)} of {len(ratios) + unfinished} curves within {limit:g} s each.")
    if ratios:
        mean = statistics.geometric_mean(ratios)
        print(f"On those the ratio is from {min(ratios):.1f} to {max(ratios):.0f}, with geometric mean {mean:.0f}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("calls", help="the cost of a small call, and the gain from threads")
    beside = commands.add_parser("sage", help="singularities beside Sage's genus, on JSON Lines from standard input")
    beside.add_argument("--limit", type=int, default=5, help="the processor seconds for one curve")
    arguments = parser.parse_args()
    if arguments.command == "calls":
        time_calls()
    else:
        race(arguments.limit)


if __name__ == "__main__":
    main()
