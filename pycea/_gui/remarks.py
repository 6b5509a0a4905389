"""Puts errors and warnings in the page's words, and finds the field that each concerns. "" is the whole case."""

from collections.abc import Callable, Iterable

from .._base.errors import InputError
from .._base.messages import Audience, Message, Point
from .._cases.case import reactant_key
from .._quantities.registry import EXITS, RATIOS, unit_of
from .draft import CaseError, Draft

_SPEEDS, _ANGLES = ("beta_deg", "overdrive", "M1", "u1"), ("theta_deg", "beta_deg", "half_angle_deg")
# For each reason why a point has no solution, the fields that may be at fault, the likeliest first.
LIKELY_FIELDS = {
    "status.infeasible": ("products",), "status.no_room": ("rho",), "status.no_single_phase": ("P",),
    "status.phase_out_of_range": ("phases", *EXITS), "status.upstream_of_chamber": EXITS,
    "status.choked": ("mass_flux", "contraction_ratio"), "status.no_heat": (*RATIOS, "mixture"),
    "status.subsonic": _SPEEDS, "status.too_slow": _SPEEDS, "status.no_criterion": _SPEEDS,
    "status.detached": _ANGLES, "status.other_branch": _ANGLES, "status.too_weak": _ANGLES,
    "status.under_driven": _ANGLES, "status.vacuum": _ANGLES,
    "status.weak_driver": ("T_reflected", *_SPEEDS), "status.no_temperature": ("T_reflected",),
}  # fmt: skip
_ARGUMENTS = {"P_ambient": "the ambient pressure", "area_ratio": "the area ratio"}


class PageAudience(Audience):
    """`name_point` words the index of a sweep's point."""

    keys = ("page", "python")

    def __init__(self, name_point: Callable[[tuple[int, ...]], str] | None = None, beside_field: bool = False) -> None:
        self.name_point, self.names_argument = name_point, not beside_field

    def argument(self, name: str) -> str:
        return _ARGUMENTS.get(name, name)

    def index(self, point: Point) -> str:
        return ""

    def point(self, point: Point) -> str:
        return self.name_point(point.indices) if self.name_point else super().point(point)

    def sentence(self, message: Message) -> str:
        text = message.worded(self)
        return text if text.partition(" ")[0] in ("phi", "r", "pycea") else text[:1].upper() + text[1:]


PAGE, BESIDE_FIELD = PageAudience(), PageAudience(beside_field=True)


def field_of(draft: Draft, arguments: Iterable[str]) -> str:
    """The first of these that the form shows."""
    keys = [*draft.case.inputs(), *draft.case.numbers, *(choice.key for choice, _ in draft.rows if choice)]
    shown = {key: key for key in keys}
    if draft.case.type.family:  # a real engine's form has only its rows
        shown |= {key: key for key in ("products", "ions", "eos", "fuel", "oxidizer")}
        shown |= dict.fromkeys(("inert", "omit"), "products")
        shown |= dict.fromkeys(("mixture", "composition"), "fuel" if draft.case.ratio else "mixture")
    if "flow" in shown:
        shown.setdefault("frozen_at", "flow")
    return next((shown[key] for key in arguments if key in shown), "")


def placed(draft: Draft, error: InputError) -> CaseError:
    message = error._message
    field = field_of(draft, [message.argument])
    if message.code == "base.out_of_range" and unit_of(message.argument) not in ("", "deg", "%"):
        message = Message("page.in_si", cause=message)
    return CaseError({field: (BESIDE_FIELD if field else PAGE).sentence(message)})


def by_field(draft: Draft, warnings: Iterable[Message], page: PageAudience = PAGE) -> dict[str, list[str]]:
    """A warning of an argument names its point, but not its station."""
    fields: dict[str, list[str]] = {}
    for warning in warnings:
        point = warning.point._replace(station="") if warning.point and warning.argument else None
        text, field = page.sentence(warning.replace(point=point)), _concerned(draft, warning)
        if text and text not in fields.setdefault(field, []):
            fields[field].append(text)
    return fields


def _concerned(draft: Draft, warning: Message) -> str:
    for i, ingredient in enumerate(draft.case.reactants):
        if warning.values.get("reactant") == ingredient.name.strip():
            return reactant_key(i, "formula" if warning.argument == "formula" else "name")
    return field_of(draft, [warning.argument])
