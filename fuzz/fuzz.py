"""Fuzzes one parser and the rules behind it. It needs `pip install atheris`, and is not run in CI.

    python fuzz/fuzz.py LANG|rules FOLDER [--blind] [-max_total_time=600 and other options of libFuzzer]

FOLDER keeps the inputs that reach new code, and in `faults/` one input for each kind of fault. The run goes on after
a fault, and prints its traceback. An input's first byte chooses the dialect and schema; the rest is the source.
Instrumenting a large language takes minutes; `--blind` starts at once, and mutates the examples with no coverage.
"""

import hashlib
import random
import sys
import traceback
from pathlib import Path

import atheris

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

from properties import invariants
from scopelog import cache, limits

BLIND = "--blind"  # libFuzzer ignores an option with two hyphens
SECONDS = 10  # for an input of a few thousand bytes, this means a loop or an explosion


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    lang, folder = sys.argv[1], Path(sys.argv[2])
    load = cache.load  # the parsers and the rules are generated, so atheris sees no import of them
    watched = [] if BLIND in sys.argv else [f"{lang}_{part}" for part in ("parser", "recovery", "rules")]
    cache.load = lambda name, *rest: (
        atheris.patch_code(load(name, *rest), False) if name in watched else load(name, *rest)
    )
    if lang == invariants.RULES:
        setups, seeds = [None], [(0, text) for text in invariants.rule_texts()]
        invariants.rules_get_a_result("")
    else:
        cases = invariants.cases(lang)
        keys = list(dict.fromkeys(repr(case.options) for case in cases))[:256]
        setups = [next(case for case in cases if repr(case.options) == key) for key in keys]
        seeds = [(keys.index(repr(case.options)), case.source) for case in cases if repr(case.options) in keys]
        invariants.gets_a_result(lang, setups[0], "(")  # instrumenting the recovering parser takes seconds
    for name in ("inputs", "faults"):
        (folder / name).mkdir(parents=True, exist_ok=True)
    for number, (setup, text) in enumerate(seeds):
        (folder / "inputs" / f"seed-{number}").write_bytes(bytes([setup]) + text.encode())

    def mutate(data: bytes, most: int, seed: int) -> bytes:
        rng = random.Random(seed)
        if rng.random() < 0.15 or not data:
            return atheris.Mutate(data, most)
        text = invariants.mutated(lang, data[1:].decode(errors="ignore"), rng.choice(seeds)[1], rng)
        return (data[:1] + text.encode())[:most]

    @atheris.instrument_func
    def attempt(data: bytes) -> None:
        text = data[1:].decode(errors="ignore")
        try:
            with limits.time_limit(SECONDS):
                if lang == invariants.RULES:
                    invariants.rules_get_a_result(text)
                elif data:
                    invariants.gets_a_result(lang, setups[data[0] % len(setups)], text)
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            kind = (type(error), frame.name, frame.lineno, [word for word in str(error).split() if ".dl:" in word])
            if not (path := folder / "faults" / hashlib.sha256(repr(kind).encode()).hexdigest()[:12]).exists():
                path.write_bytes(data)
                print(f"FAULT {path}: {text!r}", *traceback.format_exception(error, limit=-2), file=sys.stderr)

    options = ["-keep_seed=1", "-max_len=6000", "-timeout=0", f"-artifact_prefix={folder}/faults/", *sys.argv[3:]]
    atheris.Setup([sys.argv[0], str(folder / "inputs"), *options], attempt, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
