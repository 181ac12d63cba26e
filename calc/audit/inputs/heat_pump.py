"""What becomes of a new heat pump's datasheet in a building, and how a store of lukewarm water is kept safe."""

from dataclasses import dataclass

from calc.audit.inputs.options import OptionInputs
from calc.basics.text import Text, same
from calc.electric.heat_pump import HeatPump
from calc.inputs import quantities as q
from calc.inputs.declaration import Affects, subject
from calc.inputs.kinds import Number, Share

_running = subject("heat_pump", Affects.OPTION_FLOWS)


@dataclass(frozen=True)
class HeatPumpInputs(OptionInputs):
    heat_pump_field_share: float = _running(
        Share(0.1, 1.5),
        HeatPump.field_share,
        "Wynik pompy ciepła w budynku wobec karty",
        "Heat pump's field result against its datasheet",
        Text(
            "Część COP − 1. Kalibracja na 78 zmierzonych instalacjach (HeatpumpMonitor.org).",
            "A share of COP − 1. Calibrated on 78 measured systems (HeatpumpMonitor.org).",
        ),
    )
    heat_pump_exchanger: float = _running(
        Number(0, 15, same("K")),
        HeatPump.exchanger_k,
        "Różnica temperatur na wymienniku pompy ciepła",
        "Temperature difference at the heat pump's exchanger",
        Text(
            "Założenie; o tyle zasilanie jest cieplejsze od zasobnika.",
            "Assumed; the flow is this much above the store.",
        ),
    )
    heat_pump_frost_output: float = _running(
        Share(0.25, 1),
        HeatPump.frost_output,
        "Moc pompy ciepła przy −7 °C",
        "Heat pump's output at −7 °C",
        Text(
            "Względem mocy przy 7 °C. Założenie; mediana Keymark to 88%, a co dziesiąta ma poniżej 66%.",
            "Of that at 7 °C. Assumed; Keymark's median is 88%, and one in ten is below 66%.",
        ),
    )
    heat_pump_pump_share: float = _running(
        Share(0, 0.5),
        HeatPump.pump_share,
        "Prąd pompy ładującej",
        "Charging pump's electricity",
        Text("Założenie; % prądu sprężarki.", "Assumed; a share of the compressor's."),
    )
    heat_pump_standby: float = _running(
        Number(0, 1e5, q.KWH_A_YEAR, thousands=True),
        HeatPump.standby_kwh,
        "Prąd pompy ciepła w czuwaniu",
        "Heat pump's standby electricity",
        Text("Założenie; około 17 W.", "Assumed; about 17 W."),
    )
    heat_pump_hours: float = _running(
        Number(4, 24, same("h/d")),
        16.0,
        "Najdłuższa praca pompy ciepła",
        "Heat pump's longest running",
        Text(
            "Założenie projektowe; średnio w roku. Ogranicza dobór mocy.",
            "A designers' assumption; a mean over the year. It limits the search for its size.",
        ),
    )
    disinfections: int = _running(
        Number(0, 365, whole=True),
        52,
        "Liczba dezynfekcji zasobnika grzałki lub pompy ciepła w roku",
        "Yearly disinfections of the heater's or heat pump's store",
        Text("Założenie: co tydzień do 70 °C, z obecnego źródła.", "Assumed: weekly to 70 °C, by the existing source."),
    )

    @property
    def heat_pump(self) -> HeatPump:
        return HeatPump(
            datasheet_cop=float(self.heat_pump_cop),
            datasheet_water=self.value_used("heat_pump_cop_water"),
            field_share=self.heat_pump_field_share,
            exchanger_k=self.heat_pump_exchanger,
            frost_output=self.heat_pump_frost_output,
            pump_share=self.heat_pump_pump_share,
            standby_kwh=self.heat_pump_standby,
        )
