"""A case's collectors: a preset or a whole datasheet, and how much of it there is."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Self

from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text, fold
from calc.inputs import quantities as q
from calc.inputs.declaration import Affects, Automatic, ListColumn, Shown, by_choice, subject
from calc.inputs.kinds import Number, Words
from calc.solar import datasheet
from calc.solar.choosing import COLLECTOR, FROM_DATASHEET, TABLE_KEY, as_datasheet, as_inputs, expanded, is_table_key
from calc.solar.collectors import AREAS, BASIS, PRESETS, Collector
from calc.solar.modifiers import K50, Tables, add_once
from calc.solar.own_collectors import read_collectors
from calc.tables.cells import is_blank
from calc.weather.case import WeatherCase

AREA_ROUNDING = 0.01  # how far a typed area may be from the modules' own, as a share
COEFFICIENTS = ("eta0", "a1", "a2")
solar = subject("collectors", Affects.BEST_SIZE)
_on_sheet = subject("datasheet", Affects.COLLECTOR)
_FROM_PRESET = Text(
    "Według typu kolektora; można wpisać wartość z karty katalogowej.",
    "Follows the collector type; type a datasheet's value to replace it.",
)


def of_preset(values: Mapping[str, float | None]) -> str:
    """A workbook's formula for a value of the chosen preset; empty without one."""
    return by_choice("collector", {**values, FROM_DATASHEET: None}).formula


def by_basis(key: str, formulas: Mapping[str, str]) -> str:
    return 'IF(use_{}="absorber",{absorber},IF(use_{}="aperture",{aperture},{gross}))'.format(key, key, **formulas)


def _preset_formula(key: str) -> str:
    on_each = {
        basis: of_preset({name: getattr(each.referred_to(basis), key) for name, each in PRESETS.items()})
        for basis in AREAS
    }
    return by_basis("reference", on_each)


# Rules of this module as a workbook's formulas. A module's area that is not known is empty.
OWN_MODULE = "COUNT(use_module_absorber,use_module_aperture,use_module_gross)>0"
OWN_OPTICS = 'OR(use_kd<>"",use_k50<>"",use_incidence<>"")'
KD_FORMULA = (
    f'IF(use_kd<>"",use_kd,IF(OR({OWN_OPTICS},use_collector="{FROM_DATASHEET}"),{Collector.kd},'
    f"{of_preset({name: each.kd for name, each in PRESETS.items()})}))"
)
MODULE_FORMULAS = {
    basis: f"IF({OWN_MODULE},use_module_{basis},{of_preset({name: getattr(p, basis) for name, p in PRESETS.items()})})"
    for basis in AREAS
}
PRESET_FORMULAS = {key: _preset_formula(key) for key in COEFFICIENTS}
_FROM_HEM = f"use_eta0_hem/({datasheet.BEAM_SHARE}+{datasheet.DIFFUSE_SHARE}*{KD_FORMULA})"
_FROM_MODULES = f'IF(use_modules="","",IFERROR(use_modules*{by_basis("basis", MODULE_FORMULAS)},""))'


def _coefficient(kind: Number, key: str, pl: str, en: str, note: Text = _FROM_PRESET, **more: Any) -> Any:
    formula = PRESET_FORMULAS[key]
    formula = f'IF(use_eta0_hem="",{formula},{_FROM_HEM})' if key == "eta0" else formula
    automatic = Automatic(lambda case: getattr(case.chosen_collector, key), formula)
    return _on_sheet(kind, None, pl, en, note, automatic=automatic, overrules=True, **more)


def area_input(default: float) -> Any:
    return solar(
        q.AREA,
        default,
        "Powierzchnia kolektorów",
        "Collector area",
        Text("Łączna. Usuń ją, jeśli podajesz liczbę modułów.", "In all. Clear it if you give a number of modules."),
        automatic=Automatic(lambda case: case.field_m2, _FROM_MODULES),
        shown=(Shown("audit", "main", 4), Shown("nomogram", "main", 4)),
        column=ListColumn(
            headings=("pow. absorbera", "powierzchnia kolektorów", "powierzchnia kolektora", "collector area"),
            adds_up=True,
        ),
    )


