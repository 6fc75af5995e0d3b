"""Prints what CPython knows of each file, as one line of JSON a file. observed.ts words the same claims.

Usage: expected.py [PATH...]; with no path, this interpreter's standard library. Needs Python 3.10 or later.
"""

from __future__ import annotations

import ast
import gc
import io
import json
import re
import symtable
import sys
import sysconfig
import tokenize
import warnings
from collections.abc import Iterator
from pathlib import Path

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
DEFINITIONS = (*FUNCTIONS, ast.ClassDef)
IMPORTS = (ast.Import, ast.ImportFrom)
MARKER = re.compile(r"(.*)__marker(\d+)$")
# hintshift records a call of these as a use of the whole namespace, not as a read.
NAMESPACE_BUILTINS = {"globals", "locals", "vars"}


class Offsets:
    """Turns ast's lines and UTF-8 columns into offsets in UTF-16 units."""

    def __init__(self, text: str) -> None:
        self.lines = re.findall(r"[^\r\n]*(?:\r\n?|\n|\Z)", text)
        self.starts = [0]
        for line in self.lines:
            self.starts.append(self.starts[-1] + units(line))

    def at(self, line: int, column: int) -> int:
        text = self.lines[line - 1]
        return self.starts[line - 1] + (column if text.isascii() else units(text.encode()[:column].decode()))

    def between(self, line: int, column: int, end_line: int, end_column: int) -> str:
        lines = [each.encode() for each in self.lines[line - 1 : end_line]]
        lines[-1] = lines[-1][:end_column]
        return b"".join(lines)[column:].decode()

    def start(self, node: ast.AST) -> int:
        return self.at(node.lineno, node.col_offset)

    def span(self, node: ast.AST) -> str:
        return f"{self.start(node)}-{self.at(node.end_lineno, node.end_col_offset)}"

    def statement(self, node: ast.stmt) -> str:
        """From the first decorator to the last token that is no semicolon."""
        start = self.start(node)
        if getattr(node, "decorator_list", None):
            line = node.decorator_list[0].lineno
            while not self.lines[line - 1].lstrip().startswith("@"):
                line -= 1
            start = self.at(line, self.lines[line - 1].index("@"))
        while inner := inner_statements(node):
            node = inner[-1]
        return f"{start}-{self.at(node.end_lineno, node.end_col_offset)}"


def units(text: str) -> int:
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


def inner_statements(node: ast.AST) -> list[ast.stmt]:
    found: list[ast.stmt] = []
    for field in ("body", "cases", "handlers", "orelse", "finalbody"):
        for child in getattr(node, field, ()):
            found += [child] if isinstance(child, ast.stmt) else child.body
    return found


def dotted(node: ast.AST) -> str | None:
    if isinstance(node, ast.Attribute):
        base = dotted(node.value)
        return base and f"{base}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else None


def is_private(name: str) -> bool:
    return name.startswith("__") and not name.endswith("__")


def mangled(name: str, class_name: str) -> str:
    return f"_{class_name}{name}" if class_name and is_private(name) else name


