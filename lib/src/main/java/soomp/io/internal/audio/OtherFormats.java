package soomp.io.internal.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import soomp.internal.files.Disk;
import soomp.io.internal.common.FileSource;
import soomp.signal.SoompException;

/** Formats that we have no reader for: sound goes to ffmpeg, and the rest is refused by name. */
public final class OtherFormats {
  private static final String EXPORT = "export the samples as CSV or EDF ";
  private static final String BY_ITS_PROGRAM = EXPORT + "from the program that made it";
  private static final String SHEET = "save the sheet as CSV";
  private static final String PICTURE = "a picture holds no samples; " + EXPORT + "from the device";
  private static final String BY_BIOSIG = EXPORT + "with BioSig: save2gdf -f=EDF IN OUT.edf";
  private static final String BY_PANDAS = EXPORT + "in Python, with the to_csv of pandas";

  /** A format, the pattern of its first bytes, and what to do; nothing to do if it is sound. */
  private record Known(String name, Pattern start, String advice) {
    Known(String name, String start, String advice) {
      this(name, Pattern.compile(start, Pattern.DOTALL), advice);
    }
  }

  private static final List<Known> KNOWN =
      List.of(
          new Known(
              "DICOM", ".{128}DICM", EXPORT + "with a DICOM viewer, or pydicom's waveform_array"),
          new Known("SCP-ECG", ".{16}SCPECG", BY_BIOSIG),
          new Known("AliveCor ATC", "ALIVE\0", EXPORT + "in Python, with AliveCor's ATCpy"),
          new Known("ISHNE Holter", "ISHNE1", BY_BIOSIG),
          new Known("GDF", "GDF \\d", BY_BIOSIG),
          new Known("MFER", "@ MFR ", BY_BIOSIG),
          new Known("Axon ABF", "ABF[ 2]", BY_BIOSIG),
          new Known("MATLAB 7.3 (HDF5)", "MATLAB 7\\.3", "save it again with -v7, or as CSV"),
          new Known("HDF5", "\\x89HDF", EXPORT + "in Python, with h5py and numpy.savetxt"),
          new Known("Parquet", "PAR1", BY_PANDAS),
          new Known("Feather", "ARROW1", BY_PANDAS),
          new Known("a Python pickle", "\\x80[\\x02-\\x05]", BY_PANDAS),
          new Known("an SQLite database", "SQLite format", BY_PANDAS),
          new Known("LabVIEW TDMS", "TDSm", BY_ITS_PROGRAM),
          new Known("XDF", "XDF:", BY_ITS_PROGRAM),
          new Known("Garmin FIT", ".{8}\\.FIT", BY_ITS_PROGRAM),
          new Known("an Excel or other Office file", "\\xd0\\xcf\\x11\\xe0", SHEET),
          new Known(
              "an Excel or other Office file", "PK.{28}(\\[Content_T|_rels/|docProps/|xl/)", SHEET),
          new Known("an OpenDocument file", "PK.{28}mimetype", SHEET),
          new Known("a PDF document", "%PDF", PICTURE),
          new Known(
              "a picture", "\\x89PNG|\\xff\\xd8\\xff|GIF8|II\\*\0|MM\0\\*|.{4}ftyphei", PICTURE),
          new Known(
              "an archive",
              "PK\3\4|\\x1f\\x8b|\\xfd7zXZ|BZh|7z\\xbc|Rar!|\\(\\xb5/\\xfd",
              "unpack it first"),
          new Known("HL7 aECG", "[^<]{0,9}<.*<AnnotatedECG", BY_BIOSIG),
          new Known("XML or HTML", "[^\\w<]{0,9}\0?<\0?[?!a-zA-Z]", BY_ITS_PROGRAM),
          new Known("JSON", "(\\xef\\xbb\\xbf)?[\\s\\[]*+\\{", BY_PANDAS),
          new Known("a playlist", "#EXTM3U|ffconcat", "open the files that it lists"),
          new Known("M4A or MP4", ".{4}(ftyp|moov|mdat|wide)", ""),
          new Known("WebM or Matroska", "\\x1aE\\xdf\\xa3", ""),
          new Known("Opus", "OggS.{24}OpusHead", ""),
          new Known("Ogg without Vorbis sound", "OggS", ""),
          new Known("AAC", "\\xff[\\xf0\\xf1\\xf8\\xf9]", ""),
          new Known("WMA", "0&\\xb2u", ""),
          new Known("AMR", "#!AMR", ""),
          new Known("Core Audio (CAF)", "caff\0", ""),
          new Known("Sun AU", "\\.snd\0", ""),
          new Known("WavPack", "wvpk", ""),
          new Known("NIST SPHERE", "NIST_1A", ""),
          new Known("AVI", "RIFF.{4}AVI", ""),
          new Known("compressed WAV or AIFF", "RI(FF|FX).{4}WAVE|FORM.{4}AIF", ""));

  private OtherFormats() {}

  /** True if these first bytes of a file are those of a format in the list. */
  public static boolean knows(String start) {
    return find(start).isPresent();
  }

  private static Optional<Known> find(String start) {
    return KNOWN.stream().filter(known -> known.start().matcher(start).lookingAt()).findFirst();
  }

  /** The sound in a file, or else an error that says what the file is and what to do. */
  public static FileSource open(Path file) {
    // A spreadsheet is an archive inside.
    require(
        !Disk.extension(file).matches("xls[xmb]?|ods|numbers"),
        "%s is an Excel or other spreadsheet, which soomp does not read; %s",
        file,
        SHEET);
    Optional<Known> known = find(new String(startAfterTag(file, 1024), ISO_8859_1));
    if (known.isEmpty()) {
      // Bare samples can look like anything, so ffmpeg is not asked about files named as data.
      boolean bare =
          Disk.extension(file).matches("dat|atr|bin|raw|ecg|[eb]df|[ct]sv|txt|mat|np[yz]");
      return (bare ? Optional.<FileSource>empty() : Ffmpeg.tryToRead(file))
          .orElseThrow(
              () -> new SoompException("cannot tell the format of " + file + ": " + advice(file)));
    }
    Known format = known.get();
    if (format.advice().isEmpty()) {
      return Ffmpeg.read(file, format.name());
    }
    throw new SoompException(
        "%s is %s, which soomp does not read; %s".formatted(file, format.name(), format.advice()));
  }

  private static String advice(Path file) {
    return switch (Disk.extension(file)) {
      case "dat", "atr" -> "it needs the header " + Disk.name(Disk.sibling(file, "hea"));
      case "dcm", "scp", "atc", "acq", "adicht", "eeg", "fif", "ecg" -> BY_ITS_PROGRAM;
      default ->
          "expected WFDB, EDF, CSV, MATLAB, NumPy, WAV, AIFF, FLAC, Ogg Vorbis, MP3, .secg,"
              + " or sound that ffmpeg on the PATH decodes";
    };
  }

  /** The first bytes after any ID3 tag; fewer if the file ends. */
  public static byte[] startAfterTag(Path file, int count) {
    int tag = Mp3Reader.id3Size(Disk.start(file, 10));
    return Disk.read(file, tag, (int) Math.max(0, Math.min(count, Disk.size(file) - tag)));
  }
}
