"""The sizes past which input is refused. docs/limits.md states them for users."""

MIB = 1 << 20

INCLUDE_DEPTH = 100
SOURCE_BYTES = 4096 * MIB
# Text that counts more than once is how a few small files grow into a huge dictionary.
REPEATED_BYTES = 64 * MIB
REPEATED_INCLUSIONS = 20_000
LINE_BYTES = 16 * MIB
IMAGE_BYTES = 8 * MIB
MEDIA_BYTES = 100 * MIB
PICTURE_PIXELS = 150_000_000
EXTENSION_FIELDS = 1000
WORKBOOK_BYTES = 1024 * MIB
# Of each row, from column A to its last filled cell.
SHEET_CELLS = 30_000_000
INFLATED_BYTES = 2048 * MIB
SUPPLEMENT_BYTES = 512 * MIB
FORM_LETTERS = 100_000_000
PDF_ENTRIES = 150_000
PDF_BYTES = 32 * MIB
SINGLE_FILE_BYTES = 64 * MIB
XML_DEPTH = 100
# The fields of one Toolbox record, or the elements of one LIFT or TEI entry.
ENTRY_PARTS = 50_000
FILTER_DEPTH = 2000
FILTER_STEPS = 2_000_000
# LING and StarDict offsets have 32 bits.
OFFSET_BYTES = (1 << 32) - 1
# As many 16-bit sizes as fit in gzip's extra field.
DICTZIP_CHUNKS = 32_762

#: A template may take this long for a block of entries, and a little more for each of them.
TEMPLATE_SECONDS = 3
TEMPLATE_SECONDS_AN_ENTRY = 0.01
#: An article may have this many letters, and this many more for each letter of its entry.
TEMPLATE_LETTERS = 1_000_000
TEMPLATE_GROWTH = 100


def spell(size: int) -> str:
    return f"{size / (1024 * MIB):.3g} GiB" if size >= 1024 * MIB else f"{size / MIB:.3g} MiB"
