import gc

import pytest
from hypothesis import settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=100
)
settings.load_profile("seeded")
# Laying out a page makes millions of objects, and each collection walks every library's too.
gc.set_threshold(100_000, 20, 100)

# Files that share what is slow to make go to one worker. Slow work is handed out first, so that no
# worker is left with a long file at the end.
SLOW_GROUPS = (
    ("tests/submittal/",),
    ("tests/engineering/test_whole_beams.py",),
    (
        "tests/core/test_read_back.py",
        "tests/core/test_line_breaking.py",
        "tests/output/test_labels.py",
        "tests/output/test_tex.py",
        "tests/output/test_word.py",
        "tests/teaching/test_solutions.py",
    ),
    ("tests/teaching/test_assignments.py",),
    ("tests/web/test_job_in_browser.py",),
    ("tests/web/test_browser.py",),
    ("tests/output/test_batches.py",),
    ("tests/output/test_pages.py",),
    ("tests/test_docs.py",),
)


def group_of(test):
    return next((n for n, paths in enumerate(SLOW_GROUPS) if test.startswith(paths)), None)


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: group_of(item.nodeid) is None)


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    from xdist.scheduler import LoadFileScheduling

    class ByGroup(LoadFileScheduling):
        def _split_scope(self, nodeid):
            group = group_of(nodeid)
            return super()._split_scope(nodeid) if group is None else f"group {group}"

    if config.getoption("dist") != "loadfile":
        return None
    config.option.loadscopereorder = False
    return ByGroup(config, log)


def pytest_collection_finish():
    gc.freeze()


def pytest_sessionfinish():
    """On its way out pytest would search the whole heap for cycles, several times."""
    gc.freeze()


@pytest.fixture(autouse=True, scope="session")
def own_cache(tmp_path_factory, request):
    """Empty at the start of a run, and shared by its workers."""
    folder = tmp_path_factory.getbasetemp()
    folder = folder.parent if hasattr(request.config, "workerinput") else folder
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CALCDOC_CACHE", str(folder / "formula-cache"))
        yield


@pytest.fixture(autouse=True, scope="session")
def one_core():
    """A worker starts with cold caches, and the other core is running tests already."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("calcdoc.batch.cores", lambda: 1)
        yield


@pytest.fixture
def workers(monkeypatch):
    monkeypatch.setattr("calcdoc.batch.cores", lambda: 2)
