"""The lesson's steps, and a setup for each of their machines."""

import tomllib
from importlib.resources import files

from mechsim.viewers.page.description import Json
from mechsim.viewers.page.fields import job_of, on_engine, scenarios
from mechsim.viewers.page.setups import setup_of


def lesson() -> tuple[list[Json], dict[str, Json]]:
    """The steps and their setups. They use the default design, whatever the command was given."""
    steps = tomllib.loads(files(__package__).joinpath("lesson.toml").read_text("utf-8"))["steps"]
    base = on_engine(scenarios()["paper-example"], "mujoco")
    return steps, {
        f"{step['name']}/{name}": setup_of(job_of(fields, base)[0], base)
        for step in steps
        for name, fields in step["machines"].items()
    }
