"""What the simulation needs to know beyond the collector, the store's size and the demand."""

from dataclasses import dataclass

from calc.basics.text import Text, same
from calc.inputs import quantities as q
from calc.inputs.declaration import ASSUMED_NOTE, Affects, Case, Shown, subject
from calc.inputs.kinds import Choice, Number, Share

PROFILE = Choice(
    {
        "flats": Text("mieszkania", "flats"),
        "house": Text("dom", "house"),
        "daytime": Text("godziny pracy", "working hours"),
    },
    aliases={
        "multi-family": "flats",
        "wielorodzinny": "flats",
        "single-family": "house",
        "jednorodzinny": "house",
        "office": "daytime",
        "education": "daytime",
    },
)
SEASONAL_SHAPE = Choice({"flat": Text("równy", "flat"), "opole": Text("bloki w Opolu", "blocks in Opole")})
STORE = Choice(
    {"layered": Text("warstwowy", "layered"), "mixed": Text("wymieszany", "mixed")},
    aliases={
        "stratified": "layered",
        "uwarstwiony": "layered",
        "fully mixed": "mixed",
        "mieszany": "mixed",
        "w pełni wymieszany": "mixed",
    },
)
_W_M2_K = same("W/(m²·K)")
simulated = subject("simulation", Affects.SIMULATION)


@dataclass(frozen=True)
class Plant(Case):
    profile: str = simulated(PROFILE, "flats", "Dobowy profil poboru", "Daily draw profile")
    seasonal_shape: str = simulated(
        SEASONAL_SHAPE, "flat", "Roczny profil poboru", "Seasonal shape", shown=(Shown("chapter", "water_use", 2),)
    )
    cold_swing: float = simulated(
        Number(0, 10, same("K")),
        0.0,
        "Wahania temperatury zimnej wody",
        "Cold-water swing",
        Text("Amplituda; najzimniej w lutym.", "Amplitude; coldest in February."),
        shown=(Shown("chapter", "water_use", 1),),
    )
    rows: int = simulated(Number(1, 1000, whole=True), 1, "Liczba rzędów na płaskim dachu", "Rows on a flat roof")
    row_pitch: float = simulated(
        Number(1, 100),
        2.5,
        "Rozstaw rzędów",
        "Row pitch",
        Text("W długościach kolektora.", "In collector lengths."),
        shown=(Shown("chapter", "roof", 3),),
    )
    loop_flow: float = simulated(
        Number(5, 300, same("kg/(m²·h)")),
        40.0,
        "Przepływ glikolu",
        "Glycol flow",
        ASSUMED_NOTE,
        shown=(Shown("chapter", "simulation", 4),),
    )
    pipe_loss: float = simulated(
        Number(0, 10, _W_M2_K),
        0.4,
        "Straty przewodów",
        "Pipe losses",
        Text("Założenie; na m² absorbera.", "Assumed; per m² of absorber."),
    )
    exchanger: float = simulated(
        Share(0.05, 1),
        0.7,
        "Efektywność wymiennika",
        "Exchanger effectiveness",
        ASSUMED_NOTE,
        shown=(Shown("chapter", "simulation", 5),),
    )
    tank_u: float = simulated(
        Number(0, 10, _W_M2_K), 0.6, "Współczynnik strat zasobnika", "Store's U-value", ASSUMED_NOTE
    )
    t_max: float = simulated(
        Number(30, 99, q.CELSIUS), 85.0, "Najwyższa temperatura zasobnika", "Store's top temperature"
    )
    pump_power: float = simulated(
        Number(0, 100, same("W/m²")),
        5.0,
        "Moc pompy",
        "Pump power",
        ASSUMED_NOTE,
        affects=Affects.BEST_SIZE | Affects.OPTION_FLOWS,
    )
    pipe_fixed_loss: float = simulated(
        Number(0, 1000, same("W/K")),
        0.0,
        "Stałe straty przewodów",
        "Fixed pipe losses",
        Text("Oprócz strat na m²; zwykle 5 W/K.", "Besides the losses per m²; usually 5 W/K."),
        after="pipe_loss",
    )
    store: str = simulated(
        STORE,
        "layered",
        "Rodzaj zasobnika",
        "Kind of store",
        Text("Wymieszany ma wszędzie tę samą temperaturę.", "A mixed store has one temperature throughout."),
        after="exchanger",
        shown=(Shown("chapter", "simulation", 1),),
    )
