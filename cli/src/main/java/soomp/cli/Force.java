package soomp.cli;

import picocli.CommandLine.Option;

/** The {@code --force} option of every command that writes files. */
final class Force {
  @Option(
      names = "--force",
      description = "Replace an older file without a copy, even if soomp did not write it.")
  void set(boolean force) {
    if (force) {
      System.setProperty("soomp.force", "true");
    }
  }
}
