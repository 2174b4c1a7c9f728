"""The `wstable` program, which the wheel installs.

Macaulay2 starts it for every call, so it loads only the native module, and not the package around that.
"""

import os
import signal
import sys
from importlib.machinery import PathFinder


def main() -> int:
    # Python would only note a Ctrl-C, and act on it once the program had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    found = PathFinder.find_spec("wstable._native", [os.path.join(os.path.dirname(__path__[0]), "wstable")])
    if found is None or found.loader is None or (native := found.loader.create_module(found)) is None:
        sys.exit("error: wstable is not installed in full")
    found.loader.exec_module(native)
    return int(native.run_program(["wstable", *sys.argv[1:]]))
