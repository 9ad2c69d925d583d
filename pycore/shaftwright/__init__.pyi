"""Made from the registry by .ci/generate.py."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeAlias

from numpy.typing import ArrayLike

from shaftwright.errors import InputError as InputError
from shaftwright.reporting import report as report

__version__: str

_Number: TypeAlias = float | str | ArrayLike | Mapping[str, Any] | None
_Word: TypeAlias = str | int | Sequence[str | int | None] | None
_Table: TypeAlias = Mapping[str, Any] | Sequence[Any] | ArrayLike | None

def material_data(
    material: _Word = ...,
    *blocks: Mapping[str, Any],
    diameter: _Number = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Strengths and hardness of a steel from the catalog."""

def endurance_limit(
    sut: _Number = ...,
    *blocks: Mapping[str, Any],
    finish: Literal["polished", "ground", "machined", "hot rolled", "forged"] | _Word = ...,
    reliability: _Number = ...,
    temperature: _Number = ...,
    edition: _Word = ...,
    ka: _Number = ...,
    kb: _Number = ...,
    kc: _Number = ...,
    kd: _Number = ...,
    ke: _Number = ...,
    k_misc: _Number = ...,
    diameter: _Number = ...,
    loading: Literal["bending", "axial", "torsion"] | _Word = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Endurance limit of a steel part, by Marin's factors."""

def notch_kf(
    kt: _Number = ...,
    radius: _Number = ...,
    sut: _Number = ...,
    *blocks: Mapping[str, Any],
    loading: Literal["bending", "axial", "torsion"] | _Word = ...,
    q: _Number = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Fatigue notch factor of a steel part, from Kt and Neuber's notch sensitivity."""

def fatigue_sf(
    amplitude: _Number = ...,
    mean: _Number = ...,
    se: _Number = ...,
    sut: _Number = ...,
    *blocks: Mapping[str, Any],
    sy: _Number = ...,
    criterion: Literal["goodman", "gerber", "asme", "soderberg"] | _Word = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Safety factor for infinite life and against first-cycle yield, whichever is less."""

def shaft_dia(
    moment: _Number = ...,
    torque: _Number = ...,
    safety_factor: _Number = ...,
    *blocks: Mapping[str, Any],
    material: _Word = ...,
    sut: _Number = ...,
    sy: _Number = ...,
    se: _Number = ...,
    finish: Literal["polished", "ground", "machined", "hot rolled", "forged"] | _Word = ...,
    reliability: _Number = ...,
    temperature: _Number = ...,
    edition: _Word = ...,
    ka: _Number = ...,
    kb: _Number = ...,
    kc: _Number = ...,
    kd: _Number = ...,
    ke: _Number = ...,
    k_misc: _Number = ...,
    feature: Literal[
        "sharp shoulder", "rounded shoulder", "end-mill keyseat", "sled-runner keyseat", "ring groove", "none"
    ]
    | _Word = ...,
    kt: _Number = ...,
    kts: _Number = ...,
    radius: _Number = ...,
    radius_ratio: _Number = ...,
    q: _Number = ...,
    qs: _Number = ...,
    kf: _Number = ...,
    kfs: _Number = ...,
    kf_axial: _Number = ...,
    notch_sut: _Number = ...,
    mean_moment: _Number = ...,
    alternating_torque: _Number = ...,
    axial_force: _Number = ...,
    bore: _Number = ...,
    criterion: Literal["goodman", "gerber", "asme", "soderberg"] | _Word = ...,
    yield_check: Literal["von mises", "sum", "tresca"] | _Word = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Least diameter of a rotating shaft, for infinite life and against first-cycle yield."""

def shaft_sf(
    diameter: _Number = ...,
    moment: _Number = ...,
    torque: _Number = ...,
    *blocks: Mapping[str, Any],
    material: _Word = ...,
    sut: _Number = ...,
    sy: _Number = ...,
    se: _Number = ...,
    finish: Literal["polished", "ground", "machined", "hot rolled", "forged"] | _Word = ...,
    reliability: _Number = ...,
    temperature: _Number = ...,
    edition: _Word = ...,
    ka: _Number = ...,
    kb: _Number = ...,
    kc: _Number = ...,
    kd: _Number = ...,
    ke: _Number = ...,
    k_misc: _Number = ...,
    feature: Literal[
        "sharp shoulder", "rounded shoulder", "end-mill keyseat", "sled-runner keyseat", "ring groove", "none"
    ]
    | _Word = ...,
    kt: _Number = ...,
    kts: _Number = ...,
    radius: _Number = ...,
    radius_ratio: _Number = ...,
    q: _Number = ...,
    qs: _Number = ...,
    kf: _Number = ...,
    kfs: _Number = ...,
    kf_axial: _Number = ...,
    notch_sut: _Number = ...,
    mean_moment: _Number = ...,
    alternating_torque: _Number = ...,
    axial_force: _Number = ...,
    bore: _Number = ...,
    criterion: Literal["goodman", "gerber", "asme", "soderberg"] | _Word = ...,
    yield_check: Literal["von mises", "sum", "tresca"] | _Word = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Safety factor of a rotating shaft's section, for infinite life and against first-cycle yield."""

def shaft_reactions(
    supports: _Table = ...,
    loads: _Table = ...,
    *blocks: Mapping[str, Any],
    segments: _Table = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Forces that two supports exert on a shaft: a row for each support."""

def shaft_table(
    segments: _Table = ...,
    supports: _Table = ...,
    loads: _Table = ...,
    *blocks: Mapping[str, Any],
    stations: _Table = ...,
    step: _Number = ...,
    side: Literal["worse", "left", "right"] | _Word = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Internal loads along a shaft on two supports: a row for each station."""

def drive_torque(
    power: _Number = ...,
    speed: _Number = ...,
    *blocks: Mapping[str, Any],
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Torque that carries a power at a speed."""

def gear_forces(
    torque: _Number = ...,
    diameter: _Number = ...,
    *blocks: Mapping[str, Any],
    pressure_angle: _Number = ...,
    helix_angle: _Number = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Sizes of the tooth forces on a spur or helical gear."""

def bearing_c10(
    load: _Number = ...,
    speed: _Number = ...,
    life: _Number = ...,
    *blocks: Mapping[str, Any],
    type: Literal["deep groove", "angular contact", "cylindrical roller", "tapered roller", "spherical roller"]
    | _Word = ...,
    reliability: _Number = ...,
    rating_basis: _Number = ...,
    application_factor: _Number = ...,
    method: Literal["weibull", "iso281"] | _Word = ...,
    x0: _Number = ...,
    theta: _Number = ...,
    b: _Number = ...,
    form: Literal["ln", "linear"] | _Word = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Dynamic load rating that a bearing needs for a life and a reliability."""

def bearing_load(
    radial: _Number = ...,
    axial: _Number = ...,
    *blocks: Mapping[str, Any],
    bearing: _Word = ...,
    c0: _Number = ...,
    f0: _Number = ...,
    e: _Number = ...,
    x: _Number = ...,
    y: _Number = ...,
    rotation_factor: _Number = ...,
    clearance: Literal["normal", "C3", "C4"] | _Word = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Equivalent radial load of a bearing under radial and axial load."""

def bearing_pair(
    radial_a: _Number = ...,
    radial_b: _Number = ...,
    thrust: _Number = ...,
    *blocks: Mapping[str, Any],
    k_a: _Number = ...,
    k_b: _Number = ...,
    y_a: _Number = ...,
    y_b: _Number = ...,
    bearing_a: _Word = ...,
    bearing_b: _Word = ...,
    induced_factor: _Number = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Axial and equivalent loads of two opposed tapered roller or angular contact bearings."""

def bearing_reliability(
    load: _Number = ...,
    speed: _Number = ...,
    life: _Number = ...,
    c: _Number = ...,
    *blocks: Mapping[str, Any],
    type: Literal["deep groove", "angular contact", "cylindrical roller", "tapered roller", "spherical roller"]
    | _Word = ...,
    rating_basis: _Number = ...,
    application_factor: _Number = ...,
    method: Literal["weibull", "iso281"] | _Word = ...,
    x0: _Number = ...,
    theta: _Number = ...,
    b: _Number = ...,
    form: Literal["ln", "linear"] | _Word = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Share of bearings of a given rating that reach a life."""

def bearing_select(
    radial: _Number = ...,
    axial: _Number = ...,
    speed: _Number = ...,
    life: _Number = ...,
    *blocks: Mapping[str, Any],
    type: Literal["deep groove", "angular contact", "cylindrical roller", "tapered roller", "spherical roller"]
    | _Word = ...,
    maker: _Word = ...,
    series: _Word = ...,
    bore: _Number = ...,
    min_bore: _Number = ...,
    reliability: _Number = ...,
    application_factor: _Number = ...,
    method: Literal["weibull", "iso281"] | _Word = ...,
    x0: _Number = ...,
    theta: _Number = ...,
    b: _Number = ...,
    form: Literal["ln", "linear"] | _Word = ...,
    static_safety: _Number = ...,
    rotation_factor: _Number = ...,
    clearance: Literal["normal", "C3", "C4"] | _Word = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Smallest catalog bearing that meets a duty in life, static safety, speed and axial load."""

def bearing_check(
    radial: _Number = ...,
    axial: _Number = ...,
    speed: _Number = ...,
    life: _Number = ...,
    bearing: _Word = ...,
    *blocks: Mapping[str, Any],
    reliability: _Number = ...,
    application_factor: _Number = ...,
    method: Literal["weibull", "iso281"] | _Word = ...,
    x0: _Number = ...,
    theta: _Number = ...,
    b: _Number = ...,
    form: Literal["ln", "linear"] | _Word = ...,
    static_safety: _Number = ...,
    rotation_factor: _Number = ...,
    clearance: Literal["normal", "C3", "C4"] | _Word = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Rates a given catalog bearing for a duty, as BEARING_SELECT rates its candidates."""

def bearing_data(
    bearing: _Word = ...,
    *blocks: Mapping[str, Any],
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Sizes and ratings of a catalog bearing."""

def key_size(
    diameter: _Number = ...,
    *blocks: Mapping[str, Any],
    standard: Literal["metric", "inch"] | _Word = ...,
    shape: Literal["square", "rectangular"] | _Word = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Standard parallel key and keyway depths for a shaft."""

def key_length(
    torque: _Number = ...,
    diameter: _Number = ...,
    safety_factor: _Number = ...,
    *blocks: Mapping[str, Any],
    material: _Word = ...,
    sut: _Number = ...,
    sy: _Number = ...,
    width: _Number = ...,
    height: _Number = ...,
    standard: Literal["metric", "inch"] | _Word = ...,
    shape: Literal["square", "rectangular"] | _Word = ...,
    shear_ratio: _Number = ...,
    crushing_factor: _Number = ...,
    ends: Literal["square", "round"] | _Word = ...,
    hub_length: _Number = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Length of the parallel key that carries a torque."""

def ring_select(
    diameter: _Number = ...,
    *blocks: Mapping[str, Any],
    thrust: _Number = ...,
    safety_factor: _Number = ...,
    speed: _Number = ...,
    series: Literal["DIN 471", "DIN 472", "DSHR", "SH"] | _Word = ...,
    material: _Word = ...,
    sut: _Number = ...,
    sy: _Number = ...,
    chamfer: _Number = ...,
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Retaining ring for a shaft, with its groove and the thrust that both carry."""

def fit_limits(
    size: _Number = ...,
    fit: _Word = ...,
    *blocks: Mapping[str, Any],
    units: Literal["SI", "US"] | str = ...,
    unit: str | None = ...,
    rows: int | None = ...,
    result: _Word = ...,
) -> Any:
    """Limits of a hole and a shaft by ISO 286, up to 500 mm. A negative clearance is an interference."""
