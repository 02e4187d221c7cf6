"""A part of the report as cells."""

from __future__ import annotations

from dataclasses import dataclass

from ._native import Handle, call, get_doubles, get_integers, get_text
from .codes import Content, Role


@dataclass(frozen=True)
class Grid:
    """Rows of one length, in which an empty cell is an empty text, and what each row is for."""

    rows: list[list[float | str]]
    roles: list[Role]


def take_grid(handle: int) -> Grid:
    with Handle(handle):
        width, roles = call("lp_grid_width", handle), get_integers("lp_grid_roles", handle)
        kinds, numbers = get_integers("lp_grid_kinds", handle), get_doubles("lp_grid_numbers", handle)
        texts = get_text("lp_grid_texts", handle).split("\n")
    cells: list[float | str] = [
        number if kind == Content.NUMBER else text for kind, number, text in zip(kinds, numbers, texts)
    ]
    return Grid([cells[row * width : (row + 1) * width] for row in range(len(roles))], [Role(role) for role in roles])
