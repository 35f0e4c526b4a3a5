"""Temporary walls of sheet piles (鋼矢板土留め, 仮締切): self-standing, tied or strutted, with a pit in front."""

from toolkit.structures.declaration import Starter, Structure

STRUCTURES = (
    Structure(
        "cofferdam",
        Starter("strutted-cofferdam"),
        order=75,
        figures=(
            *(f"normal.{key}" for key in ("embedment", "pile", "tie", "anchor", "slip")),
            *(f"quay.{key}" for key in ("wall_friction", "wale_divisor")),
            *(f"self_standing.{key}" for key in ("lengths", "balance")),
            *(f"excavation_floor.{key}" for key in ("boiling", "piping", "heave", "floor_uplift")),
            *(f"cofferdam.{key}_efficiency" for key in ("modulus", "inertia")),
            *(f"cofferdam.{key}_deepest" for key in ("small", "self_standing", "supported", "soft")),
            *(f"cofferdam.{key}" for key in ("least_embedment", "least_support", "overdig")),
            *(f"cofferdam.{key}" for key in ("head_share", "span_deflection")),
            *(f"apparent_pressure.{key}" for key in ("sand", "stiff_clay", "soft_clay", "soft_blows", "full_depth")),
            *(f"strut.{key}" for key in ("thermal_force", "increase", "vertical_load")),
        ),
        slips_by_default=True,
        sizer="piles",
    ),
)
