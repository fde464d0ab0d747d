package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.container.OwnContent;
import soomp.signal.SoompException;

/** The names of the methods of compression: the three of the format, and those registered. */
final class Methods {
  /** In the order of their numbers in a file. */
  static final List<String> BUILT_IN = List.of("wavelet", "paper", "best");

  /** The number of any other method. Its name then opens the body of the file. */
  static final int OWN = 255;

  private static final String NAME = "[a-z0-9-]{1,32}";
  private static final Map<String, CodecMethod> REGISTERED = new ConcurrentSkipListMap<>();

  private Methods() {}

  static void register(CodecMethod method) {
    String name = method.name();
    require(
        name != null && name.matches(NAME),
        "a method's name is 1 to 32 lower-case letters, digits and hyphens, not '%s'",
        String.valueOf(name));
    require(!BUILT_IN.contains(name), "the name '%s' belongs to a built-in method", name);
    REGISTERED.put(name, method);
  }

  static CodecMethod registered(String name) {
    CodecMethod method = REGISTERED.get(name.toLowerCase(Locale.ROOT));
    if (method == null) {
      String own =
          REGISTERED.keySet().stream().map(other -> other + ", ").collect(Collectors.joining());
      throw new SoompException(
          "the method is " + own + "best, paper or wavelet, not '" + name + "'");
    }
    return method;
  }

  /** Writes the name if the format has no number for it, and returns the number. */
  static int write(String name, BitWriter body) {
    if (BUILT_IN.contains(name)) {
      return BUILT_IN.indexOf(name);
    }
    body.bytes(name.getBytes(StandardCharsets.US_ASCII));
    return OWN;
  }

  static String read(int number, BitReader body) {
    if (number < BUILT_IN.size()) {
      return BUILT_IN.get(number);
    }
    String name = number == OWN ? new String(body.bytes(), StandardCharsets.US_ASCII) : "";
    require(name.matches(NAME) && !BUILT_IN.contains(name), "damaged data: an unknown method");
    return name;
  }

  /** Looks the method up only when samples are wanted, so the header can be read without it. */
  static OwnContent.Decoder decoder(String name) {
    return (bytes, step, length) -> {
      require(
          REGISTERED.containsKey(name),
          "this file needs the method '%s': register it first, with EcgCodec.register",
          name);
      return decoder(registered(name)).decode(bytes, step, length);
    };
  }

  static OwnContent.Decoder decoder(CodecMethod method) {
    return (bytes, step, length) -> {
      double[] values = method.decode(bytes, step, length);
      require(
          values != null && values.length == length,
          "%s must decode to %s samples, not %s",
          method.name(),
          length,
          values == null ? "null" : values.length);
      require(
          Arrays.stream(values).allMatch(Double::isFinite),
          "%s decodes to a value that is not finite",
          method.name());
      return values;
    };
  }

  static Content encode(CodecMethod method, LeadBlock block) {
    return OwnContent.encode(
        block,
        (samples, step) -> {
          byte[] bytes = method.encode(samples, step);
          require(bytes != null, "%s encodes to null", method.name());
          return bytes;
        },
        decoder(method));
  }
}
