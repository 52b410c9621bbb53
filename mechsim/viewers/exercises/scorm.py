"""A page as a SCORM 1.2 package, for a course's site. `web/lesson/scorm.ts` talks to the site."""

import re
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring
from zipfile import ZIP_DEFLATED, ZipFile

from mechsim.files import whole_file

_PAGE = "index.html"
_SPACES = {
    "xmlns": "http://www.imsproject.org/xsd/imscp_rootv1p1p2",
    "xmlns:adlcp": "http://www.adlnet.org/xsd/adlcp_rootv1p2",
}


def write_package(path: Path, title: str, page: str) -> None:
    with whole_file(path) as draft, ZipFile(draft, "w", ZIP_DEFLATED) as package:
        package.writestr("imsmanifest.xml", _manifest(re.sub("[\x00-\x1f\ufffe\uffff]", " ", title)))
        package.writestr(_PAGE, page.encode(errors="backslashreplace"))


def _manifest(title: str) -> bytes:
    root = Element("manifest", _SPACES, identifier="mechsim", version="1")
    metadata = SubElement(root, "metadata")
    SubElement(metadata, "schema").text = "ADL SCORM"
    SubElement(metadata, "schemaversion").text = "1.2"
    course = SubElement(
        SubElement(root, "organizations", default="course"), "organization", identifier="course"
    )
    SubElement(course, "title").text = title
    SubElement(SubElement(course, "item", identifier="item", identifierref="page"), "title").text = title
    page = {"identifier": "page", "type": "webcontent", "adlcp:scormtype": "sco", "href": _PAGE}
    SubElement(SubElement(SubElement(root, "resources"), "resource", page), "file", href=_PAGE)
    indent(root)
    return bytes(tostring(root, "utf-8", xml_declaration=True))
