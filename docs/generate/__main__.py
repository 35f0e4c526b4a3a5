"""python -m docs.generate"""

from pathlib import Path

from docs.generate import FILES

for name, make in FILES.items():
    (Path(__file__).parents[2] / name).write_text(make(), encoding="utf-8", newline="\n")
