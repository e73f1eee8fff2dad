"""A model of a Kindle's lookup, which uses only what the file says and shares no code with the writer."""

import struct
import unicodedata
from bisect import bisect_left
from itertools import pairwise
from pathlib import Path

LIGATURES = {"Œ": "\1E", "œ": "\2e", "Æ": "\3E", "æ": "\4e", "ß": "\5s"}
LONG_VOWELS = dict(zip("AIUEO", "\u3095\u3096\u3097\u3098\u309f", strict=True))


def numbers(data, offset, count=1, kind="I"):
    return struct.unpack_from(f">{count}{kind}", data, offset)


def entries_of(record):
    """Each label's bytes, and what follows them."""
    table, count = numbers(record, 20, 2)
    assert record[:4] == b"INDX" and record[table : table + 4] == b"IDXT"
    entries = (record[start:end] for start, end in pairwise([*numbers(record, table + 4, count, "H"), table]))
    return [(each[1 : 1 + each[0]], each[1 + each[0] :]) for each in entries]


def place_in(tags):
    values, value = [], 0
    for byte in tags[1:]:
        value = value << 7 | byte & 0x7F
        if byte & 0x80:
            values.append(value)
            value = 0
    return values[:2]


def rewritten(word):
    result, vowel = "", None
    for each in word:
        if each != "ー":
            name = unicodedata.name(each, "")
            vowel = name[-1] if name.startswith(("HIRAGANA LETTER", "KATAKANA LETTER")) else None
        result += LONG_VOWELS.get(vowel, each) if each == "ー" else LIGATURES.get(each, each)
    return result


class Device:
    def __init__(self, path):
        data = Path(path).read_bytes()
        starts = numbers(data, 78, 2 * numbers(data, 76, kind="H")[0])[::2]
        self.records = [data[start:end] for start, end in pairwise([*starts, len(data)])]
        self.header = self.records[0]
        (index,) = numbers(self.header, 40)
        first = self.records[index]
        self.is_narrow, size, weights_at, characters_at = numbers(first, 164, 4)
        self.weights = numbers(first, weights_at + 4, size, "B" if self.is_narrow else "H")
        self.characters = numbers(first, characters_at + 4, size, "H")
        self.symbols = {character: symbol for symbol, character in enumerate(self.characters)}
        last_labels = entries_of(first)
        self.runs = list(map(entries_of, self.records[index + 1 : index + 1 + len(last_labels)]))
        for (label, count), run in zip(last_labels, self.runs, strict=True):
            assert (label, numbers(count, 0, kind="H")[0]) == (run[-1][0], len(run))
        assert numbers(first, 36)[0] == sum(map(len, self.runs))

    def metadata(self):
        offset = 16 + numbers(self.header, 20)[0]
        found, (count,), offset = {}, numbers(self.header, offset + 8), offset + 12
        for _ in range(count):
            kind, size = numbers(self.header, offset, 2)
            found[kind] = self.header[offset + 8 : offset + size].decode()
            offset += size
        return found

    def labels(self):
        return [self._decoded(label) for run in self.runs for label, _ in run]

    def _codes(self, label):
        return list(label if self.is_narrow else numbers(label, 0, len(label) // 2, "H"))

    def _decoded(self, label):
        units = [
            self.characters[code] if code < len(self.characters) else code for code in self._codes(label)
        ]
        return struct.pack(f">{len(units)}H", *units).decode("utf-16-be")

    def _key(self, codes):
        return list(
            filter(None, (self.weights[code] if code < len(self.weights) else code for code in codes))
        )

    def place_of(self, word):
        """That of the very word if the index has it, or else of the first that weighs the same."""
        units = rewritten(word).encode("utf-16-be")
        codes = [self.symbols.get(unit, unit) for unit in numbers(units, 0, len(units) // 2, "H")]
        wanted, alike = self._key(codes), []

        def key(entry):
            return self._key(self._codes(entry[0]))

        for run in self.runs[bisect_left(self.runs, wanted, key=lambda run: key(run[-1])) :]:
            for label, tags in run[bisect_left(run, wanted, key=key) :]:
                if key([label]) != wanted:
                    return alike[0] if alike else None
                if self._codes(label) == codes:
                    return place_in(tags)
                alike.append(place_in(tags))
        return alike[0] if alike else None

    def text_record(self, number):
        """Without its trailers, which are read from the end."""
        record = self.records[1 + number]
        record = record[: -(record[-1] & 0x7F)]
        return record[: -(record[-1] & 3) - 1]

    def text(self, start, length):
        (size,) = numbers(self.header, 10, kind="H")
        held = range(start // size, (start + length - 1) // size + 1)
        return b"".join(map(self.text_record, held))[start % size :][:length]

    def whole_text(self):
        return self.text(0, *numbers(self.header, 4))

    def look_up(self, word):
        return self.text(*place).decode().lstrip(" ") if (place := self.place_of(word)) else ""
