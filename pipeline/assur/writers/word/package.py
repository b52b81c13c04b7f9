"""The parts of a .docx file and the zip that holds them."""

from __future__ import annotations

from collections import Counter
from datetime import UTC, datetime
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.package import OpcPackage
from docx.opc.packuri import PackURI
from docx.opc.part import Part, XmlPart
from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml

from assur.version import __version__
from assur.writers.word.text import printable

_NAMESPACES = nsdecls("w", "m", "r", "wp", "a", "pic") + ' xmlns:v="urn:schemas-microsoft-com:vml"'
_DATE = datetime(2000, 1, 1, tzinfo=UTC)  # any fixed one
_LONGEST_PROPERTY = 255
# The root element of each kind of part, its content type and its relation to the document.
_KINDS = {
    "styles": ("styles", CONTENT_TYPE.WML_STYLES, RELATIONSHIP_TYPE.STYLES),
    "settings": ("settings", CONTENT_TYPE.WML_SETTINGS, RELATIONSHIP_TYPE.SETTINGS),
    "header": ("hdr", CONTENT_TYPE.WML_HEADER, RELATIONSHIP_TYPE.HEADER),
    "footer": ("ftr", CONTENT_TYPE.WML_FOOTER, RELATIONSHIP_TYPE.FOOTER),
}


class Package:
    """It takes only the theme and the font table from python-docx's template, whose styles are in other fonts."""

    def __init__(self) -> None:
        self._package = OpcPackage()
        self._main = self._xml_part("document", CONTENT_TYPE.WML_DOCUMENT_MAIN, "document", "")
        self._package.relate_to(self._main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
        template = docx.Document().part
        for relation in (RELATIONSHIP_TYPE.THEME, RELATIONSHIP_TYPE.FONT_TABLE):
            self._main.relate_to(template.part_related_by(relation), relation)
        self._counts: Counter[str] = Counter()

    def _xml_part(self, name: str, content_type: str, root: str, content: str) -> XmlPart:
        element = parse_xml(f"<w:{root} {_NAMESPACES}>{content}</w:{root}>")
        return XmlPart(PackURI(f"/word/{name}.xml"), content_type, element, self._package)  # type: ignore[arg-type]

    def add(self, kind: str, content: str) -> str:
        """The id by which the document refers to the new part."""
        root, content_type, relation = _KINDS[kind]
        self._counts[kind] += 1
        name = f"{kind}{self._counts[kind]}" if kind in ("header", "footer") else kind
        return self._main.relate_to(self._xml_part(name, content_type, root, content), relation)

    def add_picture(self, png: bytes, svg: bytes) -> tuple[int, str, str]:
        """Its number, and the ids of its two forms."""
        self._counts["picture"] += 1
        name = f"/word/media/figure{self._counts['picture']}"
        raster = Part(PackURI(f"{name}.png"), CONTENT_TYPE.PNG, png)
        vector = Part(PackURI(f"{name}.svg"), "image/svg+xml", svg)
        first, second = (self._main.relate_to(part, RELATIONSHIP_TYPE.IMAGE) for part in (raster, vector))
        return self._counts["picture"], first, second

    def describe(self, title: str, author: str, locale: str) -> None:
        properties = self._package.core_properties
        properties.title, properties.author = (printable(words)[:_LONGEST_PROPERTY] for words in (title, author))
        properties.language, properties.last_modified_by = locale, f"Assur {__version__}"
        properties.created = properties.modified = _DATE

    def finished(self, body: str) -> bytes:
        # Parsed whole: moving so large a tree into another takes lxml many times as long.
        self._main._element = parse_xml(f"<w:document {_NAMESPACES}><w:body>{body}</w:body></w:document>")
        draft, final = BytesIO(), BytesIO()
        self._package.save(draft)
        with ZipFile(draft) as source, ZipFile(final, "w") as target:
            for name in source.namelist():
                entry = ZipInfo(name, _DATE.timetuple()[:6])
                entry.create_system = 0  # it would otherwise tell Windows from the rest
                target.writestr(entry, source.read(name), ZIP_DEFLATED)
        return final.getvalue()