def is_string(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def statement_kind(node: ast.stmt, first: bool) -> str:
    if isinstance(node, IMPORTS):
        return "import"
    if isinstance(node, DEFINITIONS):
        return "definition"
    value = node.value if isinstance(node, ast.Expr) else None
    if isinstance(node, ast.Pass) or (isinstance(value, ast.Constant) and value.value is ...):
        return "filler"
    return "docstring" if first and is_string(value) else "compound" if inner_statements(node) else "simple"


class Structure:
    """The claims that ast alone gives: statements, imports, guards, type sites and module-level bindings."""

    def __init__(self, tree: ast.Module, offsets: Offsets) -> None:
        self.offsets = offsets
        self.original_names: dict[str, str] = {}
        self.claims = [
            f"statement {offsets.statement(node)} {statement_kind(node, node is tree.body[0])}" for node in tree.body
        ]
        self.visit(tree.body, "module", set(), "")

    def visit(self, body: list[ast.stmt], scope: str, declared_global: set[str], class_name: str) -> None:
        for node in body:
            if isinstance(node, ast.Global):
                declared_global.update(mangled(name, class_name) for name in node.names)
            elif isinstance(node, IMPORTS):
                self.claims += self.imports(node, scope)
            elif isinstance(node, ast.If):
                self.claims += self.guard(node)
            for role, value in self.sites(node, scope):
                self.claims.append(f"site {self.type_tree(value, self.offsets)} {role}")
            if scope == "module" or declared_global:
                for name, kind in bindings(node):
                    if scope == "module" or mangled(name, class_name) in declared_global:
                        self.claims.append(f"binding {mangled(name, class_name)} {kind}")
            if isinstance(node, ast.ClassDef):
                self.visit(node.body, "class", set(), node.name.lstrip("_"))
            elif isinstance(node, FUNCTIONS):
                self.visit(node.body, "function", set(), class_name)
            else:
                self.visit(inner_statements(node), scope, declared_global, class_name)

    def imports(self, node: ast.Import | ast.ImportFrom, scope: str) -> Iterator[str]:
        source = "." * node.level + (node.module or "") if isinstance(node, ast.ImportFrom) else ""
        for name in node.names:
            yield f"import {self.offsets.start(name)} line {name.lineno} {source}:{name.name}:{name.asname or ''}"
            if name.asname:
                self.original_names[name.asname] = name.name
        if scope == "module":
            yield f"import-statement {self.offsets.span(node)} {source} {' '.join(map(self.offsets.span, node.names))}"

    def last_name(self, node: ast.AST) -> str:
        name = getattr(node, "id", None) or getattr(node, "attr", "")
        return self.original_names.get(name, name)

    def guard(self, node: ast.If) -> Iterator[str]:
        negated = isinstance(node.test, ast.UnaryOp) and isinstance(node.test.op, ast.Not)
        test = node.test.operand if negated else node.test
        body = node.orelse if negated else node.body
        if not dotted(test) or self.last_name(test) not in ("TYPE_CHECKING", "MYPY") or not body:
            return
        if not self.is_elif(node) and not self.is_elif(body[0]):
            spans = " ".join(map(self.offsets.statement, body))
            yield f"guard {self.offsets.statement(node)} {dotted(test)} {self.offsets.span(test)} {spans}"

    def is_elif(self, node: ast.stmt) -> bool:
        return isinstance(node, ast.If) and self.offsets.lines[node.lineno - 1].lstrip().startswith("elif")

    def sites(self, node: ast.stmt, scope: str) -> Iterator[tuple[str, ast.expr]]:
        for parameter in getattr(node, "type_params", ()):
            values = (getattr(parameter, field, None) for field in ("bound", "default_value"))
            yield from (("bound", value) for value in values if value)
        if isinstance(node, FUNCTIONS):
            parameters = (each for each in ast.iter_child_nodes(node.args) if isinstance(each, ast.arg))
            yield from (("parameter", each.annotation) for each in parameters if each.annotation)
            if node.returns:
                yield "return", node.returns
        elif isinstance(node, ast.AnnAssign):
            yield {"module": "variable", "class": "field", "function": "local"}[scope], node.annotation
            if node.value and isinstance(node.target, ast.Name) and self.last_name(node.annotation) == "TypeAlias":
                yield "alias", node.value
        elif type(node).__name__ == "TypeAlias":
            yield "lazy-alias", node.value

    def type_tree(self, node: ast.expr, offsets: Offsets) -> str:
        label, parts = "code", []
        if name := dotted(node):
            label = name
        elif is_string(node):
            label, parts = "string", self.quoted(node.value)
        elif isinstance(node, ast.Constant) and node.value is None:
            label = "none"
        elif isinstance(node, ast.Subscript):
            label, parts = "subscript", [self.type_tree(node.value, offsets), *self.items(node, offsets)]
        elif isinstance(node, (ast.List, ast.Tuple)):
            label, parts = "list", [self.type_tree(item, offsets) for item in node.elts]
        elif isinstance(node, ast.Starred):
            label, parts = "starred", [self.type_tree(node.value, offsets)]
        elif is_union(node):
            label, parts = "union", [self.type_tree(item, offsets) for item in union_members(node)]
        return f"{offsets.span(node)}:{label}({' '.join(parts)})"

    def items(self, node: ast.Subscript, offsets: Offsets) -> Iterator[str]:
        form = self.last_name(node.value)
        items = node.slice.elts if is_bare_tuple(node.slice, offsets) else [node.slice]
        for index, item in enumerate(items):
            is_value = index > 0 if form == "Annotated" else form == "Literal" and not isinstance(item, ast.Subscript)
            yield "value" if is_value else self.type_tree(item, offsets)

    def quoted(self, value: str) -> list[str]:
        text = f"[{value}\n]"
        try:
            [inner] = ast.parse(text, mode="eval").body.elts
        except (SyntaxError, ValueError, AttributeError):
            return []
        offsets = Offsets(text)
        offsets.starts = [start - 1 for start in offsets.starts]
        return [self.type_tree(inner, offsets)]


def is_bare_tuple(node: ast.expr, offsets: Offsets) -> bool:
    """True for the items of `x[a, b]` and `x[(a), (b)]`, but not of `x[(a, b)]`."""
    if not isinstance(node, ast.Tuple) or not node.elts:
        return False
    gaps = [(node.lineno, node.col_offset, node.elts[0].lineno, node.elts[0].col_offset)]
    if len(node.elts) > 1:
        gaps.append((node.elts[0].end_lineno, node.elts[0].end_col_offset, node.elts[1].lineno, node.elts[1].col_offset))
    before, *after = (re.sub("#.*", "", offsets.between(*gap)) for gap in gaps)
    return before.count("(") == "".join(after).count(")")


def is_union(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr)


def union_members(node: ast.BinOp) -> list[ast.expr]:
    left = node.left
    unparenthesized = is_union(left) and (left.lineno, left.col_offset) == (node.lineno, node.col_offset)
    return [*(union_members(left) if unparenthesized else [left]), node.right]


def bindings(node: ast.AST, parent: ast.AST | None = None) -> Iterator[tuple[str, str]]:
    """What one statement binds in its own scope, without the statements in its blocks."""
    if isinstance(node, DEFINITIONS):
        yield node.name, "class" if isinstance(node, ast.ClassDef) else "function"
    elif isinstance(node, ast.alias) and node.name != "*":
        yield node.asname or node.name.partition(".")[0], "import"
    elif isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
        if isinstance(parent, ast.AnnAssign) and not parent.value:
            yield from [(node.id, "declaration")] if parent.simple else []
        elif isinstance(node.ctx, ast.Del):
            yield node.id, "deletion"
        else:
            yield node.id, "assignment" if type(parent).__name__ in ("Assign", "AnnAssign", "TypeAlias") else "other"
    elif isinstance(node, (ast.ExceptHandler, ast.pattern)):
        if name := getattr(node, "name", None) or getattr(node, "rest", None):
            yield name, "other"
    elsewhere = node.body if isinstance(node, ast.Lambda) else node.target if isinstance(node, ast.comprehension) else 0
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.stmt) and child is not elsewhere:
            yield from bindings(child, node)


