"""The best mixture ratio and the real engine of a rocket's chosen point."""

from contextlib import suppress
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

from .. import InputError, SolveError, export
from .._base.errors import collecting
from .._cases import engines, run
from .._cases.case import Series
from .._quantities.registry import kind_of
from .._quantities.systems import converted, header
from .._quantities.table import Column
from . import remarks
from .draft import CaseError
from .outputs import Output, output_of
from .study import Study


class Best(NamedTuple):
    of: Output
    ratio: float  # in the form's own measure


class Design(NamedTuple):
    delivery: engines.Delivery
    rows: list[dict[str, Output]]  # of figures; the last has the losses
    notes: list[str]


def best_of(study: Study) -> Best | None:
    """None where the mixture has no ratio, or the impulse no peak."""
    case, values, database = study.case, study.solution.values_at(study.point), study.draft.data.database
    if not (case.ratio and engines.has_nozzle(case)) or engines.among(values, ("T", "h")):
        return None
    with collecting(), suppress(SolveError, InputError):
        of = engines.best_ratio(case, values, database)
        by_mass = replace(case, numbers={"of": Series((of,))})
        ratio = getattr(run.mixture_of(by_mass, values | {"of": of}, database), case.ratio)
        return Best(output_of(case.type.shown, "best.of", float(f"{of:.3g}")), ratio)
    return None


def design_of(study: Study) -> Design:
    nozzle, solution = study.draft.nozzle, study.solution
    if not engines.has_nozzle(study.case) or solution.size is None:
        raise CaseError(
            {"": "A real engine needs a size, such as a thrust, and a supersonic exit. Set them in the form."}
        )
    nozzle.check_single()
    try:
        with collecting() as messages:
            values, lines = solution.values_at(study.point), nozzle.case.grid().arguments()
            delivery = engines.deliver(study.case, values, lines, study.draft.data.database)
    except InputError as error:
        raise remarks.placed(nozzle, error) from None
    except SolveError as error:
        raise CaseError({"": remarks.PAGE.sentence(error._message)}) from None
    shown = nozzle.case.type.shown
    paths = (row.split() for row in shown.headline.split(";"))
    rows = [{path: output_of(shown, path, attrgetter(path)(delivery)) for path in row} for row in paths]
    own = (message for message in messages if not message.argument)  # the rest stand in the form already
    return Design(delivery, rows, remarks.by_field(nozzle, own).get("", []))


def contour_file(design: Design, system: str) -> bytes:
    """The wall's points and its heat flux, in the page's units."""
    wall, length = design.delivery.wall, kind_of("length")
    columns = Column("x", length, wall.x), Column("r", length, wall.r), Column("heat_flux", "W/m²", wall.heat_flux)
    return export.to_bytes({header(column): column.values for column in (converted(c, system) for c in columns)}, "csv")
