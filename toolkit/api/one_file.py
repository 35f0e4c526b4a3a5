"""One drawing, from its bytes to its outputs."""

from pathlib import Path

from importers.files import read_bytes
from toolkit.api.calculating import results_of
from toolkit.api.job import Options
from toolkit.api.language import Speaker
from toolkit.api.opening import read_input
from toolkit.api.reading import Source
from toolkit.model.errors import InputError
from toolkit.model.result import Run


def check_file(path: Path, options: Options) -> Run:
    """Never raises: one bad file must not stop the others, nor exit as if it were an NG."""
    speaker = Speaker(path, options.language)
    try:
        with speaker.refusing():
            source = read_input(path, read_bytes(path), options.case, speaker)
            return _checked(source, options, speaker)
    except InputError as error:
        return Run(errors=(error,))


def _checked(source: Source, options: Options, speaker: Speaker) -> Run:
    from toolkit.api.outputs import compared, marked, write_outputs

    try:
        results = results_of(source, speaker)
    except InputError as refusal:
        error = source.model.explained(refusal) if source.model else refusal
        raise (marked(source, error, options, speaker.language) if options.write else error) from None
    results, gone = compared(source, results, options)
    written, stale = write_outputs(source, results, options) if options.write else ((), [])
    errors = tuple(InputError(each.message, str(source.path), speaker.language) for each in results[0].skipped)
    first = results[0].warned([*gone, *stale])  # of the run, and so not in the outputs
    return Run((first, *results[1:]), written, errors)
