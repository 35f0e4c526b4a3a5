"""Every kind of property and of measure is read in danmen's units, or refused by name."""

import math

import pytest

from importers.conditions.text import parse
from importers.ifc.properties import conditions_text
from samples.models import Model, extruded
from tests.importers.test_ifc_reading import THRUST, saved
from tests.support.drawings import block, box, conditions
from toolkit import InputError, check
from toolkit.model.conditions.keys import keys_of
from toolkit.structures import engine_for

G = 9.80665
WEIGHT = 23 * 6


def single(model, name, measure, value, unit=None):
    return model.new("IfcPropertySingleValue", name, None, model.new(measure, value), unit)


def of_kind(model, kind, name, *values, measure="IfcReal"):
    typed = [each if each is None else model.new(measure, each) for each in values]
    if kind == "enumerated":
        return model.new("IfcPropertyEnumeratedValue", name, None, typed)
    if kind == "list":
        return model.new("IfcPropertyListValue", name, None, typed)
    if kind == "bounded":
        bounds = dict(zip(("LowerBoundValue", "UpperBoundValue", "SetPointValue"), typed, strict=False))
        return model.new("IfcPropertyBoundedValue", name, **bounds)
    if kind == "table":
        return model.new("IfcPropertyTableValue", name, None, typed[::2], typed[1::2])
    if kind == "complex":
        table, _, key = name.rpartition(".")
        inner = [model.new("IfcPropertySingleValue", key, None, typed[0])]
        return model.new("IfcComplexProperty", table or "Soil", None, "Group", inner)
    return model.new("IfcPropertyReferenceValue", name, None, None, model.new("IfcMaterial", "Rock"))


def attach(model, owner, members, name="Danmen_Conditions"):
    own = model.rooted("IfcPropertySet", name, HasProperties=members)
    return model.rooted("IfcRelDefinesByProperties", None, RelatedObjects=[owner], RelatingPropertyDefinition=own)


def into_set_of_sets(model, relation):
    """Edits the text as it is saved, since the library crashes on making an IfcPropertySetDefinitionSet."""
    own = f"#{relation.RelatingPropertyDefinition.id()}"
    text = model.file.to_string().replace(f"),{own});", f"),IFCPROPERTYSETDEFINITIONSET(({own})));")
    assert "DEFINITIONSET" in text
    model.save = lambda path: path.write_text(text) and path


def si(model, kind, name, prefix=None):
    return model.new("IfcSIUnit", None, kind, prefix, name)


def derived(model, kind, *powers):
    return model.new("IfcDerivedUnit", [model.new("IfcDerivedUnitElement", *each) for each in powers], kind)


def based_on(model, kind, name, factor, unit):
    size = model.new("IfcMeasureWithUnit", model.new("IfcRatioMeasure", factor), unit)
    return model.new("IfcConversionBasedUnit", model.new("IfcDimensionalExponents", *[0] * 7), kind, name, size)


def unit_named(model, name):
    metre, kilonewton = si(model, "LENGTHUNIT", "METRE"), si(model, "FORCEUNIT", "NEWTON", "KILO")
    kilogram, second = si(model, "MASSUNIT", "GRAM", "KILO"), si(model, "TIMEUNIT", "SECOND")
    nothing = model.new("IfcDimensionalExponents", *[0] * 7)
    one = model.new("IfcContextDependentUnit", nothing, "USERDEFINED", "1")
    centimetre = si(model, "LENGTHUNIT", "METRE", "CENTI")
    return {
        "degree": based_on(model, "PLANEANGLEUNIT", "degree", math.pi / 180, si(model, "PLANEANGLEUNIT", "RADIAN")),
        "percent": based_on(model, "USERDEFINED", "percent", 0.01, one),
        "MPa": si(model, "PRESSUREUNIT", "PASCAL", "MEGA"),
        "kg/m3": derived(model, "MASSDENSITYUNIT", (kilogram, 1), (metre, -3)),
        "g/cm3": derived(model, "MASSDENSITYUNIT", (si(model, "MASSUNIT", "GRAM"), 1), (centimetre, -3)),
        "kN/m3": derived(model, "USERDEFINED", (kilonewton, 1), (metre, -3)),
        "kN/m": derived(model, "LINEARFORCEUNIT", (kilonewton, 1), (metre, -1)),
        "kg/s2": derived(model, "LINEARFORCEUNIT", (kilogram, 1), (second, -2)),
        "ksf": based_on(
            model, "PRESSUREUNIT", "ksf", 47.88, derived(model, "USERDEFINED", (kilonewton, 1), (metre, -2))
        ),
    }[name]


def read(model):
    keys = list(keys_of(engine_for("gravity-wall").conditions))
    return parse(conditions_text(model.file, keys)[0].content)


def sliding(folder, model, data=None):
    return check(saved(folder, model, data)).sections[0].cases[0].values["sliding_factor"]


READABLE = [("enumerated", [1]), ("list", [1]), ("bounded", [1, 1]), ("bounded", [0.5, 1.5, 1]), ("complex", [1])]
UNREADABLE = [("enumerated", [1, 1.2]), ("bounded", [1, 1.2]), ("bounded", [1]), ("table", [1, 1]), ("reference", [])]


