"""Where a student meets an exercise: in the app, or on a site."""

from arrival.base.budget import Budget
from arrival.base.ids import new_id
from arrival.export.publishing.site import publish_site
from arrival.teaching.lecture.entries import Entry
from arrival.teaching.link import link
from arrival.teaching.variants import variant_number


class App:
    is_app = True

    def __init__(self, visitors):
        self.visitor = visitors

    def link(self, lesson, seed=0, number=None, names=()):
        return link("", lesson, seed, number)


class Site:
    """It lies under a path of its own. Only the variants that a test names are prepared."""

    is_app = False

    def __init__(self, visitors, root, url):
        self._visitors, self.url = visitors, url
        self.path = f"/courses/{new_id()}/"
        self.folder = root / self.path.strip("/")

    def visitor(self, **options):
        return self._visitors(self.url, **options)

    def publish(self, entries, seed=0, numbers=(1,)):
        notes = publish_site(self.folder, "Course", entries, seed, None, Budget(300), numbers)
        assert not notes
        return self.path

    def link(self, lesson, seed=0, number=None, names=()):
        numbers = sorted({number or 1, *map(variant_number, names)})
        self.publish([Entry("work.txt", lesson, "work")], seed, numbers)
        return f"{self.path}#chapter=work" + f"&variant={number}" * bool(number)
