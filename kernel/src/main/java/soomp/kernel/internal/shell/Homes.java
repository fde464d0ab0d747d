package soomp.kernel.internal.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.MethodSnippet;
import jdk.jshell.VarSnippet;
import soomp.internal.syntax.Names;
import soomp.internal.syntax.Outline;

/**
 * Which cell declared each name. So it knows where the kernel lags behind the page: where it has a
 * declaration whose edit failed, or which its cell no longer holds.
 */
final class Homes {
  private final Map<String, List<Home>> homes = new HashMap<>();
  private final Map<String, Lag> lags = new HashMap<>();
  private final List<Home> fresh = new ArrayList<>();

  /** A declaration, with its statement as the user wrote it. */
  private record Home(Object cell, DeclarationSnippet snippet, String statement) {}

  private record Lag(Object cell, String sentence) {}

  /** A cell that runs may mend what went wrong in it, or in any name that it declares. */
  synchronized void begin(Cell cell, String code) {
    fresh.clear();
    lags.keySet().removeAll(Outline.declared(code));
    lags.values().removeIf(lag -> lag.cell().equals(cell.id()));
    for (Object id : cell.deleted()) {
      codeOf(id).forEach(name -> lag(name, id, "The cell of %s was deleted.".formatted(name)));
    }
  }

  synchronized void declared(Cell cell, DeclarationSnippet snippet, String statement) {
    Home home = new Home(cell.id(), snippet, statement);
    List<Home> all = homes.computeIfAbsent(Names.of(snippet), name -> new ArrayList<>());
    all.removeIf(old -> !isOverload(old.snippet(), snippet));
    all.add(home);
    fresh.add(home);
    lags.remove(Names.of(snippet));
  }

  /** Takes the part of a cell that did not run. */
  synchronized void failed(Cell cell, String rest) {
    Set<String> names = new HashSet<>(Outline.declared(rest));
    homes.keySet().stream().filter(name -> left(name, cell.id()).count() > 0).forEach(names::add);
    for (String name : names) {
      // It may have stood behind the fault, as it was.
      List<Home> old = new ArrayList<>(homes.getOrDefault(name, List.of()));
      old.removeIf(fresh::contains);
      if (old.isEmpty() || !old.stream().allMatch(it -> rest.contains(it.statement()))) {
        String sentence = "The last edit of %s failed, in cell [%s].";
        lag(name, cell.id(), sentence.formatted(name, cell.number()));
      }
    }
  }

  /** Ends a cell that ran to its end. Returns the methods that it now has with other parameters. */
  synchronized List<DeclarationSnippet> finished(Cell cell, String code) {
    List<DeclarationSnippet> replaced = new ArrayList<>();
    for (String name : codeOf(cell.id())) {
      List<Home> left = left(name, cell.id()).toList();
      List<Home> all = homes.getOrDefault(name, new ArrayList<>());
      if (all.stream().anyMatch(fresh::contains)) {
        left.forEach(home -> replaced.add(home.snippet()));
        all.removeAll(left);
      } else if (Outline.mentions(code, name)) {
        // The cell was taken for something else, which builds on what it had.
        all.removeAll(left);
      } else {
        lag(name, cell.id(), "Cell [%s] no longer declares %s.".formatted(cell.number(), name));
      }
    }
    return replaced;
  }

  /** Says why one of these names does not stand for the code on the page, if so. */
  synchronized Optional<String> lagOf(Set<String> names) {
    return names.stream().map(lags::get).filter(it -> it != null).map(Lag::sentence).findFirst();
  }

  private void lag(String name, Object cell, String sentence) {
    lags.put(name, new Lag(cell, sentence));
  }

  /** The methods and classes that a cell declared before. A variable outlasts its cell. */
  private List<String> codeOf(Object cell) {
    return homes.keySet().stream()
        .filter(name -> left(name, cell).anyMatch(it -> !(it.snippet() instanceof VarSnippet)))
        .toList();
  }

  /** What a cell declared under a name when it ran before, and not this time. */
  private Stream<Home> left(String name, Object cell) {
    return homes.getOrDefault(name, List.of()).stream()
        .filter(it -> it.cell().equals(cell) && !fresh.contains(it));
  }

  private static boolean isOverload(DeclarationSnippet one, DeclarationSnippet other) {
    return one instanceof MethodSnippet a
        && other instanceof MethodSnippet b
        && !a.parameterTypes().equals(b.parameterTypes());
  }
}
