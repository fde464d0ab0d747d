"""The whole course in our kernel, IJava, on real recordings; and the site that this makes."""

import hashlib
import re
import zipfile

import pytest
from browser import chromium, slide_through, step_through
from kernels import SET_UP, Proxy, serving, serving_folder, start
from leaks import leaks
from lessons import LESSONS, build_site, check_lesson, code_cells, run_solved, solved, today
from maven import run_the_manual_s_project, write_settings
from pages import access_faults, dead_links, layout_faults, search
from submissions import RELEASED
from support import ROOT, VERSION, VERSIONS, in_release, need, run, soomp

FORK = "example/soomp"
# A page of each kind.
KINDS = """index.html search.html?q=lasso 01-tour.html 17-seeing-from-too-little.html
solutions/03-mp-omp-oomp.html slides/12-stereo-music.html manual/ecg-results.html glossary.html
projects/index.html exams/final-solutions.html api/index.html api/soomp/pursuit/Pursuit.html
source/soomp/pursuit/Pursuit.html""".split()  # noqa: SIM905
TERMS = {
    "K-SVD": 15,
    "restricted isometry": 6,
    "total variation": 11,
    "Pan-Tompkins": 18,
    "basis pursuit": 6,
    "OOMP": 3,
    "SOOMP": 4,
    "vanishing moments": 5,
    "exact recovery condition": 7,
    "FISTA": 8,
    "universal threshold": 9,
    "iterative hard thresholding": 10,
    "ADMM": 11,
    "declipping": 13,
    "Gabor": 14,
    "inpainting": 16,
    "k-space": 17,
    "arithmetic coding": 21,
    "robust PCA": 22,
    "LISTA": 23,
    "superposition": 24,
    "Kraft inequality": 21,
    "point spread function": 17,
    # The glossary does not have these.
    "Welch bound": 2,
    "Tikhonov filter": 17,
    "bisection": 19,
    "Haar wavelet": 5,
}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return tmp_path_factory.mktemp("host") / "some/course"


@pytest.fixture(scope="module")
def address(site):
    with serving_folder(site.parents[1]) as host:
        yield f"{host}/some/course"


@pytest.fixture(scope="module")
def recordings(data, word_model):
    return {"SOOMP_DATA": data, "SOOMP_CACHE": word_model.parent}


@pytest.fixture(scope="module")
def reports(site, address, recordings):
    options = ("--fresh", "--url", f"{address}/", "--repository", f"https://github.com/{FORK}.git")
    return build_site(site, *options, **recordings)


@pytest.fixture(scope="module")
def page(reports):
    with chromium() as opened:
        yield opened


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lesson_runs_unsolved_and_its_checks_tell_right_from_wrong(
    site, reports, lesson, word_model
):
    html = check_lesson(site, reports[lesson])
    need("autoencoders" not in lesson or word_model.exists(), "SOOMP_FETCH_MODEL=1")
    assert "this is a synthetic signal" not in html
    assert reports[lesson]["exercises"] >= (1 if lesson[:2] in ("01", "27") else 3)


def test_every_player_of_a_clip_links_to_its_licence(site, reports):
    # Lessons 2 and 10 play tunes of their own too.
    for lesson in (name for name in reports if name[:2] in ("01", "03", "08", "12", "13")):
        pages = "".join(file.read_text("utf-8") for file in site.glob(f"**/{lesson}.html"))
        captions = [after[:600] for after in pages.split("</audio>")[1:]]
        assert captions and all('href="https://creativecommons.org/' in it for it in captions)


def test_no_link_is_dead(site, reports):
    assert dead_links(site) == []


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lesson_is_light_and_fits_a_phone(site, address, page, lesson):
    assert (site / f"{lesson}.html").stat().st_size < 500_000
    for folder in ("", "solutions/", "slides/"):
        assert layout_faults(page, f"{address}/{folder}{lesson}.html") == []
        page.evaluate("[...document.images].forEach(image => image.loading = 'eager')")
        page.wait_for_function("[...document.images].every(image => image.complete)")
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")


