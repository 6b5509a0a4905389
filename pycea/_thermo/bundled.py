"""Finds the data files that ship with pycea."""

import os

_PACKAGE = os.path.dirname(os.path.dirname(__file__))


def bundled_path(name: str) -> str:
    """In an installed package the files are in _data/; in a checkout, in data/ beside the package."""
    installed = os.path.join(_PACKAGE, "_data", name)
    return installed if os.path.exists(installed) else os.path.join(os.path.dirname(_PACKAGE), "data", name)
