"""The exported parts themselves: sound meshes that fit the bed, each other, and the simulation."""

import csv
import io
import itertools
import zipfile
from pathlib import Path

import numpy as np
import pytest
import trimesh
from helpers import PAPER_A, PAPER_B, PAPER_FILES

from mechsim.exporters import FORMATS
from mechsim.exporters.workshop import fixed
from mechsim.exporters.workshop.assembly import Assembly
from mechsim.exporters.workshop.digits import DEPTH, number, surface
from mechsim.exporters.workshop.kit import _sample
from mechsim.exporters.workshop.sizes import Sizes
from mechsim.exporters.workshop.solids import block
from mechsim.machines import MACHINES
from mechsim.matrices import Matrix
from mechsim.model import mass_of
from mechsim.running.options import Options
from mechsim.viewers.recording.recorder import record

DESKTOP = Options.of(design="desktop", engine="mujoco")
# As a 4×2 it has a middle axle, and between its rows a saddle, a saddle with a stop, and a stop.
SUPPORTS = {"ladder.axles": 3, "axis.saddles": 2, "axis.stops": 3}
SUPPORTED = Options.of(design="desktop", engine="mujoco", settings=SUPPORTS)
WALLS = {"saddle-wall", "saddle-stop-wall", "stop-wall"}
# Pairs that are meant to press on each other, and so may share a speck.
DETENTS = {("axis", "segment"), ("axis", "head-wall"), ("front-track", "switch")}
CONTACTS = {("ladder", "segment"), ("ladder", "switch"), ("reset-bar", "switch"), ("head-wall", "input")}
SPECK = 0.5  # mm^3


KITS = {
    "stl": ("stl", DESKTOP, 2),
    "supported-stl": ("stl", SUPPORTED, 3),
    "supported-3mf": ("3mf", SUPPORTED, 3),
}


@pytest.fixture(
    scope="module",
    params=[
        pytest.param(kit, id=name, marks=[pytest.mark.slow] * (name != "stl")) for name, kit in KITS.items()
    ],
)
def kit(request):
    suffix, chosen, axles = request.param
    return suffix, FORMATS[suffix](chosen.blueprint(PAPER_A.shape), PAPER_A, None), axles


@pytest.fixture(scope="module")
def supported():
    return Assembly(SUPPORTED.blueprint((4, 2)), np.eye(4, 2, dtype=bool))


def placed(assembly, name, joints=None):
    """The solid of the first copy of a piece, where it stands."""
    copies = zip(assembly.copies, assembly.placements(joints), strict=True)
    return next(copy.piece.solid.transform(matrix[:3]) for copy, matrix in copies if copy.piece.name == name)


def turned(assembly, degrees):
    joints = assembly.skeleton.starts.copy()
    joints[assembly.skeleton.index["axis_0"]] = np.radians(degrees)
    return placed(assembly, "axis", joints)


def test_each_part_is_one_watertight_solid_lying_on_a_220_mm_bed(kit):
    suffix, files, axles = kit
    bill = list(csv.DictReader(io.StringIO(files["bill-of-materials.csv"])))
    printed = {row["file"]: row for row in bill if row["source"] == "printed"}
    assert set(printed) == {name for name in files if name.startswith("parts/")}
    for name, row in printed.items():
        mesh = trimesh.load_mesh(io.BytesIO(files[name]), suffix)
        assert (mesh.is_volume, mesh.body_count) == (True, 1), name
        assert mesh.bounds[0] == pytest.approx(0, abs=1e-4) and mesh.extents.max() <= 220
        assert mesh.area_faces[mesh.triangles[:, :, 2].max(axis=1) < 1e-3].sum() > 50, (
            f"{name} has no flat to lie on"
        )
        assert float(row["mass_each_g"]) == pytest.approx(mesh.volume * 1.24e-3, abs=0.01)
    counts = {row["part"]: int(row["count"]) for row in bill}
    assert [counts[part] for part in ("segment", "axis", "ladder", "switch", "row-strip")] == [16, 4, 4, 4, 2]
    assert [counts.get(part, 0) for part in ("axle", "wheel", "middle-track")] == [
        4 * axles,
        8 * axles,
        4 * (axles - 2),
    ]
    steps = files["assembly-guide.html"].partition("<h2>Assembly")[2]
    for part in (*WALLS, "middle-track"):
        assert (f" {part}" in steps) == (part in counts)
    assert counts["board-screw"] == len(files["drilling.csv"].splitlines()) - 1
    assert (
        "nobody has built it" in files["assembly-guide.html"]
        and "0.2&nbsp;mm" in files["assembly-guide.html"]
    )


