"""Figures of a run, and the report that holds them."""

from .report import write_report

__all__ = ["write_report"]
