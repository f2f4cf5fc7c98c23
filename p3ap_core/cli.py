"""The `p3ap` command."""

import argparse
import os
import sys
from pathlib import Path

from .course import copy_course


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        prog="p3ap", description="A notebook course on the planar 3-dimensional assignment problem."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    lab = commands.add_parser("lab", help="put the notebooks in a folder and open JupyterLab there")
    lab.add_argument(
        "folder", nargs="?", default="p3ap-course", type=Path, help="default: %(default)s"
    )
    lab.add_argument("--port", type=int, help="default: the first free one from 8888")
    lab.add_argument("--no-browser", action="store_true", help="only print the address")
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    figures = commands.add_parser("figures", help="draw the figures as PDF, SVG and PNG")
    figures.add_argument(
        "folder", nargs="?", default="figures", type=Path, help="default: %(default)s"
    )
    options = parser.parse_args(arguments)
    try:
        if options.command == "figures":
            from .figures import draw_figures

            for name in draw_figures(options.folder):
                print(options.folder / name, flush=True)
            return
        copied = copy_course(options.folder)
    except OSError as error:
        parser.exit(1, f"p3ap: cannot write into {options.folder}: {error.strerror or error}\n")
    print(f"The course is in {options.folder} ({copied} files copied, none replaced).", flush=True)
    if not options.copy_only:
        _open_lab(options.folder, options.port, options.no_browser)


def _open_lab(folder: Path, port: int | None, no_browser: bool) -> None:
    from jupyterlab.labapp import main as jupyter_lab

    flags = [
        "--ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        "--LabApp.default_url=/lab/tree/00_start_here.ipynb",
        "--ContentsManager.pre_save_hook=p3ap_core.course.keep_pictures",
    ]
    flags += [] if port is None else [f"--port={port}"]
    flags += ["--no-browser"] if no_browser else []
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # usual inside a container
        flags.append("--allow-root")
    sys.argv = ["jupyter-lab", *flags]
    jupyter_lab()
