"""The names that a lesson's earlier cells define, each computed only when it is first used.

Running all those cells would take long, and most of them draw with matplotlib, which a page lacks.
"""

import ast
import builtins
import copy
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import redirect_stdout, suppress
from typing import Any

CELL = "<cell>"  # the file name of the code that the learner sees running


class Lesson(dict[str, Any]):
    """The global names after these statements."""

    def __init__(self, statements: Sequence[ast.stmt]) -> None:
        super().__init__(__name__="__main__")
        self._statements = statements

    @classmethod
    def after(cls, cells: Iterable[str]) -> "Lesson":
        return cls([statement for cell in cells for statement in _statements_of(cell)])

    def __missing__(self, name: str) -> Any:
        """Run the last statement that assigns the name, and later ones that change its value."""
        assigning = [at for at, each in enumerate(self._statements) if name in _assigned(each)]
        if not assigning:
            self[name] = vars(builtins)[name]  # kept, since a loop would search again each time
            return self[name]
        known: dict[str, Any] = {}
        for at in range(assigning[-1], len(self._statements)):
            if not known or _changes(self._statements[at], name):
                before = Lesson(self._statements[:at])
                before.update(known)
                with redirect_stdout(None):
                    before.run([self._statements[at]], "<lesson>")
                known = {name: before[name]}
        self.update(known)
        return known[name]

    def run(self, statements: list[ast.stmt], file: str = CELL) -> Any:
        """Run statements as Jupyter runs a cell, and return the value of the last one."""
        last = statements[-1] if statements else None
        ends_with_value = isinstance(last, ast.Expr)
        body = statements[:-1] if ends_with_value else statements
        exec(compile(ast.Module(body, []), file, "exec"), self)
        if isinstance(last, ast.Expr):
            return eval(compile(ast.Expression(last.value), file, "eval"), self)
        return None

    def last_value(self) -> Any:
        """The value of the last statement, with only as much run as that needs."""
        return Lesson(self._statements[:-1]).run([self._statements[-1]])


def _statements_of(cell: str) -> Iterator[ast.stmt]:
    """Each imported name gets a statement of its own. An unfinished answer defines nothing."""
    with suppress(SyntaxError, ValueError):
        for statement in ast.parse(re.sub(r"(?m)^%", "#", cell)).body:
            if isinstance(statement, ast.Import | ast.ImportFrom):
                for alias in statement.names:
                    single = copy.copy(statement)
                    single.names = [alias]
                    yield single
            else:
                yield statement


def _assigned(node: ast.AST) -> Iterator[str]:
    """The global names that a statement assigns."""
    match node:
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            yield name
        case ast.alias(name=name, asname=asname):
            yield asname or name.partition(".")[0]
        case ast.Name(id=name, ctx=ast.Store()):
            yield name
        case ast.comprehension():
            pass  # Its variables are its own.
        case _:
            for child in ast.iter_child_nodes(node):
                yield from _assigned(child)


def _changes(statement: ast.stmt, name: str) -> bool:
    """Whether the statement writes into the value, as `name[i] = 1` and `name.append(1)` do."""
    if isinstance(statement, ast.FunctionDef):
        return False
    for node in ast.walk(statement):
        match node:
            case ast.Subscript(ctx=ast.Store()) | ast.Expr(ast.Call(ast.Attribute())):
                if re.match(rf"{name}[.\[]", ast.unparse(node)):
                    return True
    return False