@pytest.mark.parametrize(("kind", "shares"), READABLE)
def test_a_condition_of_any_kind_is_read(tmp_path, kind, shares):
    model = extruded(Model(), block())
    attach(model, model.project, [of_kind(model, kind, "base.friction", *(0.3 * each for each in shares))])
    assert sliding(tmp_path, model) == pytest.approx(0.3 * WEIGHT / THRUST)


@pytest.mark.parametrize(("kind", "shares"), UNREADABLE)
def test_a_condition_with_no_one_value_is_refused_by_name(tmp_path, kind, shares):
    model = extruded(Model(), block())
    attach(model, model.project, [of_kind(model, kind, "base.friction", *(0.3 * each for each in shares))])
    with pytest.raises(InputError, match=r"Danmen_Conditions.*base\.friction"):
        sliding(tmp_path, model)


def test_lists_pairs_and_cases_keep_their_shape():
    model = Model(unit=1e-3)
    members = [
        of_kind(model, "list", "cases.normal.loads", "road", measure="IfcLabel"),
        single(model, "cases.seismic.kh", "IfcReal", 0.2),
        of_kind(model, "bounded", "size.toe", 200.0, 900.0, measure="IfcLengthMeasure"),
        of_kind(model, "table", "cut", 0.0, 5000.0, 1000.0, 5000.0, measure="IfcLengthMeasure"),
        of_kind(model, "list", "Conditions", "[base]", "friction = 0.5", measure="IfcLabel"),
        model.new("IfcPropertySingleValue", "Left blank (optional)"),
    ]
    attach(model, model.project, members, "Pset_Danmen Conditions")
    assert read(model) == {
        "cases": [{"name": "normal", "loads": ["road"]}, {"name": "seismic", "kh": 0.2}],
        "size": {"toe": [0.2, 0.9]},
        "cut": [[0, 5], [1, 5]],
        "base": {"friction": 0.5},
    }


def test_quantities_are_conditions_too():
    model = Model(unit=1e-3)
    level = model.new("IfcQuantityLength", "back", None, None, 1500.0)
    water = model.new("IfcPhysicalComplexQuantity", "water", None, [level], "Group")
    model.rooted("IfcElementQuantity", "Danmen_Conditions", Quantities=[water])
    assert read(model) == {"water": {"back": 1.5}}


@pytest.mark.parametrize("is_the_projects", [False, True])
@pytest.mark.parametrize(
    ("key", "measure", "value", "unit", "expected"),
    [
        ("soils.fill.friction_angle", "IfcPositivePlaneAngleMeasure", math.pi / 6, None, 30),
        ("soils.fill.friction_angle", "IfcPositivePlaneAngleMeasure", 30.0, "degree", 30),
        ("soils.fill.friction_angle", "IfcCompoundPlaneAngleMeasure", (32, 30, 0), None, 32.5),
        ("soils.fill.unit_weight", "IfcMassDensityMeasure", 1800.0, "kg/m3", 1.8 * G),
        ("soils.fill.unit_weight", "IfcMassDensityMeasure", 1.8, "g/cm3", 1.8 * G),
        ("soils.fill.cohesion", "IfcPlanarForceMeasure", 5000.0, None, 5),
        ("materials.concrete.strength", "IfcPressureMeasure", 24.0, "MPa", 24_000),
        ("materials.concrete.strength", "IfcModulusOfElasticityMeasure", 24e6, None, 24_000),
        ("base.allowable_bearing", "IfcPressureMeasure", 5.0, "ksf", 239.4),
        ("base.friction", "IfcNormalisedRatioMeasure", 0.6, None, 0.6),
        ("water.level", "IfcLengthMeasure", 1500.0, None, 1.5),
        ("loads.fence.height", "IfcPositiveLengthMeasure", 1100.0, None, 1.1),
        ("loads.fence.start", "IfcNonNegativeLengthMeasure", 250.0, None, 0.25),
        ("loads.fence.horizontal", "IfcLinearForceMeasure", 0.4, "kN/m", 0.4),
        ("loads.fence.horizontal", "IfcLinearForceMeasure", 400.0, "kg/s2", 0.4),
        ("loads.fence.vertical", "IfcMassPerLengthMeasure", 1000.0, None, G),
    ],
)
def test_a_measure_is_converted(key, measure, value, unit, expected, is_the_projects):
    model = Model(unit=1e-3)
    own = unit and unit_named(model, unit)
    if own and is_the_projects:
        assigned = model.project.UnitsInContext
        assigned.Units, own = [own, *(each for each in assigned.Units if each.UnitType != own.UnitType)], None
    attach(model, model.project, [single(model, key, measure, value, own)])
    found = read(model)
    for part in key.split("."):
        found = found[part]
    assert found == pytest.approx(expected)


