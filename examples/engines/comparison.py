"""Prints an engine's results beside the published ones."""

from pycea.feed import Cycle


def compare(engine: Cycle, rows: dict[str, tuple[float, float]]) -> None:
    print(engine)
    print(f"\n{'':38}{'pycea':>10}{'published':>11}{'difference':>12}")
    for name, (found, published) in rows.items():
        print(f"{name:38}{found:10.5g}{published:11.5g}{100 * (found / published - 1):+10.1f} %")
