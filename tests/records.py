"""Short copies of real records, for tests that need not wait for half an hour of ECG."""

from pathlib import Path

import wfdb


def copy_start(source: Path, target: Path, seconds: int) -> None:
    """Writes the first seconds of a record and of any beat labels, by the wfdb package."""
    record = wfdb.rdrecord(source, sampto=wfdb.rdheader(source).fs * seconds, physical=False)
    record.record_name, record.file_name = target.name, [f"{target.name}.dat"] * record.n_sig
    record.set_d_features()
    record.wrsamp(write_dir=str(target.parent))
    if not source.with_suffix(".atr").exists():
        return
    labels = wfdb.rdann(str(source), "atr", sampto=record.sig_len - 1)
    wfdb.wrann(target.name, "atr", labels.sample, labels.symbol, write_dir=str(target.parent))
