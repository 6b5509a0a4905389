"""The help: how to use the form, and what each quantity of the present case means."""

from nicegui import ui

from ..._cases.inputs import Number
from ..._quantities.registry import QUANTITIES
from ..outputs import output_of
from ..study import Study, TableGrid
from .common import box, fill, link_button, table

_STEPS = {
    "Reactants": "Take a preset, or type a name or a formula, such as LOX, ethanol 75% or HTPB. The line under each "
    "says what it is taken for. Define adds your own, by formula and enthalpy.",
    "Numbers": "Any number may be a list (10, 40, 100) or a range (3 to 8 step 0.25, or 1 to 100 in 20 log), and may "
    "name its unit (300 psia, 25 C, 500 N). Every combination is solved.",
    "Results": "The figures are those of one point: choose it with the sliders, or by a click on a plot. "
    "Keep a case to compare it with the next.",
    "Engines": "Give a thrust and an ambient pressure, and Overview has the ideal engine and its size. "
    "Real engine has the losses, the nozzle's contour and its heat.",
    "Files": "Open a deck fills the form from a CEA input file. Download saves the table, the deck, CEA's report, or "
    "a Python script that gives the same numbers. The page itself stores nothing.",
}


def show_help(dialog: ui.dialog, study: Study | None) -> None:
    with dialog.clear(), ui.card().classes("sheet"):
        with box("line"):
            ui.label("Help").classes("heading grow")
            link_button("Close", dialog.close)
        for grid in TableGrid(["How to", ""], [list(step) for step in _STEPS.items()]), _glossary(study):
            fill(table("words").props("wrap-cells"), grid)
    dialog.open()


def _glossary(study: Study | None) -> TableGrid:
    meanings: dict[str, str] = {}
    if study is not None:
        drafts = [study.draft, study.draft.nozzle] if study.case.problem == "rocket" else [study.draft]
        for draft in drafts:
            numbers = (option for _, option in draft.rows if isinstance(option, Number) and option.key in QUANTITIES)
            meanings |= {draft.label(number): QUANTITIES[number.key].meaning for number in numbers}
        outputs = [*study.outputs.headline.values(), *next(iter(study.outputs.stations.values())).properties.values()]
        if study.case.problem == "rocket":
            real = study.draft.nozzle.case.type.shown
            outputs += [output_of(real, path, 0) for path in real.headline.replace(";", "").split()]
            outputs.append(output_of(study.case.type.shown, "best.of", 0))
        meanings |= {output.label: output.meaning for output in outputs}
    rows = [[label, meanings[label]] for label in sorted(meanings, key=str.casefold)]
    return TableGrid(["Quantity", "Meaning"], rows)
