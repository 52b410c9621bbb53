"""The options of a run. Each is declared here, and the functions, the flags and the report follow that."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, fields, replace
from numbers import Integral
from typing import Annotated, Any, NamedTuple, TypedDict, get_type_hints

from mechsim.design import Design, DesignSource, Rule, as_table, load_design
from mechsim.engines import ENGINES, default_engine
from mechsim.errors import InputError, require, unknown
from mechsim.machines import MACHINES, SCHEDULES, Blueprint, kind_of
from mechsim.machines.variations import Imperfections, checked_sigmas
from mechsim.matrices import Matrix

_SMALL = 256  # cells of a machine that keeps its hinges and its wheels in any case
_LOOSE_ENGINE = "mujoco"
_SAFE_HOLD = 2.0  # times what its rule asks of a hinge: no jolt of a sound machine moves it


class About(NamedTuple):
    """An option as its user sees it."""

    default: object
    help: str
    choices: Collection[str] = ()


class DesignOptions(TypedDict, total=False):
    machine: Annotated[str, About(next(iter(MACHINES)), "Which machine to build.", MACHINES)]
    design: Annotated[
        DesignSource, About("default", "A preset's name, a TOML file's path, or an earlier `result.design`.")
    ]
    settings: Annotated[
        Mapping[str, Any] | None, About(None, 'Single changes to the design, as in {"segment.length": 0.05}.')
    ]


class PartsOption(TypedDict, total=False):
    parts: Annotated[
        str,
        About(
            "rigid",
            "Rigid parts on joints (the default), elastic ones that bend, or the kit's own loose pieces.",
            ("rigid", "elastic", "printed"),
        ),
    ]


class BuildOptions(DesignOptions, PartsOption, total=False):
    faults: Annotated[Iterable[str], About((), 'Broken parts, as in ["stuck-axis:0", "loose-segment:2,3"].')]


class RunOptions(BuildOptions, total=False):
    engine: Annotated[
        str | None,
        About(None, "The physics engine: pybullet where it is installed. mujoco is much quicker.", ENGINES),
    ]
    schedule: Annotated[
        str, About("parallel", "Move a step's drives together (the default), or one at a time.", SCHEDULES)
    ]
    segments: Annotated[
        str,
        About(
            "auto",
            "Simulate every hinge, or weld A in place. auto (the default) welds a large, sound machine.",
            ("hinged", "latched", "auto"),
        ),
    ]
    wheels: Annotated[
        str,
        About(
            "auto",
            "Roll each wheel, or let ladders slide. With auto (the default), a large, sound machine slides.",
            ("auto", "simulated", "ideal"),
        ),
    ]
    vary: Annotated[
        Mapping[str, float] | None,
        About(None, 'Standard deviations of the parts\' errors, as in {"length": 0.0002}.'),
    ]
    seed: Annotated[int, About(0, "Which of those imperfect builds this is.")]


def about(options: type) -> dict[str, About]:
    """Each option that a `TypedDict` declares."""
    return {name: hint.__metadata__[0] for name, hint in get_type_hints(options, include_extras=True).items()}


@dataclass(frozen=True)
class Options:
    """The checked values of the `RunOptions`. `of` makes them from what a user gives."""

    design: Design
    engine: str
    machine: str
    schedule: str
    segments: str
    wheels: str
    parts: str
    faults: tuple[str, ...]
    vary: tuple[tuple[str, float], ...]
    seed: int

    def __post_init__(self) -> None:
        for what, known in CHOICES.items():
            if getattr(self, what) not in tuple(known):
                raise unknown(what, getattr(self, what), known)
        seed: object = self.seed
        if isinstance(seed, bool) or not isinstance(seed, Integral) or self.seed < 0:
            raise InputError(f"the seed is {self.seed!r}; it must be a whole number, 0 or more")
        engine = ENGINES[self.engine]
        if self.parts == "elastic" and not engine.can_bend:
            raise InputError(
                f"{self.engine} cannot simulate elastic parts, since springs so stiff do not settle in it; "
                f"use the engine {default_engine(elastic=True)}, or name none"
            )
        if self.parts == "elastic" and not MACHINES[self.machine].can_bend:
            raise InputError(
                f"the {self.machine} machine cannot be simulated with elastic parts; "
                "its rules say how large it can be, as `mechsim limits` shows"
            )
        if self.parts == "elastic" and self.wheels == "ideal":
            raise InputError("an elastic ladder sags between its wheels, so they cannot be ideal")
        if self.parts == "printed":
            self._refuse_what_a_kit_lacks()
        require(engine.name, f"the engine {engine.name}")

    def _refuse_what_a_kit_lacks(self) -> None:
        if self.engine != _LOOSE_ENGINE:
            raise InputError(
                f"{self.engine} cannot simulate printed pieces; use {_LOOSE_ENGINE}, or name no engine"
            )
        if self.schedule != "sequential":
            raise InputError("one finger works printed pieces, so their schedule is sequential")
        if self.segments == "latched":
            raise InputError("a finger sets the segments of printed pieces, so they cannot be latched")
        if self.wheels == "ideal":
            raise InputError("a printed ladder slides, and has no wheels to make ideal")

    @property
    def kind(self) -> type[Blueprint]:
        return kind_of(self.machine, self.parts)

    @classmethod
    def of(cls, *, design: DesignSource = "default", **given: Any) -> "Options":
        """The public options checked, with a default for each that is left out."""
        usual: dict[str, Any] = {name: option.default for name, option in ABOUT.items()}
        usual |= {"design": load_design(design), "engine": default_engine(), "vary": ()}
        return cls(**usual).overlaid(**given)

    def overlaid(
        self,
        *,
        design: DesignSource | None = None,
        settings: Mapping[str, Any] | None = None,
        faults: str | Iterable[str] = (),
        engine: str | None = None,
        vary: Mapping[str, Any] | None = None,
        **others: Any,
    ) -> "Options":
        """These options with some public ones on top. Faults are added to those here."""
        if not isinstance(faults, Iterable):
            raise InputError(f"faults are texts such as 'stuck-axis:0', not {faults!r}")
        if design is not None or settings is not None:
            others["design"] = load_design(as_table(self.design) if design is None else design, settings)
        if others.get("parts") == "printed":
            engine, others = engine or _LOOSE_ENGINE, {"schedule": "sequential"} | others
        if engine is None:
            engine = default_engine(elastic=True) if others.get("parts") == "elastic" else self.engine
        specs = (faults,) if isinstance(faults, str) else tuple(faults)
        options = replace(self, engine=engine, faults=(*self.faults, *specs), **others)
        if not isinstance(vary, Mapping | None):
            raise InputError(
                f"vary maps keys to standard deviations, as in {{'length': 0.0002}}; got {vary!r}"
            )
        sigmas = checked_sigmas({**dict(self.vary), **(vary or {})}, options.kind.variations, options.design)
        return replace(options, vary=tuple(sorted(sigmas.items())), seed=int(options.seed))

    def blueprint(self, shape: tuple[int, ...]) -> Blueprint:
        """`shape` is that of A, and then the number of B's columns if that is known."""
        flaws = Imperfections(dict(self.vary), self.seed)
        blueprint = self.kind(self.design, shape, self.faults, flaws)
        for name in blueprint.needing_hinges() if self.segments == "latched" else ():
            raise InputError(f"{name} changes a hinge, and latched segments have none")
        for key in flaws.sigmas if self.wheels == "ideal" else ():
            if blueprint.variations[key].needs_wheels:
                raise InputError(f"{key} changes how high a ladder stands, which ideal wheels cannot show")
        return blueprint

    def without_shortcuts(self) -> "Options":
        """The options for a study. It measures loading, hinges and wheels too, so `auto` keeps them."""
        return self._settled("hinged", "simulated")

    def with_shortcuts_chosen(self, blueprint: Blueprint) -> "Options":
        """These options with each `auto` decided.

        A large, sound machine gets latched segments and ideal wheels.
        """
        if math.prod(blueprint.shape) <= _SMALL or self.columns_interact(blueprint):
            return self.without_shortcuts()
        rules = blueprint.array.rolling_rules if self.parts == "rigid" else []
        return self._settled("latched", "ideal" if rules and all(r.holds for r in rules) else "simulated")

    def _settled(self, segments: str, wheels: str) -> "Options":
        return replace(
            self,
            segments=segments if self.segments == "auto" else self.segments,
            wheels=wheels if self.wheels == "auto" else self.wheels,
        )

    def columns_interact(self, blueprint: Blueprint) -> bool:
        """Whether one column of B can affect the next, as by leaving a segment out of place."""
        hold = next(rule for rule in blueprint.rules if rule.name == blueprint.hold_rule)
        return (
            bool(self.vary or self.faults or self.broken_rules(blueprint))
            or self.parts == "printed"  # its pieces stay wherever their play has left them
            or hold.value < _SAFE_HOLD * hold.limit
        )

    def broken_rules(self, blueprint: Blueprint) -> list[Rule]:
        """The broken rules that can show in this run. Rigid parts cannot break a rule of bending."""
        return [
            rule for rule in blueprint.broken_rules() if self.parts == "elastic" or rule.group != "bending"
        ]

    def warnings(self, blueprint: Blueprint) -> list[str]:
        """A line for each rule that can show in this run, and one line for all other broken rules."""
        shown = self.broken_rules(blueprint)
        lines = [*blueprint.cautions(), *(rule.warning() for rule in shown)]
        if hidden := ", ".join(rule.name for rule in blueprint.broken_rules() if rule not in shown):
            lines.append(
                f"a real machine of this size could not stand (it breaks {hidden}); rigid parts hide that"
            )
        return lines


def shape_of(a: Matrix, b: Matrix) -> tuple[int, ...]:
    """What `Options.blueprint` needs to know of a product."""
    return (*a.bits.shape, b.bits.shape[1])


ABOUT = {field.name: about(RunOptions)[field.name] for field in fields(Options)}
CHOICES = {name: option.choices for name, option in ABOUT.items() if option.choices}
