package soomp.course.internal.marking;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static soomp.course.internal.Markup.escape;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Disk;
import soomp.course.internal.Lesson;
import soomp.course.internal.Markup;
import soomp.course.internal.marking.Marker.Verdict;
import soomp.internal.files.Text;
import soomp.signal.AtomicOutput;

/** The files that a marking writes: the CSV, and beside it all that is named after it. */
record Results(Path csv) {
  private static final int LONGEST_NAME = 70;
  private static final String STYLE = Disk.resource("site/text.css");

  /** Nothing in it can run or load, whatever a student has written. */
  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>%1$s</title>
      <style>%2$s main { max-width: 880px; margin: auto; padding: 0 16px; } h1, h3 { overflow-wrap: anywhere; }</style>
      </head>
      <body><main>
      <h1>%1$s</h1>
      %3$s</main></body>
      </html>
      """;

  Path feedback() {
    return csv.resolveSibling(stem() + "-feedback");
  }

  Path written() {
    return csv.resolveSibling(stem() + "-written.html");
  }

  Path ledger() {
    return csv.resolveSibling(stem() + "-progress");
  }

  /** Whether a file, by its name in the folder that is marked, is one of these. */
  boolean has(String name) {
    return Stream.of(csv, feedback(), written(), ledger())
        .anyMatch(ours -> ("/" + name + "/").contains("/" + ours.getFileName() + "/"));
  }

  void write(List<Mark> marks) {
    Map<Path, String> files = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    marks.forEach(
        mark -> files.put(feedback().resolve(pageName(mark.file(), taken)), feedbackOn(mark)));
    files.put(written(), writtenAnswers(marks));
    files.put(csv, table(marks));
    AtomicOutput.together(
        List.of(),
        output ->
            files.forEach(
                (file, text) -> output.draft(file, out -> out.write(text.getBytes(UTF_8)))));
  }

  private String stem() {
    return csv.toFile().getName().replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  private static String table(List<Mark> marks) {
    List<String> exercises =
        marks.stream()
            .flatMap(mark -> mark.plan().marked().stream())
            .distinct()
            .sorted(Comparator.comparing(it -> it.replaceAll("\\b\\d\\b", "0$0")))
            .toList();
    StringBuilder table = new StringBuilder("file,points,possible,");
    exercises.forEach(exercise -> table.append(exercise).append(','));
    table.append("remark\n");
    for (Mark mark : marks) {
      List<String> row = new ArrayList<>(List.of(Text.csvCell(mark.file())));
      row.add(mark.isMarked() ? Plan.number(mark.points()) : "");
      row.add(Plan.number(mark.plan().possible()));
      for (String exercise : exercises) {
        boolean counts = mark.isMarked() && mark.plan().pointsOf(exercise) > 0;
        row.add(counts ? Plan.number(mark.pointsOf(exercise)) : "");
      }
      row.add(Text.csvCell(mark.remark()));
      table.append(String.join(",", row)).append('\n');
    }
    return table.toString();
  }

  /** A name that every file system takes, and tells from the others. */
  private static String pageName(String file, Set<String> taken) {
    String plain = file.replaceFirst("(?i)\\.ipynb$", "").replaceAll("[^\\p{L}\\p{N}_-]+", "_");
    String stem =
        plain.substring(
            0,
            plain.offsetByCodePoints(
                0, Math.min(LONGEST_NAME, plain.codePointCount(0, plain.length()))));
    String name = stem;
    for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
      name = stem + "-" + n;
    }
    return name + ".html";
  }

  private static String feedbackOn(Mark mark) {
    String total =
        mark.isMarked()
            ? Plan.number(mark.points()) + " of " + Plan.words(mark.plan().possible())
            : "Not marked";
    StringBuilder body = new StringBuilder();
    body.append(
        "<p><b>%s.</b> %s</p>\n"
            .formatted(total, escape(mark.lesson().map(it -> "Lesson " + it.title()).orElse(""))));
    mark.remarks().forEach(remark -> body.append("<p>" + escape(remark) + "</p>\n"));
    for (Verdict verdict : mark.verdicts()) {
      String exercise = verdict.exercise();
      String task = mark.lesson().orElseThrow().cell(exercise, Role.TASK).source();
      body.append(
          "<h2>%s %s (%s of %s)</h2>\n<pre>%s</pre>\n"
              .formatted(
                  verdict.passed() ? "✓" : "✗",
                  escape(task.lines().findFirst().orElse("").replaceFirst("#+ ", "")),
                  Plan.number(mark.pointsOf(exercise)),
                  Plan.number(mark.plan().pointsOf(exercise)),
                  escape(verdict.words())));
      body.append(verdict.answer().isEmpty() ? "" : Markup.code(verdict.answer()));
    }
    return page(mark.file(), body.toString());
  }

  /** Question by question, as one marks them. */
  private static String writtenAnswers(List<Mark> marks) {
    Map<String, List<String>> answers = new LinkedHashMap<>();
    for (Mark mark : marks.stream().filter(it -> it.lesson().isPresent()).toList()) {
      Lesson lesson = mark.lesson().orElseThrow();
      Writing.in(mark.submission(), lesson)
          .forEach(
              (heading, words) ->
                  answers
                      .computeIfAbsent(lesson.name() + ". " + heading, it -> new ArrayList<>())
                      .add(
                          "<h3>%s</h3>\n<pre>%s</pre>\n"
                              .formatted(escape(mark.file()), escape(words))));
    }
    String body =
        answers.entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .map(it -> "<h2>" + escape(it.getKey()) + "</h2>\n" + String.join("", it.getValue()))
            .collect(joining());
    return page(
        "Written answers",
        "<p>All text that students have added to cells of Markdown, as they typed it. It has no part in the marks. For a picture, open the notebook.</p>\n"
            + body);
  }

  private static String page(String title, String body) {
    return PAGE.formatted(escape(title), STYLE, body);
  }
}
