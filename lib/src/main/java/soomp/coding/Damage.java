package soomp.coding;

import soomp.signal.SoompException;

/** The check that every decoded size passes before it is believed. */
final class Damage {
  private Damage() {}

  static long atMost(long value, long limit, String what) {
    if (value < 0 || value > limit) {
      throw new SoompException("damaged data: " + what + " is " + value + ", not 0 to " + limit);
    }
    return value;
  }
}