@pytest.mark.parametrize("kit", [KITS["supported-3mf"]], ids=["3mf"], indirect=True)
@pytest.mark.slow
def test_each_3mf_passes_strict_mode(kit):
    parts = {Path(name).stem: data for name, data in kit[1].items() if name.endswith(".3mf")}
    assert len(parts) == 18
    for data in parts.values():
        assert zipfile.ZipFile(io.BytesIO(data)).read("3D/3dmodel.model").count(b"xmlns") == 1
    lib3mf = pytest.importorskip("lib3mf")
    for name, data in parts.items():
        model = lib3mf.get_wrapper().CreateModel()
        reader = model.QueryReader("3mf")
        reader.SetStrictModeActive(True)
        reader.ReadFromBuffer(data)
        solid = model.GetMeshObjectByID(1)
        assert (reader.GetWarningCount(), model.GetUnit()) == (0, lib3mf.ModelUnit.MilliMeter)
        assert solid.GetName() == name and solid.IsManifoldAndOriented()


def test_numbers_are_neither_mirrored_nor_upside_down():
    def weight(value, x, y):
        return (number(value, 10) ^ block(x, y, (-1, 1))).volume()

    low, high, whole = (-20, 0), (0, 20), (-20, 20)
    assert weight(7, whole, high) > 1.3 * weight(7, whole, low)
    assert weight(3, high, whole) > 1.3 * weight(3, low, whole)
    one, zero = sorted(number(10, 10).decompose(), key=lambda digit: digit.bounding_box()[0])
    assert (one.genus(), zero.genus()) == (0, 1)


def shows(solid, value, height, at, turn=(0, 0, 0)):
    """Whether that number, and nothing else, is cut into the face there."""
    cut = number(value, height)
    left, near, _, right, far, _ = cut.bounding_box()
    skin = block((left - 0.2, right + 0.2), (near - 0.2, far + 0.2), (-2 * DEPTH, 0))
    wanted, skin = (each.rotate(turn).translate(at) for each in (skin - cut, skin))
    return (wanted - solid).volume() + ((solid ^ skin) - wanted).volume() < 1e-2


@pytest.mark.parametrize("design", ["desktop", "default"])
@pytest.mark.parametrize("bit", [0, 1])
def test_a_switch_and_an_input_stand_beside_the_bit_that_they_hold(design, bit):
    blueprint, zero = Options.of(design=design).blueprint((1, 1)), np.zeros((1, 1), dtype=bool)
    assembly, named = Assembly(blueprint, zero), blueprint.build(zero).named
    z, joints = assembly.sizes, assembly.skeleton.starts.copy()
    joints[assembly.skeleton.index["input_0"]] = named["input_0"].joint.upper * bit
    joints[assembly.skeleton.index["switch_0"]] = named["switch_0"].joint.upper * (1 - bit)
    for pointer, scale, along in (("switch", "front-track", 0), ("input", "head-wall", 1)):
        moved = placed(assembly, pointer, joints)
        tip = np.reshape(moved.slice(moved.bounding_box()[5] - 0.1).bounds(), (2, 2)).mean(axis=0)
        cuts = placed(assembly, scale).slice(z.rail_top - 2 * DEPTH) - placed(assembly, scale).slice(
            z.rail_top - DEPTH / 2
        )
        digits = [(np.reshape(d.bounds(), (2, 2)).mean(axis=0), d) for d in cuts.decompose() if d.area() > 5]
        centre, nearest = min(digits, key=lambda digit: abs(digit[0] - tip)[along])
        assert abs(centre - tip)[along] < 0.2
        assert nearest.num_contour() == 2 - bit  # a 0 has a hole


