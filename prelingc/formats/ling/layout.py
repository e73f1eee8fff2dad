"""The fixed structures of a LING file. All numbers have 32 bits, high byte first."""

from struct import Struct

MAGIC = b"%ling/"
IDENTIFIER = MAGIC + b"01.01.00"

BLOCK_NAMES = ("properties", "entries", "wordIDs", "notice map", "notices", "image 1", "image 2")
#: The identifier, then an offset and a size for each block.
HEADER = Struct(f">14s{2 * len(BLOCK_NAMES)}I")
#: A wordID padded on the left with spaces, its entry's index, and its headword's offset.
WORD_ID_RECORD = Struct(">8sII")
#: A notice's offset and size.
MAP_RECORD = Struct(">II")

#: A property of our own, which spares a lookup in any other file the search of all notices for sub-entries.
HAS_SUBENTRIES = "x_ling_hasSubentries"