@pytest.mark.parametrize("name", KINDS)
def test_each_kind_of_page_fits_a_phone_and_is_accessible(address, page, name):
    assert layout_faults(page, f"{address}/{name}") == []
    assert access_faults(page, f"{address}/{name}") == []


@pytest.mark.release
def test_all_pages_fit_a_phone_and_those_of_the_course_are_accessible(site, address, page):
    faults = []
    for file in site.rglob("*.html"):
        name = file.relative_to(site).as_posix()
        if "<main" in file.read_text("utf-8"):
            faults += layout_faults(page, f"{address}/{name}")
            if not name.startswith(("api/", "source/", "solutions/")):
                faults += access_faults(page, f"{address}/{name}")
    assert faults == []


@pytest.mark.parametrize("term", TERMS)
def test_a_term_finds_its_lesson_among_the_first_three(address, page, term):
    page.goto(f"{address}/manual/index.html")
    assert f"{LESSONS[TERMS[term]]}.html" in search(page, term)[:3]


def test_a_term_leads_to_its_definition_lesson_class_and_source(address, page):
    for link, words in (("Lesson", "K-SVD"), ("Class", "Method Summary"), (".java", "package ")):
        page.goto(f"{address}/api/index.html")
        search(page, "k svd")
        page.locator(".definitions").get_by_role("link", name=link).first.click()
        page.wait_for_url(lambda url: "search" not in url)
        assert words in page.inner_text("main")
        assert page.locator(":target").count() == (1 if link == "Lesson" else 0)
    assert search(page, "untilMeanSquaredNorm").count("api/soomp/pursuit/Pursuit.html") == 1


def test_figures_and_sounds_come_when_needed_and_a_slider_stops_its_sound(address, page):
    page.goto(f"{address}/12-stereo-music.html")
    fetched = page.evaluate("performance.getEntriesByType('resource').map(it => it.name)")
    assert sum(".png" in name for name in fetched) < page.locator("main img").count() / 2
    assert not any(".wav" in name for name in fetched)
    control = page.locator(".soomp-precomputed").first
    sound = control.locator("audio:visible").element_handle()
    control.get_by_role("slider").click(position={"x": 1, "y": 1})  # A browser wants a gesture.
    sound.evaluate("sound => { sound.loop = true; return sound.play() }")
    control.get_by_role("slider").press("End")
    assert sound.evaluate("sound => sound.paused")
    assert control.get_by_role("slider").get_attribute("aria-valuetext") == "SNR (dB): 28"
    page.locator(".enlarge").first.press("Enter")
    large, small = (page.locator(f"{it} img").first.bounding_box() for it in ("dialog", "main"))
    assert large["width"] > 1.3 * small["width"]


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_control_has_the_positions_that_its_lesson_names(site, reports, lesson):
    source = (ROOT / f"course/lessons/{lesson}.md").read_text("utf-8")
    html = (site / f"{lesson}.html").read_text("utf-8")
    assert "Only this position" not in html
    for label, stops in re.findall(r'stopsAt\("([^"]+)",([-\d\s.,e]+)\)', source):
        shown = re.findall(rf"<b>[^<]*?{re.escape(label)}: ([-\d.E]+)", html)
        assert set(map(float, stops.split(","))) <= set(map(float, shown))


@pytest.mark.parametrize("lesson", LESSONS)
def test_every_slide_holds_its_content_at_a_size_that_can_be_read(address, page, lesson):
    page.goto(f"{address}/slides/{lesson}.html")
    page.wait_for_selector(".slide[style]")
    crowded = """slides
        .filter(it => overflows(it) || it.style.getPropertyValue('--outputs') < 0.75)
        .map(it => it.querySelector('h1, h2').textContent)"""
    assert page.evaluate(crowded) == []


