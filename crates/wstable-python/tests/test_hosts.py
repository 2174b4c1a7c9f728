"""Importing and using the package leaves Python, Sage and SymPy as they were."""

import subprocess
import sys

# It runs in a process of its own, since other tests have imported the package already.
SCRIPT = """
import __main__, builtins, locale, os, random, resource, signal, sys, warnings
import sympy, sympy.core.random
from passagemath_singular import GF, PolynomialRing, ZZ, set_random_seed
from sage.repl.user_globals import set_globals

set_globals(globals())
x, y, t = PolynomialRing(GF(101), "x, y, t").gens()
a, b = sympy.symbols("a, b")


def state():
    status = open("/proc/self/status").readlines() if sys.platform == "linux" else []
    return {
        "names": {name: id(value) for space in (__main__, builtins) for name, value in vars(space).items()},
        "handlers": [signal.getsignal(number) for number in signal.valid_signals()],
        # Python does not know of those that a native module sets. The C library takes the signals from 32 on.
        "native handlers": [int(row.split()[1], 16) % 2**31 for row in status if row[:6] in ("SigCgt", "SigIgn")],
        "draws": (random.getstate(), sympy.core.random.rng.getstate()),
        "warnings": (list(warnings.filters), warnings.showwarning),
        "interpreter": (sys.getrecursionlimit(), sys.getswitchinterval(), list(sys.path), sys.displayhook),
        "digits": getattr(sys, "get_int_max_str_digits", int)(),
        "process": (dict(os.environ), os.getcwd(), locale.setlocale(locale.LC_ALL)),
        "limits": [resource.getrlimit(kind) for kind in (resource.RLIMIT_AS, resource.RLIMIT_NOFILE)],
    }


def use():
    import pickle, wstable

    for given in ("x^2 - y*t, y^2", [x**2 - y * t, y**2], [sympy.Poly(a**2 - b**2, modulus=7)], [a * b, b**3]):
        ideal = pickle.loads(pickle.dumps(wstable.Ideal(given, variables="x, y, t" if type(given) is str else None)))
        ideal.summary(), ideal.gin().to_sage(), ideal.initial().to_sympy()
        ideal.hilbert().to_sage(), ideal.hilbert().to_sympy()
    wstable.Ideal([x - y**2], grading=[2, 1, 1]).to_sage()
    wstable.Ideal("x_1200^1200").closure(count=True)


def main():
    set_random_seed(1)
    draw = ZZ.random_element(2**64)
    set_random_seed(1)
    before = state()
    use()
    print([key for key, value in state().items() if value != before[key]], ZZ.random_element(2**64) == draw)


main()
"""


def test_nothing_of_the_host_changes() -> None:
    run = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True)
    assert run.stdout == "[] True\n", run.stderr
