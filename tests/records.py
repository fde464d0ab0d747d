"""Short copies of real records, for tests that need not wait for half an hour of ECG."""

from pathlib import Path

import wfdb


def copy_start(source: Path, target: Path, seconds: int) -> None:
    """Writes the first seconds of an MIT-BIH record and its labels, by the wfdb package."""
    record = wfdb.rdrecord(source, sampto=360 * seconds, physical=False)
    record.record_name, record.file_name = target.name, [f"{target.name}.dat"] * record.n_sig
    record.set_d_features()
    record.wrsamp(write_dir=str(target.parent))
    labels = wfdb.rdann(str(source), "atr", sampto=record.sig_len - 1)
    wfdb.wrann(target.name, "atr", labels.sample, labels.symbol, write_dir=str(target.parent))
