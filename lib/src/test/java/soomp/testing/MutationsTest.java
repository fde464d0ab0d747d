package soomp.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MutationsTest {
  private static final byte[] GOOD = "record 2 360 650000\nrecord.dat 212 200".getBytes(US_ASCII);

  @Test
  void damageIsVariedAndRepeatable() {
    assertThat(Mutations.mutate(GOOD, 5)).isEqualTo(Mutations.mutate(GOOD, 5));
    assertThat(
            IntStream.range(0, 500)
                .mapToObj(seed -> Arrays.toString(Mutations.mutate(GOOD, seed)))
                .distinct())
        .hasSizeGreaterThan(450);
  }

  @Test
  void aCarelessParserIsCaught() {
    Mutations.Parser careless =
        bytes -> Integer.parseInt((new String(bytes, US_ASCII) + " ").split(" ", -1)[1]);
    assertThatThrownBy(() -> Mutations.check("careless", List.of(GOOD), careless))
        .isInstanceOf(AssertionError.class)
        .hasRootCauseInstanceOf(NumberFormatException.class);
  }
}
