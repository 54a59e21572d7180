"""Telling which Windows code page some text is in.

Statistical detectors need paragraphs, and a graph has a few names. So each reading is judged by whether its
words could be words: one script to a word, no symbols among the letters, and one language's alphabet.
"""

import re
import unicodedata
from itertools import pairwise

_ALPHABETS = {
    "cp1252": ("àâæçéèêëîïôœùûü", "äöüßé", "áéíóúüñ", "áâãàçéêíóôõú", "åäöæøé", "àèéìòù", "áðéíóúýþæö"),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1251": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєіїўђјљњћџ",),
}
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_MOST_WORDS = 5000


def likeliest_code_page(data: bytes) -> str:
    """Return the code page in which the words look least odd. A tie goes to the first in `_ALPHABETS`."""
    words = [word for word in dict.fromkeys(_WORD.findall(data[: 1 << 22])) if not word.isascii()][
        :_MOST_WORDS
    ]
    return min(_ALPHABETS, key=lambda page: _oddness([word.decode(page, "replace") for word in words], page))


def _oddness(words: list[str], page: str) -> float:
    foreign = [char for word in words for char in word if not char.isascii()]
    letters = [char.lower() for char in foreign if char.isalpha()]
    score = min(sum(char not in alphabet for char in letters) for alphabet in _ALPHABETS[page]) / 2
    score += 3 * sum(unicodedata.category(char)[0] in "SN" or char in "¡¿¶§ªºµ" for char in foreign)
    for word in words:
        plain = sum(char.isascii() for char in word)
        if page == "cp1251":
            score += 3 * (0 < plain < sum(char.isalpha() for char in word)) + 0.1
        else:
            score += 3 * (plain == 0 and len(word) > 1 and word.isalpha()) + 0.2 * (
                len(word) == 1 and word.isalpha()
            )
        score += any(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(word))
    return score
