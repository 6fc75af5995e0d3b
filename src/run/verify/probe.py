"""Import one module in this fresh interpreter, then resolve its lazy names and the annotations that something reads.

Usage: probe.py RESULT_FILE IMPORT_ROOT MODULE SOURCE_FILE [definition:NAME | lazy:NAME | entry:NAME | profile:ROOT]...

Runs on Python 3.7 and later. Until the module is in, nothing else is imported: that
would hide a missing import and spoil the count of loaded modules.
"""

import os
import sys
import time


def describe(error):
    import traceback

    frames = error.__traceback__
    while frames is not None and frames.tb_frame.f_globals is globals():
        frames = frames.tb_next
    return "".join(traceback.format_exception(type(error), error, frames))


def attempt(action, *arguments):
    """Return None if the action works, else its traceback."""
    try:
        action(*arguments)
    except BaseException as error:
        return describe(error)
    return None


def load(name, source_file, entries):
    try:
        __import__(name)
    except SystemExit as error:
        # A script that ran to its end.
        if error.code not in (None, 0):
            raise
        return
    loaded = getattr(sys.modules[name], "__file__", None)
    if loaded is not None and os.path.realpath(loaded) != os.path.realpath(source_file):
        raise ImportError("the name {} imports another file, {}".format(name, loaded))
    for entry in entries:
        fetch(sys.modules[name], entry)


def fetch(holder, dotted):
    for part in dotted.split("."):
        holder = getattr(holder, part)
    return holder


def resolve_lazy(module, dotted):
    # Before the change a guarded name is absent.
    if dotted.partition(".")[0] in vars(module):
        fetch(module, dotted)


def profile_imports(root):
    """Returns a list that gets the cost of each import statement under root, less that of the further ones."""
    import builtins

    original, found, nested = builtins.__import__, [], []

    def timed(name, globals=None, locals=None, fromlist=(), level=0):
        frame = sys._getframe(1)
        path = frame.f_code.co_filename
        if not path.startswith(root + os.sep):
            return original(name, globals, locals, fromlist, level)
        nested.append([0, 0])
        loaded_before, started = len(sys.modules), time.perf_counter()
        try:
            return original(name, globals, locals, fromlist, level)
        finally:
            total = len(sys.modules) - loaded_before, (time.perf_counter() - started) * 1000
            modules, milliseconds = (whole - part for whole, part in zip(total, nested.pop()))
            if nested:
                nested[-1] = [part + whole for part, whole in zip(nested[-1], total)]
            if modules > 0:
                place = {"path": path[len(root) + 1 :].replace(os.sep, "/"), "line": frame.f_lineno}
                found.append({**place, "module": "." * level + name, "modules": modules, "milliseconds": milliseconds})

    builtins.__import__ = timed
    return found


def pydantic_version(definition):
    if not isinstance(definition, type):
        return None
    if any("__pydantic_complete__" in vars(base) for base in definition.__mro__):
        return 2
    is_first = any(base.__module__ in ("pydantic.main", "pydantic.v1.main") for base in definition.__mro__)
    return 1 if is_first else None


def rebuild_model(model):
    if pydantic_version(model) == 1:
        model.update_forward_refs()
    elif hasattr(model, "model_rebuild"):
        model.model_rebuild()
    else:
        sys.modules["pydantic.dataclasses"].rebuild_dataclass(model)


def resolve_class(cls):
    import typing

    is_mapped = hasattr(vars(cls).get("__mapper__"), "registry") or "_sa_registry" in dir(cls)
    if pydantic_version(cls):
        rebuild_model(cls)
    if is_mapped:
        # SQLAlchemy finds a relationship's target in its registry, where get_type_hints would not.
        sys.modules["sqlalchemy.orm"].configure_mappers()
    if is_mapped or pydantic_version(cls):
        return
    hints = {name: hint for name, hint in own_annotations(cls).items() if must_resolve(cls, name)}
    holder = type(cls.__name__, (), {"__annotations__": hints, "__module__": cls.__module__})
    parameters = {parameter.__name__: parameter for parameter in getattr(cls, "__type_params__", ())}
    typing.get_type_hints(holder, None, {**vars(cls), **vars(sys.modules[cls.__module__]), **parameters})


def must_resolve(cls, name):
    """The class may be a model's mixin, and a model resolves neither private names nor relationships."""
    return not name.startswith("_") and "Relationship" not in type(vars(cls).get(name)).__name__


def own_annotations(cls):
    if sys.version_info < (3, 14):
        return vars(cls).get("__annotations__", {})
    import annotationlib

    return annotationlib.get_annotations(cls, format=annotationlib.Format.FORWARDREF)


def resolve(module, qualified_name):
    import inspect
    import typing

    definition = fetch(module, qualified_name)
    if isinstance(definition, type):
        resolve_class(definition)
        return
    function = inspect.unwrap(getattr(definition, "fget", None) or getattr(definition, "func", definition))
    # A decorator may have put an object of its own in the function's place; it has read the annotations by now.
    if inspect.isfunction(function) or inspect.ismethod(function):
        typing.get_type_hints(function)


def models_of(module):
    """Every pydantic model, also those that the analysis did not take for one."""
    for name, value in list(getattr(module, "__dict__", {}).items()):
        # type(), because isinstance() would wake a lazy proxy.
        if issubclass(type(value), type) and value.__module__ == module.__name__ and pydantic_version(value):
            yield name


def main():
    result_file, import_root, name, source_file, *words = sys.argv[1:]
    errands = {kind: [] for kind in ("definition", "lazy", "entry", "profile")}
    for kind, _, value in (word.partition(":") for word in words):
        errands[kind].append(value)
    sys.argv = [source_file]
    clean_path = sys.path[1:]
    sys.path[0] = import_root

    profile = profile_imports(*errands["profile"]) if errands["profile"] else []
    loaded_before, started = len(sys.modules), time.perf_counter()
    checks = {"import " + name: attempt(load, name, source_file, errands["entry"])}
    cost = {"milliseconds": (time.perf_counter() - started) * 1000, "modules": len(sys.modules) - loaded_before}
    imports = list(profile)

    module = sys.modules.get(name)
    if module is not None and checks["import " + name] is None:
        for dotted in errands["lazy"]:
            checks["resolving the lazy {}.{}".format(name, dotted)] = attempt(resolve_lazy, module, dotted)
        for qualified_name in sorted({*errands["definition"], *models_of(module)}):
            checks["resolving {}.{}".format(name, qualified_name)] = attempt(resolve, module, qualified_name)

    # The project may have a json.py of its own.
    sys.path[:] = clean_path
    sys.modules.pop("json", None)
    import json

    with open(result_file, "w") as stream:
        json.dump({"checks": checks, "cost": cost, "imports": imports}, stream)
    # A normal exit would wait for any thread that the module started.
    os._exit(0)


if __name__ == "__main__":
    main()
