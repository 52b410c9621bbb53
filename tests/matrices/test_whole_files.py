"""Output paths are checked early, and files appear whole or not at all."""

import errno
import os

import pytest

from mechsim.errors import InputError
from mechsim.files import check_output, read_text, whole_file, write_text

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions, links and pipes")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("absent/r.json", "does not exist"),
        (".", "is a directory"),
        ("r.json/", "is a directory"),
        ("r.txt", r"must end in \.json"),
        ("r" * 300 + ".json", "cannot be written"),
        ("r\0.json", "not a file name"),
    ],
)
def test_bad_output_paths(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        check_output(f"{tmp_path}/{name}", [".json"])


def test_checking_creates_nothing(tmp_path):
    assert check_output(tmp_path / "R.JSON", [".json"]) == tmp_path / "R.JSON"
    assert not list(tmp_path.iterdir())


@posix
def test_a_pipe_is_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match="not a regular file"):
        write_text(tmp_path / "pipe", "")


@pytest.mark.skipif(os.name != "posix" or os.geteuid() == 0, reason="needs a user whom permissions bind")
def test_a_read_only_file_is_not_replaced(tmp_path):
    (tmp_path / "r").touch(0o444)
    with pytest.raises(InputError, match="read-only"):
        check_output(tmp_path / "r")


@pytest.mark.parametrize(
    ("raised", "seen"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "No space left"), InputError)],
)
def test_a_failure_keeps_the_old_file(tmp_path, raised, seen):
    target = tmp_path / "r.gif"
    target.write_text("old")
    with pytest.raises(seen), whole_file(target) as draft:
        assert (draft.parent, draft.suffix) == (tmp_path, ".gif")
        draft.write_text("half")
        raise raised
    assert (list(tmp_path.iterdir()), target.read_text()) == ([target], "old")


@posix
def test_links_are_followed_and_permissions_kept(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    write_text(link, "new")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (True, "new", 0o600)


def test_a_new_file_has_ordinary_permissions(tmp_path):
    write_text(tmp_path / "ours", "")
    (tmp_path / "plain").write_text("")
    assert (tmp_path / "ours").stat().st_mode == (tmp_path / "plain").stat().st_mode


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_read_text(tmp_path, encoding):
    (tmp_path / "d.toml").write_bytes("# 5 µm\r\nn = 1\r\n".encode(encoding))
    assert read_text(tmp_path / "d.toml") == "# 5 µm\nn = 1\n"


@pytest.mark.parametrize(
    ("name", "message"), [("absent", "no such file"), (".", "directory"), ("big", "1 MB"), ("cut", "cut off")]
)
def test_unreadable_text(tmp_path, name, message):
    (tmp_path / "big").write_bytes(b" " * (2**20 + 1))
    (tmp_path / "cut").write_bytes("n = 1".encode("utf-16")[:-1])
    with pytest.raises(InputError, match=message):
        read_text(tmp_path / name)
