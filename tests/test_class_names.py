"""A class's name finds that class alone."""

import ast
from collections import defaultdict

from tests.support import ROOT, source_files


def test_no_two_classes_share_a_name():
    files_by_name = defaultdict(list)
    for file in source_files():
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.ClassDef):
                files_by_name[node.name].append(file.relative_to(ROOT).as_posix())
    assert len(files_by_name) > 100
    assert {name: files for name, files in files_by_name.items() if len(files) > 1} == {}
