"""Hands flat arrays to a compiled sweep, and runs it on threads."""

import math
import os
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy import empty, ndarray

from .._base.arguments import Array, Operand, Shape
from .._base.errors import input_error
from .._ext.core import BLOCK, Sweep, state_layout

RECORD = np.asarray(state_layout()).dtype

_RECORD_DOUBLES = RECORD.itemsize // 8
MIN_FOR_THREADS = 4 * BLOCK
LARGEST_SHARE = 16 * BLOCK
QUIET_SECONDS = 1.0  # a sweep shorter than this shows no progress bar unless asked


def flat(values: Operand, shape: Shape) -> Any:
    """One value for all points, or one for each."""
    if type(values) is float:
        return values
    if values.size != 1 and values.shape != shape:
        values = np.broadcast_to(values, shape)
    return values.reshape(-1)


def flat_rows(rows: Array, shape: Shape) -> Array:
    """The same for an array whose last axis is not the points'."""
    if rows.ndim == 1:
        return rows
    if rows.shape[:-1] != shape:
        rows = np.broadcast_to(rows, (*shape, rows.shape[-1]))
    return np.ascontiguousarray(rows).reshape(-1, rows.shape[-1])


def allocate(shape: Shape, species: int) -> tuple[Any, Array]:
    """Room for the states and the compositions of a sweep."""
    if not shape:
        return ndarray((), RECORD, empty(_RECORD_DOUBLES)), empty(species)
    try:  # empty(shape, RECORD) would spend a microsecond on the fields
        return ndarray(shape, RECORD, empty((*shape, _RECORD_DOUBLES))), empty((*shape, species))
    except MemoryError:
        size = math.prod(shape) * (RECORD.itemsize + 8 * species) / 1e9
        raise input_error("equilibrium.out_of_memory", states=math.prod(shape), size=size) from None


def allocate_pair(shape: Shape, species: int) -> tuple[tuple[Any, Array], tuple[Any, Array]]:
    """Room for two stations, in one block.

    glibc gives back to the system what is freed beyond twice its largest block. With three blocks of one size, each
    rocket sweep would spend a third of its time on taking those pages again.
    """
    if not shape:
        return allocate(shape, species), allocate(shape, species)
    records, moles = allocate((2, *shape), species)
    return (records[0], moles[0]), (records[1], moles[1])


def run(sweep: Sweep, threads: int | None, progress: bool | None) -> None:
    points = sweep.points
    if points < MIN_FOR_THREADS and not progress:
        sweep.run(0, points)
        return
    import threading  # here, to spare a deck's start-up

    threads = min(threads or _cores(), -(-points // BLOCK))
    # Shares are small enough that no thread idles long at the end.
    share = max(BLOCK, min(LARGEST_SHARE, points // (16 * threads) // BLOCK * BLOCK))
    starts = iter(range(0, points, share))
    errors: list[BaseException] = []

    def work(report: Callable[[int], None]) -> None:
        try:
            for start in starts:
                if sweep.cancelled:
                    return
                sweep.run(start, start + share)
                report(min(start + share, points))
        except BaseException as error:
            sweep.cancelled = True
            errors.append(error)

    others = [threading.Thread(target=work, args=(lambda done: None,)) for _ in range(threads - 1)]
    bar = _Progress(points, progress)
    try:
        for thread in others:
            thread.start()
        work(bar.show)
        for thread in others:
            thread.join()
    finally:
        sweep.cancelled = True
        bar.close(finished=not errors)
    if errors:
        raise errors[0]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Progress:
    """tqdm's bar, opened only once a sweep has proved long."""

    def __init__(self, points: int, wanted: bool | None) -> None:
        self.points = points
        self.bar: Any = None
        on_terminal = wanted is None and sys.stderr is not None and sys.stderr.isatty()
        self.due = 0.0 if wanted else time.monotonic() + QUIET_SECONDS if on_terminal else math.inf

    def show(self, done: int) -> None:
        if self.bar is not None:
            self.bar.update(done - self.bar.n)
        elif time.monotonic() >= self.due:
            from tqdm import tqdm

            self.bar = tqdm(total=self.points, initial=done, unit=" points", unit_scale=True)

    def close(self, finished: bool) -> None:
        if finished and (self.bar is not None or self.due == 0.0):  # other threads may have done all the work
            self.show(self.points)
        if self.bar is not None:
            self.bar.close()
