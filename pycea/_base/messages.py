"""What went wrong, as a record, and the one place that puts a record into words.

The words are in pycea/_messages. The code `waves.ignition` is the entry `ignition` of waves.toml. An entry is a text,
or a table with a text for each audience. Such a table may also have a `cause`, which each of its texts continues: as a
new sentence if it starts with a capital, and else after a semicolon. `false` says that an audience needs no warning.

A text is a format string of the record's values, its `argument` and its `point`. Two formats are added. A list takes
`and` or `or`, or else its separator. A record or a point, which may be None, takes the words that go before it, or
with `…` for itself, those around it.
"""

import os
from collections.abc import Iterable
from functools import cache
from string import Formatter
from typing import Any, NamedTuple

CATALOGUE = os.path.join(os.path.dirname(os.path.dirname(__file__)), "_messages")


class Point(NamedTuple):
    """A place in a sweep."""

    indices: tuple[int, ...] = ()  # empty for a single point
    inputs: dict[str, float] = {}  # noqa: RUF012 (never changed)
    station: str = ""


class Audience:
    """The callers of Python's functions. Decks, the page and other CEAs' scripts each have a subclass."""

    keys: tuple[str, ...] = ("python",)  # of the catalogue's texts, in order of preference
    names_argument = True  # False where the message stands beside the argument, on a line of a deck or in a form

    def argument(self, name: str) -> str:
        return name

    def index(self, point: Point) -> str:
        return subscript(point.indices)

    def point(self, point: Point) -> str:
        values = ", ".join(f"{name} = {value:.6g}" for name, value in point.inputs.items())
        return " ".join(filter(None, ("point", self.index(point), values and f"({values})")))

    def place(self, point: Point) -> str:
        """Such as "the throat of point [3] (phi = 1.2)"."""
        parts = point.station and f"the {point.station}", self.point(point) if point.indices else ""
        return " of ".join(filter(None, parts))


PYTHON = Audience()


class Message:
    """An error, a warning, the reason why a point has no solution, or a clause of one of these."""

    __slots__ = ("argument", "category", "code", "point", "values")

    def __init__(
        self, code: str, argument: str = "", point: Point | None = None, category: Any = None, **values: Any
    ) -> None:
        """`argument` is the one at fault. `category` is the class of a warning."""
        self.code, self.argument, self.point, self.category, self.values = code, argument, point, category, values

    def replace(self, **changes: Any) -> "Message":
        own = {"argument": self.argument, "point": self.point, "category": self.category}
        return Message(self.code, **(own | self.values | changes))

    @property
    def subject(self) -> tuple[str, str]:
        """Of the warnings on one subject, the first is enough."""
        return self.code, str(self.values.get("reactant") or self.values.get("name") or "")

    @property
    def root(self) -> "Message":
        """The innermost reason, without the places and the limits that were added to it."""
        return self.values["reason"].root if self.values.get("reason") else self

    def worded(self, audience: Audience = PYTHON) -> str:
        """Empty if the audience needs no such warning."""
        template = _template(self.code, audience.keys)
        if template and "{point" not in template:
            # A remedy ends a model's warning, so its place goes first.
            is_model_warning = getattr(self.category, "__name__", "") == "ModelWarning"
            template = "{point:at …, }" + template if is_model_warning else template + "{point:, at }"
        if not (audience.names_argument and self.argument):
            template = template.removeprefix("{argument}: ").removeprefix("{argument}{point:index} ")
        values = self.values | {"argument": audience.argument(self.argument), "point": self.point}
        return _Wording(audience).vformat(template, (), values)

    __str__ = worded

    def __repr__(self) -> str:
        return f"<Message {self.code}: {self}>"


class _Wording(Formatter):
    def __init__(self, audience: Audience) -> None:
        self.audience = audience

    def format_field(self, value: Any, spec: str) -> str:
        if isinstance(value, Point) and spec == "index":
            return self.audience.index(value)
        if value is None or isinstance(value, Point | Message):
            text = self.audience.place(value) if isinstance(value, Point) else value and value.worded(self.audience)
            before, _, after = spec.partition("…")
            return before + text + after if text else ""
        if type(value) in (list, dict) or (type(value) is tuple and spec):
            items = [self.format_field(item, "") for item in value]
            return listing(items, spec) if spec in ("and", "or") else spec.join(items)
        return format(value, spec)


@cache
def catalogue(name: str) -> dict[str, Any]:
    import tomllib  # here, since most runs have nothing to say

    with open(os.path.join(CATALOGUE, f"{name}.toml"), "rb") as file:
        return tomllib.load(file)


@cache
def _template(code: str, keys: tuple[str, ...]) -> str:
    file, _, name = code.partition(".")
    entry = catalogue(file)[name]
    if isinstance(entry, str):
        return entry
    text = next(entry[key] for key in keys if key in entry)
    if text is False:
        return ""
    if "cause" not in entry:
        return text
    return entry["cause"] + (text and (". " if text[0].isupper() else "; ") + text)


def listing(words: Iterable[object], last: str = "or") -> str:
    *first, final = map(str, words)
    return f"{', '.join(first)} {last} {final}" if first else final


def subscript(index: Iterable[Any]) -> str:
    text = ", ".join(str(int(i)) for i in index)
    return f"[{text}]" if text else ""
