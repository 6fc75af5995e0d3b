"""Whether a migrated module means the same as before, apart from the edits that a migration is meant to make."""

from __future__ import annotations

import ast
import io
import re
import tokenize

OWN_IMPORTS = {"__future__ annotations", "typing TYPE_CHECKING", "typing_extensions TYPE_CHECKING", " typing"}
# These follow the line that they are about, and may be reworded or dropped with it.
PRAGMA = re.compile(r"noqa|type:|pragma|isort|pyright|pylint|fmt:|ruff", re.I)


def parsed(text: str) -> ast.Module | None:
    try:
        return ast.parse(text.encode(errors="replace"))
    except (SyntaxError, ValueError):
        return None


def compiles(text: str) -> bool:
    try:
        compile(text.encode(errors="replace"), "<mutant>", "exec", dont_inherit=True)
    except (SyntaxError, ValueError):
        return False
    return True


def is_guard(node: ast.AST) -> bool:
    return isinstance(node, ast.If) and ast.unparse(node.test).endswith("TYPE_CHECKING")


class Unquoting(ast.NodeTransformer):
    def visit_Constant(self, node: ast.Constant) -> ast.AST:
        tree = parsed(f"({node.value}\n)") if isinstance(node.value, str) else None
        is_expression = tree is not None and len(tree.body) == 1 and isinstance(tree.body[0], ast.Expr)
        return self.visit(tree.body[0].value) if is_expression else node


class Meaning(ast.NodeTransformer):
    """Takes out the imports, and the quotes of types. Notes what is imported, and what run time reads."""

    def __init__(self, tree: ast.Module) -> None:
        self.imports: set[str] = set()
        self.bound_at_run_time: set[str] = set()
        self.read_at_run_time: set[str] = set()
        self.is_guarded = False
        self.docstring = ast.get_docstring(tree, clean=False)
        self.defers = any(isinstance(node, ast.ImportFrom) and node.module == "__future__" for node in tree.body)
        self.local_names = {node.arg for node in ast.walk(tree) if isinstance(node, ast.arg)} | {
            node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
        }
        self.rest = ast.dump(self.visit(tree))

    def visit_Import(self, node: ast.Import | ast.ImportFrom) -> None:
        source = "." * node.level + (node.module or "") if isinstance(node, ast.ImportFrom) else ""
        for name in node.names:
            self.imports.add(f"{source} {name.name}" + (f" as {name.asname}" if name.asname else ""))
            if not self.is_guarded:
                self.bound_at_run_time.add(name.asname or name.name.partition(".")[0])

    visit_ImportFrom = visit_Import

    def visit_Pass(self, node: ast.Pass) -> None:
        return None

    def visit_Name(self, node: ast.Name) -> ast.AST:
        if not self.is_guarded and node.id not in self.local_names:
            self.read_at_run_time.add(node.id)
        return node

    def visit_If(self, node: ast.If) -> ast.AST | None:
        if not is_guard(node):
            return self.generic_visit(node)
        was_guarded, self.is_guarded = self.is_guarded, True
        body = self.generic_visit(ast.Module(node.body, [])).body
        self.is_guarded = was_guarded
        node.body, node.orelse = body, self.generic_visit(ast.Module(node.orelse, [])).body
        return node if node.body or node.orelse else None

    def visit_Assign(self, node: ast.Assign) -> ast.AST | None:
        return None if ast.unparse(node.targets[0]) == "__lazy_modules__" else self.generic_visit(node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        is_alias = node.value and "TypeAlias" in ast.unparse(node.annotation)
        self.generic_visit(node)
        node.value = Unquoting().visit(node.value) if is_alias else node.value
        return node

    def visit_TypeAlias(self, node: ast.AST) -> ast.AST:
        return Unquoting().visit(node)

    def generic_visit(self, node: ast.AST) -> ast.AST:
        types = {field: getattr(node, field) for field in ("annotation", "returns") if getattr(node, field, None)}
        for field, annotation in types.items():
            # A variable's annotation may be local, and then is never evaluated.
            if not self.defers and not isinstance(node, ast.AnnAssign):
                self.visit(annotation)
            setattr(node, field, None)
        super().generic_visit(node)
        for field, annotation in types.items():
            setattr(node, field, Unquoting().visit(annotation))
        return node


def comments(text: str) -> list[str]:
    try:
        tokens = list(tokenize.generate_tokens(io.StringIO(text.lstrip("\ufeff"), newline=None).readline))
    except (tokenize.TokenError, SyntaxError):
        return []
    return [token.string for token in tokens if token.type == tokenize.COMMENT and not PRAGMA.search(token.string)]


def difference(before: str, after: str) -> str | None:
    """None also where `before` is not valid, since it then has no meaning to keep."""
    if not compiles(before):
        return None
    if not compiles(after):
        return "the result does not compile"
    old, new = Meaning(parsed(before)), Meaning(parsed(after))
    if old.rest != new.rest or old.docstring not in (None, new.docstring):
        return "other code changed"
    if old.docstring != new.docstring:
        return "a string became the docstring"
    if changed := (old.imports ^ new.imports) - OWN_IMPORTS:
        return f"imports came or went: {sorted(changed)}"
    if missing := (old.bound_at_run_time - new.bound_at_run_time) & new.read_at_run_time:
        return f"run time lacks a name: {sorted(missing)}"
    if lost := [comment for comment in comments(before) if comment.strip("# \t\f") not in after]:
        return f"a comment is lost: {lost[0]}"
    return None
