"""Record what a release promises, for the tests in this folder.

Run it once for each release, with that release's checkout first on the path:

    PYTHONPATH=CHECKOUT python tests/promises/freeze.py CHECKOUT tests/promises/releases/COMMIT

If the checkout has a folder `site`, as `make site` leaves it, its addresses are recorded too.
"""

import inspect
import json
import re
import sys
from pathlib import Path
from pkgutil import resolve_name

import numpy as np

import p3ap_core

FOLDED_SOLUTION = re.compile(r"<details>.*```python\n(.*?check\(.*?)```", re.DOTALL)


def public_names(checkout):
    """The dotted names that docs/api.md lists, and the public methods that it describes."""
    page = (checkout / "docs" / "api.md").read_text(encoding="utf-8")
    names = [f"p3ap_core.{name}" for name in p3ap_core.__all__]
    for module, listed in re.findall(r"\| `(p3ap_core\.\S+)` \| (.*) \|", page):
        names += [f"{module}.{name}" for name in re.findall(r"\w+", listed)]
    for name in list(names):
        value = resolve_name(name)
        if inspect.isclass(value):
            documented = set(re.findall(r"\.(\w+)\(", page)) & set(dir(value))
            names += [f"{name}.{method}" for method in sorted(documented)]
    return names


def parameters_of(value):
    """Each parameter as [name, kind, default], or None for a constant."""
    if not callable(value):
        return None
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(value).parameters.values()
    ]


def code_of(notebook):
    """The code cells and the folded solutions, each under a line that starts with `# %%`."""
    pieces = []
    for cell in json.loads(notebook.read_text(encoding="utf-8"))["cells"]:
        source = "".join(cell["source"])
        solution = FOLDED_SOLUTION.search(source)
        if cell["cell_type"] == "code":
            tour = cell["metadata"].get("tour")
            pieces.append(f"# %% tour {tour}\n{source}" if tour else f"# %% code\n{source}")
        elif solution:
            pieces.append(f"# %% solution\n{solution[1].strip()}")
    return "\n".join(pieces) + "\n"


def save_cost_files(folder):
    """Small, huge, decimal and (where the release has them) forbidden costs, in every format."""
    small = np.arange(18).reshape(3, 3, 2) ** 2 - 40
    forbidden = small.astype(float)
    forbidden[0, 2, 1] = np.inf
    instances = {
        "integers": small,
        "huge": small.astype(object) * 10**30 + 1,
        "decimals": small / 8 + 0.1,
        "forbidden": forbidden,
    }
    for name, costs in instances.items():
        for suffix in (".csv", ".tsv", ".txt", ".json", ".npy"):
            try:
                p3ap_core.save_costs(costs, folder / f"{name}{suffix}")
            except ValueError as refusal:
                print(f"{name}{suffix} is left out. {refusal}")


def addresses_of(pages):
    """Each page, and each of its sections, explorers and slides, given the pages' HTML by name."""
    place = re.compile(r'<(?:h[1-6]|a|section|div class="p3ap p3ap-replay")[^>]*? id="([^"]+)"')
    addresses = []
    for name, html in sorted(pages.items()):
        addresses += [name, *(f"{name}#{anchor}" for anchor in place.findall(html))]
    return addresses


def freeze(checkout, target):
    for part in ("notebooks", "files"):
        (target / part).mkdir(parents=True, exist_ok=True)
    lines = [
        f" {json.dumps(name)}: {json.dumps(parameters_of(resolve_name(name)))}"
        for name in public_names(checkout)
    ]
    (target / "api.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
    for notebook in (checkout / "notebooks").glob("*.ipynb"):
        code_file = target / "notebooks" / f"{notebook.stem}.txt"
        code_file.write_text(code_of(notebook), encoding="utf-8")
    save_cost_files(target / "files")
    pages = {page.name: page.read_text(encoding="utf-8") for page in checkout.glob("site/*.html")}
    if pages:
        lines = "\n".join(addresses_of(pages)) + "\n"
        (target / "addresses.txt").write_text(lines, encoding="utf-8")


if __name__ == "__main__":
    freeze(Path(sys.argv[1]), Path(sys.argv[2]))
