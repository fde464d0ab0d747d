package soomp.course;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import soomp.course.internal.Script;
import soomp.course.internal.Slips;
import soomp.course.internal.Slips.Slip;
import soomp.course.internal.Snippet;

class ScriptTest {
  @Test
  void aSliceHasWhatDeclaresOrChangesItsNames() {
    String needed =
        """
        import java.time.*;
        int n = 3;
        double[] x = new double[n];
        for (int i = 0; i < n; i++) x[i] = i;
        void twice() { Vectors.scale(x, 2); }
        twice();
        double sum() { return x[0] + x[1]; }
        """;
    String rest =
        "%maven a:b:1\nint i = 9; // Not the loop's.\ndisplay(x);\nvar y = x.clone();\nsum()";
    assertThat(new Script(Snippet.split(needed + rest)).slice(Set.of("sum()")).snippets())
        .extracting(Snippet::text)
        .containsExactlyElementsOf(needed.lines().toList());
  }

  @Test
  void codeThatDoesNotCompileStillHasItsNames() {
    assertThat(Snippet.split("int f() { return 1 }\nint g() { {"))
        .extracting(Snippet::declares)
        .containsExactly(Set.of("f()"), Set.of("g()"));
  }

  @Test
  void slipsAreOfAllKinds() {
    String solution =
        """
        double f(double[] x, double[] y) {
          double sum = 0;
          for (int i = 0; i < x.length; i++) {
            sum += Math.abs(y[i]); // A remark.
          }
          return -sum;
        }""";
    assertThat(Slips.of(solution))
        .extracting(Slip::name)
        .containsExactlyInAnyOrder(
            "for (int i = 0 + 1; i < x.length; i++) {",
            "for (int i = 0; i < x.length - 1; i++) {",
            "for (int i = 0; i <= x.length; i++) {",
            "for (int i = 0; i < y.length; i++) {",
            "without sum += Math.abs(y[i]);",
            "sum -= Math.abs(y[i]);",
            "sum += (y[i]);",
            "sum += Math.abs(x[i]);",
            "return sum;");
  }
}
