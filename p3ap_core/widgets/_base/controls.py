"""Compact controls, so that a widget fits on a projector's screen."""

from collections.abc import Sequence, Sized

import ipywidgets as w

from ..._numerics.validation import as_integer
from ...solution import Solution

_AUTO_WIDTH = {"description_width": "initial"}  # a label is as wide as its text


def slider(name: str, value: int, least: int, most: int, width: int = 190) -> w.IntSlider:
    """A slider. A starting value outside its range is refused, not clipped."""
    if as_integer(value, name, least) > most:
        raise ValueError(
            f"This widget shows {name} up to {most}, not {value}. For more, call the functions "
            "of p3ap_core and p3ap_core.plots directly."
        )
    layout = {"width": f"{width}px"}
    return w.IntSlider(value, least, most, description=name, style=_AUTO_WIDTH, layout=layout)


def refuse_example(value: object, name: str, keywords: str) -> None:
    """Name the keywords that take an example, if one was passed in the place of the size `name`.

    >>> refuse_example([[1, 2], [2, 1]], "n", "solution= or costs=")
    Traceback (most recent call last):
    TypeError: n is a size. Pass your own example by its keyword, with solution= or costs=.
    """
    is_table = isinstance(value, Sized) and not isinstance(value, str)
    is_table = is_table and getattr(value, "ndim", 1) > 0
    if is_table or isinstance(value, Solution) or callable(value):
        raise TypeError(f"{name} is a size. Pass your own example by its keyword, with {keywords}.")


def seed_box(seed: int) -> w.BoundedIntText:
    most = 10**9
    value = as_integer(seed, "seed", least=0, most=most)
    layout = {"width": "125px"}
    return w.BoundedIntText(value, 0, most, description="seed", style=_AUTO_WIDTH, layout=layout)


def text_box(name: str, example: str, width: int) -> w.Text:
    """A line of text, whose value changes when the learner presses Enter or leaves it."""
    return w.Text(
        description=name,
        placeholder=f"e.g. {example}",
        continuous_update=False,
        style=_AUTO_WIDTH,
        layout={"width": f"{width}px"},
    )


def menu(name: str, options: Sequence, width: int = 220) -> w.Dropdown:
    layout = {"width": f"{width}px"}
    return w.Dropdown(options=options, description=name, style=_AUTO_WIDTH, layout=layout)


def button(label: str, width: int = 70) -> w.Button:
    return w.Button(description=label, layout={"width": f"{width}px"})


def set_range(control: w.IntSlider, least: int, most: int) -> None:
    """Set a slider's range. A slider whose range is a single value is disabled."""
    control.min = min(least, control.min)  # so that min <= max at each assignment
    control.max = max(most, least + 1)  # the browser's slider needs two different ends
    control.min = least
    control.value = min(control.value, most)
    control.disabled = most <= least


def count(number: int, noun: str) -> str:
    """The number with its noun, in the singular or the plural.

    >>> count(1, "move"), count(3, "move")
    ('1 move', '3 moves')
    """
    return f"{number} {noun}{'' if number == 1 else 's'}"