def test_slides_turn_by_their_keys_and_print_one_to_a_page(address, page, tmp_path):
    page.goto(f"{address}/slides/07-when-greed-works.html")
    page.wait_for_selector(".slide[style]")
    for key in ("ArrowRight", "PageDown", " ", "ArrowLeft"):
        page.keyboard.press(key)
    third = page.locator(".slide h2").nth(1).get_attribute("id")  # The first slide has an h1.
    assert page.evaluate("location.hash") == f"#{third}"  # page.url is a copy, which may lag.
    page.pdf(path=tmp_path / "deck.pdf", prefer_css_page_size=True)
    printed = run("pdftotext", tmp_path / "deck.pdf", "-").stdout.split("\f")[:-1]
    assert len(printed) == page.locator(".slide").count()
    assert any("A question to the class" in text and "Which atom" in text for text in printed)


def test_a_second_site_runs_no_lesson_and_without_solutions_has_none(
    site, reports, recordings, tmp_path
):
    again = build_site(tmp_path, "--no-solutions", **recordings)
    assert {(it["seconds"], *it["problems"]) for it in again.values()} == {(0,)}
    assert leaks(tmp_path) == {} and dead_links(tmp_path) == []
    # The search for leaks is good: in the whole site it finds them.
    found = " ".join(leaks(site))
    for place in ("solutions/", "slides/", "exams/", ".zip", ".whl", "notebooks/", "01-tour.html"):
        assert place in found
    refused = soomp("site", "-o", site, "--no-solutions", check=False)
    assert refused.returncode == 1 and "whose solutions would stay" in refused.stderr


@pytest.mark.parametrize("exam", ["midterm", "final"])
def test_an_exam_has_a_sheet_and_a_solution_for_each_question(site, reports, exam):
    sheet, solved = ((site / f"exams/{exam}{it}.html").read_text() for it in ("", "-solutions"))
    points = re.findall(r"<h2[^>]*>Question [^<]*\((\d+) points", sheet)
    assert sum(map(int, points)) == 100 and "usual mistake" not in sheet
    assert solved.count("<strong>Solution<") == len(points) and "usual mistake" in solved


def test_the_links_of_a_downloaded_notebook_lead_somewhere(site, address, reports):
    def links(notebook):
        return re.findall(r"\]\(([^)#]+\.(?:ipynb|md|html))", notebook.decode())

    with zipfile.ZipFile(site / "soomp-notebooks.zip") as packed:
        for lesson in LESSONS:
            for link in links(packed.read(f"soomp/{lesson}.ipynb")):
                assert f"soomp/{link}" in packed.namelist() or link.startswith("http")
            alone = links((site / f"notebooks/{lesson}.ipynb").read_bytes())
            ours = [link for link in alone if not link.startswith("https:")]
            assert ours and all((site / it.split(f"{address}/")[1]).exists() for it in ours)


@pytest.mark.parametrize("lesson", RELEASED)
def test_a_released_address_leads_to_the_lesson(site, address, page, lesson):
    name = today(lesson)
    page.goto(f"{address}/{lesson}.html")
    page.wait_for_url(f"{address}/{name}.html")
    page.goto(f"{address}/solutions/{lesson}.html#exercise-{int(lesson[:2])}.1")
    page.wait_for_url(f"{address}/solutions/{name}.html#exercise-{int(name[:2])}.1")
    former, current = (site / f"notebooks/{it}.ipynb" for it in (lesson, name))
    assert former.read_bytes() == current.read_bytes()


def test_the_index_leads_to_the_tour_whose_slider_works_and_to_the_javadoc(site, page):
    page.goto((site / "index.html").as_uri())
    assert page.locator(".lessons li").count() == len(LESSONS)
    assert page.locator(".gallery img").count() >= 6 and page.locator(".gallery audio").count()
    page.get_by_role("link", name="Read the tour").click()
    step_through(page)
    slide_through(page)
    page.get_by_role("link", name="Javadoc").click()
    page.get_by_role("main").get_by_role("link", name="soomp.pursuit").click()
    page.wait_for_url("**/package-summary.html")
    assert "Approximation" in page.inner_text("main")


