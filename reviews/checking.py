"""What a run computes. This runs in a child process, so it imports no Django."""

import zlib
from collections.abc import Callable
from typing import Any

Progress = Callable[[float, str], None]


def load_engine() -> None:
    import criteria  # noqa: F401


def check_compressed(design: dict[str, Any], pack_source: Any, progress: Progress) -> bytes:
    """The report's JSON, compressed as it is written: for 20,000 pipes it is 300 MB."""
    import calcs
    import criteria

    progress(0, "Reading the design")
    report = criteria.check(calcs.parse_design(design), criteria.load_pack(pack_source), progress=progress)
    compressor = zlib.compressobj(1)
    return (
        b"".join(compressor.compress(piece.encode()) for piece in report.json_pieces()) + compressor.flush()
    )


def expanded(compressed: bytes) -> str:
    return zlib.decompress(compressed).decode()


def check(design: dict[str, Any], pack_source: Any, progress: Progress) -> str:
    """The report's JSON, computed in this process."""
    return expanded(check_compressed(design, pack_source, progress))
