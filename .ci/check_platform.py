"""Says so if constraints.txt has no wheels for this Python, before pip tries to compile them.

It has to run on a Python that is too old, so it keeps to old syntax.
"""

import platform
import sys

OLDEST, NEWEST = (3, 11), (3, 13)  # environment.yml has the same range
GLIBC = (2, 28)
MACHINES = {("Linux", "x86_64"), ("Linux", "aarch64"), ("Darwin", "arm64")}


def obstacle(python: tuple, system: str, machine: str, libc: tuple) -> str:
    """Empty if there is none."""
    if not OLDEST <= python <= NEWEST:
        return (
            "this is Python {}.{}, and the versions in constraints.txt need {}.{} to {}.{}. "
            "Name another, as in: make PYTHON=python{}.{}"
        ).format(*python, *OLDEST, *NEWEST, *NEWEST)
    if (system, machine) == ("Darwin", "x86_64"):
        return (
            "numba has no wheels for Intel Macs. If this Mac has an Apple processor, use a Python "
            "built for arm64; otherwise use Linux in a virtual machine"
        )
    if (system, machine) not in MACHINES:
        return (
            f"constraints.txt has no wheels for {system} on {machine}. It has them for Linux on "
            "x86-64 or ARM, which includes WSL on Windows, and for Macs with Apple processors"
        )
    if system == "Linux" and (libc[0] != "glibc" or tuple(map(int, libc[1].split("."))) < GLIBC):
        return "the wheels of numba and NumPy need a Linux with glibc {}.{} or later".format(*GLIBC)
    return ""


if __name__ == "__main__":
    here = sys.version_info[:2], platform.system(), platform.machine(), platform.libc_ver()
    found = obstacle(*here)
    sys.exit(f"colourbench cannot be installed: {found}." if found else 0)
