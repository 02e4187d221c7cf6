"""A linear and integer optimizer for spreadsheets: a thin layer over its C library.

>>> with Model.from_text("max: 8a + 5b; wood: 2a + b <= 100; b <= 30;") as model:
...     model.solve().name, model.objective, model.field(Field.SHADOW_PRICE)
('OPTIMAL', 430.0, [4.0])
"""

from ._native import Error, set_memory_limit, version
from .batch import Batch, Series
from .book import Book, Cell, ErrorValue
from .codes import ErrorCode, Field, Kind, Notation, Option, Part, Role, Sense, Status, Text
from .grid import Grid
from .model import Limit, Model, Place

__all__ = [
    "Batch",
    "Book",
    "Cell",
    "Error",
    "ErrorCode",
    "ErrorValue",
    "Field",
    "Grid",
    "Kind",
    "Limit",
    "Model",
    "Notation",
    "Option",
    "Part",
    "Place",
    "Role",
    "Sense",
    "Series",
    "Status",
    "Text",
    "set_memory_limit",
    "version",
]
