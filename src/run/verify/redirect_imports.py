"""Make every Python that verification starts import the scratch copy in place of the project.

Runs as `sitecustomize`. An editable install points at the project through sys.path or
through a finder of its own, and PYTHONPATH outranks neither in every case. Since even this
can be got round, a Python that the command starts also notes where its modules came from.
"""

import _thread
import os
import sys

PROJECT = os.environ["HINTSHIFT_PROJECT"]
COPY = os.environ["HINTSHIFT_COPY"]
real_folders = {}


def in_copy(path):
    # Links are resolved once a folder, so that the measured import time stays the project's own.
    folder, name = os.path.split(path) if path.endswith(".py") else (path, "")
    if folder not in real_folders:
        real_folders[folder] = os.path.realpath(folder)
    real = os.path.join(real_folders[folder], name).rstrip(os.sep)
    if not (real + os.sep).startswith(PROJECT + os.sep):
        return path
    twin = COPY + real[len(PROJECT) :]
    # A virtual environment inside the project is linked into the copy, and keeps its own path.
    return twin if os.path.exists(twin) and os.path.realpath(twin) != real else path


class CopyFinder:
    """Asks the other finders, and moves what they find in the project over to the copy."""

    asking = set()

    @classmethod
    def find_spec(cls, name, path=None, target=None):
        # Some finders ask all the others in turn, as this one does.
        key = (name, _thread.get_ident())
        if key in cls.asking:
            return None
        cls.asking.add(key)
        try:
            for finder in sys.meta_path[sys.meta_path.index(cls) + 1 :]:
                if not hasattr(finder, "find_spec"):
                    # An old finder: only the import system knows how to ask it.
                    return None
                spec = finder.find_spec(name, path, target)
                if spec is not None:
                    return moved(spec)
            return None
        finally:
            cls.asking.discard(key)


def moved(spec):
    folders = spec.submodule_search_locations
    if isinstance(folders, list):
        folders[:] = map(in_copy, folders)
    if not (spec.has_location and spec.origin.endswith(".py")):
        return spec
    twin = in_copy(spec.origin)
    if twin == spec.origin:
        return spec
    import importlib.util

    return importlib.util.spec_from_file_location(spec.name, twin, submodule_search_locations=folders)


def note_loaded_modules(folder):
    """At exit, because by then a module whose import failed is no longer listed."""
    standard_library = os.path.dirname(os.path.realpath(os.__file__)) + os.sep
    fields = []
    for name, module in list(sys.modules.items()):
        try:
            # Not getattr(), which would wake a lazy module. A script has lost its __file__, but not its loader.
            names = object.__getattribute__(module, "__dict__")
            file = os.path.realpath(names.get("__file__") or names["__loader__"].path)
        except Exception:
            continue
        is_standard = file.startswith(standard_library) and "-packages" + os.sep not in file
        if not is_standard:
            fields += [name, file]
    try:
        with open(os.path.join(folder, str(os.getpid())), "ab") as note:
            note.write("".join(field + "\0" for field in fields).encode("utf-8", "replace"))
    except Exception:
        # The tests may have taken away open() or our rights. What is not noted counts as not loaded.
        pass


def run_shadowed_sitecustomize():
    this_module = sys.modules.pop("sitecustomize")
    try:
        import sitecustomize  # noqa: F401
    except ImportError:
        sys.modules["sitecustomize"] = this_module


here = os.path.dirname(__file__)
sys.path[:] = [in_copy(entry) for entry in sys.path if entry != here]
run_shadowed_sitecustomize()
sys.meta_path.insert(0, CopyFinder)
if "HINTSHIFT_LOADED" in os.environ:
    import atexit

    atexit.register(note_loaded_modules, os.environ["HINTSHIFT_LOADED"])
