"""Opens the zip archives that forecasts, routes and workbooks come in, within limits."""

import io
import zipfile
import zlib
from pathlib import PurePosixPath

from onboard.errors import InputError

MOST_MEMBERS = 2000
"""The most files that one archive may hold."""
_LARGEST_INDEX = 2**20
_END_OF_INDEX = b"PK\5\6"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)


class DamagedArchive(InputError):
    def __init__(self) -> None:
        super().__init__("this zip archive is cut short or damaged. Copy it again.")


class Archive:
    """A zip archive in memory. Its errors do not name the file, so the caller must."""

    def __init__(self, data: bytes, size_limit: int) -> None:
        """Read the index. `size_limit` is the most bytes that all members together may unpack to."""
        too_many = InputError(f"it holds over the limit of {MOST_MEMBERS:,} files. Unpack it first.")
        # The library reads the whole index before it can be counted, so check the index's size first.
        end = data.rfind(_END_OF_INDEX)
        if end >= 0 and int.from_bytes(data[end + 12 : end + 16], "little") > _LARGEST_INDEX:
            raise too_many
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGE:
            raise DamagedArchive from None
        members = self._zip.infolist()
        if len(members) > MOST_MEMBERS:
            raise too_many
        if sum(each.file_size for each in members) > size_limit:
            raise InputError(
                f"it unpacks to more than the limit of {size_limit >> 20} MiB. Is it the right file?"
            )
        if any(each.flag_bits & 1 for each in members):
            raise InputError("this zip archive has a password. Unpack it first.")
        # The library unpacks zip's other methods with no bound on memory.
        if any(each.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for each in members):
            raise InputError("this zip archive is packed by a method other than deflate. Unpack it first.")
        self.names = [
            each.filename
            for each in members
            if each.file_size and not PurePosixPath(each.filename).name.startswith("._")
        ]
        """The names of its files, without folders, empty files, and the hidden files that macOS adds."""

    def read(self, name: str, most: int | None = None) -> bytes:
        try:
            with self._zip.open(name) as member:
                return member.read(most or self._zip.getinfo(name).file_size)
        except _DAMAGE:
            raise DamagedArchive from None
