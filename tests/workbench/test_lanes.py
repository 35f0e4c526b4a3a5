"""A job can be stopped, and no job ends the server."""

import asyncio
import json
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import aclosing

import pytest

from tests.support.drawings import SAMPLES
from toolkit.workbench import lanes
from toolkit.workbench.folder import Folder
from toolkit.workbench.orders import Order

SAMPLE_LIST = Order("folders", "samples", {})

needs_pipes = pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="a named pipe stands for a job that hangs")


@pytest.fixture
def lane(tmp_path):
    started = lanes.Lane(Folder(tmp_path), "chores")
    yield started
    started.close()


def completed(coroutine):
    """Runs a coroutine in a thread of its own, since Playwright may have a loop running in this one."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, coroutine).result()


async def replies(lane, order, until="answer", then=lambda: None):
    """Returns a job's replies up to the first of one kind. It then stops listening, unless `then` returns True."""
    found = []
    async with aclosing(lane.run(order)) as lines:
        async for line in lines:
            if line.strip():
                found.append(json.loads(line))
                if until in found[-1] and not then():
                    break
    return found


def test_a_check_tells_its_steps_and_stops_between_cases_when_nobody_listens(lane, sample, monkeypatch):
    monkeypatch.setattr(lanes, "GRACE", 600.0)  # so it must stop by itself
    name = sample().name
    text = (SAMPLES / "gravity-wall.toml").read_text()
    endless = text + "".join(f'\n[[cases]]\nname = "case {number}"\n' for number in range(3000))
    worker = lane._process

    async def superseded():
        steps = await replies(lane, Order("checking", "check", {"file": name, "text": endless}), until="step")
        return steps, await replies(lane, Order("checking", "check", {"file": name, "text": text}))

    steps, later = completed(superseded())
    assert steps == [{"step": "Reading gravity-wall.dxf"}]
    assert [case["name"] for case in later[-1]["answer"]["sections"][0]["cases"]] == ["normal", "seismic"]
    assert not any("Reading" in reply.get("step", "") for reply in later)
    assert lane._process is worker


@needs_pipes
def test_a_job_that_hangs_is_ended_once_it_is_not_wanted(lane, tmp_path, monkeypatch):
    monkeypatch.setattr(lanes, "GRACE", 0.05)
    os.mkfifo(tmp_path / "hangs.dxf")
    worker = lane._process

    async def cancelled():
        await replies(lane, Order("checking", "check", {"file": "hangs.dxf"}), until="step")
        return await replies(lane, SAMPLE_LIST)

    assert completed(cancelled())[-1]["answer"]["samples"]
    assert not worker.is_alive()


@needs_pipes
def test_a_worker_that_dies_is_a_refusal_and_the_next_job_is_done(lane, tmp_path):
    os.mkfifo(tmp_path / "hangs.dxf")

    def crash():
        lane._process.kill()
        return True

    async def crashed():
        first = await replies(lane, Order("checking", "check", {"file": "hangs.dxf"}), until="step", then=crash)
        return first, await replies(lane, SAMPLE_LIST)

    first, second = completed(crashed())
    assert first[-1]["refusal"]["code"] == "worker_ended"
    assert second[-1]["answer"]["samples"]
