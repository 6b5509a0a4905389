"""What the plot of a sweep offers: only what changes over it."""

from typing import Any, NamedTuple

import numpy as np

from .outputs import FRACTIONS, PPM, Output
from .study import Study

_SPECIES = {"[]": "A species", f"{PPM}[]": "A species, in ppm"}
_WANTED = ("condensed_fraction", "Z")  # of the details, which are too many to offer at several stations
_ANY_AMOUNT = 1e-300


class Menu(NamedTuple):
    label: str
    options: dict[str, str]
    chosen: str


def menu(label: str, options: dict[str, str] | list[str], wanted: str, usual: int = 0) -> Menu:
    options = options if isinstance(options, dict) else {option: option for option in options}
    return Menu(label, options, wanted if wanted in options else list(options)[usual])


def plot_menus(study: Study, wanted: dict[str, str], by: str) -> tuple[dict[str, Menu], str]:
    """The menus, each at what is wanted if it can be, and the key of the output that they choose."""
    outputs, inputs = study.outputs, study.case.grid().arguments()
    swept = [inputs[axis.key] for axis in study.solution.axes]
    leading = {key: output.label for key, output in outputs.headline.items() if _varies(output, swept)}
    places: dict[str, list[str]] = {}  # the stations at which each property changes
    properties = {}
    for place, station in outputs.stations.items():
        for name, output in station.properties.items():
            is_detail = station.suffix and name not in _WANTED and not station.state._listed.get(name, True)
            if not is_detail and output.label not in leading.values() and _varies(output, swept):
                properties[f".{name}"] = output.label
                places.setdefault(f".{name}", []).append(place)
    menus = {"output": menu("Plot", leading | _SPECIES | properties, wanted.get("output", ""))}
    if (key := menus["output"].chosen) in leading:
        return menus, key
    at = menu("At", places.get(key, list(outputs.stations)), wanted.get("at", ""), -1)
    station = outputs.stations[at.chosen]
    if key in _SPECIES:
        menus["species"] = menu("Which species", list(station.fractions(by, _ANY_AMOUNT)), wanted.get("species", ""))
        key = FRACTIONS[by] + key.replace("[]", f"[{menus['species'].chosen}]")
    return menus | ({"at": at} if len(outputs.stations) > 1 else {}), station.key(key.lstrip("."))


def _varies(output: Output, swept: list[Any]) -> bool:
    """Whether it changes, and is more than an input."""
    known = np.isfinite(output.values)
    finite = output.values[known]
    if not finite.size or np.ptp(finite) <= 1e-7 * abs(finite).max():
        return False
    return not any(np.isclose(output.values, values, rtol=1e-7, atol=0)[known].all() for values in swept)
