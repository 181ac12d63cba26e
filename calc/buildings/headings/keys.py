"""The keys of columns that are no inputs of a case, and the groups of keys that the reader treats alike.

What an input does in a list is in its own declaration: see `ListColumn`.
"""

from calc.basics.text import Text

METERED = "metered"  # use or states, in a unit that the heading does not give
YEARLY_USE_UNITS = {"metered_m3": "m3", "metered_gj": "GJ"}
YEARLY_USE_KEYS = {unit: key for key, unit in YEARLY_USE_UNITS.items()}

# Columns that help to read the others.
HELPERS = {
    "street": Text("ulica", "street"),
    "house": Text("numer domu", "house number"),
    "town": Text("miejscowość", "town"),
    "postcode": Text("kod pocztowy", "postcode"),
    "voivodeship": Text("województwo", "voivodeship"),
    "county": Text("powiat", "county"),
    "gmina": Text("gmina", "gmina"),
    "part": Text("lokal albo klatka", "flat or staircase"),
    "counter": Text("liczba porządkowa", "row counter"),
    "meter_number": Text("numer licznika", "meter number"),
    "meter_kind": Text("licznik główny albo podlicznik", "main meter or submeter"),
    "parent_meter": Text("licznik nadrzędny", "parent meter"),
    "multiplier": Text("mnożna licznika", "meter's multiplier"),
    "months_count": Text("liczba miesięcy okresu", "months in the period"),
    "days_count": Text("liczba dni okresu", "days in the period"),
    "unit": Text("jednostka odczytów", "unit of the readings"),
    "medium": Text("czego dotyczy odczyt", "what is metered"),
    "year": Text("rok odczytu", "year of the reading"),
    "month": Text("okres odczytu", "period of the reading"),
    "quarter": Text("kwartał odczytu", "quarter of the reading"),
    "half": Text("półrocze odczytu", "half-year of the reading"),
    "date": Text("data", "date"),
    "date_read": Text("data odczytu", "date of reading"),
    "date_from": Text("początek okresu", "start of the period"),
    "date_to": Text("koniec okresu", "end of the period"),
}
# Columns that are known not to be inputs, each with what it holds instead.
NO_INPUTS = {
    "flats": Text("liczba mieszkań, nie mieszkańców", "flats, not residents"),
}

NAMES = ("id", "address", "name")  # what a building is called by, the first that it has
NAMING = (*NAMES, "street", "house")
PLACES = ("town", "postcode", "voivodeship", "county", "gmina")
OF_METER = ("meter_number", "meter_kind", "parent_meter")  # they tell a building's meters apart
LENGTHS = ("months_count", "days_count")
DATING = ("year", "month", "quarter", "half", "date", "date_read", "date_from", "date_to")
