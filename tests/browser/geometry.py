"""Where things are on the screen, and how large their type is."""

from itertools import combinations


def assert_apart(boxes, graph):
    for (x, y, w, h), (X, Y, W, H) in combinations(boxes, 2):
        assert abs(x - X) >= (w + W) / 2 or abs(y - Y) >= (h + H) / 2, (graph, x, y)


def assert_together(user, *selectors):
    """Each is whole in the window, and none covers another. Returns their boxes."""
    user.settle()
    window = user.page.viewport_size
    boxes = {}
    for selector in selectors:
        box = boxes[selector] = user.page.locator(selector).bounding_box()
        assert box, f"{selector} is not shown"
        for start, length in (("x", "width"), ("y", "height")):
            assert box[length] > 20, (selector, box)
            assert -1 <= box[start] <= window[length] - box[length] + 1, (selector, box)
    for (one, p), (other, q) in combinations(boxes.items(), 2):
        assert any(
            min(p[start] + p[length], q[start] + q[length]) <= max(p[start], q[start]) + 1
            for start, length in (("x", "width"), ("y", "height"))
        ), f"{one} and {other} overlap"
    return boxes


def type_size(user, selector):
    return user.page.locator(selector).first.evaluate(
        "node => parseFloat(getComputedStyle(node).fontSize)"
    )


def needs_scrolling(user, selector):
    return user.page.locator(selector).evaluate(
        "box => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1"
    )


def least_count_height(user):
    """The height on the screen of the smallest box around an edge's count."""
    heights = user.stage("stage.board.boxes.filter(box => box.edge).map(box => box.height)")
    return round(min(heights) * user.camera[0], 2)