@pytest.mark.parametrize(
    ("kind", "version"),
    [
        ("ijava", VERSIONS[-1]),
        in_release("ijava", VERSION),
        *(in_release("jjava", version) for version in VERSIONS),
    ],
)
def test_a_stock_kernel_with_an_empty_home_loads_soomp_from_the_site(
    site, address, reports, tmp_path, kind, version
):
    first = code_cells(site / "notebooks/01-tour.ipynb")[0]
    assert first == f"%mavenRepo soomp {address}/maven\n{SET_UP}"
    cells = [
        first.replace(f":{VERSION}\n", f":{version}\n"),
        *code_cells(solved(ROOT, "01-tour"))[1:],
    ]
    home = tmp_path / "home"
    home.mkdir()
    # Both kernels ask the central repository first. The proxy keeps that on this machine.
    with serving(Proxy()) as proxy:
        options = f"-Duser.home={home} -Daether.connector.http.useSystemProperties=true"
        with start(kind, tmp_path, f"{options} {proxy.java_options()}", HOME=home) as kernel:
            if version == VERSION:  # As it was downloaded, and unsolved.
                for code in code_cells(site / "notebooks/03-mp-omp-oomp.ipynb"):
                    kernel.run(code)
            run_solved(kernel, cells)
            jar = kernel.run('"" + Lead.class.getProtectionDomain().getCodeSource().getLocation()')
            assert str(home) in jar.text or "/ivy/" in jar.text
            assert "Stops after" in kernel.help("Pursuit.oomp().untilAtoms(")
    assert proxy.asked


@pytest.mark.release
@pytest.mark.parametrize("version", VERSIONS)
def test_a_maven_project_with_an_empty_home_takes_soomp_from_the_site(
    address, reports, data, tmp_path, version
):
    write_settings(tmp_path, f"{address}/maven")
    run_the_manual_s_project(tmp_path, version, data, {"MAVEN_OPTS": f"-Duser.home={tmp_path}"})
    origins = tmp_path / f".m2/repository/soomp/soomp-lib/{version}/_remote.repositories"
    assert ".jar>site=" in origins.read_text()


def test_the_index_offers_the_wheel(site, address, reports):
    wheel = f"soomp-{VERSION}-py3-none-any.whl"
    index = (site / "index.html").read_text("utf-8")
    assert f'href="{wheel}"' in index and f"pip install {address}/{wheel}" in index
    assert f"mybinder.org/v2/gh/{FORK}/HEAD?" in index and f'codespaces.new/{FORK}"' in index
    assert "soomp/notebooks/01-tour.ipynb" in zipfile.ZipFile(site / wheel).namelist()


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("name", ["soomp-lib", "soomp-kernel"])
def test_the_repository_has_sources_javadoc_and_checksums(site, reports, name, version):
    stem = site / f"maven/soomp/{name}/{version}/{name}-{version}"
    for ending, member in {"": "class", "-sources": "java", "-javadoc": "html"}.items():
        jar = stem.with_name(f"{stem.name}{ending}.jar")
        assert f"soomp/pursuit/Pursuit.{member}" in zipfile.ZipFile(jar).namelist()
        checksum = jar.with_name(f"{jar.name}.sha1").read_text()
        assert checksum == hashlib.sha1(jar.read_bytes()).hexdigest()


@pytest.mark.parametrize(
    "url", ["example.org", "https://a.org/x\n%maven a:b:1", "https://a.org/?x"]
)
def test_an_address_that_is_none_is_refused(tmp_path, url):
    done = soomp("site", "-o", tmp_path / "site", "--url", url, check=False)
    assert (done.returncode, [*tmp_path.iterdir()]) == (1, [])
    assert "the site's address must be like" in done.stderr
