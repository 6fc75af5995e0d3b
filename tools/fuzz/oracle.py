"""Answers the fuzzer, one line of JSON for each question. It parses the texts and never runs them."""

from __future__ import annotations

import ast
import configparser
import io
import json
import re
import sys
import warnings
from pathlib import Path

import tomllib

sys.path.insert(0, str(Path(__file__).parent.parent / "syntax-oracle"))

from expected import describe
from meaning import difference, parsed

# hintshift takes the syntax of every version, so only the newest Python can say that a text is invalid.
KNOWS_ALL_SYNTAX = sys.version_info >= (3, 15)
# The first needs the table of characters' names, the next two are no matter of grammar, and 3.12 allowed the last.
LEFT_OPEN = ("unknown Unicode character name", "__future__", "future feature", "newlines are not allowed in format")


def has_lone_star(tree: ast.AST) -> bool:
    """As in `a = *b`, which CPython parses and then does not compile."""
    holders = (node for node in ast.walk(tree) if isinstance(node, (ast.stmt, ast.Yield, ast.FormattedValue)))
    parts = (part for node in holders if not isinstance(node, ast.ClassDef) for part in ast.iter_child_nodes(node))
    return any(isinstance(part, ast.Starred) for part in parts)


def syntax(text: str) -> dict[str, object] | None:
    """None for an error that is left open, or that only a stage after the parser finds."""
    try:
        tree = ast.parse(text)
    except (SyntaxError, ValueError) as error:
        message = getattr(error, "msg", str(error))
        is_open = not KNOWS_ALL_SYNTAX or any(words in message for words in LEFT_OPEN)
        return None if is_open else {"error": message}
    answer = {} if "*" in text and has_lone_star(tree) else describe(text)
    # CPython's offsets into a quoted type count a line end as one character, and ours are those of the file.
    has_own_offsets = "\r" in text and ("'''" in text or '"""' in text) and ":string(" in str(answer)
    return answer if "claims" in answer and not has_own_offsets else None


def is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except ValueError:
        return False
    return True


def ini_sections(text: str) -> dict[str, dict[str, str]] | None:
    parser = configparser.RawConfigParser(inline_comment_prefixes=("#", ";"), default_section="")
    parser.optionxform = lambda key: key.lower().replace("_", "-")
    try:
        parser.read_file(io.StringIO(text, newline=None))
    except (configparser.Error, AttributeError):
        return None
    return {name.strip(): dict(parser[name]) for name in parser.sections()}


def python_requires(text: str) -> str | None:
    """The argument of that name, if there is just one and it is a plain string."""
    nodes = ast.walk(parsed(text) or ast.Pass())
    values = [node.value for node in nodes if isinstance(node, ast.keyword) and node.arg == "python_requires"]
    value = getattr(values[0], "value", None) if len(values) == 1 else None
    return value if isinstance(value, str) else None


def code_cells(text: str) -> list[str] | None:
    try:
        cells = json.loads(text)["cells"]
        return ["".join(cell.get("source") or "") for cell in cells if cell.get("cell_type") == "code"]
    except (ValueError, LookupError, TypeError, AttributeError):
        return None


def notebook_difference(before: str, after: str) -> str | None:
    if code_cells(before) is None:
        return "a notebook that Python cannot read was changed"
    if code_cells(after) is None:
        return "the result is no notebook"
    rests = [json.loads(text) for text in (before, after)]
    for cell in (cell for rest in rests for cell in rest["cells"] if cell.get("cell_type") == "code"):
        cell.pop("source", None)
    if rests[0] != rests[1]:
        return "more than the code changed"
    # Each magic becomes a statement that spells it.
    as_python = lambda magic: f"get_ipython({magic[0]!a})"
    pattern = re.compile(r"^(?:(?:x = )?[%!](?:.*\\\n)*.*|\w+\?$)", re.M)
    modules = [pattern.sub(as_python, "\n".join(code_cells(text))) for text in (before, after)]
    # A future import need only be the first of its own cell.
    future = "from __future__ import annotations"
    return difference(*(f"{future}\n{each.replace(future, 'pass')}" if future in each else f"pass\n{each}" for each in modules))


def main() -> None:
    sys.setrecursionlimit(20_000)
    warnings.simplefilter("ignore")
    questions = (syntax, is_toml, ini_sections, python_requires, code_cells, notebook_difference, difference)
    by_name = {question.__name__: question for question in questions}
    for line in sys.stdin.buffer:
        name, *texts = json.loads(line)
        try:
            answer = by_name[name](*texts)
        except (RecursionError, MemoryError):
            answer = None
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
