package soomp.kernel;

import java.util.List;
import soomp.datasets.Datasets;
import soomp.internal.Version;
import soomp.linalg.Vectors;
import soomp.plot.Tables;

/** What {@code %soomp} shows. */
final class About {
  /** A test runs these lines in order. */
  static final List<List<String>> CHEAT_SHEET =
      List.of(
          List.of("Get an ECG", "var ecg = Datasets.mitBihOrSynthetic(\"100\").lead(0);"),
          List.of("Plot five seconds", "Plots.of(ecg).seconds(60, 65)"),
          List.of("Get music", "var clip = Datasets.musicOrSynthetic(\"brahms\").excerpt(10, 12);"),
          List.of("Listen", "View.player(\"brahms\", clip)"),
          List.of(
              "Set up a pursuit",
              "var fit = Pursuit.soomp().over(Dictionary.cosineSine(1024)).untilSnr(25);"),
          List.of("Step through it", "fit.run(clip.samples(0, 1024).channels())"),
          List.of("Approximate it all", "Frames.approximate(clip, fit)"),
          List.of("Align heartbeats", "Beats.align(ecg, PanTompkins.detect(ecg))"),
          List.of("Compress", "var file = EcgCodec.best().prdn(9).compress(ecg.excerpt(0, 60));"),
          List.of("Save", "file.save(Path.of(\"mine.secg\"))"),
          List.of("Open any recording", "Recordings.read(\"mine.secg\")"));

  private About() {}

  static View view(String kernel) {
    String vectors =
        Vectors.accelerated() ? "on" : "off; start Java with --add-modules jdk.incubator.vector";
    Runtime runtime = Runtime.getRuntime();
    List<List<String>> facts =
        List.of(
            List.of("kernel", kernel + " on Java " + Runtime.version()),
            List.of("heap", (runtime.maxMemory() >> 20) + " MB"),
            List.of("threads", "" + runtime.availableProcessors()),
            List.of("Vector API", vectors),
            List.of("data", Datasets.describe()));
    return View.of(
        Tables.of("soomp " + Version.CURRENT, List.of("what", "in this notebook"), facts),
        Tables.of("Cheat sheet", List.of("to", "write"), CHEAT_SHEET),
        "To time a cell, make %%timeit its first line.");
  }
}
