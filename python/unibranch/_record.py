"""A command's JSON as a read-only object."""

import json
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple, NoReturn, TypeVar, overload

T = TypeVar("T")


def refuse(self: object, *_: object, **__: object) -> NoReturn:
    raise TypeError("a result is read-only: change a copy")


class FrozenList(list[Any]):
    """A list that prints and compares as any other, but cannot be changed."""

    __setitem__ = __delitem__ = __iadd__ = __imul__ = refuse
    append = clear = extend = insert = pop = remove = reverse = sort = refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


class Context(NamedTuple):
    """What the parts of a result need to know of the whole, to be converted."""

    ground: str = "Q"
    """The curve's field."""
    root: object = None
    """Its generator, if the user gave that as an object."""
    parameter: str = "t"


class Record(Mapping[str, Any]):
    """A JSON object, whose keys are also attributes. It is read-only, and can be pickled.

    >>> result = unibranch.prove("y^2 - x^3")
    >>> result.delta, result["delta"], result.to_dict()["delta"]
    (1, 1, 1)
    """

    _shown: ClassVar[tuple[str, ...]] = ()
    """The keys that `repr` shows; all if there are none."""
    _json: dict[str, Any]
    _context: Context
    _frozen: dict[str, Any]

    def __init__(self, json: dict[str, Any], context: Context) -> None:
        vars(self).update(_json=json, _context=context, _frozen={})

    def to_dict(self) -> dict[str, Any]:
        """A copy of the JSON, in plain lists and dicts."""
        return dict(json.loads(json.dumps(self._json)))

    def __getitem__(self, key: str) -> Any:
        if key not in self._frozen:
            self._frozen[key] = self._freeze(self._json[key], self._kind(key))
        return self._frozen[key]

    def _kind(self, key: str) -> "type[Record]":
        """The class of the objects under a key."""
        declared = getattr(type(self), key, None)
        return declared.kind if isinstance(declared, Key) else Record

    def _freeze(self, value: Any, kind: "type[Record]") -> Any:
        if isinstance(value, list):
            return FrozenList(self._freeze(item, kind) for item in value)
        return kind(value, self._context) if isinstance(value, dict) else value

    def __iter__(self) -> Iterator[str]:
        return iter(self._json)

    def __len__(self) -> int:
        return len(self._json)

    def __hash__(self) -> int:
        return hash(json.dumps(self._json, sort_keys=True))

    def __repr__(self) -> str:
        if not self._shown:
            return repr(dict(self))
        shown = [f"{key}={self[key]!r}" for key in self._shown if self.get(key) is not None]
        return f"{type(self).__name__}({', '.join(shown)})"

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *filter(str.isidentifier, self)]

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_frozen": {}}

    # A type checker would take these as leave to use any name.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_") or name not in self._json:
                raise AttributeError(f"{type(self).__name__} has no attribute {name!r}")
            return self[name]

        def __setattr__(self, name: str, value: object = None) -> NoReturn:
            raise AttributeError(f"a result is read-only: cannot change {name!r}")

        __delattr__ = __setattr__


class Key(Generic[T]):
    """Declares a key of a record with its type, and the `kind` of record under it. A missing key is None."""

    def __init__(self, kind: type[Record] = Record) -> None:
        self.kind = kind

    def __set_name__(self, owner: type[Record], name: str) -> None:
        self.name = name.rstrip("_")

    @overload
    def __get__(self, record: None, owner: type[Record]) -> "Key[T]": ...
    @overload
    def __get__(self, record: Record, owner: type[Record]) -> T: ...
    def __get__(self, record: Record | None, owner: type[Record]) -> Any:
        return self if record is None else record.get(self.name)

    def __set__(self, record: Record, value: NoReturn) -> NoReturn:
        raise AttributeError(self.name)
