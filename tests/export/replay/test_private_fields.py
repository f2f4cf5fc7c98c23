"""The package uses no private field of ipywidgets or traitlets, which any release may change."""

import ast

import ipywidgets as w
from support import ROOT

# IPython documents this method as the way for an object to display itself.
DOCUMENTED = {"_repr_mimebundle_"}


def private_fields():
    """The private names of the widgets that we use, including those inherited from traitlets."""
    kinds = (
        *(w.VBox, w.Layout, w.HTML, w.Textarea, w.Button, w.ToggleButton),
        *(w.Dropdown, w.ToggleButtons, w.IntSlider, w.BoundedIntText),
    )
    names = {name for kind in kinds for name in dir(kind())}
    return {name for name in names if name.startswith("_") and not name.endswith("__")} - DOCUMENTED


def names_in(source):
    """Every attribute, function, imported name and string. A string may be given to getattr."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Attribute):
            yield node.attr
        elif isinstance(node, ast.FunctionDef | ast.alias):
            yield node.name
        elif isinstance(node, ast.Constant):
            yield node.value


def test_the_search_finds_a_private_field():
    source = "menu._trait_values['index'] = vars(menu)['_options_full']; menu._ours"
    assert private_fields() & set(names_in(source)) == {"_trait_values", "_options_full"}


def test_the_package_uses_no_private_field_of_ipywidgets_or_traitlets():
    private = private_fields()
    paths = list((ROOT / "p3ap_core").rglob("*.py"))
    used = [
        f"{path.relative_to(ROOT)}: {name}"
        for path in paths
        for name in private & set(names_in(path.read_text(encoding="utf-8")))
    ]
    assert paths and used == []
