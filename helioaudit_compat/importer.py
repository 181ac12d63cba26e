"""The import hook that serves the tables of `moved`."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

from helioaudit_compat.moved import MEMBERS, MODULES, NAMES, SPLIT_MODULES

_WITH_OLD_NAMES = {name.rsplit(".", 1)[0] for name in NAMES}
_WITH_OLD_MEMBERS = {member.rsplit(".", 2)[0] for member in MEMBERS}


def keep_old_names() -> None:
    """Install the hook. It goes first, since it must also see the modules that did not move."""
    sys.meta_path.insert(0, _OldNameFinder())


class _OldNameFinder(MetaPathFinder):
    """Finds the modules that the tables mention, and leaves all others to Python."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        if name in MODULES:
            return ModuleSpec(name, _MovedModuleLoader())
        if name in SPLIT_MODULES:
            return ModuleSpec(name, _SplitModuleLoader(), is_package=not SPLIT_MODULES[name])
        if name not in _WITH_OLD_NAMES and name not in _WITH_OLD_MEMBERS:
            return None
        for finder in sys.meta_path:
            if isinstance(finder, _OldNameFinder):
                continue
            spec = finder.find_spec(name, path, target)
            if spec and spec.loader:
                spec.loader = _ExtendingLoader(spec.loader)
                return spec
        return None


class _MovedModuleLoader(Loader):
    """Makes a module that moved whole the same object under both paths."""

    def exec_module(self, module: ModuleType) -> None:
        old_path = module.__name__
        home = import_module(MODULES[old_path])
        _add_old_names(home, old_path)
        sys.modules[old_path] = home


class _SplitModuleLoader(Loader):
    """Gathers the names of a module that was split. Where two homes have a name, the first one's counts."""

    def exec_module(self, module: ModuleType) -> None:
        old_path = module.__name__
        for home in SPLIT_MODULES[old_path]:
            for name, value in vars(import_module(home)).items():
                if not name.startswith("__"):
                    vars(module).setdefault(name, value)
        _add_old_names(module, old_path)


class _ExtendingLoader(Loader):
    """Loads a working module by its own loader, then adds its old names and its classes' old members."""

    def __init__(self, loader: Loader) -> None:
        self._loader = loader

    def __getattr__(self, name: str) -> Any:
        """Tracebacks, `runpy` and `importlib.resources` ask a loader for the module's source and files."""
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._loader.exec_module(module)
        _add_old_names(module, module.__name__)
        _add_old_members(module)


def _add_old_names(module: ModuleType, old_path: str) -> None:
    """Give the module a `__getattr__` that fetches the names which `old_path` had."""
    if old_path not in _WITH_OLD_NAMES:
        return
    # Several old paths may lead to one module.
    homes = vars(module).setdefault("__old_names__", {})
    for old_name, home in NAMES.items():
        path, name = old_name.rsplit(".", 1)
        if path == old_path:
            homes[name] = home

    def fetch(name: str) -> Any:
        if name in homes:
            return resolve_name(homes[name])
        if name == "__all__":  # for `import *`
            return [each for each in [*vars(module), *homes] if not each.startswith("_")]
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    vars(module)["__getattr__"] = fetch


def _add_old_members(module: ModuleType) -> None:
    for old_member, home in MEMBERS.items():
        path, class_name, name = old_member.rsplit(".", 2)
        if path == module.__name__:
            setattr(getattr(module, class_name), name, _OldMember(home))


class _OldMember:
    """Stands in a class for a method or property whose code is imported on first use."""

    def __init__(self, home: str) -> None:
        self._home = home

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        return resolve_name(self._home).__get__(instance, owner)
