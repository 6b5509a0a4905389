"""Prints the table of ratios from pytest-benchmark's JSON, and draws it: `ratios.py RESULTS.json PLOT.png`."""

import json
import sys
from collections import defaultdict
from pathlib import Path

from matplotlib.figure import Figure


def read(path):
    """By workload and code, the best µs a point with the run's notes; and the other benchmarks."""
    workloads, others = defaultdict(dict), []
    for run in json.loads(Path(path).read_text())["benchmarks"]:
        notes = run["extra_info"]
        if "workload" in notes:
            workloads[notes["workload"]][notes["code"]] = notes | {"time": 1e6 * run["stats"]["min"] / notes["points"]}
        else:
            others.append(run)
    return workloads, others


def compare(codes):
    """pycea's run, and the fastest peer's if there is one."""
    peers = [run for code, run in codes.items() if code != "pycea"]
    return codes["pycea"], min(peers, key=lambda run: run["time"], default=None)


def print_tables(workloads, others):
    print("| Workload | pycea, µs a point | Fastest peer | Its µs a point | Ratio | Floor | Its failures |")
    print("|---|--:|---|--:|--:|--:|--:|")
    for name, codes in workloads.items():
        ours, peer = compare(codes)
        theirs = f"{peer['code']} | {peer['time']:.0f} | {peer['time'] / ours['time']:.3g}" if peer else "none | | "
        print(
            f"| {name} | {ours['time']:.3g} | {theirs} | {ours['floor'] or ''} | {peer['failures'] if peer else ''} |"
        )
    print("\n| Benchmark | Result |\n|---|--:|")
    for run in others:
        peak = run["extra_info"].get("peak_bytes")
        name = run["name"].removeprefix("test_").replace("_", " ") + (f", peak {peak / 1e9:.2f} GB" if peak else "")
        ratio = run["extra_info"].get("ratio")
        print(f"| {name} | {ratio:.2f} |" if ratio else f"| {name} | {1e3 * run['stats']['min']:.4g} ms |")


def draw(workloads, path):
    pairs = {name: pair for name, codes in workloads.items() if (pair := compare(codes))[1]}
    figure = Figure(figsize=(7.5, 0.3 * len(pairs) + 1), layout="constrained")
    axes = figure.subplots()
    ratios = [peer["time"] / ours["time"] for ours, peer in pairs.values()]
    bars = axes.barh(list(pairs), ratios, color="#2b6cb0")
    axes.bar_label(
        bars, [f"{r:.3g}× {peer['code']}" for r, (_, peer) in zip(ratios, pairs.values(), strict=True)], padding=3
    )
    axes.set(
        xscale="log", xlim=(1, 6 * max(ratios, default=1)), xlabel="pycea's speed over the fastest peer's, one thread"
    )
    axes.invert_yaxis()
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=100)


if __name__ == "__main__":
    workloads, others = read(sys.argv[1])
    print_tables(workloads, others)
    draw(workloads, sys.argv[2])
    print(f"\nThe plot is {sys.argv[2]}")