class Marking(ast.NodeTransformer):
    """Puts a unique name beside each name that is read, so that symtable itself says in which scope it stands."""

    def __init__(self) -> None:
        self.reads: list[ast.Name] = []

    def mark(self, name: ast.Name, beside: ast.expr) -> ast.expr:
        self.reads.append(name)
        return ast.Call(ast.Name(f"__marker{len(self.reads) - 1}", ast.Load()), [beside], [])

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self.mark(node, node) if isinstance(node.ctx, ast.Load) else node

    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        return ast.Constant(0)

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.stmt:
        self.generic_visit(node)
        if isinstance(node.target, ast.Name):
            node.value = self.mark(node.target, node.value)
        return node

    def visit_match_case(self, node: ast.match_case) -> ast.match_case:
        pattern, node.pattern = node.pattern, ast.MatchAs()
        self.generic_visit(node)
        node.pattern = pattern
        for name in ast.walk(pattern):
            if isinstance(name, ast.Name):
                node.guard = self.mark(name, node.guard or name)
        return node

    def visit_AnnAssign(self, node: ast.AnnAssign) -> list[ast.stmt]:
        """Python 3.14 leaves a local variable's annotation out of its tables."""
        self.generic_visit(node)
        annotation, node.annotation = node.annotation, ast.Constant(0)
        return [ast.Expr(annotation), node]

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.stmt:
        """The future import would leave every annotation out."""
        node.module = "module"
        return node

    def visit_ListComp(self, node: ast.ListComp | ast.SetComp | ast.DictComp) -> ast.expr:
        """Since Python 3.12 only a generator keeps a table of its own."""
        element = ast.Tuple([node.key, node.value], ast.Load()) if isinstance(node, ast.DictComp) else node.elt
        return self.generic_visit(ast.GeneratorExp(element, node.generators))

    visit_SetComp = visit_DictComp = visit_ListComp

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.expr:
        """Not every f-string can be unparsed."""
        fields = [part for part in node.values if not isinstance(part, ast.Constant)]
        parts = [each for field in fields for each in (field.value, field.format_spec) if each]
        return self.generic_visit(ast.Tuple(parts, ast.Load()))

    visit_TemplateStr = visit_JoinedStr


