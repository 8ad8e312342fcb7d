"""Saving and loading compiled kernels. All use of numba's insides is here and in `compiled`."""

import hashlib
import logging
import pickle
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from llvmlite.binding import get_host_cpu_features
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

from kitgui.kernels import files, progress
from kitgui.kernels.files import BASELINE, file_name
from kitgui.kernels.key import kernel_key

_log = logging.getLogger(__name__)


class KernelCache:
    """Takes the place of numba's cache for one kernel, with a checked file for each signature.

    numba's own misses edits to callees in other files, fails on a damaged file, and numbers its
    files through an index, in which two processes can give one number to different code. It has no
    public way to store compiled code, hence `_reduce` and `_rebuild`. If a later numba changes
    those, kernels still run, but are compiled at every start.
    """

    def __init__(self, dispatcher: Any) -> None:
        self._dispatcher = dispatcher
        progress.note_defined(self)

    @property
    def cache_path(self) -> str:
        return str(files.cache_folder())

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        for content in self._stored(signature, context):
            try:
                compiled = CompileResult._rebuild(context, *pickle.loads(content))
            except Exception:
                _log.warning("%s could not be loaded", self._dispatcher, exc_info=True)
            else:
                progress.note_ready(self)
                return compiled
        progress.note_compiling()
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        progress.note_ready(self)
        try:
            if compiled.library.has_dynamic_globals:  # addresses that hold in this process only
                return
            content = dumps(compiled._reduce())
        except Exception:
            _log.warning("%s could not be saved", self._dispatcher, exc_info=True)
            return
        path = _own_file(self._key(signature), compiled.target_context)
        files.write_kernel(path, content)

    def flush(self) -> None:
        """numba calls this before it compiles anew. A changed kernel has a new key anyway."""

    def _key(self, signature: Any) -> str:
        return kernel_key(self._dispatcher, getattr(signature, "args", signature))

    def _stored(self, signature: Any, context: Any) -> Iterator[bytes]:
        key = self._key(signature)
        own = _own_file(key, context)
        if content := files.read_kernel(own):
            files.mark_used(own)
            yield content
        shipped = files.SHIPPED / file_name(key, BASELINE)
        if _runs_baseline() and (content := files.read_kernel(shipped)):
            yield content


def _own_file(key: str, context: Any) -> Path:
    _, processor, features = context.codegen().magic_tuple()
    if features:
        processor += "-" + hashlib.sha256(features.encode()).hexdigest()[:8]
    return _tidied(files.cache_folder()) / file_name(key, processor)


@cache
def _tidied(folder: Path) -> Path:
    files.remove_unused(folder)
    return folder


@cache
def _runs_baseline() -> bool:
    try:
        features = get_host_cpu_features()
    except RuntimeError:
        return False
    return all(features.get(name) for name in files.BASELINE_FEATURES)