@dataclass(frozen=True)
class CollectorField(WeatherCase):
    collector: str = solar(
        COLLECTOR,
        "FPC-TORUN",
        "Typ kolektora",
        "Collector type",
        Text("FPC i FPC-TORUN: płaskie; ETCHP: próżniowy.", "FPC and FPC-TORUN: flat plate; ETCHP: evacuated."),
        affects=Affects.COLLECTOR,
        column=ListColumn(headings=("kolektor", "rodzaj kolektora")),
        shown=(Shown("audit", "main", 3), Shown("nomogram", "datasheet", 1)),
    )
    area: float | None = area_input(27.255)
    basis: str = solar(
        BASIS,
        "absorber",
        "Rodzaj powierzchni",
        "Area basis",
        Text("Czym jest powierzchnia kolektorów.", "Which area the collector area is."),
        shown=(Shown("nomogram", "main", 5),),
    )
    modules: int | None = solar(
        Number(1, 1e6, whole=True),
        None,
        "Liczba modułów",
        "Number of modules",
        Text("Zamiast powierzchni.", "Instead of the area."),
        column=ListColumn(
            headings=("moduły", "ilość modułów", "liczba kolektorów", "ilość kolektorów", "number of collectors"),
            adds_up=True,
        ),
        shown=(Shown("nomogram", "main", 6),),
        overrules=True,
    )

    collector_name: str = _on_sheet(
        Words(),
        "",
        "Nazwa kolektora",
        "Collector name",
        affects=Affects.NOTHING,
        shown=(Shown("chapter", "collectors", 1),),
    )
    reference: str = _on_sheet(
        BASIS,
        "absorber",
        "Powierzchnia odniesienia",
        "Reference area",
        Text(
            "Jej dotyczą η0, a1, a2 i a5. W certyfikatach Solar Keymark: brutto.",
            "η0, a1, a2 and a5 refer to it. On Solar Keymark certificates: gross.",
        ),
        shown=(Shown("chapter", "reference"),),
    )
    module_gross: float | None = _on_sheet(
        datasheet.MODULE_AREA,
        None,
        "Powierzchnia brutto modułu",
        "Module gross area",
        Text("Gdy wszystkie trzy są puste: według typu kolektora.", "With all three empty: by the collector type."),
    )
    module_aperture: float | None = _on_sheet(
        datasheet.MODULE_AREA, None, "Powierzchnia apertury modułu", "Module aperture area"
    )
    module_absorber: float | None = _on_sheet(
        datasheet.MODULE_AREA, None, "Powierzchnia absorbera modułu", "Module absorber area"
    )
    eta0: float | None = _coefficient(
        q.ETA0,
        "eta0",
        "Sprawność optyczna η0",
        "Optical efficiency η0",
        Text("W certyfikacie η0,b. ", "η0,b on a certificate. ") + _FROM_PRESET,
        column=ListColumn(headings=("η0,b",)),
    )
    eta0_hem: float | None = _on_sheet(
        q.ETA0,
        None,
        "Sprawność optyczna η0,hem",
        "Optical efficiency η0,hem",
        Text("Jeśli karta nie podaje η0,b.", "If the datasheet has no η0,b."),
        overrules=True,
    )
    a1: float | None = _coefficient(q.A1, "a1", "Współczynnik strat a1", "Loss coefficient a1")
    a2: float | None = _coefficient(q.A2, "a2", "Współczynnik strat a2", "Loss coefficient a2")
    a5: float | None = _on_sheet(
        datasheet.A5,
        None,
        "Pojemność cieplna a5",
        "Thermal capacity a5",
        Text("Np. 10620 albo 10,62. Puste: 7 kJ/(m²·K).", "Such as 10620 or 10.62. Empty: 7 kJ/(m²·K)."),
    )
    kd: float | None = _on_sheet(
        q.KD,
        None,
        "Modyfikator Kd",
        "Modifier Kd",
        Text("Dla promieniowania rozproszonego.", "For diffuse light."),
    )
    k50: float | None = _on_sheet(
        K50, None, "Modyfikator K50", "Modifier K50", Text("Dla kąta padania 50°.", "At an incidence of 50°.")
    )
    incidence: str = _on_sheet(
        Tables(),
        "",
        "Tabele modyfikatorów",
        "Tables of modifiers",
        Text(
            "Zamiast K50, od 10° do 80°: „KT=1,02 1,05 …; KL=1 0,99 …” albo „K10=1; K20=0,99; …”.",
            'Instead of K50, from 10° to 80°: "KT=1.02 1.05 …; KL=1 0.99 …" or "K10=1; K20=0.99; …".',
        ),
    )

    @cached_property
    def preset(self) -> Collector | None:
        """The collector type on the case's reference area."""
        return PRESETS[self.collector].referred_to(self.reference) if self.collector in PRESETS else None

    @property
    def has_own_module(self) -> bool:
        return any((self.module_absorber, self.module_aperture, self.module_gross))

    @property
    def has_own_optics(self) -> bool:
        return any((self.kd, self.k50, self.incidence))

    @cached_property
    def chosen_collector(self) -> Collector:
        sheet = {"name": self.collector} | as_datasheet(vars(self))
        if self.preset is None:
            return datasheet.collector_from(sheet)
        followed = ["a1", "a2", *["eta0"] * (self.eta0_hem is None), *["kd"] * (not self.has_own_optics)]
        followed += () if self.has_own_module else AREAS
        collector = datasheet.collector_from({key: getattr(self.preset, key) for key in followed} | sheet)
        return collector if self.has_own_optics else replace(collector, tubes=self.preset.tubes)

    @property
    def field_m2(self) -> float:
        """The field's area on `basis`."""
        return self._modules_m2() if self.area is None else self.area

    @property
    def field_area(self) -> float:
        """The field's area on the collector's working basis, which the methods take."""
        return self.chosen_collector.working_area(self.field_m2, self.basis)

    def _modules_m2(self) -> float:
        if self.modules is None:
            advice = Text("podaj powierzchnię albo liczbę modułów (modules).", "give an area or a number of modules.")
            raise refuse("area", None, advice)
        module: float | None = getattr(self.chosen_collector, self.basis)
        if module is None:
            advice = Text(
                "podaj powierzchnię modułu (module_{basis}) albo zmień rodzaj powierzchni (basis).",
                "give a module's area (module_{basis}), or change the area basis (basis).",
            )
            raise refuse("modules", self.modules, advice.format(basis=self.basis))
        return self.modules * module

    def check_collector(self) -> None:
        """Refuse a datasheet that is incomplete or impossible, and a field that cannot be converted to its area."""
        collector, area = self.chosen_collector, self.field_m2
        for basis in {self.basis, collector.basis} - {self.reference}:
            if missing := [each for each in (basis, self.reference) if getattr(collector, each) is None]:
                advice = Text(
                    "współczynniki dotyczą powierzchni „{reference}”. Podaj powierzchnię modułu module_{missing} "
                    "albo podaj wielkość pola z basis „{reference}”.",
                    'the coefficients refer to the area "{reference}". Give a module\'s area module_{missing}, '
                    'or give the field with basis "{reference}".',
                )
                raise refuse("basis", self.basis, advice.format(reference=self.reference, missing=missing[0]))
        if self.modules and abs(area - self._modules_m2()) > AREA_ROUNDING * self._modules_m2():
            disagree = Text(
                "moduły ({count}) mają {m2} m² ({basis}); podaj albo powierzchnię, albo liczbę modułów.",
                "the modules ({count}) have {m2} m² ({basis}); give either the area or the number of modules.",
            )
            m2, basis_label = round(self._modules_m2(), 2), BASIS.labels[self.basis]
            raise refuse("area", area, disagree.format(count=self.modules, m2=m2, basis=basis_label))

    @classmethod
    @cache
    def spellings(cls) -> dict[str, str]:
        return {fold(label): "area" for label in ("Powierzchnia absorbera", "Absorber area")} | super().spellings()

    @classmethod
    def example_values(cls, mentioned: Collection[str]) -> dict[str, Any]:
        area = None if "modules" in mentioned else cls.inputs()["area"].default
        return super().example_values(mentioned) | {"area": area}

    @classmethod
    def parse(
        cls,
        typed: Mapping[str, object] | list[tuple[str, object]],
        folder: Path | None = None,
        overrides: Mapping[str, object] | None = None,
    ) -> Self:
        """Also takes a datasheet's own names, and `collectors`: a file of collectors for `collector` to name."""
        overrides = dict(overrides or {})
        own, others = cls._own_inputs(typed if isinstance(typed, list) else list(typed.items()))
        own |= {key: overrides.pop(key) for key in list(overrides) if key in _OWN_KEYS or key == TABLE_KEY}
        given = {key: cls._checked(key, value) for key, value in own.items() if not is_blank(value)}
        if "area" in own and not given.keys() & {"area", "modules"}:
            q.AREA.parse("area", None)
        table = read_collectors((folder or Path()) / given.pop(TABLE_KEY)) if TABLE_KEY in given else {}
        values = [(key, value) for key, value in expanded(given, table).items() if value is not None]
        case = super().parse([*others, *values], folder, overrides)
        if case.modules:
            return replace(case, not_given=tuple(key for key in case.not_given if key != "area"))
        return case

    @classmethod
    def _checked(cls, key: str, value: object) -> Any:
        return (Words(2000) if key in ("collector", TABLE_KEY) else cls.inputs()[key].kind).parse(key, value)

    @classmethod
    def _own_inputs(cls, pairs: list[tuple[str, object]]) -> tuple[dict[str, Any], list[tuple[str, object]]]:
        own: dict[str, Any] = {}
        rows, others = [], []
        for name, value in pairs:
            key = TABLE_KEY if is_table_key(name) else cls.spellings().get(fold(name))
            if key and (key in _OWN_KEYS or key == TABLE_KEY):
                add_once(own, {key: value})
            elif key or not datasheet.parameter_name(name):
                others.append((name, value))
            elif "area" in fold(name) or "powierzchnia" in fold(name):
                raise Refusal(_WHOSE_AREA.format(name=name))
            else:
                rows.append((name, value))
        add_once(own, as_inputs(datasheet.read_rows(rows)))
        return own, others


_OWN_KEYS = CollectorField.inputs().keys() - WeatherCase.inputs().keys()
_WHOSE_AREA = Text(
    "{name}: dla całego pola podaj area i basis, a dla modułu module_gross albo module_aperture.",
    "{name}: give area and basis for the whole field, and module_gross or module_aperture for a module.",
)
