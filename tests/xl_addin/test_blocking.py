import pytest

from xl_addin import cli


@pytest.mark.parametrize(
    "error",
    [
        ImportError("DLL load failed while importing _core: An Application Control policy has blocked this file."),
        OSError("[WinError 4551] Ten plik został zablokowany"),
    ],
)
def test_doctor_names_smart_app_control(helioaudit, monkeypatch, error):
    def blocked(_):
        raise error

    monkeypatch.setattr(cli, "import_module", blocked)
    status, _, said = helioaudit("doctor", "--lang", "en")
    assert status == 2 and "Smart App Control" in said
