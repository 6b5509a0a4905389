"""The part of a full report that repeats a problem's input as it was understood."""

from ...units import bar
from .._read.problem import Problem
from .._report import summary
from .._report.formats import fixed, scientific
from .job import Job

_OPTIONS = {
    "tp": "TP", "hp": "HP", "sp": "SP", "tv": "TV TP", "uv": "UV", "sv": "SV SP", "detonation": "DETN",
    "shock": "SHOCK", "reflected": "REFL", "incident": "INCD", "rocket": "RKT", "frozen": "FROZ",
    "equilibrium": "EQL", "ions": "IONS", "debug": "DEBUGF SHKDBG DETDBG",
}  # fmt: skip


def schedules(problem: Problem) -> list[str]:
    output = problem.output
    true = " ".join(_OPTIONS.get(flag, "") for flag in (*problem.flags, problem.kind)).split()
    true += [name for name, is_set in (("SIUNIT", not output.calories), ("TRNSPT", output.transport)) if is_set]
    lines = list(summary.options(frozenset(true)))
    lines += summary.schedule("T,K", problem.T, 11, 4, 7) if problem.T else []
    lines += summary.assigned(output.trace, sum(problem.values("s")), problem.h or 0.0, problem.u or 0.0)
    pressures = [P / bar for P in problem.values("P")]
    if problem.at_volume:
        return lines + summary.running(
            " SPECIFIC VOLUME,M**3/KG =", [scientific(1 / x, 14, 7) for x in problem.values("rho")], 4
        )
    if altitudes := problem.values("altitude"):
        return lines + summary.schedule("ALTITUDE,KM", [height / 1e3 for height in altitudes], 11, 4, 6)
    if problem.kind != "rocket":
        return lines + summary.schedule("P,BAR", pressures, 13, 6, 7)
    lines += summary.schedule("Pc,BAR", pressures, 13, 6, 7) + summary.schedule(
        "Pc/P", problem.exits.get("pressure_ratio", ()), 11, 4, 9
    )
    for side, kind in (("SUB", "subsonic_area_ratio"), ("SUPER", "area_ratio")):
        ratios = problem.exits.get(kind, ())
        lines += summary.running(f" {side}SONIC AREA RATIOS =", [fixed(ratio, 11, 4) for ratio in ratios], 5)
    flux, contraction = (scientific(sum(problem.values(key)), 13, 6) for key in ("mass_flux", "contraction_ratio"))
    return [*lines, "", f" NFZ={problem.nfz:3d}  Mdot/Ac={flux}  Ac/At={contraction}"]


def species(job: Job) -> list[str]:
    problem = job.problem
    lines = summary.reactants(job.reactants.rows, problem.by_moles) if problem.own_reactants else []
    lines += job.product_list.considered
    if job.transport is not None:
        lines += job.product_list.with_transport(job.transport)
    for name in job.chosen.inserted:
        lines.append(f"  {name:15}INSERTED")
    return lines + _shock_input(problem) if problem.kind == "shock" and problem.is_classic else lines


def _shock_input(problem: Problem) -> list[str]:
    states = [problem.models, problem.reflections]
    flags = ["FT"[model in models] for model in ("equilibrium", "frozen") for models in states]
    lines = ["", "   *** INPUT FOR SHOCK PROBLEMS ***", ""]
    lines.append(" INCDEQ = {}   REFLEQ = {}   INCDFZ = {}    REFLFZ = {}".format(*flags))
    for label, name in ((" U1 =   ", "u1"), (" MACH1 =", "M1")):
        cells = [scientific(speed, 13, 6) for speed in problem.values(name) or [0.0] * len(problem.speeds)]
        lines += summary.running(label, cells, 5, indent=8)
    return lines
