package soomp.io;

import static soomp.signal.SoompException.require;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import soomp.internal.files.Disk;
import soomp.internal.files.Origins;
import soomp.internal.files.Text;
import soomp.internal.files.TextFile;
import soomp.io.internal.audio.PcmFile;
import soomp.io.internal.audio.PcmHeader;
import soomp.io.internal.audio.WavWriter;
import soomp.io.internal.common.FileSource;
import soomp.io.internal.wfdb.WfdbHeader;
import soomp.io.internal.wfdb.WfdbReader;
import soomp.signal.AtomicOutput;
import soomp.signal.Audio;
import soomp.signal.Limits;
import soomp.signal.Origin;
import soomp.signal.Recording;
import soomp.signal.SampleSource;
import soomp.signal.SoompException;

/**
 * Reads and writes recordings. Reading tells the format from the content: WFDB, EDF, CSV or other
 * text, MATLAB, Octave, NumPy, WAV, AIFF, FLAC, Ogg Vorbis, MP3 or {@code .secg}. Other sound, such
 * as M4A and Opus, takes the program ffmpeg on the PATH. Writing takes it from the extension.
 *
 * <pre>{@code
 * Recording ecg = Recordings.read("mitdb/100");
 * Recordings.write(ecg.select("MLII"), "100.edf");
 * Audio song = Recordings.readAudio("song.mp3");
 * }</pre>
 *
 * <p>What was odd about a file, but did not prevent reading it, is in {@code origin().warnings()}.
 * Every method throws a {@link SoompException} that names the cause if a file is missing, damaged,
 * of no known format or beyond the {@link Limits}, or cannot be written. {@link #register} adds a
 * format.
 */
public final class Recordings {

  /** These are often copies of a recording that lies beside them under the same name. */
  private static final Set<String> SECOND_CHOICES =
      Set.of("mat npy npz m4a aac opus webm wma caf amr".split(" "));

  private Recordings() {}

  /**
   * Adds a format of your own, in place of any earlier one of its name. It is asked before the
   * built-in ones whether a file is its own.
   *
   * @throws SoompException if its name is that of a built-in format, or an extension is malformed
   */
  public static void register(RecordingFormat format) {
    Formats.register(format);
  }

  /** Reads a recording into memory. A WFDB record may be named as 100, 100.hea or 100.dat. */
  public static Recording read(Path file) {
    return open(file).load();
  }

  /** Reads a recording into memory; see {@link #read(Path)}. */
  public static Recording read(String file) {
    return read(Disk.path(file));
  }

  /** Reads a recording, with the sampling rate in Hz for a file that states none. */
  public static Recording read(Path file, double rate) {
    return open(file, rate).load();
  }

  /** Reads a recording, with the sampling rate in Hz for a file that states none. */
  public static Recording read(String file, double rate) {
    return read(Disk.path(file), rate);
  }

  /** Reads a file as sound, with full scale at ±1. Peaks beyond that are kept. */
  public static Audio readAudio(Path file) {
    Path found = Formats.locate(file);
    Optional<PcmFile> pcm =
        Formats.of(found).equals(Formats.PCM) ? PcmHeader.open(found) : Optional.empty();
    return pcm.map(PcmFile::audio).orElseGet(() -> Audio.of(open(found)));
  }

  /** Reads a file as sound, with full scale at ±1. Peaks beyond that are kept. */
  public static Audio readAudio(String file) {
    return readAudio(Disk.path(file));
  }

  /**
   * Opens a recording to be read a stretch at a time. All but MATLAB and NumPy files then take
   * little memory, however long they are. There is nothing to close.
   */
  public static SampleSource open(Path file) {
    return open(Formats.locate(file), OptionalDouble.empty());
  }

  /** The same for a name as text. */
  public static SampleSource open(String file) {
    return open(Disk.path(file));
  }

  /** Opens a recording, with the sampling rate in Hz for a file that states none. */
  public static SampleSource open(Path file, double rate) {
    require(
        rate > 0 && rate <= Limits.RATE,
        "the sampling rate must be above 0 and at most %.0f Hz, not %s",
        Limits.RATE,
        rate);
    return open(Formats.locate(file), OptionalDouble.of(rate));
  }

  /** The same for a name as text. */
  public static SampleSource open(String file, double rate) {
    return open(Disk.path(file), rate);
  }

  private static FileSource open(Path file, OptionalDouble rate) {
    RecordingFormat format = Formats.of(file);
    FileSource source;
    try {
      SampleSource opened = format.open(file, rate);
      require(opened != null, "the format %s returned null for %s", format.name(), file);
      source = FileSource.of(opened, List.of(file));
    } catch (IOException e) {
      throw SoompException.cannot("read", file, e);
    } catch (RuntimeException e) {
      // A user's reader may fail in any way, and should not have to name the file itself.
      throw e instanceof SoompException || Formats.BUILT_IN.contains(format)
          ? e
          : new SoompException(
              "the format %s cannot read %s: %s".formatted(format.name(), file, e), e);
    }
    double own = source.leadInfos().get(0).rate();
    return rate.isEmpty() || rate.getAsDouble() == own
        ? source
        : source.warning(
            "%s states its own rate, %s Hz; the given rate was not used"
                .formatted(Disk.name(file), Text.decimal(own)));
  }

  /**
   * A view whose physical values are the stored integers, to be written as CSV. Where a WFDB file
   * stores its invalid value for a missing sample, that is the value, and the units name it.
   */
  public static SampleSource digital(SampleSource source) {
    return FileSource.of(source, List.of()).digital();
  }

