"""The species and transport data that the user has uploaded, in place of NASA's."""

import re
from dataclasses import dataclass, replace

from .. import Database, InputError, TransportData
from .._base.errors import collecting
from .._base.text import decode
from .._thermo import database, suspects, thermo_lib, trans_lib, transport_data

LARGEST_DATA = 4_000_000  # bytes

_PROBLEM = re.compile(r"^[ \t]*prob(?!abl)", re.IGNORECASE | re.MULTILINE)
_TRANSPORT = re.compile(r"^.{32,36}V[0-3]C[0-3]", re.MULTILINE)


@dataclass(frozen=True)
class OwnData:
    """None stands for NASA's."""

    database: Database | None = None
    transport: TransportData | None = None

    def __deepcopy__(self, _: object) -> "OwnData":
        return self  # it never changes

    @property
    def species(self) -> Database:
        return Database.default() if self.database is None else self.database

    @property
    def sources(self) -> list[str]:
        return [species.source for species in (self.database, self.transport) if species is not None]

    def with_file(self, data: bytes, name: str) -> "tuple[OwnData, list[str]] | None":
        """With what is suspect in the file. None if it is a deck, or nothing known."""
        is_library = thermo_lib.is_library(data) or trans_lib.is_library(data)
        text = "" if is_library else decode(data, name)
        if _PROBLEM.search(text):
            return None
        if trans_lib.is_library(data) or _TRANSPORT.search(text):
            return replace(self, transport=transport_data.from_bytes(data, name)), []
        try:
            with collecting():  # the records that cannot be read are among the suspects
                own = database.from_bytes(data, name)
        except InputError as error:
            if error._message.code == "species.not_a_database":
                return None
            raise
        return replace(self, database=own), suspects.all_suspects(own)
