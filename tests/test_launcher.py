"""The launcher script."""

import shutil

from support import ROOT, VERSION, run, soomp


def test_it_runs_through_a_link_from_any_folder_and_prints_results_alone(tmp_path):
    (tmp_path / "link").symlink_to(ROOT / "soomp")
    done = run("./link", "--version", cwd=tmp_path)
    assert (done.stdout.startswith(f"soomp {VERSION} "), done.stderr) == (True, "")


def test_the_vector_api_is_on_unless_it_is_turned_off():
    assert "Vector API on" in soomp("--version").stdout
    plain = {"SOOMP_JAVA_OPTS": "-Dsoomp.vector=false"}
    assert "Vector API off" in soomp("--version", env=plain).stdout


def test_a_missing_jdk_is_named(tmp_path):
    done = soomp("lab", env={"JAVA_HOME": tmp_path}, check=False)
    assert done.returncode == 1
    assert done.stderr.startswith("soomp: needs a JDK, 17 or later")


def test_a_missing_maven_is_named(tmp_path):
    shutil.copy(ROOT / "soomp", tmp_path)
    for tool in ("bash", "java", "javac"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    done = run("./soomp", "lab", cwd=tmp_path, env={"PATH": tmp_path}, check=False)
    assert done.returncode == 1
    assert done.stderr == "soomp: needs Maven, but found no mvn on the PATH\n"
