"""What the readers of binary files share."""

from prelingc.diagnostics import CompileError, Location, failure


def damaged(path: str, place: str, message: str) -> CompileError:
    return failure("damaged-file", message, Location(path, place=place))


def decode(data: bytes, path: str, offset: int, what: str) -> str:
    """`offset` is where `data` starts in the file."""
    try:
        return data.decode()
    except UnicodeDecodeError as problem:
        raise damaged(path, f"byte {offset + problem.start}", f"{what} is not UTF-8") from None
