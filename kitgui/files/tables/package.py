"""The zip archive around an xlsx, xlsb or ods workbook."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser, iterparse

from kitgui.files.tables.sheet import MOST_UNPACKED_BYTES
from kitgui.model.errors import InputError

_CHUNK_BYTES = 2**15
PROTECTED = "is protected by a password. Open it, and save a copy without the password."


def local(tag: str) -> str:
    """Without its namespace, which differs between Strict and Transitional files."""
    return tag.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(name): value for name, value in element.attrib.items()}


class Package:
    """The zip archive of a workbook."""

    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        members = self._zip.infolist()
        # zipfile never unpacks more than a member declares, so these sizes can be trusted.
        if sum(member.file_size for member in members) > MOST_UNPACKED_BYTES:
            raise InputError(f"unpacks to more than the limit of {MOST_UNPACKED_BYTES >> 20} MB.")
        if any(member.flag_bits & 1 for member in members):
            raise InputError(PROTECTED)
        self._members = {member.filename.replace("\\", "/").lower(): member for member in members}

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members

    def open(self, name: str) -> IO[bytes]:
        return self._zip.open(self._members[name.lower()])

    def read(self, name: str) -> bytes:
        return self._zip.read(self._members[name.lower()])

    def elements(self, name: str, *wanted: str) -> Iterator[Element]:
        """Each element with such a name, once it is complete. It is emptied afterwards."""
        endings = tuple("}" + tag for tag in wanted)
        with self.open(name) as file:
            for _, element in iterparse(file):
                if element.tag.endswith(endings) or element.tag in wanted:
                    yield element
                    element.clear()

    def items(self, name: str, path: str, *later: str) -> Iterator[Element]:
        """The children of one element, never held all at once, then those of the `later` ones.

        Much faster than `elements`.
        """
        builder = TreeBuilder()
        top, parser = builder.start("top", {}), XMLParser(target=builder)
        with self.open(name) as file:
            while chunk := file.read(_CHUNK_BYTES):
                parser.feed(chunk)
                if (parent := top.find(path)) is not None:
                    yield from parent[:-1]  # the last may still be growing
                    del parent[:-1]
        parser.close()
        for found in (path, *later):
            yield from top.findall(found + "/*")

    def count_rows(self, name: str) -> int:
        """A quick lower estimate for a large sheet, so that it can be refused before it is read."""
        if self._members[name.lower()].file_size < 20 * 2**20:
            return 0
        rows = values = 0
        with self.open(name) as file:
            while chunk := file.read(2**22):
                rows += chunk.count(b"</row>")
                values += chunk.count(b"</v>") + chunk.count(b"</is>")
        return min(rows, values)

    def links(self, name: str) -> list[tuple[str, str, str]]:
        """The id, kind and name of each member that this one refers to."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", file + ".rels")
        return [
            (
                link.get("Id", ""),
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in (self.elements(listing, "Relationship") if listing in self else ())
        ]

    def linked(self, name: str, kind: str) -> str | None:
        targets = (target for _, found, target in self.links(name) if found == kind)
        return next((target for target in targets if target in self), None)

    def worksheets(self, book: str) -> dict[str, str]:
        return {key: target for key, kind, target in self.links(book) if kind == "worksheet"}
