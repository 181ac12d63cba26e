"""The words of headings, and the combinations of them that name a column."""

import re
from typing import NamedTuple

from calc.basics.text import Text

HOT = "hot"
# What a column may be about.
SUBJECTS = {
    HOT: Text("ciepła woda", "hot water"),
    "cold": Text("zimna woda", "cold water"),
    "heating": Text("ogrzewanie", "space heating"),
    "utility": Text("inne medium", "another utility"),
}

# Each tag, with the words that earn it: a pattern for `plain` text, in which `*` is any ending.
# The first that fits holds, and it may span several words.
WORDS = {
    # A certificate's calculated figure: no reading, and least of all a closing one.
    "calculated": "energi* (konc*|pierwotn*|uzytk*)|(final|primary|useful) energy",
    # A remark whose words would otherwise name a subject.
    "aside": "bez (c ?o|ogrzewania|ogrzew)|w tym",
    "document": "(nr|numer) (faktury|fv|dokumentu|rachunku)|invoice (no|number|id)",
    "provenance": "zrodl* (danych|informacji)|data source",
    "serial": "(nr|numer) (fabr*|seryjn*)|serial (no|number)",
    # How long a figure is for, where that is no named period.
    "length": "(?!12 m)[0-9]{1,3} (miesi[ae]c[ey]|mies|m c[ey]|months|dni|days|lata?|years)|(w|z|za) lat(a|ach)?"
    "|(sezon*|okres*) (grzewcz*|letni*|zimow*)|heating season|pol roku",
    "multiplier": "mnozn(a|ik)|przekladnia|multiplier|(meter|scale) factor",
    "parent": "nadrzedn*|parent|podlicznik* (od|do)",
    HOT: "(wod* zimn*|zimn* wod*) (do|na) podgrz*|c ?w ?u|c ?c ?w|c ?w|ciep* wod*( uzytk*| uz)?|wod* ciepl*( uzytk*)?"
    "|dhw|(domestic )?hot water|water heating|(podgrz*|ogrz*) wod*|podgrz*|cieplej|goraca woda",
    "cold": "z ?w( ?u)?|wod* zimn*|zimn*( wod*)?|cold( water)?|sciek*|sewage",
    "heating": "c ?o|centraln* ogrzew*|ogrzewani*|(space |central )?heating|c ?t|wentylac*",
    "utility": "gaz|gazu|gas|(energi* )?elektr*|prad|pradu|electricity",
    "net": "netto|net|bez vat",
    "gross": "brutto|gross|z vat",
    "unit": "j ?m|jedn* miary|jednostka|jedn|units?",
    "postcode": "kod* poczt*|post ?code|postal code|zip( code)?|pna",
    "counter": "l ?p|poz$",
    "use": "suma wskazan|zuzyci*|zuz|zuzyt*|pobor|use|usage|consumption|used|sprzedaz",
    "state": "stan|stany|wskazani*|states?|index|narastajaco|cumulative",
    "reading": "odczyt(?!al)[a-z]{0,9}|readings?",
    "opening": "pocz*|poprz*|opening|previous|start|initial",
    "closing": "konc*|koniec|biez*|obecn*|aktualn*|closing|current|end|final",
    "meter": "(pod)?licznik*|wodomierz*|cieplomierz*|urzadzeni[ae]|(sub ?)?meters?|metered",
    "heat": "ciepl[oa]|ciepln*|energi*|heat|energy",
    "water": "wod[ayze]*|water",
    "volume": "objetosc|volume",
    "price": "cen[ay]|stawk*|price|rate|tariff",
    "charge": "oplat*|charges?|fees?",
    "cost": "koszt*|wartosc|kwota|nalezn*|costs?",
    "transmission": "przesyl*|transmission",
    "variable": "zmienn*|variable",
    "fixed": "stal(a|ej|e)|fixed",
    "power": "moc|mocy|power|capacity",
    "ordered": "zamow*|zam|umown*|ordered|contracted",
    "area": "powierzchni*|pow|area",
    "usable": "uzytk*|uz|uzyt|ogrzewan(a|ej)|ogrz|floor|usable|heated"
    "|(dostepn*|woln*|available|free)(?=.{1,20}(dach|roof))",
    "roof": "dach*|roof",
    "collector": "kolektor*|kol|solar*|slonecz*|collectors?",
    "count": "liczba|ilosc|l|il|licz|count|number of|no of|quantity",
    "resident": "mieszkanc*|(osob|osoby|os)( zam)?|lokator*|zamieszk*|zameldow*"
    "|residents|occupants|people|persons|inhabitants",
    "flats_or_residents": "mieszk",
    "one_flat": "(?<![a-z] )(lokal|lok|mieszkanie|flat|apartment)$",
    "flat": "mieszkan|mieszkani[ae]|lokal[iue]?|lok|flats?|apartments?|dwellings?",
    "staircase": "klatk[ai]( schodow*)?|segment|segmentu|staircase",
    "number": "nr|numer|no|number|id|identyfikator|symbol|kod|code|oznaczenie",
    "building": "budyn*|bud|obiekt*|nieruchomosc*|wspolnot*|szkol*|placowk*|blok|bloku|building|property",
    "house": "domu|posesji|porzadkowy|house",
    "substation": "wez[el]*|punkt* (odbioru|poboru)|substation",
    "address": "adres*|address",
    "street": "ulica|ulicy|ul|street",
    "voivodeship": "wojewodztw*|woj|voivodeship|province",
    "county": "powiat|powiatu|county",
    "gmina": "(miasto (i )?)?gmin[ay]|gm|commune|municipality",
    "town": "miejscowosc*|miasto|town|city",
    "name": "nazwa|name",
    "investment": "naklad*|inwestyc*|investment|capex",
    "system": "instalacj*|system|installation",
    "subsidy": "dotacj*|dofinansow*|subsidy|grant",
    "source": "zrodl*|zasilani*|source",
    "kind": "rodzaj|typ|medium|media|usluga|skladnik|type|kind|utility|service",
    "total": "razem|ogolem|laczn*|suma|calkowit*|total|sum",
    "mean": "sredni*|sr|average|mean",
    "yearly": "roczn*|yearly|annual|12 (miesiecy|mies|m cy|months)",
    "year": "rok|roku|sezon|year",
    "monthly": "miesiecz*|kwartaln*|polroczn*|monthly|quarterly",
    "daily": "dobow[ea]|dzienn[ea]|dziennie|na dobe|daily|per day",
    "months": "miesiecy|m cy",
    "days": "dni|days",
    "month": "miesiac*( sprzedazy)?|mies|m ?ca?|months?",
    "period": "okres*|period",
    "quarter": "kwartal*|kw|quarter",
    "half": "polrocz*|half year",
    "date": "data (i )?(godzina|czas)|czas(?= odczytu| pomiaru)|data|dzien|date|day|timestamp|datetime",
    "from": "od|from",
    "to": "do|to",
    # Words that change nothing.
    "filler": "i|na|w|we|za|z|ze|dla|wg|oraz|r|of|for|in|the|and|at|potrzeby|cele|uslugi|przygotowani*"
    "|faktyczn*|glown*|main"
    "|rzeczywist*|planowan*|szacowan*|szacunkow*|ewid*|ew|inwentarz*|mieszkaln*|mieszkaniow*|"
    "fabryczny|seryjny|serial|"
    "rozlicz*|jednostkowa|wedlug|(za)?faktur*|zakup*|kupion*|dostarcz*|pobran*|zmierzon*|lokalow*|dane|danych",
}
MEANINGLESS_TAGS = frozenset(("aside", "filler"))

