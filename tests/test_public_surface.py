"""Released names, arguments and flags stay."""

import pkgutil

from public_surface import RECORD, surface

import pycea


def test_nothing_public_goes_away_or_comes_unrecorded():
    recorded, found = set(RECORD.read_text().splitlines()), surface()
    assert sorted(recorded - found) == [], "users' programs rely on these"
    assert sorted(found - recorded) == [], "make these private, or run tests/public_surface.py"


def test_every_module_is_public_on_purpose_or_private():
    modules = [module.name for module in pkgutil.iter_modules(pycea.__path__)]
    assert [name for name in modules if not name.startswith("_") and name not in pycea.__all__] == []
