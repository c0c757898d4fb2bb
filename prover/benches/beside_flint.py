"""Time in FLINT each line that the benchmark `kernels` prints, and print both as a table.

It reads the lines from its input, so the two programs never run at once. It needs python-flint.
"""

import random
import sys
import time
from collections.abc import Callable
from typing import Any

import flint

PATIENCE = 0.1
PRIMES = {"GF(32003)": 32003, "GF(2^62-57)": 2**62 - 57}
EXTENSIONS = {"GF(2^16)": (2, 16), "GF(3^10)": (3, 10), "GF(32003^3)": (32003, 3)}

Work = Callable[[], object]


def monic(field: str, degree: int) -> Any:
    """A dense random polynomial, drawn as in the benchmark."""
    if field in PRIMES:
        p = PRIMES[field]
        return flint.nmod_poly([random.randrange(p) for _ in range(degree)] + [1], p)
    if field in EXTENSIONS:
        p, n = EXTENSIONS[field]
        k = flint.fq_default_ctx(p, n)
        coefficients = [k([random.randrange(p) for _ in range(n)]) for _ in range(degree)]
        return flint.fq_default_poly_ctx(k)([*coefficients, 1])
    return flint.fmpz_poly([random.randint(-9, 9) for _ in range(degree)] + [1])


def in_number_field(kernel: str, degree: int) -> Work:
    """An operation on elements, as polynomials modulo a random one."""
    modulus, a, b = (flint.fmpq_poly(monic("Z", n)) for n in (degree, degree - 1, degree - 1))
    return (lambda: a * b % modulus) if kernel == "field product" else (lambda: a.xgcd(modulus))


def counterpart(kernel: str, field: str, n: int) -> Work | None:
    """The same work in FLINT, if python-flint offers it."""
    if field == "Q(a)":
        return in_number_field(kernel, n)
    if field == "Z, Chebyshev":
        return flint.fmpz_poly.chebyshev_t(n).factor
    if field == "Q(a), cubic":
        return None
    a, b = monic(field, n), monic(field, n)
    match kernel:
        case "product":
            return lambda: a * b
        case "division":
            dividend = a * b + monic(field, n - 1)
            return lambda: divmod(dividend, b)
        case "gcd":
            common = monic(field, n // 2)
            first, second = (monic(field, n // 2) * common for _ in range(2))
            return lambda: first.gcd(second)
        case "shift":
            linear = flint.fmpz_poly([1, 1]) if field == "Z" else monic(field, 1)
            return lambda: a(linear) if field == "Z" else a.compose(linear)
        case "resultant" if field in PRIMES:
            return lambda: a.resultant(b)
        case "factoring":
            f = monic(field, 2 * n // 5) * monic(field, 3 * n // 5) if field == "Z" else a
            return lambda: f.factor()
    return None


def fastest(work: Work) -> float:
    """The seconds of the fastest of some runs."""
    start, times = time.perf_counter(), list[float]()
    while not times or time.perf_counter() - start < PATIENCE:
        run = time.perf_counter()
        work()
        times.append(time.perf_counter() - run)
    return min(times)


def main() -> None:
    """Print the table."""
    random.seed(1)
    lines = [line.split("\t") for line in sys.stdin.read().splitlines()]
    print("| Kernel | Field | Degree | Ours, ms | Times FLINT's |\n|---|---|--:|--:|--:|")
    for kernel, field, degree, seconds in lines:
        work = counterpart(kernel, field, int(degree))
        ratio = "" if work is None else f"{float(seconds) / fastest(work):.2f}"
        print(f"| {kernel} | {field} | {degree} | {float(seconds) * 1e3:.4g} | {ratio} |", flush=True)


if __name__ == "__main__":
    main()
