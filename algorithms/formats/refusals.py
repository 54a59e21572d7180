"""Files that graphstep knows and does not read, each refused by its name."""

import re

from algorithms.errors import InputError
from algorithms.formats.containers import Stream
from algorithms.formats.text.textfile import TextFile

_EXPORT = "export it as GraphML, CSV or an edge list"
_OTHER_BINARY = {
    rb"\x28\xb5\x2f\xfd": "compressed with Zstandard; unpack it first",
    rb"7z\xbc\xaf|Rar!\x1a": "a 7z or RAR archive; unpack it first",
    rb"\xd0\xcf\x11\xe0": "a spreadsheet or office document; save it as CSV",
    rb"\x93NUMPY": "a lone NumPy array; save it with numpy.savetxt",
    rb"\x80[\x02-\x05]": f"a Python pickle, which is never loaded; {_EXPORT}",
    rb"MATLAB \d": "a MATLAB file; use its Matrix Market form",
    rb"%PDF-|\x89PNG|\xff\xd8\xff": "a document or picture",
}
_OTHER_TEXT = {
    r"(?s)<.*<gexf\b": "GEXF",
    r"(?s)(?!.*<graphml)(<\?xml|<!DOCTYPE|<(html|svg)\b)": "XML or HTML, but not GraphML",
    r'\[?\s*\{\s*"[^"]*"\s*:': "JSON",
    r'(Creator\s+".*\s+(Version.*\s+)?)?graph\s*\[': "GML",
    r'(strict\s+)?(di)?graph(\s+(\w+|"[^"]*"))?\s*\{': "Graphviz DOT",
    r"\*(vertices|network)\b": "Pajek",
    r"version https://git-lfs": "a Git LFS pointer, not the data",
}


def refuse_other_binary(stream: Stream) -> None:
    for magic, what in _OTHER_BINARY.items():
        if re.match(magic, stream.start):
            raise InputError(f"{stream.name} is not in a format that graphstep reads: it is {what}")


def refuse_other_text(text: TextFile) -> None:
    lines = [
        (i, line[:500])
        for i, line in enumerate(text.head[:60], 1)
        if line.strip() and not line.startswith(("#", "%", "//"))
    ]
    start = "\n".join(line for _, line in lines).lstrip()
    for pattern, what in _OTHER_TEXT.items():
        if re.match(pattern, start, re.IGNORECASE):
            raise text.error(lines[0][0], f"this is {what}, which graphstep does not read; {_EXPORT}")
    if text.stream.suffix == ".lgl":
        raise text.error(1, f"this is LGL, which graphstep does not read; {_EXPORT}")