def table_kind(table: symtable.SymbolTable) -> str:
    kind = getattr(table.get_type(), "value", table.get_type())
    return kind if kind in ("module", "class", "function") else "type-parameters"


def owner(tables: list[symtable.SymbolTable], name: str) -> str:
    """The kind and depth of the scope that binds a name, which is read in the last of these nested tables."""
    sees_class = True
    for index in range(len(tables) - 1, 0, -1):
        table, kind = tables[index], table_kind(tables[index])
        if name in table.get_identifiers() and (kind != "class" or sees_class):
            symbol = table.lookup(name)
            if symbol.is_local() and not symbol.is_free() and not symbol.is_declared_global():
                return f"{kind} {sum(table_kind(each) != 'type-parameters' for each in tables[1 : index + 1])}"
            if not symbol.is_free() and kind != "type-parameters":
                break
        sees_class = sees_class and kind == "type-parameters"
    return "module 0"


def scope_claims(tree: ast.Module, offsets: Offsets) -> Iterator[str]:
    marking = Marking()
    marked = ast.unparse(marking.visit(tree))
    pending = [[symtable.symtable(marked, "<marked>", "exec")]]
    while pending:
        tables = pending.pop()
        pending += [[*tables, child] for child in tables[-1].get_children()]
        identifiers = tables[-1].get_identifiers()
        for identifier in identifiers:
            if marker := MARKER.match(identifier):
                read = marking.reads[int(marker[2])]
                name = marker[1] + read.id if is_private(read.id) else read.id
                if name not in identifiers:
                    # A generic class's header mangles its type parameters, but not the marker.
                    [name] = (each for each in identifiers if each.endswith(read.id))
                if name not in NAMESPACE_BUILTINS:
                    yield f"name {offsets.start(read)} {name} {owner(tables, name)}"


def describe(text: str) -> dict[str, object]:
    """`claims` for valid Python, else the `error` and its `line`."""
    try:
        tree = ast.parse(text)
        offsets = Offsets(text)
        return {"claims": [*Structure(tree, offsets).claims, *scope_claims(tree, offsets)]}
    except (SyntaxError, ValueError) as error:
        return {"error": getattr(error, "msg", str(error)), "line": getattr(error, "lineno", None)}


def python_files(root: Path) -> list[Path]:
    if root.is_file():
        return [root]
    found = (path for path in root.rglob("*.py*") if path.suffix in (".py", ".pyi") and path.is_file())
    return sorted(path for path in found if "site-packages" not in path.relative_to(root).parts)


def main(roots: list[str]) -> None:
    sys.setrecursionlimit(20_000)
    gc.set_threshold(200_000)
    warnings.simplefilter("ignore")
    for root in roots or [sysconfig.get_path("stdlib")]:
        for path in python_files(Path(root)):
            data = path.read_bytes()
            try:
                text = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
            except (SyntaxError, UnicodeError):
                print(f"not decodable, so left out: {path}", file=sys.stderr)
                continue
            print(json.dumps({"path": str(path), "text": text, **describe(text)}))


if __name__ == "__main__":
    main(sys.argv[1:])
