"""Version 1.0's names from `workbook_templates.batch`."""

from workbook_templates.batch.folder import Folder, ReportState


def is_finished(folder: Folder, name: str, inputs: str) -> bool:
    """Whether a report was written from these inputs: also one edited since, as long as it is a whole workbook."""
    state = folder.state(name, inputs)
    return state is ReportState.CURRENT or (state is ReportState.EDITED and not folder.force)


def prepare(folder: Folder) -> None:
    """Make the folder, and remove what a killed run left half-written in it."""
    with folder.held():
        pass
