package soomp.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static soomp.signal.SoompException.require;

import java.io.EOFException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/** The kinds of file that hold a recording, told by their content. */
enum Format {
  WFDB,
  EDF,
  PCM,
  FLAC,
  VORBIS,
  MP3,
  MATLAB,
  NUMPY,
  SECG,
  TEXT,
  OTHER;

  private static final Pattern PCM_START =
      Pattern.compile("(?s)(RIFF|RIFX|RF64)....WAVE.*|FORM....AIF[FC].*");
  // A title may begin with these letters too, but goes on with no zero byte.
  private static final Pattern SECG_START = Pattern.compile("(?s)SECG.{0,60}[\\x00-\\x08]");
  private static final Pattern EDF_START = Pattern.compile("(0 {7}|\u00ffBIOSEMI)[^\r\n]*");
  private static final Pattern RECORD_LINE = Pattern.compile("[\\w-]+(/\\d+)? +\\d+( .*)?");
  private static final Pattern SIGNAL_LINE =
      Pattern.compile("[\\w-]+\\.[a-zA-Z]\\w* +\\d[\\dx:+]*( .*)?");
  private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0e-\\x19]");
  private static final Pattern DOCUMENT =
      Pattern.compile("%PDF|#EXTM3U|ffconcat|\\s*+(<[?!a-zA-Z]|\\[?\\s*+\\{)");

  /** The file to open for a path: for a WFDB record, however it is named, that is its header. */
  static Path locate(Path path) {
    for (String extension : List.of(".hea", ".HEA")) {
      Path header = path.resolveSibling(Disk.name(path) + extension);
      if (!Files.isRegularFile(path) && Files.isRegularFile(header)) {
        return header;
      }
    }
    require(!Files.isDirectory(path), "%s is a folder, not a recording", path);
    require(Files.exists(path), "there is no file %s, nor a WFDB record of that name", path);
    require(Files.isRegularFile(path), "%s is a pipe or a device; save it as a file first", path);
    Path header = Disk.sibling(path, "hea");
    return Files.isRegularFile(header) && belongsTo(path, header) ? header : path;
  }

  private static boolean belongsTo(Path file, Path header) {
    return List.of("dat", "atr").contains(Disk.extension(file))
        || TextFile.start(header)
            .lines()
            .anyMatch(
                line -> WfdbHeader.withoutFolder(line.split(" ", 2)[0]).equals(Disk.name(file)));
  }

  static Format of(Path file) {
    byte[] bytes = Disk.start(file, 256);
    String start = new String(bytes, ISO_8859_1);
    int id3 = Mp3Reader.id3Size(bytes);
    if (PCM_START.matcher(start).matches()) {
      return PCM;
    } else if (SECG_START.matcher(start).lookingAt()) {
      return SECG;
    } else if (start.startsWith("OggS")) {
      return VORBIS;
    } else if (start.startsWith("fLaC")) {
      return FLAC;
    } else if (id3 > 0) {
      String sound = new String(startAfterTag(file, 16), ISO_8859_1);
      return sound.startsWith("fLaC") ? FLAC : OtherFormats.knows(sound) ? OTHER : MP3;
    } else if (isMpegFrame(bytes)) {
      return MP3;
    } else if (EDF_START.matcher(start).matches() || EdfHeader.addsUp(start)) {
      return EDF;
    } else if (NumpyReader.isNumpy(start)) {
      return NUMPY;
    } else if (MatReader.isMat(bytes)) {
      return MATLAB;
    }
    String text = TextFile.start(file);
    if (Disk.extension(file).equals("hea") || isWfdbHeader(text)) {
      return WFDB;
    }
    // Text may begin with the letters of any signature, but holds no zero byte.
    boolean unknown =
        BINARY.matcher(text).find()
            || DOCUMENT.matcher(text).lookingAt()
            || (start.indexOf(0) >= 0 && OtherFormats.knows(start));
    // The reader of .secg says best what is wrong with one.
    if (Disk.extension(file).equals("secg") && (unknown || text.length() < 8)) {
      return SECG;
    }
    return unknown ? OTHER : TEXT;
  }

  /** The first bytes after any ID3 tag; fewer if the file ends. */
  static byte[] startAfterTag(Path file, int count) {
    int tag = Mp3Reader.id3Size(Disk.start(file, 10));
    return Disk.read(file, tag, (int) Math.max(0, Math.min(count, Disk.size(file) - tag)));
  }

  /** Eleven set bits, then layer II or III; layer I would also match the start of UTF-16 text. */
  private static boolean isMpegFrame(byte[] b) {
    return b.length > 3 && b[0] == -1 && ((b[1] & 0xe6) == 0xe2 || (b[1] & 0xe6) == 0xe4);
  }

  private static boolean isWfdbHeader(String text) {
    List<String> lines =
        text.lines()
            .map(Text::oneLine)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .limit(2)
            .toList();
    return lines.size() == 2
        && RECORD_LINE.matcher(lines.get(0)).matches()
        && SIGNAL_LINE.matcher(lines.get(1)).matches();
  }

  /** Runs another project's decoder, which may fail in any way on a damaged file. */
  static <T> T decoding(Path file, Callable<T> decoder) {
    try {
      return decoder.call();
    } catch (SoompException e) {
      throw e;
    } catch (EOFException e) {
      throw new SoompException(Disk.name(file) + " is cut short", e);
    } catch (Exception e) {
      Progress.checkInterrupt();
      throw new SoompException(Disk.name(file) + " is damaged: its decoder reports " + e, e);
    }
  }
}