# The beginnings of words that make a figure something else than the whole of a building's use...
NO_USE = re.compile("strat|ubyt|roznic|niedob|nadwyz|odchyl|korek|zalicz|norm|ryczal|limit|oszcz|uzysk")
# ...or than that and all its residents.
OTHER_MEANING = re.compile(
    f"{NO_USE.pattern}|bilans|ma[xk]|min|szczyt|cyrkul|osob|glow|jedn|metr|person|capita"
    "|wzrost|spad|zmian|wskaznik|udzial|proc|pojemn|objet|zasobnik|zbiornik|dob|dzien|godz|tygod|przeplyw|prognoz|pokry"
    "|produk|moderniz|termomod|pozostal|wlasn|wspoln|nieopom|niezamel|dzieci|emeryt|zaleg|zadluz|uprawn|zarzad|komis"
    "|loss|differ|saving|peak|daily|hour|tank|circul|forecast|share|(bez|po|poza|nie|ponad|przed|without|per)$"
)
PLANNED = re.compile(r"\b(plan|szac)")


class HeadingRule(NamedTuple):
    """A heading names `key` if it has all the tags that the rule `needs`, and besides them only those it `allows`."""

    key: str
    needs: tuple[str, ...]
    allows: tuple[str, ...] = ()


# The first that fits holds.
RULES = (
    HeadingRule("id", ("number",), allows=("building",)),
    HeadingRule("id", ("number", "substation"), allows=("heat",)),
    HeadingRule("id", ("substation",), allows=("heat",)),
    HeadingRule("house", ("number", "house")),
    HeadingRule("name", ("name",), allows=("building",)),
    HeadingRule("name", ("name", "substation")),
    HeadingRule("name", ("name", "investment")),
    HeadingRule("name", ("name", "unit")),
    HeadingRule("address", ("address",), allows=("building",)),
    HeadingRule("address", ("address", "substation")),
    HeadingRule("address", ("address", "flat")),
    HeadingRule("address", ("address", "investment")),
    HeadingRule("address", ("address", "name"), allows=("building",)),
    HeadingRule("address", ("street", "number"), allows=("building", "house", "address")),
    HeadingRule("street", ("street",), allows=("name", "address")),
    HeadingRule("town", ("town",), allows=("name", "address")),
    HeadingRule("postcode", ("postcode",), allows=("address",)),
    HeadingRule("voivodeship", ("voivodeship",), allows=("name",)),
    HeadingRule("county", ("county",), allows=("name",)),
    HeadingRule("gmina", ("gmina",), allows=("name",)),
    HeadingRule("counter", ("counter",)),
    HeadingRule("meter_number", ("meter", "number"), allows=("heat", "water")),
    HeadingRule("meter_number", ("serial",), allows=("meter", "heat", "water")),
    HeadingRule("parent_meter", ("parent",), allows=("meter", "number")),
    HeadingRule("multiplier", ("multiplier",), allows=("meter", "reading")),
    HeadingRule("months_count", ("months",), allows=("count", "period", "use", "reading")),
    HeadingRule("months_count", ("count", "month"), allows=("period", "use", "reading")),
    HeadingRule("days_count", ("days",), allows=("count", "period", "use", "reading")),
    HeadingRule("part", ("number", "flat")),
    HeadingRule("part", ("number", "flats_or_residents")),
    HeadingRule("part", ("one_flat",), allows=("staircase",)),
    HeadingRule("part", ("staircase",), allows=("number",)),
    HeadingRule("unit", ("unit",)),
    HeadingRule("medium", ("kind",), allows=("meter", "use", "reading")),
    HeadingRule("year", ("year",), allows=("use", "reading")),
    HeadingRule("month", ("month",), allows=("use", "reading", "year", "period")),
    HeadingRule("month", ("period",), allows=("use", "reading")),
    HeadingRule("quarter", ("quarter",)),
    HeadingRule("half", ("half",)),
    HeadingRule("date", ("date",)),
    HeadingRule("date_read", ("date", "reading"), allows=("meter", "closing")),
    HeadingRule("date_from", ("from",), allows=("date", "month", "period")),
    HeadingRule("date_from", ("opening", "period"), allows=("date",)),
    HeadingRule("date_from", ("opening", "date"), allows=("reading",)),
    HeadingRule("date_to", ("to",), allows=("date", "month", "period")),
    HeadingRule("date_to", ("closing", "period"), allows=("date",)),
    HeadingRule("date_to", ("closing", "date")),
    HeadingRule(
        "residents", ("resident",), allows=("count", "total", "building", "mean", "state", "flats_or_residents")
    ),
    HeadingRule("flats", ("flat",), allows=("count",)),
    HeadingRule("floor_area", ("area", "usable"), allows=("building", "flat", "total")),
    HeadingRule("roof_area", ("area", "roof"), allows=("total", "usable")),
    HeadingRule("area", ("area", "collector"), allows=("total", "system")),
    HeadingRule("modules", ("count", "collector")),
    HeadingRule("investment", ("investment",), allows=("cost", "total", "system", "collector")),
    HeadingRule("investment", ("cost", "system"), allows=("collector", "total")),
    HeadingRule("investment", ("cost", "collector")),
    HeadingRule("subsidy", ("subsidy",), allows=("cost",)),
    HeadingRule("heat_price", ("price",), allows=("heat",)),
    HeadingRule("transmission_price", ("transmission",), allows=("variable", "price", "charge", "heat")),
    HeadingRule("transmission_price", ("variable", "charge"), allows=("price",)),
    HeadingRule("transmission_price", ("variable", "price")),
    HeadingRule("fixed_transmission", ("transmission", "fixed"), allows=("price", "charge", "heat")),
    HeadingRule("capacity_price", ("price", "power"), allows=("ordered", "heat", "charge")),
    HeadingRule("capacity_price", ("charge", "power"), allows=("ordered", "heat")),
    HeadingRule("ordered_power", ("power", "ordered"), allows=("heat", "total")),
    HeadingRule("source", ("source",), allows=("heat", "kind", "closing")),
    HeadingRule("building", ("kind", "building")),
    HeadingRule("collector", ("kind", "collector")),
)


def key_for(tags: frozenset[str]) -> str | None:
    """The key of the column that these tags name."""
    for rule in RULES:
        if tags.issuperset(rule.needs) and tags.issubset(rule.needs + rule.allows):
            return rule.key
    return None
