"""The non-standard blocks that other programs may add to a LING file. Nobody else knows what they mean."""

from prelingc.formats.ling.file import LingFile
from prelingc.formats.ling.layout import HEADER, MAP_RECORD
from prelingc.ir.dictionary import Dictionary, ExtraBlock, Finding


def extra_blocks(file: LingFile) -> list[ExtraBlock]:
    """Those that a longer header maps, and then any stretch of the file that nothing maps."""
    data = file.data
    extents = [(start, start + size) for start, size in file.blocks.values() if size]
    header_end, first_block = HEADER.size, min((start for start, _ in extents), default=len(data))
    blocks, room = [], len(data)
    while header_end + MAP_RECORD.size <= first_block:
        start, size = MAP_RECORD.unpack_from(data, header_end)
        if size > room or (size and not header_end + MAP_RECORD.size <= start <= len(data) - size):
            break
        header_end += MAP_RECORD.size
        blocks.append(ExtraBlock(data[start : start + size], is_mapped=True))
        if size:
            extents.append((start, start + size))
            first_block, room = min(first_block, start), room - size
    while blocks and not blocks[-1].data:
        blocks.pop()
    covered = header_end
    for start, end in [*sorted(extents), (len(data), len(data))]:
        if (between := data[covered:start]).strip(b"\0 \r\n"):
            blocks.append(ExtraBlock(between, is_mapped=False))
        covered = max(covered, end)
    return blocks


def lost_blocks(dictionary: Dictionary, output: str) -> Finding:
    size = sum(len(each.data) for each in dictionary.extra_blocks)
    message = f"the non-standard blocks of this LING file ({size:,} bytes) have no place in {output}"
    return Finding(message, rule="extra-blocks-left-out")