def test_a_plain_number_takes_the_unit_of_its_property():
    model = Model()
    weight = single(model, "soils.fill.unit_weight", "IfcReal", 19.0, unit_named(model, "kN/m3"))
    friction = single(model, "base.friction", "IfcReal", 60.0, unit_named(model, "percent"))
    bearing = single(model, "base.allowable_bearing", "IfcNumericMeasure", 0.3, unit_named(model, "MPa"))
    attach(model, model.project, [weight, friction, bearing])
    assert read(model) == {"soils": {"fill": {"unit_weight": 19}}, "base": {"friction": 0.6, "allowable_bearing": 300}}


@pytest.mark.parametrize(
    ("key", "measure"),
    [
        ("base.friction", "IfcPlaneAngleMeasure"),
        ("soils.fill.friction_angle", "IfcRatioMeasure"),
        ("base.adhesion", "IfcForceMeasure"),
        ("water.level", "IfcThermodynamicTemperatureMeasure"),
    ],
)
def test_a_measure_that_does_not_fit_is_refused_by_name(tmp_path, key, measure):
    model = extruded(Model(), block())
    attach(model, model.project, [single(model, key, measure, 0.02)])
    with pytest.raises(InputError, match=f"property {key} "):
        sliding(tmp_path, model)


def with_sand(schema="IFC4X3_ADD2"):
    """The conditions lack the sand's friction angle."""
    model = extruded(Model(schema), {"BODY": block()["BODY"]})
    sand = model.add("IfcBuildingElementProxy", "SOIL-fill", [model.extrusion(box(2, 0, 40, 3), -5, 35)], "Sand")
    return model, sand, conditions(soils={"fill": {"friction_angle": None}})


@pytest.mark.parametrize(("kind", "shares"), READABLE)
def test_a_constant_of_any_kind_is_read(tmp_path, kind, shares):
    model, sand, data = with_sand()
    angles = (math.pi / 6 * each for each in shares)
    attach(model, sand, [of_kind(model, kind, "FrictionAngle", *angles, measure="IfcPositivePlaneAngleMeasure")], "P")
    assert sliding(tmp_path, model, data) == pytest.approx(0.6 * WEIGHT / THRUST)


@pytest.mark.parametrize(("kind", "shares"), UNREADABLE)
def test_a_constant_with_no_one_value_is_refused_unless_the_conditions_state_it(tmp_path, kind, shares):
    model, sand, data = with_sand()
    attach(model, sand, [of_kind(model, kind, "FrictionAngle", *(30.0 * each for each in shares))], "P")
    with pytest.raises(InputError, match=r"SOIL-fill.*property FrictionAngle"):
        sliding(tmp_path, model, data)
    assert "property FrictionAngle" in "".join(check(saved(tmp_path, model)).sections[0].warnings)


@pytest.mark.parametrize("place", ["set of sets", "type", "overridden type", "material", "whole"])
def test_a_constant_is_found_wherever_it_is_kept(tmp_path, place):
    model, sand, data = with_sand()
    angle = [single(model, "FRICTION ANGLE", "IfcReal", 30.0)]
    if place == "set of sets":
        into_set_of_sets(model, attach(model, sand, angle, "P"))
    elif place == "material":
        model.new("IfcMaterialProperties", "P", None, angle, model.file.by_type("IfcMaterial")[-1])
    elif place == "whole":
        whole = model.rooted("IfcElementAssembly", "Fill")
        model.rooted("IfcRelAggregates", None, RelatingObject=whole, RelatedObjects=[sand])
        attach(model, whole, angle, "P")
    else:
        if place == "overridden type":
            attach(model, sand, angle, "P")
            angle = [single(model, "FrictionAngle", "IfcReal", 40.0)]
        own = model.rooted("IfcPropertySet", "P", HasProperties=angle)
        kind = model.rooted("IfcBuildingElementProxyType", "T", HasPropertySets=[own])
        model.rooted("IfcRelDefinesByType", None, RelatedObjects=[sand], RelatingType=kind)
    assert sliding(tmp_path, model, data) == pytest.approx(0.6 * WEIGHT / THRUST)


def test_the_density_of_an_ifc2x3_material(tmp_path):
    model = extruded(Model("IFC2X3"), block())
    model.new("IfcGeneralMaterialProperties", model.file.by_type("IfcMaterial")[0], MassDensity=2000.0)
    assert sliding(tmp_path, model, conditions(materials=None)) == pytest.approx(0.6 * 6 * 2 * G / THRUST)


def test_two_figures_for_one_constant_are_refused(tmp_path):
    model, sand, data = with_sand()
    attach(model, sand, [single(model, "FrictionAngle", "IfcReal", 25.0)], "Survey")
    attach(model, sand, [single(model, "内部摩擦角", "IfcReal", 35.0)], "Design")
    with pytest.raises(InputError, match="give different figures"):
        sliding(tmp_path, model, data)


def test_conditions_in_a_set_of_sets_on_one_wall_never_reach_another(tmp_path):
    model = extruded(Model(), block())
    other = model.add("IfcWall", "Other", [model.extrusion(box(0, 0, 2, 3), 31, 34)])
    into_set_of_sets(model, attach(model, other, [of_kind(model, "enumerated", "base.friction", 0.9)]))
    with pytest.raises(InputError, match=r"base\.friction to some elements"):
        sliding(tmp_path, model)