def test_rows_and_axes_are_numbered_from_0_as_read_from_the_front():
    z = Sizes(DESKTOP.blueprint((12, 12)).layout)
    strip, head, foot = (part(z).solid for part in (fixed.row_strip, fixed.head_wall, fixed.foot_wall))
    behind = head.bounding_box()[4] - z.wall - z.number_height / 2
    front = z.shaft_end - z.fit - z.bearing
    under = z.axis_z - z.shaft / 2 - 2 * z.wall - z.number_height / 2
    for n in (0, 1, 2, 7, 10, 11):
        assert shows(strip, n, z.number_height, (0, -n * z.pitch, z.rail_top))
        assert not shows(strip, n + 1, z.number_height, (0, -n * z.pitch, z.rail_top))
        assert shows(head, n, z.number_height, (n * z.pitch, behind, z.rail_top))
        assert shows(foot, n, z.number_height, (n * z.pitch, front, under), (90, 0, 0))
    assert [len(solid.decompose()) for solid in (strip, head, foot)] == [1, 1, 1]


def test_only_fixed_parts_have_digits(supported):
    marked = {piece.name for piece in supported.pieces() if surface(piece.solid)[1].any()}
    assert marked == {"front-track", "head-wall", "foot-wall", "row-strip"}


@pytest.mark.parametrize(
    ("design", "settings", "shape"),
    [
        ("desktop", {}, (4, 4)),
        ("desktop", {"frame.fit_clearance": 0.0003, "axis.self_locking": False}, (1, 1)),
        ("desktop", SUPPORTS | {"frame.fit_clearance": 0.0003, "axis.self_locking": False}, (4, 2)),
        ("default", {}, (2, 3)),
        ("default", SUPPORTS | {"ladder.axles": 4}, (4, 3)),
    ],
    ids=str,
)
def test_nothing_overlaps_at_rest(design, settings, shape):
    blueprint = Options.of(design=design, settings=settings).blueprint(shape)
    assert not list(Assembly(blueprint, np.eye(*shape, dtype=bool)).overlaps())


@pytest.mark.slow
def test_only_intended_contacts_overlap_along_a_simulated_run():
    fine = SUPPORTED.overlaid(settings={"physics.timestep": 0.0001})  # parts sink in by a step's travel
    recording = record(fine, Matrix(PAPER_A), Matrix(PAPER_B[:, :2]))
    assembly = Assembly(recording.blueprint, PAPER_A)
    assert {piece.name for piece in assembly.pieces()} >= {*WALLS, "middle-track"}

    def shared(joints):
        return [(tuple(sorted([a.piece.name, b.piece.name])), mm3) for a, b, mm3 in assembly.overlaps(joints)]

    found = [overlap for frame in recording.frames[::5] for overlap in shared(frame.joints)]
    assert DETENTS <= {pair for pair, _ in found} <= DETENTS | CONTACTS
    assert max(mm3 for _, mm3 in found) < SPECK

    jam = next(frame for frame in recording.frames if frame.closing and frame.blocks)
    farther = jam.joints.copy()
    farther[assembly.skeleton.index[f"pusher_{jam.blocks[0].row}"]] += 0.0002
    assert dict(shared(farther))["ladder", "segment"] > SPECK  # it jams where the printed pieces meet


@pytest.mark.parametrize("part", ["segment_0_0", "axis_0", "pusher_0", "switch_0", "reset_bar", "input_0"])
def test_the_printed_stops_are_where_the_simulated_ones_are(part):
    blueprint, zero = DESKTOP.blueprint((1, 1)), np.zeros((1, 1), dtype=bool)
    assembly, joint = Assembly(blueprint, zero), blueprint.build(zero).named[part].joint
    for setting, beyond in itertools.product((0, 1), (0, 0.08)):
        joints = assembly.skeleton.starts.copy()
        joints[assembly.skeleton.index[part]] = joint.upper * (setting + beyond * (2 * setting - 1))
        if part == "pusher_0":  # what it would push is out of its way
            joints[assembly.skeleton.index["switch_0"]] = blueprint.design.switch.throw
        stopped = sum(volume for a, b, volume in assembly.overlaps(joints) if part in (a.carrier, b.carrier))
        assert stopped > 0.25 if beyond else stopped == 0


@pytest.mark.parametrize("name", ["saddle-wall", "saddle-stop-wall"])
@pytest.mark.parametrize("degrees", [10, 45, 80])
def test_a_saddle_holds_a_turning_shaft_sideways_and_from_below(supported, name, degrees):
    wall, axis, fit = placed(supported, name), turned(supported, degrees), supported.sizes.fit
    for way in np.array([(1, 0, 0), (-1, 0, 0), (0, 0, -1)]):
        assert (wall ^ axis.translate(tuple(0.9 * fit * way))).volume() < 1e-3
        assert (wall ^ axis.translate(tuple(1.5 * fit * way))).volume() > 0.1


