package soomp.cli;

import picocli.CommandLine;

/** Prints each option of each command, for test_released.py. It also runs on a release's jar. */
final class ListOptions {
  private ListOptions() {}

  public static void main(String[] args) {
    new CommandLine(Main.class)
        .getSubcommands()
        .forEach(
            (name, command) ->
                command
                    .getCommandSpec()
                    .optionsMap()
                    .keySet()
                    .forEach(option -> System.out.println(name + " " + option)));
  }
}
