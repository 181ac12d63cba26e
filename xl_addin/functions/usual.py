"""The brackets outside which a value is probably in the wrong unit. They are wide: a warning must be rare."""

from calc.basics.text import Text
from xl_addin.calls.slips import Usual

_DEMAND = Text(
    'Zapotrzebowanie podaje się w kWh na rok; inną jednostkę dopisz, np. "18 GJ".',
    'The demand is in kWh a year; type another unit out, as in "18 GJ".',
)
_TANK = Text(
    'Pojemność zasobnika podaje się w litrach; inną jednostkę dopisz, np. "0,3 m3".',
    'The store is in litres; type another unit out, as in "0.3 m3".',
)
_DAILY = Text(
    'Zużycie wody podaje się w litrach na dobę; inną jednostkę dopisz, np. "73 m3/rok".',
    'Water use is in litres a day; type another unit out, as in "73 m3/year".',
)
_PRICE = Text(
    'Cenę podaje się w zł/GJ; inną jednostkę dopisz, np. "0,35 zł/kWh".',
    'The price is in zł/GJ; type another unit out, as in "0.35 zł/kWh".',
)
_MONEY = Text(
    'Kwotę podaje się w złotych; tysiące dopisz, np. "112 tys. zł".',
    'The amount is in złoty; type thousands out, as in "112 tys. zł".',
)
_SAVED = Text(
    'Ciepło podaje się w GJ na rok; inną jednostkę dopisz, np. "8344 kWh".',
    'Heat is in GJ a year; type another unit out, as in "8344 kWh".',
)
_AREA = Text("Sprawdź powierzchnię (m²). ", "Check the area (m²). ")
_OUTLAY = Text("Sprawdź nakłady (zł). ", "Check the investment (zł). ")

TILT = Usual(
    Text(
        "Nachylenie podaje się w stopniach, nie w radianach ani procentach.",
        "The tilt is in degrees, not in radians or per cent.",
    ),
    low=1,
)
DEMAND = Usual(_DEMAND, low=300)
DAILY_LITRES = Usual(_DAILY, low=10)
LITRES = Usual(
    Text("Zużycie podaje się w litrach na osobę i dobę.", "Use is in litres for one person and one day."), 5, 400
)
AREA = (
    Usual(_AREA + _DEMAND, 1e-5, 0.03, per=("demand",)),
    Usual(_AREA + _DAILY, 3e-4, 0.4, per=("litres_per_day",)),
    Usual(_AREA + Text("Sprawdź liczbę mieszkańców.", "Check the number of residents."), 0.01, 15, per=("residents",)),
)
TANK = (Usual(_TANK, low=20), Usual(_AREA + _TANK, 5, 1500, per=("area",)))
BEAM = Usual(Text("Promieniowanie podaje się w W/m², nie w kW/m².", "Irradiance is in W/m², not in kW/m²."), low=1.6)

HEAT_PRICE = Usual(_PRICE, 5, 700)
TRANSMISSION_PRICE = Usual(_PRICE, 1, 700)
CAPACITY_PRICE = Usual(
    Text(
        'Stawkę podaje się w zł za MW na rok; inną jednostkę dopisz, np. "229 zł/kW".',
        'The rate is in zł for a MW and a year; type another unit out, as in "229 zł/kW".',
    ),
    low=1000,
)
# A kilowatt that runs all year gives 31.5 GJ.
HEAT_BOUGHT = Usual(
    Text("Sprawdź moc (kW). ", "Check the capacity (kW). ") + _SAVED, low=0.2, high=150, per=("power_kw",)
)
# For a function that has no investment to hold it against; 5000 GJ takes some 3000 m² of collectors.
SAVED_HEAT = Usual(_SAVED, high=5000)
INVESTMENT = (Usual(_MONEY, low=500), Usual(_OUTLAY + _SAVED, 60, 100_000, per=("saved_gj",)))
COST = Usual(_MONEY, low=50)
SUBSIDY = Usual(
    Text(
        "Dofinansowanie podaje się w złotych, nie w tysiącach ani jako część nakładów.",
        "The subsidy is in złoty, not in thousands or as a share of the investment.",
    ),
    low=101,
)
PAYBACK = Usual(
    Text(
        "Czas zwrotu jest w latach. Sprawdź jednostki: nakłady w zł, ciepło w GJ, cena w zł/GJ.",
        "The payback is in years. Check the units: the investment in zł, heat in GJ, the price in zł/GJ.",
    ),
    low=0.5,
)
