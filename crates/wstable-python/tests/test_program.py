"""The wheel's program, and each answer against what that writes."""

import os
import pickle
import re
import shutil
import signal
import subprocess
import sysconfig
import time

import pytest
import wstable
from wstable import Ideal

PROGRAM = shutil.which("wstable", path=sysconfig.get_path("scripts"))
SCRIPT = "R = QQ[x,y]; J = ideal(x); I = ideal(x^2, x*y, y^3)"


def run(*arguments):
    return subprocess.run([PROGRAM, *arguments], capture_output=True, text=True, timeout=60)


QUESTIONS = [
    ("hilbert --values 3 --all-forms --grading 2,3", {"values": 3, "all_forms": True, "grading": [2, 3]}),
    ("betti --multigraded --all-characteristics", {"multigraded": True, "all_characteristics": True}),
    ("gin --order lex --seed 5 --characteristic 3", {"order": "lex", "seed": 5, "characteristic": 3}),
    ("closure --count -w 5,1", {"count": True, "weights": (5, 1)}),
    ("is-stable --eliahou-kervaire", {"eliahou_kervaire": True}),
    ("is-stable -w 5,1", {"weights": "5,1"}),
    ("decompose --primary", {"primary": True}),
    ("dual --bound 3,4", {"bound": (3, 4)}),
    ("segment --kind reg", {"kind": "reg"}),
    ("power -k 2 --minimal-primes", {"k": 2, "minimal_primes": True}),
    ("lex --test", {"test": True}),
]
OTHERS = {"intersect", "product", "sum", "power", "catalan", "fan", "enumerate", "graph", "completions", "help"}


def commands():
    return re.findall(r"^  ([a-z][a-z-]+)  +[A-Z]", run("--help").stdout, flags=re.MULTILINE)


def test_every_command_on_an_ideal_has_the_json_of_the_program():
    plain = [(name, {}) for name in commands() if name not in OTHERS]
    assert len(plain) >= 24
    for line, options in plain + QUESTIONS:
        answer = getattr(Ideal(SCRIPT, ideal="I"), line.split()[0].replace("-", "_"))(**options)
        expected = run(*line.split(), SCRIPT, "--ideal", "I", "--format", "json").stdout
        assert answer.json() + "\n" == expected, line
        assert answer.exact == ('"exact":false' not in expected), line
        assert repr(answer)
        if not isinstance(answer, wstable.Lazy):
            assert pickle.loads(pickle.dumps(answer)).json() == answer.json(), line


@pytest.mark.parametrize(
    ("line", "ask"),
    [
        ("intersect x,y y^2", lambda: Ideal("x,y").intersect(Ideal("y^2"))),
        ("product x,y y^2 -c -w 2,1", lambda: Ideal("x,y").product("y^2", closure=True, weights=[2, 1])),
        ("catalan y^2 -w 2,1", lambda: Ideal("y^2", weights=[2, 1]).catalan()),
        ("tree y^2 --depth 3", lambda: Ideal("y^2").tree(depth=3)),
        ("fan --degrees 2,2,2", lambda: wstable.fan(degrees=[2, 2, 2])),
        ("fan --points 4 --vars a,b", lambda: wstable.fan(points=4, variables="a,b")),
        ("graph -n 4 --hilbert-polynomial 4*t", lambda: wstable.graph(n=4, hilbert_polynomial="4*t")),
        ("lex --hilbert-function 1,3,4,...", lambda: wstable.lex(hilbert_function=[1, 3, 4, ...])),
        ("enumerate -n 3 --colength 7 --part 1/2", lambda: wstable.enumerate_ideals(n=3, colength=7, part=(1, 2))),
        ("enumerate -n 3 --colength 9 --count", lambda: wstable.enumerate_ideals(n=3, colength=9, count=True)),
        ("enumerate -w 2,1 --colength 1", lambda: next(wstable.enumerate_ideals(weights=[2, 1], colength=1))),
    ],
)
def test_so_have_the_others(line, ask):
    assert ask().json() + "\n" == run(*line.split(), "--format", "json").stdout


def test_the_program_has_its_exit_codes():
    assert [run("is-stable", ideal).returncode for ideal in ("x", "y", "x^")] == [0, 1, 2]
    assert run("--version").stdout.split() == ["wstable", wstable.__version__]


@pytest.mark.skipif(os.name != "posix", reason="it sends a signal")
def test_ctrl_c_ends_the_program():
    with subprocess.Popen([PROGRAM, "closure", "x_30^30"], stdout=subprocess.PIPE) as process:
        process.stdout.read(1)
        time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=20) == -signal.SIGINT