@pytest.mark.parametrize("name", ["stop-wall", "saddle-stop-wall"])
def test_a_further_stop_acts_at_both_ends_of_the_turn(supported, name):
    wall = placed(supported, name)
    shared = [(wall ^ turned(supported, degrees)).volume() for degrees in (-3, 0, 45, 90, 93)]
    assert max(shared[1:-1]) < 1e-3 and min(shared[0], shared[-1]) > 0.25


def test_an_axis_can_be_lowered_into_its_saddles_and_slid_home(supported):
    z, axis = supported.sizes, placed(supported, "axis")
    path = [(0, -z.journal, up) for up in np.linspace(20, 0, 11)] + [
        (0, y, 0) for y in np.linspace(-z.journal, 0, 6)
    ]
    for name in (*WALLS, "head-wall"):
        wall = placed(supported, name)
        assert max((wall ^ axis.translate(step)).volume() for step in path) < 1e-3, name


def test_every_wheel_has_a_track_under_it_for_the_whole_stroke(supported):
    z = supported.sizes
    for name, x in zip(("rear-track", "middle-track", "front-track"), z.axles, strict=True):
        tread = block((z.tail_x + x, z.tail_x + x + z.stroke), z.wheel, (z.rail_top - 1, z.rail_top))
        assert (tread - placed(supported, name)).volume() < 1e-3, name


@pytest.mark.parametrize(
    ("saddles", "stops", "axles"),
    [(0, 1, 2), (1, 1, 3), (0, 2, 2), (1, 2, 2), (5, 6, 7), (5, 2, 2), (1, 6, 2), (3, 3, 2)],
)
def test_the_checked_sample_has_the_pieces_of_the_real_machine(saddles, stops, axles):
    settings = {"axis.saddles": saddles, "axis.stops": stops, "ladder.axles": axles}
    blueprint = Options.of(design="desktop", settings=settings).blueprint((6, 6))
    real, small = Assembly(blueprint, np.eye(6, dtype=bool)), _sample(blueprint)
    assert {piece.name for piece in small.pieces()} == {piece.name for piece in real.pieces()}


def test_the_printed_parts_weigh_about_what_was_simulated():
    blueprint = DESKTOP.blueprint(PAPER_A.shape)
    copies, model = Assembly(blueprint, PAPER_A).copies, blueprint.build(PAPER_A)
    for group in (["segment_0_0"], ["axis_0"], [part.name for part in model.assemblies()["pusher_0"]]):
        made = sum(
            c.piece.solid.volume() * c.piece.material.density / 1e9 for c in copies if c.carrier in group
        )
        assert made == pytest.approx(
            sum(mass_of(model.named[name].shapes).kilograms for name in group), rel=0.25
        )


@pytest.mark.parametrize("machine", MACHINES)
def test_the_glb_is_coloured_upright_and_in_metres(invoke, machine):
    run = invoke(
        "export", PAPER_FILES[0], "-o", "out", "--format", "glb", "--design", "desktop", "--machine", machine
    )
    scene = trimesh.load("out/assembly.glb")
    assert run.exit_code == 0 and 0.2 < scene.extents.max() < (0.5 if machine == "crank" else 0.4)
    assert scene.extents.argmin() == (2 if machine == "light" else 1)
    assert len({tuple(mesh.visual.material.baseColorFactor) for mesh in scene.geometry.values()}) > 3


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--machine", "light"], "ladder machine without faults"),
        (["--fault", "stuck-axis:0"], "ladder machine without faults"),
        (["--design", "desktop", "--set", "ladder.thickness=0.001"], "need more room"),
        (["--design", "desktop", "--set", "segment.length=0.06"], "would overlap"),
        (["--design", "desktop", "--set", "ladder.width=0.025"], "-wall would overlap"),
    ],
)
def test_what_cannot_be_made_is_refused(invoke, options, cause):
    run = invoke("export", PAPER_FILES[0], "-o", "out", "--format", "stl", *options)
    assert run.exit_code == 2 and cause in run.stderr
    assert not Path("out").exists()
