"""Lines up cells of text."""

from collections.abc import Container, Sequence


def as_grid(rows: Sequence[Sequence[str]], left: Container[int] = (0,)) -> str:
    """The columns numbered in `left` are flush left, and the rest flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (
        "  ".join(cell.ljust(widths[i]) if i in left else cell.rjust(widths[i]) for i, cell in enumerate(row))
        for row in rows
    )
    return "\n".join(line.rstrip() for line in lines)
