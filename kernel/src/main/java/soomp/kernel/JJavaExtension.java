package soomp.kernel;

import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;

/** Lets JJava load the extension by itself, at {@code %maven}. */
public final class JJavaExtension implements Extension {
  /** For JJava's service loader. */
  public JJavaExtension() {}

  @Override
  public void install(BaseKernel kernel) {
    Soomp.load();
  }
}
