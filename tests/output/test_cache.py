from calcdoc import cache


def test_a_damaged_or_unusable_cache_recalls_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("CALCDOC_CACHE", str(tmp_path))
    cache.keep("sum", b"1 + 2")
    (entry,) = tmp_path.iterdir()
    for damaged in (entry.read_bytes()[:-1] + b"3", b""):
        entry.write_bytes(damaged)
        assert cache.recall("sum") is None
    monkeypatch.setenv("CALCDOC_CACHE", str(entry / "not a folder"))
    cache.keep("sum", b"1 + 2")
    assert cache.recall("sum") is None


def test_an_entry_is_recalled_only_under_its_own_key():
    cache.keep("one", b"1")
    assert (cache.recall("one"), cache.recall("two")) == (b"1", None)
