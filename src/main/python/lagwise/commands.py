"""The commands as functions. In a checkout they are written on import; a wheel has their text in place of this file."""

from . import _java, _signatures

VERSION: str
__all__: list[str] = []

exec(compile(_signatures.source(_java.declaration()), "<lagwise commands>", "exec"))
