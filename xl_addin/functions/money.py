"""The heat bill and what solar heat is worth."""

from typing import Annotated

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.economics.tariff import Tariff, own_outlay, simple_payback
from calc.inputs import quantities as q
from xl_addin.calls.declaration import worksheet_function
from xl_addin.functions import usual
from xl_addin.functions.arguments import arg

Investment = Annotated[float, arg(q.MONEY, "Nakłady inwestycyjne", "Investment", *usual.INVESTMENT)]
SavedHeat = Annotated[float, arg(q.SAVED_HEAT, "Ciepło zaoszczędzone", "Heat saved")]
HeatPrice = Annotated[float, arg(q.HEAT_PRICE, "Cena ciepła", "Heat price", usual.HEAT_PRICE)]
TransmissionPrice = Annotated[
    float, arg(q.HEAT_PRICE, "Stawka zmienna za przesył", "Variable transmission", usual.TRANSMISSION_PRICE)
]
RunningCost = Annotated[float, arg(q.YEARLY_MONEY, "Koszty eksploatacji", "Running cost")]
Subsidy = Annotated[float, arg(q.MONEY, "Dofinansowanie", "Subsidy", usual.SUBSIDY)]


@worksheet_function(
    "Roczna opłata za ciepło sieciowe w zł.",
    "The yearly district-heat bill in zł.",
    example=(115.6189, 2.94, 96.33, 36.56, 229163.52, 20822.4),
)
def HEAT_COST(
    heat_gj: Annotated[float, arg(q.HEAT, "Ciepło kupione", "Heat bought", usual.HEAT_BOUGHT)],
    power_kw: Annotated[float, arg(q.POWER, "Zamówiona moc cieplna", "Ordered capacity")],
    heat_price: HeatPrice,
    transmission_price: TransmissionPrice,
    capacity_price: Annotated[
        float, arg(q.YEARLY_CAPACITY_PRICE, "Roczna cena za moc", "Yearly capacity price", usual.CAPACITY_PRICE)
    ],
    fixed_transmission: Annotated[
        float,
        arg(
            q.YEARLY_CAPACITY_PRICE, "Roczna opłata stała za przesył", "Yearly fixed transmission", usual.CAPACITY_PRICE
        ),
    ],
) -> float:
    return Tariff(heat_price, transmission_price, capacity_price, fixed_transmission).yearly_cost(heat_gj, power_kw)


@worksheet_function(
    "Prosty czas zwrotu w latach: nakłady pomniejszone o dofinansowanie, podzielone przez roczną oszczędność.",
    "Simple payback in years: the investment less the subsidy, over the yearly saving.",
    example=(112000, 30.04, 96.33, 36.56),
    usual=usual.PAYBACK,
)
def PAYBACK(
    investment: Investment,
    saved_gj: SavedHeat,
    heat_price: HeatPrice,
    transmission_price: TransmissionPrice = 0,
    running_cost: RunningCost = 0,
    subsidy: Subsidy = 0,
) -> float:
    saving = saved_gj * (heat_price + transmission_price) - running_cost
    years = simple_payback(own_outlay(investment, subsidy), saving)
    if years is None:
        never = Text(
            "saved_gj = {gj} daje oszczędność {saving} zł/rok: inwestycja nigdy się nie zwróci. "
            "Oszczędność musi być większa od 0.",
            "saved_gj = {gj} gives a saving of {saving} zł a year: it never pays back. The saving must be above 0.",
        )
        raise Refusal(never.format(gj=saved_gj, saving=round(saving, 2)))
    return years
