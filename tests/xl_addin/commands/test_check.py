import openpyxl

from xl_addin.cli import main

LIST = "Adres;Dusze;Zimna woda [m3]\nLipowa 3;30;700\nRazem;30;700\n"
SHARED = 'area = 27\ninvestment = 112000\nheat_price = 96\n[columns]\n"Dusze" = "residents"\n'


def test_check_explains_a_list_that_lacks_columns_and_writes_nothing(tmp_path, capsys):
    (tmp_path / "list.csv").write_text(LIST, encoding="utf-8")
    assert main(["check", str(tmp_path / "list.csv"), "--column", "Dusze=residents", "--lang", "en"]) == 2
    printed = capsys.readouterr()
    for words in ("not used: cold water", "address = Lipowa 3; residents = 30", "Left out row 3: a total"):
        assert words in printed.out
    assert 'no column "Heat price"' in printed.err
    assert [each.name for each in tmp_path.iterdir()] == ["list.csv"]


def test_the_summary_keeps_the_columns_and_the_notices(tmp_path):
    (tmp_path / "list.csv").write_text(LIST, encoding="utf-8")
    (tmp_path / "shared.toml").write_text(SHARED, encoding="utf-8")
    options = [str(tmp_path / "list.csv"), "--shared", str(tmp_path / "shared.toml"), "--lang", "en"]
    assert main(["check", *options]) == 0
    assert main(["batch", *options, "--out", str(tmp_path / "out"), "--summary-only"]) == 0
    rows = list(openpyxl.load_workbook(tmp_path / "out/summary.xlsx")["Data as read"].values)
    assert ("B1", "Dusze", "residents", "residents") in rows
    assert "Left out row 3: a total." in [row[0] for row in rows]
