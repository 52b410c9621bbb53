"""The files of a kit: they print, they go together, and they hold the solids that are simulated."""

import csv
import io
import json
import re
import shutil
import subprocess
import zipfile
from dataclasses import replace
from functools import cache
from pathlib import Path

import mujoco as mj
import numpy as np
import pytest
import trimesh
from browser import lacking
from helpers import PAPER_A, PAPER_FILES, ROOT

import mechsim
from mechsim.exporters import FORMATS
from mechsim.exporters.workshop.gauge import TENTHS, gauge_pieces
from mechsim.exporters.workshop.order import obstacles
from mechsim.exporters.workshop.printing import SETTINGS, mesh_of, prints_of
from mechsim.machines import MACHINES
from mechsim.model.convex import block, united
from mechsim.model.digits import number, surface
from mechsim.model.sections import SKIRT
from mechsim.running.options import Options

DESKTOP = Options.of(design="desktop", parts="printed")


def desktop(shape=(4, 4), **settings):
    return DESKTOP.overlaid(settings={key.replace("__", "."): x for key, x in settings.items()}).blueprint(
        shape
    )


@cache
def exported(form, bed=220):
    return FORMATS[form](desktop(kit__bed=bed / 1000), PAPER_A, None)


def bill_of(files):
    return {row["part"]: row for row in csv.DictReader(io.StringIO(files["bill-of-materials.csv"]))}


def prints(blueprint):
    return list(prints_of(blueprint.kit.counts() | gauge_pieces(), blueprint.design.kit.bed * 1000))


@pytest.mark.parametrize(("shape", "bed"), [((4, 4), 220), ((4, 4), 150), ((7, 9), 220)], ids=str)
@pytest.mark.slow
def test_each_print_is_one_solid_that_fits_the_bed_and_has_no_overhang(shape, bed):
    every = prints(desktop(shape, kit__bed=bed / 1000))
    assert (len(every) == 10) == ((shape, bed) == ((4, 4), 220))  # the others are split
    for one in every:
        mesh = mesh_of(one.on_the_bed())
        assert (mesh.is_volume, mesh.body_count) == (True, 1), one.name
        assert mesh.bounds[0] == pytest.approx(0) and mesh.extents.max() <= bed - 2 * SKIRT, one.name
        on_the_bed = mesh.triangles[:, :, 2].max(axis=1) < 1e-6
        assert mesh.area_faces[on_the_bed].sum() > 100, one.name
        assert mesh.area_faces[~on_the_bed & (mesh.face_normals[:, 2] < -(0.5**0.5))].sum() < 1e-3, one.name


def test_sections_make_up_their_piece_and_their_dovetails_hold():
    blueprint = desktop(kit__bed=0.15)
    for piece in (
        copy.piece for copy in map(blueprint.kit.named.get, ("base", "deck", "ladder_0", "axis_0"))
    ):
        sections = [one.solid for one in prints(blueprint) if one.piece is piece]
        assert len(sections) > 1 and (united(sections) - piece.solid).volume() < 1e-3
        assert sum(solid.volume() for solid in sections) == pytest.approx(piece.solid.volume(), rel=0.01)
        first, rest = sections[0], united(sections[1:])
        for way in ((1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0)):
            assert (first.translate(np.multiply(way, 2.5)) ^ rest).volume() > 0.1, (piece.name, way)
        assert (first.translate((0, 0, 0.5)) ^ rest).volume() < 1e-3  # it goes in from above


@pytest.mark.parametrize("name", ["ladder_0", "switch_0"])
def test_a_first_layer_that_spreads_stays_within_a_sliding_foot(name):
    solid = desktop().kit.named[name].piece.solid
    assert (solid.slice(0.1).offset(0.3) - solid.slice(2)).area() < 1e-3


def test_a_bed_that_is_too_small_gets_a_warning_with_the_size_that_would_do():
    (warning,) = desktop(kit__bed=0.06).cautions()
    needed = int(
        re.search(r"does not fit a bed of 60 mm, even when it is split: it needs one of (\d+)", warning)[1]
    )
    assert not desktop(kit__bed=needed / 1000).cautions()
    assert max(one.extent.max() for one in prints(desktop(kit__bed=0.06))) <= needed - 2 * SKIRT


