"""How a deck writes a case's numbers, and its messages their points."""

from collections.abc import Mapping

from .._base.messages import Audience, Point
from ..units import R, bar

# Each argument's keyword, and the SI value of the keyword's unit.
KEYWORDS = {
    "of": ("o/f", 1.0), "phi": ("phi", 1.0), "r": ("r", 1.0), "fuel_percent": ("%fuel", 1.0),
    "P": ("p,bar", bar), "T": ("t,k", 1.0), "T0": ("t,k", 1.0), "rho": ("rho,kg/m**3", 1.0),
    "h": ("h/r", 1e3 * R), "u": ("u/r", 1e3 * R), "s": ("s/r", 1e3 * R), "altitude": ("alt,km", 1e3),
    "pressure_ratio": ("pi/p", 1.0), "subsonic_area_ratio": ("subar", 1.0), "area_ratio": ("supar", 1.0),
    "contraction_ratio": ("ac/at", 1.0), "mass_flux": ("mdot", 1.0),
    "M1": ("mach", 1.0), "u1": ("u1", 1.0), "overdrive": ("overdrive", 1.0),
    "theta_deg": ("defl", 1.0), "beta_deg": ("beta", 1.0),
}  # fmt: skip
SINGLE = ("h", "u", "s", "contraction_ratio", "mass_flux")  # these take no list


class DeckAudience(Audience):
    keys = ("deck", "python")

    def point(self, point: Point) -> str:
        values = dict(point.inputs)
        is_exit = "exit" in point.station and "pressure_ratio" in values
        ratio = f" pi/p={values.pop('pressure_ratio'):g}" if is_exit else ""
        return (point_label(values) + ratio).strip() or "one point"


DECK = DeckAudience()


def point_label(values: Mapping[str, float]) -> str:
    """A point of a problem's lists, in a deck's words. Its pressure ratio can only be a Hugoniot curve's."""
    keywords = KEYWORDS | {"pressure_ratio": ("p2/p1", 1.0)}
    written = ((*keywords[key], value) for key, value in values.items() if key in keywords and key not in SINGLE)
    return " ".join(f"{word}={value / unit:g}" for word, unit, value in written if value or word != "o/f")
