"""Letters and digits three rows high, for the back of a room."""

from tui.figure.cells.canvas import Canvas
from tui.figure.geometry import LETTER_PITCH, LETTER_ROWS, lettered_width

# A digit a row of three pixels, from the top. A sixth row hangs below the line.
_FONT = """
0:75557 1:26227 2:71747 3:71717 4:55711 5:74717 6:74757 7:71111 8:75757 9:75717 -:00700 .:00002
A:25755 B:65656 C:34443 D:65556 E:74647 F:74644 G:34553 H:55755 I:72227 J:11152 K:55655 L:44447 M:57755
N:75555 O:25552 P:65644 Q:25563 R:65655 S:34216 T:72222 U:55557 V:55552 W:55775 X:55255 Y:55222 Z:71247
a:06357 b:46556 c:03443 d:13553 e:25743 f:32722 g:035316 h:46555 i:20222 j:101116 k:45655 l:62223 m:06775
n:06555 o:02552 p:065564 q:035531 r:05644 s:03616 t:27223 u:05553 v:05552 w:05773 x:05225 y:055316 z:07247
"""
_GLYPHS = {entry[0]: entry[2:] for entry in _FONT.split()}


def has_letters_for(text: str) -> bool:
    return text == "∞" or (0 < len(text) <= 3 and set(text) <= _GLYPHS.keys())


def write_large(canvas: Canvas, x: int, y: int, text: str, ink: str) -> None:
    """Write large letters with their top left corner at (x, y), and a margin of one cell on each side."""
    canvas.fill(x - 1, y, lettered_width(text) + 2, LETTER_ROWS, " ", ink)
    if " on " in ink:
        plate = f"solid {ink.partition(' on ')[2]}"
        canvas.fill(x - 1, y - 1, lettered_width(text) + 2, 1, "▄", plate)
        if any(
            len(_GLYPHS.get(char, "")) == 2 * LETTER_ROWS for char in text
        ):  # Or its tail would run off the plate.
            canvas.fill(x - 1, y + LETTER_ROWS, lettered_width(text) + 2, 1, "▀", plate)
    if text == "∞":  # It needs five pixels across, so it takes the margins too.
        for row, pixels_of_row in enumerate((" ▄ ▄ ", "▀▄▀▄▀")):
            canvas.write(x - 1, y + row, (pixels_of_row, ink))
        return
    for i, char in enumerate(text):
        pixels = [*map(int, _GLYPHS[char]), 0]
        for row in range(LETTER_ROWS):
            for column in range(3):
                upper, lower = (pixels[2 * row + half] >> 2 - column & 1 for half in (0, 1))
                canvas.put(x + LETTER_PITCH * i + column, y + row, " ▀▄█"[upper + 2 * lower], ink)
