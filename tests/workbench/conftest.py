import shutil
import tempfile
from pathlib import Path

import pytest

from tests.support.drawings import SAMPLES
from tests.support.workbench import Jobs, Server, chromium, chromium_path, new_page


@pytest.fixture
def jobs(tmp_path):
    return Jobs(tmp_path)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("opened")) as running:
        yield running


@pytest.fixture
def project(server):
    """Returns a folder of the test's own, within the one that the server has open."""
    return Path(tempfile.mkdtemp(dir=server.root))


@pytest.fixture
def served_sample(project):
    """Copies a sample and its conditions into that folder."""

    def copy(name="gravity-wall"):
        shutil.copy(SAMPLES / f"{name}.toml", project)
        return Path(shutil.copy(SAMPLES / f"{name}.dxf", project))

    return copy


@pytest.fixture(scope="package")
def browser():
    if not chromium_path():
        pytest.skip("there is no Chromium on the path, and DANMEN_CHROMIUM names none")
    with chromium() as launched:
        yield launched


@pytest.fixture
def page(browser):
    with new_page(browser) as opened:
        yield opened