def test_each_screw_has_its_clearance_and_reaches_through_its_nut():
    kit = desktop().kit
    solids = {copy.name: copy.piece.solid.transform(kit.placements[copy.name][:3]) for copy in kit.copies}
    for screw, nut, through in [
        ("hinge_screw_0_0", "hinge_nut_0_0", ["segment_0_0", "axis_0"]),
        ("frame_screw_0", "frame_nut_0", ["deck", "detent_cap"]),
    ]:
        assert [solids[screw].min_gap(solids[name], 1) for name in through] == pytest.approx(
            [0.5, 0.5], abs=0.05
        )
        (*_, low, _, _, high), (*_, nut_low, _, _, nut_high) = (
            solids[x].bounding_box() for x in (screw, nut)
        )
        assert low <= nut_low and nut_high <= high


def test_the_gauge_has_the_clearances_that_it_shows():
    comb, key = (piece.solid for piece in gauge_pieces())
    teeth = sorted(
        tooth.bounds() for tooth in (comb ^ block((0, 99), (2, 4), (0, 9)).solid).slice(2).decompose()
    )
    slots = np.array(teeth)[1:, 0] - np.array(teeth)[:-1, 2]
    assert (slots - key.bounding_box()[3]) / 2 == pytest.approx([n / 10 for n in TENTHS])


@pytest.mark.parametrize(
    ("design", "settings", "shape"),
    [
        ("desktop", {}, (4, 4)),
        ("desktop", {"frame.fit_clearance": 0.001}, (1, 1)),
        ("desktop", {"frame.fit_clearance": 0.00005}, (2, 5)),
        ("default", {}, (2, 3)),
    ],
    ids=str,
)
@pytest.mark.slow
def test_the_guides_order_is_possible(design, settings, shape):
    kit = Options.of(design=design, settings=settings, parts="printed").blueprint(shape).kit
    assert not list(obstacles(kit))


def test_a_wrong_order_is_found_out():
    kit = desktop((1, 1)).kit
    segments, base, ladders, deck, *rest = kit.fittings
    found = obstacles(replace(kit, fittings=(segments, base, deck, ladders, *rest)))
    assert {(moved, met) for moved, met, after in found if after} == {("ladder", "deck"), ("switch", "deck")}


def test_numbers_are_neither_mirrored_nor_upside_down():
    def weight(value, x, y):
        return (number(value, 10) ^ block(x, y, (-1, 1)).solid).volume()

    low, high, whole = (-20, 0), (0, 20), (-20, 20)
    assert weight(7, whole, high) > 1.3 * weight(7, whole, low)
    assert weight(3, high, whole) > 1.3 * weight(3, low, whole)
    one, zero = sorted(number(10, 10).decompose(), key=lambda digit: digit.bounding_box()[0])
    assert (one.genus(), zero.genus()) == (0, 1)


def test_a_switchs_knob_stands_beside_the_bit_that_it_shows():
    blueprint = desktop((1, 1))
    s, deck = blueprint.sizes, blueprint.kit.named["deck"].piece.solid
    cuts = (deck.slice(s.deck_z[0] + 1) - deck.slice(s.deck_z[1] - 0.3)).decompose()
    one, zero = sorted((cut for cut in cuts if cut.bounds()[0] > s.front[0]), key=lambda cut: cut.bounds()[0])
    assert (one.num_contour(), zero.num_contour()) == (1, 2)  # a 0 has a hole
    middles = [np.mean(digit.bounds()[::2]) for digit in (one, zero)]
    assert middles == pytest.approx([np.mean(s.switch_knob), np.mean(s.switch_knob) + s.throw], abs=0.1)


def test_only_fixed_pieces_have_digits():
    assert {piece.name for piece in desktop().kit.counts() if surface(piece.solid)[1].any()} == {
        "deck",
        "head-cap",
    }


def test_the_mjcf_has_free_bodies_and_no_joint_but_screws_and_springs():
    m = mj.MjModel.from_xml_string(exported("mjcf")["machine.xml"])
    joints = [m.joint(n) for n in range(m.njnt)]
    free = {joint.name for joint in joints if joint.type == mj.mjtJoint.mjJNT_FREE}
    assert free == {f"{kind}_{n}" for kind in ("ladder", "switch", "axis") for n in range(4)}
    screwed = [joint for joint in joints if joint.name.startswith("screwed_") and joint.frictionloss > 0]
    springs = [joint for joint in joints if joint.name.startswith("spring_") and joint.stiffness[0] > 0]
    assert (len(screwed), len(springs), m.njnt, m.neq, m.nu, m.jnt_limited.any()) == (16, 4, 32, 0, 0, False)

    d = mj.MjData(m)
    mj.mj_step(m, d, 400)
    assert np.abs(d.qpos - m.qpos0).max() < 5e-3  # it stands, as it is written
    angles = [[d.joint(f"screwed_segment_{i}_{j}").qpos[0] for j in range(4)] for i in range(4)]
    assert np.array_equal(np.array(angles) > 1.5, PAPER_A)


