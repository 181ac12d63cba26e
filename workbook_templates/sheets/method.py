"""The Method sheet of any workbook: its section of text in order, then weather and version."""

from calc import __version__
from calc.weather.model import WeatherYear
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.page import Page
from workbook_templates.texts import climate_text


def write_method(book: Book, weather: WeatherYear, *sections: str) -> None:
    """Keys that start with `h_` are headings and with `f_` formulas."""
    page = Page(book, "method")
    page.title(notice=None)
    page.heading(page.text("weather_heading"))
    page.paragraph(weather.description)
    place = {
        "latitude": weather.latitude,
        "longitude": weather.longitude,
        "ghi": round(weather.ghi.sum() / 1000),
    }
    page.paragraph(page.text("weather_figures", **place))
    if weather.climate:
        page.paragraph(climate_text(weather, "source") + book.texts["common"]["own_file"])
    page.paragraph(page.text("software", version=__version__))
    for section in sections:
        for key, words in book.texts[section].items():
            if key.startswith("h_"):
                page.heading(words[book.lang])
            else:
                page.paragraph(words, styles.EQUATION if key.startswith("f_") else styles.BODY)
    page.paginate()
