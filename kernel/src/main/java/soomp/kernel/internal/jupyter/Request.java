package soomp.kernel.internal.jupyter;

import static soomp.kernel.internal.Reflection.call;
import static soomp.kernel.internal.Reflection.make;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A message from Jupyter, and the means to answer it. Maps and lists are sent as JSON. */
public final class Request {
  private final Connection connection;
  private final Object message;
  private final Object stockHandler;

  /** The kernel's {@code ShellReplyEnvironment} for this message. */
  final Object environment;

  Request(Connection connection, Object environment, Object message, Object stockHandler) {
    this.connection = connection;
    this.environment = environment;
    this.message = message;
    this.stockHandler = stockHandler;
  }

  /** A part of the content, by the name of its getter. */
  public Object read(String getter) {
    return call(call(message, "getContent"), getter);
  }

  public Map<?, ?> metadata() {
    return (Map<?, ?>) call(message, "getNonNullMetadata");
  }

  /** Shows the kernel as busy until the answer is complete. */
  public void markBusy() {
    call(environment, "setBusyDeferIdle");
  }

  /** Lets the kernel answer as it would without us. */
  public void passOn() {
    call(stockHandler, "handle", environment, message);
  }

  public void reply(String type, Map<String, ?> content) {
    call(environment, "reply", message(type, content, null));
  }

  public void publish(String type, Map<String, ?> content) {
    publish(type, content, null);
  }

  void publish(String type, Map<String, ?> content, @Nullable Map<String, ?> metadata) {
    call(environment, "publish", message(type, content, metadata));
  }

  private Object message(String type, Object content, @Nullable Map<String, ?> metadata) {
    Class<?> shape = connection.type("messages.Message");
    return make(shape, message, connection.messageType(type), content, null, metadata);
  }
}
