"""Certificates, bounds, and the reasons for S."""

from playwright.sync_api import expect

from arrival.teaching.samples import samples


def test_a_flow_is_called_the_run_profile_or_its_faults_or_surplus_are_drawn(user):
    user.open("/verify?sample=two-switches")
    report = user.part("report")
    expect(report).to_contain_text("It is the run profile: 6 steps")
    box = user.page.get_by_role("textbox", name="One line for each switch")
    box.fill("a: 2, 2\nb: 2, 0")
    box.press("Control+Enter")
    expect(report).to_contain_text("2 violations")
    assert dict(user.stage("stage.board.marks.faulty"))[1] == "even − odd = 2 − 0 = 2,\nnot 0 or 1"
    user.click("Upload a flow")
    file = {"name": "x.csv", "mimeType": "text/csv", "buffer": b"switch,even,odd\na,3,2\nb,1,1"}
    user.page.locator("input[type=file]").set_input_files(file)
    expect(report).to_contain_text("It is not the run profile")
    assert (user.flow, user.stage("stage.board.marks.notes")) == ((3, 2, 1, 1), [[0, "+1"]])


def test_algorithm_3_steps_on_layers_and_phi_has_a_chart(user):
    a = samples()["phi-set"].instance()
    user.open("/choose-s?sample=phi-set")
    user.click("φ-set")
    user.click("|S| and the longest way against φ")
    expect(user.element("chart")).to_be_visible()
    user.click("Explain")
    columns = {(a.dist[a.index[name]], round(user.at(name)[0])) for name in a.names[:-1]}
    assert len(columns) == a.ell + 1
    user.slider.fill(str(a.dist[a.index["h"]]))
    expect(user.status).to_contain_text("size, 1, is less")
    assert user.ringed == {"h"}


def test_cycles_bounds_and_a_small_feedback_vertex_set(user):
    user.open("/choose-s?sample=fvs-3")
    user.click("Minimum FVS")
    user.click("Is there an FVS of size at most k?")
    expect(user.page.get_by_text("No: every set of 2 vertices leaves a cycle")).to_be_visible()
    user.type("k", "3")
    user.click("Use it as S")
    user.click("Bounds")
    expect(user.page.get_by_role("row", name="steps of the run")).to_contain_text("81")
    user.keys("Escape")
    user.click("Explain")
    assert len(user.stage("stage.board.marks.tags")) == 6
    user.press("Step forward")
    expect(user.status).to_contain_text("breaks the lit cycle")
    user.page.mouse.click(*user.at(min(user.ringed)))
    expect(user.status).to_contain_text("The lit cycle avoids S")
    assert user.stage("stage.board.marks.edges")
