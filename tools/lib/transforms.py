"""Counts the transforms in an SVG file, without svgproof's help."""

import re
from pathlib import Path
from xml.parsers import expat

from lib.samples import has_transform

PROPERTY = re.compile(r"(?<![\w-])(?:transform|translate|rotate|scale)\s*:")


def count_transforms(markup: bytes) -> int:
    """Transform attributes, and declarations in style attributes and sheets."""
    found: list[int] = []

    def start(_name: str, attributes: dict[str, str]) -> None:
        found.append("transform" in attributes)
        found.append(len(PROPERTY.findall(attributes.get("style", ""))))

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.CharacterDataHandler = lambda text: found.append(len(PROPERTY.findall(text)))
    parser.Parse(markup, True)
    return sum(found)


def is_transformed(file: Path) -> bool:
    """Whether it is well-formed and has a transform attribute."""
    try:
        return has_transform(file) and count_transforms(file.read_bytes()) > 0
    except (expat.ExpatError, ValueError):
        return False
