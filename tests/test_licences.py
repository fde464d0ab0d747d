"""The two jars that hold other people's libraries also hold their licences, and ours."""

import re
from zipfile import ZipFile

import pytest
from support import ROOT

TEXTS = {"Apache-2.0": "Apache License", "LGPL-2.1": "2.1, February", "LGPL-3.0": "Version 3"}


@pytest.mark.parametrize("pattern", ["soomp.jar", "soomp-kernel-*.jar"])
def test_a_jar_names_each_library_and_has_its_licence(pattern):
    with ZipFile(next((ROOT / ".soomp").glob(pattern))) as jar:
        notices = {
            name.removeprefix("META-INF/licenses/"): jar.read(name).decode()
            for name in jar.namelist()
            if name.startswith("META-INF/licenses/")
        }
        assert jar.read("META-INF/LICENSE") == (ROOT / "LICENSE").read_bytes()
    for licence, words in TEXTS.items():
        assert words in notices[f"{licence}.txt"]
    libraries = re.findall(r"(.*) \([\w.-]+:([\w.-]+):", notices["THIRD-PARTY.txt"])
    assert len(libraries) > 30
    for licence, library in libraries:
        if "Lesser" in licence:
            assert library.lower() in notices["README.txt"].lower()
        elif "Apache" not in licence and not library.startswith("soomp-"):
            brought = any(name.startswith(f"{library}-") for name in notices)
            assert brought or library in notices["BSD-2-Clause.txt"], library
