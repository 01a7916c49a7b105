"""Keeps OpenBLAS or MKL on one thread while the solver works.

Its threads wait for each other by spinning. On the solver's many small blocks they gain nothing,
and when another program takes a core they make a solve up to twenty times as slow.
"""

from __future__ import annotations

import ctypes
import os
import re
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import product
from typing import Any

import scipy.linalg  # noqa: F401  (loads the modules below)

# Wheels of NumPy and SciPy each bring their own copy, under their own names.
_MODULES = ("numpy.linalg._umath_linalg", "scipy.linalg._fblas")
_NAMES = [  # of the functions that get and set the count
    tuple(f"{prefix}openblas_{verb}_num_threads{suffix}" for verb in ("get", "set"))
    for prefix, suffix in product(("", "scipy_"), ("", "64_"))
]
_NAMES.append(("MKL_Get_Max_Threads", "MKL_Set_Num_Threads"))
_BLAS_FILE = re.compile(r"(blas|mkl_rt)[^\\/]*$", re.IGNORECASE)
_MOST_LIBRARIES, _LONGEST_PATH = 4096, 32768

_lock = threading.Lock()
_saved: list[list[int]] = []  # one entry for each open block; the first has the user's counts
if hasattr(os, "register_at_fork"):  # a copy must not begin with another thread's hold on it
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release
    )


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """Does nothing with another BLAS, such as Apple's."""
    with _lock:
        _saved.append([get_count() for get_count, _ in _controls()])
        for _, set_count in _controls():
            set_count(1)
    try:
        yield
    finally:
        with _lock:
            for (_, set_count), count in zip(_controls(), _saved.pop(), strict=True):
                set_count(count)


@cache
def _controls() -> list[tuple[Callable[[], int], Callable[[int], None]]]:
    found: list[tuple[Callable[[], int], Callable[[int], None]]] = []
    for path, (getter, setter) in product(_libraries(), _NAMES):
        try:
            library = ctypes.CDLL(path)
            found.append((library[getter], library[setter]))
        except (AttributeError, OSError):
            continue
    return found


def _libraries() -> list[str]:
    """Windows looks for a symbol in one library alone, and not in those that it has loaded."""
    if sys.platform == "win32":
        return list(filter(_BLAS_FILE.search, _loaded_libraries(ctypes.WinDLL("kernel32"))))
    files = (getattr(sys.modules.get(module), "__file__", None) for module in _MODULES)
    return [file for file in files if file]


def _loaded_libraries(kernel: Any) -> Iterator[str]:
    handles, filled = (ctypes.c_void_p * _MOST_LIBRARIES)(), ctypes.c_uint32()
    this_process, path = ctypes.c_void_p(-1), ctypes.create_unicode_buffer(_LONGEST_PATH)
    kernel.K32EnumProcessModules(
        this_process, handles, ctypes.sizeof(handles), ctypes.byref(filled)
    )
    for handle in handles[: filled.value // ctypes.sizeof(ctypes.c_void_p)]:
        if kernel.GetModuleFileNameW(ctypes.c_void_p(handle), path, _LONGEST_PATH):
            yield path.value
