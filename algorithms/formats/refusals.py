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
_RETYPE = "write each edge on a line of its own, as in: A B 5"
_OTHER_TEXT = {
    r"(?s)(?!.*<(\w+:)?(graphml|gexf)\b)(<\?xml|<!DOCTYPE|<(html|svg|mxfile)\b)": (
        "XML or HTML, but neither GraphML nor GEXF",
        _EXPORT,
    ),
    r"(?s)(?!.*\\begin\{(tabular|array|.?matrix))"
    r"(?![<{\[]|(strict |di)?graph\b).*\\(begin\{tikzpicture\}|tikz\b|draw\s*[\[(]|graph\s*[\[{])": (
        "a TikZ picture, in LaTeX",
        _RETYPE,
    ),
    r"(```mermaid\s+)?(sequenceDiagram|(class|state|er)Diagram(-v2)?|mindmap|gitGraph)\n": (
        "a Mermaid diagram other than a flowchart",
        "begin it with 'flowchart LR', and write each edge as in: A ---|5| B",
    ),
    r"<NUMBER OF (ZONES|NODES|LINKS)>": (
        "a TNTP network",
        "keep only the rows below the line that begins with ~, and give --columns 1,2,4 --directed for their lengths",
    ),
    r"@startuml\b": ("PlantUML", _RETYPE),
    r"dl[\s,]+n\s*=\s*\d": ("UCINET's DL", "export it as Pajek, or keep only the rows after 'data:'"),
    r"\*node data\b": ("NetDraw's VNA", "export it as Pajek, or keep only the rows after '*tie data'"),
    r"nodedef>": ("GUESS's GDF", _EXPORT),
    r"\(tlp\s": ("Tulip's TLP", "export it as GML"),
    r"LEDA\.GRAPH\b": ("LEDA's format", "export it as GML"),
    r">>digraph6<<|(&[?-~]+\s*)+$": ("digraph6", "turn it into edges with nauty's showg -e"),
    r"version https://git-lfs": ("a Git LFS pointer, not the data", "fetch the file with git lfs pull"),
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
    for pattern, (what, remedy) in _OTHER_TEXT.items():
        if re.match(pattern, start, re.IGNORECASE):
            raise text.error(lines[0][0], f"this is {what}, which graphstep does not read; {remedy}")
    if text.stream.suffix == ".lgl" or _is_lgl(text.head):
        raise text.error(
            1, "this is LGL, which graphstep does not read; export it as NCOL, GraphML or an edge list"
        )


def _is_lgl(lines: list[str]) -> bool:
    """Whether the lines are LGL, where "# vertex" heads its neighbours and would pass for a comment."""
    rows = [line.split() for line in lines if line.strip()]
    if not rows or rows[0][0] != "#" or any(len(row) > 2 or row == ["#"] for row in rows):
        return False
    vertices: list[str] = []
    neighbours = set()
    for first, *rest in rows:
        if first == "#":
            vertices += rest
        elif first == vertices[-1]:
            return False
        else:
            neighbours.add(first)
    return len(vertices) > 1 and not neighbours.isdisjoint(vertices)
