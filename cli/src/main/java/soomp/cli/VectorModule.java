package soomp.cli;

/**
 * Switches the Vector API on from within the program. The usual way, {@code --add-modules}, prints
 * a warning at every start that no option silences.
 */
final class VectorModule {
  private VectorModule() {}

  /**
   * Loads the module, unless {@code -Dsoomp.vector=false} forbids it or the JDK does not let us.
   */
  static void load() {
    if (System.getProperty("soomp.vector", "true").equals("false")) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException unavailable) {
      // The plain loops give the same results, more slowly.
    }
  }
}
