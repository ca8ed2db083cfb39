"""Optional libraries, and warnings that point at the caller's line."""

import importlib
import sys
import warnings
from pathlib import Path
from typing import Any

from .errors import AdmmWarning


def optional(module: str, purpose: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as missing:
        raise ImportError(f"{purpose} needs {module.partition('.')[0]}. Install it first.") from missing


def is_instance(value: object, module: str, name: str) -> bool:
    """Imports nothing: whoever has such a value has imported its module."""
    return sys.modules.get(module) is not None and isinstance(value, getattr(sys.modules[module], name))


def warn(text: str) -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, AdmmWarning, stacklevel=level)
