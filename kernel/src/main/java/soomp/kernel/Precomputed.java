package soomp.kernel;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import soomp.kernel.Control.Kind;
import soomp.kernel.Explore.Answer;
import soomp.kernel.internal.Html;
import soomp.kernel.internal.shell.StopButton;
import soomp.signal.Progress;

/**
 * A few positions of an {@link Explore}, under a slider that needs neither widgets nor a kernel.
 */
final class Precomputed {
  private static final int POSITIONS = 5;
  private static final int POSITIONS_OF_SEVERAL = 9;
  private static final int POSITIONS_OF_A_CHOICE = 12;

  /** How long a user waits for them. */
  private static final Duration TIME = Duration.ofSeconds(5);

  /** Beyond this size no more are computed, unless they were named for a site. */
  private static final int CHARACTERS = 3 << 20;

  private Precomputed() {}

  /** For a page that nobody waits for: first those far apart, and the same on any machine. */
  static View patiently(Explore explore) {
    List<Answer> answers = new ArrayList<>(List.of(explore.at(explore.controls(Map.of()))));
    Map<Control, Double> start = answers.get(0).positions();
    boolean named = start.keySet().stream().anyMatch(control -> !control.stops().isEmpty());
    List<Map<String, Double>> moves = moves(start, false);
    try (Progress progress = Progress.start("Positions", moves.size())) {
      for (Map<String, Double> move : moves) {
        StopButton.stopIfPressed();
        if (named || answers.size() < 2 || hasRoom(answers)) {
          answers.add(explore.at(explore.controls(move)));
        }
        progress.advance();
      }
    }
    StopButton.stopIfPressed();
    return view(explore, answers);
  }

  /** For a user who waits: the nearest positions first, and none that outlasts the time. */
  static View quickly(Explore explore) {
    return quickly(explore, explore.at(explore.controls(Map.of())));
  }

  static View quickly(Explore explore, Answer first) {
    Instant end = Instant.now().plus(TIME);
    List<Answer> answers = new ArrayList<>(List.of(first));
    for (Map<String, Double> move : moves(first.positions(), true)) {
      if (hasRoom(answers) && Instant.now().isBefore(end) && !StopButton.isPressed()) {
        StopButton.before(end, () -> explore.at(explore.controls(move))).ifPresent(answers::add);
      }
    }
    return view(explore, answers);
  }

  private static boolean hasRoom(List<Answer> answers) {
    return answers.stream().mapToInt(answer -> answer.view().html().length()).sum() < CHARACTERS;
  }

  private static View view(Explore explore, List<Answer> answers) {
    Answer first = answers.get(0);
    answers.sort(Comparator.comparing(Precomputed::positions, Arrays::compare));
    StringBuilder frames = new StringBuilder();
    for (Answer answer : answers) {
      frames.append(
          "<div class=\"soomp-step%s\"%s><b>%s</b><div>%s</div></div>"
              .formatted(
                  answer.failed() ? " soomp-failed" : "",
                  answer.equals(first) ? "" : " style=\"display:none\"",
                  Html.escape(Control.caption(answer.positions())),
                  answer.view().html()));
    }
    String slider =
        Html.slider(
            answers.size() > 1
                ? "Drag through " + answers.size() + " precomputed positions"
                : "Only this position was precomputed",
            "position",
            answers.size(),
            answers.indexOf(first));
    String note = Html.ifTrusted("", View.hint(View.UNTRUSTED).html());
    return View.of(
        explore.unknownLabels(first),
        View.html(
            "<div class=\"soomp-precomputed\">" + note + slider + frames + "</div>",
            Control.caption(first.positions()) + "\n" + first.view()));
  }

  /** Each moves one control from the start, and the controls take turns. */
  private static List<Map<String, Double>> moves(Map<Control, Double> start, boolean nearest) {
    int most = most(start.keySet());
    Map<String, Double> unmoved = new HashMap<>();
    start.forEach((control, position) -> unmoved.put(control.label(), position));
    Set<Map<String, Double>> moves = new LinkedHashSet<>();
    for (int turn = 0; turn < most; turn++) {
      for (var entry : start.entrySet()) {
        double from = entry.getValue();
        Stream<Double> others = entry.getKey().samples().filter(it -> it != from).boxed();
        for (double position :
            others
                .sorted(Comparator.comparing(it -> nearest ? Math.abs(it - from) : 0))
                .skip(turn)
                .limit(1)
                .toList()) {
          Map<String, Double> move = new HashMap<>(unmoved);
          move.put(entry.getKey().label(), position);
          moves.add(move);
        }
      }
    }
    return moves.stream().limit(most - 1).toList();
  }

  private static int most(Set<Control> controls) {
    int named = controls.stream().mapToInt(control -> control.stops().size()).max().orElse(0);
    boolean isChoice = controls.stream().allMatch(control -> control.kind() == Kind.CHOICE);
    int usual =
        controls.size() > 1 ? POSITIONS_OF_SEVERAL : isChoice ? POSITIONS_OF_A_CHOICE : POSITIONS;
    // Every control has as many turns as the one with the most stops needs.
    return Math.max(usual, 1 + named * controls.size());
  }

  private static double[] positions(Answer answer) {
    return answer.positions().values().stream().mapToDouble(position -> position).toArray();
  }
}