  /**
   * A view that WFDB and EDF+ write with its start time, its comments and every field of its
   * annotations, as they do a {@code .secg} file that keeps all. <b>These can name a patient.</b>
   */
  public static SampleSource keepAll(SampleSource source) {
    return FileSource.of(source, List.of()).keepingAll();
  }

  /** Every file that a recording is made of; for most formats, just the one. */
  public static List<Path> files(Path file) {
    Path found = Formats.locate(file);
    return Formats.of(found).equals(Formats.WFDB)
        ? List.copyOf(WfdbReader.files(WfdbHeader.read(found)))
        : List.of(found);
  }

  /** The same for a name as text. */
  public static List<Path> files(String file) {
    return files(Disk.path(file));
  }

  /**
   * The recordings in a folder, by name, as far as their extensions tell. The segments of a WFDB
   * record, notes that go with a recording, hidden files and {@code .secg} files are left out.
   */
  public static List<Path> list(Path folder) {
    List<Path> candidates;
    try (Stream<Path> files = Files.list(folder)) {
      candidates =
          files
              .filter(file -> Files.isRegularFile(file) && !Disk.name(file).startsWith("."))
              .filter(Recordings::hasRecordingName)
              .sorted()
              .toList();
    } catch (IOException e) {
      throw SoompException.cannot("list", folder, e);
    }
    Set<Path> parts = new HashSet<>();
    candidates.forEach(file -> parts.addAll(notRecordings(file)));
    return candidates.stream().filter(file -> !parts.contains(file.toAbsolutePath())).toList();
  }

  /** The same for a name as text. */
  public static List<Path> list(String folder) {
    return list(Disk.path(folder));
  }

  private static boolean hasRecordingName(Path file) {
    List<String> known = Formats.all().flatMap(format -> format.extensions().stream()).toList();
    return SECOND_CHOICES.contains(Disk.extension(file))
        ? known.stream()
            .noneMatch(
                other -> !SECOND_CHOICES.contains(other) && Files.exists(Disk.sibling(file, other)))
        : known.contains(Disk.extension(file));
  }

  private static List<Path> notRecordings(Path file) {
    try {
      if (Disk.extension(file).equals("hea")) {
        return WfdbHeader.read(file).files().stream().skip(1).toList();
      }
      boolean prose = Disk.extension(file).equals("txt") && !TextFile.isMostlyNumbers(file);
      return prose ? List.of(file.toAbsolutePath()) : List.of();
    } catch (SoompException e) {
      return List.of(); // A bad record stays in the list, so that opening it names the cause.
    }
  }

  /**
   * Writes a recording as WFDB ({@code .hea}, with a {@code .dat} and any labels in an {@code
   * .atr}), {@code .edf}, {@code .csv} or {@code .wav}: completely or not at all, and in little
   * memory. The source of the recording, and any older file that soomp did not write, are never
   * lost; see {@link AtomicOutput}.
   */
  public static Written write(SampleSource source, Path file) {
    return write(source, file, List.of());
  }

  /** Writes a recording; see {@link #write(SampleSource, Path)}. */
  public static Written write(SampleSource source, String file) {
    return write(source, Disk.path(file));
  }

  /** Writes a recording, but over none of these inputs; see {@link #files}. */
  public static Written write(SampleSource source, Path file, List<Path> inputs) {
    Origin origin = source.origin();
    List<Path> refused = Origins.provenance(origin).open() ? origin.from(inputs).files() : inputs;
    AtomicOutput.check(file, refused);
    return written(
        origin,
        refused,
        (output, warnings) -> Formats.toWrite(file).write(source, file, output, warnings));
  }

  /** The same for a name as text. */
  public static Written write(SampleSource source, String file, List<Path> inputs) {
    return write(source, Disk.path(file), inputs);
  }

  private static Written written(
      Origin origin, List<Path> inputs, BiConsumer<AtomicOutput, List<String>> work) {
    List<String> warnings = new ArrayList<>();
    List<AtomicOutput> used = new ArrayList<>();
    List<Path> files =
        AtomicOutput.together(
            inputs,
            output -> {
              used.add(output);
              output.madeFrom(origin);
              work.accept(output, warnings);
            });
    warnings.addAll(used.get(0).warnings());
    return new Written(files, warnings);
  }

  /**
   * Writes sound as WAV. Samples that came from 16, 24 or 32-bit integers are kept exactly; others
   * are rounded to 16 bits. Sound that passes full scale is made quieter, with a warning.
   */
  public static Written write(Audio sound, Path file) {
    return write(sound, file, List.of());
  }

  /** Writes sound as WAV; see {@link #write(Audio, Path)}. */
  public static Written write(Audio sound, String file) {
    return write(sound, Disk.path(file));
  }

  /** Writes sound as WAV, but over none of these inputs. */
  public static Written write(Audio sound, Path file, List<Path> inputs) {
    require(Disk.extension(file).equals("wav"), "cannot write %s: sound goes to .wav", file);
    return written(
        sound.origin(),
        inputs,
        (output, warnings) -> output.draft(file, out -> WavWriter.write(sound, out, warnings)));
  }

  /** The same for a name as text. */
  public static Written write(Audio sound, String file, List<Path> inputs) {
    return write(sound, Disk.path(file), inputs);
  }

  /** The bytes of the WAV file that {@link #write(Audio, Path)} would write. */
  public static byte[] toWav(Audio sound) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      WavWriter.write(sound, out, new ArrayList<>());
    } catch (IOException e) {
      throw new AssertionError("writing to memory cannot fail", e);
    }
    return out.toByteArray();
  }
}
