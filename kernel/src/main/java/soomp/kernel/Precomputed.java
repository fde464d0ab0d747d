package soomp.kernel;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  /** Beyond these, and the second position, no more are computed. */
  private static final double SECONDS = 5;

  private static final int CHARACTERS = 3 << 20;

  private Precomputed() {}

  static void addTo(Renderers renderers) {
    renderers.add(Explore.class, Precomputed::view);
  }

  private static View view(Explore explore) {
    List<Answer> answers = answers(explore);
    Answer first = answers.get(0);
    answers.sort(Comparator.comparing(Precomputed::positions, Arrays::compare));
    StringBuilder frames = new StringBuilder();
    for (Answer answer : answers) {
      frames.append(
          "<div class=\"soomp-step%s\"%s><b>%s</b><div>%s</div></div>"
              .formatted(
                  answer.failed() ? " soomp-failed" : "",
                  answer.equals(first) ? "" : " style=\"display:none\"",
                  Html.escape(caption(answer)),
                  answer.view().html()));
    }
    String slider =
        Html.slider(
            "Drag through " + answers.size() + " precomputed positions",
            "position",
            answers.size(),
            answers.indexOf(first));
    View still =
        View.html(
            "<div class=\"soomp-precomputed\">" + slider + frames + "</div>",
            caption(first) + "\n" + first.view());
    return View.of(
        unknownLabels(explore, first),
        still.live(widgets -> new LiveView(explore, first, widgets).box));
  }

  private static List<Answer> answers(Explore explore) {
    long start = System.nanoTime();
    List<Answer> answers = new ArrayList<>(List.of(explore.at(Map.of())));
    List<Map<String, Double>> moves = moves(answers.get(0).positions());
    try (Progress progress = Progress.start("Positions", moves.size())) {
      for (Map<String, Double> move : moves) {
        StopButton.stopIfPressed();
        int size = answers.stream().mapToInt(answer -> answer.view().html().length()).sum();
        if (answers.size() < 2
            || (size < CHARACTERS && System.nanoTime() - start < SECONDS * 1e9)) {
          answers.add(explore.at(move));
        }
        progress.advance();
      }
    }
    StopButton.stopIfPressed();
    return answers;
  }

  /** Each moves one control from the start, and the controls take turns. */
  private static List<Map<String, Double>> moves(Map<Control, Double> start) {
    int most = start.size() > 1 ? POSITIONS_OF_SEVERAL : POSITIONS;
    Set<Map<String, Double>> moves = new LinkedHashSet<>();
    for (int turn = 0; turn < most; turn++) {
      for (var entry : start.entrySet()) {
        Control control = entry.getKey();
        control
            .samples()
            .filter(position -> position != entry.getValue())
            .skip(turn)
            .limit(1)
            .forEach(position -> moves.add(Map.of(control.label(), position)));
      }
    }
    return moves.stream().limit(most - 1).toList();
  }

  private static View unknownLabels(Explore explore, Answer first) {
    List<String> unknown = new ArrayList<>(explore.started());
    first.positions().keySet().forEach(control -> unknown.remove(control.label()));
    return unknown.isEmpty() || first.failed()
        ? View.NOTHING
        : SignalViews.warning(
            "startAt names " + unknown + ", but no control at the start has such a label");
  }

  private static double[] positions(Answer answer) {
    return answer.positions().values().stream().mapToDouble(position -> position).toArray();
  }

  private static String caption(Answer answer) {
    return answer.positions().entrySet().stream()
        .map(it -> it.getKey().label() + ": " + it.getKey().text(it.getValue()))
        .collect(joining(", "));
  }
}
