"""Marks as SVG, with real text."""

import re
import struct
import zlib
from base64 import b64encode
from html import escape

import numpy as np

from algorithms.text import printable
from tui.figure.shapes import Point
from tui.figure.vector.marks import Circle, Image, Label, Mark, Paint, Path, Rect, curves
from tui.figure.vector.page import VectorPage

_SANS, _MONO = "DejaVu Sans,Verdana,sans-serif", "DejaVu Sans Mono,Menlo,Consolas,monospace"
_ANCHORS = {0: "", 0.5: ' text-anchor="middle"', 1: ' text-anchor="end"'}


def as_text(text: str) -> str:
    """Escape text for XML or HTML, in an element or an attribute."""
    return escape(re.sub("[\ufffe\uffff]", "\ufffd", printable(text)))


def svg(page: VectorPage, description: str = "") -> str:
    """Return a page as an `<svg>` element. It has no ids or style sheet, so any number can share an HTML page."""
    width, height = _number(page.width), _number(page.height)
    named = f' role="img" aria-label="{as_text(description)}"' if description else ""
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}pt" '
            f'height="{height}pt"{named} font-family="{_SANS}" stroke-linejoin="round" '
            'text-rendering="geometricPrecision">',
            f'<rect width="{width}" height="{height}" fill="{page.theme.colour("paper")}"/>',
            *map(element, page.marks),
            "</svg>\n",
        ]
    )


def element(mark: Mark) -> str:
    if isinstance(mark, Label):
        return _text(mark)
    paint = _paint(mark.paint)
    if isinstance(mark, Path):
        caps = ' stroke-linecap="round"' if not mark.closed and not mark.paint.dashes else ""
        return f'<path d="{"".join(_strand(strand, mark) for strand in mark.strands)}"{paint}{caps}/>'
    x, y = _number(mark.x), _number(mark.y)
    if isinstance(mark, Circle):
        return f'<circle cx="{x}" cy="{y}" r="{_number(mark.radius)}"{paint}/>'
    place = f'x="{x}" y="{y}" width="{_number(mark.width)}" height="{_number(mark.height)}"'
    if isinstance(mark, Rect):
        corners = f' rx="{_number(mark.radius)}"' if mark.radius else ""
        return f"<rect {place}{corners}{paint}/>"
    return (
        f'<image {place} preserveAspectRatio="none" style="image-rendering:pixelated" '
        f'href="data:image/png;base64,{b64encode(_png(mark)).decode()}"/>'
    )


def _number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def _point(point: Point) -> str:
    return f"{_number(point[0])} {_number(point[1])}"


def _strand(points: tuple[Point, ...], path: Path) -> str:
    if not path.smooth:
        return "M" + "L".join(map(_point, points)) + ("Z" if path.closed else "")
    # Short steps in tenths of a point repeat often, and so compress well.
    tenths = np.round(10 * np.array(list(curves(points))))
    steps = (tenths - np.roll(tenths[:, 1:], 1, axis=0)).ravel() / 10 + 0.0
    return f"M{_point(tuple(tenths[-1, 1] / 10))}q" + " ".join(map("{:g}".format, steps.tolist())) + "Z"


def _paint(paint: Paint) -> str:
    text = f' fill="{paint.fill or "none"}"'
    if paint.stroke:
        text += f' stroke="{paint.stroke}" stroke-width="{_number(paint.width)}"'
        if paint.dashes:
            text += f' stroke-dasharray="{" ".join(map(_number, paint.dashes))}"'
    return text + (f' opacity="{_number(paint.opacity)}"' if paint.opacity < 1 else "")


def _text(label: Label) -> str:
    font = label.font
    style = (' font-weight="bold"' if font.bold else "") + (' font-style="italic"' if font.italic else "")
    style += (f' font-family="{_MONO}"' if font.code else "") + (
        ' style="white-space:pre"' if "  " in label.text else ""
    )
    if len(label.text) > 3:  # The reader's font may be wider than ours.
        style += f' textLength="{_number(label.width)}" lengthAdjust="spacingAndGlyphs"'
    text = (
        f'<text x="{_number(label.x)}" y="{_number(label.y)}" font-size="{_number(font.size)}"'
        f"{_ANCHORS[label.anchor]}{style}{_paint(label.paint)}>{as_text(label.text)}</text>"
    )
    return f'<a href="{as_text(label.link)}">{text}</a>' if label.link else text


def _png(image: Image) -> bytes:
    """Return an image as a PNG whose palette is 256 opacities of one colour."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    height, width = image.levels.shape
    pixels = np.round(255 * image.paint.opacity * image.levels.clip(0, 1)).astype(np.uint8)
    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 3, 0, 0, 0))
        + chunk(b"PLTE", bytes.fromhex(image.paint.fill[1:]) * 256)
        + chunk(b"tRNS", bytes(range(256)))
        + chunk(b"IDAT", zlib.compress(np.pad(pixels, ((0, 0), (1, 0))).tobytes()))
        + chunk(b"IEND", b"")
    )