@pytest.mark.slow
def test_the_engine_has_the_solids_and_the_masses_of_the_files():
    files, m = exported("stl"), mj.MjModel.from_xml_string(exported("mjcf")["machine.xml"])
    kit, d = desktop().holding(PAPER_A), mj.MjData(m)
    mj.mj_kinematics(m, d)
    for name in ("base", "deck", "head_cap", "ladder_1", "switch_2", "axis_3", "segment_0_0"):
        piece, body = kit.named[name].piece, m.body(name)
        hulls = []
        for geom in range(body.geomadr[0], body.geomadr[0] + body.geomnum[0]):
            first, count = m.mesh_vertadr[m.geom_dataid[geom]], m.mesh_vertnum[m.geom_dataid[geom]]
            corners = (
                m.mesh_vert[first : first + count] @ d.geom_xmat[geom].reshape(3, 3).T + d.geom_xpos[geom]
            )
            hulls.append(type(piece.solid).hull_points(1000 * corners))
        printed = trimesh.load_mesh(io.BytesIO(files[f"parts/{piece.name}.stl"]), "stl")
        drawn, cuts = (
            solid.transform(kit.placements[name][:3]) for solid in (piece.solid, united(piece.cuts()))
        )
        assert printed.volume == pytest.approx(drawn.volume(), rel=1e-4)
        assert (drawn - united(hulls)).volume() + (
            united(hulls) - drawn - cuts
        ).volume() < 1e-4 * printed.volume
        if kit.named[name].held != "fast":
            assert body.mass[0] == pytest.approx(printed.volume * 1.24e-6, rel=1e-4)
            assert sorted(body.inertia) == pytest.approx(
                sorted(printed.principal_inertia_components * 1.24e-12), rel=1e-3
            )


@pytest.mark.slow
def test_the_bill_lists_each_file_and_only_standard_things_to_buy():
    files = exported("stl")
    bill = bill_of(files)
    assert {row["file"] for row in bill.values()} - {""} == {
        name for name in files if name.startswith("parts/")
    }
    assert {part: (row["count"], row["size"]) for part, row in bill.items() if row["source"] == "bought"} == {
        "frame-screw": ("6", "socket head screw, ISO 4762 M3 x 30"),
        "hinge-screw": ("16", "socket head screw, ISO 4762 M3 x 20"),
        "nut-M3": ("22", "lock nut, ISO 10511 M3"),
        "spring-washer": ("16", "curved spring washer, DIN 137 A M3"),
    }
    assert bill["detent-cap"]["has"] == "leaf springs of 0.57 N/mm"
    assert bill["segment"]["has"] == "a screwed pivot that holds 2 N mm"


@pytest.mark.slow
def test_the_desktop_design_of_the_last_release_still_gives_a_kit_that_works(tmp_path):
    stored = json.loads((ROOT / "tests" / "released" / "7e0e7f6" / "designs.json").read_text())["desktop"]
    assert len(mechsim.export(np.eye(2), tmp_path, "stl", design=stored).files) == 13
    assert mechsim.multiply(np.eye(2), np.eye(2), design=stored, parts="printed").correct


@pytest.mark.slow
def test_the_guide_pictures_each_step_and_ends_with_the_makers_own_matrix():
    guide = exported("stl")["assembly-guide.html"]
    steps = guide.partition("Put it together")[2].partition("</ol>")[0]
    assert steps.count("<li>") == len(set(re.findall(r'src="(.*?)"', steps))) == 6
    assert (
        "nobody has built it" in guide
        and "Warning" not in guide
        and "glue" not in re.sub('src=".*?"', "", guide)
    )
    orders = [move.order for move in desktop().cycle.moves()]
    assert [guide.lower().index(order) for order in orders] == sorted(guide.lower().index(x) for x in orders)
    assert "Lower every lever" in guide and "1 0 1 0\n1 1 0 1\n0 0 0 0\n1 0 1 1" in guide
    assert "<td>0 0 1 0</td><td>1 0 0 1</td>" in guide and "<td>1 1 1 1</td><td>1 1 0 1</td>" in guide
    assert "Glue the base together from its 4 sections" in exported("stl", 150)["assembly-guide.html"]


