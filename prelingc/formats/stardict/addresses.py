"""How a link spells the key that it leads to.

GoldenDict cannot follow a link with some marks in it unless they are percent-encoded, and KOReader decodes
nothing. So an address has look-alikes for those marks, and the index lists that spelling too.
"""

KEY_BYTES = 255
SCHEME = "bword://"
LOOK_ALIKES = {"'": "’", '"': "”", ":": "：", "?": "？", "#": "＃", "%": "％"}
#: What `layout` says in the `.ifo` of a file with such addresses. Our own articles then number their senses.
OWN_LAYOUT, TEMPLATE_LAYOUT = "prelingc 2", "prelingc 2 template"


def cut(key: bytes) -> bytes:
    return key[:KEY_BYTES].decode(errors="ignore").rstrip(" ").encode()


def has_long_line(lines: bytes) -> bool:
    """It leaps from line end to line end as far as a key may reach, rather than look at every line."""
    start = 0
    while len(lines) - start > KEY_BYTES:
        start = lines.rfind(b"\n", start, start + KEY_BYTES + 1) + 1
        if not start:
            return True
    return False


def addresses_of(keys: bytes) -> bytes:
    """Both are one a line."""
    for mark, look_alike in LOOK_ALIKES.items():
        keys = keys.replace(mark.encode(), look_alike.encode())
    return b"\n".join(map(cut, keys.split(b"\n"))) if has_long_line(keys) else keys
