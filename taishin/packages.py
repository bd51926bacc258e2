"""The engine's packages have common names, and Python prefers a file of that name beside the user's script."""

import sys
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from pathlib import Path

_ROOT = Path(__file__).resolve().parents[1]
#: Those that the API imports.
_PACKAGES = ("diagnosis", "dynamics", "retrofit")


def claim_packages() -> None:
    """Raise ImportError, naming the file, if a module of the user's hides one of ours.

    The running script is not imported by its name, so it may be called ``retrofit.py``.
    """
    script = getattr(sys.modules.get("__main__"), "__file__", None)
    for name in _PACKAGES:
        ours, found = _ROOT / name / "__init__.py", find_spec(name)
        if found is None or found.origin is None or (path := Path(found.origin).resolve()) == ours.resolve():
            continue
        is_script = script and path == Path(script).resolve() and name not in sys.modules
        if is_script and (spec := spec_from_file_location(name, ours)) and spec.loader:
            sys.modules[name] = module_from_spec(spec)
            spec.loader.exec_module(sys.modules[name])
            continue
        own = path.parent if found.submodule_search_locations else path
        # ``diagnosis`` may be the one that is hidden, so both languages are spelt out.
        raise ImportError(
            f"{own} hides taishin's own package '{name}'. Give it another name.\n"
            f"{own} が taishin のパッケージ「{name}」と同名のため、読み込めません。別の名前に変えてください。",
            name=name,
            path=str(own),
        )