def sliced(stl, bed):
    """PrusaSlicer's G-code. It may add support under any face that overhangs by 45° or more."""
    slicer = shutil.which("prusa-slicer") or lacking("PrusaSlicer")
    settings = [f"--{key}={value}" for key, value in SETTINGS.items()]
    settings += ["--fill-density=100%", "--fill-pattern=rectilinear", "--filament-density=1.24"]
    settings += [f"--bed-shape=0x0,{bed}x0,{bed}x{bed},0x{bed}", f"--center={bed / 2},{bed / 2}"]
    settings += ["--support-material", "--support-material-threshold=45"]
    subprocess.run(
        [slicer, "-g", stl, "-o", stl.with_suffix(".gcode"), *settings], check=True, capture_output=True
    )
    return stl.with_suffix(".gcode").read_text()


@pytest.mark.slow
@pytest.mark.parametrize("bed", [220, 150])
def test_prusaslicer_needs_no_support_and_agrees_on_the_grams_and_the_hours(tmp_path, bed):
    files, grams, hours = exported("stl", bed), 0.0, 0.0
    for part, row in bill_of(files).items():
        if row["file"]:
            (stl := tmp_path / f"{part}.stl").write_bytes(files[row["file"]])
            gcode = sliced(stl, bed)
            assert not re.search("TYPE:(Support|Overhang|Bridge)", gcode), part
            places = np.array(re.findall(r"G1 X([-\d.]+) Y([-\d.]+) E", gcode), float)
            assert "TYPE:Skirt" in gcode and 0 < places.min() < places.max() < bed, part
            copies = int(row["count"]) * (not part.startswith("fit-"))
            grams += copies * float(re.search(r"filament used \[g\] = (.*)", gcode)[1])
            time = re.findall(r"(\d+)([hms])", re.search(r"printing time \(normal mode\) = (.*)", gcode)[1])
            hours += copies * sum(int(n) / 60 ** "hms".index(unit) for n, unit in time)
    said = re.search(r"about (\d+)&nbsp;g and (\d+)&nbsp;hours", files["assembly-guide.html"])
    assert int(said[1]) == pytest.approx(grams, rel=0.05) and int(said[2]) == pytest.approx(hours, rel=0.1)


@pytest.mark.slow
def test_each_3mf_passes_strict_mode():
    parts = {Path(name).stem: data for name, data in exported("3mf").items() if name.endswith(".3mf")}
    assert len(parts) == 10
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


@pytest.mark.parametrize("machine", MACHINES)
def test_the_glb_is_coloured_upright_and_in_metres(invoke, machine):
    run = invoke(
        "export", PAPER_FILES[0], "-o", "out", "--format", "glb", "--design", "desktop", "--machine", machine
    )
    scene = trimesh.load("out/assembly.glb")
    assert run.exit_code == 0 and 0.2 < scene.extents.max() < (0.5 if machine == "crank" else 0.4)
    assert scene.extents.argmin() == (2 if machine == "light" else 1)
    assert len({tuple(mesh.visual.material.baseColorFactor) for mesh in scene.geometry.values()}) > 3


@pytest.mark.slow
def test_a_design_with_no_room_for_a_kit_still_has_a_glb(invoke):
    run = invoke("export", "-", "-o", "out", "--format", "glb", "--set", "axis.thickness=0.004", input="1")
    assert run.exit_code == 0 and any("wheels" in name for name in trimesh.load("out/assembly.glb").geometry)


@pytest.mark.slow
def test_a_kit_that_cannot_be_printed_gets_a_warning(invoke):
    run = invoke("export", "-", "-o", "out", "--format", "stl", input="1")
    warning = "this design cannot be printed: it has axes of steel, segments of brass, ladders of beech"
    assert (
        run.exit_code == 0
        and warning in run.stderr
        and warning in Path("out/assembly-guide.html").read_text()
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--machine light", "ladder machine without faults"),
        ("--fault stuck-axis:0", "ladder machine without faults"),
        ("--set ladder.thickness=0.001", "no room for a chamfered foot: ladder.thickness is 1 mm"),
        ("--set ladder.width=0.03", "frame.pitch is 36 mm, and must be at least 40.2 mm"),
        ("--set segment.length=0.06", "would overlap"),
        ("--bed 200 --format urdf", "--bed is for the pieces to print"),
        ("--parts printed --format urdf", "URDF has neither loose pieces nor springs"),
        ("--parts elastic", "none that bend"),
    ],
)
def test_what_cannot_be_made_is_refused(invoke, options, cause):
    run = invoke(
        "export", PAPER_FILES[0], "-o", "out", "--design", "desktop", "--format", "stl", *options.split()
    )
    assert run.exit_code == 2 and cause in run.stderr
    assert not Path("out").exists()
