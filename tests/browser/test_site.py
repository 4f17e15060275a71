"""What only a site has. `test_exercise.py` does its exercises."""

from playwright.sync_api import expect

from arrival.teaching.lecture.entries import entry_of, our_entries
from arrival.teaching.variants import variant_number
from tests.browser.test_exercise import edges, feedback, score
from tests.teaching.test_marking import SOURCE, handed_in

CHAPTER = next(entry for entry in our_entries() if entry.address == "exponential-time")
WORK = entry_of(
    "w", "title: Work\ngraph: fall 7\nquestion: Q\nanswer: steps\nquestion: Q\nanswer: flow"
)


def test_chapters_load_no_python_and_the_picture_does_not_wait_for_it(site):
    path = site.publish([CHAPTER, WORK], numbers=[variant_number("Ada L")])
    user, requests, held = site.visitor(), [], []
    user.page.on("request", lambda request: requests.append(request.url))
    user.open(path)
    user.page.get_by_role("link", name=CHAPTER.lesson.title).click()
    user.type("Your answer", "126")
    user.reload()
    expect(feedback(user)).to_contain_text("Right: 126")
    assert not [url for url in requests if "python" in url or "pyodide" in url]

    user.page.route("**/prepared.bin", lambda route: held.append(route))
    with user.during_jobs():
        with user.page.expect_request("**/prepared.bin"):
            user.press("Next")
        user.type("Your name or number", " ada  L")
        expect(user.page.locator(".al-question")).to_have_text("Q")
        early = edges(user)
        user.type("Your answer", "1")
        expect(feedback(user)).to_contain_text("Checking")
    assert len(early) == 15
    held[0].continue_()
    expect(feedback(user)).to_contain_text("Not quite")
    assert edges(user) == early
    user.press("Give up")
    assert all(url.startswith((site.url + path, "data:")) for url in requests)

    user.page.unroute("**/prepared.bin")
    site.publish([WORK], numbers=[variant_number("Ada L")])
    user.reload()
    expect(user.page.get_by_role("button", name="Question 1, given up")).to_be_visible()
    expect(score(user)).to_contain_text("Score: 0 of 2")


def test_a_site_says_what_it_lacks_and_loses_no_answer(site):
    lesson = entry_of(
        "w", "title: W\ngraph: counter 3\nquestion: Q\nanswer: steps\nquestion: Q\nanswer: flow"
    )
    user, path = site.visitor(viewport={"width": 900, "height": 700}), site.publish([lesson])
    user.page.goto((site.folder / "index.html").as_uri())
    expect(user.page.get_by_text("python3 -m http.server")).to_be_visible()
    (engine,) = site.folder.rglob("*.wasm")
    away = engine.rename(site.folder / "away")
    user.open(f"{path}#chapter=w&variant=1")
    expect(user.page.get_by_role("alert")).to_contain_text("Python does not run")
    user.type("Your answer", "14")
    away.rename(engine)
    user.reload()
    expect(feedback(user)).to_contain_text("Right: 14")


def test_a_class_is_marked_on_learn(user):
    user.open("/learn#chapter=write")
    user.upload(SOURCE, "lesson.txt")
    user.click("Mark")
    contents = handed_in("Ada", 1), handed_in("Bo", 2, {1: None}), b"{"
    files = [
        {"name": f"{i}.json", "mimeType": "text/plain", "buffer": c} for i, c in enumerate(contents)
    ]
    user.page.locator("input[type=file]").set_input_files(files)
    expect(user.page.get_by_text("Marked 2 of 3 files")).to_be_visible()
    expect(user.page.get_by_text("1 × Gave up")).to_be_visible()
    with user.page.expect_download() as download:
        user.press("Download the table")
    assert "Bo,2,2,1,0,1," in download.value.path().read_text(encoding="utf-8")
