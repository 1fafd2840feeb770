"""What the workflow's rules run: `python -m colourbench.job NAME ARGUMENT...`."""

import signal
import sys
from importlib import import_module

from colourbench.errors import InputError

# Imported by name, so that a solver job never loads pandas or matplotlib.
_HOMES = {
    "compile_kernels": "workflow.jobs",
    "download_graph": "workflow.jobs",
    "measure_time_limits": "workflow.jobs",
    "solve_batch": "workflow.jobs",
    "analyse_study": "analysis.jobs",
    "write_report": "analysis.jobs",
    "pack_reference": "analysis.reference",
    "grow_reference": "analysis.growing",
    "refresh_tables": "analysis.reference",
    "refresh_figures": "analysis.reference",
    "rebuild_reference": "analysis.reference",
}


def main(name: str, *arguments: str) -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        getattr(import_module(f"colourbench.{_HOMES[name]}"), name)(*arguments)
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit("interrupted; the finished runs and any checkpoint are kept")


if __name__ == "__main__":
    main(*sys.argv[1:])
