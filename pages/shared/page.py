"""What a model's page file declares, and the pages that exist."""

import pkgutil
from dataclasses import dataclass
from functools import cache
from importlib import import_module

from dash import get_relative_path

import pages
from solvers.contract import Model
from wagelab.catalogue import load_model


@dataclass(frozen=True, kw_only=True)
class ModelPage:
    model_id: str
    rank: int
    """Its place in the menu."""
    question: str
    """What a user can learn here."""
    main_parameters: tuple[str, ...]
    """The others fold away."""
    explanation: str
    """The model in plain words, as Markdown with $…$ and $$…$$ for equations."""
    not_modelled: str = ""
    """Which of the usual levers the model lacks, and why. It is shown where their sliders would be."""

    @property
    def model(self) -> Model:
        return load_model(self.model_id)

    @property
    def slug(self) -> str:
        return self.model_id.replace("_", "-")

    @property
    def href(self) -> str:
        return get_relative_path("/" + self.slug)


@cache
def model_pages() -> tuple[ModelPage, ...]:
    modules = (import_module(f"pages.{found.name}") for found in pkgutil.iter_modules(pages.__path__))
    return tuple(sorted((m.PAGE for m in modules if hasattr(m, "PAGE")), key=lambda page: page.rank))
