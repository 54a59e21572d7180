"""The values of a program's expressions, where they are written out."""

import ast
import re
from collections.abc import MutableMapping
from copy import copy
from typing import Any

from algorithms.formats.documents.neighbours import INFINITE
from algorithms.formats.documents.statements import Written
from algorithms.formats.documents.syntax import dotted, last_name
from algorithms.formats.documents.values import (
    CONSTANTS,
    Bare,
    Items,
    Number,
    Pairs,
    called,
    is_flat,
    repeated_key,
)
from algorithms.formats.text.textfile import LineError, TextFile

_BRACKETS = {ast.List: "[", ast.Tuple: "(", ast.Set: "{"}


class ComputedError(Exception):
    """An expression has a value that only running the program would tell."""


class Evaluator:
    def __init__(self, text: TextFile, variables: MutableMapping[str, Any], most: int) -> None:
        self.text, self.variables = text, variables
        self.doubts: dict[int, tuple[Any, LineError]] = {}
        """By id, the values that a statement may have changed, each with the error that reading it gives."""
        self.consulted: list[tuple[str, Any]] = []
        """The variables whose whole values have been used."""
        self._left = most

    def spend(self, steps: int) -> None:
        """Count steps against the limit, without which a few lines could stand for more than fits in memory."""
        self._left -= steps
        if self._left < 0:
            raise ComputedError

    def known(self, value: Any) -> Any:
        if id(value) in self.doubts or not isinstance(value, str | list | dict | bool | None):
            raise ComputedError
        return value

    def listed(self, node: ast.expr) -> list[Any]:
        """Return what a loop over this expression would give."""
        value = self.value(node)
        if not isinstance(value, list | dict) and type(value) is not str:
            raise ComputedError
        self.spend(len(value))
        return [Items(item) if isinstance(item, tuple) else item for item in value]

    def value(self, node: ast.expr) -> Any:
        match node:
            case ast.Constant(str() | bool() | None as constant):
                return constant
            case ast.Constant(int() | float() as number) if isinstance(number, float) or number < 10**400:
                return Number(repr(number))
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                if isinstance(number := self.value(operand), Number) and not number.startswith("-"):
                    return Number(f"-{number}") if isinstance(sign, ast.USub) else number
            case ast.Name() | ast.Attribute() if dotted(node):
                return self._variable(dotted(node))
            case ast.List(parts) | ast.Tuple(parts) | ast.Set(parts):
                return self._items(node, parts, _BRACKETS[type(node)])
            case ast.Dict(keys, values):
                return self._pairs(node, keys, values)
            case ast.Call():
                return self._call(node)
            case _:
                return self._derived(node)
        raise ComputedError

    def _derived(self, node: ast.expr) -> Any:
        match node:
            case Written(held=LineError() as fault):
                raise fault
            case Written(held=held) if held is not None:
                return held
            case ast.BinOp(left, ast.Add(), right):
                first, second = self.value(left), self.value(right)
                if isinstance(first, Items) and isinstance(second, list):
                    self.spend(len(first) + len(second))
                    (both := copy(first)).extend(second)
                    return both
            case ast.Subscript(inner, index):
                before = len(self.consulted)
                whole, key = self.value(inner), self.key(index)
                del self.consulted[before:]
                if isinstance(whole, dict) and key in whole:
                    return self.known(whole[key])
                if (
                    isinstance(whole, list)
                    and isinstance(key, Number)
                    and key.isdigit()
                    and int(key) < len(whole)
                ):
                    return self.known(whole[int(key)])
        raise ComputedError

    def _variable(self, name: str) -> Any:
        """Look up a variable. An unassigned name is a vertex, as in a textbook. So is A after `A = [(B, 1)]`."""
        if INFINITE.fullmatch(name):
            return Bare(name)
        if name not in self.variables:
            if "." in name and name.partition(".")[0] in self.variables:
                raise ComputedError
            return CONSTANTS.get(name, Bare(name))
        self.consulted.append((name, value := self.known(self.variables[name])))
        return value

    def _entry(self, node: ast.expr) -> Any:
        value = self.value(node)
        if isinstance(node, ast.Name) and isinstance(value, list | dict) and value:
            self.spend(len(value))
            first = value[0] if isinstance(value, list) else None
            if is_flat(first) and first and isinstance(first[0], Bare):
                self.consulted.pop()
                return Bare(node.id)
        return value

    def key(self, node: ast.expr) -> str | tuple[str, ...]:
        if isinstance(node, ast.Name) and isinstance(self.variables.get(node.id), list | dict):
            return Bare(node.id)  # As in JavaScript's {nodes: nodes}.
        if isinstance(key := self.value(node), str):
            return key
        if not is_flat(key):
            raise ComputedError
        return tuple(map(str, key))

    def _items(self, node: ast.expr, parts: list[ast.expr], bracket: str) -> Items:
        items = Items()
        items.line, items.bracket = node.lineno, bracket
        for part in parts:
            items += self.listed(part.value) if isinstance(part, ast.Starred) else [self._entry(part)]
        return items

    def _pairs(self, node: ast.expr, keys: list[ast.expr | None], values: list[ast.expr]) -> Pairs:
        pairs = Pairs()
        pairs.line = node.lineno
        for written, part in zip(keys, values, strict=True):
            if written is None:
                raise ComputedError
            if (key := self.key(written)) in pairs:
                raise self.text.error(written.lineno, repeated_key(key))
            pairs[key] = self._entry(part)
        return pairs

    def arguments(self, call: ast.Call, skip: int = 0) -> tuple[Items, Pairs]:
        keywords = Pairs()
        keywords.line = call.lineno
        for keyword in call.keywords:
            if keyword.arg is None:
                raise ComputedError
            if not (keyword.arg in ("key", "dtype") and last_name(call.func) in ("sorted", "array")):
                keywords[keyword.arg] = self.value(keyword.value)
        return self._items(call, call.args[skip:], "("), keywords

    def _call(self, call: ast.Call) -> Any:
        name = last_name(call.func)
        owner = call.func.value if isinstance(call.func, ast.Attribute) else None
        if name == "items" and owner and isinstance(mapping := self.value(owner), dict):
            return Items(map(Items, zip(self.listed(owner), mapping.values(), strict=True)))
        arguments, keywords = self.arguments(call)
        counts = all(isinstance(end, Number) and re.fullmatch(r"\d{1,9}", end) for end in arguments)
        if name == "range" and counts and 0 < len(arguments) < 3:
            self.spend(len(numbers := range(*map(int, arguments))))
            return Items(map(Number, numbers))
        if name == "list" and len(arguments) == 1 and type(arguments[0]) is str:
            return Items(arguments[0])
        if (result := called(name, arguments, keywords)) is None:
            raise ComputedError
        return result
