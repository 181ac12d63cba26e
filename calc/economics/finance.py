"""The terms on which an investment is appraised."""

from dataclasses import dataclass

from calc.basics.text import Text
from calc.inputs import quantities as q
from calc.inputs.declaration import ASSUMED_NOTE, Affects, Case, Shown, subject
from calc.inputs.kinds import Number, Share

_REAL = Text("Założenie; wartość realna.", "Assumed; in real terms.")
_OF_INVESTMENT = Text("Założenie; % nakładów.", "Assumed; a share of the investment.")
_REPLACED = Text("W [2] po 7–8 latach.", "[2] says after 7–8 years.")
_VAT = Text("Doliczany do kwot netto w przepływach.", "Added to net amounts in the cash flow.")
term = subject("finance", Affects.BEST_SIZE)


@dataclass(frozen=True)
class Finance(Case):
    lifetime: int = term(q.LIFETIME, 20, "Okres eksploatacji", "Lifetime", ASSUMED_NOTE)
    discount_rate: float = term(Share(0, 0.5), 0.05, "Stopa dyskontowa", "Discount rate", _REAL)
    price_growth: float = term(Share(-0.2, 0.3), 0.02, "Roczny wzrost cen energii", "Yearly energy price growth", _REAL)
    degradation: float = term(Share(0, 0.2), 0.005, "Roczny spadek uzysku", "Yearly degradation", ASSUMED_NOTE)
    maintenance: float = term(Share(0, 0.3), 0.01, "Roczna konserwacja", "Yearly maintenance", _OF_INVESTMENT)
    replacement: float = term(
        q.SHARE,
        0.05,
        "Koszt jednej wymiany",
        "Cost of one replacement",
        _OF_INVESTMENT,
        affects=Affects.COLLECTORS_SIZE,
    )
    replacement_years: int = term(
        Number(1, 50, q.YEARS, whole=True),
        8,
        "Wymiana urządzeń co",
        "Replacements every",
        _REPLACED,
        affects=Affects.COLLECTORS_SIZE,
    )
    vat: float = term(
        Share(0, 0.5),
        0.0,
        "VAT nie do odliczenia",
        "VAT that cannot be reclaimed",
        _VAT,
        shown=(Shown("chapter", "costs", 3),),
    )
